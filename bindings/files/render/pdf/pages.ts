// Divides a sheet into pages, as its page set-up says.

import { type Rectangle, rectangleOf } from "../../../address.js";
import { placeOf } from "../../../following/areas.js";
import { isWholeColumns, isWholeRows } from "../../../rectangles.js";
import { PAPERS } from "../../../report/printing/page.js";
import { type PageSetup, pageSetupOf } from "../../../report/printing/page-setup.js";
import type { Steps } from "../../budget.js";
import { COSTS } from "../costs.js";
import { type Axis, type Span, spanOf } from "../layout/axis.js";
import { extentOf } from "../layout/extent.js";
import { type Figure, figuresOn } from "../layout/figures.js";
import { type Grid, layOut } from "../layout/grid.js";
import { isPainted } from "../layout/paint.js";
import type { SheetSource } from "../layout/source.js";
import { type Box, boxOf, cellsIn } from "./cells.js";

export const INCH = 72;
/** The room for row numbers and for column letters. */
export const HEADINGS = [30, 14];
const SMALLEST_SCALE = 10;
const ADVICE = "Set a print area, or choose one sheet with the option `sheet`.";

export interface Page {
  sheetName: string;
  setup: PageSetup;
  paper: number[];
  /** What lies between the margins. */
  frame: Box;
  scale: number;
  grid: Grid;
  figures: Figure[];
  /** Any repeated lines, and then the page's own. */
  rows: Span[];
  columns: Span[];
}

export function paperOf({ paper, orientation }: Pick<PageSetup, "paper" | "orientation">): number[] {
  const [, ...sides] = PAPERS[typeof paper === "string" ? paper : "A4"];
  return orientation === "landscape" ? sides.reverse() : sides;
}

/** Margins that leave less than an inch give way. */
function frameOf({ margins }: PageSetup, [width, height]: number[]): Box {
  const fitted = (before: number, after: number, length: number): number[] => {
    const share = Math.min((length - INCH) / ((before + after) * INCH), 1) * INCH;
    return [before * share, length - (before + after) * share];
  };
  const [[x, across], [y, down]] = [
    fitted(margins.left, margins.right, width),
    fitted(margins.top, margins.bottom, height),
  ];
  return [x, y, across, down];
}

interface Direction {
  axis: Axis;
  body: Span;
  repeated: Span;
  /** The places that begin a page. */
  breaks: Set<number>;
}

/** For each page, the stretches of lines that it has. */
function divide({ axis, body, repeated, breaks }: Direction, room: number): Span[][] {
  const pages: Span[][] = [];
  for (let start = body[0], end = start; start < body[1]; start = end) {
    const titles: Span = [repeated[0], Math.min(repeated[1], start)];
    // Lines are repeated once they have been passed, unless they would leave no room.
    const taken = axis.between(...titles);
    const repeats = taken > 0 && taken + axis.sizes[start] <= room;
    const left = room - (repeats ? taken : 0) + 0.01;
    do end++;
    while (end < body[1] && !breaks.has(end) && axis.between(start, end + 1) <= left);
    pages.push(repeats ? [titles, [start, end]] : [[start, end]]);
  }
  return pages;
}

export const touches = ({ x, y, width, height }: Figure, box: Box): boolean =>
  x < box[0] + box[2] - 0.5 && x + width > box[0] && y < box[1] + box[3] - 0.5 && y + height > box[1];

function isBlank({ grid, figures, rows, columns }: Page): boolean {
  const body = [rows[rows.length - 1], columns[columns.length - 1]] as const;
  if (figures.some((figure) => touches(figure, boxOf(grid, ...body)))) return false;
  return ![...cellsIn(grid, ...body)].some(({ value, style, spark }) => value !== null || spark || isPainted(style));
}

function* pagesOfArea(source: SheetSource, setup: PageSetup, area: Rectangle, isChosen: boolean): Steps<Page[]> {
  const [extraRows, extraColumns] = [setup.repeatRows, setup.repeatColumns].map((lines, i) => {
    const sides = lines === null ? undefined : rectangleOf(lines);
    return sides && sides[i] <= area[i + 2] ? ([sides[i], Math.min(sides[i + 2], area[i + 2])] as Span) : undefined;
  });
  const grid = yield* layOut(source, area, { extraRows, extraColumns, mayWiden: !isChosen, advice: ADVICE });
  if (!grid) return [];
  const paper = paperOf(setup);
  const frame = frameOf(setup, paper);
  const { wide = 0, tall = 0 } = setup.fitToPages ?? {};
  const direction = (axis: Axis, first: number, extra: Span | undefined, breaks: number[]): Direction => ({
    axis,
    body: [placeOf(axis.lines, first), axis.lines.length],
    repeated: extra ? spanOf(axis.lines, ...extra) : [0, 0],
    breaks: new Set(breaks.map((line) => placeOf(axis.lines, line - 1))),
  });
  // As in Excel, a number of pages to fit overrules manual breaks.
  const directions = [
    direction(grid.columns, area[1], extraColumns, wide ? [] : setup.columnBreaks),
    direction(grid.rows, area[0], extraRows, tall ? [] : setup.rowBreaks),
  ];
  const divided = (i: number, percent: number): Span[][] =>
    divide(directions[i], (frame[2 + i] * 100) / percent - (setup.headings ? HEADINGS[i] : 0));
  const fits = (percent: number): boolean =>
    [wide, tall].every((most, i) => {
      const pages = most ? divided(i, percent) : [];
      const longest = most ? directions[i].axis.sizes.reduce((a, b) => Math.max(a, b)) : 0;
      return pages.length <= most && (longest * percent) / 100 <= frame[2 + i];
    });
  let percent = setup.fitToPages ? 100 : setup.scale;
  while (percent > SMALLEST_SCALE && !fits(percent)) percent--;
  const [across, down] = [divided(0, percent), divided(1, percent)];
  const places =
    setup.pageOrder === "down"
      ? across.flatMap((columns) => down.map((rows) => ({ rows, columns })))
      : down.flatMap((rows) => across.map((columns) => ({ rows, columns })));
  const figures = yield* figuresOn(
    source,
    grid,
    [extraRows?.[0] ?? area[0], extraColumns?.[0] ?? area[1], area[2], area[3]].map((line, i) =>
      Math.min(line, area[i]),
    ) as Rectangle,
  );
  const common = { sheetName: source.state.name, setup, paper, frame, scale: percent / 100, grid, figures };
  source.job.spend(COSTS.look * places.length * (figures.length + 1));
  return places.map((place) => ({ ...common, ...place })).filter((page) => isChosen || !isBlank(page));
}

export function* pagesOf(source: SheetSource): Steps<Page[]> {
  const setup = pageSetupOf(source.book, source.state);
  const extent = extentOf(source);
  if (!extent) return [];
  if (setup.printAreas.length === 0) return yield* pagesOfArea(source, setup, extent, false);
  const pages: Page[][] = [];
  for (const name of setup.printAreas) {
    const area = rectangleOf(name);
    // Whole rows and columns end where the sheet's contents do.
    const ends = [isWholeColumns(area) ? extent[2] : area[2], isWholeRows(area) ? extent[3] : area[3]];
    pages.push(yield* pagesOfArea(source, setup, [area[0], area[1], ends[0], ends[1]], true));
    yield;
  }
  return pages.flat();
}
