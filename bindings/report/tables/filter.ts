// Autofilters, of a sheet or of a table. As in Excel, rows are hidden when a filter is set, and not when cells change.

import { columnName, type Range, type Rectangle, ROW_COUNT, rangeName, rectangleOf } from "../../address.js";
import { isObject, refuse } from "../../attachments/checks.js";
import { serialOf } from "../../dates.js";
import type { SheetAccess } from "../../editing/sheet-access.js";
import { AbacistError } from "../../errors.js";
import { hiddenRows, RowState, setRowStates } from "../../layout/lines.js";
import { usedArea } from "../../layout/used-area.js";
import { overlaps } from "../../rectangles.js";
import { isSameName } from "../../text.js";
import { nameAreas } from "../printing/built-in-names.js";
import { type Criterion, type CriterionInput, criterionCheck } from "./criteria.js";
import { cellsOf, testOf } from "./matching.js";
import { columnCalled, FILTER, type Filtered, replaceTable, shapeOf, TABLES, type TableItem } from "./table.js";

/** By the column's header, or else its letter. */
export type FilterCriteria = Record<string, CriterionInput>;

export interface FilterInfo {
  range: string;
  criteria: Record<string, Criterion>;
}

/** Shows the rows that a filter has hidden. */
export function unfilter({ book, state }: SheetAccess, area: Rectangle): void {
  for (const [first, last, why] of hiddenRows(book, state, area[0], area[2]))
    if (why === RowState.Filtered) setRowStates(book, state, first, last, RowState.Shown);
}

/** Decides for each row under the headers, down to `bottom`. */
export function applyFilter(access: SheetAccess, { area, criteria }: Filtered, bottom: number): void {
  const { book, state } = access;
  unfilter(access, area);
  if (criteria.length === 0 || bottom === area[0]) return;
  setRowStates(book, state, area[0] + 1, bottom, RowState.Shown);
  const cells = cellsOf(access);
  const tests = criteria.map(([column, criterion]) => testOf(cells, column, criterion));
  const stretches: [number, number][] = [];
  for (let row = area[0] + 1; row <= bottom; row++) {
    if (tests.every((test) => test(row))) continue;
    const last = stretches.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else stretches.push([row, row]);
  }
  for (const [first, last] of stretches) setRowStates(book, state, first, last, RowState.Filtered);
}

/** A column whose header is empty or repeated goes by its letter. */
function headersOf(access: SheetAccess, [top, left, , right]: Rectangle): string[] {
  const [seen, cells] = [new Set([""]), cellsOf(access)];
  return Array.from({ length: right - left + 1 }, (_, i) => {
    const header = cells.text(top, left + i);
    return seen.size < seen.add(header.toUpperCase()).size ? header : columnName(left + i);
  });
}

function checkedCriteria(access: SheetAccess, area: Rectangle, given: unknown): Filtered["criteria"] {
  if (!isObject(given)) return refuse("criteria", "an object", given);
  const headers = headersOf(access, area);
  const check = criterionCheck((date) => serialOf(date, access.book.date1904));
  const criteria = Object.entries(given).map(([key, value]): [number, Criterion] => {
    const lettered = headers.some((each) => isSameName(each, key))
      ? -1
      : headers.findIndex((_, i) => columnName(area[1] + i) === key);
    return [area[1] + (lettered < 0 ? columnCalled(headers, key) : lettered), check(value, `criteria.${key}`)];
  });
  return [...new Map(criteria)].sort((a, b) => a[0] - b[0]);
}

function filterTable(access: SheetAccess, table: TableItem, given: FilterCriteria): void {
  const { book, state } = access;
  const { headerRows, totalsRows } = shapeOf(book, state, table);
  if (!headerRows) throw new AbacistError("PART_OF_TABLE", `The table ${table.name} has no header row to filter by.`);
  const filtered = {
    ...table,
    criteria: checkedCriteria(access, table.area, given),
    filterButtons: true,
    isRefiltered: true,
  };
  replaceTable(book, state, table, filtered);
  applyFilter(access, filtered, table.area[2] - totalsRows);
}

function filterSheet(access: SheetAccess, range: Range | null, given: FilterCriteria): void {
  const { book, state } = access;
  const filters = (range === null ? [] : [rectangleOf(range)]).map(([top, left, bottom, right]): Filtered => {
    // Whole columns end with what is used.
    const last = bottom - top === ROW_COUNT - 1 ? (usedArea(book, state)?.[2] ?? 0) : bottom;
    const area: Rectangle = [top, left, last, right];
    return { area, criteria: checkedCriteria(access, area, given), isRefiltered: true };
  });
  for (const { area } of book.attachments.list(FILTER, state)) unfilter(access, area);
  book.attachments.set(FILTER, state, filters);
  nameAreas(
    book,
    state,
    "_FilterDatabase",
    filters.map(({ area }) => area),
  );
  for (const filter of filters) applyFilter(access, filter, filter.area[2]);
}

/** `target` may be a table's name or its range. */
export function setFilter(access: SheetAccess, target: Range | null, criteria: FilterCriteria): void {
  const { book, state } = access;
  const tables = book.attachments.list(TABLES, state);
  const named = tables.find(({ name }) => typeof target === "string" && isSameName(name, target));
  const area = named?.area ?? (target === null ? undefined : rectangleOf(target));
  const table = area && tables.find((each) => overlaps(each.area, area));
  if (table && String(table.area) !== String(area))
    throw new AbacistError(
      "PART_OF_TABLE",
      `Cannot filter ${rangeName(area)}: it overlaps the table ${table.name}. Give that name.`,
    );
  // Applying it may meet a limit.
  book.history.transaction(() =>
    table ? filterTable(access, table, criteria) : filterSheet(access, target, criteria),
  );
}

export function criteriaOf(access: SheetAccess, { area, criteria }: Filtered): FilterInfo["criteria"] {
  const last = criteria.reduce((most, [column]) => Math.max(most, column), area[1] - 1);
  const headers = headersOf(access, [area[0], area[1], area[0], last]);
  return Object.fromEntries(
    criteria.map(([column, criterion]) => [headers[column - area[1]], structuredClone(criterion)]),
  );
}

export function filterOf(access: SheetAccess): FilterInfo | null {
  const [filter] = access.book.attachments.list(FILTER, access.state);
  return filter ? { range: rangeName(filter.area), criteria: criteriaOf(access, filter) } : null;
}
