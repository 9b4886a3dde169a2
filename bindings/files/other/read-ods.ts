// Reads an OpenDocument spreadsheet, packed or flat.

import { COLUMN_COUNT, cellOf, ROW_COUNT } from "../../address.js";
import type { Budget } from "../budget.js";
import { Element } from "../element.js";
import { damaged, encrypted } from "../faults.js";
import { Package } from "../package.js";
import { usualFormatOf, valueIn } from "./ods-cells.js";
import { type OdsCellStyle, OdsStyleSheet } from "./ods-style-sheet.js";
import { fromOpenFormula, fromOpenReference } from "./open-formula.js";
import {
  hideRows,
  LOOKS,
  type PlainBook,
  type PlainCell,
  type PlainSheet,
  plainBook,
  plainSheet,
} from "./plain-book.js";
import { copied } from "./references.js";
import { RowDocument } from "./row-document.js";

const GROUPS = /^table-(header-rows|rows|row-group|header-columns|columns|column-group)$/;

/** By the name of the element that holds them. */
const LEFT_OUT = new Map([
  ["annotation", "comments"],
  ["frame", "charts and pictures"],
  ["shapes", "charts and pictures"],
  ["conditional-formats", "conditional formats"],
  ["content-validations", "validation rules"],
  ["data-pilot-tables", "pivot tables"],
  ["database-ranges", "filters"],
]);

const countOf = (element: Element, name: string): number => Math.max(Math.trunc(element.number(name, 1)), 1);

const ungrouped = (parent: Element): Element[] =>
  parent.children.flatMap((child) => (GROUPS.test(child.name) ? ungrouped(child) : child));

const isHidden = (line: Element): boolean => (line.attribute("visibility") ?? "visible") !== "visible";

class OdsReader {
  readonly #book = plainBook();
  readonly #styles: OdsStyleSheet;
  readonly #content: RowDocument;

  /** `styleDocuments` are those besides the content. */
  constructor(
    xml: string,
    part: string,
    styleDocuments: Element[],
    private readonly budget: Budget,
  ) {
    this.#content = new RowDocument(xml, part, "table-row", budget);
    this.#styles = new OdsStyleSheet([...styleDocuments, this.#content.root]);
  }

  read(): PlainBook {
    const book = this.#book;
    const body = this.#content.root.first("body/spreadsheet");
    if (!body) throw damaged("it has no sheets");
    book.date1904 = body.first("calculation-settings/null-date")?.attribute("date-value")?.startsWith("1904") ?? false;
    const rounds = body.first("calculation-settings/iteration");
    if (rounds?.attribute("status") === "enable")
      book.iteration = {
        maxIterations: rounds.number("steps", 100),
        maxChange: rounds.number("maximum-difference", 1e-3),
      };
    if (body.first("calculation-settings")?.flag("use-regular-expressions"))
      book.leftOut.add("regular expressions in criteria");
    for (const table of body.all("table")) this.#readTable(table);
    this.#readExtras(body);
    return book;
  }

