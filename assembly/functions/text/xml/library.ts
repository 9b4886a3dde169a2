// The functions of XPath 1.0, apart from id, lang and namespace-uri.

import { spendOn } from "../../../memory/fuel";
import { unitAt } from "../../../values/letters";
import { TextBuilder } from "../../../values/text-builder";
import { Sign } from "../../../values/typed-cursor";
import { findText, withSingleSpaces } from "../units";
import { Expression, Focus } from "./expression";
import { booleanResult, nodesResult, numberResult, Result, textResult } from "./result";

type Routine = (args: Result[], focus: Focus) => Result;

const MANY = 1024;

function round(number: f64): f64 {
  return floor(number + 0.5);
}

function sum(args: Result[], focus: Focus): Result {
  const nodes = focus.query.nodesOf(args[0]);
  let total: f64 = 0;
  for (let i = 0; i < nodes.length; i++) total += textResult(nodes[i].text).number;
  return numberResult(total);
}

function nameOf(args: Result[], focus: Focus): string {
  const nodes = focus.query.nodesOf(args[0]);
  return nodes.length ? nodes[0].name : "";
}

function afterFirst(content: string, part: string, fallback: string): Result {
  const at = findText(content, part, 0);
  return textResult(at < 0 ? fallback : content.slice(at + part.length));
}

function substring(args: Result[]): Result {
  const content = args[0].text;
  const first = round(args[1].number);
  const start = max<f64>(first, 1);
  const end = min<f64>(args.length > 2 ? first + round(args[2].number) : Infinity, content.length + 1);
  return textResult(start < end ? content.slice(<i32>start - 1, <i32>end - 1) : "");
}

function translate(args: Result[]): Result {
  const content = args[0].text;
  const from = args[1].text;
  const to = args[2].text;
  const out = new TextBuilder(content.length);
  for (let i = 0; i < content.length; i++) {
    spendOn(4 * from.length);
    const index = from.indexOf(content.charAt(i));
    if (index < to.length) out.addUnit(index < 0 ? unitAt(content, i) : unitAt(to, index));
  }
  return textResult(out.finish());
}

function normalizeSpace(args: Result[]): Result {
  const content = args[0].text;
  const out = new TextBuilder(content.length);
  for (let i = 0; i < content.length; i++) out.addUnit(max(unitAt(content, i), Sign.Space));
  return textResult(withSingleSpaces(out.finish()));
}

class Call extends Expression {
  constructor(
    private routine: Routine,
    private operands: Expression[],
  ) {
    super();
  }

  /** A call without arguments is given the node in focus. */
  evaluate(focus: Focus): Result {
    spendOn(64);
    const args: Result[] = this.operands.length ? [] : [nodesResult([focus.node])];
    for (let i = 0; i < this.operands.length; i++) args.push(this.operands[i].evaluate(focus));
    return this.routine(args, focus);
  }
}

class Lookup {
  call: Expression | null = null;

  constructor(
    private name: string,
    private operands: Expression[],
  ) {}

  offer(name: string, least: i32, most: i32, routine: Routine): void {
    const count = this.operands.length;
    if (name === this.name && count >= least && count <= most) this.call = new Call(routine, this.operands);
  }
}

/** Null if no function has that name and takes that many arguments. */
export function libraryCall(name: string, operands: Expression[]): Expression | null {
  const lookup = new Lookup(name, operands);
  lookup.offer("last", 0, 0, (_, focus) => numberResult(focus.size));
  lookup.offer("position", 0, 0, (_, focus) => numberResult(focus.position));
  lookup.offer("count", 1, 1, (args, focus) => numberResult(focus.query.nodesOf(args[0]).length));
  lookup.offer("name", 0, 1, (args, focus) => textResult(nameOf(args, focus)));
  lookup.offer("local-name", 0, 1, (args, focus) => afterFirst(nameOf(args, focus), ":", nameOf(args, focus)));
  lookup.offer("string", 0, 1, (args) => textResult(args[0].text));
  lookup.offer("concat", 2, MANY, (args) => textResult(args.map<string>((part: Result): string => part.text).join("")));
  lookup.offer("starts-with", 2, 2, (args) => booleanResult(args[0].text.startsWith(args[1].text)));
  lookup.offer("contains", 2, 2, (args) => booleanResult(findText(args[0].text, args[1].text, 0) >= 0));
  lookup.offer("substring-before", 2, 2, (args) =>
    textResult(args[0].text.substring(0, findText(args[0].text, args[1].text, 0))),
  );
  lookup.offer("substring-after", 2, 2, (args) => afterFirst(args[0].text, args[1].text, ""));
  lookup.offer("substring", 2, 3, (args) => substring(args));
  lookup.offer("string-length", 0, 1, (args) => numberResult(args[0].text.length));
  lookup.offer("normalize-space", 0, 1, (args) => normalizeSpace(args));
  lookup.offer("translate", 3, 3, (args) => translate(args));
  lookup.offer("boolean", 1, 1, (args) => booleanResult(args[0].isTrue));
  lookup.offer("not", 1, 1, (args) => booleanResult(!args[0].isTrue));
  lookup.offer("true", 0, 0, () => booleanResult(true));
  lookup.offer("false", 0, 0, () => booleanResult(false));
  lookup.offer("number", 0, 1, (args) => numberResult(args[0].number));
  lookup.offer("sum", 1, 1, sum);
  lookup.offer("floor", 1, 1, (args) => numberResult(floor(args[0].number)));
  lookup.offer("ceiling", 1, 1, (args) => numberResult(ceil(args[0].number)));
  lookup.offer("round", 1, 1, (args) => numberResult(round(args[0].number)));
  return lookup.call;
}
