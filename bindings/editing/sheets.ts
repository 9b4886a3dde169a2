import { looksLikeCell } from "../address.js";
import { BYTES_PER_CELL, checkRoom } from "../calculation/room.js";
import type { SheetVisibility } from "../core/sheet-state.js";
import { AbacistError } from "../errors.js";
import { onSheet, orderOf } from "../following/rearrangement.js";
import { shown } from "../messages.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { definedNames } from "./defined-names.js";
import { rearrange } from "./rearrange.js";

const MAX_SHEET_NAME = 31;
const VISIBILITIES = ["visible", "hidden", "veryHidden"];

function tableNames({ core }: BookState, sheet: SheetState): string[] {
  return (core.decode(core.exports.listTableNames(sheet.pointer)) as string[][]).flat();
}

/** A sheet that is `renamed` may change the case of its letters. */
function checkNewSheetName(book: BookState, name: string, renamed?: SheetState): void {
  if (typeof name !== "string" || name === "" || name.length > MAX_SHEET_NAME || /[\\/?*[\]:\0]|^'|'$/.test(name)) {
    const rule = "1 to 31 characters, none of \\ / ? * [ ] : and no ' at either end";
    throw new AbacistError("BAD_NAME", `${shown(name)} cannot name a sheet. A sheet's name has ${rule}.`);
  }
  if ((book.findSheet(name) ?? renamed) !== renamed)
    throw new AbacistError("DUPLICATE_SHEET", `There is already a sheet called "${name}".`);
}

function checkOthersAreVisible({ sheets }: BookState, sheet: SheetState, verb: string): void {
  if (sheet.visibility !== "visible" || sheets.some((other) => other !== sheet && other.visibility === "visible"))
    return;
  throw new AbacistError("LAST_SHEET", `Cannot ${verb} "${sheet.name}": a workbook needs a visible sheet.`);
}

/** `Plan (2)`, and for a copy of that `Plan (3)`. */
function nameForCopy(book: BookState, name: string): string {
  const stem = name.replace(/ \(\d+\)$/, "");
  for (let number = 2; ; number++) {
    const suffix = ` (${number})`;
    const candidate = stem.slice(0, MAX_SHEET_NAME - suffix.length).replace(/[\ud800-\udbff]$/, "") + suffix;
    if (!book.findSheet(candidate)) return candidate;
  }
}

/** Each table's name, and the same with the first number that makes it new. */
function namesForTableCopies(book: BookState, sheet: SheetState): [string, string][] {
  const { core } = book;
  const taken = new Set(definedNames(book).map(({ name }) => name.toUpperCase()));
  return tableNames(book, sheet).map((name) => {
    for (let number = 2; ; number++) {
      const candidate = looksLikeCell(name + number) ? `${name}_${number}` : name + number;
      if (taken.has(candidate.toUpperCase()) || core.exports.namesTable(core.passText(candidate))) continue;
      taken.add(candidate.toUpperCase());
      return [name, candidate];
    }
  });
}

export function addSheet(book: BookState, name: string): SheetState {
  checkNewSheetName(book, name);
  const sheet = book.addSheet(name);
  rearrange(book, { kind: "addSheet", ...onSheet(sheet) }, `add "${name}"`);
  return sheet;
}

export function renameSheet(book: BookState, sheet: SheetState, newName: string): void {
  checkNewSheetName(book, newName, sheet);
  if (newName === sheet.name) return;
  rearrange(book, { kind: "renameSheet", ...onSheet(sheet), newName }, `rename "${sheet.name}"`);
}

export function copySheet(book: BookState, sheet: SheetState, copyName = nameForCopy(book, sheet.name)): SheetState {
  checkNewSheetName(book, copyName);
  const tables = namesForTableCopies(book, sheet);
  checkRoom(book.core, BYTES_PER_CELL * book.core.exports.cellsHeld(sheet.pointer), `Copying "${sheet.name}"`);
  const copy = book.addSheet(copyName);
  rearrange(book, { kind: "copySheet", ...onSheet(sheet), copy, copyName, tables }, `copy "${sheet.name}"`);
  return copy;
}

/** `place` counts from 1. */
export function moveSheet(book: BookState, sheet: SheetState, place: number): void {
  const order = orderOf(book);
  if (!Number.isInteger(place) || place < 1 || place > order.length)
    throw new AbacistError("BAD_VALUE", `A sheet's position is a whole number from 1 to ${order.length}.`);
  if (book.sheets[place - 1] === sheet) return;
  rearrange(book, { kind: "moveSheet", ...onSheet(sheet), order, position: place - 1 }, `move "${sheet.name}"`);
}

export function removeSheet(book: BookState, sheet: SheetState): void {
  checkOthersAreVisible(book, sheet, "remove");
  const [order, tables] = [orderOf(book), tableNames(book, sheet)];
  rearrange(book, { kind: "removeSheet", ...onSheet(sheet), order, tables }, `remove "${sheet.name}"`);
}

export function setVisibility(book: BookState, sheet: SheetState, visibility: SheetVisibility): void {
  void book.core;
  sheet.checkIsPresent();
  if (!VISIBILITIES.includes(visibility))
    throw new AbacistError("BAD_VALUE", 'A sheet\'s visibility is "visible", "hidden" or "veryHidden".');
  if (visibility === sheet.visibility) return;
  checkOthersAreVisible(book, sheet, "hide");
  let other = visibility;
  const exchange = (): void => {
    [sheet.visibility, other] = [other, sheet.visibility];
  };
  exchange();
  book.history.record({ undo: exchange, redo: exchange });
}
