// Where a chart, picture or shape lies, and how that follows an edit.

import type { Rectangle } from "../../address.js";
import { clamped } from "../../attachments/plain.js";
import type { SheetState } from "../../core/sheet-state.js";
import { axisOf, type CellEdit, isDeleted, isInBand, LINE_COUNTS, lineAfter } from "../../following/areas.js";
import { followRectangle } from "../../following/follow-rectangle.js";

/** Drawings are measured in English Metric Units. */
export const EMU_PER_PIXEL = 9525;

/** The cells of the two corners, and how far into them the corners lie, both in the order of a Rectangle. */
export interface Anchor {
  cells: number[];
  insets: number[];
}

/** As `editAs` has it: moved and sized with the cells, only moved, or neither. */
export type Placement = "twoCell" | "oneCell" | "absolute" | (string & {});

/** By rows and columns, as far as the sheet allows. */
export function slide({ cells, insets }: Anchor, offset: number[]): Anchor {
  const fitting = offset.map((by, i) => clamped(by, -cells[i], LINE_COUNTS[i] - 1 - cells[i + 2]));
  return { cells: cells.map((line, i) => line + fitting[i % 2]), insets };
}

/** A far corner on the very edge of a cell does not reach into it. */
export const coveredBy = ({ cells, insets }: Anchor): Rectangle =>
  cells.map((line, i) => (i > 1 && !insets[i] ? Math.max(line - 1, cells[i - 2]) : line)) as Rectangle;

export function followAnchor(
  { entry, sheet }: { entry: CellEdit; sheet: SheetState },
  anchor: Anchor,
  placement: Placement,
): Anchor {
  const { cells, insets } = anchor;
  if (placement === "absolute" || entry.sheet !== sheet) return anchor;
  const covered = coveredBy(anchor);
  if (entry.kind === "move") {
    const place = followRectangle(covered, sheet, entry);
    return place?.sheet === sheet
      ? slide(anchor, [place.rectangle[0] - cells[0], place.rectangle[1] - cells[1]])
      : anchor;
  }
  const axis = axisOf(entry);
  if (!isInBand(covered, entry) || covered[axis + 2] < entry.at) return anchor;
  const distance = lineAfter(cells[axis], entry) - cells[axis];
  if (placement === "oneCell") return slide(anchor, axis ? [0, distance] : [distance, 0]);
  return {
    cells: cells.map((line, i) => (i % 2 === axis ? lineAfter(line, entry) : line)),
    insets: insets.map((inset, i) => (i % 2 === axis && isDeleted(cells[i], entry) ? 0 : inset)),
  };
}

const isFlat = ({ cells, insets }: Anchor): boolean =>
  [0, 1].some((i) => cells[i] === cells[i + 2] && insets[i] >= insets[i + 2]);

/** Whether an edit has left it no room. */
export const isCrushed = (before: Anchor, after: Anchor): boolean => isFlat(after) && !isFlat(before);
