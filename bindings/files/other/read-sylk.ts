// Reads SYLK: a record to a line, with fields that each begin with a letter and formulas in R1C1.

import { COLUMN_COUNT } from "../../address.js";
import type { CellValue } from "../../values.js";
import type { Budget } from "../budget.js";
import { cutShort, tooMuch } from "../faults.js";
import { LOOKS, type PlainBook, type PlainCell, plainBook, plainSheet } from "./plain-book.js";
import { type Converted, fromR1C1 } from "./references.js";
import { errorIn } from "./spellings.js";
import { fromSylkText } from "./sylk-text.js";

const LONGEST_LINE = 1 << 20;

type Fields = Map<string, string>;

/** A semicolon inside a field is doubled. */
function fieldsOf(line: string): [type: string, fields: Fields] {
  const [type = "", ...rest] = line.match(/(?:[^;]|;;)+/g) ?? [];
  return [type, new Map(rest.map((field) => [field[0], fromSylkText(field.slice(1).replaceAll(";;", ";"))]))];
}

function valueIn(text: string | undefined): CellValue {
  if (!text) return null;
  if (text.startsWith('"')) return text.slice(1).replace(/"\s*$/, "");
  const word = text.trim();
  if (/^(TRUE|FALSE)$/i.test(word)) return word.length === 4;
  return Number.isFinite(Number(word)) ? Number(word) : (errorIn(word) ?? text);
}

class SylkReader {
  readonly book = plainBook();
  readonly #sheet = plainSheet("Sheet1");
  readonly #cells = new Map<string, PlainCell>();
  /** As the file has them, by their cells' places, for the cells that share them. */
  readonly #sources = new Map<string, string>();
  readonly #formats: string[] = [];
  /** By a field such as "R7" or "C2". */
  readonly #lineFormats = new Map<string, string | undefined>();
  #row = 0;
  #column = 0;
  #isA1 = false;

  constructor(private readonly budget: Budget) {}

  read(type: string, fields: Fields): void {
    if (type === "C" || type === "F") {
      this.#row = Number(fields.get("Y") ?? this.#row + 1) - 1;
      this.#column = Number(fields.get("X") ?? this.#column + 1) - 1;
    }
    if (type === "C") this.#readCell(fields);
    else if (type === "F") this.#readFormat(fields);
    else if (type === "O") this.#readOptions(fields);
    else if (type === "P" && fields.has("P")) this.#formats.push(fields.get("P") as string);
    else if (type === "NN" && fields.has("N"))
      this.book.names.push({ name: fields.get("N") as string, ...this.#formula(fields.get("E") ?? "", 0, 0) });
  }

  finish(): PlainBook {
    const sheet = this.#sheet;
    sheet.cells = [...this.#cells.values()];
    for (const cell of sheet.cells)
      cell.format ??= this.#lineFormats.get(`R${cell.row + 1}`) ?? this.#lineFormats.get(`C${cell.column + 1}`);
    sheet.columns.sort((a, b) => a.first - b.first);
    this.book.sheets.push(sheet);
    return this.book;
  }

  /** LibreOffice writes A1 references. */
  expectA1(): void {
    this.#isA1 = true;
  }

  #formula(source: string, row: number, column: number): Converted {
    if (!this.#isA1) return fromR1C1(source, [row, column]);
    return { formula: source.replace(/"[^"]*"|;/g, (text) => (text === ";" ? "," : text)) };
  }

  #cell(): PlainCell {
    const key = `${this.#row} ${this.#column}`;
    if (!this.#cells.has(key)) this.#cells.set(key, { row: this.#row, column: this.#column, value: null });
    return this.#cells.get(key) as PlainCell;
  }

  #readCell(fields: Fields): void {
    const cell = this.#cell();
    const { row, column } = cell;
    const [otherRow, otherColumn] = [Number(fields.get("R") ?? row + 1) - 1, Number(fields.get("C") ?? column + 1) - 1];
    if (fields.has("K")) cell.value = valueIn(fields.get("K"));
    if (fields.has("A")) this.book.leftOut.add("comments");
    const shared = fields.has("S") ? this.#sources.get(`${otherRow} ${otherColumn}`) : undefined;
    const source = fields.get("E") ?? fields.get("M") ?? shared;
    if (source) {
      this.budget.add("characters in its cells", source.length);
      this.#sources.set(`${row} ${column}`, source);
      Object.assign(cell, this.#formula(source, row, column));
    } else if (fields.has("S")) cell.fault = `it copies R${otherRow + 1}C${otherColumn + 1}, which has none`;
    if (fields.has("M")) cell.array = [row, column, Math.max(otherRow, row), Math.max(otherColumn, column)];
  }

  #readFormat(fields: Fields): void {
    const format = this.#formats[Number(fields.get("P"))];
    const line = ["R", "C"].find((letter) => fields.has(letter));
    if (fields.has("S") && !fields.has("D")) this.book.leftOut.add(LOOKS);
    if (fields.has("W")) {
      const [first, last, characters] = (fields.get("W") as string).trim().split(/\s+/).map(Number);
      const width = characters > 0 ? characters + 0.7109375 : undefined;
      if (first >= 1 && last >= first && first <= COLUMN_COUNT)
        this.#sheet.columns.push({ first: first - 1, last: Math.min(last, COLUMN_COUNT) - 1, width, isHidden: !width });
    } else if (line) {
      if (format) this.#lineFormats.set(line + fields.get(line), format);
      if (line === "R" && fields.get("M") === "0") this.#sheet.hiddenRows.push(Number(fields.get("R")) - 1);
    } else if (format && !fields.has("D")) this.#cell().format = format;
  }

  #readOptions(fields: Fields): void {
    this.book.date1904 = Number(fields.get("V") ?? 0) > 0;
    const [maxIterations, maxChange] = fields.get("A")?.split(" ").map(Number) ?? [];
    if (maxIterations) this.book.iteration = { maxIterations, maxChange: maxChange ?? 0.001 };
  }
}

export function readSylk(text: string, budget: Budget): PlainBook {
  const reader = new SylkReader(budget);
  if (/^\s*ID;PSCALC3|^\s*ID;PCALCOOO/.test(text)) reader.expectA1();
  for (const [line] of text.matchAll(/[^\r\n]+/g)) {
    budget.checkTime();
    budget.add("SYLK records", 1);
    if (line.length > LONGEST_LINE) throw tooMuch(`a line has more than ${LONGEST_LINE} characters`);
    const [type, fields] = fieldsOf(line.trimStart());
    if (type.trim() === "E") return reader.finish();
    reader.read(type, fields);
  }
  throw cutShort();
}
