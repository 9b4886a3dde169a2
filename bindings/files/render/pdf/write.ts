// Saves a workbook as it would be printed.

import { compact } from "../../../attachments/plain.js";
import { AbacistError, LimitError } from "../../../errors.js";
import { DEFAULT_PAGE } from "../../../report/printing/page.js";
import { cellText } from "../../../services/number-format.js";
import type { BookState } from "../../../state/book-state.js";
import type { CellValue } from "../../../values.js";
import type { Steps } from "../../budget.js";
import { LONGEST_NAME } from "../../report/reading.js";
import type { Saving } from "../../saving/saving.js";
import { type Job, startJob } from "../job.js";
import type { Span } from "../layout/axis.js";
import { MOST_CELLS } from "../layout/builder.js";
import { SheetSource } from "../layout/source.js";
import { peer } from "../peers.js";
import { Fonts, readFonts } from "./fonts.js";
import { Images } from "./images.js";
import { drawPage } from "./page.js";
import { type Page, pagesOf, paperOf } from "./pages.js";
import { Pen } from "./pen.js";

const MOST_PAGES = 5000;
/** Repeated rows and columns count on every page. */
const MOST_PRINTED_CELLS = 2 * MOST_CELLS;

const lineCount = (spans: Span[]): number => spans.reduce((sum, [start, end]) => sum + end - start, 0);

function infoOf(book: BookState): PDFKit.DocumentInfo {
  const { title, author, subject, keywords, created, modified } = book.properties.get();
  const dates = { CreationDate: created ?? new Date(book.core.now()), ModDate: modified };
  return compact({ Title: title, Author: author, Subject: subject, Keywords: keywords, Creator: "Abacist", ...dates });
}

function* layOutPages(job: Job): Steps<Page[]> {
  let pages: Page[] = [];
  for (const state of job.sheets) {
    pages = pages.concat(yield* pagesOf(new SheetSource(job, state)));
    yield;
  }
  const check = (count: number, most: number, what: string, advice: string): void => {
    if (count > most)
      throw new LimitError("RANGE_LIMIT", `The PDF would have ${count} ${what}, and can have ${most}. ${advice}`);
  };
  check(pages.length, MOST_PAGES, "pages", "Set print areas, or fit the sheets to fewer pages.");
  const cells = pages.reduce((sum, { rows, columns }) => sum + lineCount(rows) * lineCount(columns), 0);
  check(cells, MOST_PRINTED_CELLS, "cells", "Repeat fewer rows and columns on each page.");
  return pages;
}

function* drawPages(pen: Pen, job: Job): Steps {
  const pages = yield* layOutPages(job);
  const { book } = job;
  const { core } = book;
  const now = core.decode(core.exports.evaluateFormula(core.passText("NOW()"))) as CellValue;
  const [date, time] = ["m/d/yyyy", "h:mm"].map((format) => cellText(now, format, book));
  const common = {
    date,
    time,
    pages: String(pages.length),
    file: book.properties.get().title?.slice(0, LONGEST_NAME) ?? "",
    path: "",
  };
  let number = 0;
  for (const [index, page] of pages.entries()) {
    const isFirst = page.sheetName !== pages[index - 1]?.sheetName;
    number = (isFirst ? page.setup.firstPageNumber : null) ?? number + 1;
    yield* drawPage(pen, page, book.styles.style(0), { ...common, page: String(number), sheet: page.sheetName });
    if (isFirst) pen.document.outline.addItem(page.sheetName);
    yield;
  }
  if (pages.length === 0) pen.document.addPage({ size: paperOf(DEFAULT_PAGE) });
}

async function bytesOf(document: PDFKit.PDFDocument): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  await new Promise((resolve, reject) => {
    document.on("data", (chunk) => chunks.push(chunk));
    document.on("end", resolve).on("error", reject).end();
  });
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export async function writePdf(saving: Saving): Promise<Uint8Array> {
  const { state: book, options } = saving;
  const [pdfkit, drawSvg] = [await peer("pdfkit"), await peer("svg-to-pdfkit")];
  if (!pdfkit || !drawSvg)
    throw new AbacistError(
      "MISSING_PACKAGE",
      "A PDF needs Node and two more packages. Run: npm install pdfkit svg-to-pdfkit",
    );
  const variants = await readFonts(options.font);
  const document = new pdfkit.default({ autoFirstPage: false, pdfVersion: "1.7", info: infoOf(book) });
  const [fonts, images] = [new Fonts(document, variants), new Images(document)];
  const { measure, drawnSize } = fonts;
  const canShow = (image: Uint8Array): boolean => images.opened(image) !== undefined;
  const job = await startJob(saving, { format: "PDF", measure, drawnSize, canShow });
  await saving.atOneMoment(drawPages(new Pen(document, fonts, images, drawSvg.default, job.spend), job));
  if (fonts.warning) job.warn("MISSING_GLYPHS", fonts.warning);
  return bytesOf(document);
}
