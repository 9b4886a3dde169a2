// Draws one page: its blocks of cells, their headings, and the header and the footer.

import { columnName } from "../../../address.js";
import { type Field, filledIn, SECTION_NAMES } from "../../../report/printing/running-text.js";
import { DEFAULT_LOOK, type FontStyle } from "../../../styles/style.js";
import type { Steps } from "../../budget.js";
import { COSTS } from "../costs.js";
import type { Axis, Span } from "../layout/axis.js";
import { blockOf } from "../layout/text.js";
import { type Box, boxOf, drawCells, GRIDLINE } from "./cells.js";
import { HEADINGS, INCH, type Page, touches } from "./pages.js";
import { type Pen, SHARES } from "./pen.js";

const lengthOf = (axis: Axis, spans: Span[]): number => spans.reduce((sum, span) => sum + axis.between(...span), 0);

/** From the corner of the cells. */
function drawHeadings(pen: Pen, { grid, rows, columns }: Page): void {
  const label = (text: string, [x, y, width, height]: Box): void => {
    const block = blockOf([{ text, size: 8 }], Infinity, pen.fonts.measure);
    pen.document.rect(x, y, width, height).lineWidth(0.25).stroke(GRIDLINE.color);
    pen.block(block, x + (width - block.width) / 2, y + (height - block.height) / 2, 0);
  };
  const walk = (axis: Axis, spans: Span[], visit: (line: number, offset: number, size: number) => void): void => {
    let offset = 0;
    for (const [start, end] of spans)
      for (let place = start; place < end; offset += axis.sizes[place++])
        visit(axis.lines[place], offset, axis.sizes[place]);
  };
  walk(grid.columns, columns, (line, x, size) => label(columnName(line), [x, -HEADINGS[1], size, HEADINGS[1]]));
  walk(grid.rows, rows, (line, y, size) => label(String(line + 1), [-HEADINGS[0], y, HEADINGS[0], size]));
}

function* drawBlocks(pen: Pen, { grid, rows, columns, figures, setup }: Page): Steps {
  for (const [i, down] of rows.entries()) {
    for (const [j, across] of columns.entries()) {
      const box = boxOf(grid, down, across);
      const [x, y] = [lengthOf(grid.columns, columns.slice(0, j)), lengthOf(grid.rows, rows.slice(0, i))];
      pen.document.save().translate(x - box[0], y - box[1]);
      yield* drawCells(pen, grid, down, across, setup.gridlines);
      for (const figure of figures.filter((each) => touches(each, box))) {
        pen.clip(box[0] - 0.5, box[1] - 0.5, box[2] + 1, box[3] + 1);
        pen.figure(figure);
        pen.document.restore();
        yield;
      }
      pen.document.restore();
    }
  }
}

function drawRunningText(pen: Pen, page: Page, font: FontStyle, fields: Record<Field, string>): void {
  const { setup, frame, paper } = page;
  for (const end of ["header", "footer"] as const) {
    for (const section of SECTION_NAMES) {
      const text = filledIn(setup[end][section] ?? "", (field) => fields[field]).replaceAll("\r", "");
      const block = blockOf([{ ...font, text }], frame[2], pen.fonts.measure);
      pen.spend(COSTS.piece * (block.lines.length - 1));
      const margin = setup.margins[end] * INCH;
      const y = end === "header" ? margin : paper[1] - margin - block.height;
      pen.block(block, frame[0] + (frame[2] - block.width) * SHARES[section], y, SHARES[section]);
    }
  }
}

export function* drawPage(pen: Pen, page: Page, usual: FontStyle, fields: Record<Field, string>): Steps {
  const { grid, setup, frame, scale } = page;
  const headings = setup.headings ? HEADINGS : [0, 0];
  const sides = [lengthOf(grid.columns, page.columns), lengthOf(grid.rows, page.rows)];
  const [x, y] = [setup.centerHorizontally, setup.centerVertically].map((isCentred, i) => {
    const spare = Math.max(frame[2 + i] - (sides[i] + headings[i]) * scale, 0);
    return frame[i] + (isCentred ? spare / 2 : 0) + headings[i] * scale;
  });
  pen.document.addPage({ size: page.paper, margin: 0 });
  pen.document.save().translate(x, y).scale(scale);
  if (setup.headings) drawHeadings(pen, page);
  yield* drawBlocks(pen, page);
  pen.document.restore();
  // As in Excel, they are scaled with the sheet.
  drawRunningText(pen, page, { font: usual.font, size: (usual.size ?? DEFAULT_LOOK.size) * scale }, fields);
}
