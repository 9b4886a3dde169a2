// The option --out, and the flags that go with it.
import { stat } from "node:fs/promises";
import { extname } from "node:path";
import type { CsvSaveOptions } from "../files/csv/options.js";
import { replaceFile } from "../files/saving/replace-file.js";
import { EXTENSIONS, formatOfExtension, type SaveOptions, WHOLE_FORMATS } from "../files/saving/save.js";
import { FileError, type Workbook } from "../index.js";
import { forOption, STANDARD, UsageError } from "./command.js";
import { checkCsvFlags, delimiterNamed } from "./input.js";
import { withProgress } from "./progress.js";
import { tell } from "./terminal.js";

export const CSV_OUTPUT_FLAGS = {
  out: { type: "string" },
  "out-delimiter": { type: "string" },
  "out-decimal": { type: "string" },
  bom: { type: "boolean" },
} as const;

export const OUTPUT_FLAGS = {
  ...CSV_OUTPUT_FLAGS,
  format: { type: "string" },
  font: { type: "string", multiple: true },
} as const;

interface OutputFlags {
  out?: string;
  format?: string;
  "out-delimiter"?: string;
  "out-decimal"?: string;
  bom?: boolean;
  font?: string[];
  sheet?: string;
}

const FORMATS = [...EXTENSIONS.keys()].join(", ");
const TEXT_FORMATS = ["csv", "tsv"];
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** After this many milliseconds of opening and calculating, saving will take a moment too. */
const LONG_RUN = 1000;

export const OUTPUT_HELP = `Saving:
  --out FILE           Saves the workbook, in the format of the extension. FILE may be the one
                       that was opened, or - for standard output.
  --format NAME        The format, whatever the extension: ${FORMATS}.
  --out-delimiter SIGN, --out-decimal SIGN
                       For CSV and TSV. By default, a comma or a tab, and a point.
  --bom                Marks CSV or TSV as UTF-8, which Excel needs for letters such as é.
  --font FILE          A TrueType or OpenType font for a PDF. Given again, the next ones are the
                       bold, the italic and the bold italic.`;

interface Output {
  file: string;
  options: SaveOptions;
}

function formatOf(file: string, name: string | undefined): NonNullable<SaveOptions["format"]> {
  if (name === undefined && file === STANDARD) throw new UsageError(`--out - needs --format, with one of ${FORMATS}.`);
  if (name === undefined) return forOption(`--out ${file}`, () => formatOfExtension(extname(file)));
  const format = EXTENSIONS.get(name.toLowerCase());
  if (!format) throw new UsageError(`--format takes one of ${FORMATS}, and not "${name}".`);
  return format;
}

/** Finds bad usage before any work is done. */
export function outputOf(flags: OutputFlags): Output | undefined {
  const { out: file, bom } = flags;
  const given = Object.keys(flags).filter((name) => Object.hasOwn(OUTPUT_FLAGS, name));
  if (file === undefined && given.length > 0)
    throw new UsageError(`--${given[0]} needs --out FILE, or --out - for standard output.`);
  if (file === undefined) return undefined;
  if (file === "") throw new UsageError("--out needs a file's name.");
  const format = formatOf(file, flags.format);
  // --sheet is also where addresses are found.
  const sheet = WHOLE_FORMATS.includes(format) ? undefined : flags.sheet;
  if (flags.font && format !== "pdf") throw new UsageError(`--font is for PDF, and not for ${format}.`);
  if (flags.font && flags.font.length > 4) throw new UsageError("--font can be given four times at most.");
  if (!TEXT_FORMATS.includes(format)) {
    const misplaced = given.find((name) => !["out", "format", "font"].includes(name));
    if (misplaced) throw new UsageError(`--${misplaced} is for CSV and TSV, and not for ${format}.`);
    if (file === STANDARD && process.stdout.isTTY)
      throw new UsageError(`A terminal cannot show ${format}. Redirect the output, or give --out a file.`);
    const [regular, bold, italic, boldItalic] = flags.font ?? [];
    return { file, options: { format, sheet, font: flags.font && { regular, bold, italic, boldItalic } } };
  }
  const csv = { delimiter: delimiterNamed(flags["out-delimiter"]), decimal: flags["out-decimal"], bom };
  checkCsvFlags(csv, "saving", "--out-");
  return { file, options: { format, sheet, csv: csv as CsvSaveOptions } };
}

async function areOneFile(...paths: string[]): Promise<boolean> {
  if (paths.includes(STANDARD)) return false;
  const [one, other] = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return Boolean(one && other && one.dev === other.dev && one.ino === other.ino);
}

function hasFormulas(book: Workbook): boolean {
  for (const sheet of book.sheets) for (const { formula } of sheet.cells()) if (formula) return true;
  return false;
}

/** A file that was read by a guess could not be read again in the other way, so it is kept. */
function checkReplacing(book: Workbook, { file, options }: Output): void {
  const guess = book.warnings.find(({ code }) => code === "CSV_AMBIGUOUS" || code === "CSV_ENCODING");
  if (guess)
    throw new FileError("FILE_UNWRITABLE", `${file} is not replaced while its meaning is in doubt. ${guess.message}`);
  if (TEXT_FORMATS.includes(options.format ?? "") && hasFormulas(book))
    tell(`${file}: warning: Its formulas are replaced by their results. Only a format such as xlsx keeps them.`);
}

/** Holds Ctrl-C back until the temporary file is renamed or removed. A second one is obeyed at once. */
export async function uninterrupted(work: () => Promise<void>, hurry?: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
    hurry?.();
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, hold);
  try {
    await work();
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, hold);
    if (received) process.kill(process.pid, received);
  }
}

export async function writeOutput(book: Workbook, source: string, output: Output): Promise<void> {
  const { file, options } = output;
  if (await areOneFile(source, file)) checkReplacing(book, output);
  const label = file === STANDARD ? "Saving" : `Saving ${file}`;
  const bytes = await withProgress(label, () => book.save(options), performance.now() > LONG_RUN);
  if (file === STANDARD) process.stdout.write(bytes);
  else await uninterrupted(() => replaceFile(file, bytes));
}
