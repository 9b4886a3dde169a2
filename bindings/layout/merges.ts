// Merged cells. The core has a copy, as they stand in the way of spills, sorts and shifts.

import { cellName, type Rectangle, rangeName } from "../address.js";
import type { Kind } from "../attachments/attachments.js";
import { travel } from "../attachments/ranges.js";
import { AbacistError } from "../errors.js";
import { contains, isOneCell, overlaps } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";

export const MERGES: Kind<Rectangle> = {
  follow: (merge, edit) => travel(merge, edit, (after) => (isOneCell(after) ? undefined : after)),
};

function tellCore(book: BookState, sheet: SheetState, merges: Rectangle[], isMerged: boolean): void {
  const set = (state: boolean): void => {
    // The core looks for one to remove from the end of its list.
    for (const each of state ? merges : [...merges].reverse())
      book.core.exports.setMerged(sheet.pointer, ...each, state);
  };
  set(isMerged);
  if (merges.length) book.history.record({ undo: () => set(!isMerged), redo: () => set(isMerged) });
}

export function merge(book: BookState, sheet: SheetState, range: Rectangle): void {
  const { core, attachments } = book;
  const refuse = (reason: string, code = "MERGED_CELLS"): never => {
    throw new AbacistError(code, `Cannot merge ${rangeName(range)}: ${reason}.`);
  };
  const other = attachments.list(MERGES, sheet).find((each) => overlaps(each, range));
  if (isOneCell(range) || String(other) === String(range)) return;
  if (other) refuse(`it overlaps the merged cells ${rangeName(other)}`);
  if (core.exports.overlapsTable(sheet.pointer, ...range)) refuse("it overlaps a table", "PART_OF_TABLE");
  // Spilled values count, and are only known once they are calculated.
  core.exports.readValue(sheet.pointer, range[0], range[1]);
  const [row, column] = core.decodeNumbers(core.exports.findCoveredCell(sheet.pointer, ...range));
  if (row === range[0] && column === range[1]) refuse("it has part of an array", "PART_OF_ARRAY");
  if (row !== undefined) refuse(`${cellName(row, column)} is not empty, and only the top left cell would show`);
  addMerges(book, sheet, [range]);
}

/** Nothing may be in their way. */
export function addMerges(book: BookState, sheet: SheetState, merges: Rectangle[]): void {
  book.history.step(() => {
    book.attachments.append(MERGES, sheet, merges);
    tellCore(book, sheet, merges, true);
  });
}

/** `action` completes the sentence "Cannot …". */
export function checkPartsNoMerge(book: BookState, sheet: SheetState, range: Rectangle, action: string): void {
  const torn = book.attachments.list(MERGES, sheet).find((each) => overlaps(each, range) && !contains(range, each));
  if (torn) throw new AbacistError("MERGED_CELLS", `Cannot ${action}: the cells of ${rangeName(torn)} are merged.`);
}

export function unmerge(book: BookState, sheet: SheetState, range: Rectangle): void {
  book.history.step(() => {
    const gone = book.attachments.remove(MERGES, sheet, (each) => overlaps(each, range));
    tellCore(book, sheet, gone, false);
  });
}

export const listMerges = (book: BookState, sheet: SheetState): string[] =>
  book.attachments.list(MERGES, sheet).map(rangeName);
