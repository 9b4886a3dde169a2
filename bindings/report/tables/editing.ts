// Makes and removes tables.

import { type Rectangle, ROW_COUNT, rangeName } from "../../address.js";
import { type Check, flag, isObject, oneOf, orNull, refuse, shape, text } from "../../attachments/checks.js";
import { BYTES_PER_CELL, checkRoom, textBytes, withRoomChecked } from "../../calculation/room.js";
import { checkDefinedName, definedNames } from "../../editing/defined-names.js";
import { unusedName } from "../../editing/headers.js";
import { checkHasNoArray, type SheetAccess } from "../../editing/sheet-access.js";
import { AbacistError } from "../../errors.js";
import { MERGES } from "../../layout/merges.js";
import { overlaps } from "../../rectangles.js";
import type { BookState } from "../../state/book-state.js";
import { reformat } from "../../styles/cell-formats.js";
import { isSameName, MAX_TEXT_LENGTH } from "../../text.js";
import { criteriaOf, type FilterInfo, unfilter } from "./filter.js";
import {
  columnCalled,
  FILTER,
  replaceTable,
  shapeOf,
  TABLES,
  type TableLook,
  TOTALS,
  tableCalled,
  totalFormula,
} from "./table.js";

type TotalFunction = keyof typeof TOTALS;
type Total = TotalFunction | { label?: string; formula?: string };

export interface TableOptions extends Partial<TableLook> {
  /** Table1, Table2 and so on if it is left out. */
  name?: string;
  /** By header. The formula is written for the first row of data. */
  columns?: Record<string, { formula: string }>;
  /** By header. It adds a row under the range. */
  totals?: Record<string, Total>;
}

export interface TableInfo extends TableLook {
  name: string;
  /** With its header and totals rows. */
  range: string;
  columns: string[];
  hasHeaders: boolean;
  hasTotals: boolean;
  criteria: FilterInfo["criteria"];
}

const USUAL_LOOK: TableLook = {
  style: "TableStyleMedium2",
  bandedRows: true,
  bandedColumns: false,
  firstColumn: false,
  lastColumn: false,
  filterButtons: true,
};
const STYLE = /^TableStyle(Light([1-9]|1\d|2[01])|Medium([1-9]|1\d|2[0-8])|Dark([1-9]|1[01]))$/;
const LONGEST_HEADER = 255;

const byHeader =
  <T>(check: Check<T>): Check<[string, T][]> =>
  (value, path) =>
    isObject(value)
      ? Object.entries(value).map(([key, each]) => [key, check(each, `${path}.${key}`)])
      : refuse(path, "an object", value);

const formula = text(MAX_TEXT_LENGTH, 1);
const tableOptions = shape({
  name: (name) => name as string,
  style: orNull((value, path) =>
    typeof value === "string" && STYLE.test(value)
      ? value
      : refuse(path, "TableStyleLight1 to 21, TableStyleMedium1 to 28 or TableStyleDark1 to 11", value),
  ),
  bandedRows: flag,
  bandedColumns: flag,
  firstColumn: flag,
  lastColumn: flag,
  filterButtons: flag,
  columns: byHeader(shape({ formula }, ["formula"])),
  totals: byHeader<Total>((value, path) =>
    (isObject(value) ? shape({ label: text(255), formula }) : oneOf(Object.keys(TOTALS) as TotalFunction[]))(
      value,
      path,
    ),
  ),
});

export function isEmpty({ book: { core }, state, sheet }: SheetAccess, area: Rectangle): boolean {
  const others = core.decodeNumbers(core.exports.findCoveredCell(state.pointer, ...area));
  return others.length === 0 && sheet.get([area[0] + 1, area[1] + 1]) === null;
}

function checkedName(book: BookState, given: string | undefined): string {
  const { core } = book;
  const names = definedNames(book);
  const isTaken = (name: string): boolean =>
    Boolean(core.exports.namesTable(core.passText(name))) || names.some((each) => isSameName(each.name, name));
  if (given === undefined) for (let number = 1; ; number++) if (!isTaken(`Table${number}`)) return `Table${number}`;
  if (typeof given === "string" && isTaken(given))
    throw new AbacistError("DUPLICATE_NAME", `There is already a table or a name "${given}".`);
  checkDefinedName(book, given);
  return given;
}

function checkPlace(access: SheetAccess, area: Rectangle, hasTotals: boolean): void {
  const { book, state } = access;
  const { core, attachments } = book;
  const [, left, bottom, right] = area;
  const fail = (code: string, reason: string): never => {
    throw new AbacistError(code, `Cannot make a table of ${rangeName(area)}: ${reason}.`);
  };
  if (bottom - area[0] === ROW_COUNT - 1 || bottom >= ROW_COUNT)
    fail("BAD_ADDRESS", "it needs a last row above the sheet's");
  if (core.exports.overlapsTable(state.pointer, ...area)) fail("PART_OF_TABLE", "it overlaps another");
  if (attachments.list(FILTER, state).some((each) => overlaps(each.area, area)))
    fail("PART_OF_TABLE", "it overlaps the sheet's filter");
  if (attachments.list(MERGES, state).some((each) => overlaps(each, area))) fail("MERGED_CELLS", "it has merged cells");
  if (core.exports.overlapsSpill(state.pointer, ...area)) fail("PART_OF_ARRAY", "an array spills there");
  checkHasNoArray(access, area, "make a table of");
  if (hasTotals && !isEmpty(access, [bottom, left, bottom, right]))
    fail("BAD_VALUE", `row ${bottom + 1} is needed for the totals, and is not empty`);
}

