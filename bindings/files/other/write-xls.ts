// Writes an Excel 97-2003 workbook through SheetJS, which writes no formulas or names.

import { cellName, rangeName } from "../../address.js";
import { AbacistError, LimitError } from "../../errors.js";
import { CellError } from "../../values.js";
import type { Budget } from "../budget.js";
import type { FormatWriter } from "./export.js";
import { sheetJsValue } from "./from-sheetjs.js";
import type { PlainBook, PlainSheet } from "./plain-book.js";
import { writeWithSheetJs, XLS_COLUMNS, XLS_ROWS } from "./sheetjs.js";

/** SheetJS never finishes writing a text that is too long for one record. */
const LONGEST_TEXT = 4000;
/** How SheetJS spells the built-in format that follows the system. */
const SHORT_DATE = "m/d/yy";
const HIDDEN = { visible: 0, hidden: 1, veryHidden: 2 } as const;

function fit({ sheets, leftOut }: PlainBook): void {
  for (const sheet of sheets) {
    const outside = sheet.cells.find(({ row, column }) => row >= XLS_ROWS || column >= XLS_COLUMNS);
    if (outside) {
      const place = `The sheet "${sheet.name}" uses ${cellName(outside.row, outside.column)}`;
      throw new LimitError("FORMAT_LIMIT", `${place}, but an xls sheet ends at IV65536. Save it as xlsx or ods.`);
    }
    const long = sheet.cells.find(({ value }) => typeof value === "string" && value.length > LONGEST_TEXT);
    if (long) {
      const place = `The text in ${cellName(long.row, long.column)} of "${sheet.name}"`;
      throw new LimitError(
        "FORMAT_LIMIT",
        `${place} has more than ${LONGEST_TEXT} characters. Save it as xlsx or ods.`,
      );
    }
    const merges = sheet.merges.filter(([, , bottom, right]) => bottom < XLS_ROWS && right < XLS_COLUMNS);
    if (merges.length < sheet.merges.length) leftOut.add("merged cells that reach past IV65536");
    sheet.merges = merges;
    if (sheet.hiddenRows.length) leftOut.add("the hiding of rows");
  }
}

function worksheetOf({ cells, merges, columns }: PlainSheet, leftOut: Set<string>): object {
  const rows: object[][] = [];
  let right = 0;
  for (const { row, column, value, format } of cells) {
    const cell = sheetJsValue(value);
    if (value instanceof CellError && cell.w !== value.code) leftOut.add("newer errors, which have become #VALUE!");
    rows[row] ??= [];
    rows[row][column] = { ...cell, z: format === "m/d/yyyy" ? SHORT_DATE : format };
    right = Math.max(right, column);
  }
  const widths: object[] = [];
  for (const { first, last, width = 9, isHidden } of columns)
    for (let column = first; column <= Math.min(last, XLS_COLUMNS - 1); column++)
      widths[column] = { width, hidden: isHidden };
  return {
    "!data": rows,
    "!ref": rangeName([0, 0, Math.max(rows.length - 1, 0), right]),
    "!cols": widths,
    "!merges": merges.map(([top, left, bottom, end]) => ({ s: { r: top, c: left }, e: { r: bottom, c: end } })),
  };
}

async function write({ sheets, date1904, leftOut }: PlainBook, budget: Budget): Promise<Uint8Array> {
  const book = {
    SheetNames: sheets.map(({ name }) => name),
    Sheets: Object.fromEntries(sheets.map((sheet) => [sheet.name, worksheetOf(sheet, leftOut)])),
    Workbook: { WBProps: { date1904 }, Sheets: sheets.map(({ visibility }) => ({ Hidden: HIDDEN[visibility] })) },
  };
  try {
    return await writeWithSheetJs(book, budget);
  } catch (cause) {
    if (cause instanceof AbacistError) throw cause;
    throw new LimitError("FORMAT_LIMIT", `The workbook cannot be saved as xls: ${(cause as Error).message}.`, {
      cause,
    });
  }
}

export const xlsWriter: FormatWriter = { fit, translation: () => () => undefined, write };
