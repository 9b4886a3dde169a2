// Where a sheet's charts, images and shapes lie on a grid, and how each is drawn.

import { COLUMN_COUNT, type Rectangle, ROW_COUNT } from "../../../address.js";
import { overlaps } from "../../../rectangles.js";
import { onceEach } from "../../../remembered.js";
import { coveredBy } from "../../../report/drawings/anchor.js";
import { DRAWINGS, type Drawing, isRemoved } from "../../../report/drawings/drawings.js";
import { measure } from "../../../report/drawings/images.js";
import type { Steps } from "../../budget.js";
import { EMU_PER_POINT } from "../../report/drawings/markup.js";
import { LONGEST_NAME } from "../../report/reading.js";
import { COSTS } from "../costs.js";
import { chartSvg } from "../graphics/chart.js";
import { placeholder, shapeSvg } from "../graphics/shape.js";
import { mapInSteps } from "../stepwise.js";
import type { Grid } from "./grid.js";
import type { SheetSource } from "./source.js";
import { POINTS_PER_PIXEL } from "./text.js";

/** It has `svg` or `image`. */
export interface Figure {
  x: number;
  y: number;
  width: number;
  height: number;
  description: string;
  svg?: string;
  image?: { data: Uint8Array; format: string };
}

const pointsOf = (emus: number): number => emus / EMU_PER_POINT;

export const drawingsOf = ({ book, state }: Pick<SheetSource, "book" | "state">): Drawing[] =>
  book.attachments.list(DRAWINGS, state).filter((item) => !isRemoved(item));

/** The cells that it lies over. Rows that grow to fit their text only make it fewer. */
export function areaOf(source: SheetSource, { anchor, size }: Drawing): Rectangle {
  if (!size) return coveredBy(anchor);
  const reach = (axis: number, sizeOf: (line: number) => number, count: number): number => {
    let line = anchor.cells[axis];
    let lack = size[1 - axis] * POINTS_PER_PIXEL + pointsOf(anchor.insets[axis]) - sizeOf(line);
    while (lack > 0 && line < count - 1) lack -= sizeOf(++line);
    return line;
  };
  const [top, left] = anchor.cells;
  return [top, left, reach(0, source.rowHeight, ROW_COUNT), reach(1, source.columnWidth, COLUMN_COUNT)];
}

const measured = onceEach(measure);

function drawn(source: SheetSource, { name, chart, image, shape }: Drawing, size: number[]): Partial<Figure> {
  const { job } = source;
  const label = `"${name}" on "${source.state.name}"`;
  if (chart) return { svg: chartSvg(job, chart, label, size) };
  if (shape) return { svg: shapeSvg(job, shape, size) };
  const [format] = (image && measured(image.data)) ?? [];
  if (image && format && job.canShow(image.data)) return { image: { data: image.data, format } };
  job.warn("NOT_DRAWN", `${label} is left empty: it is damaged, or of a kind that ${job.format} cannot show.`);
  return { svg: placeholder(job, name.slice(0, LONGEST_NAME), size) };
}

/** From the back to the front. */
export function* figuresOn(source: SheetSource, { rows, columns }: Grid, area: Rectangle): Steps<Figure[]> {
  const figures = yield* mapInSteps(drawingsOf(source), (drawing) => {
    source.job.spend(COSTS.piece);
    if (!overlaps(areaOf(source, drawing), area)) return [];
    const { cells, insets } = drawing.anchor;
    const [y, x, bottom, right] = cells.map((line, i) => (i % 2 ? columns : rows).offsetOf(line, pointsOf(insets[i])));
    const size = drawing.size?.map((pixels) => pixels * POINTS_PER_PIXEL) ?? [right - x, bottom - y];
    // A line may be level, but anything else without room is in hidden rows or columns.
    if (drawing.shape?.text || !drawing.shape ? Math.min(...size) <= 0 : Math.max(...size) <= 0) return [];
    const [width, height] = size.map((side) => Math.max(side, 0.01));
    return {
      x,
      y,
      width,
      height,
      description: drawing.description ?? drawing.name,
      ...drawn(source, drawing, [width, height]),
    };
  });
  return figures.flat();
}
