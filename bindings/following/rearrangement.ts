// The structural edits, as plain data. Names are as they were just before the edit, and indexes count from 0.

import type { Rectangle } from "../address.js";
import type { SheetState } from "../core/sheet-state.js";
import { onceEach } from "../remembered.js";
import type { BookState } from "../state/book-state.js";

interface OnSheet {
  sheet: SheetState;
  sheetName: string;
}

/** `by` rows or columns were inserted at the index `at`, or deleted if it is negative. */
export interface CellShift extends OnSheet {
  kind: "shift";
  lines: "rows" | "columns";
  at: number;
  by: number;
  /** For a block of cells, the columns whose rows shifted, or the rows whose columns did. Whole lines have none. */
  band?: [first: number, last: number];
}

/** `range` was cut, and pasted over `target`, which has its size. */
export interface CellMove extends OnSheet {
  kind: "move";
  range: Rectangle;
  targetSheet: SheetState;
  targetSheetName: string;
  target: Rectangle;
}

/** An empty sheet became the last. */
export interface SheetAddition extends OnSheet {
  kind: "addSheet";
}

/** `copy` was put just after `sheet`. */
export interface SheetCopy extends OnSheet {
  kind: "copySheet";
  copy: SheetState;
  copyName: string;
  tables: [name: string, copyName: string][];
}

interface SheetRenaming extends OnSheet {
  kind: "renameSheet";
  newName: string;
}

interface SheetMove extends OnSheet {
  kind: "moveSheet";
  /** The names of all the sheets. */
  order: string[];
  /** Its index afterwards. */
  position: number;
}

interface SheetRemoval extends OnSheet {
  kind: "removeSheet";
  /** The names of all the sheets, and those of this one's tables. */
  order: string[];
  tables: string[];
}

interface NameRenaming {
  kind: "renameName";
  name: string;
  newName: string;
  /** The name's scope, or null for the workbook. */
  sheet: SheetState | null;
  sheetName: string | null;
  /** The sheets on which a name of their own hides the workbook's. */
  hiddenOn: string[];
}

interface ColumnRenaming extends OnSheet {
  kind: "renameColumns";
  table: string;
  columns: [name: string, newName: string][];
}

export type Rearrangement =
  | CellShift
  | CellMove
  | SheetAddition
  | SheetCopy
  | SheetRenaming
  | SheetMove
  | SheetRemoval
  | NameRenaming
  | ColumnRenaming;

export const onSheet = (sheet: SheetState): OnSheet => ({ sheet, sheetName: sheet.name });

export const orderOf = ({ sheets }: BookState): string[] => sheets.map(({ name }) => name);

/** The names of the copy's tables, by those of their originals in upper case. */
export const copiedTableNames = onceEach(
  ({ tables }: SheetCopy) => new Map(tables.map(([original, name]) => [original.toUpperCase(), name])),
);
