// Saves a workbook as one page that needs nothing else, and runs nothing.

import { strFromU8 } from "fflate";
import { viewOf } from "../../../layout/view.js";
import type { Steps } from "../../budget.js";
import type { Saving } from "../../saving/saving.js";
import { type Job, startJob } from "../job.js";
import { extentOf } from "../layout/extent.js";
import { type Figure, figuresOn } from "../layout/figures.js";
import { layOut } from "../layout/grid.js";
import { SheetSource } from "../layout/source.js";
import { estimate, sizeOf } from "../layout/text.js";
import { escaped, pt, tag } from "../markup.js";
import { mapInSteps } from "../stepwise.js";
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

function* sheetHtml(source: SheetSource, classes: Classes): Steps<string> {
  const { spend } = source.job;
  const area = extentOf(source);
  const grid = area && (yield* layOut(source, area, { mayWiden: true, advice: ADVICE }));
  if (!grid) return tag("table");
  const figures = yield* figuresOn(source, grid, area);
  const drawn = yield* mapInSteps(figures, (figure) => counted(figureHtml(figure), spend));
  const table = yield* tableHtml(grid, classes, viewOf(source.book, source.state).gridlines, spend);
  return tag("div", { class: "sheet" }, [table, ...drawn].join("\n"));
}

function* pageOf(job: Job): Steps<string> {
  const classes = new Classes();
  const sections: string[] = [];
  for (const state of job.sheets) {
    const heading = job.sheets.length > 1 ? tag("h2", {}, escaped(state.name)) : "";
    const html = yield* sheetHtml(new SheetSource(job, state), classes);
    sections.push(tag("section", { "aria-label": state.name }, heading + html));
    yield;
  }
  const { title = job.sheets[0]?.name ?? "Workbook", author, description, keywords } = job.book.properties.get();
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
  return lines.join("\n");
}

export async function writeHtml(saving: Saving): Promise<Uint8Array> {
  const job = await startJob(saving, { format: "HTML", measure: estimate, drawnSize: sizeOf, canShow: () => true });
  return new TextEncoder().encode(await saving.atOneMoment(pageOf(job)));
}