  #cellStyleIn(element: Element, attribute: string): OdsCellStyle | undefined {
    const name = element.attribute(attribute);
    return name === undefined ? undefined : this.#styles.cell(name);
  }

  #noteLeftOut(parent: Element): void {
    for (const { name } of parent.children)
      if (LEFT_OUT.has(name)) this.#book.leftOut.add(LEFT_OUT.get(name) as string);
  }

  /** A name's relative references count from its base cell, and in xlsx from A1. */
  #readExtras(parent: Element, sheet?: number): void {
    this.#noteLeftOut(parent);
    for (const each of parent.first("named-expressions")?.children ?? []) {
      const range = each.attribute("cell-range-address");
      const source = range ? fromOpenReference(range) : fromOpenFormula(each.attribute("expression") ?? "");
      const [base = "A1"] = /\$?[A-Z]{1,3}\$?\d+$/.exec(each.attribute("base-cell-address") ?? "") ?? [];
      const meaning = /^\$?A\$?1$/.test(base) ? { formula: source } : copied(source, cellOf(base), [0, 0]);
      this.#book.names.push({ name: each.attribute("name") ?? "", ...meaning, sheet });
      this.budget.checkTime();
    }
  }

  #readTable(table: Element): void {
    const { sheets } = this.#book;
    this.budget.add("sheets", 1);
    const sheet = plainSheet(table.attribute("name") ?? `Sheet${sheets.length + 1}`);
    if (this.#styles.hidesSheet(table.attribute("style-name"))) sheet.visibility = "hidden";
    this.#readExtras(table, sheets.push(sheet) - 1);
    const columnStyles: (OdsCellStyle | undefined)[] = [];
    let row = 0;
    for (const child of ungrouped(table)) {
      if (child.name === "table-column") this.#readColumns(child, sheet, columnStyles);
      if (child.name !== "table-row") continue;
      const line = this.#content.row(child);
      const count = countOf(line, "number-rows-repeated");
      if (isHidden(line)) hideRows(sheet, row, row + count - 1, this.budget);
      const rowStyle = this.#cellStyleIn(line, "default-cell-style-name");
      let column = 0;
      for (const cell of line.children) {
        const width = countOf(cell, "number-columns-repeated");
        const style = this.#cellStyleIn(cell, "style-name") ?? rowStyle ?? columnStyles[column];
        this.#readCell(cell, sheet, style, [row, column], [count, width]);
        column += width;
      }
      row += count;
    }
  }

  #readColumns(line: Element, sheet: PlainSheet, styles: (OdsCellStyle | undefined)[]): void {
    const first = styles.length;
    styles.length = Math.min(first + countOf(line, "number-columns-repeated"), COLUMN_COUNT);
    styles.fill(this.#cellStyleIn(line, "default-cell-style-name"), first);
    const width = this.#styles.columnWidth(line.attribute("style-name"));
    if (styles.length > first && (width || isHidden(line)))
      sheet.columns.push({ first, last: styles.length - 1, width, isHidden: isHidden(line) });
  }

  #readCell(
    source: Element,
    sheet: PlainSheet,
    style: OdsCellStyle | undefined,
    at: number[],
    repeats: number[],
  ): void {
    const [[top, left], [height, width]] = [at, repeats];
    const { format, isLogical = false, hasLook } = style ?? {};
    const spanned = (kind: string): [number, number, number, number] => {
      const [rows, columns] = ["rows", "columns"].map((axis) => countOf(source, `number-${kind}${axis}-spanned`));
      return [top, left, Math.min(top + rows, ROW_COUNT) - 1, Math.min(left + columns, COLUMN_COUNT) - 1];
    };
    this.#noteLeftOut(source);
    if (hasLook) this.#book.leftOut.add(LOOKS);
    const merge = spanned("");
    if (merge[2] > top || merge[3] > left) sheet.merges.push(merge);
    const [value, formula] = [valueIn(source, this.#book.date1904, isLogical), source.attribute("formula")];
    // Runs of spaces are counts in the file.
    if (typeof value === "string") this.budget.add("characters in its cells", value.length);
    if (value === null && !formula && (!format || height * width > 1)) return;
    this.budget.add("cells", height * width);
    const cell: PlainCell = { row: top, column: left, value, format: format ?? usualFormatOf(source) };
    // That is how a constant logical or error is written.
    if (formula && !/^\w+:=((TRUE|FALSE)\(\)|#[A-Z/0]+[!?]?)$/.test(formula)) cell.formula = fromOpenFormula(formula);
    else if (formula?.endsWith("()")) cell.value = formula.includes("TRUE");
    if (cell.formula && source.attribute("number-matrix-rows-spanned")) cell.array = spanned("matrix-");
    for (let row = top; row < top + height; row++)
      for (let column = left; column < left + width; column++) sheet.cells.push({ ...cell, row, column });
  }
}

export function readFlatOds(text: string, budget: Budget): PlainBook {
  return new OdsReader(text, "its content", [], budget).read();
}

export async function readOds(bytes: Uint8Array, budget: Budget): Promise<PlainBook> {
  const file = new Package(bytes, budget);
  const manifest = "META-INF/manifest.xml";
  if (file.has(manifest) && (await file.text(manifest)).includes("encryption-data")) throw encrypted();
  const styles = file.has("styles.xml")
    ? [Element.parseLoosely(await file.text("styles.xml"), "styles.xml", budget)]
    : [];
  const content = await file.text("content.xml", "bytes in a format other than xlsx or CSV");
  const book = new OdsReader(content, "content.xml", styles, budget).read();
  if (file.has("Basic/script-lc.xml")) book.leftOut.add("macros");
  return book;
}
