// Writes an OpenDocument spreadsheet.

import { COLUMN_COUNT } from "../../address.js";
import { grouped } from "../../attachments/plain.js";
import { dateOf } from "../../dates.js";
import { CellError } from "../../values.js";
import type { Budget } from "../budget.js";
import { Codec, stored } from "../editable/codec.js";
import { utf8 } from "../editable/part-store.js";
import { DECLARATION } from "../editable/xml-node.js";
import { zipOf } from "../editable/zip-writer.js";
import { xmlAttribute as escaped, NOT_IN_XML } from "../escaping.js";
import { nodeModule } from "../node.js";
import type { FormatWriter } from "./export.js";
import { dataStylesOf } from "./ods-styles.js";
import { toOpenFormula } from "./open-formula.js";
import { LONGEST_FORMAT, type PlainBook, type PlainCell, type PlainName, type PlainSheet } from "./plain-book.js";
import { PIXELS_PER_CHARACTER } from "./spellings.js";

const TYPE = "application/vnd.oasis.opendocument.spreadsheet";
const OASIS = "urn:oasis:names:tc:opendocument:xmlns";
const NAMESPACES = `xmlns:office="${OASIS}:office:1.0" xmlns:table="${OASIS}:table:1.0" xmlns:text="${OASIS}:text:1.0" \
xmlns:style="${OASIS}:style:1.0" xmlns:number="${OASIS}:datastyle:1.0" xmlns:fo="${OASIS}:xsl-fo-compatible:1.0" \
xmlns:of="${OASIS}:of:1.2" office:version="1.3"`;
const MANIFEST = `<m:manifest xmlns:m="${OASIS}:manifest:1.0" m:version="1.3">\
<m:file-entry m:full-path="/" m:version="1.3" m:media-type="${TYPE}"/>\
<m:file-entry m:full-path="content.xml" m:media-type="text/xml"/>\
<m:file-entry m:full-path="styles.xml" m:media-type="text/xml"/></m:manifest>`;
const STYLES = `<office:document-styles ${NAMESPACES}><office:styles>\
<style:style style:name="Default" style:family="table-cell"/></office:styles></office:document-styles>`;
/** As Excel compares and searches. */
const SETTINGS = `table:case-sensitive="false" table:automatic-find-labels="false" \
table:use-regular-expressions="false" table:use-wildcards="true"`;
const MOST_LOSSES_LISTED = 100;
const PIECE_LENGTH = 1 << 18;
/** Between these, a date is the same day here as in Excel, which counts a 29 February 1900. */
const [FIRST_DATE, LAST_DATE] = [61, 2_957_003];

const repeats = (axis: string, count: number): string => (count > 1 ? ` table:number-${axis}-repeated="${count}"` : "");
const emptyCells = (count: number): string => (count > 0 ? `<table:table-cell${repeats("columns", count)}/>` : "");

function paragraphs(text: string): string {
  const spaced = (line: string): string =>
    escaped(line)
      .replace(/^ +| +$| {2,}/g, ({ length }) => `<text:s text:c="${length}"/>`)
      .replaceAll("&#9;", "<text:tab/>");
  return text
    .split("\n")
    .map((line) => `<text:p>${spaced(line)}</text:p>`)
    .join("");
}

class OdsWriter {
  readonly #styles: string[] = [];
  /** Their names, by their properties. */
  readonly #layoutStyles = new Map<string, string>();
  /** By number format. */
  readonly #cellStyles = new Map<string, { name: string; isDate: boolean }>();
  /** By the index of their sheet. */
  readonly #scopes: Map<number | undefined, PlainName[]>;

  constructor(private readonly book: PlainBook) {
    this.#scopes = grouped(book.names, ({ sheet }) => sheet);
  }

