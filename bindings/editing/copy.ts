import { COLUMN_COUNT, cellName, type Rectangle, ROW_COUNT, rangeName } from "../address.js";
import { checkRoomIn } from "../calculation/room.js";
import { type Core, MAX_CELLS_AT_ONCE, tooLarge } from "../core/core.js";
import { AbacistError } from "../errors.js";
import { cellCount, isWholeColumns, sizeOf } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { writeCells } from "./headers.js";
import { checkOutcome } from "./refusals.js";

/** Less than its peak, of about 90, but the reserve covers the rest. */
export const CLIPBOARD_BYTES_PER_CELL = 64;

/** The cells that a copy to this place writes. */
export function targetOf(range: Rectangle, place: Rectangle): Rectangle {
  const [height, width] = sizeOf(range);
  // Along each side, the range is repeated as often as it fits, and is there once in any case.
  const [down, across] = sizeOf(place).map((size, axis) => Math.max(1, Math.floor(size / (axis ? width : height))));
  const [top, left] = place;
  const target: Rectangle = [top, left, top + down * height - 1, left + across * width - 1];
  if (target[2] >= ROW_COUNT || target[3] >= COLUMN_COUNT)
    throw new AbacistError("BAD_ADDRESS", `${rangeName(range)} doesn't fit on the sheet from ${cellName(top, left)}.`);
  if (down * across > 1 && down * height * across * width > MAX_CELLS_AT_ONCE)
    throw tooLarge(rangeName(target), "fill");
  return target;
}

/** For taking up the cells of `range`, and putting them down as often as they fit in `target`. */
export function checkRoomToPaste(
  core: Core,
  from: SheetState,
  range: Rectangle,
  to: SheetState,
  target: Rectangle,
): void {
  const taken = Math.min(cellCount(range), core.exports.cellsHeld(from.pointer));
  checkRoomIn(core, to, target, CLIPBOARD_BYTES_PER_CELL * taken, (taken * cellCount(target)) / cellCount(range));
}

export function copyRange(book: BookState, from: SheetState, range: Rectangle, to: SheetState, place: Rectangle): void {
  const { core } = book;
  const target = targetOf(range, place);
  checkRoomToPaste(core, from, range, to, target);
  if (isWholeColumns(range)) book.styles.hasRestyledColumns = true;
  writeCells(book, to, target, () => {
    const outcome = core.exports.copyRange(from.pointer, ...range, to.pointer, ...target);
    checkOutcome(core, outcome, `copy ${rangeName(range)} to ${rangeName(target)}`);
  });
}
