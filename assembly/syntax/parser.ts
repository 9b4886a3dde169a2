// An operator-precedence parser. What the signs mean and how tightly they bind is in operator-table.ts.
import { Op } from "../values/operators";
import { isError, isNumber } from "../values/value";
import { Lexer, Token } from "./lexer";
import { Dialect, INTERSECTION, Operator, UNION } from "./operator-table";
import { SyntaxFault, Term, TermKind } from "./term";

// Excel allows 8,192 characters, 64 levels of functions and 255 arguments. The limits keep recursion on the stack.
// The host knows their faults by the words "no more than".
const MAX_LENGTH = 65536;
const MAX_NESTING = 512;
const TOO_DEEP = "no more than 512 levels of nesting";
const MAX_HEIGHT = 4096;
const MAX_ARGUMENTS = 255;

/** By Dialect. */
const OPERANDS: StaticArray<string> = [
  "a value, a reference or a function",
  "a value, a variable or a function",
  "a variable, a prefix or an opening bracket",
];

function mayBeReference(term: Term): bool {
  if (term.kind === TermKind.Constant) return isError(term.value);
  if (term.kind >= TermKind.Prefix && term.kind <= TermKind.Infix) return term.op >= Op.Range;
  return term.kind !== TermKind.Array;
}

function signName(unit: i32): string {
  if (unit === Token.Comma) return "a comma";
  return unit === Token.Semicolon ? "a semicolon" : `"${String.fromCharCode(unit)}"`;
}

export class Parser {
  private nesting: i32 = 0;

  /** `isForCompiler` refuses what is too long or too tall to calculate. */
  constructor(
    private lexer: Lexer,
    private isForCompiler: bool = true,
  ) {}

  /** Why `parse` gave null. */
  get fault(): SyntaxFault {
    return changetype<SyntaxFault>(this.lexer.fault);
  }

  /** Parses the whole source, which has no leading `=`. */
  parse(): Term | null {
    const lexer = this.lexer;
    if (this.isForCompiler && lexer.source.length > MAX_LENGTH) {
      lexer.fail(MAX_LENGTH, "no more than 65,536 characters");
    }
    lexer.advance();
    const term = this.expression(0, true);
    if (lexer.token !== Token.End) lexer.fail(lexer.start, "an operator or the end of the formula");
    return lexer.fault ? null : term;
  }

  /** An operand, and every operator after it that binds tighter than `precedence`. */
  private expression(precedence: i32, commaJoins: bool): Term {
    const lexer = this.lexer;
    if (++this.nesting > MAX_NESTING) lexer.fail(lexer.start, TOO_DEEP);
    let left = this.operand(commaJoins);
    for (let more = true; more; ) {
      const suffix = lexer.token === Token.Sign ? lexer.sign!.suffix : null;
      const infix = this.infixAfter(left, commaJoins);
      if (suffix && suffix.precedence > precedence) {
        left = this.operation(TermKind.Suffix, suffix, left.start).add(left);
        lexer.advance();
      } else if (infix && infix.precedence > precedence && infix.groupsRightToLeft) {
        left = this.chainToRight(left, infix);
      } else if (infix && infix.precedence > precedence) {
        left = this.operation(TermKind.Infix, infix, left.start).add(left);
        if (infix !== INTERSECTION) lexer.advance();
        left.add(this.expression(infix.precedence, commaJoins));
      } else if (lexer.token === Token.Open && !lexer.followsSpace && left.kind >= TermKind.Brackets) {
        left = this.argumentList(new Term(TermKind.Apply, left.start, lexer.end).add(left));
      } else more = false;
      if (!this.isForCompiler) continue;
      if (left.links > MAX_NESTING) lexer.fail(lexer.start, TOO_DEEP);
      if (left.height > MAX_HEIGHT) lexer.fail(lexer.start, "no more than 4,095 operators in a row");
    }
    this.nesting--;
    return left;
  }

  private chainToRight(first: Term, infix: Operator): Term {
    const links: Term[] = [];
    let last = first;
    while (this.infixAfter(last, false) === infix) {
      links.push(this.operation(TermKind.Infix, infix, last.start).add(last));
      this.lexer.advance();
      last = this.expression(infix.precedence, false);
    }
    while (links.length) last = links.pop().add(last);
    return last;
  }