  *content(): Generator<string> {
    const { sheets, date1904, iteration } = this.book;
    // The styles come before all that uses them.
    const openings = sheets.map((sheet) => this.#opening(sheet));
    for (const { cells } of sheets) for (const { format } of cells) this.#cellStyle(format);
    const epoch = date1904 ? '<table:null-date table:date-value="1904-01-01"/>' : "";
    const limits = `table:steps="${iteration?.maxIterations}" table:maximum-difference="${iteration?.maxChange}"`;
    const rounds = iteration ? `<table:iteration table:status="enable" ${limits}/>` : "";
    yield `${DECLARATION}<office:document-content ${NAMESPACES}><office:automatic-styles>`;
    yield* this.#styles;
    yield `</office:automatic-styles><office:body><office:spreadsheet><table:calculation-settings ${SETTINGS}>\
${epoch}${rounds}</table:calculation-settings>`;
    for (const [index, sheet] of sheets.entries()) {
      yield openings[index];
      yield* this.#rows(sheet);
      yield `${this.#names(index)}</table:table>`;
    }
    yield `${this.#names(undefined)}</office:spreadsheet></office:body></office:document-content>`;
  }

  /** The attribute that gives an element these properties. */
  #layoutStyle(family: string, properties: string): string {
    if (!this.#layoutStyles.has(properties)) {
      const name = `s${this.#layoutStyles.size}`;
      this.#layoutStyles.set(properties, name);
      this.#styles.push(
        `<style:style style:name="${name}" style:family="${family}"><style:${family}-properties ${properties}/></style:style>`,
      );
    }
    return ` table:style-name="${this.#layoutStyles.get(properties)}"`;
  }

  #cellStyle(format = "General"): { name: string; isDate: boolean } | undefined {
    if (format === "General") return undefined;
    const known = this.#cellStyles.get(format);
    if (known) return known;
    const name = `c${this.#cellStyles.size}`;
    const data = dataStylesOf(format, `N${name}`);
    const { leftOut } = this.book;
    const isListed = leftOut.size < MOST_LOSSES_LISTED && format.length <= LONGEST_FORMAT;
    if (!data) leftOut.add(isListed ? `the number format ${format}` : "further number formats");
    const link = data ? ` style:data-style-name="N${name}"` : "";
    this.#styles.push(`${data?.join("") ?? ""}<style:style style:name="${name}" style:family="table-cell"${link}/>`);
    const style = { name, isDate: data?.[0].name === "date-style" };
    this.#cellStyles.set(format, style);
    return style;
  }

  #names(scope: number | undefined): string {
    const base = escaped(`$'${this.book.sheets[scope ?? 0].name.replaceAll("'", "''")}'.$A$1`);
    const xmlOf = ({ name, formula }: PlainName): string => {
      const range = /^of:=\[(\$[^\]]*)\]$/.exec(formula)?.[1];
      const [kind, meaning] = range ? ["range", "cell-range-address"] : ["expression", "expression"];
      return `<table:named-${kind} table:name="${escaped(name)}" table:base-cell-address="${base}" table:${meaning}="${escaped(range ?? formula)}"/>`;
    };
    const names = this.#scopes.get(scope);
    return names ? `<table:named-expressions>${names.map(xmlOf).join("")}</table:named-expressions>` : "";
  }

  #value({ value }: PlainCell, isDate: boolean): string {
    if (value === null) return ">";
    if (typeof value === "boolean")
      return ` office:value-type="boolean" office:boolean-value="${value}">${paragraphs(String(value).toUpperCase())}`;
    if (typeof value !== "number") return ` office:value-type="string">${paragraphs(String(value))}`;
    // A date has only milliseconds, so one that would change stays a number.
    if (isDate && value >= FIRST_DATE && value <= LAST_DATE && Number.isInteger(value * 86_400)) {
      const date = dateOf(value, this.book.date1904)
        .toISOString()
        .replace(/(T00:00:00)?\.000Z$/, "");
      return ` office:value-type="date" office:date-value="${date}">`;
    }
    return ` office:value-type="float" office:value="${value}">${paragraphs(String(value))}`;
  }

  #cell(cell: PlainCell, merge: number[] | undefined): string {
    const { value, array, format } = cell;
    const spans = (kind: string, [top, left, bottom, right]: number[]): string =>
      ` table:number-${kind}columns-spanned="${right - left + 1}" table:number-${kind}rows-spanned="${bottom - top + 1}"`;
    const style = this.#cellStyle(format);
    // Only a formula can be an error there.
    const formula = cell.formula ?? (value instanceof CellError ? `of:=${value.code}` : undefined);
    let xml = `<table:table-cell${style ? ` table:style-name="${style.name}"` : ""}${merge ? spans("", merge) : ""}`;
    if (formula) xml += ` table:formula="${escaped(formula)}"${cell.formula && array ? spans("matrix-", array) : ""}`;
    return `${xml}${this.#value(cell, style?.isDate ?? false)}</table:table-cell>`;
  }

  #columns({ columns, cells }: PlainSheet): string {
    const plain = (count: number): string => (count > 0 ? `<table:table-column${repeats("columns", count)}/>` : "");
    let [xml, next] = ["", 0];
    for (const { first, last, width, isHidden } of columns) {
      const inches = width && ((width * PIXELS_PER_CHARACTER) / 96).toFixed(4);
      const style = inches ? this.#layoutStyle("table-column", `style:column-width="${inches}in"`) : "";
      const hiding = isHidden ? ' table:visibility="collapse"' : "";
      xml += `${plain(first - next)}<table:table-column${style}${hiding}${repeats("columns", last - first + 1)}/>`;
      next = last + 1;
    }
    return xml + plain(cells.reduce((most, { column }) => Math.max(most, column + 1), 1) - next);
  }

  #opening(sheet: PlainSheet): string {
    const style = this.#layoutStyle("table", `table:display="${sheet.visibility === "visible"}"`);
    return `<table:table table:name="${escaped(sheet.name)}"${style}>${this.#columns(sheet)}`;
  }

  *#rows(sheet: PlainSheet): Generator<string> {
    const merges = new Map(sheet.merges.map((merge) => [merge[0] * COLUMN_COUNT + merge[1], merge]));
    const hidden = new Set(sheet.hiddenRows);
    const rows = new Map<number, PlainCell[]>([0, ...hidden].map((row) => [row, []]));
    const corners = sheet.merges.map(([row, column]) => ({ row, column, value: null }));
    for (const cell of [...corners, ...sheet.cells]) {
      if (!rows.has(cell.row)) rows.set(cell.row, []);
      rows.get(cell.row)?.push(cell);
    }
    let nextRow = 0;
    for (const [row, cells] of [...rows].sort(([a], [b]) => a - b)) {
      if (row > nextRow) yield `<table:table-row${repeats("rows", row - nextRow)}>${emptyCells(1)}</table:table-row>`;
      yield `<table:table-row${hidden.has(row) ? ' table:visibility="collapse"' : ""}>`;
      let next = 0;
      for (const [at, cell] of cells.sort((a, b) => a.column - b.column).entries()) {
        if (cells[at + 1]?.column === cell.column) continue;
        yield emptyCells(cell.column - next) + this.#cell(cell, merges.get(row * COLUMN_COUNT + cell.column));
        next = cell.column + 1;
      }
      yield `${emptyCells(next ? 0 : 1)}</table:table-row>`;
      nextRow = row + 1;
    }
  }
}

function* contentPieces(book: PlainBook): Generator<Uint8Array> {
  const pieceOf = (xml: string): Uint8Array => {
    const allowed = xml.replace(NOT_IN_XML, "");
    if (allowed.length < xml.length) book.leftOut.add("control characters");
    return utf8(allowed);
  };
  let xml = "";
  for (const more of new OdsWriter(book).content()) {
    xml += more;
    if (xml.length < PIECE_LENGTH) continue;
    yield pieceOf(xml);
    xml = "";
  }
  yield pieceOf(xml);
}

async function write(book: PlainBook, budget: Budget): Promise<Uint8Array> {
  const codec = new Codec(await nodeModule("node:zlib"));
  // The type must come first and unpacked.
  return zipOf([
    ["mimetype", stored(utf8(TYPE))],
    ["content.xml", await budget.take(codec.packInSteps(contentPieces(book)))],
    ["styles.xml", await codec.pack([utf8(DECLARATION + STYLES)])],
    ["META-INF/manifest.xml", await codec.pack([utf8(DECLARATION + MANIFEST)])],
  ]);
}

export const odsWriter: FormatWriter = { translation: () => toOpenFormula, write };
