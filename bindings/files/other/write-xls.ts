// Writes the values of an Excel 97-2003 workbook ([MS-XLS]). SheetJS only packs the records into a compound file:
// its own writer takes 16 KB for each cell, and cannot be stopped.

import { cellName } from "../../address.js";
import { LimitError } from "../../errors.js";
import { MAX_TEXT_LENGTH } from "../../text.js";
import { CellError } from "../../values.js";
import type { Budget, Steps } from "../budget.js";
import { joined } from "../bytes.js";
import { builtInNumberOf } from "../number-formats.js";
import type { FormatWriter } from "./export.js";
import { sheetJsValue } from "./from-sheetjs.js";
import type { PlainBook, PlainCell, PlainSheet } from "./plain-book.js";
import { RecordWriter } from "./record-writer.js";
import { XLS, XLS_COLUMNS, XLS_ROWS } from "./xls-format.js";

const [LONGEST_SHEET_NAME, LONGEST_FORMAT_CODE] = [31, 255];
const [FIRST_CUSTOM_FORMAT, MOST_CUSTOM_FORMATS] = [164, 218];
/** Those before it are styles. */
const FIRST_CELL_FORMAT = 15;
const [MERGES_AT_ONCE, CELLS_AT_ONCE] = [1026, 1024];
const [WORKBOOK_KIND, WORKSHEET_KIND] = [5, 0x10];
const HIDDEN = { visible: 0, hidden: 1, veryHidden: 2 } as const;

function fit({ sheets, leftOut }: PlainBook): void {
  for (const sheet of sheets) {
    if (sheet.name.length > LONGEST_SHEET_NAME) {
      const advice = `An xls sheet's has at most ${LONGEST_SHEET_NAME} characters.`;
      throw new LimitError("FORMAT_LIMIT", `The name of the sheet "${sheet.name}" is too long. ${advice}`);
    }
    const outside = sheet.cells.find(({ row, column }) => row >= XLS_ROWS || column >= XLS_COLUMNS);
    if (outside) {
      const place = `The sheet "${sheet.name}" uses ${cellName(outside.row, outside.column)}`;
      throw new LimitError("FORMAT_LIMIT", `${place}, but an xls sheet ends at IV65536. Save it as xlsx or ods.`);
    }
    const long = sheet.cells.find(({ value }) => typeof value === "string" && value.length > MAX_TEXT_LENGTH);
    if (long) {
      const place = `The text in ${cellName(long.row, long.column)} of "${sheet.name}"`;
      throw new LimitError(
        "FORMAT_LIMIT",
        `${place} has more than ${MAX_TEXT_LENGTH} characters. Save it as xlsx or ods.`,
      );
    }
    const merges = sheet.merges.filter(([, , bottom, right]) => bottom < XLS_ROWS && right < XLS_COLUMNS);
    if (merges.length < sheet.merges.length) leftOut.add("merged cells that reach past IV65536");
    sheet.merges = merges;
    sheet.hiddenRows = sheet.hiddenRows.filter((row) => row < XLS_ROWS);
  }
}

/** The version, the kind of what follows, and the build and year of an Excel that wrote it. */
const opening = (kind: number): RecordWriter =>
  new RecordWriter().add(XLS.begin, "222244", 0x600, kind, 0xdbb, 1996, 0, 6);

class XlsWriter {
  /** Each with its index. */
  readonly #texts = new Map<string, number>();
  #textCells = 0;
  /** The index of each one's cell format. */
  readonly #formats = new Map([["General", FIRST_CELL_FORMAT]]);
  /** By cell format, from the first on. */
  readonly #formatNumbers = [0];
  readonly #customFormats: string[] = [];
  readonly #activeSheet: number;

