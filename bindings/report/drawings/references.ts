// Checks the references that users give to charts and sparklines.

import { quotedSheetName, rangeName } from "../../address.js";
import { refuse } from "../../attachments/checks.js";
import { definedNames } from "../../editing/defined-names.js";

import { type Block, blockOf } from "../../editing/resolving.js";
import { AbacistError } from "../../errors.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { isSameName } from "../../text.js";

const QUALIFIED = /^(?:'((?:[^']|'')+)'|([^'![]+))!(.+)$/s;

/** As a chart's file spells it: a range with its sheet and with dollars, or a name, with its sheet if it has one. */
export function checkedReference(book: BookState, home: SheetState, value: unknown, path: string): [string, Block] {
  const given = typeof value === "string" ? value.replace(/^=/, "").trim() : "";
  const [, quoted, plain, rest = given] = QUALIFIED.exec(given) ?? [];
  const sheetName = quoted?.replaceAll("''", "'") ?? plain;
  const sheet = sheetName === undefined ? home : book.findSheet(sheetName);
  if (!sheet) throw new AbacistError("NO_SUCH_SHEET", `\`${path}\` refers to the missing sheet "${sheetName}".`);
  const local = `${quotedSheetName(sheet.name)}!${rest}`;
  const block = rest && blockOf(book, rest.includes("[") ? rest : local);
  if (!block) return refuse(path, 'a range, such as "B2:B13" or "Data!B2:B13", or the name of one', value);
  const names = definedNames(book).filter(({ name }) => isSameName(name, rest));
  if (names.length) return [names.some((each) => each.sheet === sheet.name) ? local : rest, block];
  const address = rangeName(block.area).replace(/[A-Z]+|\d+/g, "$$$&");
  return [`${quotedSheetName(block.sheet.name)}!${address}`, block];
}
