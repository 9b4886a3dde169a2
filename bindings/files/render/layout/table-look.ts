// How the built-in table styles show a cell, for the writers that draw cells themselves. It approximates Excel's gallery.

import { remembered } from "../../../remembered.js";
import { shapeOf, TABLES } from "../../../report/tables/table.js";
import type { SheetState } from "../../../state/book-state.js";
import { type BorderLine, type Look, type Style, styleOf } from "../../../styles/style.js";
import { XmlNode } from "../../editable/xml-node.js";
import type { ColorReader } from "../../report/colors.js";
import type { Job } from "../job.js";
import { rowIndex } from "./row-index.js";

/** Later ones lie over earlier ones. `outline` is the line around the table. */
interface Elements {
  whole?: Look;
  outline?: BorderLine;
  stripe?: Look;
  edge?: Look;
  header?: Look;
  totals?: Look;
}

/** The accent with a tint. */
type Shade = (tint?: number) => string;

const [WHITE, BLACK] = ["#FFFFFF", "#000000"];
const line = (color: string, style: BorderLine["style"] = "thin"): BorderLine => ({ style, color });
const grid = (each: BorderLine): Look => ({ left: each, right: each, top: each, bottom: each });
const solid = (fill: string): Look => ({ fill, color: WHITE });
const doubled = (color: string): Look => ({ top: line(color, "double") });

/** Each family is a row of the gallery, with a grey style and one for each accent. */
const FAMILIES: Record<string, ((shade: Shade) => Elements)[]> = {
  Light: [
    (c) => ({
      whole: { color: c(-0.25) },
      stripe: { fill: c(0.8) },
      header: { top: line(c()), bottom: line(c()) },
      totals: { top: line(c()), bottom: line(c()) },
    }),
    (c) => ({
      outline: line(c()),
      stripe: { top: line(c()), bottom: line(c()) },
      header: solid(c()),
      totals: doubled(c()),
    }),
    (c) => ({
      whole: grid(line(c())),
      stripe: { fill: c(0.8) },
      header: { bottom: line(c(), "medium") },
      totals: doubled(c()),
    }),
  ],
  Medium: [
    (c) => ({
      whole: { top: line(c(0.4)), bottom: line(c(0.4)) },
      outline: line(c(0.4)),
      stripe: { fill: c(0.8) },
      header: solid(c()),
      totals: doubled(c()),
    }),
    (c) => ({
      whole: { fill: c(0.8), ...grid(line(WHITE)) },
      stripe: { fill: c(0.6) },
      edge: solid(c()),
      header: { ...solid(c()), bottom: line(WHITE, "thick") },
      totals: { ...solid(c()), top: line(WHITE, "thick") },
    }),
    (c) => ({
      stripe: { fill: "#D9D9D9" },
      edge: solid(c()),
      header: { ...solid(c()), top: line(BLACK, "medium"), bottom: line(BLACK, "medium") },
      totals: { ...doubled(BLACK), bottom: line(BLACK, "medium") },
    }),
    (c) => ({
      whole: { fill: c(0.8), ...grid(line(c(0.4))) },
      stripe: { fill: c(0.6) },
      totals: { top: line(c(), "medium") },
    }),
  ],
  Dark: [
    (c) => ({
      whole: solid(c() === BLACK ? c(0.45) : c()),
      stripe: { fill: c() === BLACK ? c(0.25) : c(-0.25) },
      edge: { fill: c(-0.25) },
      header: { fill: BLACK, bottom: line(WHITE, "medium") },
      totals: { fill: c(-0.5), top: line(WHITE, "medium") },
    }),
    (c) => ({ whole: { fill: c(0.8) }, stripe: { fill: c(0.6) }, header: solid(c()), totals: doubled(BLACK) }),
  ],
};

function elementsOf(style: string, colorOf: ColorReader): Elements | undefined {
  const [, kind, number] = /^TableStyle(Light|Medium|Dark)(\d+)$/.exec(style) ?? [];
  const [family, place] = [Math.floor((Number(number) - 1) / 7), (Number(number) - 1) % 7];
  // The last dark styles take every other accent.
  const accent = kind === "Dark" && family && place ? 2 * place - 1 : place;
  const shade: Shade = (tint = 0) =>
    colorOf(
      new XmlNode("color").set(
        accent ? { theme: 3 + accent, tint } : { theme: 1, tint: tint >= 0.6 ? tint + 0.05 : tint },
      ),
    ) ?? BLACK;
  return FAMILIES[kind]?.[family]?.(shade);
}

/** For the sheet as it is now: what its tables' styles give a cell, counted from 0. The cell's own style lies over that. */
export function tableLooks(
  { book, colorOf, spend }: Job,
  sheet: SheetState,
): (row: number, column: number) => Style | undefined {
  const elementsFor = remembered((style) => elementsOf(style, colorOf));
  const tables = book.attachments
    .list(TABLES, sheet)
    .map((table) => ({ ...table, ...shapeOf(book, sheet, table), elements: elementsFor(table.style ?? "") }));
  const tablesAt = rowIndex(tables, ({ area }) => [area], spend);
  return (row, column) => {
    const table = tablesAt(row).find(({ area }) => column >= area[1] && column <= area[3]);
    if (!table?.elements) return undefined;
    const { whole, outline, stripe, edge, header, totals } = table.elements;
    const [top, left, bottom, right] = table.area;
    const index = row - top - table.headerRows;
    const [isHeader, isTotals] = [index < 0, row > bottom - table.totalsRows];
    const isStriped = (table.bandedRows && index % 2 === 0) || (table.bandedColumns && (column - left) % 2 === 0);
    const isEdge = (table.firstColumn && column === left) || (table.lastColumn && column === right);
    const sides = Object.entries({
      top: row === top,
      bottom: row === bottom,
      left: column === left,
      right: column === right,
    });
    return styleOf({
      ...whole,
      ...(outline && Object.fromEntries(sides.flatMap(([side, isOuter]) => (isOuter ? [[side, outline]] : [])))),
      ...(isStriped && !isHeader && !isTotals && stripe),
      ...(isEdge && { ...edge, bold: true }),
      ...(isHeader && { ...header, bold: true }),
      ...(isTotals && { ...totals, bold: true }),
    });
  };
}
