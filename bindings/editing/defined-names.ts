// The list of defined names, and what may be one.

import { looksLikeCell, quotedSheetName } from "../address.js";
import { checkInput, isFormulaText } from "../core/cell-stream.js";
import { serialOf } from "../dates.js";
import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import type { BookState } from "../state/book-state.js";
import { quoted } from "../text.js";
import type { CellInput } from "../values.js";

const MAX_NAME = 255;

/** A defined name. */
export interface NameInfo {
  name: string;
  /** The sheet that it belongs to, or `null` for the whole workbook. */
  sheet: string | null;
  /** Such as `"=0.25"` or `"=Data!$A$1:$A$9"`. */
  formula: string;
}

/** In order of name, and the workbook's before the sheets'. */
export function definedNames({ core, sheets }: BookState): NameInfo[] {
  const rows = core.decode(core.exports.listNames()) as [name: string, sheet: number, source: string][];
  rows.sort((a, b) => (a[0] === b[0] ? a[1] - b[1] : a[0].toUpperCase() < b[0].toUpperCase() ? -1 : 1));
  return rows.map(([name, sheet, source]) => ({ name, sheet: sheets[sheet]?.name ?? null, formula: `=${source}` }));
}

/** The names that a user has given, each as a reference to it. */
export function nameReferences(book: BookState): string[] {
  return definedNames(book)
    .filter(({ name }) => !/^_xl/i.test(name))
    .map(({ name, sheet }) => (sheet === null ? name : `${quotedSheetName(sheet)}!${name}`));
}

export function checkDefinedName({ core }: BookState, name: string): void {
  const isWord =
    typeof name === "string" && name.length <= MAX_NAME && /^[\p{L}_\\][\p{L}\p{M}\p{N}_.\\?]*$/u.test(name);
  if (!isWord || looksLikeCell(name)) {
    const rule = "starts with a letter or _, goes on with letters, digits, _ and dots, and doesn't look like a cell";
    throw new AbacistError("BAD_NAME", `${shown(name)} cannot be a name. A name ${rule}.`);
  }
  if (core.exports.namesTable(core.passText(name)))
    throw new AbacistError("BAD_NAME", `"${name}" is the name of a table.`);
}

/** The formula, without `=`, that gives an input's value. */
export function sourceFor(book: BookState, input: CellInput): string {
  checkInput(input);
  if (isFormulaText(input)) return book.checkedSource(input);
  const value: CellInput = input;
  if (value instanceof Date) return String(serialOf(value, book.date1904));
  if (typeof value === "number" && !Number.isFinite(value)) return "#NUM!";
  if (typeof value === "string" || value == null) return quoted(String(value ?? ""));
  const source = String(value).toUpperCase();
  return typeof value === "number" ? source : book.checkedSource(source);
}
