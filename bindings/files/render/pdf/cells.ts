// Draws a block of a grid's cells, in the grid's own coordinates.

import type { BorderLine } from "../../../styles/style.js";
import type { Steps } from "../../budget.js";
import { COSTS } from "../costs.js";
import { iconSvg } from "../graphics/icon.js";
import { sparklineSvg } from "../graphics/sparkline.js";
import type { Span } from "../layout/axis.js";
import { type Cell, ICON_SIZE, PADDING } from "../layout/builder.js";
import { type Content, levelOf } from "../layout/content.js";
import { type Grid, iconDrop, textStart } from "../layout/grid.js";
import { barColors, fillOf } from "../layout/paint.js";
import { angleOf, boundsOf, DESCENT } from "../layout/text.js";
import { hexColor } from "../markup.js";
import { type Pen, SHARES } from "./pen.js";

export type Box = [x: number, y: number, width: number, height: number];

export const GRIDLINE: BorderLine = { style: "hair", color: "#A6A6A6" };
/** Fills overlap by this much, since readers show seams between those that only touch. */
const OVERLAP = 0.3;
const CELLS_IN_STEP = 16;

export const boxOf = ({ rows, columns }: Grid, [top, bottom]: Span, [left, right]: Span): Box => [
  columns.offsets[left],
  rows.offsets[top],
  columns.between(left, right),
  rows.between(top, bottom),
];

const cellBox = (grid: Grid, { top, left, bottom, right }: Cell): Box => boxOf(grid, [top, bottom], [left, right]);

function drawMarks(pen: Pen, { style, spark }: Cell, [x, y, width, height]: Box): void {
  const { document } = pen;
  const { dataBar, icon } = style;
  if (dataBar) {
    const [start, end] = [dataBar.start, dataBar.end].map((share) => x + share * width);
    const [from, to] = barColors(dataBar);
    const outline = (): PDFKit.PDFDocument => document.rect(start, y + 1.5, end - start, Math.max(height - 3, 0.5));
    const paint = (): PDFKit.PDFGradient => document.linearGradient(start, y, end, y).stop(0, from).stop(1, to);
    if (end > start) outline().fill(from === to ? from : paint());
    if (end > start && dataBar.borderColor) outline().lineWidth(0.5).stroke(hexColor(dataBar.borderColor));
    const zero = x + (dataBar.axis ?? 0) * width;
    if (dataBar.axis !== undefined) pen.line({ style: "dotted" }, zero, y, zero, y + height);
  }
  if (spark) pen.svg(sparklineSvg(spark, width, height), x, y, width, height);
  if (icon) pen.svg(iconSvg(icon), x + PADDING, y + iconDrop(style, height), ICON_SIZE, ICON_SIZE);
}

function drawBorders(pen: Pen, { style: { border } }: Cell, [left, top, width, height]: Box): void {
  const [right, bottom] = [left + width, top + height];
  if (border?.top) pen.line(border.top, left, top, right, top);
  if (border?.left) pen.line(border.left, left, top, left, bottom);
  if (border?.bottom) pen.line(border.bottom, left, bottom, right, bottom);
  if (border?.right) pen.line(border.right, right, top, right, bottom);
  if (border?.diagonalUp) pen.line(border.diagonalUp, left, bottom, right, top);
  if (border?.diagonalDown) pen.line(border.diagonalDown, left, top, right, bottom);
}

function drawText(pen: Pen, grid: Grid, cell: Cell): void {
  const { block, align, lead, runs } = cell.content as Content;
  const room = boxOf(grid, [cell.top, cell.bottom], cell.reach ?? [cell.left, cell.right]);
  const angle = angleOf(cell.style);
  const [width, height] = boundsOf(block, angle);
  const x = textStart(grid, cell, width);
  const spare = room[3] - height;
  // Of several lines that don't fit, the first ones show.
  const y = room[1] + (spare < 0 && block.lines.length > 1 ? 0 : 0.5 + (spare - 1) * levelOf(cell.style));
  const isClipped = !angle && (spare < 0 || x < room[0] || x + width > room[0] + room[2]);
  if (isClipped) pen.clip(...room);
  if (angle) pen.document.save().rotate(-angle, { origin: [x + width / 2, y + height / 2] });
  if (lead)
    pen.run({ ...runs[0], text: lead }, room[0] + cell.insets[0], y + height - block.lines[0].size * DESCENT, 0);
  pen.block(block, x + (width - block.width) / 2, y + (height - block.height) / 2, SHARES[align]);
  if (angle || isClipped) pen.document.restore();
  pen.spend(COSTS.html * (cell.link?.length ?? 0));
  if (cell.link) pen.document.link(Math.max(x, room[0]), room[1], Math.min(width, room[2]), room[3], cell.link);
}

/** With the neighbours whose text runs into the block, in reading order. */
export function cellsIn({ cells }: Grid, rows: Span, columns: Span): Set<Cell> {
  const found = new Set<Cell>();
  for (const row of cells.slice(...rows))
    for (const cell of row.slice(...columns)) found.add(cell.guest ?? cell).add(cell);
  return found;
}

function drawGridlines(pen: Pen, cell: Cell, [x, y, width, height]: Box): void {
  const isCrossed = cell.right < ((cell.guest ?? cell).reach?.[1] ?? 0);
  pen.line(GRIDLINE, x, y + height, x + width, y + height);
  if (!isCrossed) pen.line(GRIDLINE, x + width, y, x + width, y + height);
}

function drawFill(pen: Pen, { style }: Cell, [x, y, width, height]: Box): void {
  const fill = fillOf(style);
  if (fill) pen.document.rect(x, y, width + OVERLAP, height + OVERLAP).fill(fill);
}

export function* drawCells(pen: Pen, grid: Grid, rows: Span, columns: Span, hasGridlines: boolean): Steps {
  const { document } = pen;
  const cells = [...cellsIn(grid, rows, columns)];
  function* layer(draw: (pen: Pen, cell: Cell, box: Box) => void): Steps {
    for (const [index, cell] of cells.entries()) {
      draw(pen, cell, cellBox(grid, cell));
      if (index % CELLS_IN_STEP === 0) yield;
    }
  }
  const box = boxOf(grid, rows, columns);
  pen.clip(...box);
  if (hasGridlines) yield* layer(drawGridlines);
  yield* layer(drawFill);
  yield* layer(drawMarks);
  yield* layer((_, cell) => cell.content && drawText(pen, grid, cell));
  document.restore();
  if (hasGridlines)
    document
      .rect(...box)
      .lineWidth(0.25)
      .stroke(GRIDLINE.color);
  // Half of an outer line lies beyond the block.
  pen.clip(box[0] - 1.2, box[1] - 1.2, box[2] + 2.4, box[3] + 2.4);
  yield* layer(drawBorders);
  document.restore();
}
