// Work that needs many calls. It runs beside the workbook, on the synchronous API, and costs one message.
import type { Sheet, Workbook } from "abacist";

import Papa from "papaparse";
import { type Area, COLUMNS, intersection, onSheet, type Place, parseRange, ROWS, rangeOf, sizeOf } from "../area.js";
import type { Direction } from "../grid/selection.js";

const MOST_CELLS_AS_TEXT = 250_000;
const CELLS_AT_ONCE = 4096;

const usedPart = ({ usedRange }: Sheet, area: Area) => (usedRange ? intersection(parseRange(usedRange), area) : null);

function mapCells<T>({ top, left, bottom, right }: Area, read: (address: [number, number]) => T): T[][] {
  return Array.from({ length: bottom - top + 1 }, (_, i) =>
    Array.from({ length: right - left + 1 }, (_, j) => read([top + i, left + j])),
  );
}

/** Calculates, and gives what the page shows of the workbook as a whole. */
export function overview(book: Workbook) {
  const start = performance.now();
  const { evaluated } = book.calculate();
  const milliseconds = performance.now() - start;
  return {
    recalculation: { evaluated, milliseconds },
    sheets: book.sheets.filter((sheet) => sheet.visibility === "visible").map((sheet) => ({ sheet, name: sheet.name })),
    names: book.names.filter(({ name }) => !name.startsWith("_xl")),
    warnings: book.warnings.map(({ message, reference }) => ({ message, reference })),
  };
}

export function layout(_: Workbook, sheet: Sheet) {
  const { view, merges, usedRange } = sheet;
  return { view, merges, usedRange, rows: sheet.getRows(), columns: sheet.getColumns() };
}

/** Where Ctrl and an arrow lead: to the end of a block of filled cells, to the start of the next, or to the edge. */
export function edge(_: Workbook, sheet: Sheet, from: Place, direction: Direction): Place {
  const [key, count, step] = direction.rows
    ? (["row", ROWS, direction.rows] as const)
    : (["column", COLUMNS, direction.columns] as const);
  const at = (line: number): Place => ({ ...from, [key]: line });
  const address = (line: number) => [at(line).row, at(line).column] as const;
  const used = parseRange(sheet.usedRange ?? "A1");
  const lastUsed = direction.rows ? used.bottom : used.right;
  const last = step > 0 ? count : 1;
  if (from[key] === last) return from;
  const isInBlock = [0, step].every((offset) => sheet.get(address(from[key] + offset)) !== null);
  const end = step > 0 ? Math.min(lastUsed + 1, count) : 1;
  for (let line = Math.min(from[key] + step, lastUsed + 1); (end - line) * step >= 0; line += CELLS_AT_ONCE * step) {
    const far = line + Math.min(CELLS_AT_ONCE - 1, Math.abs(end - line)) * step;
    const values = sheet.getRange([address(Math.min(line, far)), address(Math.max(line, far))]).flat();
    const found = (step > 0 ? values : values.reverse()).findIndex((value) => (value === null) === isInBlock);
    if (found >= 0) return at(line + (found - Number(isInBlock)) * step);
  }
  return at(last);
}

/** The sum, average and count that a status bar shows, the first two in the format of the active cell. */
export function summary(book: Workbook, sheet: Sheet, area: Area, active: Place): string[] {
  const part = usedPart(sheet, area);
  if (!part) return [];
  const range = onSheet(sheet.name, rangeOf(part));
  const [numbers, filled] = ["COUNT", "COUNTA"].map((name) => book.evaluate(`=${name}(${range})`) as number);
  if (filled < 2) return [];
  const format = sheet.numberFormat([active.row, active.column]).replaceAll('"', '""');
  const shown = (label: string) => {
    const text = numbers && book.evaluate(`=TEXT(${label}(${range}),"${format}")`);
    return typeof text === "string" ? [`${label} ${text.trim()}`] : [];
  };
  return [...shown("Sum"), ...shown("Average"), `Count ${filled.toLocaleString("en-US")}`];
}

/** The cells as other spreadsheets put them on the clipboard, or null if they are too many. */
export function asText(_: Workbook, sheet: Sheet, area: Area): string | null {
  const used = sizeOf(area) > CELLS_AT_ONCE && (usedPart(sheet, area) ?? { bottom: area.top, right: area.left });
  const part = used ? { ...area, bottom: used.bottom, right: used.right } : area;
  if (sizeOf(part) > MOST_CELLS_AS_TEXT) return null;
  const rows = mapCells(part, (address) => {
    const text = sheet.text(address);
    if (typeof sheet.get(address) !== "string") return text.trim();
    // Text must not turn into a formula where it is pasted.
    return /^([=+@]|-[^\s-])/.test(text) ? `'${text}` : text;
  });
  return Papa.unparse(rows, { delimiter: "\t", newline: "\n" });
}

/** Enters text from the clipboard, and gives the cells that it took. One value goes into all of the area. */
export function enterText(_: Workbook, sheet: Sheet, area: Area, text: string): Area {
  const lines = text.replace(/\n$/, "");
  const { data, errors } = Papa.parse<string[]>(lines, { delimiter: "\t", newline: "\n" });
  const rows = errors.length || !data.length ? lines.split("\n").map((line) => line.split("\t")) : data;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const taken = { ...area, bottom: area.top + rows.length - 1, right: area.left + width - 1 };
  if (taken.bottom > ROWS || taken.right > COLUMNS) throw new Error("What was pasted does not fit on the sheet here.");
  mapCells(taken, (address) => {
    const typed = rows[address[0] - area.top][address[1] - area.left] ?? "";
    try {
      sheet.enter(address, typed);
    } catch (error) {
      if (!(error as { code?: string }).code?.startsWith("FORMULA_")) throw error;
      sheet.setText(address, typed);
    }
  });
  if (sizeOf(taken) > 1) return taken;
  if (sizeOf(area) > 1) sheet.copy(rangeOf(taken), rangeOf(area));
  return area;
}
