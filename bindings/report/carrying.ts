// What goes along with cells that are copied or sorted, besides the contents and styles that the core takes care of.

import { type Rectangle, rangeName } from "../address.js";
import type { Spend } from "../allowance.js";
import type { Kind } from "../attachments/attachments.js";
import { targetOf } from "../editing/copy.js";
import { type SortKey, sortedRows, sortRange } from "../editing/sort.js";
import { AbacistError } from "../errors.js";
import { addMerges, checkPartsNoMerge, MERGES, unmerge } from "../layout/merges.js";
import { cellCount, contains, isOneCell, overlaps } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { CELL_MARKS, COMMENTS, HYPERLINKS, type Placed } from "./notes.js";
import { carryingAllowance, copiesOf, copyWithRules, PLACE_STEPS } from "./rules/copying.js";
import { partsOf } from "./rules/placed.js";
import { shapeOf, TABLES } from "./tables/table.js";

type Note = Placed<unknown>;

/** Only a link can cover several cells. */
const NOTES = [HYPERLINKS, COMMENTS, CELL_MARKS] as Kind<Note>[];

/** A copy of each note for each of its new places. */
const placed = (notes: readonly Note[], placesOf: (area: Rectangle) => Rectangle[]): Note[] =>
  notes.flatMap((note) => placesOf(note.area).map((area) => ({ ...note, area })));

function repetitionsOf(
  [top, left, bottom, right]: Rectangle,
  range: Rectangle,
  target: Rectangle,
  spend: Spend,
): Rectangle[] {
  spend((PLACE_STEPS * cellCount(target)) / cellCount(range));
  const places: Rectangle[] = [];
  for (let down = target[0] - range[0]; top + down <= target[2]; down += range[2] - range[0] + 1)
    for (let across = target[1] - range[1]; left + across <= target[3]; across += range[3] - range[1] + 1)
      places.push([top + down, left + across, bottom + down, right + across]);
  return places;
}

function replaceNotes(book: BookState, kind: Kind<Note>, sheet: SheetState, target: Rectangle, arriving: Note[]): void {
  const covered = book.attachments.remove(kind, sheet, ({ area }) => overlaps(area, target));
  book.attachments.append(kind, sheet, [...placed(covered, (area) => partsOf([area], target, false)), ...arriving]);
}

export function copyAll(book: BookState, from: SheetState, range: Rectangle, to: SheetState, place: Rectangle): void {
  const target = targetOf(range, place);
  // One cell may be pasted into merged ones, which stay so.
  const isMergedCell =
    isOneCell(target) &&
    book.attachments.list(MERGES, to).some(([top, left]) => top === target[0] && left === target[1]);
  if (!isMergedCell) checkPartsNoMerge(book, to, target, `copy ${rangeName(range)} to ${rangeName(target)}`);
  // All that may meet a limit comes before the first change.
  const spend = carryingAllowance(book);
  const merges = book.attachments
    .list(MERGES, from)
    .flatMap((merge) => (contains(range, merge) ? repetitionsOf(merge, range, target, spend) : []));
  const notes = NOTES.map((kind) => {
    const spread = kind === HYPERLINKS ? copiesOf : repetitionsOf;
    return placed(book.attachments.list(kind, from), (area) =>
      partsOf([area], range, true).flatMap((part) => spread(part, range, target, spend)),
    );
  });
  book.history.step(() => {
    copyWithRules(book, from, range, to, target);
    for (const [index, kind] of NOTES.entries()) replaceNotes(book, kind, to, target, notes[index]);
    if (!isMergedCell) unmerge(book, to, target);
    const isOutsideTables = (merge: Rectangle): boolean => !book.core.exports.overlapsTable(to.pointer, ...merge);
    addMerges(book, to, merges.filter(isOutsideTables));
  });
}

/** `moves` has the new place of each row that gets one. */
function sortedPlaces([top, left, bottom, right]: Rectangle, moves: Map<number, number>, spend: Spend): Rectangle[] {
  spend(PLACE_STEPS * (bottom - top + 1));
  const places: Rectangle[] = [];
  let first = top;
  for (let row = top; row <= bottom; row++) {
    const to = moves.get(row);
    if (to === undefined) continue;
    if (first < row) places.push([first, left, row - 1, right]);
    places.push([to, left, to, right]);
    first = row + 1;
  }
  return first <= bottom ? [...places, [first, left, bottom, right]] : places;
}

/** As in Excel, a table's headers and totals stay where they are. */
function withoutTableEnds(book: BookState, sheet: SheetState, range: Rectangle): Rectangle {
  for (const table of book.attachments.list(TABLES, sheet).filter(({ area }) => overlaps(area, range))) {
    const { headerRows, totalsRows } = shapeOf(book, sheet, table);
    const [first, , last] = table.area;
    const [top, bottom] = [Math.max(range[0], first + headerRows), Math.min(range[2], last - totalsRows)];
    const hasEnds = (headerRows && range[0] <= first) || (totalsRows && range[2] >= last);
    if (!hasEnds) continue;
    if (top <= bottom && range[0] >= first && range[2] <= last) range = [top, range[1], bottom, range[3]];
    else {
      const cause = `it would mix the headers or totals of the table ${table.name} with other rows`;
      throw new AbacistError(
        "PART_OF_TABLE",
        `Cannot sort ${rangeName(range)}: ${cause}. Give ${rangeName(table.area)}.`,
      );
    }
  }
  return range;
}

export function sortAll(
  book: BookState,
  sheet: SheetState,
  given: Rectangle,
  keys: SortKey | readonly SortKey[],
): void {
  const { attachments, history } = book;
  const range = withoutTableEnds(book, sheet, given);
  // A link over all the rows is the same after any sort.
  const mayMove = ({ area }: Note): boolean => overlaps(area, range) && (area[0] > range[0] || area[2] < range[2]);
  const kinds = NOTES.filter((kind) => attachments.list(kind, sheet).some(mayMove));
  const moves = kinds.length ? sortedRows(book, sheet, range, keys) : new Map<number, number>();
  const spend = carryingAllowance(book);
  const sorted = (moves.size ? kinds : []).map((kind) =>
    placed(attachments.list(kind, sheet).filter(mayMove), (area) => [
      ...partsOf([area], range, false),
      ...partsOf([area], range, true).flatMap((part) => sortedPlaces(part, moves, spend)),
    ]),
  );
  history.step(() => {
    sortRange(book, sheet, range, keys);
    for (const [index, notes] of sorted.entries()) {
      attachments.remove(kinds[index], sheet, mayMove);
      attachments.append(kinds[index], sheet, notes);
    }
  });
}
