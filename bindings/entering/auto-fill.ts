// Dragging the fill handle: the source is copied over the target, and then its series are written over the copies.

import { type Rectangle, rangeName } from "../address.js";
import { checkRoomIn, textBytes, withRoomChecked } from "../calculation/room.js";
import { MAX_CELLS_AT_ONCE, tooLarge } from "../core/core.js";
import { CLIPBOARD_BYTES_PER_CELL } from "../editing/copy.js";
import { checkHasNoArray, type SheetAccess } from "../editing/sheet-access.js";
import { AbacistError } from "../errors.js";
import { checkPartsNoMerge } from "../layout/merges.js";
import { type Locale, UNITED_STATES } from "../locales/locale.js";
import { badOption, checkOptions } from "../option-checks.js";
import { cellCount } from "../rectangles.js";
import { Lines } from "./lines.js";
import { patternOf, type Repetition } from "./pattern.js";
import { NameList, wrap } from "./text-series.js";

export interface AutoFillOptions {
  /** The application's own lists, such as `[["North", "East", "South", "West"]]`. They come before months and days. */
  lists?: readonly (readonly string[])[];
}

const calendarLists = ({ months, shortMonths, days, shortDays }: Locale) => [months, shortMonths, days, shortDays];

function checkedLists(options: AutoFillOptions): readonly (readonly string[])[] {
  checkOptions(options, ["lists"], "autoFill");
  const { lists = [] } = options;
  const isList = (list: unknown) => Array.isArray(list) && Array.from(list).every((item) => typeof item === "string");
  if (Array.isArray(lists) && Array.from(lists).every(isList)) return lists;
  throw badOption("lists", "an array of lists, each an array of strings");
}

/** Whether `target` has the lines of `source`, and starts or ends with it or right beside it. */
function isInLine(source: Rectangle, [first, firstLine, last, lastLine]: Rectangle): boolean {
  if (firstLine !== source[1] || lastLine !== source[3]) return false;
  return (first <= source[0] && last >= source[2]) || first === source[2] + 1 || last === source[0] - 1;
}

/** Copies the source over the places from `first` to `last`, each of which is as far into a repetition as it lies. */
function repeat(lines: Lines, [start, firstLine, end, lastLine]: Rectangle, first: number, last: number): void {
  const length = end - start + 1;
  for (let place = first; place <= last; ) {
    const offset = wrap(place - start, length);
    const room = last - place + 1;
    const taken = Math.min(length - offset, room);
    const filled = taken === length ? room - (room % length) : taken;
    const from: Rectangle = [start + offset, firstLine, start + offset + taken - 1, lastLine];
    lines.copy(from, [place, firstLine, place + filled - 1, lastLine]);
    place += filled;
  }
}

/** At most, of the text that the series write from `first` to `last` repetitions away. Numbers in it are longest at the ends. */
function seriesBytes(patterns: (Repetition | undefined)[][], first: number, last: number): number {
  const rounds = last - first;
  return patterns
    .flat()
    .reduce((sum, at) => sum + (at ? rounds * Math.max(textBytes(at(first)), textBytes(at(last))) : 0), 0);
}

export function autoFill(access: SheetAccess, source: Rectangle, target: Rectangle, options: AutoFillOptions): void {
  const { book } = access;
  const lists = [...checkedLists(options), ...[book.locale, UNITED_STATES].flatMap(calendarLists)].map(
    (list) => new NameList(list),
  );
  const lines = [true, false]
    .map((isVertical) => new Lines(access, isVertical))
    .find((view) => isInLine(view.turn(source), view.turn(target)));
  if (!lines) {
    const rule = "The target must carry the source on downwards, upwards, to the right or to the left.";
    throw new AbacistError("BAD_ADDRESS", `Cannot fill ${rangeName(target)} from ${rangeName(source)}. ${rule}`);
  }
  const [start, firstLine, end, lastLine] = lines.turn(source);
  const [first, , last] = lines.turn(target);
  const length = end - start + 1;
  if ((last - first + 1 + length) * (lastLine - firstLine + 1) > MAX_CELLS_AT_ONCE)
    throw tooLarge(rangeName(target), "fill");
  for (const rectangle of [source, target]) checkHasNoArray(access, rectangle, "fill");
  checkPartsNoMerge(book, access.state, target, `fill ${rangeName(target)}`);

  const patterns = Array.from({ length: lastLine - firstLine + 1 }, (_, line) => {
    const seeds = Array.from({ length }, (_, i) => lines.read(firstLine + line, start + i));
    return patternOf(seeds, lists, book.date1904);
  });
  const bytes = seriesBytes(
    patterns,
    Math.min(0, Math.floor((first - start) / length)),
    Math.max(0, Math.floor((last - start) / length)),
  );
  checkRoomIn(book.core, access.state, target, bytes + CLIPBOARD_BYTES_PER_CELL * cellCount(source));
  withRoomChecked(book.core, () => {
    for (const [from, to] of [
      [first, start - 1],
      [end + 1, last],
    ]) {
      repeat(lines, lines.turn(source), from, to);
      patterns.forEach((pattern, line) => {
        if (!pattern.some(Boolean)) return;
        lines.write(firstLine + line, from, to, (place) =>
          pattern[wrap(place - start, length)]?.(Math.floor((place - start) / length)),
        );
      });
    }
  });
}
