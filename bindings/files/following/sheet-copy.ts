// Gives a copied sheet copies of its original's parts.
import { copiedTableNames, type SheetCopy } from "../../following/rearrangement.js";
import { isSameName } from "../../text.js";
import type { XmlNode } from "../editable/xml-node.js";
import { enterSheet } from "../xlsx/sheets.js";
import { derivedGuid } from "./guids.js";
import type { Part, Parts } from "./parts.js";
import { renamePivotChartSources } from "./pivots.js";
import { removeSlicers } from "./slicers.js";
import { spotsNamed } from "./spots.js";
import { lastTableId, tableName } from "./tables.js";

const SHARED = new Set(["image", "hdphoto", "media", "audio", "video", "pivotcachedefinition"]);

/** These need a connection, a map or a cache of their own. */
const LEFT_OUT = new Map([
  ["slicer", "slicers"],
  ["timeline", "timelines"],
  ["querytable", "queries"],
  ["tablesinglecells", "XML mappings"],
]);

/** With all that it leads to. The copies' relationships keep their ids. */
function copyPart(parts: Parts, name: string, lost: Set<string>): string {
  const copies = new Map([[name, parts.duplicate(name)]]);
  for (const [original, copy] of copies) {
    const links = parts.links(original).flatMap((link) => {
      const { part, type } = link;
      const what = LEFT_OUT.get(type);
      if (what) lost.add(what);
      if (what || !part || SHARED.has(type)) return what ? [] : link;
      if (!copies.has(part)) copies.set(part, parts.duplicate(part));
      return { ...link, part: copies.get(part) };
    });
    for (const [{ id }, { node }] of parts.relinkAll(links, copy)) node.set({ Id: id });
  }
  return copies.get(name) as string;
}

function renameTables(parts: Parts, copy: Part, entry: SheetCopy): void {
  const names = copiedTableNames(entry);
  let id = lastTableId(parts);
  for (const { root } of parts.related(copy, "table")) {
    const name = names.get(tableName(root).toUpperCase());
    root.set({ id: ++id, name, displayName: name, tableType: undefined, connectionId: undefined });
    for (const column of root.all("tableColumns/tableColumn"))
      column.set({ uniqueName: undefined, queryTableFieldId: undefined }).remove(column.first("xmlColumnPr"));
  }
}

/** A thread's id is also in its replies, and in the plain comment that stands in for it. */
function renewIds(parts: Parts, copy: Part): void {
  const renew = (id: string): string => derivedGuid(id, copy.name);
  for (const { root } of [copy, ...parts.related(copy, "table", "pivottable", "comments", "threadedcomment")]) {
    for (const node of [root, ...root.descendants()]) {
      const isId = (name: string): boolean =>
        name.endsWith(":uid") || (node.name === "threadedComment" && (name === "id" || name === "parentId"));
      for (const [name, value] of node.attributes) if (isId(name)) node.attributes.set(name, renew(value));
      if (node.name === "author" && node.text.startsWith("tc={")) node.text = `tc=${renew(node.text.slice(3))}`;
    }
  }
}

/** Macros know a sheet by its code name. */
function renewCodeName(sheets: Part[], properties: XmlNode | undefined, workbook: XmlNode): void {
  const stem = properties?.attribute("codeName")?.slice(0, 27);
  if (!stem) return;
  const holders = [workbook.first("workbookPr"), ...sheets.map(({ root }) => root.first("sheetPr"))];
  let number = 1;
  while (holders.some((each) => isSameName(each?.attribute("codeName"), stem + number))) number++;
  properties?.set({ codeName: stem + number });
}

export function copySheetParts(parts: Parts, entry: SheetCopy): void {
  const { draft } = parts;
  const original = parts.sheet(entry.sheet);
  const id = draft.sheets.get(entry.sheet)?.entry.relationshipId;
  const link = parts.links(draft.workbookPart).find((each) => each.id === id);
  if (!original || !link) return;
  const sheets = [...draft.sheets.keys()].flatMap((sheet) => parts.sheet(sheet) ?? []);
  const lost = new Set<string>();
  const copy = parts.read(copyPart(parts, original.name, lost)) as Part;
  enterSheet(draft, entry.copy, parts.relink(link, draft.workbookPart, copy.name), copy.name, link.type);
  for (const { node } of spotsNamed(copy.root, "sheetView")) node.set({ tabSelected: undefined });
  renameTables(parts, copy, entry);
  renewIds(parts, copy);
  renewCodeName(sheets, copy.root.first("sheetPr"), draft.workbook);
  renamePivotChartSources(parts, copy, entry.sheetName, entry.copyName);
  removeSlicers(parts, copy, () => true);
  if (lost.size)
    draft.warn("NOT_COPIED", `The copy of "${entry.sheetName}" is saved without its ${[...lost].join(" and ")}.`);
}
