// Opens delimited text as a workbook of one sheet, with each field where Excel would put it.

import { COLUMN_COUNT, ROW_COUNT } from "../../address.js";
import { isFormulaText } from "../../core/cell-stream.js";
import { FileError } from "../../errors.js";
import type { OpenOptions } from "../../options/options.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { GENERAL } from "../../styles/style-table.js";
import type { CellValue } from "../../values.js";
import type { Budget } from "../budget.js";
import { Converter } from "./converter.js";
import { type CsvSettings, checkCsvOptions, cite } from "./options.js";
import { RowReader } from "./row-reader.js";
import type { Row } from "./splitter.js";

const CHUNK_BYTES = 1 << 18;
const ROWS_AT_ONCE = 2048;

function tooLarge(line: number, what: string): FileError {
  return new FileError("FILE_TOO_LARGE", `Line ${line} does not fit: a sheet has ${what}. Split the file.`);
}

/** Without the empty fields and rows at the ends, which take no room on a sheet. */
async function allRows(bytes: Uint8Array, reader: RowReader, budget: Budget): Promise<Row[]> {
  budget.check("bytes of CSV", bytes.length);
  const rows: Row[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    await budget.pause();
    for (const row of reader.read(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length)) {
      const { fields, line } = row;
      const written = fields.length;
      while (fields[fields.length - 1] === "") fields.pop();
      budget.add("CSV fields", fields.length || 1);
      budget.add("spanned or skipped columns", written - fields.length);
      if (fields.length > COLUMN_COUNT) throw tooLarge(line, "16,384 columns");
      if (rows.length < ROW_COUNT) rows.push(row);
      else if (fields.length > 0) throw tooLarge(line, "1,048,576 rows");
    }
  }
  while (rows.at(-1)?.fields.length === 0) rows.pop();
  return rows;
}

/** Cells below each other that have the same number format. */
interface Stretch {
  format: string;
  top: number;
  bottom: number;
  column: number;
}

class SheetFiller {
  readonly #state: BookState;
  readonly #sheet: SheetState;
  readonly #converter: Converter;
  readonly #lastStretches: Stretch[] = [];
  #hasWarned = false;

  constructor(state: BookState, converter: Converter) {
    this.#state = state;
    this.#sheet = state.addSheet("Sheet1");
    this.#converter = converter;
  }

  fill(rows: readonly Row[], top: number): void {
    const { core, stream, styles } = this.#state;
    const { pointer } = this.#sheet;
    const converter = this.#converter;
    const stretches: Stretch[] = [];
    // Text that starts with "=" is written apart, or it would become a formula.
    const literals: [row: number, column: number, text: string][] = [];
    this.#lastStretches.length = 0;
    const values = rows.map(({ fields, line }, index) =>
      fields.map((field, column): CellValue => {
        const row = top + index;
        const value = converter.convert(field, column, line);
        if (converter.format !== GENERAL) this.#noteFormat(stretches, row, column);
        if (!isFormulaText(value) || (converter.isFormula && this.#isSound(value, row, column, line))) return value;
        literals.push([row, column, value]);
        return null;
      }),
    );
    const width = Math.max(1, ...values.map((row) => row.length));
    core.exports.beginWriting(pointer, top, 0, top + rows.length - 1, width - 1);
    stream.writeRows(pointer, top, 0, values);
    for (const [row, column, text] of literals) stream.writeRows(pointer, row, column, [[text]], false);
    for (const { format, top, bottom, column } of stretches) {
      const pair = core.passBytes(Uint16Array.of(0, styles.derive(0, { numberFormat: format })));
      core.exports.replaceStyles(pointer, top, column, bottom, column, pair, 1);
    }
  }

  #noteFormat(stretches: Stretch[], row: number, column: number): void {
    const { format } = this.#converter;
    const last = this.#lastStretches[column];
    if (last?.format === format && last.bottom === row - 1) last.bottom = row;
    else {
      this.#lastStretches[column] = { format, top: row, bottom: row, column };
      stretches.push(this.#lastStretches[column]);
    }
  }

  #isSound(formula: string, row: number, column: number, line: number): boolean {
    const { core } = this.#state;
    if (core.exports.isFormula(this.#sheet.pointer, row, column, core.passText(formula.slice(1)))) return true;
    const fix = "Formulas are read in the notation of the option `locale`.";
    if (!this.#hasWarned)
      this.#state.warn(
        "CSV_MIXED",
        `${cite(line, formula)} is no sound formula, so it is text, as are any like it. ${fix}`,
      );
    this.#hasWarned = true;
    return false;
  }
}

export async function readCsv(
  bytes: Uint8Array,
  state: BookState,
  { csv = {}, locale }: OpenOptions,
  budget: Budget,
): Promise<void> {
  const warn = (code: string, message: string): void => state.warn(code, message);
  checkCsvOptions(csv, "opening");
  const settings: CsvSettings = { ...csv, locale: locale == null ? undefined : state.locale, warn };
  const reader = new RowReader(bytes, settings);
  const rows = await allRows(bytes, reader, budget);
  const filler = new SheetFiller(state, new Converter(rows, reader.delimiter, settings, state));
  for (let top = 0; top < rows.length; top += ROWS_AT_ONCE) {
    filler.fill(rows.slice(top, top + ROWS_AT_ONCE), top);
    await budget.pause();
  }
}
