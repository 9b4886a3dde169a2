// Hyperlinks and comments: what a cell may have besides its contents.

import { COLUMN_COUNT, quotedSheetName, type Rectangle, rangeName } from "../address.js";
import type { Following, Kind } from "../attachments/attachments.js";
import { type Check, refuse, shape, text } from "../attachments/checks.js";
import { compact } from "../attachments/plain.js";
import { travel } from "../attachments/ranges.js";
import { AbacistError } from "../errors.js";
import { followFormula } from "../following/follow-formula.js";
import { isOneCell, overlaps } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { MAX_TEXT_LENGTH } from "../text.js";

/** It has a `url`, or a `reference` to a place in the workbook. */
export interface Hyperlink {
  url?: string;
  reference?: string;
  tooltip?: string;
}

export interface CellComment {
  text: string;
  author?: string;
}

export type Placed<T> = T & { area: Rectangle };

export const HYPERLINKS: Kind<Placed<Hyperlink>> = {
  follow(link, edit) {
    const reference = link.reference && followFormula(edit.book, link.reference, edit.sheetName, edit.entry);
    return travel(link.area, edit, (area) => compact({ ...link, area, reference }));
  },
};

function withItsCell<T>(item: Placed<T>, edit: Following<Placed<T>>): Placed<T>[] {
  return travel(item.area, edit, (area) => ({ ...item, area }));
}

export const COMMENTS: Kind<Placed<CellComment>> = { follow: withItsCell };

/** A file's attributes for a picture in a cell, a linked data type or a phonetic guide. Only its writer reads them. */
export interface CellMark {
  holds: number;
  attributes: string;
}

export const CELL_MARKS: Kind<Placed<CellMark>> = { follow: withItsCell };

/** Excel takes a file with a malformed address for damaged. */
const url: Check<string> = (value, path) => {
  const given = text(2079, 1)(value, path);
  try {
    if (!/[\p{Cc}\p{Cs}\ufffe\uffff]/u.test(given) && new URL(given, "file:///"))
      return given.trim().replaceAll(" ", "%20");
  } catch {
    // It is refused below.
  }
  return refuse(path, "a URL", value);
};

const hyperlink = shape({ url, reference: text(255, 1), tooltip: text(255) });
const comment = shape({ text: text(MAX_TEXT_LENGTH), author: text(54) }, ["text"]);

/** Where a list's items are at one revision: the index of each cell's first item, and the areas of all others. */
interface Places {
  revision: number;
  cells: Map<number, number>;
  ranges: Rectangle[];
}

/** It spares a link on each of many rows from being compared with all the others. */
const knownPlaces = new WeakMap<object, Places>();

const keyOf = ([row, column]: Rectangle): number => row * COLUMN_COUNT + column;

function placesOf(items: readonly Placed<unknown>[], revision: number): Places {
  const known = knownPlaces.get(items);
  if (known?.revision === revision) return known;
  const places: Places = { revision, cells: new Map(), ranges: [] };
  for (const [index, { area }] of items.entries()) {
    if (isOneCell(area) && !places.cells.has(keyOf(area))) places.cells.set(keyOf(area), index);
    else places.ranges.push(area);
  }
  knownPlaces.set(items, places);
  return places;
}

/** Replaces what the area has. */
function put<T>(book: BookState, kind: Kind<Placed<T>>, sheet: SheetState, area: Rectangle, item: T | null): void {
  const { attachments, history } = book;
  const items = attachments.list(kind, sheet);
  const places = item && isOneCell(area) ? placesOf(items, attachments.revisionOf(items)) : undefined;
  history.step(() => {
    if (item && places && !places.ranges.some((each) => overlaps(each, area))) {
      const index = places.cells.get(keyOf(area)) ?? items.length;
      attachments.splice(kind, sheet, index, index < items.length ? 1 : 0, [{ area, ...item }]);
      places.cells.set(keyOf(area), index);
      places.revision++;
      return;
    }
    attachments.remove(kind, sheet, (each) => overlaps(each.area, area));
    if (item) attachments.add(kind, sheet, { area, ...item });
  });
}

function checkedReference(book: BookState, sheet: SheetState, given: string): string {
  const { core } = book;
  const source = book.checkedSource(given.replace(/^#/, ""));
  const full = source.includes("!") ? source : `${quotedSheetName(sheet.name)}!${source}`;
  const isPlain = !/[([]/.test(source.replace(/'[^']*'/g, ""));
  if (isPlain && core.decode(core.exports.evaluateFormula(core.passText(`ISREF(${full})`))) === true) return source;
  throw new AbacistError("BAD_REFERENCE", `A link cannot lead to "${given}": it is no range or name of this workbook.`);
}

export function setHyperlink(
  book: BookState,
  sheet: SheetState,
  area: Rectangle,
  given: Hyperlink | string | null,
): void {
  const link = given === null ? null : hyperlink(typeof given === "string" ? { url: given } : given, "hyperlink");
  if (link && !link.url === !link.reference)
    throw new AbacistError("BAD_VALUE", "A hyperlink has either a `url` or a `reference`.");
  if (link?.reference) link.reference = checkedReference(book, sheet, link.reference);
  put<Hyperlink>(book, HYPERLINKS, sheet, area, link && compact(link, { tooltip: "" }));
}

export function setComment(
  book: BookState,
  sheet: SheetState,
  cell: [number, number],
  given: CellComment | string | null,
): void {
  const note = given === null ? null : comment(typeof given === "string" ? { text: given } : given, "comment");
  put<CellComment>(book, COMMENTS, sheet, [...cell, ...cell], note && compact(note, { author: "" }));
}

const inReadingOrder = <T>(items: readonly Placed<T>[]): Placed<T>[] =>
  [...items].sort((a, b) => a.area[0] - b.area[0] || a.area[1] - b.area[1]);

export const listHyperlinks = (book: BookState, sheet: SheetState): (Hyperlink & { range: string })[] =>
  inReadingOrder(book.attachments.list(HYPERLINKS, sheet)).map(({ area, ...rest }) => ({
    range: rangeName(area),
    ...rest,
  }));

export const listComments = (book: BookState, sheet: SheetState): (CellComment & { address: string })[] =>
  inReadingOrder(book.attachments.list(COMMENTS, sheet)).map(({ area, ...rest }) => ({
    address: rangeName(area),
    ...rest,
  }));
