import { rangeName } from "../address.js";
import { AbacistError, functions, type Workbook } from "../index.js";
import { placeOf } from "../tracing/precedents.js";
import { stateOf } from "../workbook/workbook.js";

/** Cells that call a function which is neither built in nor registered. */
interface UnknownCall {
  name: string;
  reference: string;
  /** Whether they show the results that their file had stored. */
  isStored: boolean;
}

export function unknownCalls(book: Workbook): UnknownCall[] {
  const calls = book.warnings.flatMap(({ code, message, reference = "" }) => {
    const name = code === "UNKNOWN_FUNCTION" && /^The function (\S+)/.exec(message)?.[1];
    return name ? { name, reference, isStored: message.includes("stored") } : [];
  });
  const builtIn = new Set(calls.length > 0 ? functions().map(({ name }) => name) : []);
  return calls.filter(({ name }) => !builtIn.has(name.toUpperCase()));
}

/** Those for which no stored result stands. In a saved copy one would, unless the worker is told. */
export function failingFunctions(book: Workbook): string[] {
  const calls = unknownCalls(book);
  const stored = new Set(calls.filter(({ isStored }) => isStored).map(({ name }) => name));
  return [...new Set(calls.map(({ name }) => name))].filter((name) => !stored.has(name));
}

/** A formula that is entered anew has no stored result. On a cycle, it would also lose the value to go on from. */
export function forgetStoredResults(book: Workbook, names: string[], isIterating: boolean): void {
  if (names.length === 0) return;
  for (const { name, reference } of unknownCalls(book)) {
    const place = names.includes(name) && placeOf(stateOf(book), reference);
    if (!place) continue;
    if (isIterating) {
      const fault = `A workbook that iterates cannot travel to a worker while ${reference} calls the unknown ${name}.`;
      throw new AbacistError("NOT_PORTABLE", `${fault} Give that function as an add-in, or give the workbook's file.`);
    }
    const [top, left] = place.rectangle;
    if (stateOf(book).core.exports.touchesArray(place.sheet.pointer, ...place.rectangle)) continue;
    const sheet = book.sheet(place.sheet.name);
    sheet.fill(rangeName(place.rectangle), sheet.formula([top + 1, left + 1]));
  }
}
