// The layout of a sheet, or of a part of it, which both writers draw. All sizes are in points.

import { type Rectangle, rangeName } from "../../../address.js";
import { LimitError } from "../../../errors.js";
import type { Style } from "../../../styles/style.js";
import type { Steps } from "../../budget.js";
import { Axis } from "./axis.js";
import { Builder, type Cell, ICON_SIZE, MOST_CELLS } from "./builder.js";
import { type Content, levelOf } from "./content.js";
import type { SheetSource } from "./source.js";

export interface Grid {
  rows: Axis;
  columns: Axis;
  /** By place. A merged cell is in all the places that it covers. */
  cells: Cell[][];
}

function visibleLines(stretches: [number, number][], sizeOf: (line: number) => number): number[] {
  const lines: number[] = [];
  let next = 0;
  for (const [first, last] of stretches.sort((a, b) => a[0] - b[0]))
    for (next = Math.max(next, first); next <= last; next++) if (sizeOf(next) > 0) lines.push(next);
  return lines;
}

interface GridOptions {
  /** Lines to lay out besides those of the area. */
  extraRows?: [number, number];
  extraColumns?: [number, number];
  /** The area may grow to the right, for text that runs over its edge. */
  mayWiden: boolean;
  /** What to do about an area that is too large. */
  advice: string;
}

/** Undefined if all of the area is hidden. */
export function* layOut(source: SheetSource, area: Rectangle, options: GridOptions): Steps<Grid | undefined> {
  const { extraRows, extraColumns, mayWiden, advice } = options;
  const columns = visibleLines([[area[1], area[3]], ...(extraColumns ? [extraColumns] : [])], source.columnWidth);
  if (columns.length === 0) return undefined;
  const rows = visibleLines([[area[0], area[2]], ...(extraRows ? [extraRows] : [])], source.rowHeight);
  const count = rows.length * columns.length;
  if (count === 0) return undefined;
  source.job.cellCount += count;
  if (source.job.cellCount > MOST_CELLS) {
    const [own, most] = [count, MOST_CELLS].map((each) => each.toLocaleString("en"));
    const size = `${own} visible cells, empty ones included, and one file can have ${most} in all`;
    throw new LimitError("RANGE_LIMIT", `${rangeName(area)} of "${source.state.name}" has ${size}. ${advice}`);
  }
  const builder = new Builder(source, rows, columns);
  yield* builder.fill();
  if (mayWiden) yield* builder.widen();
  for (const row of builder.cells) builder.runOver(row);
  const heights = rows.map((_, place) => builder.heightOf(place));
  return {
    rows: new Axis(rows, heights, source.rowHeight),
    columns: new Axis(columns, builder.widths, source.columnWidth),
    cells: builder.cells,
  };
}

/** Where a cell's text starts, from the grid's left edge, if it is `width` wide. */
export function textStart({ columns }: Grid, cell: Cell, width: number): number {
  const { align } = cell.content as Content;
  const [left, right] = cell.reach ?? [cell.left, cell.right];
  const [start, end] = [columns.offsets[left] + cell.insets[0], columns.offsets[right] - cell.insets[1]];
  return align === "left" ? start : align === "right" ? end - width : (start + end - width) / 2;
}

/** From the top of a cell of this height to its icon. */
export const iconDrop = (style: Style, height: number): number => 1.75 + (height - ICON_SIZE - 3.5) * levelOf(style);