  constructor(private readonly book: PlainBook) {
    this.#activeSheet = Math.max(
      book.sheets.findIndex(({ visibility }) => visibility === "visible"),
      0,
    );
  }

  *records(): Steps<Uint8Array> {
    const sheets: Uint8Array[] = [];
    for (const [index, sheet] of this.book.sheets.entries()) sheets.push(yield* this.#sheet(sheet, index));
    const texts = new RecordWriter().add(XLS.texts, "44", this.#textCells, this.#texts.size);
    for (const text of this.#texts.keys()) yield void texts.text("2", text);
    const [before, after] = [this.#settings(), texts.add(XLS.end).bytes];
    const start = before.length + this.#sheetList(sheets, 0).length + after.length;
    return joined([before, this.#sheetList(sheets, start), after, ...sheets]);
  }

  #settings(): Uint8Array {
    const out = opening(WORKBOOK_KIND).add(XLS.codePage, "2", 1200);
    // Its place and size, scroll bars and tabs, the active and the first tab, how many are selected, and their width.
    out.add(XLS.bookWindow, "222222222", 0, 0, 24_000, 12_000, 0x38, this.#activeSheet, 0, 1, 600);
    out.add(XLS.date1904, "2", Number(this.book.date1904));
    // 11 points, the automatic colour and normal weight. Excel takes the first four for granted.
    for (let i = 0; i < 4; i++) out.add(XLS.font, "222224", 220, 0, 0x7fff, 400, 0, 0).text("1", "Calibri");
    for (const [index, code] of this.#customFormats.entries())
      out.add(XLS.numberFormat, "2", FIRST_CUSTOM_FORMAT + index).text("2", code);
    // The font, the number format, locking and the parent, alignment, what differs from the parent, and no borders or fill.
    const addFormat = (number: number, parent: number, differs: number): unknown =>
      out.add(XLS.cellFormat, "222211442", 0, number, parent, 0x20, 0, differs, 0, 0, 0x20c0);
    for (let i = 0; i < FIRST_CELL_FORMAT; i++) addFormat(0, 0xfff5, i ? 0xf4 : 0);
    for (const number of this.#formatNumbers) addFormat(number, 1, number ? 4 : 0);
    // The first of them is the built-in style Normal.
    return out.add(XLS.style, "211", 0x8000, 0, 0xff).bytes;
  }

  /** `start` is where the first sheet's records will lie. */
  #sheetList(records: Uint8Array[], start: number): Uint8Array {
    const out = new RecordWriter();
    let at = start;
    for (const [index, { name, visibility }] of this.book.sheets.entries()) {
      out.add(XLS.sheet, "42", at, HIDDEN[visibility]).text("1", name);
      at += records[index].length;
    }
    return out.bytes;
  }

  *#sheet({ cells, columns, hiddenRows, merges }: PlainSheet, index: number): Steps<Uint8Array> {
    const out = opening(WORKSHEET_KIND);
    for (const { first, last, width = 9, isHidden } of columns.filter(({ first }) => first < XLS_COLUMNS)) {
      const [end, size] = [Math.min(last, XLS_COLUMNS - 1), Math.min(Math.round(256 * width), 0xffff)];
      out.add(XLS.columns, "222222", first, end, size, FIRST_CELL_FORMAT, isHidden ? 1 : 0, 0);
    }
    const count = (axis: "row" | "column"): number => cells.reduce((most, cell) => Math.max(most, cell[axis] + 1), 0);
    out.add(XLS.dimensions, "44222", 0, count("row"), 0, count("column"), 0);
    // No span of cells, a height of 15 points, and hidden.
    for (const row of hiddenRows) out.add(XLS.row, "242422", row, 0, 300, 0, 0x120, FIRST_CELL_FORMAT);
    for (const [done, cell] of cells.entries()) {
      this.#addCell(out, cell);
      if (done % CELLS_AT_ONCE === 0) yield;
    }
    // With gridlines, headings and zeros. The active sheet is selected too.
    out.add(XLS.sheetWindow, "24444", index === this.#activeSheet ? 0x6b6 : 0xb6, 0, 64, 0, 0);
    for (const [done, [top, left, bottom, right]] of merges.entries()) {
      if (done % MERGES_AT_ONCE === 0) out.add(XLS.merges, "2", Math.min(merges.length - done, MERGES_AT_ONCE));
      out.put("2222", top, bottom, left, right);
    }
    return out.add(XLS.end).bytes;
  }

  #addCell(out: RecordWriter, { row, column, value, format = "General" }: PlainCell): void {
    const add = (type: number): RecordWriter => out.add(type, "222", row, column, this.#formatIndex(format));
    if (value === null) add(XLS.blank);
    else if (typeof value === "number") add(XLS.number).put("8", value);
    else if (typeof value === "boolean") add(XLS.logicalOrError).put("11", Number(value), 0);
    else if (value instanceof CellError) {
      const { v: number, w: code } = sheetJsValue(value);
      if (code !== value.code) this.book.leftOut.add("newer errors, which have become #VALUE!");
      add(XLS.logicalOrError).put("11", number as number, 1);
    } else {
      const index = this.#texts.get(value) ?? this.#texts.size;
      this.#texts.set(value, index);
      this.#textCells++;
      add(XLS.sharedText).put("4", index);
    }
  }

  #formatIndex(code: string): number {
    const known = this.#formats.get(code);
    if (known !== undefined) return known;
    let number = builtInNumberOf(code);
    if (number === undefined && code.length <= LONGEST_FORMAT_CODE && this.#customFormats.length < MOST_CUSTOM_FORMATS)
      number = FIRST_CUSTOM_FORMAT + this.#customFormats.push(code) - 1;
    if (number === undefined) this.book.leftOut.add("number formats that are too long or too many");
    const index = FIRST_CELL_FORMAT + (number === undefined ? 0 : this.#formatNumbers.push(number) - 1);
    this.#formats.set(code, index);
    return index;
  }
}

async function write(book: PlainBook, budget: Budget): Promise<Uint8Array> {
  const records = await budget.take(new XlsWriter(book).records());
  const { CFB } = await import("@e965/xlsx");
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, "/Workbook", records);
  return new Uint8Array(CFB.write(file, { type: "array" }));
}

export const xlsWriter: FormatWriter = { fit, translation: () => () => undefined, write };
