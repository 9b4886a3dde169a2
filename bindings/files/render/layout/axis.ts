import { placeOf } from "../../../following/areas.js";

/** The rows or the columns that are drawn. A _line_ is counted on the sheet, and a _place_ among these. */
export class Axis {
  /** In points, with one more for the end. */
  readonly offsets = [0];

  constructor(
    readonly lines: readonly number[],
    readonly sizes: readonly number[],
    /** Of any line as the sheet has it, which is 0 if it is hidden. */
    private readonly sizeOf: (line: number) => number,
  ) {
    for (const [place, size] of sizes.entries()) this.offsets.push(this.offsets[place] + size);
  }

  get length(): number {
    return this.offsets[this.lines.length];
  }

  between(start: number, end: number): number {
    return this.offsets[end] - this.offsets[start];
  }

  /** Of a point within a line, which may lie before the first or after the last. */
  offsetOf(line: number, within = 0): number {
    const place = placeOf(this.lines, line);
    let offset = this.offsets[place];
    for (let each = line; each < this.lines[0]; each++) offset -= this.sizeOf(each);
    for (let each = this.lines[this.lines.length - 1] + 1; each < line; each++) offset += this.sizeOf(each);
    return offset + Math.min(within, this.lines[place] === line ? this.sizes[place] : this.sizeOf(line));
  }
}

/** Places, without the end. */
export type Span = [start: number, end: number];

export const spanOf = (lines: readonly number[], first: number, last: number): Span => [
  placeOf(lines, first),
  placeOf(lines, last + 1),
];
