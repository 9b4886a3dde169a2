// Takes from a workbook, or its file, all that a pool needs. What could not give the same results elsewhere is refused.

import { USUAL_LIMITS } from "../core/limits.js";
import { Budget } from "../files/budget.js";
import { bytesOf, type Source } from "../files/source.js";
import { AbacistError, type CellValue, type OpenOptions, Workbook } from "../index.js";
import { Layout } from "../model/layout.js";
import type { ModelOptions } from "../model/model.js";
import { inputsOf, ownValue } from "../model/ports.js";
import { checkOptions } from "../option-checks.js";
import { limitsOf } from "../options/limits.js";
import type { BookState } from "../state/book-state.js";
import { stateOf } from "../workbook/workbook.js";
import type { Plan } from "./parcel.js";
import { failingFunctions } from "./unknown-calls.js";

/** The options for opening go only with a file. A Workbook has its own. */
export interface PoolOptions extends ModelOptions, Pick<OpenOptions, (typeof OPENING)[number]> {}

export interface Shape {
  layout: Layout;
  /** What each input holds in the workbook. */
  own: CellValue[];
  outputs: string[];
}

interface Snapshot {
  book: Workbook;
  shape: Shape;
  file: Uint8Array;
  plan: Plan;
}

const OPENING = [
  "locale",
  "date1904",
  "now",
  "seed",
  "iteration",
  "limits",
  "trustStored",
  "sheets",
  "ranges",
  "csv",
] as const;

/** @internal */
export const POOL_OPTIONS = ["inputs", "outputs", ...OPENING];

export function shapeOf(book: Workbook, { inputs, outputs }: ModelOptions): Shape {
  const model = book.model({ inputs, outputs });
  const state = stateOf(book);
  const layout = new Layout(inputsOf(book, state, inputs ?? []));
  const own = layout.labels.map((label) => [ownValue(book, state, label)].flat(2)[0]);
  return { layout, own, outputs: model.outputs };
}

function checkIsPortable({ options, links, sheets, core }: BookState, isFile: boolean): void {
  const refuse = (what: string, fix: string): never => {
    throw new AbacistError("NOT_PORTABLE", `${what} cannot travel to a worker. ${fix}`);
  };
  if (options.provider) refuse("A provider", "Open the workbook without one, or give its answers as an add-in.");
  if (typeof options.now === "function") refuse("A function for the option `now`", "Give a Date.");
  if (links.isLive || links.all.some((link) => link.isChanged))
    refuse("A linked workbook", "Give `await book.save()` instead, which holds the values that formulas name there.");
  if (!isFile && options.trustStored && core.exports.iterationCount() > 0)
    refuse("A workbook that iterates from trusted results", "Give its file instead, with the option `trustStored`.");
  if (!isFile && sheets.some(({ loaded }) => loaded !== "all"))
    refuse("A workbook that was opened in part", "Give its file instead, with the options `sheets` and `ranges`.");
}

function portableOptions({ options, core }: BookState, isFile: boolean): OpenOptions {
  const { locale, now, seed, date1904, iteration, trustStored, sheets, ranges, csv } = options;
  return structuredClone({
    locale: locale instanceof Intl.Locale ? locale.baseName : locale,
    // A number stands for a Date.
    now: now === undefined ? undefined : (core.now() as unknown as Date),
    seed,
    trustStored,
    // A saved file has these in it.
    ...(isFile && { date1904, iteration, sheets, ranges, csv }),
  });
}

/** `prepare` is given a workbook that has been opened here, before its model is made. */
export async function snapshotOf(
  source: Workbook | Source,
  options: PoolOptions,
  owner: string,
  prepare?: (book: Workbook) => Promise<void>,
): Promise<Snapshot> {
  const { inputs, outputs, ...opening } = options;
  const isFile = !(source instanceof Workbook);
  if (!isFile) checkOptions(opening, [], `Given a Workbook, which has its own options, ${owner}`);
  const bytes = isFile ? await bytesOf(source, new Budget(limitsOf(opening.limits))) : undefined;
  const book = bytes ? await Workbook.open(bytes, opening) : (source as Workbook);
  const state = stateOf(book);
  checkIsPortable(state, isFile);
  if (isFile) await prepare?.(book);
  const shape = shapeOf(book, options);
  const functions = book.registeredFunctions.map(({ name }) => name);
  const { limits } = state.core;
  const plan = {
    options: portableOptions(state, isFile),
    // A saved copy may be larger than the file that a low limit was meant for.
    limits: isFile ? limits : { ...limits, fileSize: Math.max(limits.fileSize, USUAL_LIMITS.fileSize) },
    inputs: [...(inputs ?? [])],
    outputs: [...outputs],
    functions,
    isCalculated: !isFile,
    failing: isFile ? [] : failingFunctions(book),
  };
  return { book, shape, plan, file: bytes ?? (await book.save()) };
}
