import { equalIgnoringCase } from "../values/letters";
import { Notation } from "../values/locale";
import { Address } from "./address";
import { AddressReader, isNameUnit } from "./address-reader";
import { Lexer, Token } from "./lexer";
import { Dialect, PLAIN_SIGNS, Sign } from "./operator-table";
import { TermKind } from "./term";

const APOSTROPHE = 39;
const DOLLAR = 36;

/** Where there are no cells, so that `q1` is a name. */
class NoAddresses extends AddressReader {
  read(_start: i32): Address | null {
    return null;
  }
}

/** Adds the plain dialect's signs to Excel's. As a space is no operator here, one may follow a function's name. */
export class PlainLexer extends Lexer {
  constructor(source: string, notation: Notation) {
    super(source, notation, new NoAddresses(source));
    this.dialect = Dialect.Plain;
    this.sheetsFrom = i32.MAX_VALUE;
  }

  advance(): void {
    const at = this.afterSpaces(this.end);
    const sign = !this.fault ? this.signAt(at) : null;
    if (sign !== null && !this.isCalled(sign, at + sign.text.length)) {
      this.start = at;
      this.takeSign(sign);
      return;
    }
    if (this.unit(at) === APOSTROPHE) this.fail(at, "double quotes around text");
    else if (this.unit(at) === DOLLAR) this.fail(at, "a name without $");
    super.advance();
    const next = this.afterSpaces(this.end);
    if (this.token !== Token.Operand || this.term!.kind !== TermKind.Name || this.unit(next) !== Token.Open) return;
    const name = this.notation.toEnglish.translate(this.term!.name);
    this.end = next + 1;
    this.operand(TermKind.Call).name = name;
    this.token = Token.Function;
  }

  private signAt(at: i32): Sign | null {
    for (let i = 0; i < PLAIN_SIGNS.length; i++) {
      const word = PLAIN_SIGNS[i].text;
      if ((this.unit(at) | 32) !== word.charCodeAt(0)) continue;
      const runsOn = isNameUnit(word.charCodeAt(0)) && isNameUnit(this.unit(at + word.length));
      if (!runsOn && equalIgnoringCase(this.source.substr(at, word.length), word)) return PLAIN_SIGNS[i];
    }
    return null;
  }

  /** `and(a, b)` and `not(a)` are calls. `a and(b)` and `not (a)` are not. */
  private isCalled(sign: Sign, end: i32): bool {
    if (this.endsOperand || !isNameUnit(sign.text.charCodeAt(0))) return false;
    return this.unit(sign.prefix ? end : this.afterSpaces(end)) === Token.Open;
  }
}

/** For a formula in Excel's dialect or the plain one. */
export function lexerFor(source: string, notation: Notation, dialect: Dialect): Lexer {
  if (dialect === Dialect.Plain) return new PlainLexer(source, notation);
  return new Lexer(source, notation);
}
