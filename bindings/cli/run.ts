import { cite } from "../files/csv/options.js";
import type { CellValue, Workbook } from "../index.js";
import { locateAddIns, registerAddIns } from "../parallel/add-ins.js";
import type { Pool } from "../parallel/pool.js";
import { URL_VARIABLE } from "../queue/server.js";
import { stateOf } from "../workbook/workbook.js";
import {
  type Command,
  Exit,
  forOption,
  inFlags,
  nameOf,
  numberOf,
  oneFile,
  parse,
  printWarnings,
  STANDARD,
  UsageError,
} from "./command.js";
import { checkCsvFlags, delimiterNamed, INPUT_FLAGS, INPUT_HELP, Input, openOptionsOf } from "./input.js";
import { CSV_OUTPUT_FLAGS } from "./output.js";
import { type Report, withProgress } from "./progress.js";
import { type InputColumn, inputColumns, targetOf } from "./run-columns.js";
import { POOL_FLAGS, queueUrlOf, workersOf } from "./run-flags.js";
import { type Block, readScenarios, type Scenarios } from "./run-input.js";
import { delimiterFor, Lines, writeTexts } from "./run-output.js";
import { onSheet } from "./settings.js";
import { tell } from "./terminal.js";

const HELP = `Calculates a workbook once for each row of a CSV file, and writes the rows with their results.

Usage: abacist run FILE --inputs CSV --get REF... [--workers N | --queue URL] [--out FILE] [options]

  --inputs CSV         Its headers name the input cells: Rate, Inputs!B2. Other columns pass through.
                       - is standard input. No field is ever a formula.
  --get REF            A cell whose value becomes a new column, or a range, with a column for each cell.
  --out FILE           Writes there, and not to standard output.
  --workers N          Calculates on N threads.
  --queue URL          Calculates on the workers of a Redis queue. "env" takes ${URL_VARIABLE}.
  --patience SECONDS   How long to wait while the queue is unreachable or has no worker. By default 20.
  --seed N             Makes random numbers repeatable, however the work is divided.
  --add-in MODULE      A module whose default export is an add-in.
  --sheet NAME         The sheet to find an address such as B2 on, in headers too.
  --out-delimiter SIGN, --out-decimal SIGN, --bom
                       How to write. By default, with the signs of the inputs, in UTF-8.

${INPUT_HELP.replace(/ +--no-formulas.*\n/, "")}

Example:
  abacist run examples/loan.xlsx --inputs examples/loans.csv --get Payment --get LastDate`;

const FLAGS = {
  ...INPUT_FLAGS,
  ...POOL_FLAGS,
  ...CSV_OUTPUT_FLAGS,
  inputs: { type: "string" },
  get: { type: "string", multiple: true },
  patience: { type: "string" },
  seed: { type: "string" },
  sheet: { type: "string" },
} as const;

type Flags = ReturnType<typeof parse<typeof FLAGS>>["values"];
type Start = (book: Workbook, cells: { inputs: string[]; outputs: string[] }) => Promise<Pool>;

/** Finds bad usage before any work is done. */
function starterOf(flags: Flags): Start {
  const workers = workersOf(flags.workers);
  const seconds = numberOf("--patience", flags.patience, 0);
  if (flags.queue === undefined) {
    if (seconds) throw new UsageError("--patience needs --queue.");
    if (!workers) return async (book, cells) => (await import("../parallel/local.js")).local(book, cells);
    const addIns = flags["add-in"];
    return async (book, cells) => (await import("../parallel/index.js")).parallel(book, { ...cells, workers, addIns });
  }
  if (workers) throw new UsageError('--workers and --queue cannot be used together. "abacist worker" takes --workers.');
  const onNotice = (message: string): void => tell(`abacist: ${message}`);
  const options = { url: queueUrlOf(flags.queue), patience: seconds && seconds * 1000, onNotice };
  return async (book, cells) => (await import("../queue/index.js")).queue(book, { ...cells, ...options });
}

