// A table's part. One from the opened file has followed the edits, and only gets what no rearrangement tells it.

import { rangeName } from "../../address.js";
import { grouped } from "../../attachments/plain.js";
import { areasIn } from "../../following/areas.js";
import { shapeOf, TABLES, type TableItem, TOTALS, totalFormula } from "../../report/tables/table.js";
import { isSameName } from "../../text.js";
import type { Link } from "../editable/editable-package.js";
import { XmlNode } from "../editable/xml-node.js";
import { Parts } from "../following/parts.js";
import { dropOrphanedSlicers } from "../following/slicers.js";
import { filteredRange, lastTableId, listTableParts, tableName } from "../following/tables.js";
import type { Draft } from "../xlsx/draft.js";
import { criteriaIn, writeCriteria } from "./filters.js";
import type { KindXml, SheetXml } from "./kind-xml.js";
import { bareFormula, keysOf, wholeIn } from "./reading.js";

const TABLE_ORDER = ["autoFilter", "sortState", "tableColumns", "tableStyleInfo", "extLst"];
const COLUMN_ORDER = ["calculatedColumnFormula", "totalsRowFormula", "xmlColumnPr", "extLst"];

function tablesIn({ draft, part }: SheetXml): { link: Link; root: XmlNode }[] {
  const parts = new Parts(draft);
  return parts.links(part, "table").flatMap((link) => {
    const root = parts.read(link.part)?.root;
    return root ? { link, root } : [];
  });
}

function itemIn(root: XmlNode): TableItem[] {
  const [look, filter] = [root.first("tableStyleInfo") ?? new XmlNode("tableStyleInfo"), root.first("autoFilter")];
  return areasIn(root.attribute("ref"))
    .slice(0, 1)
    .map((area) => ({
      name: tableName(root),
      area,
      style: look.attribute("name") || null,
      bandedRows: look.flag("showRowStripes"),
      bandedColumns: look.flag("showColumnStripes"),
      firstColumn: look.flag("showFirstColumn"),
      lastColumn: look.flag("showLastColumn"),
      filterButtons: filter !== undefined,
      criteria: criteriaIn(filter, area),
    }));
}

/** What a column's part says of its formulas is taken from its cells. */
function writeFormulas({ draft: { state }, sheet }: SheetXml, table: TableItem, root: XmlNode): void {
  const { core } = state;
  const [top, left, bottom, right] = table.area;
  const formulaAt = (row: number, column: number, at: number): string | null =>
    core.decode(core.exports.readFileFormula(sheet.pointer, row, column, at)) as string | null;
  for (const [index, node] of root
    .all("tableColumns/tableColumn")
    .slice(0, right - left + 1)
    .entries()) {
    const column = left + index;
    node.remove(node.first("calculatedColumnFormula"), node.first("totalsRowFormula"));
    const model = core.exports.calculatedRow(core.passText(table.name), column, 0);
    if (model >= 0)
      node.insert("calculatedColumnFormula", COLUMN_ORDER).text =
        formulaAt(model, column, top + wholeIn(root, "headerRowCount", 1, 0, 1)) ?? "";
    const total = root.number("totalsRowCount", 0) ? formulaAt(bottom, column, bottom) : undefined;
    const label = total === null && core.decode(core.exports.readValue(sheet.pointer, bottom, column));
    const known = keysOf(TOTALS).find((each) =>
      isSameName(total ?? "", totalFormula(each, table.name, node.attribute("name") ?? "")),
    );
    node.set({
      totalsRowLabel: typeof label === "string" ? label : undefined,
      totalsRowFunction: known ?? (total ? "custom" : undefined),
    });
    if (total && !known) node.insert("totalsRowFormula", COLUMN_ORDER).text = total;
  }
}

function addPart(place: SheetXml, table: TableItem): XmlNode {
  const { draft, sheet, part, root: worksheet } = place;
  const { headerRows, totalsRows, columns } = shapeOf(draft.state, sheet, table);
  const root = draft.newRoot("table").set({
    id: lastTableId(new Parts(draft)) + 1,
    name: table.name,
    displayName: table.name,
    headerRowCount: headerRows ? undefined : 0,
    totalsRowCount: totalsRows || undefined,
    totalsRowShown: totalsRows ? undefined : false,
  });
  const list = root.append("tableColumns", { count: columns.length });
  for (const [index, name] of columns.entries()) {
    // Excel compares the name with the header's cell, and escapes a line break or a tab in it.
    const { attributes } = list.append("tableColumn", { id: index + 1, name });
    attributes.set(
      "name",
      (attributes.get("name") as string).replace(/[\t\n\r]/g, (c) => `_x000${c.charCodeAt(0).toString(16)}_`),
    );
  }
  root.append("tableStyleInfo", {
    name: table.style ?? undefined,
    showFirstColumn: table.firstColumn,
    showLastColumn: table.lastColumn,
    showRowStripes: table.bandedRows,
    showColumnStripes: table.bandedColumns,
  });
  writeFormulas(place, table, root);
  const id = draft.addPart(part, "table", draft.freeName("tables/table#.xml"), root);
  listTableParts(draft, worksheet, [id]);
  return root;
}

function settle(root: XmlNode, table: TableItem): void {
  const isResized = String(areasIn(root.attribute("ref"))) !== String(table.area);
  if (isResized) root.set({ ref: rangeName(table.area) });
  if (!table.filterButtons || !(isResized || table.isRefiltered)) return;
  const filter = root.ensure("autoFilter", TABLE_ORDER);
  filter.set({ ref: filteredRange(root, table.area) });
  if (table.isRefiltered) writeCriteria(filter, table);
}

/** Whether a formula of the part reads a table that is no more, which Excel would take for damage. */
function readsMissingTable({ state: { core } }: Draft, root: XmlNode): boolean {
  const formulas = root
    .all("tableColumns/tableColumn")
    .flatMap((column) => column.children.map(({ text }) => bareFormula(text)));
  const names = formulas.flatMap(
    (text) => text.replace(/"[^"]*"/g, "").match(/(?<![!\p{L}\p{N}_.\\])[\p{L}_\\][\p{L}\p{N}_.\\]*(?=\[)/gu) ?? [],
  );
  return names.some((name) => !core.exports.namesTable(core.passText(name)));
}

export const TABLES_XML: KindXml<TableItem> = {
  kind: TABLES,
  read: (place) => tablesIn(place).flatMap(({ root }) => itemIn(root)),
  write(place, tables) {
    const { draft, part, root: worksheet } = place;
    const kept = new Map<TableItem, XmlNode>();
    const byName = grouped(tables.filter(({ isNew }) => !isNew).reverse(), ({ name }) => name.toUpperCase());
    const gone = tablesIn(place).flatMap(({ link, root }) => {
      if (itemIn(root).length === 0) return [];
      const table = byName.get(tableName(root).toUpperCase())?.pop();
      if (!table) return link;
      kept.set(table, root);
      if (readsMissingTable(draft, root)) writeFormulas(place, table, root);
      return [];
    });
    const parts = new Parts(draft);
    parts.unlist({ name: part, root: worksheet }, gone, "tablePart");
    if (gone.length) dropOrphanedSlicers(parts);
    for (const table of tables) settle(kept.get(table) ?? addPart(place, table), table);
  },
};
