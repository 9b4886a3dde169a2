// Goes through the cells in use, a column at a time.

import { COLUMN_COUNT, type Range, ROW_COUNT, rectangleOf } from "../address.js";
import type { SheetAccess } from "../editing/sheet-access.js";
import { badOption, checkOptions, checkSwitch } from "../option-checks.js";
import { constantText } from "../typing/input-text.js";
import type { CellValue } from "../values.js";
import { Query } from "./query.js";

export interface SearchOptions {
  matchCase?: boolean;
  /** The query must match all of a cell's text. */
  wholeCell?: boolean;
  /** What a formula bar shows, which is the default, or what the cell shows. */
  within?: "formulas" | "values";
  /** By default, the whole of each sheet. */
  range?: Range;
}

export interface ScannedCell {
  row: number;
  column: number;
  value: CellValue;
  format: string;
  /** "spill" is any cell of an array but its first. */
  role: (typeof ROLES)[number];
}

/** As `listColumnCells` numbers them. */
const ROLES = ["constant", "formula", "spill"] as const;

export function checkedQuery(query: string | RegExp, options: SearchOptions): Query {
  checkOptions(options, ["matchCase", "wholeCell", "within", "range"], "A search");
  const { matchCase, wholeCell = false, within = "formulas" } = options;
  checkSwitch("matchCase", matchCase);
  checkSwitch("wholeCell", wholeCell);
  if (within !== "formulas" && within !== "values") throw badOption("within", '"formulas" or "values"');
  return new Query(query, matchCase, wholeCell);
}

export function scan(
  { book, state }: Pick<SheetAccess, "book" | "state">,
  range: Range | undefined,
  visit: (cell: ScannedCell) => void,
): void {
  const { core, styles } = book;
  const [top, left, bottom, right] = range === undefined ? [0, 0, ROW_COUNT - 1, COLUMN_COUNT - 1] : rectangleOf(range);
  for (let column = left; column <= right; column++) {
    const found = core.decode(core.exports.listColumnCells(state.pointer, top, column, bottom, right));
    if (found === null) return;
    const [fields] = found as [number[]];
    column = fields[0] % COLUMN_COUNT;
    for (let i = 0; i < fields.length; i += 4) {
      const [row, format] = [Math.floor(fields[i] / COLUMN_COUNT), styles.numberFormat(fields[i + 2])];
      visit({ row, column, value: fields[i + 1], format, role: ROLES[fields[i + 3]] });
    }
  }
}

/** What a formula bar shows, without any apostrophe. A spilled cell has nothing of its own. */
export function writtenText({ book, sheet }: SheetAccess, cell: ScannedCell): string | null {
  if (cell.role === "constant") return constantText(book, cell.value, cell.format);
  return cell.role === "formula" ? sheet.formula([cell.row + 1, cell.column + 1]) : null;
}