/** The first row's texts, made distinct. Calculated columns that it lacks take its empty cells, from the left. */
function headersFor({ sheet }: SheetAccess, [top, left, , right]: Rectangle, calculated: string[]): string[] {
  const texts = Array.from({ length: right - left + 1 }, (_, i) =>
    sheet.text([top + 1, left + i + 1]).replaceAll("\0", ""),
  );
  const missing = calculated.filter((name) => !texts.some((each) => isSameName(each, name)));
  const taken = new Set<string>();
  return texts.map((each) => {
    const wanted = (each || missing.shift() || "").slice(0, LONGEST_HEADER);
    return unusedName(taken.has(wanted.toUpperCase()) ? wanted.slice(0, LONGEST_HEADER - 5) : wanted, taken);
  });
}

function writeTotal(
  { book, state, sheet }: SheetAccess,
  row: number,
  column: number,
  total: Total,
  source: () => string,
): void {
  const { core } = book;
  const cell = [row + 1, column + 1] as const;
  if (typeof total !== "string") {
    if (total.formula) sheet.set(cell, withEquals(total.formula));
    else if (total.label) sheet.setText(cell, total.label);
    return;
  }
  sheet.set(cell, `=${core.decode(core.exports.localFormula(core.passText(source())))}`);
  const above = sheet.numberFormat([row, column + 1]);
  if (!total.startsWith("count"))
    reformat(book, state, [row, column, row, column], (own) => (own === "General" ? above : own));
}

const withEquals = (source: string): string => source.replace(/^=?/, "=");

/** Gives its name. */
export function addTable(access: SheetAccess, [top, left, last, right]: Rectangle, given: TableOptions): string {
  const { book, state, sheet } = access;
  const { core } = book;
  const { name: wanted, columns = [], totals, ...look } = tableOptions(given, "table");
  const name = checkedName(book, wanted);
  // A table has a row of data, even if that is empty.
  const bottom = Math.max(last, top + 1);
  const area: Rectangle = [top, left, bottom + Number(totals !== undefined), right];
  checkPlace(access, area, totals !== undefined);
  const headers = headersFor(
    access,
    area,
    columns.map(([header]) => header),
  );
  const calculated = columns.map(([header, { formula }]) => [left + columnCalled(headers, header), formula] as const);
  const footers = new Map<number, Total>(totals && [[0, { label: "Total" }]]);
  for (const [header, total] of totals ?? []) footers.set(columnCalled(headers, header), total);
  for (const [, each] of [...columns, ...footers])
    if (typeof each !== "string" && each.formula) book.checkedSource(each.formula);
  const cells = calculated.length * (bottom - top) + headers.length + footers.size;
  const bytes = headers.reduce((sum, header) => sum + textBytes(header), BYTES_PER_CELL * cells);
  checkRoom(core, bytes, `Making a table of ${rangeName(area)}`);
  const make = (): void => {
    for (const [i, header] of headers.entries()) {
      const cell = [top + 1, left + i + 1] as const;
      if (sheet.get(cell) !== header || sheet.formula(cell)) sheet.setText(cell, header);
    }
    book.history.writeOutline(() => {
      core.exports.setTable(state.pointer, core.passText(name), ...area, area[2] - bottom);
      for (const header of headers) core.exports.loadTableColumn(state.pointer, core.passText(header));
    });
    book.attachments.add(TABLES, state, { name, area, ...USUAL_LOOK, ...look, criteria: [], isNew: true });
    for (const [column, source] of calculated)
      sheet.fill(rangeName([top + 1, column, bottom, column]), withEquals(source));
    for (const [i, total] of footers)
      writeTotal(access, area[2], left + i, total, () => totalFormula(total as TotalFunction, name, headers[i]));
  };
  book.history.step(() => withRoomChecked(core, make));
  return name;
}

export function removeTable(access: SheetAccess, name: string): void {
  const { book, state } = access;
  const table = tableCalled(book, state, name);
  book.history.step(() => {
    unfilter(access, table.area);
    book.history.writeOutline(() => book.core.exports.removeTable(book.core.passText(name)));
    replaceTable(book, state, table);
  });
}

export function listTables(access: SheetAccess): TableInfo[] {
  const { book, state } = access;
  return book.attachments.list(TABLES, state).map((table) => {
    const { area, isNew, isRefiltered, ...rest } = table;
    const { headerRows, totalsRows, columns } = shapeOf(book, state, table);
    const rows = { hasHeaders: headerRows > 0, hasTotals: totalsRows > 0 };
    return { ...rest, range: rangeName(area), columns, ...rows, criteria: criteriaOf(access, table) };
  });
}
