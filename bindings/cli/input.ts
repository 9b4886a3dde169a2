// The file that a command reads, and the flags that say how.
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { addAbortSignal } from "node:stream";
import { Budget } from "../files/budget.js";
import { type CsvOptions, checkCsvOptions } from "../files/csv/options.js";
import { unreadablePath } from "../files/faults.js";
import { bytesOf } from "../files/source.js";
import { type OpenOptions, Workbook } from "../index.js";
import { localeOf } from "../options/locale.js";
import { forOption, nameOf, STANDARD } from "./command.js";
import { LIMIT_FLAGS, LIMIT_HELP, limitsIn } from "./limits.js";
import { withProgress } from "./progress.js";

export const INPUT_FLAGS = {
  locale: { type: "string" },
  encoding: { type: "string" },
  delimiter: { type: "string" },
  decimal: { type: "string" },
  "date-order": { type: "string" },
  "no-formulas": { type: "boolean" },
  ...LIMIT_FLAGS,
} as const;

export type InputFlags = {
  [Name in keyof typeof INPUT_FLAGS]?: (typeof INPUT_FLAGS)[Name]["type"] extends "string" ? string : boolean;
};

export const INPUT_HELP = `Reading (a FILE of - is standard input):
  --locale TAG         Reads and calculates as the Excel of a country does: de, nb, en-GB.
  --encoding NAME      A CSV file's encoding: windows-1251, shift_jis.
  --delimiter SIGN     What is between its fields: ";", tab.
  --decimal SIGN       Its decimal sign: "." or ",".
  --date-order ORDER   How it writes dates: dmy, mdy or ymd.
  --no-formulas        Its fields that start with = are text.
                       The file itself mostly tells these, and a warning says when it does not.

${LIMIT_HELP}`;

/** A file of this size takes a moment to open. */
const LARGE_FILE = 2_000_000;

/** A tab is hard to type in a shell. */
export const delimiterNamed = (name: string | undefined): string | undefined =>
  name === "tab" || name === "\\t" ? "\t" : name;

/** Checks a `csv` option that flags have made, and blames the flag. */
export function checkCsvFlags(csv: object, use: "opening" | "saving", prefix: string): void {
  for (const [name, value] of Object.entries(csv)) {
    const flag = prefix + name.replace("Order", "-order");
    forOption(`${flag} ${value}`, () => checkCsvOptions({ [name]: value }, use));
  }
}

export function openOptionsOf(flags: InputFlags): OpenOptions {
  const { locale, encoding, decimal } = flags;
  forOption("--locale", () => localeOf(locale));
  const delimiter = delimiterNamed(flags.delimiter);
  const csv = { encoding, delimiter, decimal, dateOrder: flags["date-order"], formulas: !flags["no-formulas"] };
  checkCsvFlags(csv, "opening", "--");
  return { locale, csv: csv as CsvOptions, limits: limitsIn(flags) };
}

/** A file's bytes as they come. */
export async function* piecesOf(file: string, signal = new AbortController().signal): AsyncGenerator<Buffer, void> {
  if (file === STANDARD && process.stdin.isTTY) console.error("Reading standard input. Ctrl-D ends it.");
  try {
    yield* addAbortSignal(signal, file === STANDARD ? process.stdin : createReadStream(file));
  } catch (cause) {
    throw unreadablePath(nameOf(file), cause as NodeJS.ErrnoException);
  }
}

/** A pipe has no size to ask for, so it is read only up to the limit. */
async function read(file: string, budget: Budget): Promise<Uint8Array> {
  if (file !== STANDARD && (await stat(file).catch(() => undefined))?.isFile()) return bytesOf(file, budget);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of piecesOf(file)) {
    size += piece.length;
    budget.checkSize(size, "has");
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** Read once however often it is opened, as it may be a pipe. */
export class Input {
  readonly #file: string;
  #bytes: Uint8Array | undefined;

  constructor(file: string) {
    this.#file = file;
  }

  async open(options: OpenOptions): Promise<Workbook> {
    this.#bytes ??= await read(this.#file, new Budget(options.limits));
    const bytes = this.#bytes;
    return withProgress(
      `Opening ${nameOf(this.#file)}`,
      () => Workbook.open(bytes, options),
      bytes.length > LARGE_FILE,
    );
  }
}
