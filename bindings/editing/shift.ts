import { COLUMN_COUNT } from "../address.js";
import { BYTES_PER_CELL, checkRoom, withRoomChecked } from "../calculation/room.js";
import type { CellShift } from "../following/rearrangement.js";
import type { BookState } from "../state/book-state.js";
import { copyRange } from "./copy.js";
import { rearrange } from "./rearrange.js";

/** The row to copy, and the column, for each calculated column of a table that the shift lengthens. */
function calculatedColumns({ core }: BookState, { sheet, lines, at, by, band }: CellShift): number[][] {
  if (lines !== "rows" || by < 0) return [];
  const [left, right] = band ?? [0, COLUMN_COUNT - 1];
  return core.decode(core.exports.listCalculatedColumns(sheet.pointer, at, left, right)) as number[][];
}

/** Makes a shift. New rows in a table get the formulas of its calculated columns. */
export function shift(book: BookState, entry: CellShift, action: string): void {
  const { sheet, at, by } = entry;
  book.history.step(() => {
    const models = calculatedColumns(book, entry);
    if (models.length > 0) checkRoom(book.core, BYTES_PER_CELL * models.length * by, "Filling the table's new rows");
    rearrange(book, entry, action);
    withRoomChecked(book.core, () => {
      for (const [before, column] of models) {
        const row = before < at ? before : before + by;
        copyRange(book, sheet, [row, column, row, column], sheet, [at, column, at + by - 1, column]);
      }
    });
  });
}
