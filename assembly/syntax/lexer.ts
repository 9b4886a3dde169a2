import { equalIgnoringCase, isDigit, unitAt } from "../values/letters";
import { ENGLISH, Notation } from "../values/locale";
import { scanNumber, scannedEnd } from "../values/number-text";
import { sliceText, TextBuilder } from "../values/text-builder";
import { FALSE, REF_ERROR, same, TRUE, text, Value } from "../values/value";
import { AddressReader, isNameUnit } from "./address-reader";
import { Dialect, EXCEL_SIGNS, Sign } from "./operator-table";
import { TableReader } from "./table-reader";
import { SyntaxFault, Term, TermKind } from "./term";

/** Punctuation has the code of its character in English. */
export const enum Token {
  End,
  /** A whole term without operands, in `term`. */
  Operand,
  /** A name and its opening bracket, with the call so far in `term`. */
  Function,
  Sign,
  Unknown,
  Open = 40,
  Close = 41,
  Comma = 44,
  Semicolon = 59,
  OpenArray = 123,
  CloseArray = 125,
}

const QUOTE = 34;
const APOSTROPHE = 39;
const BANG = 33;
const POINT = 46;
const COLON = 58;
const OPEN_SQUARE = 91;

export function isSpace(unit: i32): bool {
  return unit === 32 || unit === 10 || unit === 13 || unit === 9 || unit === 160;
}

function spells(name: string, local: string, english: string): bool {
  return equalIgnoringCase(name, local) || equalIgnoringCase(name, english);
}

/** Holds one token at a time, which covers the source from `start` up to `end`. A call's `name` is always English. */
export class Lexer {
  token: Token = Token.End;
  start: i32 = 0;
  end: i32 = 0;
  followsSpace: bool = false;
  isInArray: bool = false;
  term: Term | null = null;
  sign: Sign | null = null;
  /** The first fault, after which every token is `End`. */
  fault: SyntaxFault | null = null;
  dialect: Dialect = Dialect.Excel;
  /** No sheet's name begins before this offset. It spares a look to the end of `1.1.1…` for each number. */
  protected sheetsFrom: i32 = i32.MAX_VALUE;

  constructor(
    public source: string,
    public notation: Notation = ENGLISH,
    public addresses: AddressReader = new AddressReader(source),
  ) {
    for (let i = 0; i < source.length; i++) {
      if (unitAt(source, i) === BANG || unitAt(source, i) === APOSTROPHE) this.sheetsFrom = 0;
    }
  }

  fail(offset: i32, expected: string): void {
    if (!this.fault) this.fault = new SyntaxFault(offset, expected);
    this.token = Token.End;
  }

  /** Whether the token completes an operand, so that an infix operator may follow. */
  get endsOperand(): bool {
    const token = this.token;
    if (token === Token.Sign) return this.sign!.suffix !== null;
    return token === Token.Operand || token === Token.Close || token === Token.CloseArray;
  }

  advance(): void {
    const at = this.afterSpaces(this.end);
    this.followsSpace = at > this.end;
    this.start = this.end = at;
    this.token = Token.End;
    if (at >= this.source.length || this.fault) return;
    const unit = this.unit(at);
    const notation = this.notation;
    if (unit === (this.isInArray ? notation.arrayColumn : notation.list)) this.punctuation(Token.Comma);
    else if (this.isInArray && unit === notation.arrayRow) this.punctuation(Token.Semicolon);
    else if (isNameUnit(unit) || unit === 36 || unit === APOSTROPHE || unit === OPEN_SQUARE) this.readOperand();
    else if (unit === QUOTE) this.constant(text(this.readQuoted(QUOTE)));
    else if (unit === Token.Open || unit === Token.Close) this.punctuation(unit);
    else if (unit === Token.OpenArray || unit === Token.CloseArray) {
      this.isInArray = unit === Token.OpenArray;
      this.punctuation(unit);
    } else if (unit === notation.decimal && isDigit(this.unit(at + 1))) this.readNumber();
    else if (notation.errorNameAt(this.source, at).length) this.readError();
    else this.readSign();
    if (this.fault) this.token = Token.End;
  }

  @inline
  protected unit(at: i32): i32 {
    return this.source.charCodeAt(at);
  }

  afterSpaces(start: i32): i32 {
    let at = start;
    while (isSpace(this.unit(at))) at++;
    return at;
  }

  protected takeSign(sign: Sign): void {
    this.token = Token.Sign;
    this.sign = sign;
    this.end = this.start + sign.text.length;
  }

  private punctuation(token: Token): void {
    this.token = token;
    this.end++;
  }

  protected operand(kind: TermKind): Term {
    const term = new Term(kind, this.start, this.end);
    this.token = Token.Operand;
    this.term = term;
    return term;
  }

  private constant(value: Value): Term {
    const term = this.operand(TermKind.Constant);
    term.value = value;
    return term;
  }

  private readSign(): void {
    for (let i = 0; i < EXCEL_SIGNS.length; i++) {
      const sign = EXCEL_SIGNS[i];
      if (sign.text.charCodeAt(0) !== this.unit(this.start) || !this.source.startsWith(sign.text, this.start)) continue;
      this.takeSign(sign);
      return;
    }
    this.punctuation(Token.Unknown);
  }

