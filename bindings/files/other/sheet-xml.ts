// A plain sheet as a worksheet's XML, which the core's scanner reads.

import { cellName, rangeName } from "../../address.js";
import { CellError } from "../../values.js";
import type { Budget } from "../budget.js";
import { withUnderscores, xmlText } from "../escaping.js";
import { TRANSITIONAL } from "../xlsx/schema.js";
import type { PlainCell, PlainColumns, PlainSheet } from "./plain-book.js";

const PIECE_LENGTH = 1 << 18;
const USUAL_WIDTH = 9.140625;

function element(name: string, attributes: string, text: string): string {
  return `<${name}${attributes}>${xmlText(withUnderscores(text))}</${name}>`;
}

function formulaXml({ formula, array }: PlainCell): string {
  return formula ? element("f", array ? ` t="array" ref="${rangeName(array)}"` : "", formula) : "";
}

function cellXml(cell: PlainCell, style: number): string {
  const { value } = cell;
  const [start, formula] = [
    `<c r="${cellName(cell.row, cell.column)}"${style ? ` s="${style}"` : ""}`,
    formulaXml(cell),
  ];
  if (value === null) return `${start}>${formula}</c>`;
  if (typeof value === "boolean") return `${start} t="b">${formula}<v>${Number(value)}</v></c>`;
  if (typeof value === "string") {
    if (formula) return `${start} t="str">${formula}${element("v", "", value)}</c>`;
    return `${start} t="inlineStr"><is>${element("t", ' xml:space="preserve"', value)}</is></c>`;
  }
  if (Number.isFinite(value)) return `${start}>${formula}<v>${value}</v></c>`;
  return `${start} t="e">${formula}<v>${value instanceof CellError ? value.code : "#NUM!"}</v></c>`;
}

function columnsXml({ first, last, width = USUAL_WIDTH, isHidden }: PlainColumns): string {
  return `<col min="${first + 1}" max="${last + 1}" width="${width}" customWidth="1"${isHidden ? ' hidden="1"' : ""}/>`;
}

function listXml(name: string, items: string[]): string {
  return items.length ? `<${name}>${items.join("")}</${name}>` : "";
}

/** In UTF-8, a piece at a time. `styleOf` gives the index of a number format's style. */
export function* worksheetPieces(
  sheet: PlainSheet,
  styleOf: (format: string) => number,
  budget?: Budget,
): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  const cells = sheet.cells.sort((a, b) => a.row - b.row || a.column - b.column);
  const hidden = new Set(sheet.hiddenRows);
  const rows = new Set(hidden);
  for (const { row } of cells) rows.add(row);
  let xml = `<worksheet xmlns="${TRANSITIONAL.main}">${listXml("cols", sheet.columns.map(columnsXml))}<sheetData>`;
  let [next, size] = [0, 0];
  const takePiece = (): Uint8Array => {
    const piece = encoder.encode(xml);
    xml = "";
    size += piece.length;
    budget?.checkSize(size);
    return piece;
  };
  for (const row of Uint32Array.from(rows).sort()) {
    xml += `<row r="${row + 1}"${hidden.has(row) ? ' hidden="1"' : ""}>`;
    for (; cells[next]?.row === row; next++) {
      xml += cellXml(cells[next], styleOf(cells[next].format || "General"));
      if (xml.length >= PIECE_LENGTH) yield takePiece();
    }
    xml += "</row>";
    if (xml.length >= PIECE_LENGTH) yield takePiece();
  }
  const merges = sheet.merges.map((merge) => `<mergeCell ref="${rangeName(merge)}"/>`);
  yield encoder.encode(`${xml}</sheetData>${listXml("mergeCells", merges)}</worksheet>`);
}
