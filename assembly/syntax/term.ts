import { isComparison, Op } from "../values/operators";
import { BLANK, REF_ERROR, same, Value } from "../values/value";
import { Address } from "./address";

export const enum TermKind {
  /** A number, text, logical or error, in `value`. */
  Constant,
  Omitted,
  /** `address`, perhaps with `sheet` and `lastSheet`. */
  Reference,
  /** `name`, perhaps with `sheet`. */
  Name,
  /** `table`, and the table's `name`, which is empty inside the table itself. */
  Table,
  /** Constants as operands, row by row, `columns` to a row. */
  Array,
  Prefix,
  Suffix,
  Infix,
  Brackets,
  /** A function's `name`, and its arguments as operands. */
  Call,
  /** A call of the first operand's value, as in `LAMBDA(x,x+1)(2)`. */
  Apply,
}

export const enum TableRows {
  Headers = 1,
  Data = 2,
  Totals = 4,
  All = 7,
  ThisRow = 8,
}

export class TableSelection {
  rows: i32 = 0;
  firstColumn: string | null = null;
  lastColumn: string | null = null;
}

/** A node of a formula's syntax tree, which covers the source from `start` up to `end`. */
export class Term {
  op: Op = Op.Add;
  /** An operator as it is written. */
  sign: string = "";
  value: Value = BLANK;
  name: string = "";
  /** Without quotes. Another workbook's sheet is `[1]Prices`. */
  sheet: string | null = null;
  lastSheet: string | null = null;
  /** Where the sheet's prefix, if any, ends. */
  bodyStart: i32;
  address: Address | null = null;
  table: TableSelection | null = null;
  columns: i32 = 0;
  first: Term | null = null;
  last: Term | null = null;
  /** The next operand of the same parent. */
  next: Term | null = null;
  count: i32 = 0;
  height: i32 = 1;
  /** The most suffixes, calls of results, colons and intersections on one way down from here. */
  links: i32 = 0;
  /** Set by the compiler where a formula from before dynamic arrays takes one value of many. */
  intersected: bool = false;

  constructor(
    public kind: TermKind,
    public start: i32,
    public end: i32,
  ) {
    this.bodyStart = start;
  }

  /** Written one after another, these nest without brackets, and unlike `1+2+3` are not walked in a loop. */
  get isLink(): bool {
    if (this.kind === TermKind.Infix) return this.op === Op.Range || this.op === Op.Intersect;
    return this.kind === TermKind.Suffix || this.kind === TermKind.Apply;
  }

  /** Where the address begins in an English `#REF!A1`, which points into a deleted sheet. Else its end. */
  get keptAddressStart(): i32 {
    const isBroken = this.kind === TermKind.Constant && same(this.value, REF_ERROR);
    return isBroken ? this.bodyStart + "#REF!".length : this.end;
  }

  add(operand: Term): Term {
    const last = this.last;
    if (last) last.next = operand;
    else this.first = operand;
    this.last = operand;
    this.count++;
    this.height = max(this.height, operand.height + 1);
    this.links = max(this.links, operand.links + <i32>this.isLink);
    this.end = max(this.end, operand.end);
    return this;
  }
}

export function isComparisonTerm(term: Term): bool {
  return term.kind === TermKind.Infix && isComparison(term.op);
}

export class SyntaxFault {
  /** `expected` completes the sentence "Expected …". */
  constructor(
    public offset: i32,
    public expected: string,
  ) {}
}
