// Saves a workbook as one page that needs nothing else, and runs nothing.

import { strFromU8 } from "fflate";
import { viewOf } from "../../../layout/view.js";
import type { BookState } from "../../../state/book-state.js";
import type { SaveOptions } from "../../saving/save.js";
import { startJob } from "../job.js";
import { extentOf } from "../layout/extent.js";
import { type Figure, figuresOn } from "../layout/figures.js";
import { layOut } from "../layout/grid.js";
import { SheetSource } from "../layout/source.js";
import { estimate, sizeOf } from "../layout/text.js";
import { escaped, pt, tag } from "../markup.js";
import { Classes } from "./css.js";
import { counted, tableHtml } from "./table.js";

const POLICY = "default-src 'none'; script-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";
const ADVICE = "Hide or clear the rows and columns that are not wanted, or choose one sheet with the option `sheet`.";

function figureHtml({ x, y, width, height, description, svg, image }: Figure): string {
  const style = `left:${pt(x)};top:${pt(y)};width:${pt(width)};height:${pt(height)}`;
  if (!image) return tag("figure", { style, "aria-label": description }, svg);
  const source = `data:image/${image.format};base64,${btoa(strFromU8(image.data, true))}`;
  return tag("figure", { style }, `<img alt="${escaped(description)}" src="${source}">`);
}

function sheetHtml(source: SheetSource, classes: Classes): string {
  const { spend } = source.job;
  const area = extentOf(source);
  const grid = area && layOut(source, area, { mayWiden: true, advice: ADVICE });
  if (!grid) return tag("table");
  const figures = figuresOn(source, grid, area).map((figure) => counted(figureHtml(figure), spend));
  return tag(
    "div",
    { class: "sheet" },
    [tableHtml(grid, classes, viewOf(source.book, source.state).gridlines, spend), ...figures].join("\n"),
  );
}

export async function writeHtml(book: BookState, options: SaveOptions): Promise<Uint8Array> {
  const job = await startJob(book, options, {
    format: "HTML",
    measure: estimate,
    drawnSize: sizeOf,
    canShow: () => true,
  });
  const classes = new Classes();
  const sections = job.sheets.map((state) => {
    const heading = job.sheets.length > 1 ? tag("h2", {}, escaped(state.name)) : "";
    return tag("section", { "aria-label": state.name }, heading + sheetHtml(new SheetSource(job, state), classes));
  });
  const { title = job.sheets[0]?.name ?? "Workbook", author, description, keywords } = book.properties.get();
  const metadata = Object.entries({ author, description, keywords }).flatMap(([name, content]) =>
    content ? `<meta name="${name}" content="${escaped(content)}">` : [],
  );
  const lines = [
    "<!doctype html>",
    '<html><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    ...metadata,
    tag("title", {}, escaped(title)),
    tag("style", {}, classes.css),
    "</head><body>",
    ...sections,
    "</body></html>\n",
  ];
  return new TextEncoder().encode(lines.join("\n"));
}
