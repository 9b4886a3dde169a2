// Precedents and dependents, a range at a time.

import { type Rectangle, rangeName } from "../address.js";
import type { Pointer, Reply } from "../core/exports.js";
import type { Block, NamedFormula } from "../editing/resolving.js";
import { checkOptions, checkSwitch } from "../option-checks.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { Region } from "./region.js";

export interface TracedRange {
  /** Only for a range in another workbook. */
  workbook?: string;
  sheet: string;
  /** Such as `"B2"` or `"A1:C9"`. */
  range: string;
}

export interface TraceOptions {
  /** Goes on from what is found, to the end. */
  deep?: boolean;
}

/** A range that was reached. Sides are indexed as in a Rectangle, so `side ^ 2` is the opposite one. */
interface Step {
  sheet: Pointer;
  rectangle: Rectangle;
  /** How far towards each side this step and its source could slide together, and still be joined. */
  slack: number[];
  source: Step | undefined;
}

const FIELDS_OF_STEP = 9;
/** The most formulas in one round of a recurrence that is taken in one go. */
const LONGEST_ROUND = 256;

/**
 * If copied formulas lead from an earlier range to this one, which lies further towards a side with no gap between,
 * then the same formulas lead on in the same way for as long as all of them have copies. This takes the step that far.
 */
function followRecurrence(step: Step, seen: Region, side: number): void {
  const { rectangle } = step;
  const [sign, across] = [side < 2 ? -1 : 1, (side & 1) ^ 1];
  let slack = step.slack[side];
  for (let from = step.source, count = 0; from && slack > 0 && count < LONGEST_ROUND; from = from.source, count++) {
    const earlier = from.rectangle;
    const isInLine = rectangle[across] <= earlier[across] && rectangle[across + 2] >= earlier[across + 2];
    if (from.sheet === step.sheet && isInLine && sign * (rectangle[side] - earlier[side]) > 0) {
      const between: Rectangle = [...earlier];
      between[side] = rectangle[side ^ 2] - sign;
      if (sign * (between[side] - earlier[side]) > 0 && !seen.has(between)) return;
      rectangle[side] += sign * slack;
      step.source = undefined;
      return;
    }
    slack = Math.min(slack, from.slack[side]);
  }
}

function regionIn(regions: Map<Pointer, Region>, sheet: Pointer): Region {
  if (!regions.has(sheet)) regions.set(sheet, new Region());
  return regions.get(sheet) as Region;
}

function reach(
  book: BookState,
  start: Block | NamedFormula,
  toDependents: boolean,
  deep: boolean,
): Map<Pointer, Region> {
  const { core } = book;
  const [reached, seen] = [new Map<Pointer, Region>(), new Map<Pointer, Region>()];
  let waiting: Step[] = [];
  const visit = (step: Step): void => {
    for (const rectangle of regionIn(seen, step.sheet).add(step.rectangle)) waiting.push({ ...step, rectangle });
  };
  const take = (reply: Reply, source?: Step): void => {
    const [fields] = core.decode(reply) as number[][];
    for (let i = 0; i < fields.length; i += FIELDS_OF_STEP) {
      const rectangle = fields.slice(i + 1, i + 5) as Rectangle;
      const step = { sheet: fields[i], rectangle, slack: fields.slice(i + 5, i + FIELDS_OF_STEP), source };
      for (let side = 0; deep && side < 4; side++) followRecurrence(step, regionIn(seen, step.sheet), side);
      if (regionIn(reached, step.sheet).add(rectangle).length && deep) visit(step);
    }
  };
  const sheet = ("area" in start ? start.sheet : (start.scope ?? book.sheets[0]))?.pointer;
  if (sheet === undefined) return reached;
  try {
    core.exports.beginTrace(toDependents);
    if ("name" in start) take(core.exports.traceName(toDependents, sheet, core.passText(start.name)));
    else visit({ sheet, rectangle: start.area, slack: [0, 0, 0, 0], source: undefined });
    while (waiting.length) {
      const round = waiting;
      waiting = [];
      for (const step of round) take(core.exports.traceRange(toDependents, step.sheet, ...step.rectangle), step);
    }
  } finally {
    core.exports.endTrace();
  }
  return reached;
}

/** In the order of the sheets, with those of other workbooks last, and on each in reading order. */
export function trace(
  book: BookState,
  direction: "precedents" | "dependents",
  start: Block | NamedFormula,
  options: TraceOptions,
): TracedRange[] {
  checkOptions(options, ["deep"], direction);
  const { deep = false } = options;
  checkSwitch("deep", deep);
  const reached = reach(book, start, direction === "dependents", deep);
  const rangesOn = ({ name, pointer }: SheetState): TracedRange[] =>
    reached.get(pointer)?.rectangles.map((rectangle) => ({ sheet: name, range: rangeName(rectangle) })) ?? [];
  const linked = book.links.all.flatMap((link) =>
    link.sheets.flatMap(rangesOn).map((range) => ({ workbook: link.name, ...range })),
  );
  return book.sheets.flatMap(rangesOn).concat(linked);
}
