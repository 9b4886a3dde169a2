// Paper, margins, scaling, headers and footers, and page breaks. Only what differs from the file is written.

import { COLUMN_COUNT, ROW_COUNT } from "../../address.js";
import { clamped, isSame } from "../../attachments/plain.js";
import { DEFAULT_PAGE, type Margins, PAGE, PAPERS, type Page, type RunningText } from "../../report/printing/page.js";
import { MOST_PAGES, paperOf, WIDEST_MARGIN } from "../../report/printing/page-setup.js";
import { FIELDS, SECTION_NAMES, SECTIONS, type Section, sectionCode } from "../../report/printing/running-text.js";
import { XmlNode } from "../editable/xml-node.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import type { KindXml } from "./kind-xml.js";
import { keysOf, wholeIn } from "./reading.js";

const OPTIONS = {
  centerHorizontally: "horizontalCentered",
  centerVertically: "verticalCentered",
  gridlines: "gridLines",
  headings: "headings",
} as const;
const RUNNING = { header: "oddHeader", footer: "oddFooter" } as const;
const RUNNING_ORDER = ["oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter"];
/** The element, and the last line that a break runs across. */
const BREAKS = { rowBreaks: ["rowBreaks", COLUMN_COUNT - 1], columnBreaks: ["colBreaks", ROW_COUNT - 1] } as const;

/** Four times what Excel allows. */
const LONGEST_CODE = 1024;
/** A font, a colour, a size, one letter, or a stretch of text. */
const TOKEN = /&"[^"]*"?|&K[\dA-Fa-f+-]{6}|&\d+|&[\s\S]?|[^&]+/g;

/** Each section's codes and text. What comes before the first section is in the centre. */
function tokensIn(code: string): Record<Section, string[]> {
  const tokens: Record<Section, string[]> = { left: [], center: [], right: [] };
  let section: Section = "center";
  for (const token of code.slice(0, LONGEST_CODE).match(TOKEN) ?? []) {
    const next = SECTION_NAMES.find((name) => token === `&${SECTIONS[name]}`);
    if (next) section = next;
    else tokens[section].push(token);
  }
  return tokens;
}

