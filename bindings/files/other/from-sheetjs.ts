// A SheetJS workbook, sparse or dense, as a plain book. Only its documented shape is used, and not the library.

import { cellOf, isCellName, type Rectangle, rectangleOf } from "../../address.js";
import { serialOf } from "../../dates.js";
import { CellError, type CellValue, type ErrorCode } from "../../values.js";
import { type PlainBook, type PlainCell, type PlainSheet, plainBook, plainSheet } from "./plain-book.js";

export interface SheetJsCell {
  t: string;
  v?: number | string | boolean | Date;
  f?: string;
  /** The range of the array formula that it is part of. */
  F?: string;
  /** Whether that is a dynamic one. */
  D?: boolean;
  z?: string | number;
  w?: string;
  /** Its comments, and its link. */
  c?: unknown;
  l?: unknown;
}

interface Corner {
  r: number;
  c: number;
}

/** Unless it is dense, it has its cells by their addresses too. */
export interface SheetJsSheet {
  "!ref"?: string;
  "!data"?: (SheetJsCell | undefined)[][];
  "!merges"?: { s: Corner; e: Corner }[];
  "!rows"?: ({ hidden?: boolean } | undefined)[];
  "!cols"?: ({ hidden?: boolean; width?: number; wch?: number } | undefined)[];
}

export interface SheetJsBook {
  SheetNames: string[];
  Sheets: Record<string, SheetJsSheet>;
  Workbook?: {
    Names?: { Name: string; Ref: string; Sheet?: number }[];
    Sheets?: { Hidden?: number }[];
    WBProps?: { date1904?: boolean };
  };
  Styles?: { Fonts?: unknown[] };
}

/** By the number that SheetJS, like the binary formats, has for each. */
const SHEETJS_ERRORS = new Map<unknown, ErrorCode>([
  [0x00, "#NULL!"],
  [0x07, "#DIV/0!"],
  [0x0f, "#VALUE!"],
  [0x17, "#REF!"],
  [0x1d, "#NAME?"],
  [0x24, "#NUM!"],
  [0x2a, "#N/A"],
  [0x2b, "#GETTING_DATA"],
]);

/** SheetJS has the built-in dates with a short year, where Excel shows a long one. */
const BUILT_IN_DATES = new Map([
  ["m/d/yy", "m/d/yyyy"],
  ["m/d/yy h:mm", "m/d/yyyy h:mm"],
]);

/** Before 0.19, a dense sheet was itself the array of rows. */
export const denseRowsOf = (sheet: SheetJsSheet): SheetJsSheet["!data"] =>
  Array.isArray(sheet) ? sheet : sheet["!data"];

export function eachCell(sheet: SheetJsSheet, visit: (cell: SheetJsCell, row: number, column: number) => void): void {
  const rows = denseRowsOf(sheet);
  rows?.forEach((cells, row) => {
    cells?.forEach((cell, column) => {
      if (cell) visit(cell, row, column);
    });
  });
  for (const [key, cell] of rows ? [] : Object.entries(sheet)) if (cell && isCellName(key)) visit(cell, ...cellOf(key));
}

function plainValue({ t: type, v: value }: SheetJsCell, date1904: boolean): CellValue {
  if (type === "z" || value == null) return null;
  if (type === "e") return new CellError(SHEETJS_ERRORS.get(value) ?? "#VALUE!");
  if (type === "d" || typeof value === "object") return serialOf(new Date(value as Date), date1904);
  return type === "b" ? Boolean(value) : type === "n" ? Number(value) : String(value);
}

/** An error that SheetJS has no number for becomes #VALUE!, as in a file. */
export function sheetJsValue(value: CellValue): SheetJsCell {
  if (!(value instanceof CellError)) return value === null ? { t: "z" } : { t: (typeof value)[0], v: value };
  const [number, code] = [...SHEETJS_ERRORS].find(([, known]) => known === value.code) ?? [0x0f, "#VALUE!"];
  return { t: "e", v: number as number, w: code };
}

function plainCell(source: SheetJsCell, row: number, column: number, date1904: boolean): PlainCell {
  const cell: PlainCell = { row, column, value: plainValue(source, date1904) };
  if (typeof source.z === "string") cell.format = BUILT_IN_DATES.get(source.z) ?? source.z;
  if (!source.f) return cell;
  const array: Rectangle | undefined = source.F ? rectangleOf(source.F) : undefined;
  if (array && (array[0] !== row || array[1] !== column)) return cell;
  return { ...cell, formula: String(source.f).replace(/^\s*=?/, ""), array };
}

function sheetOf(name: string, source: SheetJsSheet, book: PlainBook): PlainSheet {
  const sheet = plainSheet(name);
  eachCell(source, (cell, row, column) => {
    if (cell.c) book.leftOut.add("comments");
    if (cell.l) book.leftOut.add("hyperlinks");
    const plain = plainCell(cell, row, column, book.date1904);
    if (plain.value !== null || plain.formula || (plain.format ?? "General") !== "General") sheet.cells.push(plain);
  });
  sheet.merges = (source["!merges"] ?? []).map(({ s, e }) => [s.r, s.c, e.r, e.c]);
  source["!rows"]?.forEach((row, index) => {
    if (row?.hidden) sheet.hiddenRows.push(index);
  });
  source["!cols"]?.forEach((column, index) => {
    const width = column?.width ?? column?.wch;
    if (width || column?.hidden)
      sheet.columns.push({ first: index, last: index, width: width || undefined, isHidden: column?.hidden });
  });
  return sheet;
}

export function fromSheetJs({ SheetNames, Sheets, Workbook: settings }: SheetJsBook): PlainBook {
  const book = plainBook();
  book.date1904 = Boolean(settings?.WBProps?.date1904);
  for (const [index, name] of SheetNames.entries()) {
    const sheet = sheetOf(name, Sheets[name] ?? {}, book);
    const hidden = settings?.Sheets?.[index]?.Hidden;
    if (hidden) sheet.visibility = hidden === 2 ? "veryHidden" : "hidden";
    book.sheets.push(sheet);
  }
  for (const { Name: name, Ref: formula, Sheet: sheet } of settings?.Names ?? [])
    if (name) book.names.push({ name, formula: String(formula ?? "").replace(/^=/, ""), sheet: sheet ?? undefined });
  return book;
}
