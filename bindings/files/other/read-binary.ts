// Reads xls and xlsb through SheetJS, and mends or marks the formulas that it gets wrong.

import { COLUMN_COUNT, columnName, columnOf, quotedSheetName, ROW_COUNT } from "../../address.js";
import type { Budget } from "../budget.js";
import { zipEntries } from "../zip.js";
import { checkedXlsb, checkXlsRecords } from "./binary-checks.js";
import { readCompoundFile } from "./compound-file.js";
import { sheetsNamedIn } from "./formula-checks.js";
import { fromSheetJs } from "./from-sheetjs.js";
import { kindsOfParts } from "./part-kinds.js";
import { LOOKS, type PlainBook } from "./plain-book.js";
import { mapReferences, QUOTED } from "./references.js";
import { readWithSheetJs } from "./sheetjs.js";
import { XLS_COLUMNS, XLS_ROWS } from "./xls-format.js";
import { surveyRecords, type XlsFacts } from "./xls-records.js";

const WORD = new RegExp(String.raw`${QUOTED}|#[A-Z/0]+!|([\p{L}\p{N}_.]+)(!?)`, "gu");
/** `@` and `#` as a file has them, which are only known by their prefix. */
const OPERATOR_CALLS = ["SINGLE", "ANCHORARRAY"];
const COMPOUND_FILE_START = 0xd0;
/** A file earns time and memory by its size unpacked, but not by padding that packs to nothing. */
const MOST_UNPACKING = 20;

/** What SheetJS may be given: the records of an xls file, or an xlsb package. */
async function checkedContent(
  bytes: Uint8Array,
  isXls: boolean,
  budget: Budget,
): Promise<{ records: Uint8Array; hasMacros?: boolean }> {
  if (!isXls) return { records: await checkedXlsb(bytes, budget) };
  const content = bytes[0] === COMPOUND_FILE_START ? readCompoundFile(bytes) : { records: bytes, hasMacros: false };
  checkXlsRecords(content.records, budget);
  return content;
}

/** In a sheet of 65,536 rows and 256 columns, these are whole columns and rows. */
function widened(reference: string): string {
  return reference
    .replace(/^(\$?[A-Z]+)\$1:(\$?[A-Z]+)\$65536$/, "$1:$2")
    .replace(/^\$A(\$?\d+):\$IV(\$?\d+)$/, "$1:$2");
}

/** A name points up or to the left by wrapping round the sheet's edge, which is now further off. */
function rewrapped(reference: string): string {
  const moved = (line: number, count: number, newCount: number): number =>
    line >= count / 2 ? line + newCount - count : line;
  return reference
    .replace(/(?<![$A-Z])[A-Z]+/g, (letters) => columnName(moved(columnOf(letters), XLS_COLUMNS, COLUMN_COUNT)))
    .replace(/(?<![$\d])\d+/g, (digits) => `${moved(Number(digits) - 1, XLS_ROWS, ROW_COUNT) + 1}`);
}

/** SheetJS leaves some sheets' names unquoted, and has marks of its own for what it cannot follow. */
function mend(item: { formula?: string; fault?: string }, { names, linkedSheets }: XlsFacts): void {
  if (!item.formula) return;
  item.formula = item.formula.replace(WORD, (whole, word?: string, bang?: string) => {
    if (!word) return whole;
    if (OPERATOR_CALLS.includes(word) && item.formula?.includes(`${word}(`)) return `_xlfn.${word}`;
    const name = names[Number(/^SH33TJSNAME(\d+)$/.exec(word)?.[1]) - 1];
    if (!name && /^(SH33TJS|undefined$)/.test(word)) item.fault = "a part of it cannot be decoded";
    return name || (bang ? `${quotedSheetName(word)}!` : whole);
  });
  // It drops the workbook from a link, so that the sheet may pass for one of the file's own.
  const linked = linkedSheets.size ? sheetsNamedIn(item.formula).find((name) => linkedSheets.has(name)) : undefined;
  if (linked) item.fault = "it may read another workbook";
}

export async function readBinary(bytes: Uint8Array, format: "xls" | "xlsb", budget: Budget): Promise<PlainBook> {
  const isXls = format === "xls";
  const { records, hasMacros } = await checkedContent(bytes, isXls, budget);
  const parts = isXls ? [] : zipEntries(bytes);
  const unpacked = parts.reduce((sum, { size }) => sum + size, records.length);
  const source = await readWithSheetJs(records, Math.min(unpacked, MOST_UNPACKING * bytes.length), budget);
  const book = fromSheetJs(source);
  if (!isXls && (source.Styles?.Fonts?.length ?? 0) > 1) book.leftOut.add(LOOKS);
  await budget.pause();
  if (hasMacros) book.leftOut.add("macros");
  const facts = isXls ? surveyRecords(records, book) : { names: [], linkedSheets: new Set<string>() };
  for (const kind of kindsOfParts(parts.map(({ name }) => name))) book.leftOut.add(kind);
  for (const item of [...book.names, ...book.sheets.flatMap((sheet) => sheet.cells)]) {
    if (!item.formula) continue;
    budget.checkTime();
    mend(item, facts);
    if (isXls) item.formula = mapReferences(item.formula, widened);
  }
  if (isXls) for (const name of book.names) name.formula = mapReferences(name.formula, rewrapped);
  return book;
}
