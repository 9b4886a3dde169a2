// Cell addresses. Everywhere in the core, rows and columns count from 0.
import { wholeNumberToText } from "../values/number-text";

export const ROW_COUNT = 1 << 20;
export const COLUMN_COUNT = 1 << 14;
export const LAST_ROW = ROW_COUNT - 1;
export const LAST_COLUMN = COLUMN_COUNT - 1;

/** The sides of an address that move when its formula is copied. */
export const enum Moves {
  Top = 1,
  Left = 2,
  Bottom = 4,
  Right = 8,
  Rows = Top | Bottom,
  Columns = Left | Right,
}

export const enum Shape {
  Cell,
  Area,
  Columns,
  Rows,
}

/** A reference's coordinates as they were written, so `bottom` may be above `top`. */
export class Address {
  shape: Shape = Shape.Cell;
  top: i32 = 0;
  left: i32 = 0;
  bottom: i32 = LAST_ROW;
  right: i32 = LAST_COLUMN;
  moves: i32 = 0;
  /** 1 for `A1.:B9`, 2 for `A1:.B9`, 3 for both: the edges from which empty rows and columns are cut. */
  trim: i32 = 0;
}

/** By Address.trim. */
export const RANGE_SIGNS: StaticArray<string> = [":", ".:", ":.", ".:."];

export function columnName(column: i32): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(column / 26 - 1) + letter;
}

export function rowName(row: i32): string {
  return wholeNumberToText(row + 1);
}
