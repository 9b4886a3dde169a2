// SheetJS builds whatever a record asks for, and in a browser cannot be stopped. So the records are counted first.
import { COLUMN_COUNT, ROW_COUNT } from "../../address.js";
import type { Budget } from "../budget.js";
import { zipOf } from "../editable/zip-writer.js";
import { damaged } from "../faults.js";
import { findWorkbookPart, isBareXls } from "../format.js";
import { inflate } from "../inflate.js";
import { Package } from "../package.js";
import { keyOf } from "../parts.js";
import { type ZipEntry, zipEntries } from "../zip.js";
import { viewOf } from "./compound-file.js";
import { XLS } from "./xls-format.js";

/** Record types, from [MS-XLS] and [MS-XLSB]. */
const XLS_CELLS = new Set([2, 3, 4, 5, 6, 0xd6, 0xfd, 0x201, 0x203, 0x204, 0x205, 0x206, 0x27e, 0x406]);
const XLSB = { row: 0, lastCell: 11, lastShortCell: 18, richCell: 62, columns: 60, sheet: 156, link: 494 };

/** By the type of an xlsb record, where its texts begin and how many follow each other. Each has its length first. */
const XLSB_TEXTS: Record<number, [offset: number, count: number]> = {
  6: [8, 1],
  8: [8, 1],
  17: [4, 1],
  19: [1, 1],
  39: [9, 1],
  43: [21, 1],
  44: [2, 1],
  62: [9, 1],
  147: [19, 1],
  153: [8, 1],
  156: [8, 2],
  335: [8, 1],
  494: [16, 4],
  632: [0, 1],
  637: [1, 1],
};
const OTHER_RECORD_PARTS = /(styles|strings|metadata|comments\d*)\.bin$/i;
/** In place of the length of a relationship's id, which comes first among several texts. */
const NO_TEXT = 0xffffffff;

/** SheetJS reads as many characters as a text claims, far past the end of the file. */
function checkTexts(record: Uint8Array, [offset, count]: [number, number], part: string): void {
  for (let i = 0, at = offset; i < count && at + 4 <= record.length; i++) {
    const length = viewOf(record).getUint32(at, true);
    at += 4 + (length === NO_TEXT && i === 0 && count > 1 ? 0 : 2 * length);
    if (at > record.length) throw damaged(`${part} has a text that is longer than its record`);
  }
}

const span = (first: number, last: number): number => Math.max(last - first + 1, 0);

export function checkXlsRecords(records: Uint8Array, budget: Budget): void {
  // SheetJS tells the format by itself, and has readers for many more.
  if (!isBareXls(records)) throw damaged("its records do not begin as a workbook's do");
  const view = viewOf(records);
  const u16 = (at: number): number => (at + 2 <= records.length ? view.getUint16(at, true) : 0);
  const area = (at: number): number => span(u16(at), u16(at + 2)) * span(u16(at + 4), u16(at + 6));
  let row = -1;
  for (let at = 4; at <= records.length; at += 4 + u16(at - 2)) {
    const type = u16(at - 4);
    if (type === XLS.sheet) budget.add("sheets", 1);
    else if (type === XLS.columns) budget.add("spanned or skipped columns", 16 * span(u16(at), u16(at + 2)));
    else if (type === XLS.link || type === XLS.tip)
      budget.add("cells with hyperlinks", area(type === XLS.tip ? at + 2 : at));
    else if (XLS_CELLS.has(type) || type === XLS.numbers || type === XLS.blanks) {
      budget.add("cells", XLS_CELLS.has(type) ? 1 : u16(at - 2) / (type === XLS.numbers ? 6 : 2));
      if (u16(at) !== row) budget.add("spanned or skipped columns", u16(at + 2));
      row = u16(at);
    }
  }
}

/** A record's type and length take seven bits from each of their bytes. */
function checkXlsbRecords(records: Uint8Array, part: string, budget: Budget): void {
  const view = viewOf(records);
  let at = 0;
  const packedNumber = (mostBytes: number): number => {
    let number = 0;
    for (let i = 0; i < mostBytes; i++) {
      number += (records[at] & 127) << (7 * i);
      if (!(records[at++] & 128)) break;
    }
    return number;
  };
  const index = (offset: number, count: number): number => {
    const number = at + offset + 4 <= records.length ? view.getUint32(at + offset, true) : 0;
    if (number > count) throw damaged(`${part} has a cell that is not between A1 and XFD1048576`);
    return number;
  };
  const lines = (offset: number, count: number): number => span(index(offset, count), index(offset + 4, count));
  for (let width = 0; at < records.length; ) {
    const [type, length] = [packedNumber(2), packedNumber(4)];
    if (type in XLSB_TEXTS) checkTexts(records.subarray(at, at + length), XLSB_TEXTS[type], part);
    if (type === XLSB.row) {
      index(0, ROW_COUNT);
      width = 0;
    } else if (type <= XLSB.lastCell || type === XLSB.richCell) {
      const column = index(0, COLUMN_COUNT);
      budget.add("cells", 1);
      if (column > width) budget.add("spanned or skipped columns", column - width);
      width = Math.max(width, column + 1);
    } else if (type <= XLSB.lastShortCell) budget.add("cells", 1);
    else if (type === XLSB.sheet) budget.add("sheets", 1);
    else if (type === XLSB.columns) budget.add("spanned or skipped columns", 16 * lines(0, COLUMN_COUNT));
    else if (type === XLSB.link) budget.add("cells with hyperlinks", lines(0, ROW_COUNT) * lines(8, COLUMN_COUNT));
    at += length;
  }
}

async function unpacked(entry: ZipEntry, budget: Budget): Promise<Uint8Array> {
  budget.add("bytes in a format other than xlsx or CSV", entry.size);
  const bytes = new Uint8Array(entry.size);
  let at = 0;
  for await (const piece of inflate(entry)) {
    bytes.set(piece, at);
    at += piece.length;
    await budget.pause();
  }
  return bytes;
}

/** The package with only the workbook's own parts, all of the sizes that their headers now say. */
export async function checkedXlsb(bytes: Uint8Array, budget: Budget): Promise<Uint8Array> {
  const file = new Package(bytes, budget);
  const workbookPart = await findWorkbookPart(file);
  const sheets = file.partsOfType(await file.relationships(workbookPart), "worksheet");
  const withRecords = new Set([workbookPart, ...sheets].map(keyOf));
  if (withRecords.size <= sheets.length) throw damaged("two of its sheets are the same part");
  if (sheets.some((part) => !/\.bin$/i.test(part))) throw damaged("one of its sheets is not binary");
  const folder = keyOf(workbookPart).replace(/[^/]+$/, "");
  const isOwn = (key: string): boolean =>
    key.startsWith(folder) || /^(\[content_types\]\.xml$|_rels\/|docprops\/)/.test(key);
  const entries = zipEntries(bytes).filter(({ name }) => isOwn(keyOf(name)));
  for (const entry of entries) {
    const content = await unpacked(entry, budget);
    if (withRecords.has(keyOf(entry.name)) || OTHER_RECORD_PARTS.test(entry.name))
      checkXlsbRecords(content, entry.name, budget);
  }
  return zipOf(entries.map((entry) => [entry.name, { ...entry, pieces: [entry.packed] }]));
}
