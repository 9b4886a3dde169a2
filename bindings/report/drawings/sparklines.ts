// Sparklines, each in its cell.

import { cellName, type Rectangle, rangeName, rangeReference } from "../../address.js";
import type { Kind } from "../../attachments/attachments.js";
import { oneOf, orWord, shape, text } from "../../attachments/checks.js";
import { color } from "../../attachments/color.js";
import { travel } from "../../attachments/ranges.js";
import { AbacistError } from "../../errors.js";
import { followFormula } from "../../following/follow-formula.js";
import { overlaps, sizeOf } from "../../rectangles.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { anyNumber } from "./charts.js";
import { lineWidth } from "./drawings.js";
import { checkedReference } from "./references.js";
import type { Sparkline, SparklineOptions } from "./types.js";

export type SparklineLook = Omit<SparklineOptions, "data">;

export interface SparklineItem {
  cell: Rectangle;
  data: string;
  /** Those that were added together have the very same object. */
  look: SparklineLook;
}

export const SPARKLINES: Kind<SparklineItem> = {
  follow: ({ data, cell, look }, edit) =>
    travel(cell, edit, (cell) => ({
      cell,
      data: data && followFormula(edit.book, data, edit.sheetName, edit.entry),
      look,
    })),
};

const bound = orWord("shared", anyNumber);
const options = shape(
  {
    type: oneOf(["line", "column", "winLoss"]),
    data: text(8192),
    color,
    markers: color,
    negative: color,
    high: color,
    low: color,
    first: color,
    last: color,
    axis: color,
    lineWidth,
    min: bound,
    max: bound,
  },
  ["data"],
);

export function addSparklines(book: BookState, sheet: SheetState, range: Rectangle, given: SparklineOptions): void {
  const { data, ...rest } = options(given, "sparklines");
  const look: SparklineLook = { type: "line", color: "#376092", ...rest };
  if (look.type === "winLoss") look.negative ??= "#C00000";
  const [, { sheet: source, area }] = checkedReference(book, sheet, data, "sparklines.data");
  const [places, sides] = [sizeOf(range), sizeOf(area)];
  const count = places[0] * places[1];
  const along = Number(places[1] > 1);
  const axis = sides[along] === count ? along : 1 - along;
  if (!places.includes(1) || sides[axis] !== count) {
    const rule = "must be one row or column, with a cell for each row or each column";
    throw new AbacistError("BAD_VALUE", `For sparklines, ${rangeName(range)} ${rule} of ${data}.`);
  }
  if (typeof look.min === "number" && typeof look.max === "number" && look.min >= look.max)
    throw new AbacistError("BAD_VALUE", "`sparklines.min` must be below `sparklines.max`.");
  const slice = (whole: Rectangle, by: number, index: number): Rectangle =>
    whole.map((line, i) => (i % 2 === by ? whole[by] + index : line)) as Rectangle;
  const added = Array.from({ length: count }, (_, index) => ({
    cell: slice(range, along, index),
    data: rangeReference(source.name, slice(area, axis, index)),
    look,
  }));
  book.history.step(() => {
    removeSparklines(book, sheet, range);
    book.attachments.append(SPARKLINES, sheet, added);
  });
}

export function removeSparklines(book: BookState, sheet: SheetState, range: Rectangle): void {
  book.attachments.remove(SPARKLINES, sheet, ({ cell }) => overlaps(cell, range));
}

export const listSparklines = (book: BookState, sheet: SheetState): Sparkline[] =>
  book.attachments
    .list(SPARKLINES, sheet)
    .map(({ cell, data, look }) => ({ at: cellName(cell[0], cell[1]), data, ...look }));
