// Copied cells take their rules along, in place of those that the target had.

import type { Rectangle } from "../../address.js";
import { allowance, type Spend } from "../../allowance.js";
import type { Kind } from "../../attachments/attachments.js";
import { copyRange } from "../../editing/copy.js";
import { AXES, crossed } from "../../following/areas.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { FORMATS } from "./formats.js";
import { type Placed, partsOf, placedOn, replaceRules, without } from "./placed.js";
import { VALIDATIONS } from "./validations.js";

type Rules = Kind<Placed<unknown>>;

/** For each place that a copy or a sort gives to a rule, a link, a comment or a merge. It stands for their memory. */
export const PLACE_STEPS = 2000;

export const carryingAllowance = (book: BookState): Spend =>
  allowance(book, "Carrying along what belongs to the cells");

/** Where a part of `range` lands as that is repeated over `target`. */
export function copiesOf(part: Rectangle, range: Rectangle, target: Rectangle, spend: Spend): Rectangle[] {
  const spans = AXES.map((axis) => {
    const [size, length] = [range, part].map((each) => each[axis + 2] - each[axis] + 1);
    if (length === size) return [[target[axis], target[axis + 2]]];
    const copies: number[][] = [];
    for (let at = target[axis] + part[axis] - range[axis]; at <= target[axis + 2]; at += size)
      copies.push([at, at + length - 1]);
    return copies;
  });
  spend(PLACE_STEPS * spans[0].length * spans[1].length);
  return crossed(spans);
}

/** The rules that the target's sheet is left with. On its own sheet a rule grows, so that a scale takes in the new cells. */
function rulesAfter(
  book: BookState,
  kind: Rules,
  from: SheetState,
  range: Rectangle,
  to: SheetState,
  target: Rectangle,
): Placed<unknown>[] {
  const spend = carryingAllowance(book);
  const copied = ({ areas }: Placed<unknown>): Rectangle[] =>
    partsOf(areas, range, true).flatMap((part) => copiesOf(part, range, target, spend));
  const arriving = from === to ? [] : book.attachments.list(kind, from).flatMap((item) => placedOn(item, copied(item)));
  const staying = book.attachments.list(kind, to).flatMap((item) => {
    const gained = from === to ? copied(item) : [];
    return gained.length ? placedOn(item, [...partsOf(item.areas, target, false), ...gained]) : without(item, [target]);
  });
  return [...staying, ...arriving];
}

/** The target is a whole number of copies high and wide. */
export function copyWithRules(
  book: BookState,
  from: SheetState,
  range: Rectangle,
  to: SheetState,
  target: Rectangle,
): void {
  const kinds = [FORMATS, VALIDATIONS] as Rules[];
  const plan = (): Placed<unknown>[][] => kinds.map((kind) => rulesAfter(book, kind, from, range, to, target));
  // It may meet a limit, so it comes before the first change.
  const [planned, position] = [plan(), book.rearrangements.length];
  book.history.step(() => {
    copyRange(book, from, range, to, target);
    // Pasting over a table's headers renames its columns, in the rules too.
    const lists = book.rearrangements.length === position ? planned : plan();
    for (const [index, kind] of kinds.entries()) replaceRules(book, kind, to, lists[index]);
  });
}
