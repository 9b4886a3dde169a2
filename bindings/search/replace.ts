// Every change is worked out and checked before the first is made.

import { cellReference, type Rectangle } from "../address.js";
import { checkRoom, textBytes, withRoomChecked } from "../calculation/room.js";
import { isFormulaText } from "../core/cell-stream.js";
import { checkHasNoArray, type SheetAccess } from "../editing/sheet-access.js";
import { putEntry } from "../entering/enter.js";
import { AbacistError } from "../errors.js";
import { LONGEST_FORMULA } from "../following/references.js";
import { checkedQuery, type ScannedCell, type SearchOptions, scan, writtenText } from "../scanning/scan.js";
import { MAX_TEXT_LENGTH } from "../text.js";
import { constantEntry, type Entry } from "../typing/entry.js";

const refusal = ({ state }: SheetAccess, { row, column }: ScannedCell, cause: string): string =>
  `Cannot replace in ${cellReference(state.name, row, column)}. ${cause}`;

function tooLong(access: SheetAccess, cell: ScannedCell): AbacistError {
  const cause = `A cell holds at most ${MAX_TEXT_LENGTH} characters of text, or ${LONGEST_FORMULA} of a formula.`;
  return new AbacistError("BAD_VALUE", refusal(access, cell, cause));
}

function checkedSource(access: SheetAccess, cell: ScannedCell, formula: string): string {
  try {
    return access.book.checkedSource(formula);
  } catch (error) {
    if (error instanceof AbacistError) error.message = refusal(access, cell, error.message);
    throw error;
  }
}

function constantFor(access: SheetAccess, cell: ScannedCell, text: string): Entry {
  const { book } = access;
  if (text.length > MAX_TEXT_LENGTH) throw tooLong(access, cell);
  const entry = constantEntry(book, text, cell.format);
  if (typeof entry.value === "string" || text === "" || cell.role !== "constant" || typeof cell.value !== "string")
    return entry;
  // Text such as "007" is text on purpose.
  return constantEntry(book, cell.value, cell.format).value === cell.value ? entry : { value: text };
}

/** Throws if the cell cannot take the text, and else gives the change to make. */
function prepared(access: SheetAccess, cell: ScannedCell, text: string): () => void {
  const { book, state, sheet } = access;
  const { core } = book;
  const { row, column } = cell;
  const rectangle: Rectangle = [row, column, row, column];
  if (cell.role !== "formula" || !isFormulaText(text)) {
    checkHasNoArray(access, rectangle, "replace in");
    const entry = constantFor(access, cell, text);
    return () => putEntry(access, row, column, entry);
  }
  const source = checkedSource(access, cell, text);
  if (!core.exports.startsArrayFormula(state.pointer, row, column)) return () => sheet.set([row + 1, column + 1], text);
  const rewrite = () => core.exports.rewriteArrayFormula(state.pointer, row, column, core.passText(source));
  return () => book.history.write(state, rectangle, rewrite);
}

/** Gives the number of cells changed. */
export function replace(
  sheets: SheetAccess[],
  wanted: string | RegExp,
  replacement: string,
  options: SearchOptions,
): number {
  const query = checkedQuery(wanted, options);
  if (typeof replacement !== "string") throw new AbacistError("BAD_VALUE", "A replacement is a string.");
  const changes: (() => void)[] = [];
  let bytes = 0;
  for (const access of sheets) {
    scan(access, options.range, (cell) => {
      if (options.within === "values" && cell.role !== "constant") return;
      const before = writtenText(access, cell);
      if (before === null) return;
      const after = query.replace(before, replacement, LONGEST_FORMULA + "=".length);
      if (after === before) return;
      if (after === undefined) throw tooLong(access, cell);
      changes.push(prepared(access, cell, after));
      // Asked as it goes, since the changes that wait take as much memory here.
      bytes += textBytes(after);
      checkRoom(access.book.core, bytes, "Replacing");
    });
  }
  if (changes.length === 0) return 0;
  withRoomChecked(sheets[0].book.core, () => {
    for (const change of changes) change();
  });
  return changes.length;
}
