// The charts, images and shapes of a sheet, from the back to the front.

import { type Range, rangeName, rectangleOf } from "../../address.js";
import type { Kind } from "../../attachments/attachments.js";
import { between, text } from "../../attachments/checks.js";
import { compact } from "../../attachments/plain.js";
import { AbacistError } from "../../errors.js";
import { LINE_COUNTS } from "../../following/areas.js";
import { isCellEdit } from "../../following/edit.js";
import { followFormula } from "../../following/follow-formula.js";
import { shown } from "../../messages.js";
import { isOneCell } from "../../rectangles.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { isSameName, MAX_TEXT_LENGTH } from "../../text.js";
import { type Anchor, coveredBy, followAnchor, isCrushed, type Placement } from "./anchor.js";
import type { Chart, Drawn, Image, Placed, Shape } from "./types.js";

type Unplaced<T> = Omit<T, keyof Placed>;

export interface Contents {
  chart: Unplaced<Chart>;
  image: Unplaced<Image>;
  shape: Unplaced<Shape>;
}

/** It has one of the contents. One of the file's that has none was removed, and stays to tell the writer so. */
export interface Drawing extends Partial<Contents> {
  name: string;
  description?: string;
  anchor: Anchor;
  placement: Placement;
  /** In pixels. With it, only the anchor's first corner counts. */
  size?: [width: number, height: number];
  /** Its id in the opened file, where it stays as it is. */
  fileId?: string;
}

function withReferences(chart: Contents["chart"], change: (reference: string) => string): Contents["chart"] {
  const label = (given?: string): string | undefined => (given?.[0] === "=" ? `=${change(given.slice(1))}` : given);
  const { title, categoryAxis, valueAxis, secondaryAxis } = chart;
  const axes = Object.entries({ categoryAxis, valueAxis, secondaryAxis }).map(([key, axis]) => [
    key,
    axis && compact({ ...axis, title: label(axis.title) }),
  ]);
  const series = chart.series.map(({ name, categories, values, ...rest }) =>
    compact({ name: label(name), categories: categories && change(categories), values: change(values), ...rest }),
  );
  return compact({ ...chart, ...Object.fromEntries(axes), title: label(title), series }) as Contents["chart"];
}

export const DRAWINGS: Kind<Drawing> = {
  follow(item, edit) {
    const { book, entry, sheetName } = edit;
    const anchor = isCellEdit(edit) ? followAnchor(edit, item.anchor, item.placement) : item.anchor;
    const chart = item.chart && withReferences(item.chart, (each) => followFormula(book, each, sheetName, entry));
    return isCrushed(item.anchor, anchor) ? [] : [{ ...item, anchor, chart }];
  },
};

/** In points. */
export const WIDEST_LINE = 100;
export const lineWidth = between(0, WIDEST_LINE);
/** In pixels. */
export const LONGEST_SIDE = 20_000;

export const PLACE_CHECKS = {
  at: (value: unknown): Range => value as Range,
  width: between(0, LONGEST_SIDE),
  height: between(0, LONGEST_SIDE),
  name: text(255, 1),
  description: text(MAX_TEXT_LENGTH),
};

export const isRemoved = (item: Drawing): boolean => !(item.chart ?? item.image ?? item.shape);

const isCalled = (item: Drawing, name: unknown): boolean => !isRemoved(item) && isSameName(item.name, String(name));

/** Gives its name. `usual` is its size at one cell, whose proportions hold if only one side is given. */
export function addDrawing<Key extends keyof Contents>(
  book: BookState,
  sheet: SheetState,
  key: Key,
  { at, width, height, name, description, ...content }: Contents[Key] & Placed,
  usual: number[],
): string {
  const area = rectangleOf(at);
  const items = book.attachments.list(DRAWINGS, sheet);
  const names = new Set(items.flatMap((item) => (isRemoved(item) ? [] : item.name.toUpperCase())));
  const isTaken = (each: string): boolean => names.has(each.toUpperCase());
  if (name && isTaken(name))
    throw new AbacistError("DUPLICATE_NAME", `This sheet has a drawing called "${name}" already.`);
  for (let number = items.filter((item) => item[key]).length + 1; !name; number++) {
    const made = `${key[0].toUpperCase()}${key.slice(1)} ${number}`;
    if (!isTaken(made)) name = made;
  }
  const isSized = isOneCell(area);
  if (!isSized && (width ?? height) !== undefined)
    throw new AbacistError(
      "BAD_VALUE",
      `A ${key} that fills a range takes no width or height. Give one cell as \`at\`.`,
    );
  const scale = key !== "image" ? 1 : width === undefined ? (height ?? usual[1]) / usual[1] : width / usual[0];
  const cells = area.map((line, i) => (i < 2 || isSized ? line : Math.min(line + 1, LINE_COUNTS[i - 2] - 1)));
  book.attachments.add(DRAWINGS, sheet, {
    name,
    description,
    anchor: { cells, insets: [0, 0, 0, 0] },
    placement: isSized ? "oneCell" : "twoCell",
    size: isSized ? [width ?? usual[0] * scale, height ?? usual[1] * scale] : undefined,
    [key]: content,
  });
  return name;
}

export function listDrawings<Key extends keyof Contents>(
  book: BookState,
  sheet: SheetState,
  key: Key,
): Drawn<Contents[Key] & Placed>[] {
  const listed = book.attachments.list(DRAWINGS, sheet).flatMap((item) => {
    const { name, description, anchor, size } = item;
    const place = compact({ at: rangeName(coveredBy(anchor)), width: size?.[0], height: size?.[1], name, description });
    return item[key] ? { ...(item[key] as Contents[Key]), ...place } : [];
  });
  // All at once, so that an image which is shown many times is copied only once.
  return structuredClone(listed);
}

export function removeDrawing(book: BookState, sheet: SheetState, name: string): void {
  const items = book.attachments.list(DRAWINGS, sheet);
  const index = items.findIndex((item) => isCalled(item, name));
  if (index < 0)
    throw new AbacistError("NO_SUCH_DRAWING", `This sheet has no chart, image or shape called ${shown(name)}.`);
  const { chart, image, shape, ...rest } = items[index];
  book.attachments.splice(DRAWINGS, sheet, index, 1, rest.fileId === undefined ? [] : [rest]);
}
