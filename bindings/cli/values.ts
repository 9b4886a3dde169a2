// Cell values to and from the command line's text.

import { FORMULA_START } from "../files/csv/formula-start.js";
import { CellError, type CellValue, type Workbook } from "../index.js";
import { quoted } from "../text.js";
import { stateOf } from "../workbook/workbook.js";
import { harmless } from "./terminal.js";

/** Reads text as Excel reads what is typed into a cell. */
export function typedInput(book: Workbook, typed: string): CellValue {
  if (typed === "") return null;
  if (typed.startsWith("=")) return typed;
  if (typed.startsWith("'")) return typed.startsWith("'=") ? `=${quoted(typed.slice(1))}` : typed.slice(1);
  const { logicals } = stateOf(book).locale;
  const truth = [true, false].find((each) => logicals[`${each}`].toUpperCase() === typed.toUpperCase());
  if (truth !== undefined) return truth;
  const number = book.evaluate(`=${quoted(typed)}+0`);
  return typeof number === "number" ? number : typed;
}

/** On one line, and a number to Excel's 15 digits. */
export function plain(value: CellValue): string {
  if (value instanceof CellError) return value.code;
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return harmless(value ?? "");
}

/** For output with tabs between its values, which a spreadsheet may open: no text becomes a formula there. */
export function field(value: CellValue): string {
  return typeof value === "string" && FORMULA_START.test(value) ? `'${plain(value)}` : plain(value);
}

/** An error is `{ "error": "#DIV/0!" }`, which no text can be mistaken for. */
export function json(data: unknown): string {
  const text = JSON.stringify(
    data,
    function (this: Record<string, unknown>, key: string, value: unknown) {
      const original = this[key];
      return original instanceof CellError ? { error: original.code } : value;
    },
    2,
  );
  // JSON allows these control characters as they are, but reads them the same when they are escaped.
  return text.replace(/[\x7f-\x9f]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
}

/** For a reader who must tell text from other values. */
export function shown(value: CellValue, showNumber: (number: number) => string = String): string {
  if (value === null) return "nothing";
  if (typeof value === "number") return showNumber(value);
  return typeof value === "string" ? JSON.stringify(value) : plain(value);
}
