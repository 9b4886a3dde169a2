// Fills a table with more or fewer records than it has.

import { COLUMN_COUNT, type Rectangle, ROW_COUNT, rangeName } from "../../address.js";
import { checkRoomIn, textBytes, withRoomChecked } from "../../calculation/room.js";
import { checkInput } from "../../core/cell-stream.js";
import { shiftCells } from "../../editing/blocks.js";
import { rowsOf } from "../../editing/records.js";
import { checkHasNoArray, type SheetAccess } from "../../editing/sheet-access.js";
import { AbacistError } from "../../errors.js";
import { overlaps } from "../../rectangles.js";
import { coveredBy } from "../drawings/anchor.js";
import { DRAWINGS } from "../drawings/drawings.js";
import { isEmpty } from "./editing.js";
import { applyFilter, unfilter } from "./filter.js";
import { columnCalled, replaceTable, shapeOf, type TableItem, tableCalled } from "./table.js";

/** Whole rows shift, with their heights, breaks and print areas, unless something stands beside the table. */
function sidesToShift(access: SheetAccess, [top, left, bottom, right]: Rectangle): [number, number] {
  const beside: Rectangle[] = [
    [top + 1, 0, bottom, left - 1],
    [top + 1, right + 1, bottom, COLUMN_COUNT - 1],
  ];
  const { book, state } = access;
  const drawings = book.attachments.list(DRAWINGS, state).map(({ anchor }) => coveredBy(anchor));
  const isFree = (area: Rectangle): boolean =>
    area[0] > area[2] ||
    area[1] > area[3] ||
    (isEmpty(access, area) &&
      !drawings.some((each) => overlaps(each, area)) &&
      !book.core.exports.overlapsTable(state.pointer, ...area));
  return beside.every(isFree) ? [0, COLUMN_COUNT - 1] : [left, right];
}

/** The data is in the rows from `first` to `last`, and gets `by` more. */
function resize(access: SheetAccess, { name, area }: TableItem, first: number, last: number, by: number): void {
  const { book, state } = access;
  const [left, right] = sidesToShift(access, area);
  if (by < 0) {
    shiftCells(book, state, "delete", [last + by + 1, left, last, right], "up");
    if (right - left < COLUMN_COUNT - 1) unfilter(access, area);
    return;
  }
  // Before the last row, so that ranges which end there stretch. New rows take the formats of the row above.
  const at = Math.max(last, first + 1);
  if (at + by > ROW_COUNT)
    throw new AbacistError("OFF_SHEET", `The records don't fit on the sheet in the table ${name}.`);
  shiftCells(book, state, "insert", [at, left, at + by - 1, right], "down");
  if (at <= area[2]) return;
  const grown: Rectangle = [area[0], area[1], area[2] + by, area[3]];
  book.history.writeOutline(() => book.core.exports.setTable(state.pointer, book.core.passText(name), ...grown, 0));
  const table = tableCalled(book, state, name);
  replaceTable(book, state, table, { ...table, area: grown });
}

export function setTableRecords(access: SheetAccess, name: string, records: readonly object[]): void {
  const { book, state, sheet } = access;
  const { core } = book;
  const table = tableCalled(book, state, name);
  const { headerRows, totalsRows, columns } = shapeOf(book, state, table);
  const [keys, ...rows] = rowsOf(records, undefined);
  let bytes = 0;
  for (const row of rows) {
    for (const input of row) {
      checkInput(input);
      bytes += textBytes(input);
    }
  }
  const indexes = keys.map((key) => columnCalled(columns, key as string));
  const [top, left, bottom, right] = table.area;
  const [first, last] = [top + headerRows, bottom - totalsRows];
  const end = first + Math.max(rows.length, 1) - 1;
  checkHasNoArray(access, table.area, "fill");
  // The topmost copy of each calculated column's formula. Rows above it, such as a running sum's first, keep theirs.
  const formulas = columns.map((_, i) => {
    const row = core.exports.calculatedRow(core.passText(name), left + i, 0);
    return row < 0 ? undefined : ([row, sheet.formula([row + 1, left + i + 1])] as const);
  });
  checkRoomIn(core, state, [first, left, Math.min(end, ROW_COUNT - 1), right], bytes);
  const fill = (): void => {
    if (end !== last) resize(access, table, first, last, end - last);
    for (const [i, model] of formulas.entries()) {
      const column = left + i;
      const fields = indexes.flatMap((index, field) => (index === i ? field : []));
      if (model && model[0] <= end)
        sheet.fill(rangeName([model[0], column, end, column]), sheet.formula([model[0] + 1, column + 1]));
      else if (model) continue;
      else if (fields.length === 0) sheet.clear(rangeName([first, column, end, column]));
      else
        access.writeConstants(
          [first + 1, column + 1],
          rows.map((row) => [fields.reduce((value, field) => value ?? row[field], row[fields[0]])]),
        );
    }
    const filled = tableCalled(book, state, name);
    replaceTable(book, state, filled, { ...filled, isRefiltered: true });
    applyFilter(access, filled, end);
  };
  book.history.step(() => withRoomChecked(core, fill));
}
