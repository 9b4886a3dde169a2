import { cellName, rangeName } from "../address.js";
import type { SheetAccess } from "../editing/sheet-access.js";
import { AbacistError } from "../errors.js";
import { MERGES } from "../layout/merges.js";
import { contains } from "../rectangles.js";
import { guardEntry } from "../report/rules/validity.js";
import { numberFormatAt, reformat } from "../styles/cell-formats.js";
import { kindOf } from "../styles/format-kind.js";
import { type Entry, typedEntry } from "../typing/entry.js";
import { constantText } from "../typing/input-text.js";
import type { CellValue } from "../values.js";
import { impliedFormat } from "./implied-format.js";
import { applicationEntry } from "./reader.js";

function entryAt({ book, state }: SheetAccess, row: number, column: number, typed: string): Entry {
  const numberFormat = numberFormatAt(book, state, row, column);
  const own =
    book.reader && !typed.startsWith("'")
      ? applicationEntry(typed, book.reader, { sheet: state.name, address: cellName(row, column), numberFormat })
      : undefined;
  return own ?? typedEntry(book, typed, numberFormat);
}

export function putEntry({ book, state, sheet }: SheetAccess, row: number, column: number, entry: Entry): void {
  const { value, isFormula } = entry;
  if (typeof value === "string" && !isFormula) sheet.setText([row + 1, column + 1], value);
  else sheet.set([row + 1, column + 1], value);
  const takesImplied = isFormula && kindOf(numberFormatAt(book, state, row, column)) === "general";
  const format = entry.numberFormat ?? (takesImplied ? impliedFormat(book, state, row, column) : undefined);
  if (format !== undefined) reformat(book, state, [row, column, row, column], () => format);
}

function constantAt({ book: { core }, state }: SheetAccess, row: number, column: number): CellValue {
  return core.decode(core.exports.readConstant(state.pointer, row, column)) as CellValue;
}

function bareInput(access: SheetAccess, row: number, column: number, constant: CellValue): string {
  const { book, state, sheet } = access;
  return sheet.formula([row + 1, column + 1]) ?? constantText(book, constant, numberFormatAt(book, state, row, column));
}

const isJust = ({ value, isFormula, numberFormat }: Entry, text: string): boolean =>
  value === text && !isFormula && numberFormat === undefined;

export function inputAt(access: SheetAccess, row: number, column: number): string {
  const constant = constantAt(access, row, column);
  if (typeof constant !== "string") return bareInput(access, row, column, constant);
  return isJust(entryAt(access, row, column, constant), constant) ? constant : `'${constant}`;
}

function checkIsUncovered({ book, state }: SheetAccess, row: number, column: number): void {
  const merge = book.attachments.list(MERGES, state).find((each) => contains(each, [row, column, row, column]));
  if (!merge || (merge[0] === row && merge[1] === column)) return;
  const cause = `the cells of ${rangeName(merge)} are merged, and only ${cellName(merge[0], merge[1])} shows`;
  throw new AbacistError("MERGED_CELLS", `Cannot enter in ${cellName(row, column)}: ${cause}.`);
}

export function enter(access: SheetAccess, row: number, column: number, typed: string): void {
  if (typeof typed !== "string")
    throw new AbacistError("BAD_VALUE", "enter takes a string, as it was typed. Use set for any other value.");
  // Text that was not edited must not cost a number its last digits, nor an array formula its range.
  const constant = constantAt(access, row, column);
  if (typeof constant !== "string" && typed === bareInput(access, row, column, constant)) return;
  const entry = entryAt(access, row, column, typed);
  if (typeof constant === "string" && isJust(entry, constant)) return;
  checkIsUncovered(access, row, column);
  guardEntry({ book: access.book, sheet: access.state, row, column }, () => putEntry(access, row, column, entry));
}