function runningTextIn(code: string): RunningText {
  const [tokens, text] = [tokensIn(code), {} as RunningText];
  const textOf = (token: string): string => {
    if (token[0] !== "&") return token.replace(/\{(?=\{|$|(pages?|date|time|sheet|file|path)\})/g, "{{");
    const field = keysOf(FIELDS).find((name) => token === `&${FIELDS[name]}`);
    return field ? `{${field}}` : token === "&&" ? "&" : "";
  };
  for (const section of SECTION_NAMES) {
    const content = tokens[section].map(textOf).join("");
    if (content) text[section] = content;
  }
  return text;
}

/** A section whose text stays keeps its fonts and its picture. */
function writeRunningText(root: XmlNode, name: string, wanted: RunningText): void {
  const holder = root.ensure("headerFooter", WORKSHEET_ORDER);
  const node = holder.ensure(name, RUNNING_ORDER);
  const [tokens, had] = [tokensIn(node.text), runningTextIn(node.text)];
  node.text = SECTION_NAMES.map((section) =>
    wanted[section] === had[section] && tokens[section].length
      ? `&${SECTIONS[section]}${tokens[section].join("")}`
      : sectionCode(section, wanted[section]),
  ).join("");
  if (!node.text) holder.remove(node);
}

/** A break's `id` is the index of the line that begins a page. */
function breaksIn(root: XmlNode, name: string, count: number): number[] {
  const lines = root.all(`${name}/brk`).flatMap((node) => (node.flag("man") ? node.number("id", 0) + 1 : []));
  return [...new Set(lines)]
    .filter((line) => Number.isInteger(line) && line > 1 && line <= count)
    .sort((a, b) => a - b);
}

function writeBreaks(root: XmlNode, [name, max]: readonly [string, number], lines: number[]): void {
  root.remove(root.first(name));
  if (!lines.length) return;
  const list = root.insert(name, WORKSHEET_ORDER, { count: lines.length, manualBreakCount: lines.length });
  for (const line of lines) list.append("brk", { id: line - 1, max, man: true });
}

function pageIn(root: XmlNode): Page {
  const [setup, options, given] = ["pageSetup", "printOptions", "pageMargins"].map(
    (name) => root.first(name) ?? new XmlNode(name),
  );
  const margins = Object.entries(DEFAULT_PAGE.margins).map(([side, usual]) => [
    side,
    clamped(given.number(side, usual), 0, WIDEST_MARGIN),
  ]);
  const [wide, tall] = ["fitToWidth", "fitToHeight"].map((name) => wholeIn(setup, name, 1, 0, MOST_PAGES));
  const paper = wholeIn(setup, "paperSize", 0, 0, 2 ** 15);
  return {
    paper: paper ? paperOf(paper) : null,
    orientation: setup.attribute("orientation") === "landscape" ? "landscape" : "portrait",
    margins: Object.fromEntries(margins) as Margins,
    scale: clamped(setup.number("scale", 0) || 100, 10, 400),
    fitToPages: root.first("sheetPr/pageSetUpPr")?.flag("fitToPage") && (wide || tall) ? { wide, tall } : null,
    centerHorizontally: options.flag(OPTIONS.centerHorizontally),
    centerVertically: options.flag(OPTIONS.centerVertically),
    gridlines: options.flag(OPTIONS.gridlines),
    headings: options.flag(OPTIONS.headings),
    pageOrder: setup.attribute("pageOrder") === "overThenDown" ? "across" : "down",
    firstPageNumber: setup.flag("useFirstPageNumber") ? wholeIn(setup, "firstPageNumber", 1, 0, MOST_PAGES) : null,
    header: runningTextIn(root.first("headerFooter/oddHeader")?.text ?? ""),
    footer: runningTextIn(root.first("headerFooter/oddFooter")?.text ?? ""),
    rowBreaks: breaksIn(root, "rowBreaks", ROW_COUNT),
    columnBreaks: breaksIn(root, "colBreaks", COLUMN_COUNT),
  };
}

export const PAGE_XML: KindXml<Page> = {
  kind: PAGE,
  read: ({ root }) => [pageIn(root)],
  write({ root }, [wanted = DEFAULT_PAGE]) {
    const had = pageIn(root);
    const differs = (key: keyof Page): boolean => !isSame(wanted[key], had[key]);
    const element = (name: string): XmlNode => root.ensure(name, WORKSHEET_ORDER);
    const setup = (): XmlNode => element("pageSetup");
    const { paper, fitToPages: fit, firstPageNumber: first } = wanted;
    if (differs("paper")) {
      const paperSize = typeof paper === "string" ? PAPERS[paper][0] : (paper ?? undefined);
      setup().set({ paperSize, paperWidth: undefined, paperHeight: undefined });
    }
    if (differs("orientation")) setup().set({ orientation: wanted.orientation });
    if (differs("scale")) setup().set({ scale: wanted.scale });
    if (differs("pageOrder")) setup().set({ pageOrder: wanted.pageOrder === "across" ? "overThenDown" : undefined });
    if (differs("firstPageNumber"))
      setup().set({ firstPageNumber: first ?? undefined, useFirstPageNumber: first !== null || undefined });
    if (differs("fitToPages")) {
      element("sheetPr")
        .ensure("pageSetUpPr")
        .set({ fitToPage: fit !== null });
      setup().set({ fitToWidth: fit?.wide, fitToHeight: fit?.tall });
    }
    // Without the element, each program has margins of its own.
    if (differs("margins") || (!isSame(wanted, had) && !root.first("pageMargins")))
      element("pageMargins").set(wanted.margins);
    for (const key of keysOf(OPTIONS)) if (differs(key)) element("printOptions").set({ [OPTIONS[key]]: wanted[key] });
    for (const key of keysOf(RUNNING)) if (differs(key)) writeRunningText(root, RUNNING[key], wanted[key]);
    for (const key of keysOf(BREAKS)) if (differs(key)) writeBreaks(root, BREAKS[key], wanted[key]);
  },
};
