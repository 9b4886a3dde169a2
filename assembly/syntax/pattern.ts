// A pattern is a formula's text with each relative row and column replaced by its distance from the formula's cell,
// so that all copies of a formula have the same one. Distances wrap around the sheet's edge.
//
//   ESCAPE, COLUMN | distance       ESCAPE, ROW | distance's high bits, low bits       ESCAPE, 0 for ESCAPE itself
import { isAsciiLetter, isDigit, unitAt } from "../values/letters";
import { TextBuilder } from "../values/text-builder";
import { columnName, LAST_COLUMN, LAST_ROW, rowName } from "./address";
import { Printer } from "./printer";
import { Term, TermKind } from "./term";

const ESCAPE = 0xffff;
const COLUMN = 0x4000;
const ROW = 0x8000;

class PatternWriter extends Printer {
  row: i32 = 0;
  column: i32 = 0;

  protected copy(start: i32, end: i32): void {
    let from = start;
    for (let at = start; at < end; at++) {
      if (unitAt(this.source, at) !== ESCAPE) continue;
      this.out.addSlice(this.source, from, at + 1).addUnit(0);
      from = at + 1;
    }
    this.out.addSlice(this.source, from, end);
  }

  protected term(term: Term): void {
    const start = term.kind === TermKind.Reference ? term.bodyStart : term.keptAddressStart;
    if (start >= term.end) {
      this.rest(term, term.start);
      return;
    }
    this.copy(term.start, start);
    for (let at = start; at < term.end; ) at = this.coordinate(at);
  }

  /** Writes a column, a row or a sign, and gives its end. */
  private coordinate(start: i32): i32 {
    const source = this.source;
    const fixed = unitAt(source, start) === 36;
    const first = start + <i32>fixed;
    let at = first;
    let index = 0;
    const isColumn = isAsciiLetter(unitAt(source, at));
    if (isColumn) for (; isAsciiLetter(source.charCodeAt(at)); at++) index = index * 26 + (unitAt(source, at) & 31);
    else for (; isDigit(source.charCodeAt(at)); at++) index = index * 10 + unitAt(source, at) - 48;
    if (at === first) at++;
    if (fixed || !index) this.copy(start, at);
    else if (isColumn) this.out.addUnit(ESCAPE).addUnit(COLUMN | ((index - 1 - this.column) & LAST_COLUMN));
    else {
      const distance = (index - 1 - this.row) & LAST_ROW;
      this.out.addUnit(ESCAPE).addUnit(ROW | (distance >> 16));
      this.out.addUnit(distance & 0xffff);
    }
    return at;
  }
}

/** The pattern of A1-style `source` in the given cell. Without a tree, the text is kept as it is. */
export function patternOf(source: string, root: Term | null, row: i32, column: i32): string {
  const writer = new PatternWriter(source);
  writer.row = row;
  writer.column = column;
  return writer.print(root ? root : new Term(TermKind.Omitted, 0, 0));
}

function rowAt(pattern: string, at: i32, row: i32): i32 {
  return (row + ((unitAt(pattern, at) << 16) | unitAt(pattern, at + 1))) & LAST_ROW;
}

/** The formula that a pattern stands for in the given cell. */
export function printPattern(pattern: string, row: i32, column: i32): string {
  const out = new TextBuilder(pattern.length + 16);
  for (let at = 0; at < pattern.length; at++) {
    const code = unitAt(pattern, at) === ESCAPE ? unitAt(pattern, ++at) : -1;
    if (code <= 0) out.addUnit(code ? unitAt(pattern, at) : ESCAPE);
    else if (code & ROW) out.add(rowName(rowAt(pattern, at++, row)));
    else out.add(columnName((column + code) & LAST_COLUMN));
  }
  return out.finish();
}

/** Whether `source` is what the pattern stands for in the given cell. Far quicker than parsing it. */
export function matchesPattern(pattern: string, source: string, row: i32, column: i32): bool {
  const length = source.length;
  let position = 0;
  for (let at = 0, end = pattern.length; at < end; at++) {
    const unit = unitAt(pattern, at);
    const code = unit === ESCAPE ? unitAt(pattern, ++at) : 0;
    let index = 0;
    if (!code) {
      if (position === length || unitAt(source, position++) !== unit) return false;
    } else if (code & ROW) {
      for (; position < length && isDigit(unitAt(source, position)) && index <= LAST_ROW; position++) {
        index = index * 10 + unitAt(source, position) - 48;
      }
      if (index - 1 !== rowAt(pattern, at++, row)) return false;
    } else {
      for (; position < length && isAsciiLetter(unitAt(source, position)) && index <= LAST_COLUMN; position++) {
        index = index * 26 + (unitAt(source, position) & 31);
      }
      if (index - 1 !== ((column + code) & LAST_COLUMN)) return false;
    }
  }
  return position === length;
}