  private infixAfter(left: Term, commaJoins: bool): Operator | null {
    const lexer = this.lexer;
    if (lexer.token === Token.Sign) return lexer.sign!.infix;
    if (lexer.dialect !== Dialect.Excel || !mayBeReference(left)) return null;
    if (lexer.token === Token.Comma) return commaJoins ? UNION : null;
    if (!lexer.followsSpace) return null;
    if (lexer.token === Token.Open) return INTERSECTION;
    const isOperand = lexer.token === Token.Operand || lexer.token === Token.Function;
    return isOperand && mayBeReference(lexer.term!) ? INTERSECTION : null;
  }

  private operation(kind: TermKind, operator: Operator, start: i32): Term {
    const term = new Term(kind, start, operator === INTERSECTION ? start : this.lexer.end);
    term.op = operator.op;
    term.sign = operator === INTERSECTION ? " " : operator === UNION ? "," : this.lexer.sign!.text;
    return term;
  }

  private operand(commaJoins: bool): Term {
    const lexer = this.lexer;
    const token = lexer.token;
    const prefix = token === Token.Sign ? lexer.sign!.prefix : null;
    if (token === Token.Function) return this.argumentList(lexer.term!);
    if (token === Token.OpenArray) return this.array();
    if (token === Token.Operand) {
      const operand = lexer.term!;
      lexer.advance();
      return operand;
    }
    if (prefix) {
      const operation = this.operation(TermKind.Prefix, prefix, lexer.start);
      lexer.advance();
      return operation.add(this.expression(prefix.precedence, commaJoins));
    }
    const brackets = new Term(TermKind.Brackets, lexer.start, lexer.end);
    if (token !== Token.Open) {
      lexer.fail(lexer.start, OPERANDS[lexer.dialect]);
      return brackets;
    }
    lexer.advance();
    brackets.add(this.expression(0, true));
    if (lexer.token !== Token.Close) {
      lexer.fail(
        lexer.start,
        lexer.dialect === Dialect.Words ? "an operator or a closing bracket" : "an operator or )",
      );
    }
    return this.close(brackets);
  }

  private close(term: Term): Term {
    const lexer = this.lexer;
    term.end = lexer.end;
    lexer.advance();
    return term;
  }

  private argumentList(call: Term): Term {
    const lexer = this.lexer;
    lexer.advance();
    let more = lexer.token !== Token.Close;
    while (more) {
      if (call.count === MAX_ARGUMENTS) lexer.fail(lexer.start, "at most 255 arguments");
      const omitted = lexer.token === Token.Comma || lexer.token === Token.Close;
      call.add(omitted ? new Term(TermKind.Omitted, lexer.start, lexer.start) : this.expression(0, false));
      more = lexer.token === Token.Comma;
      if (more) lexer.advance();
    }
    if (lexer.token !== Token.Close) lexer.fail(lexer.start, `an operator, ${signName(lexer.notation.list)} or )`);
    return this.close(call);
  }

  private array(): Term {
    const lexer = this.lexer;
    const array = new Term(TermKind.Array, lexer.start, lexer.end);
    let inRow = 0;
    do {
      lexer.advance();
      array.add(this.arrayItem());
      inRow++;
      if (lexer.token !== Token.Semicolon && lexer.token !== Token.CloseArray) continue;
      if (!array.columns) array.columns = inRow;
      if (inRow !== array.columns) lexer.fail(lexer.start, "rows of equal length");
      inRow = 0;
    } while (lexer.token === Token.Comma || lexer.token === Token.Semicolon);
    if (lexer.token !== Token.CloseArray) {
      lexer.fail(lexer.start, `${signName(lexer.notation.arrayColumn)}, ${signName(lexer.notation.arrayRow)} or }`);
    }
    return this.close(array);
  }

  private arrayItem(): Term {
    const lexer = this.lexer;
    const item = new Term(TermKind.Constant, lexer.start, lexer.end);
    const sign = lexer.token === Token.Sign ? lexer.sign!.prefix : null;
    if (sign && sign.op !== Op.Single) lexer.advance();
    const constant = lexer.token === Token.Operand ? lexer.term : null;
    if (!constant || constant.kind !== TermKind.Constant || (sign !== null && !isNumber(constant.value))) {
      lexer.fail(lexer.start, "a number, text, a logical value or an error");
      return item;
    }
    item.value = sign !== null && sign.op === Op.Negate ? -constant.value : constant.value;
    item.end = constant.end;
    lexer.advance();
    return item;
  }
}

/** The tree of an A1-style formula without its `=`, or null if it is malformed. */
export function parseFormula(source: string): Term | null {
  return new Parser(new Lexer(source)).parse();
}
