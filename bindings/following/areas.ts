// Lists of rectangles, as in `sqref="A1:B2 D4"`, and how an edit cuts them up.

import { COLUMN_COUNT, type Rectangle, ROW_COUNT, rangeName, rectangleOf } from "../address.js";
import type { SheetState } from "../core/sheet-state.js";
import { followRectangle, type Place } from "./follow-rectangle.js";
import type { CellMove, CellShift } from "./rearrangement.js";

export type CellEdit = CellShift | CellMove;
/** 0 for rows and 1 for columns, as in a Rectangle. */
export type Axis = 0 | 1;

export const AXES: Axis[] = [0, 1];
export const LINE_COUNTS = [ROW_COUNT, COLUMN_COUNT];

export const axisOf = (shift: CellShift): Axis => (shift.lines === "rows" ? 0 : 1);

/** Empty for text that is no list of ranges, which is then left as it is. */
export function areasIn(text: string | undefined): Rectangle[] {
  try {
    return (text?.match(/\S+/g) ?? []).map((range) => rectangleOf(range));
  } catch {
    return [];
  }
}

export const areasText = (areas: Rectangle[]): string => areas.map(rangeName).join(" ");

/** Where a line is after a shift. A deleted one gives way to the next that is left. */
export function lineAfter(line: number, shift: CellShift): number {
  return line < shift.at ? line : Math.min(Math.max(line + shift.by, shift.at), LINE_COUNTS[axisOf(shift)] - 1);
}

export const isDeleted = (line: number, { at, by }: CellShift): boolean => line >= at && line < at - by;

export function isInBand(area: Rectangle, shift: CellShift): boolean {
  const axis = axisOf(shift);
  return !shift.band || (area[1 - axis] >= shift.band[0] && area[3 - axis] <= shift.band[1]);
}

/** The lines that fare otherwise than the one before them. */
export function seamsOf(edit: CellEdit, axis: Axis): number[] {
  if (edit.kind === "move") return [edit.range, edit.target].flatMap((area) => [area[axis], area[axis + 2] + 1]);
  if (axis === axisOf(edit)) return [edit.at, edit.at - Math.min(edit.by, 0)];
  return edit.band ? [edit.band[0], edit.band[1] + 1] : [];
}

/** The place of this line among lines that are in order, or else of the next one. */
export function placeOf(lines: readonly number[], line: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle] < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first and last line of each piece along one axis. */
function spansOf(area: Rectangle, axis: Axis, seams: number[]): number[][] {
  const inner = new Set(seams.filter((line) => line > area[axis] && line <= area[axis + 2]));
  const starts = [area[axis], ...inner].sort((a, b) => a - b);
  return starts.map((start, i) => [start, (starts[i + 1] ?? area[axis + 2] + 1) - 1]);
}

/** `seams` has the rows, and then the columns, that begin a piece. */
export function cut(area: Rectangle, seams: number[][]): Rectangle[] {
  return crossed(AXES.map((axis) => spansOf(area, axis, seams[axis])));
}

/** A rectangle for each span of rows with each span of columns. */
export function crossed([rows, columns]: number[][][]): Rectangle[] {
  return rows.flatMap(([top, bottom]) => columns.map(([left, right]): Rectangle => [top, left, bottom, right]));
}

/** For cells that fare alike. Like a format, it spreads to new lines just after it, and holds on to the sheet's end. */
export function followPiece(piece: Rectangle, sheet: SheetState, edit: CellEdit): Place | null {
  const place = followRectangle(piece, sheet, edit);
  if (!place || edit.kind === "move" || edit.sheet !== sheet || !isInBand(piece, edit)) return place;
  const axis = axisOf(edit);
  const [end, last] = [piece[axis + 2], LINE_COUNTS[axis] - 1];
  const rectangle: Rectangle = [...place.rectangle];
  if (end === last) rectangle[axis + 2] = last;
  else if (edit.by > 0 && end === edit.at - 1) rectangle[axis + 2] += edit.by;
  return { sheet, rectangle };
}

function joinedAlong(areas: Rectangle[], axis: Axis): Rectangle[] {
  const across = (a: Rectangle, b: Rectangle): number => a[1 - axis] - b[1 - axis] || a[3 - axis] - b[3 - axis];
  const result: Rectangle[] = [];
  for (const area of [...areas].sort((a, b) => across(a, b) || a[axis] - b[axis])) {
    const last = result.at(-1);
    if (!last || across(last, area) || area[axis] > last[axis + 2] + 1) result.push([...area]);
    else last[axis + 2] = Math.max(last[axis + 2], area[axis + 2]);
  }
  return result;
}

/** The same cells with neighbours joined, in reading order. */
export function joined(areas: Rectangle[]): Rectangle[] {
  return joinedAlong(joinedAlong(areas, 0), 1).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}
