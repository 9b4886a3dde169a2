// How a kind of attachment is read from a worksheet, and written to one.

import type { Kind } from "../../attachments/attachments.js";
import { fingerprint, grouped } from "../../attachments/plain.js";
import type { SheetState } from "../../core/sheet-state.js";
import type { XmlNode } from "../editable/xml-node.js";
import { removeSpots, type Spot } from "../following/spots.js";
import type { Draft } from "../xlsx/draft.js";

/** The namespaces of Excel 2010's extensions. */
export const X14 = "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main";
export const XM = "http://schemas.microsoft.com/office/excel/2006/main";

/** A worksheet of the opened file, or of the one being saved once it has followed the rearrangements. */
export interface SheetXml {
  draft: Draft;
  sheet: SheetState;
  /** The name of its part. */
  part: string;
  /** Its tree, without cells. */
  root: XmlNode;
}

export interface KindXml<T> {
  kind: Kind<T>;
  /** It must change nothing, and leave out what it cannot make sense of. */
  read(place: SheetXml): T[];
  /** Makes the worksheet have just these items. It is called for every worksheet, but only if the kind was edited. */
  write(place: SheetXml, items: readonly T[]): void;
  /** Another reason to write. */
  isStale?(draft: Draft): boolean;
}

/** An item as the file has it. */
export interface Found<T> {
  item: T;
  /** Its elements. */
  spots: Spot[];
}

/**
 * For a kind whose items are elements of their own. On saving, an element that still reads as one of the sheet's items
 * is left just as it is. The others are removed, and `add` gets the items that are missing, if any, and then all.
 */
export function listXml<T>(
  kind: Kind<T>,
  find: (place: SheetXml) => Found<T>[],
  add: (place: SheetXml, missing: T[], all: readonly T[]) => void,
): KindXml<T> {
  return {
    kind,
    read: (place) => find(place).map(({ item }) => item),
    write(place, items) {
      const unclaimed = grouped(find(place).reverse(), ({ item }) => fingerprint(item));
      const missing = items.filter((item) => !(unclaimed.size && unclaimed.get(fingerprint(item))?.pop()));
      removeSpots([...unclaimed.values()].flat().flatMap(({ spots }) => spots));
      if (missing.length) add(place, missing, items);
    },
  };
}