/** The rows' inputs. Each block joins `waiting`, until its results are written. */
async function* inputsOf(
  book: Workbook,
  { blocks, converter, header }: Scenarios,
  columns: InputColumn[],
  waiting: Block[],
  warn: (message: string) => void,
): AsyncGenerator<CellValue[][]> {
  const wantsNumber = columns.map(({ reference }) => typeof book.get(reference) === "number");
  for await (const block of blocks) {
    if (block.rows.length === 0) continue;
    waiting.push(block);
    yield block.rows.map(({ fields, line }) =>
      columns.map(({ column }, index) => {
        const value = converter.convert(fields[column], column, line);
        if (wantsNumber[index] && (typeof value === "string" || value === null)) {
          wantsNumber[index] = false;
          const fault = value === null ? "empty, which formulas take for 0" : "text";
          warn(`${cite(line, fields[column])} is ${fault}, and ${header[column]} holds a number in the workbook.`);
        }
        return value;
      }),
    );
  }
}

async function* textsOf(
  results: AsyncIterable<CellValue[][]>,
  waiting: Block[],
  lines: Lines,
  heading: string,
  size: number | undefined,
  report: Report,
): AsyncGenerator<string> {
  let [text, at, done, start] = [heading, 0, 0, 0];
  for await (const rows of results) {
    for (const row of rows) {
      text += lines.line(waiting[0].rows[at++].fields, row);
      if (at === waiting[0].rows.length) [start, at] = [(waiting.shift() as Block).end, 0];
    }
    done += rows.length;
    const position = at === 0 ? start : start + ((waiting[0].end - start) * at) / waiting[0].rows.length;
    report(size ? position : done, size);
    yield text;
    text = "";
  }
  if (text) yield text;
}

async function run(args: string[]): Promise<Exit> {
  const { values: flags, positionals } = parse(args, FLAGS);
  const { inputs: source, get, sheet, out = STANDARD } = flags;
  const file = oneFile("run", positionals);
  if (!source) throw new UsageError("run needs --inputs, with a CSV file or - for standard input.");
  if (!get) throw new UsageError("run needs --get, with a cell to calculate.");
  if (file === STANDARD && source === STANDARD) throw new UsageError("Only one file can come from standard input.");
  const signs = { delimiter: delimiterNamed(flags["out-delimiter"]), decimal: flags["out-decimal"] };
  checkCsvFlags(signs, "saving", "--out-");
  const fileDelimiter = delimiterFor(out);
  const start = starterOf(flags);
  const { locale, csv, limits } = openOptionsOf(flags);
  const book = await new Input(file).open({ locale, limits, seed: numberOf("--seed", flags.seed) });
  await registerAddIns(book, locateAddIns(flags["add-in"]));
  if (sheet !== undefined) forOption("--sheet", () => book.sheet(sheet));
  const outputs = get.map((each) => onSheet(each, sheet));
  for (const [i, each] of get.entries()) forOption(`--get ${each}`, () => book.model({ outputs: [outputs[i]] }));
  printWarnings(book, file);

  const state = stateOf(book);
  const warn = (message: string): void => tell(`${nameOf(source)}: warning: ${inFlags(message)}`);
  const settings = { ...csv, formulas: false, locale: locale === undefined ? undefined : state.locale };
  const controller = new AbortController();
  const { signal } = controller;
  let pool: Pool | undefined;
  try {
    const scenarios = await readScenarios(source, { ...settings, warn: (_, text) => warn(text) }, state, signal);
    const columns = inputColumns(book, scenarios.header, { file: nameOf(source), sheet, outputs }, warn);
    pool = await start(book, { inputs: columns.map(({ reference }) => reference), outputs });
    const labels = pool.outputs.map((label) => get[outputs.indexOf(label)] ?? label);
    const kinds = pool.outputs.map((output) => targetOf(book, output)?.kind ?? "general");
    const delimiter = signs.delimiter ?? fileDelimiter ?? scenarios.delimiter;
    const lines = new Lines(delimiter, signs.decimal ?? scenarios.decimal, kinds, state);
    const heading = (flags.bom ? "\ufeff" : "") + lines.line([...scenarios.header, ...labels], []);
    const waiting: Block[] = [];
    const results = pool.blocks(inputsOf(book, scenarios, columns, waiting, warn), { signal });
    const write = (report: Report): Promise<void> =>
      writeTexts(out, textsOf(results, waiting, lines, heading, scenarios.size, report), () => controller.abort());
    // On the terminal itself, the rows show the progress.
    await (out === STANDARD && process.stdout.isTTY ? write(() => {}) : withProgress("Running", write));
  } finally {
    controller.abort();
    await pool?.close();
  }
  return Exit.Success;
}

export const runCommand: Command = { summary: "calculate a workbook for each row of a CSV file", help: HELP, run };
