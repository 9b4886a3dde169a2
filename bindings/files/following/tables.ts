import { type Rectangle, rangeName } from "../../address.js";
import { grouped } from "../../attachments/plain.js";
import type { SheetState } from "../../core/sheet-state.js";
import { areasIn, axisOf, isDeleted, isInBand } from "../../following/areas.js";
import { disturbs, type Edit, followed, isCellEdit, sendTo } from "../../following/edit.js";
import { followRectangle } from "../../following/follow-rectangle.js";
import type { CellShift, Rearrangement } from "../../following/rearrangement.js";
import { type ColumnLoss, columnLoss, offsetFormula, withoutColumns } from "../../following/references.js";
import { followShare } from "../../following/shares.js";
import { isSameName } from "../../text.js";
import type { XmlNode } from "../editable/xml-node.js";
import type { Draft } from "../xlsx/draft.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import { idAttribute, type Part, type Parts } from "./parts.js";
import { followRanges } from "./ranges.js";

export const tableName = (table: XmlNode): string => table.attribute("displayName") ?? table.attribute("name") ?? "";

const columnsOf = (table: XmlNode): XmlNode[] => table.all("tableColumns/tableColumn");
const namesOf = (table: XmlNode): string[] => columnsOf(table).map((column) => column.attribute("name") ?? "");
const formulasOf = (table: XmlNode): XmlNode[] =>
  columnsOf(table).flatMap((column) => [...column.all("calculatedColumnFormula"), ...column.all("totalsRowFormula")]);

/** Tables and XML-mapped cells share their ids, throughout the workbook. */
export function lastTableId(parts: Parts): number {
  const roots = [...parts.draft.sheets.values()].flatMap(({ part }) =>
    part ? parts.related({ name: part }, "table", "tablesinglecells") : [],
  );
  const nodes = roots.flatMap(({ root }) => [root, ...root.all("singleXmlCell")]);
  return nodes.reduce((most, node) => Math.max(most, node.number("id", 0)), 0);
}

/** Of a table's filter, which leaves out its totals. */
export const filteredRange = (table: XmlNode, [top, left, bottom, right]: Rectangle): string =>
  rangeName([top, left, table.number("totalsRowCount", 0) ? Math.max(bottom - 1, top) : bottom, right]);

/** Makes a worksheet list the tables of these relationships. */
export function listTableParts(draft: Draft, worksheet: XmlNode, ids: string[]): void {
  const list = worksheet.ensure("tableParts", WORKSHEET_ORDER);
  for (const id of ids) list.append("tablePart", idAttribute(draft, worksheet, id));
  list.recount();
}

/** By the table's name in upper case. */
type Losses = Map<string, ColumnLoss>;

/** Every table's formulas lose the columns that are gone. */
function forgetColumns(parts: Parts, losses: Losses): void {
  const tables = [...parts.draft.sheets.keys()].flatMap((sheet) => parts.related(parts.sheet(sheet), "table"));
  for (const node of tables.flatMap(({ root }) => formulasOf(root))) node.text = withoutColumns(node.text, losses);
}

/** A table that a query fills lists its columns once more, and new ones as not coming from the query. */
function followQueryFields(parts: Parts, table: Part): void {
  const columns = columnsOf(table.root);
  for (const refresh of parts.related(table, "querytable").flatMap(({ root }) => root.all("queryTableRefresh"))) {
    const list = refresh.ensure("queryTableFields");
    const known = list.children;
    const byId = grouped(known, (each) => each.attribute("id"));
    const fields = columns.map((column) => {
      const tableColumnId = column.attribute("id");
      const found = byId.get(column.attribute("queryTableFieldId"))?.[0];
      if (found) return found;
      const id = refresh.number("nextId", 1);
      refresh.set({ nextId: id + 1 });
      column.set({ uniqueName: tableColumnId, queryTableFieldId: id });
      return list.append("queryTableField", { id, dataBound: false, tableColumnId });
    });
    list.content = fields;
    list.recount();
    const isBound = fields.map((each) => each.flag("dataBound", true));
    const [left, right] = [isBound, [...isBound].reverse()].map((side) => Math.max(side.indexOf(true), 0) || undefined);
    refresh.set({ unboundColumnsLeft: left, unboundColumnsRight: right });
    const kept = new Set(fields);
    const names = known.flatMap((each) => (kept.has(each) ? [] : (each.attribute("name") ?? [])));
    if (names.length === 0) continue;
    const deleted = refresh.ensure("queryTableDeletedFields", ["queryTableDeletedFields", "sortState", "extLst"]);
    for (const name of names) deleted.append("deletedField", { name });
    deleted.recount();
  }
}

