import { columnName, columnOf, type Rectangle, rangeName } from "../address.js";
import { checkRoomIn } from "../calculation/room.js";
import { AbacistError } from "../errors.js";
import { usedArea } from "../layout/used-area.js";
import { cellCount, overlaps, sizeOf } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { writeCells } from "./headers.js";
import { checkOutcome } from "./refusals.js";

/** A column of the sheet, as `"B"` or `2`, to sort by in ascending order unless `descending` is true. */
export type SortKey = string | number | { column: string | number; descending?: boolean };

/** The order, and one column's cells while they change places. */
const BYTES_PER_ROW = 40;
const BYTES_PER_KEY = 8;

function encodedKey(key: SortKey, range: Rectangle): [column: number, descending: number] {
  const { column, descending = false, ...rest } = typeof key === "object" && key !== null ? key : { column: key };
  if (typeof descending !== "boolean" || Object.keys(rest).length > 0)
    throw new AbacistError("BAD_VALUE", 'A key to sort by is a column, or such as { column: "B", descending: true }.');
  const index = columnOf(column);
  if (index < range[1] || index > range[3])
    throw new AbacistError("BAD_ADDRESS", `Column ${columnName(index)} is not in ${rangeName(range)}.`);
  return [index, Number(descending)];
}

function encodedKeys(keys: SortKey | readonly SortKey[], range: Rectangle): Int32Array {
  const numbers = Int32Array.from([keys].flat().flatMap((key) => encodedKey(key, range)));
  if (numbers.length === 0) throw new AbacistError("BAD_VALUE", "Sorting needs at least one key.");
  return numbers;
}

function checkRoomToSort(book: BookState, sheet: SheetState, range: Rectangle, keyCount: number): void {
  const used = usedArea(book, sheet);
  if (!used || !overlaps(used, range)) return;
  const sorted: Rectangle = [
    range[0],
    Math.max(range[1], used[1]),
    Math.min(range[2], used[2]),
    Math.min(range[3], used[3]),
  ];
  const bytes = sizeOf(sorted)[0] * (BYTES_PER_ROW + BYTES_PER_KEY * keyCount);
  checkRoomIn(book.core, sheet, sorted, bytes, Math.min(cellCount(sorted), book.core.exports.cellsHeld(sheet.pointer)));
}

/** Where a sort would take each row that does not stay. */
export function sortedRows(
  { core }: BookState,
  sheet: SheetState,
  range: Rectangle,
  keys: SortKey | readonly SortKey[],
): Map<number, number> {
  const numbers = encodedKeys(keys, range);
  const reply = core.exports.listSortedRows(sheet.pointer, ...range, core.passBytes(numbers), numbers.length / 2);
  const moves = (core.decode(reply) ?? []) as [number, number][];
  return new Map(moves.filter(([from, to]) => from !== to));
}

export function sortRange(
  book: BookState,
  sheet: SheetState,
  range: Rectangle,
  keys: SortKey | readonly SortKey[],
): void {
  const { core } = book;
  const numbers = encodedKeys(keys, range);
  checkRoomToSort(book, sheet, range, numbers.length / 2);
  writeCells(book, sheet, range, () => {
    const outcome = core.exports.sortRange(sheet.pointer, ...range, core.passBytes(numbers), numbers.length / 2);
    checkOutcome(core, outcome, `sort ${rangeName(range)}`);
  });
}
