// An ExcelJS workbook, through its documented members alone.

import { cellOf, rectangleOf } from "../address.js";
import { dateOf, serialOf } from "../dates.js";
import { type PlainCell, type PlainSheet, plainBook, plainSheet } from "../files/other/plain-book.js";
import { copied } from "../files/other/references.js";
import { errorIn } from "../files/other/spellings.js";
import { CellError, type CellValue } from "../values.js";
import type { ForeignBook } from "./foreign.js";

interface Content {
  formula?: string;
  sharedFormula?: string;
  shareType?: string;
  ref?: string;
  result?: unknown;
  error?: string;
  richText?: { text: string }[];
  text?: unknown;
}

interface Cell {
  address: string;
  master: Cell;
  value: unknown;
  result?: unknown;
}

interface Worksheet {
  name: string;
  getCell(row: number, column: number): Cell;
  eachRow(visit: (row: { hidden: boolean; eachCell(visit: (cell: Cell) => void): void }, number: number) => void): void;
}

export interface ExcelJsBook {
  worksheets: Worksheet[];
  properties?: { date1904?: boolean };
  definedNames?: { model?: { name: string; ranges: string[] }[] };
}

const contentOf = ({ value }: Cell): Content => (typeof value === "object" && value !== null ? value : {});

function plainValue(value: unknown, date1904: boolean): CellValue {
  if (typeof value !== "object" || value === null) return (value ?? null) as CellValue;
  if ("getTime" in value) return serialOf(value as Date, date1904);
  const { error, richText, text } = value as Content;
  if (error) return errorIn(error) ?? new CellError("#VALUE!");
  return richText?.map((run) => run.text).join("") ?? plainValue(text, date1904);
}

function plainCell(source: Cell, sheet: Worksheet, date1904: boolean): PlainCell {
  const [row, column] = cellOf(source.address);
  const { sharedFormula, shareType, ref, formula: own } = contentOf(source);
  if (!own && !sharedFormula) return { row, column, value: plainValue(source.value, date1904) };
  const [top, left] = cellOf(own ? source.address : (sharedFormula as string));
  const text = (own ?? contentOf(sheet.getCell(top + 1, left + 1)).formula)?.replace(/^=/, "");
  const formula = own || !text ? text : copied(text, [top, left], [row, column]).formula;
  const array = shareType === "array" && ref ? rectangleOf(ref) : undefined;
  return { row, column, value: plainValue(source.result, date1904), formula, array };
}

function sheetOf(source: Worksheet, date1904: boolean): PlainSheet {
  const sheet = plainSheet(source.name);
  source.eachRow((row, number) => {
    if (row.hidden) sheet.hiddenRows.push(number - 1);
    row.eachCell((cell) => {
      // The other cells of a merged range show the first one's value, but are empty.
      if (cell.master === cell) sheet.cells.push(plainCell(cell, source, date1904));
    });
  });
  return sheet;
}

export function excelJsBook({ worksheets, properties, definedNames }: ExcelJsBook): ForeignBook {
  const date1904 = Boolean(properties?.date1904);
  const sheets = worksheets.map((sheet) => sheetOf(sheet, date1904));
  const names = (definedNames?.model ?? []).map(({ name, ranges }) => ({ name, formula: ranges.join(",") }));
  return {
    plain: { ...plainBook(), date1904, sheets, names },
    put(sheet, { row, column }, value) {
      const cell = worksheets[sheet].getCell(row + 1, column + 1);
      const content = contentOf(cell);
      const hasFormula = Boolean(content.formula ?? content.sharedFormula);
      const isDate = typeof value === "number" && (hasFormula ? cell.result : cell.value) instanceof Date;
      const result = isDate ? dateOf(value, date1904) : value instanceof CellError ? { error: value.code } : value;
      cell.value = hasFormula ? { ...content, result } : result;
    },
  };
}
