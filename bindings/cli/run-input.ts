// A CSV file of scenarios, a block of rows at a time.
import { stat } from "node:fs/promises";
import { headerIndex } from "../editing/header-row.js";
import { survey } from "../files/csv/conventions.js";
import { Converter } from "../files/csv/converter.js";
import { NO_DELIMITER } from "../files/csv/delimiter.js";
import { FieldReader } from "../files/csv/field-reader.js";
import type { CsvSettings } from "../files/csv/options.js";
import { RowReader } from "../files/csv/row-reader.js";
import type { Row } from "../files/csv/splitter.js";
import { formatOf } from "../files/format.js";
import { FileError } from "../index.js";
import type { BookState } from "../state/book-state.js";
import { counted } from "../text.js";
import { nameOf, STANDARD } from "./command.js";
import { piecesOf } from "./input.js";

/** How much of the file's start tells its encoding, decimal signs and date orders. */
const SAMPLE_BYTES = 1 << 18;

export interface Block {
  rows: Row[];
  /** How many of the file's bytes have been read by its end. */
  end: number;
}

export interface Scenarios {
  header: string[];
  delimiter: string;
  decimal: string;
  converter: Converter;
  /** In bytes, unless it is a pipe. */
  size: number | undefined;
  /** Each row is as wide as the header. Empty ones are left out. */
  blocks: AsyncIterable<Block>;
}

/** The first is the sample, and the last is empty. */
async function* sampleAndPieces(file: string, signal: AbortSignal): AsyncGenerator<Buffer, void> {
  let sample: Buffer | undefined = Buffer.alloc(0);
  for await (const piece of piecesOf(file, signal)) {
    if (sample) sample = Buffer.concat([sample, piece]);
    if (sample && sample.length < SAMPLE_BYTES) continue;
    yield sample ?? piece;
    sample = undefined;
  }
  if (sample) yield sample;
  yield Buffer.alloc(0);
}

function usedWidth(fields: string[]): number {
  let width = fields.length;
  while (fields[width - 1] === "") width--;
  return width;
}

export async function readScenarios(
  file: string,
  settings: CsvSettings,
  book: BookState,
  signal: AbortSignal,
): Promise<Scenarios> {
  const refuse = (fault: string): FileError => new FileError("BAD_VALUE", `${nameOf(file)}: ${fault}`);
  const pieces = sampleAndPieces(file, signal);
  const start = (await pieces.next()).value as Buffer;
  if (start.length > 0 && (await formatOf(start).catch(() => undefined)) !== "text")
    throw refuse('--inputs takes CSV or TSV. "abacist calc FILE --out rows.csv" converts a workbook.');
  const reader = new RowReader(start, settings);
  const isWhole = start.length < SAMPLE_BYTES;
  const sample = reader.read(start, isWhole);
  const top = headerIndex(sample, ({ fields }) => fields);
  const names = sample[top]?.fields ?? [];
  if (usedWidth(names) === 0) throw refuse("It has no header. Its first row must name the input cells.");
  const widest = sample.reduce((most, { fields }) => Math.max(most, usedWidth(fields)), 0);
  const header = names.slice(0, widest);

  const tidy = (rows: Row[]): Row[] =>
    rows.filter(({ fields, line }) => {
      const width = usedWidth(fields);
      if (width > header.length) {
        const fault = `Line ${line} has ${width} fields, and the header has ${counted(header.length, "name")}.`;
        throw refuse(`${fault} A field that holds ${JSON.stringify(reader.delimiter)} needs quotes.`);
      }
      while (fields.length < header.length) fields.push("");
      if (fields.length > header.length) fields.length = header.length;
      return width > 0;
    });

  async function* blocks(): AsyncGenerator<Block> {
    let end = start.length;
    yield { rows: tidy(sample.splice(top + 1)), end };
    if (isWhole) return;
    for await (const piece of pieces) {
      end += piece.length;
      yield { rows: tidy(reader.read(piece, piece.length === 0)), end };
    }
  }

  const { delimiter } = reader;
  const conventionsOf = survey(sample, delimiter, new FieldReader(book.locale, book.date1904), settings);
  // The results are new columns, so they follow the others.
  const { decimal } = conventionsOf(Infinity);
  return {
    header,
    delimiter: delimiter === NO_DELIMITER ? (decimal === "," ? ";" : ",") : delimiter,
    decimal,
    converter: new Converter(sample, delimiter, settings, book),
    size: file === STANDARD ? undefined : (await stat(file)).size || undefined,
    blocks: blocks(),
  };
}
