// Defining, deleting and renaming names.

import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { isSameName } from "../text.js";
import type { CellInput } from "../values.js";
import { checkDefinedName, definedNames, type NameInfo, sourceFor } from "./defined-names.js";
import { rearrange } from "./rearrange.js";

function noSuchName(name: string, scope: SheetState | undefined): AbacistError {
  const owner = scope ? `The sheet "${scope.name}"` : "The workbook";
  const hint = scope ? "" : " For a sheet's own name, give the option `sheet`.";
  return new AbacistError("NO_SUCH_NAME", `${owner} has no name ${shown(name)}.${hint}`);
}

/** The name has been checked. */
export function defineName(book: BookState, name: string, input: CellInput, scope: SheetState | undefined): void {
  const { core, history } = book;
  const source = sourceFor(book, input);
  history.writeName(name, scope, () =>
    core.exports.setName(core.passText(name), scope?.pointer ?? 0, core.passText(source)),
  );
}

export function deleteName(book: BookState, name: string, scope: SheetState | undefined): void {
  book.history.writeName(name, scope, () => {
    const { core } = book;
    if (typeof name !== "string" || !core.exports.deleteName(core.passText(name), scope?.pointer ?? 0))
      throw noSuchName(name, scope);
  });
}

export function renameName(book: BookState, given: string, newName: string, scope: SheetState | undefined): void {
  const all = definedNames(book);
  const sheetName = scope?.name ?? null;
  const called = (name: string): NameInfo[] => all.filter((each) => isSameName(each.name, name));
  const namesakes = typeof given === "string" ? called(given) : [];
  const found = namesakes.find(({ sheet }) => sheet === sheetName);
  if (!found) throw noSuchName(given, scope);
  checkDefinedName(book, newName);
  if (called(newName).some((other) => other !== found && other.sheet === sheetName))
    throw new AbacistError("DUPLICATE_NAME", `There is already a name "${newName}".`);
  const { name } = found;
  if (newName === name) return;
  const hiddenOn = scope ? [] : namesakes.flatMap(({ sheet }) => sheet ?? []);
  const entry = { kind: "renameName", name, newName, sheet: scope ?? null, sheetName, hiddenOn } as const;
  rearrange(book, entry, `rename "${name}" to "${newName}"`);
}
