// Formulas from another format that cannot be trusted. Their cells keep the stored results, and say so.

import { cellReference } from "../../address.js";
import type { BookState } from "../../state/book-state.js";
import type { Steps } from "../budget.js";
import { PLACEHOLDER_NAME } from "../read-xlsx.js";
import type { PlainBook, PlainName } from "./plain-book.js";
import { unreadable } from "./references.js";

const MOST_FORMULAS_LISTED = 100;
const TEXT = /"[^"]*"/g;
const SHEET = /"[^"]*"|#[A-Z/0]+!|(?:'((?:[^']|'')*)'|([\p{L}\p{N}_.]+))(!?)/gu;
const WORD = /[\p{L}\p{N}_.\\]+\(?/gu;

/** In capitals. */
export function sheetsNamedIn(formula: string): string[] {
  if (!formula.includes("!")) return [];
  const named = [...formula.toUpperCase().matchAll(SHEET)].filter(([, , , bang]) => bang);
  return named.flatMap(([, quoted, plain]) => (quoted?.replaceAll("''", "'") ?? plain).split(":"));
}

/** In capitals, among its other words. */
const namesUsedIn = (formula: string): string[] => formula.replace(TEXT, '""').toUpperCase().match(WORD) ?? [];

/** `lost` has names in capitals. */
export const lostNameIn = (formula: string, lost: Set<string>): string | undefined =>
  lost.size ? namesUsedIn(formula).find((word) => lost.has(word)) : undefined;

/** The loss of one name is the loss of those that use it, which are added to `lost`. */
export function spreadLoss(names: PlainName[], lost: Set<string>): void {
  const users = new Map<string, string[]>();
  for (const { name, formula } of lost.size ? names : []) {
    const user = name.toUpperCase();
    for (const word of namesUsedIn(formula)) {
      if (!users.has(word)) users.set(word, []);
      users.get(word)?.push(user);
    }
  }
  for (const name of lost) for (const user of users.get(name) ?? []) lost.add(user);
}

/** What cannot be read must not reach a saved file either, which Excel would then refuse. */
export function* dropUntrusted(book: PlainBook, state: BookState): Steps {
  const { core } = state;
  const sheets = new Set(book.sheets.map(({ name }) => name.toUpperCase()));
  const lost = new Set<string>();
  const ownFault = (formula: string): string | undefined => {
    if (!core.exports.isFileFormula(core.passText(formula))) return unreadable(formula);
    const isOwn = !formula.replace(TEXT, "").includes("[") && sheetsNamedIn(formula).every((name) => sheets.has(name));
    return isOwn ? undefined : "it reads another workbook, or a table";
  };
  const inheritedFault = (formula: string): string | undefined => {
    const name = lostNameIn(formula, lost);
    return name && `it uses the name ${name}`;
  };
  book.names = book.names.filter(({ name }) => name && !PLACEHOLDER_NAME.test(name));
  for (const name of book.names) {
    name.fault ??= ownFault(name.formula);
    if (name.fault) lost.add(name.name.toUpperCase());
    yield;
  }
  spreadLoss(book.names, lost);
  book.names = book.names.filter(({ name, formula, fault = inheritedFault(formula) }) => {
    if (fault)
      state.warn("NAME_NOT_READ", `The name ${name} is left out: ${formula ? fault : "its meaning cannot be read"}.`);
    return !fault;
  });
  for (const sheet of book.sheets) {
    let count = 0;
    for (const cell of sheet.cells) {
      if (cell.formula) yield;
      const fault = cell.fault ?? (cell.formula && (ownFault(cell.formula) ?? inheritedFault(cell.formula)));
      if (!fault) continue;
      cell.formula = undefined;
      if (++count > MOST_FORMULAS_LISTED) continue;
      const reference = cellReference(sheet.name, cell.row, cell.column);
      state.warn("FORMULA_NOT_READ", `The cell has its stored result, and no formula: ${fault}.`, reference);
    }
    const more = count - MOST_FORMULAS_LISTED;
    if (more > 0) state.warn("FORMULA_NOT_READ", `The same goes for ${more} more cells of "${sheet.name}".`);
  }
}