/** New columns get the names that the core has written into their headers. */
function shiftColumns(edit: Edit, table: Part, [, left, , right]: Rectangle, shift: CellShift, losses: Losses): void {
  const [list, columns, names] = [table.root.ensure("tableColumns"), columnsOf(table.root), namesOf(table.root)];
  const kept = columns.filter((_, i) => !isDeleted(left + i, shift));
  const addedCount = shift.at > left && shift.at <= right ? Math.max(shift.by, 0) : 0;
  if (kept.length === columns.length && !addedCount) return;
  const taken = new Set(names.map((name) => name.toUpperCase()));
  let [id, number] = [columns.reduce((most, column) => Math.max(most, column.number("id", 0)), 0), 0];
  const added = Array.from({ length: addedCount }, () => {
    while (taken.has(`COLUMN${++number}`));
    return list.append("tableColumn", { id: ++id, name: `Column${number}` });
  });
  kept.splice(Math.max(shift.at - left, 0), 0, ...added);
  list.content = kept;
  list.recount();
  followQueryFields(edit.parts, table);
  if (addedCount) return;
  const loss = columnLoss(names, (index) => isDeleted(left + index, shift));
  losses.set(tableName(table.root).toUpperCase(), loss);
}

/** A column's formula is written for its first row of data, and that of its total for the last row. */
function followColumnFormulas(edit: Edit, table: XmlNode, before: Rectangle, after: Rectangle | undefined): void {
  const headers = table.number("headerRowCount", 1) ? 1 : 0;
  for (const [index, column] of columnsOf(table)
    .slice(0, before[3] - before[1] + 1)
    .entries()) {
    for (const node of column.all("totalsRowFormula")) node.text = followed(edit, node.text);
    for (const node of column.all("calculatedColumnFormula")) {
      const cells: Rectangle = [before[0] + headers, before[1] + index, before[2], before[1] + index];
      const shares = followShare(edit.parts.draft.state, edit, [cells], [node.text]) ?? [];
      const size = ({ areas }: (typeof shares)[0]): number => areas.reduce((sum, r) => sum + r[2] - r[0] + 1, 0);
      const [most] = shares.sort((a, b) => size(b) - size(a));
      if (most && after) node.text = offsetFormula(most.formulas[0], [after[0] + headers - most.areas[0][0], 0]);
    }
  }
}

/** Gives the sheet that the table is on afterwards, if any. */
function followTable(edit: Edit, table: Part, losses: Losses): SheetState | undefined {
  const { parts, entry, sheet } = edit;
  const { root } = table;
  const [area] = areasIn(root.attribute("ref"));
  if (!area) return sheet;
  const place = followRectangle(area, sheet, entry);
  followColumnFormulas(edit, root, area, place?.rectangle);
  if (!disturbs(edit)) return sheet;
  if (!place) {
    losses.set(tableName(root).toUpperCase(), { indexes: new Map(), kept: [] });
    return undefined;
  }
  if (entry.kind === "shift" && isInBand(area, entry)) {
    if (axisOf(entry)) shiftColumns(edit, table, area, entry, losses);
    else if (root.number("totalsRowCount", 0) && isDeleted(area[2], entry)) root.set({ totalsRowCount: undefined });
  }
  const isChanged = String(place.rectangle) !== String(area);
  if (isChanged) root.set({ ref: rangeName(place.rectangle) });
  if (isChanged || place.sheet !== sheet) {
    for (const each of [table, ...parts.related(table, "querytable")]) followRanges(edit, each);
    root.first("autoFilter")?.set({ ref: filteredRange(root, place.rectangle) });
  }
  return place.sheet;
}

function followCells(edit: Edit): void {
  const { parts, part, entry, sheet } = edit;
  const losses: Losses = new Map();
  const homes = grouped(parts.links(part.name, "table"), (link) => {
    const table = parts.read(link.part);
    return table ? followTable(edit, table, losses) : sheet;
  });
  const leaving = (entry.kind === "move" && entry.targetSheet !== sheet && homes.get(entry.targetSheet)) || [];
  parts.unlist(part, [...leaving, ...(homes.get(undefined) ?? [])], "tablePart");
  if (entry.kind === "move" && leaving.length)
    sendTo(edit, entry.targetSheet, (target) => {
      const ids = Array.from(parts.relinkAll(leaving, target.name).values(), ({ id }) => id);
      listTableParts(parts.draft, target.root, ids);
    });
  if (losses.size) edit.later.push(() => forgetColumns(parts, losses));
}

export function followTables(edit: Edit<Rearrangement>): void {
  const { parts, part, entry } = edit;
  if (isCellEdit(edit)) {
    followCells(edit);
    return;
  }
  for (const table of parts.related(part, "table")) {
    for (const node of formulasOf(table.root)) node.text = followed(edit, node.text);
    if (entry.kind !== "renameColumns" || !isSameName(entry.table, tableName(table.root))) continue;
    for (const column of columnsOf(table.root)) {
      const pair = entry.columns.find(([name]) => isSameName(name, column.attribute("name")));
      if (pair) column.set({ name: pair[1] });
    }
  }
}
