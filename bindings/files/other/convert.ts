// Opens a file of another format: its reader gives a plain book, which becomes an xlsx package.

import { COLUMN_COUNT, type Rectangle, ROW_COUNT } from "../../address.js";
import type { BookState } from "../../state/book-state.js";
import type { Budget } from "../budget.js";
import { damaged, notAWorkbook } from "../faults.js";
import type { FileFormat } from "../format.js";
import { dropUntrusted } from "./formula-checks.js";
import { charactersIn, LONGEST_FORMAT, type PlainBook, type PlainSheet } from "./plain-book.js";
import { decodeMarkup } from "./text.js";
import { packageOf } from "./to-package.js";

type OtherFormat = Exclude<FileFormat, "xlsx" | "text">;

async function plainBookOf(
  bytes: Uint8Array,
  format: OtherFormat,
  state: BookState,
  budget: Budget,
): Promise<PlainBook> {
  budget.check("bytes in a format other than xlsx or CSV", bytes.length);
  if (format === "xls" || format === "xlsb")
    return (await import("./read-binary.js")).readBinary(bytes, format, budget);
  if (format === "ods") return (await import("./read-ods.js")).readOds(bytes, budget);
  const { text, isGuess } = decodeMarkup(bytes);
  // SYLK has no way to name its encoding.
  if (isGuess && format !== "sylk")
    state.warn("ENCODING_GUESSED", "The file is not UTF-8 and names no other encoding, so it is read as Windows-1252.");
  if (format === "fods") return (await import("./read-ods.js")).readFlatOds(text, budget);
  if (format === "xml") return (await import("./read-xml-2003.js")).readXml2003(text, budget);
  if (format === "sylk") return (await import("./read-sylk.js")).readSylk(text, budget);
  return (await import("./read-html.js")).readHtml(text, state, budget);
}

const isIndex = (index: number, count: number): boolean => Number.isInteger(index) && index >= 0 && index < count;

function checkPlaces(sheet: PlainSheet): void {
  const isOnSheet = (row: number, column: number): boolean => isIndex(row, ROW_COUNT) && isIndex(column, COLUMN_COUNT);
  const isRange = ([top, left, bottom, right]: Rectangle): boolean => isOnSheet(top, left) && isOnSheet(bottom, right);
  if (!sheet.cells.every(({ row, column, array }) => isOnSheet(row, column) && (!array || isRange(array))))
    throw damaged(`the sheet "${sheet.name}" has a cell that is not between A1 and XFD1048576`);
  sheet.merges = sheet.merges.filter(isRange);
  sheet.hiddenRows = sheet.hiddenRows.filter((row) => isIndex(row, ROW_COUNT));
}

/** Whatever is lost on the way goes to the workbook's warnings. */
export async function toXlsx(
  bytes: Uint8Array,
  format: OtherFormat,
  state: BookState,
  budget: Budget,
): Promise<Uint8Array> {
  const book = await plainBookOf(bytes, format, state, budget);
  await budget.pause();
  budget.check("sheets", book.sheets.length);
  if (book.sheets.length === 0) throw notAWorkbook("it has no sheets");
  let characters = 0;
  for (const sheet of book.sheets) {
    checkPlaces(sheet);
    for (const cell of sheet.cells) {
      characters += charactersIn(cell);
      if (!cell.format || cell.format.length <= LONGEST_FORMAT) continue;
      cell.format = undefined;
      book.leftOut.add("overlong number formats");
    }
  }
  budget.check("characters in its cells", characters);
  await budget.take(dropUntrusted(book, state));
  for (const kind of book.leftOut) state.warn("NOT_READ", `The file's ${kind} are not read, and will not be saved.`);
  return packageOf(book, budget);
}
