// Copied cells take their rules along, in place of those that the target had.

import type { Rectangle } from "../../address.js";
import type { Kind } from "../../attachments/attachments.js";
import { copyRange } from "../../editing/copy.js";
import { AXES, crossed } from "../../following/areas.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { FORMATS } from "./formats.js";
import { type Placed, partsOf, placedOn, replaceRules, without } from "./placed.js";
import { VALIDATIONS } from "./validations.js";

/** Where a part of `range` lands as that is repeated over `target`. */
export function copiesOf(part: Rectangle, range: Rectangle, target: Rectangle): Rectangle[] {
  const spans = AXES.map((axis) => {
    const [size, length] = [range, part].map((each) => each[axis + 2] - each[axis] + 1);
    if (length === size) return [[target[axis], target[axis + 2]]];
    const copies: number[][] = [];
    for (let at = target[axis] + part[axis] - range[axis]; at <= target[axis + 2]; at += size)
      copies.push([at, at + length - 1]);
    return copies;
  });
  return crossed(spans);
}

/** On its own sheet a rule grows, so that a scale or a rank takes in the new cells. */
function copyRules(book: BookState, from: SheetState, range: Rectangle, to: SheetState, target: Rectangle): void {
  const copied = ({ areas }: Placed<unknown>): Rectangle[] =>
    partsOf(areas, range, true).flatMap((part) => copiesOf(part, range, target));
  for (const kind of [FORMATS, VALIDATIONS] as Kind<Placed<unknown>>[]) {
    const arriving =
      from === to ? [] : book.attachments.list(kind, from).flatMap((item) => placedOn(item, copied(item)));
    const staying = book.attachments.list(kind, to).flatMap((item) => {
      const gained = from === to ? copied(item) : [];
      return gained.length
        ? placedOn(item, [...partsOf(item.areas, target, false), ...gained])
        : without(item, [target]);
    });
    replaceRules(book, kind, to, [...staying, ...arriving]);
  }
}

/** The target is a whole number of copies high and wide. */
export function copyWithRules(
  book: BookState,
  from: SheetState,
  range: Rectangle,
  to: SheetState,
  target: Rectangle,
): void {
  book.history.step(() => {
    copyRange(book, from, range, to, target);
    copyRules(book, from, range, to, target);
  });
}
