// Draws a block of a grid's cells, in the grid's own coordinates.

import type { BorderLine } from "../../../styles/style.js";
import { iconSvg } from "../graphics/icon.js";
import { sparklineSvg } from "../graphics/sparkline.js";
import type { Span } from "../layout/axis.js";
import { type Cell, ICON_SIZE, PADDING } from "../layout/builder.js";
import { type Content, levelOf } from "../layout/content.js";
import { type Grid, iconDrop, textStart } from "../layout/grid.js";
import { barColors, fillOf } from "../layout/paint.js";
import { angleOf, boundsOf, DESCENT } from "../layout/text.js";
import { hexColor } from "../markup.js";
import { STEPS } from "../steps.js";
import { type Pen, SHARES } from "./pen.js";

export type Box = [x: number, y: number, width: number, height: number];

export const GRIDLINE: BorderLine = { style: "hair", color: "#A6A6A6" };
/** Fills overlap by this much, since readers show seams between those that only touch. */
const OVERLAP = 0.3;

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
  const draw = (): void => {
    if (angle) pen.document.save().rotate(-angle, { origin: [x + width / 2, y + height / 2] });
    if (lead)
      pen.run({ ...runs[0], text: lead }, room[0] + cell.insets[0], y + height - block.lines[0].size * DESCENT, 0);
    pen.block(block, x + (width - block.width) / 2, y + (height - block.height) / 2, SHARES[align]);
    if (angle) pen.document.restore();
  };
  if (!angle && (spare < 0 || x < room[0] || x + width > room[0] + room[2])) pen.clipped(...room, draw);
  else draw();
  pen.spend(STEPS.html * (cell.link?.length ?? 0));
  if (cell.link) pen.document.link(Math.max(x, room[0]), room[1], Math.min(width, room[2]), room[3], cell.link);
}

/** With the neighbours whose text runs into the block, in reading order. */
export function cellsIn({ cells }: Grid, rows: Span, columns: Span): Set<Cell> {
  const found = new Set<Cell>();
  for (const row of cells.slice(...rows))
    for (const cell of row.slice(...columns)) found.add(cell.guest ?? cell).add(cell);
  return found;
}

export function drawCells(pen: Pen, grid: Grid, rows: Span, columns: Span, hasGridlines: boolean): void {
  const cells = [...cellsIn(grid, rows, columns)].map((cell) => [cell, cellBox(grid, cell)] as const);
  pen.spend(STEPS.pdfCell * (rows[1] - rows[0]) * (columns[1] - columns[0]));
  const box = boxOf(grid, rows, columns);
  pen.clipped(...box, () => {
    for (const [cell, [x, y, width, height]] of hasGridlines ? cells : []) {
      const isCrossed = cell.right < ((cell.guest ?? cell).reach?.[1] ?? 0);
      pen.line(GRIDLINE, x, y + height, x + width, y + height);
      if (!isCrossed) pen.line(GRIDLINE, x + width, y, x + width, y + height);
    }
    for (const [{ style }, [x, y, width, height]] of cells) {
      const fill = fillOf(style);
      if (fill) pen.document.rect(x, y, width + OVERLAP, height + OVERLAP).fill(fill);
    }
    for (const [cell, own] of cells) drawMarks(pen, cell, own);
    for (const [cell] of cells) if (cell.content) drawText(pen, grid, cell);
  });
  if (hasGridlines)
    pen.document
      .rect(...box)
      .lineWidth(0.25)
      .stroke(GRIDLINE.color);
  // Half of an outer line lies beyond the block.
  pen.clipped(box[0] - 1.2, box[1] - 1.2, box[2] + 2.4, box[3] + 2.4, () => {
    for (const [cell, own] of cells) drawBorders(pen, cell, own);
  });
}
