import { cellReference } from "../address.js";
import { unsettledListeners } from "../core/calculation.js";
import type { Reader } from "../entering/reader.js";
import type { CsvOptions } from "../files/csv/options.js";
import type { LocaleOption } from "../locales/locale.js";
import { messageOf } from "../messages.js";
import { badOption, checkOptions, checkSwitch, checkWhole } from "../option-checks.js";
import type { Provider } from "../services/provider/interface.js";
import type { BookState } from "../state/book-state.js";
import { type Limits, limitsOf } from "./limits.js";

export interface IterationOptions {
  /** The most rounds that a cycle is calculated for: 1 to 32,767, and by default 100. */
  maxIterations?: number;
  /** A cycle is at rest once a round moves each of its cells by less than this. By default, 0.001. */
  maxChange?: number;
}

export interface WorkbookOptions {
  /** How formulas, numbers and dates are typed and shown: a tag such as "de", or your own data. By default, "en-US". */
  locale?: LocaleOption;
  /** Count dates from 1904-01-01, as old Macintosh workbooks do. An opened file has its own setting. */
  date1904?: boolean;
  /** What NOW and TODAY see, read in UTC. By default, the machine's clock. */
  now?: Date | (() => Date);
  /** Makes RAND and its kin repeatable. */
  seed?: number;
  /** Answers WEBSERVICE, RTD and the CUBE functions. Without one, the results stored in a file stand. */
  provider?: Provider;
  /** Calculates circular references in rounds, where they would be #CYCLE!. By default, as an opened file says. */
  iteration?: IterationOptions | boolean;
  /** With "manual", reads give the last calculated values until `calculate()` is called. */
  calculation?: "automatic" | "manual";
  /** How many steps `undo()` can take back. By default 0, which keeps no history. */
  undoLimit?: number;
  /** Has the first go at what `enter` is given. */
  reader?: Reader;
  /** A calculation that passes one throws a LimitError. */
  limits?: Limits;
}

export interface OpenOptions extends WorkbookOptions {
  /** Take the results stored in the file as they are, and calculate only what later changes affect. */
  trustStored?: boolean;
  /** Load only these sheets, and those of `ranges`. */
  sheets?: readonly string[];
  /** Load only these, such as "Data!A1:D1000", and the sheets of `sheets`. */
  ranges?: readonly string[];
  /** How to read a CSV or TSV file, where it does not say so itself. */
  csv?: CsvOptions;
  /** Stops the opening, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

const FOR_OPENING = ["trustStored", "sheets", "ranges", "csv", "signal"] as const;
const NAMES: string[] = [
  "date1904",
  "locale",
  "now",
  "seed",
  "provider",
  "iteration",
  "calculation",
  "undoLimit",
  "reader",
  "limits",
];
export const USUAL_ITERATION: Required<IterationOptions> = { maxIterations: 100, maxChange: 0.001 };
export const MOST_ITERATIONS = 32_767;

/** Checks the options of `open`, and parts them into a workbook's own and those for reading its file. */
export function splitOpenOptions(options: OpenOptions): [WorkbookOptions, OpenOptions] {
  checkOptions(options, [...NAMES, ...FOR_OPENING], "Opening");
  checkSwitch("trustStored", options.trustStored);
  const { trustStored, sheets, ranges, csv, signal, ...own } = options;
  return [own, { trustStored, sheets, ranges, csv, signal }];
}

export function checkWorkbookOptions(options: WorkbookOptions): void {
  checkOptions(options, NAMES, "A new workbook");
  checkSwitch("date1904", options.date1904);
}

/** Never throws, because the core is in the middle of a formula. */
function guardedClock(now: () => Date, warn: (message: string) => void): () => number {
  let hasWarned = false;
  return () => {
    try {
      const time = Number(now());
      if (Number.isFinite(time)) return time;
      throw new TypeError("it gave no valid Date.");
    } catch (error) {
      if (!hasWarned) warn(`The option \`now\` failed: ${messageOf(error)}`);
      hasWarned = true;
      return Number.NaN;
    }
  };
}

export function clockOf({ now }: WorkbookOptions, warn: (message: string) => void): () => number {
  if (now === undefined) return Date.now;
  if (typeof now === "function") return guardedClock(now, warn);
  const time = now instanceof Date || typeof now === "number" ? Number(now) : Number.NaN;
  if (Number.isNaN(time)) throw badOption("now", "a Date, or a function that gives one");
  return () => time;
}

export function seedOf({ seed = Math.random() * 2 ** 53 }: WorkbookOptions): number {
  if (!Number.isFinite(seed)) throw badOption("seed", "a number");
  return seed;
}

/** Limits that the option leaves out are taken from `usual`. */
export function applyIteration(state: BookState, option: IterationOptions | boolean, usual = USUAL_ITERATION): void {
  if (option === false) return;
  const { maxIterations = usual.maxIterations, maxChange = usual.maxChange } = option === true ? usual : option;
  checkWhole("maxIterations", maxIterations, 1, MOST_ITERATIONS);
  if (!Number.isFinite(maxChange) || maxChange < 0) throw badOption("maxChange", "a number, 0 or more");
  state.core.exports.useIteration(maxIterations, maxChange);
}

function warnOfUnsettledSpills(state: BookState): void {
  unsettledListeners.set(state.core, (sheet, row, column) => {
    const reference = cellReference(state.sheets[sheet].name, row, column);
    if (state.warnings.some((warning) => warning.code === "UNSETTLED" && warning.reference === reference)) return;
    const message = "The spill kept changing size, so calculation gave up. Cells that read it may be out of date.";
    state.warn("UNSETTLED", message, reference);
  });
}

export function applyCalculationOptions(state: BookState, options: WorkbookOptions): void {
  const [iteration, calculation] = [options.iteration ?? false, options.calculation ?? "automatic"];
  if (calculation !== "automatic" && calculation !== "manual")
    throw badOption("calculation", '"automatic" or "manual"');
  if (typeof iteration === "object") checkOptions(iteration, Object.keys(USUAL_ITERATION), "The option `iteration`");
  else if (typeof iteration !== "boolean") throw badOption("iteration", "true, false or { maxIterations, maxChange }");
  applyIteration(state, iteration);
  state.core.exports.useManualCalculation(calculation === "manual");
  warnOfUnsettledSpills(state);
  state.core.limitTo(limitsOf(options.limits));
}
