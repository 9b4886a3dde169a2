import { cellName } from "../address.js";
import type { SheetAccess } from "../editing/sheet-access.js";
import { effectiveFormats } from "../report/rules/effective-style.js";
import { checkedQuery, type ScannedCell, type SearchOptions, scan, writtenText } from "../scanning/scan.js";
import { cellText } from "../services/number-format.js";
import { GENERAL } from "../styles/style-table.js";
import type { Cell } from "../workbook/sheet.js";

export interface FoundCell extends Cell {
  /** The sheet's name. */
  sheet: string;
}

/** General shows a whole number in full up to 11 digits. */
const PLAIN_BELOW = 1e11;

function shownText({ book }: SheetAccess, { value }: ScannedCell, format: string): string {
  const isPlain = typeof value === "string" || (Number.isInteger(value) && Math.abs(value as number) < PLAIN_BELOW);
  return format === GENERAL && isPlain ? String(value) : cellText(value, format, book);
}

/** Sheet by sheet, and row by row. */
export function find(sheets: SheetAccess[], wanted: string | RegExp, options: SearchOptions): FoundCell[] {
  const query = checkedQuery(wanted, options);
  return sheets.flatMap((access) => {
    const found: ScannedCell[] = [];
    const formatAt = options.within === "values" && effectiveFormats(access.book, access.state);
    scan(access, options.range, (cell) => {
      const text = formatAt ? shownText(access, cell, formatAt(cell.row, cell.column)) : writtenText(access, cell);
      if (text !== null && query.matches(text)) found.push(cell);
    });
    return found
      .sort((a, b) => a.row - b.row)
      .map(({ row, column, value, role }) => ({
        sheet: access.state.name,
        address: cellName(row, column),
        value,
        formula: role === "formula" ? access.sheet.formula([row + 1, column + 1]) : null,
      }));
  });
}
