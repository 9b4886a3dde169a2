// A function's signature is a list of parameters, each `name[:kind][bounds][=default | ?][...]`:
//
//   "number, digits:int=0"     "x>0, probability>=0<=1"     "text:text, count:int>=0=1"     "number:range..."
//
// `?` marks an optional parameter without a default. The parameters marked `...` repeat as a group, and the first round
// is required unless they are optional too (`?...`). Parameters after the group come last in a call.
import { nextUp } from "../values/compare";
import { scanNumber, scannedEnd } from "../values/number-text";
import { FALSE, OMITTED, TRUE, text, Value } from "../values/value";

export const enum Takes {
  // Scalars. Given an array or a range, the function is called for each element.
  /** `number`, the default. */
  Number,
  /** `int`: a number, cut towards zero before its bounds are checked. */
  Integer,
  Text,
  /** `bool`. */
  Logical,
  /** `value`: any scalar as it is. An error is the call's result, as for the kinds above. */
  Value,
  /** `any`: any scalar, an error too. */
  Any,
  /** `branch`: a possible result. It arrives unread, unless another argument makes the call run for each element. */
  Branch,
  // Whatever was given: a reference, an array, or a scalar. An error given directly is the call's result.
  /** `range`: one area. A union or a 3D reference gives #VALUE!. */
  Range,
  /** `array`: the same, but even a formula from before dynamic arrays calculates the argument as an array. */
  Array,
  /** `list`: as `range`, but unions, 3D references and errors reach the body. For aggregates. */
  List,
  /** `reference`: as `list`, but not yet readable: check with `isReadable`. For functions that return a part of it. */
  Reference,
  /** `place`: as `reference`, and its values are never read, so the formula does not depend on them. */
  Place,
  /** `lambda`: anything else gives #VALUE!. */
  Lambda,
}

export const KIND_NAMES: StaticArray<string> = [
  "number",
  "int",
  "text",
  "bool",
  "value",
  "any",
  "branch",
  "range",
  "array",
  "list",
  "reference",
  "place",
  "lambda",
];

export class Parameter {
  name: string;
  takes: Takes = Takes.Number;
  optional: bool = false;
  repeats: bool = false;
  fallback: Value = OMITTED;
  /** Both are allowed: an open bound is stored as the next double inside it. */
  least: f64 = -Infinity;
  most: f64 = Infinity;
  private at: i32 = 0;

  constructor(private source: string) {
    this.name = "";
  }

  static parse(source: string): Parameter {
    const parameter = new Parameter(source);
    parameter.read();
    return parameter;
  }

  @inline
  get isScalar(): bool {
    return this.takes <= Takes.Any;
  }

  @inline
  allows(number: f64): bool {
    return number >= this.least && number <= this.most;
  }

  private read(): void {
    this.name = this.word();
    if (this.skip(":")) this.takes = KIND_NAMES.indexOf(this.word());
    if (this.skip(">=")) this.least = this.number();
    else if (this.skip(">")) this.least = nextUp(this.number());
    if (this.skip("<=")) this.most = this.number();
    else if (this.skip("<")) this.most = -nextUp(-this.number());
    this.optional = this.skip("=");
    if (this.optional) this.fallback = this.literal();
    else this.optional = this.skip("?");
    this.repeats = this.skip("...");
    if (this.takes < 0 || this.at < this.source.length) throw new Error(`Bad parameter: ${this.source}`);
  }

  private skip(sign: string): bool {
    if (!this.source.startsWith(sign, this.at)) return false;
    this.at += sign.length;
    return true;
  }

  private word(): string {
    const start = this.at;
    while (this.at < this.source.length && !":<>=?.".includes(this.source.charAt(this.at))) this.at++;
    return this.source.slice(start, this.at);
  }

  private number(): f64 {
    const sign: f64 = this.skip("-") ? -1 : 1;
    const number = scanNumber(this.source.replace("...", ""), this.at, 17);
    this.at = scannedEnd();
    return sign * number;
  }

  /** A number, TRUE, FALSE or 'text'. */
  private literal(): Value {
    if (this.skip("TRUE")) return TRUE;
    if (this.skip("FALSE")) return FALSE;
    if (!this.skip("'")) return this.number();
    const start = this.at;
    this.at = this.source.indexOf("'", start) + 1;
    return text(this.source.slice(start, this.at - 1));
  }
}
