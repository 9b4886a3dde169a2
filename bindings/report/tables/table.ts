// Tables and filters as attachments. The core has its own copy of a table's range, and alone has its columns' names.

import type { Rectangle } from "../../address.js";
import type { Following, Kind } from "../../attachments/attachments.js";
import { travel } from "../../attachments/ranges.js";
import { valueAt } from "../../editing/reading.js";
import { AbacistError } from "../../errors.js";
import { followRectangle } from "../../following/follow-rectangle.js";
import { copiedTableNames } from "../../following/rearrangement.js";
import { specifier } from "../../following/references.js";
import { shown } from "../../messages.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { isSameName } from "../../text.js";
import type { Criterion } from "./criteria.js";

export interface Filtered {
  area: Rectangle;
  /** By the index of the column on the sheet. */
  criteria: [column: number, criterion: Criterion][];
  /** Its criteria have been set, and replace all that the file has. */
  isRefiltered?: boolean;
}

export interface TableLook {
  /** Such as `"TableStyleMedium2"`. */
  style: string | null;
  bandedRows: boolean;
  bandedColumns: boolean;
  firstColumn: boolean;
  lastColumn: boolean;
  filterButtons: boolean;
}

export interface TableItem extends Filtered, TableLook {
  name: string;
  /** It has no part in the opened file, even if one there has its name. */
  isNew?: boolean;
}

/** The number by which SUBTOTAL knows each function, when it leaves hidden rows out. */
export const TOTALS = { average: 101, countNums: 102, count: 103, max: 104, min: 105, stdDev: 107, sum: 109, var: 110 };

export const totalFormula = (total: keyof typeof TOTALS, table: string, column: string): string =>
  `SUBTOTAL(${TOTALS[total]},${table}${specifier(column)})`;

function filteredAt<T extends Filtered>(item: T, area: Rectangle, { sheet, entry }: Following<T>): T {
  const criteria = item.criteria.flatMap(([column, criterion]): Filtered["criteria"] => {
    const { rectangle } = followRectangle([item.area[0], column, item.area[2], column], sheet, entry) ?? {};
    return rectangle && rectangle[1] >= area[1] && rectangle[1] <= area[3] ? [[rectangle[1], criterion]] : [];
  });
  return { ...item, area, criteria };
}

export const TABLES: Kind<TableItem> = {
  follow(table, edit) {
    const { entry } = edit;
    if (entry.kind !== "copySheet") return travel(table.area, edit, (area) => filteredAt(table, area, edit));
    const name = copiedTableNames(entry).get(table.name.toUpperCase());
    return name ? [{ ...table, name }] : [];
  },
};

/** A sheet has one at most. It ends with its row of headers, or when it is moved to another sheet. */
export const FILTER: Kind<Filtered> = {
  follow(filter, edit) {
    const { sheet, entry } = edit;
    const [top, left, , right] = filter.area;
    const place = followRectangle(filter.area, sheet, entry);
    const isBeheaded = entry.kind === "shift" && !followRectangle([top, left, top, right], sheet, entry);
    return place?.sheet === sheet && !isBeheaded ? [filteredAt(filter, place.rectangle, edit)] : [];
  },
};

interface TableShape {
  headerRows: number;
  totalsRows: number;
  columns: string[];
}

export function shapeOf(book: BookState, sheet: SheetState, { name, area }: TableItem): TableShape {
  const { core } = book;
  const fields = core.decode(core.exports.describeTable(core.passText(name))) as [[number, number, ...string[]]] | null;
  const [headerRows, totalsRows, ...names] = fields?.[0] ?? [1, 0];
  // The core knows a word in the letter case in which it first met it.
  const columns = names.map((column, i) => {
    const header = valueAt(book, sheet, area[0], area[1] + i);
    return typeof header === "string" && isSameName(header, column) ? header : column;
  });
  return { headerRows, totalsRows, columns };
}

export function tableCalled(book: BookState, sheet: SheetState, name: string): TableItem {
  const table = book.attachments
    .list(TABLES, sheet)
    .find((each) => typeof name === "string" && isSameName(each.name, name));
  if (table) return table;
  throw new AbacistError("NO_SUCH_TABLE", `The sheet "${sheet.name}" has no table called ${shown(name)}.`);
}

export function replaceTable(book: BookState, sheet: SheetState, table: TableItem, ...others: TableItem[]): void {
  book.attachments.splice(TABLES, sheet, book.attachments.list(TABLES, sheet).indexOf(table), 1, others);
}

/** The index of the column with this header, in any letter case. */
export function columnCalled(columns: string[], name: string): number {
  const index = columns.findIndex((column) => isSameName(column, name));
  if (index >= 0) return index;
  throw new AbacistError("BAD_VALUE", `There is no column "${name}". The columns are ${columns.join(", ")}.`);
}
