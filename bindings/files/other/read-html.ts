// Reads each table of an HTML page as a sheet.

import { COLUMN_COUNT, cellReference } from "../../address.js";
import type { BookState } from "../../state/book-state.js";
import { typedNumber } from "../../typing/typed-number.js";
import type { Budget } from "../budget.js";
import { notAWorkbook } from "../faults.js";
import { attributesIn, type HtmlTable, tablesIn } from "./html-tables.js";
import { LOOKS, type PlainBook, type PlainCell, type PlainSheet, plainBook, plainSheet } from "./plain-book.js";
import { errorIn } from "./spellings.js";

/** Leading zeros, more digits than a number keeps, or what only looks like a date, a fraction or a power: 1-2, 3E5. */
const IDENTIFIER = /^[-+]?0\d+$|^\d{16,}$|^\d+[-/]\d{1,2}$|^\d+e\d+$|^\+\d{7,}$/i;
const EITHER_ORDER = /^(0?[1-9]|1[0-2])[-/.](0?[1-9]|1[0-2])[-/.]\d{2,4}\b/;

const numberIn = (text: string | undefined): number => (text?.trim() ? Number(text) : Number.NaN);

/** Excel and LibreOffice write the exact value beside the one that is shown. Text never becomes a formula. */
function contentOf(
  text: string,
  attributes: Map<string, string>,
  state: BookState,
): Pick<PlainCell, "value" | "format"> {
  if (attributes.has("x:str") || /mso-number-format:\s*["']?\\?@/.test(attributes.get("style") ?? ""))
    return { value: attributes.get("x:str") || text || null };
  const word = text.trim();
  if (/^(true|false)$/i.test(word)) return { value: word.length === 4 };
  const exact = numberIn(attributes.get("x:num") ?? attributes.get("sdval"));
  const isNumber = Number.isFinite(exact);
  const typed = /\d/.test(word) && (isNumber || !IDENTIFIER.test(word)) ? typedNumber(state, word) : undefined;
  if (isNumber) return { value: exact, format: typed?.format };
  return typed ?? { value: errorIn(word) ?? (text || null) };
}

function readTable({ rows }: HtmlTable, sheet: PlainSheet, state: BookState, budget: Budget): void {
  /** By column, the first row that no cell from above covers. */
  const freeFrom: number[] = [];
  let isDateInDoubt = false;
  for (const [row, cells] of rows.entries()) {
    let column = 0;
    budget.checkTime();
    for (const source of cells) {
      const attributes = attributesIn(source.attributes);
      while (freeFrom[column] > row) column++;
      const span = (name: string, most: number): number =>
        Math.max(Math.min(Number.parseInt(attributes.get(name) ?? "", 10) || 1, most), 1);
      const [height, width] = [span("rowspan", rows.length - row), span("colspan", COLUMN_COUNT - column)];
      if (height > 1 || width > 1) sheet.merges.push([row, column, row + height - 1, column + width - 1]);
      const formula = attributes.get("x:fmla")?.replace(/^=/, "");
      const cell: PlainCell = { row, column, ...contentOf(source.text, attributes, state), formula };
      if (cell.value !== null || formula) sheet.cells.push(cell);
      const [, first, second] = (typeof cell.value === "number" && EITHER_ORDER.exec(source.text)) || [];
      if (!isDateInDoubt && first && Number(first) !== Number(second) && !attributes.has("x:num")) {
        isDateInDoubt = true;
        const message = `${source.text} may have the day or the month first. The option \`locale\` says which is read.`;
        state.warn("AMBIGUOUS_DATE", message, cellReference(sheet.name, row, column));
      }
      for (const end = column + width; column < end; column++) freeFrom[column] = row + height;
    }
    budget.add("spanned or skipped columns", column - cells.length);
  }
}

export function readHtml(text: string, state: BookState, budget: Budget): PlainBook {
  const book = { ...plainBook(), date1904: state.date1904 };
  const { tables, hasLooks } = tablesIn(text, budget);
  if (hasLooks) book.leftOut.add(LOOKS);
  const filled = tables.filter(({ rows }) => rows.some((cells) => cells.some((cell) => cell.text)));
  if (tables.length === 0) throw notAWorkbook("it is an HTML page without a table");
  for (const table of filled.length ? filled : tables.slice(0, 1)) {
    const sheet = plainSheet(`Sheet${book.sheets.length + 1}`);
    budget.add("sheets", 1);
    readTable(table, sheet, state, budget);
    if (table.caption) book.leftOut.add("captions");
    book.sheets.push(sheet);
  }
  return book;
}
