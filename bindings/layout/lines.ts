// The sizes, hiding and outline levels of rows and columns.

import { columnOf, ROW_COUNT, rowOf } from "../address.js";
import type { Kind } from "../attachments/attachments.js";
import { between, flag, nullable, orWord, shape, whole } from "../attachments/checks.js";
import { compact } from "../attachments/plain.js";
import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { fittedWidths } from "./auto-fit.js";
import {
  COLUMNS,
  changeOf,
  covering,
  formatAt,
  joined,
  type LineFormat,
  ROWS,
  type Stretch,
  tidy,
} from "./stretches.js";
import { changeWidths, HIGHEST, viewOf, WIDEST } from "./view.js";

/** `"B"`, `2`, `"B:D"`, `"2:4"` or `[2, 4]`. */
export type Lines = string | number | readonly [string | number, string | number];

interface LineSettings {
  hidden?: boolean | null;
  /** The level in an outline, from 0 to 7. */
  outline?: number | null;
  /** It sums up a group that is closed. */
  collapsed?: boolean | null;
}

export interface ColumnChange extends LineSettings {
  /** In digits of the workbook's usual font, each about 7 pixels. */
  width?: number | "auto" | null;
}

export interface RowChange extends LineSettings {
  /** In points. */
  height?: number | "auto" | null;
}

/** Neighbours that are alike, counted from 1. */
interface LineStretch {
  first: number;
  last: number;
  hidden?: true;
  outline?: number;
  collapsed?: true;
}

export type ColumnStretch = LineStretch & { width?: number };
export type RowStretch = LineStretch & { height?: number };

/** As in assembly/grid/sheet.ts. */
export enum RowState {
  Shown,
  Hidden,
  Filtered,
}

const SETTINGS = { hidden: flag, outline: whole(0, 7), collapsed: flag };
const columnChange = shape(nullable({ width: orWord("auto", between(0, WIDEST)), ...SETTINGS }));
const rowChange = shape(nullable({ height: orWord("auto", between(0, HIGHEST)), ...SETTINGS }));

export function endsOf(lines: Lines, indexOf: (line: unknown) => number): [number, number] {
  const given = typeof lines === "string" ? lines.split(":") : Array.isArray(lines) ? lines : [lines];
  if (given.length < 1 || given.length > 2)
    throw new AbacistError("BAD_ADDRESS", `${shown(lines)} is not one row or column, or a first and a last.`);
  const ends = given.map((end) =>
    indexOf(typeof end === "string" && /^\$?\d+$/.test(end) ? Number(end.replace("$", "")) : end),
  );
  return [Math.min(...ends), Math.max(...ends)];
}

function edit(
  book: BookState,
  kind: Kind<Stretch>,
  sheet: SheetState,
  [first, last]: number[],
  change: Parameters<typeof tidy>[0],
): void {
  const splice = changeOf(book.attachments.list(kind, sheet), first, last, (format) => tidy({ ...format, ...change }));
  if (!splice) return;
  const run = (): void => book.attachments.splice(kind, sheet, ...splice);
  if (kind === COLUMNS) changeWidths(book, sheet, run);
  else run();
}

/** The first row, last row and state of each stretch of hidden rows. */
export function hiddenRows(
  { core }: BookState,
  sheet: SheetState,
  first: number,
  last: number,
): [number, number, RowState][] {
  const fields = core.decodeNumbers(core.exports.listRowStates(sheet.pointer, first, last));
  return Array.from({ length: fields.length / 3 }, (_, i) => [fields[3 * i], fields[3 * i + 1], fields[3 * i + 2]]);
}

export function setRowStates(book: BookState, sheet: SheetState, first: number, last: number, state: RowState): void {
  const before = hiddenRows(book, sheet, first, last);
  if (state ? String(before) === String([first, last, state]) : before.length === 0) return;
  const set = (...stretches: [number, number, RowState][][]): void => {
    for (const stretch of stretches.flat()) book.core.exports.setRowStates(sheet.pointer, ...stretch);
  };
  const redo = (): void => set([[first, last, state]]);
  book.history.step(() => {
    redo();
    book.history.record({ undo: () => set([[first, last, RowState.Shown]], before), redo });
    book.history.noteRestyling();
  });
}

export function setRows(book: BookState, sheet: SheetState, rows: Lines, given: RowChange): void {
  const [first, last] = endsOf(rows, rowOf);
  // As in Excel, a size of 0 hides, and the size that there was is kept.
  const { height, hidden = height === 0 || undefined, ...rest } = rowChange(given, "rows");
  const size = height === undefined || height === 0 ? {} : { size: height === "auto" ? null : height, isFitted: false };
  book.history.step(() => {
    edit(book, ROWS, sheet, [first, last], { ...rest, ...size });
    if (hidden !== undefined) setRowStates(book, sheet, first, last, hidden ? RowState.Hidden : RowState.Shown);
  });
}

export function setColumns(book: BookState, sheet: SheetState, columns: Lines, given: ColumnChange): void {
  const ends = endsOf(columns, columnOf);
  const { width, ...rest } = columnChange(given, "columns");
  const size =
    width === 0 ? { hidden: true } : width === undefined || width === "auto" ? {} : { size: width, isFitted: false };
  const fitted = width === "auto" ? fittedWidths(book, sheet, ...ends) : [];
  book.history.step(() => {
    edit(book, COLUMNS, sheet, ends, { ...size, ...rest });
    for (const [column, each] of fitted) edit(book, COLUMNS, sheet, [column, column], { size: each, isFitted: true });
  });
}

export function columnWidth(book: BookState, sheet: SheetState, column: number): number {
  const { hidden, size } = formatAt(book.attachments.list(COLUMNS, sheet), column);
  return hidden ? 0 : (size ?? viewOf(book, sheet).columnWidth);
}

export function rowHeight(book: BookState, sheet: SheetState, row: number): number {
  if (book.core.exports.rowStateAt(sheet.pointer, row)) return 0;
  return formatAt(book.attachments.list(ROWS, sheet), row).size ?? viewOf(book, sheet).rowHeight;
}

function described<Size extends string>(
  stretches: readonly Stretch[],
  name: Size,
): (LineStretch & { [key in Size]?: number })[] {
  const visible = ({ size, hidden, outline, collapsed }: LineFormat): LineFormat =>
    compact({ [name]: size, hidden, outline, collapsed });
  return joined(stretches.map((stretch) => ({ ...stretch, format: visible(stretch.format) }))).map(
    ({ first, last, format }) => ({ first: first + 1, last: last + 1, ...format }) as never,
  );
}

export function listColumns(book: BookState, sheet: SheetState): ColumnStretch[] {
  const usual = viewOf(book, sheet).columnWidth;
  // A file gives every column that it lists a width, if only the usual one.
  const own = (format: LineFormat): LineFormat =>
    format.isFitted && format.size === usual ? { ...format, size: undefined } : format;
  const stretches = book.attachments.list(COLUMNS, sheet).map((each) => ({ ...each, format: own(each.format) }));
  return described(stretches, "width");
}

export function listRows(book: BookState, sheet: SheetState): RowStretch[] {
  const formats = book.attachments.list(ROWS, sheet);
  const hidden = hiddenRows(book, sheet, 0, ROW_COUNT - 1).map(([first, last]) => ({
    first,
    last,
    format: { hidden: true },
  }));
  const both = covering(hidden, 0, ROW_COUNT - 1).flatMap(({ first, last, format }) =>
    covering(formats, first, last).map((stretch) => ({ ...stretch, format: { ...stretch.format, ...format } })),
  );
  return described(both, "height");
}
