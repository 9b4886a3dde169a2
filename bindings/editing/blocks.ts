// Inserts, deletes and moves blocks of cells.

import { COLUMN_COUNT, cellName, type Rectangle, ROW_COUNT, rangeName } from "../address.js";
import { AbacistError } from "../errors.js";
import { type CellShift, onSheet } from "../following/rearrangement.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { checkRoomToPaste } from "./copy.js";
import { rearrange } from "./rearrange.js";
import { shift } from "./shift.js";

const DIRECTIONS = { insert: ["down", "right"], delete: ["up", "left"] };

export function shiftCells(
  book: BookState,
  sheet: SheetState,
  verb: "insert" | "delete",
  range: Rectangle,
  direction: string,
): void {
  const [vertical, horizontal] = DIRECTIONS[verb];
  const axis = DIRECTIONS[verb].indexOf(direction);
  if (axis < 0)
    throw new AbacistError("BAD_VALUE", `To ${verb} cells, say where the others go: "${vertical}" or "${horizontal}".`);
  const count = range[axis + 2] - range[axis] + 1;
  const [lines, by] = [axis ? "columns" : "rows", verb === "insert" ? count : -count] as const;
  const entry: CellShift = { kind: "shift", ...onSheet(sheet), lines, at: range[axis], by };
  const [first, last] = [range[1 - axis], range[3 - axis]];
  if (last - first + 1 < (axis ? ROW_COUNT : COLUMN_COUNT)) entry.band = [first, last];
  shift(book, entry, `${verb} ${rangeName(range)}`);
}

export function moveRange(book: BookState, from: SheetState, range: Rectangle, to: SheetState, place: Rectangle): void {
  const [top, left] = place;
  const target: Rectangle = [top, left, top + range[2] - range[0], left + range[3] - range[1]];
  const name = rangeName(range);
  if (target[2] >= ROW_COUNT || target[3] >= COLUMN_COUNT)
    throw new AbacistError("BAD_ADDRESS", `${name} doesn't fit on the sheet from ${cellName(top, left)}.`);
  if (rangeName(place) !== cellName(top, left) && rangeName(place) !== rangeName(target))
    throw new AbacistError("BAD_ADDRESS", `${name} moves to one cell or a range of its size, not ${rangeName(place)}.`);
  to.checkIsPresent();
  if (from === to && top === range[0] && left === range[1]) return;
  checkRoomToPaste(book.core, from, range, to, target);
  const entry = { kind: "move", ...onSheet(from), range, targetSheet: to, targetSheetName: to.name, target } as const;
  rearrange(book, entry, `move ${name} to ${rangeName(target)}`);
}
