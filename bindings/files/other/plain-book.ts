// A workbook as plain data: what the readers of other formats give, and what becomes an xlsx package.

import { type Rectangle, ROW_COUNT } from "../../address.js";
import type { SheetVisibility } from "../../core/sheet-state.js";
import type { CellValue } from "../../values.js";
import type { Budget } from "../budget.js";

/** Rows and columns count from 0. */
export interface PlainCell {
  row: number;
  column: number;
  /** For a formula, the stored result. */
  value: CellValue;
  /** As an xlsx file has it, without the `=`. */
  formula?: string;
  /** The range of the array formula that begins here. */
  array?: Rectangle;
  /** Why the file's formula cannot be had, if it cannot. */
  fault?: string;
  format?: string;
}

export interface PlainColumns {
  first: number;
  last: number;
  /** In characters. */
  width?: number;
  isHidden?: boolean;
}

export interface PlainSheet {
  name: string;
  visibility: SheetVisibility;
  cells: PlainCell[];
  merges: Rectangle[];
  hiddenRows: number[];
  /** In order. */
  columns: PlainColumns[];
}

export interface PlainName {
  name: string;
  formula: string;
  /** The index of the sheet that it belongs to. */
  sheet?: number;
  /** As for a cell. */
  fault?: string;
}

export interface PlainBook {
  sheets: PlainSheet[];
  names: PlainName[];
  date1904: boolean;
  iteration?: { maxIterations: number; maxChange: number };
  /** What the file has and this lacks, in the plural, such as "comments". */
  leftOut: Set<string>;
}

/** As an entry of `leftOut`. */
export const LOOKS = "fonts, fills and borders";

/** Four times what Excel takes. A longer format is left out, as its cost comes again with each cell. */
export const LONGEST_FORMAT = 1020;

export const plainBook = (): PlainBook => ({ sheets: [], names: [], date1904: false, leftOut: new Set() });

export function plainSheet(name: string): PlainSheet {
  return { name, visibility: "visible", cells: [], merges: [], hiddenRows: [], columns: [] };
}

export function hideRows(sheet: PlainSheet, first: number, last: number, budget: Budget): void {
  const end = Math.min(last + 1, ROW_COUNT);
  budget.add("hidden rows", Math.max(end - first, 0));
  for (let row = first; row < end; row++) sheet.hiddenRows.push(row);
}

/** Many cells may share one text in their file, but each is written out in the package. */
export const charactersIn = ({ value, formula }: PlainCell): number =>
  (typeof value === "string" ? value.length : 0) + (formula?.length ?? 0);
