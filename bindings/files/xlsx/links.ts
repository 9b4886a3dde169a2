// The parts that hold copies of other workbooks: those of new links, and those whose copies have been renewed.

import { cellName } from "../../address.js";
import { isRange, type Link } from "../../links/link.js";
import type { Mention } from "../../links/links.js";
import { CellError, type CellValue } from "../../values.js";
import type { XmlNode } from "../editable/xml-node.js";
import type { Draft } from "./draft.js";
import { WORKBOOK_ORDER } from "./schema.js";

const BOOK_ORDER = ["alternateUrls", "sheetNames", "definedNames", "sheetDataSet"];
const CLASSIC_ERROR = /^#(NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|N\/A)$/;

function typeAndText(value: CellValue): [type: string | undefined, text: string] {
  if (value instanceof CellError) return ["e", CLASSIC_ERROR.test(value.code) ? value.code : "#VALUE!"];
  if (typeof value === "boolean") return ["b", value ? "1" : "0"];
  return [typeof value === "string" ? "str" : undefined, String(value)];
}

const nameKey = (name: string, sheet: string | number | undefined): string => `${sheet ?? -1}!${name}`.toUpperCase();

/** Gives the sheetData of each. */
function addSheets(book: XmlNode, sheets: { name: string; isUnknown: boolean }[]): XmlNode[] {
  if (sheets.length === 0) return [];
  const first = book.all("sheetNames/sheetName").length;
  const [names, data] = [book.ensure("sheetNames", BOOK_ORDER), book.ensure("sheetDataSet", BOOK_ORDER)];
  return sheets.map(({ name, isUnknown }, index) => {
    names.append("sheetName", { val: name });
    return data.append("sheetData", { sheetId: first + index, refreshError: isUnknown || undefined });
  });
}

function writeCopy(book: XmlNode, link: Link): void {
  book.remove(book.first("sheetNames"), book.first("definedNames"), book.first("sheetDataSet"));
  const sheets = link.sheets.map((sheet) => ({ name: sheet.name, isUnknown: link.goneSheets.has(sheet) }));
  for (const [index, data] of addSheets(book, sheets).entries()) {
    const sheet = link.sheets[index];
    let line: XmlNode | undefined;
    for (const [row, column, value] of link.cellsRead(sheet).sort((a, b) => a[0] - b[0])) {
      if (line?.number("r", 0) !== row + 1) line = data.append("row", { r: row + 1 });
      const [t, text] = typeAndText(value);
      line.append("cell", { r: cellName(row, column), t }).append("v").text = text;
    }
  }
}

/** Lists those of the sheets that are missing, and gives the ids of all, by name in capitals. */
function sheetIdsWith(book: XmlNode, names: string[]): Map<string, number> {
  const listed = book.all("sheetNames/sheetName").map((node) => node.attribute("val") ?? "");
  const ids = new Map(listed.map((name, id) => [name.toUpperCase(), id] as const).reverse());
  const missing: { name: string; isUnknown: boolean }[] = [];
  for (const name of names) {
    if (!name || ids.has(name.toUpperCase())) continue;
    ids.set(name.toUpperCase(), listed.length + missing.length);
    missing.push({ name, isUnknown: true });
  }
  addSheets(book, missing);
  return ids;
}

/** Excel wants every sheet and name that a formula mentions to be listed, even if nothing is known about it. */
function addMentions(book: XmlNode, link: Link, mentions: Pick<Mention, "sheet" | "name">[]): void {
  const ids = sheetIdsWith(
    book,
    mentions.map(({ sheet }) => sheet),
  );
  const nodes = book.all("definedNames/definedName");
  const listed = new Set(nodes.map((node) => nameKey(node.attribute("name") ?? "", node.number("sheetId", -1))));
  const meanings = new Map(link.names.map(({ name, scope, refersTo }) => [nameKey(name, scope?.name ?? ""), refersTo]));
  let list: XmlNode | undefined;
  for (const { sheet, name } of mentions) {
    const sheetId = sheet ? ids.get(sheet.toUpperCase()) : undefined;
    if (!name || listed.has(nameKey(name, sheetId))) continue;
    listed.add(nameKey(name, sheetId));
    const meaning = meanings.get(nameKey(name, sheet));
    list ??= book.ensure("definedNames", BOOK_ORDER);
    // The format has no place for a name's constant, so the results of the formulas that use one have to stand.
    list.append("definedName", { name, refersTo: meaning && isRange(meaning) ? `=${meaning}` : undefined, sheetId });
  }
}

function targetOf(folder: string, name: string): string {
  const path = (folder + name).replace(/[%\s#]/g, encodeURIComponent);
  return /^([A-Za-z]:\\|\\\\)/.test(path) ? `file:///${path}` : path;
}

/** Gives its externalBook. */
function addLink(draft: Draft, target: string): XmlNode {
  const { file, workbook, dialect } = draft;
  const part = draft.freeName("externalLinks/externalLink#.xml");
  const root = draft.newRoot("externalLink");
  const id = draft.addPart(draft.workbookPart, "externalLink", part, root);
  const idOn = (node: XmlNode): string => `${node.prefixFor(dialect.relationships, "r")}id`;
  workbook.ensure("externalReferences", WORKBOOK_ORDER).append("externalReference", { [idOn(workbook)]: id });
  return root.append("externalBook", {
    [idOn(root)]: file.link(part, `${dialect.relationships}/externalLinkPath`, target, true),
  });
}

/** It must come before any formula is written, as it gives the new links their numbers. */
export function writeLinks(draft: Draft): void {
  const { links } = draft.state;
  const known = draft.workbook.all("externalReferences/externalReference").length;
  const mentions = links.mentions();
  const numbered = links.numbered(mentions);
  draft.file.budget.check("links that only formulas name", numbered.length - known);
  const byLink = new Map<Link, Mention[]>(numbered.map((link) => [link, []]));
  for (const mention of mentions) byLink.get(mention.link)?.push(mention);
  for (const [index, [link, own]] of [...byLink].entries()) {
    const book =
      index < known
        ? link.part &&
          (link.isChanged || own.some((mention) => !link.has(mention))) &&
          draft.file.tree(link.part).first("externalBook")
        : addLink(draft, targetOf(own.find(({ folder }) => folder)?.folder ?? "", link.name));
    if (!book) continue;
    const namesBefore = book.all("definedNames/definedName").map((node) => ({
      name: node.attribute("name") ?? "",
      sheet: link.sheets[node.number("sheetId", -1)]?.name ?? "",
    }));
    if (link.isChanged) writeCopy(book, link);
    addMentions(book, link, [...namesBefore, ...own]);
  }
}