  /** Text between quotes, in which a doubled quote stands for one. */
  private readQuoted(quote: i32): string {
    const content = new TextBuilder();
    for (let at = this.end + 1; at < this.source.length; at++) {
      if (this.unit(at) === quote && this.unit(++at) !== quote) {
        this.end = at;
        return content.finish();
      }
      content.addUnit(this.unit(at));
    }
    this.fail(this.source.length, quote === QUOTE ? 'a closing "' : "a closing '");
    return "";
  }

  private readError(): Term {
    const name = this.notation.errorNameAt(this.source, this.end);
    const error = this.notation.errorNamed(name);
    const isAlone = this.start === this.end;
    this.end += name.length;
    // A reference to a deleted sheet keeps its address: #REF!A1.
    if (isAlone && same(error, REF_ERROR) && this.addresses.read(this.end)) this.end = this.addresses.at;
    return this.constant(error);
  }

  private nameEnd(start: i32): i32 {
    let at = start;
    while (isNameUnit(this.unit(at)) && !(this.isInArray && this.isArraySign(this.unit(at)))) at++;
    return at;
  }

  private isArraySign(unit: i32): bool {
    return unit === this.notation.arrayColumn || unit === this.notation.arrayRow;
  }

  /** What stands before a `!`, or null. */
  private readSheetPrefix(): string | null {
    const start = this.start;
    if (this.unit(start) === APOSTROPHE) {
      const quoted = this.readQuoted(APOSTROPHE);
      if (!quoted.length || quoted.startsWith(":") || quoted.endsWith(":")) this.fail(start, "a sheet's name");
      else if (this.unit(this.end) === BANG) this.end++;
      else this.fail(this.end, "! after the sheet's name");
      return quoted;
    }
    let at = this.nameEnd(this.unit(start) === OPEN_SQUARE ? max(this.source.indexOf("]", start) + 1, start) : start);
    if (at === start) return null;
    if (this.unit(at) === COLON && this.unit(this.nameEnd(at + 1)) === BANG) {
      if (this.addresses.read(start)) return null;
      at = this.nameEnd(at + 1);
    }
    if (this.unit(at) !== BANG) {
      if (this.unit(start) !== OPEN_SQUARE) this.sheetsFrom = at;
      return null;
    }
    this.end = at + 1;
    return sliceText(this.source, start, at);
  }

  private readOperand(): void {
    const prefix = this.start >= this.sheetsFrom ? this.readSheetPrefix() : null;
    if (this.fault) return;
    const bodyStart = this.end;
    const term = this.readBody(prefix !== null);
    if (!term || prefix === null) return;
    // A colon before the workbook's closing bracket belongs to a path.
    const colon = prefix.indexOf(":", prefix.lastIndexOf("]") + 1);
    term.bodyStart = bodyStart;
    term.sheet = colon < 0 ? prefix : prefix.slice(0, colon);
    if (colon >= 0) term.lastSheet = prefix.slice(0, prefix.lastIndexOf("]") + 1) + prefix.slice(colon + 1);
  }

  private readBody(afterSheet: bool): Term | null {
    const start = this.end;
    const unit = this.unit(start);
    const address = this.addresses.read(start);
    if (address) {
      this.end = this.addresses.at;
      const reference = this.operand(TermKind.Reference);
      reference.address = address;
      return reference;
    }
    const notation = this.notation;
    if (afterSheet && same(notation.errorNamed(notation.errorNameAt(this.source, start)), REF_ERROR)) {
      return this.readError();
    }
    if (!isDigit(unit) && unit !== POINT && (isNameUnit(unit) || unit === OPEN_SQUARE))
      return this.readName(afterSheet);
    if (!afterSheet && unit !== 36) return this.readNumber();
    this.fail(start, "a cell, a range or a name");
    return null;
  }

  private readNumber(): Term | null {
    const start = this.end;
    const number = scanNumber(this.source, start, 17, this.notation.decimal);
    if (isFinite(number)) {
      this.end = scannedEnd();
      return this.constant(number);
    }
    const isForeign = this.notation.decimal !== POINT && this.unit(start) === POINT;
    this.fail(start, isForeign ? "a decimal comma" : isNaN(number) ? "a number" : "a number below 1.8E+308");
    return null;
  }

  private readName(afterSheet: bool): Term {
    const start = this.end;
    this.end = this.nameEnd(start);
    let name = sliceText(this.source, start, this.end);
    let term: Term;
    if (this.unit(this.end) === OPEN_SQUARE) {
      const reader = new TableReader(this.source, this.end, this.notation);
      const selection = reader.read();
      this.fault = reader.fault;
      this.end = reader.at;
      term = this.operand(TermKind.Table);
      term.table = selection;
    } else if (this.unit(this.end) === Token.Open) {
      this.end++;
      term = this.operand(TermKind.Call);
      this.token = Token.Function;
      if (!afterSheet) name = this.notation.toEnglish.translate(name);
    } else if (!afterSheet && spells(name, this.notation.trueName, "TRUE")) return this.constant(TRUE);
    else if (!afterSheet && spells(name, this.notation.falseName, "FALSE")) return this.constant(FALSE);
    else term = this.operand(TermKind.Name);
    term.name = name;
    return term;
  }
}
