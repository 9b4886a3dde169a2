import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import { checkOptions, checkWhole } from "../option-checks.js";
import type { BookState } from "../state/book-state.js";
import { isSameName } from "../text.js";
import type { CellValue } from "../values.js";
import type { Workbook } from "../workbook/workbook.js";
import { type Place, placeOf } from "./precedents.js";
import { findRoot, type Search } from "./root-finder.js";

export interface Goal {
  /** The cell with the formula: `"Sheet!A1"` or a defined name. */
  target: string;
  /** What the target should come to. */
  value: number;
  /** The cell to change, which holds a number or nothing, or a name for a number. */
  by: string;
  /** How near is near enough. By default 1e-9, or 1e-12 of `value` if that is more. */
  tolerance?: number;
  /** The most inputs to try. By default 500. */
  maxIterations?: number;
  min?: number;
  max?: number;
}

export interface GoalResult {
  found: boolean;
  /** What the input cell holds now. */
  input: number | null;
  /** The target's value now. */
  result: CellValue;
  /** How many inputs were tried. */
  iterations: number;
}

const OPTIONS = ["target", "value", "by", "tolerance", "maxIterations", "min", "max"];
/** In any locale. */
const NUMBER = /^=-?\d*[.,]?\d+(E[-+]?\d+)?%?$/i;
const END_OF_TRIALS = Symbol("end of trials");

function demand(isMet: boolean, code: string, message: string): asserts isMet {
  if (!isMet) throw new AbacistError(code, message);
}

function cellFor(book: Workbook, state: BookState, option: string, reference: string): Place {
  const wanted = `The option \`${option}\` takes one cell, as "Sheet1!B2" or a defined name.`;
  demand(typeof reference === "string", "BAD_OPTION", wanted);
  const place = placeOf(state, reference);
  // This says what is wrong with a reference that means nothing.
  if (!place) book.get(reference);
  demand(place?.isCell === true, "BAD_REFERENCE", `${shown(reference)} is not one cell. ${wanted}`);
  return place as Place;
}

/** What the input holds. */
function startOf(book: Workbook, state: BookState, reference: string): number | null {
  const named = book.names.find(({ name, sheet }) => !sheet && isSameName(name, String(reference)));
  if (named && NUMBER.test(named.formula)) return book.get(reference) as number;
  const cell = cellFor(book, state, "by", reference);
  const { value } = cell;
  const isInput = cell.formula === null && !cell.summary().calculated && (value === null || typeof value === "number");
  demand(isInput, "BAD_VALUE", `${cell.reference} must hold a number or nothing, for goalSeek to change it.`);
  return value;
}

function limitsOf(goal: Goal): Omit<Search, "start"> {
  demand(Number.isFinite(goal.value), "BAD_OPTION", "The option `value` takes a finite number.");
  const { tolerance = Math.max(1e-9, Math.abs(goal.value) * 1e-12), maxIterations = 500 } = goal;
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY } = goal;
  demand(
    Number.isFinite(tolerance) && tolerance >= 0,
    "BAD_OPTION",
    "The option `tolerance` takes a number, 0 or more.",
  );
  checkWhole("maxIterations", maxIterations, 1);
  const areBounds = typeof min === "number" && typeof max === "number" && min < max;
  demand(areBounds, "BAD_OPTION", "The options `min` and `max` take numbers, with `min` below `max`.");
  return { tolerance, maxTrials: maxIterations, min, max };
}

/** Runs an action and takes its changes back, so that the history never has them. */
function onTrial<T>({ history }: BookState, action: () => T): T {
  let outcome: T | undefined;
  try {
    history.transaction(() => {
      outcome = action();
      throw END_OF_TRIALS;
    });
  } catch (error) {
    if (error !== END_OF_TRIALS) throw error;
  }
  return outcome as T;
}

export function goalSeek(book: Workbook, state: BookState, goal: Goal): GoalResult {
  checkOptions(goal, OPTIONS, "goalSeek");
  const limits = limitsOf(goal);
  const target = cellFor(book, state, "target", goal.target);
  const start = startOf(book, state, goal.by);
  // A name may stand for other cells once the input has changed.
  const by = placeOf(state, goal.by)?.reference ?? goal.by;
  const isCalculated = target.formula !== null || target.summary().calculated > 0;
  demand(isCalculated, "BAD_VALUE", `${target.reference} has no formula, so no input can change it.`);
  const calculated = (): CellValue => {
    book.calculate();
    return target.value;
  };
  const miss = (input: number): number => {
    book.set(by, input);
    const result = calculated();
    return typeof result === "number" ? result - goal.value : Number.NaN;
  };
  return state.history.step(() => {
    const { root, trials } = onTrial(state, () => findRoot(miss, { ...limits, start: start ?? 0 }));
    if (root && root.x !== start) book.set(by, root.x);
    return { found: root !== undefined, input: root?.x ?? start, result: calculated(), iterations: trials };
  });
}
