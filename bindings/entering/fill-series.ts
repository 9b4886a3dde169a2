// Excel's Series dialog.

import { COLUMN_COUNT, type Rectangle, ROW_COUNT, rangeName } from "../address.js";
import { checkRoomIn, withRoomChecked } from "../calculation/room.js";
import { MAX_CELLS_AT_ONCE, tooLarge } from "../core/core.js";
import { serialOf } from "../dates.js";
import { checkHasNoArray, type SheetAccess } from "../editing/sheet-access.js";
import { AbacistError } from "../errors.js";
import { checkPartsNoMerge } from "../layout/merges.js";
import { badOption, checkOptions } from "../option-checks.js";
import { reformat } from "../styles/cell-formats.js";
import { Lines } from "./lines.js";
import { addMonths, addWeekdays, tidy } from "./steps.js";

export interface SeriesOptions {
  /** By default, "linear". */
  type?: "linear" | "growth" | "day" | "weekday" | "month" | "year";
  /** What is added each time, or for "growth", the factor. By default, 1. */
  step?: number;
  /** The series ends before it would pass this. */
  stop?: number | Date;
  /** By default, "right" for a range that is wider than it is high, and else "down". */
  direction?: "down" | "right";
}

type Term = (start: number, step: number, index: number, date1904: boolean) => number;

/** What one line gets. */
interface Fill {
  line: number;
  count: number;
  termAt(index: number): number;
  format: string;
  cells: Rectangle;
}

const TERMS: Record<NonNullable<SeriesOptions["type"]>, Term> = {
  linear: (start, step, index) => tidy(start + step * index, start),
  growth: (start, step, index) => (start === 0 ? 0 : tidy(start * step ** index)),
  day: (start, step, index) => start + step * index,
  weekday: (start, step, index, date1904) => addWeekdays(start, step * index, date1904),
  month: (start, step, index, date1904) => addMonths(start, step * index, date1904),
  year: (start, step, index, date1904) => addMonths(start, 12 * step * index, date1904),
};

function checked(options: SeriesOptions, [top, left, bottom, right]: Rectangle, date1904: boolean) {
  checkOptions(options, ["type", "step", "stop", "direction"], "fillSeries");
  const { type = "linear", step = 1, direction = right - left > bottom - top ? "right" : "down" } = options;
  const stop = options.stop instanceof Date ? serialOf(options.stop, date1904) : options.stop;
  if (!Object.keys(TERMS).includes(type)) throw badOption("type", `one of ${Object.keys(TERMS).join(", ")}`);
  if (!Number.isFinite(step)) throw badOption("step", "a number");
  if (["weekday", "month", "year"].includes(type) && !Number.isInteger(step))
    throw badOption("step", `a whole number of ${type}s`);
  if (stop !== undefined && !Number.isFinite(stop)) throw badOption("stop", "a number or a Date");
  if (direction !== "down" && direction !== "right") throw badOption("direction", '"down" or "right"');
  return { term: TERMS[type], step, stop, isVertical: direction === "down" };
}

/** How many terms after the first, of at most `room`, come before the series passes `stop`. */
function countUpTo(termAt: (index: number) => number, stop: number, room: number): number {
  const sign = Math.sign(termAt(1) - termAt(0));
  let count = 0;
  while (count < room && sign * termAt(count + 1) <= sign * stop) count++;
  return count;
}

export function fillSeries(access: SheetAccess, range: Rectangle, options: SeriesOptions): void {
  const { book, state } = access;
  const { date1904 } = book;
  const { term, step, stop, isVertical } = checked(options, range, date1904);
  const lines = new Lines(access, isVertical);
  const [first, firstLine, last, lastLine] = lines.turn(range);
  const isOpenEnded = first === last && stop !== undefined;
  const room = (isOpenEnded ? (isVertical ? ROW_COUNT : COLUMN_COUNT) : last) - first;
  const fills: Fill[] = [];
  let [total, longest] = [0, 0];
  for (let line = firstLine; line <= lastLine; line++) {
    const { value: start, format } = lines.read(line, first);
    if (typeof start !== "number") continue;
    const termAt = (index: number): number => term(start, step, index, date1904);
    const count = stop === undefined ? room : countUpTo(termAt, stop, room);
    if (isOpenEnded && count === room)
      throw new AbacistError("BAD_OPTION", "The option `stop` is not reached before the edge of the sheet.");
    total += count;
    longest = Math.max(longest, count);
    if (total > MAX_CELLS_AT_ONCE) throw tooLarge(rangeName(range), "fill");
    const cells = lines.turn([first + 1, line, first + count, line]);
    if (count > 0) checkHasNoArray(access, cells, "fill");
    fills.push({ line, count, termAt, format, cells });
  }
  if (fills.length === 0) {
    const starts = rangeName(lines.turn([first, firstLine, first, lastLine]));
    throw new AbacistError(
      "BAD_VALUE",
      `A series starts from a number or a date, and ${starts} holds no such constant.`,
    );
  }
  if (total === 0) return;
  const filled = lines.turn([first, firstLine, first + longest, lastLine]);
  checkPartsNoMerge(book, state, filled, `fill ${rangeName(filled)}`);
  checkRoomIn(book.core, state, filled, 0, total);
  withRoomChecked(book.core, () => {
    for (const { line, count, termAt, format, cells } of fills) {
      lines.write(line, first + 1, first + count, (place) => termAt(place - first));
      if (count > 0) reformat(book, state, cells, () => format);
    }
  });
}
