// How formulas name other workbooks. A file numbers them, as in `[1]Prices`, and people write `[Rates.xlsx]Prices`,
// perhaps after a folder. Identifiers always have the name, and no folder.
import { List } from "../memory/list";
import { Term, TermKind } from "../syntax/term";
import { equalIgnoringCase, isDigit } from "../values/letters";
import { keepText } from "../values/text-store";
import { findIdentifier, identifierFor } from "./identifier";

const EXTENSIONS: StaticArray<string> = [".xlsx", ".xlsm", ".xlsb", ".xls", ".xlam", ".xla", ".xltx", ".ods", ".csv"];

/** The names of `[1]`, `[2]` and so on. */
export const numberedBooks = new List<string>();

export function numberBook(name: string): void {
  numberedBooks.push(keepText(name));
  const identifier = identifierFor(name);
  if (!identifier.bookNumber) identifier.bookNumber = numberedBooks.length;
}

/** 0 if it has none. */
export function numberOfBook(name: string): i32 {
  const identifier = findIdentifier(name);
  return identifier ? identifier.bookNumber : 0;
}

function nameOfBook(written: string): string {
  let number = 0;
  for (let i = 0; i < written.length; i++) {
    if (!isDigit(written.charCodeAt(i)) || number > numberedBooks.length) return written;
    number = number * 10 + written.charCodeAt(i) - 48;
  }
  return number > 0 && number <= numberedBooks.length ? numberedBooks.at(number - 1) : written;
}

/** Whether `prefix!Name` means a name of another workbook, and not of a sheet. */
export function isFileName(prefix: string): bool {
  const extension = prefix.slice(max(prefix.lastIndexOf("."), 0));
  for (let i = 0; i < EXTENSIONS.length; i++) {
    if (!equalIgnoringCase(extension, EXTENSIONS[i])) continue;
    const identifier = findIdentifier(prefix);
    return !identifier || !identifier.sheet;
  }
  return false;
}

/** What a term has before its `!`, with another workbook as `[Rates.xlsx]`. `[0]` is this workbook. */
export function prefixOf(term: Term): string | null {
  const prefix = term.sheet;
  if (prefix === null) return null;
  const close = prefix.lastIndexOf("]");
  const open = close < 0 ? -1 : prefix.lastIndexOf("[", close);
  if (open >= 0) return `[${nameOfBook(prefix.slice(open + 1, close))}${prefix.slice(close)}`;
  if (term.kind === TermKind.Reference || term.kind === TermKind.Constant) return prefix;
  // The lexer has taken the colon of a drive or a URL for that between two sheets.
  const path = term.lastSheet !== null ? term.lastSheet! : prefix;
  return isFileName(path) ? `[${path.slice(max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1)}]` : prefix;
}

/** The name of the other workbook that a term points into, or null. */
export function bookOf(term: Term): string | null {
  const prefix = prefixOf(term);
  if (prefix === null || !prefix.startsWith("[") || prefix.startsWith("[0]")) return null;
  return prefix.slice(1, prefix.lastIndexOf("]"));
}
