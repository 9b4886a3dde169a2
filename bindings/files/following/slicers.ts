// Slicers and timelines. Excel repairs a file in which one has nothing left to filter.
import { grouped } from "../../attachments/plain.js";
import type { XmlNode } from "../editable/xml-node.js";
import type { Part, Parts } from "./parts.js";
import { removeSpots, spotsNamed } from "./spots.js";

const VIEWS = ["slicer", "timeline"];

/** Takes slicers, chosen by name, off a sheet. Their shapes go too, and so does a list that has become empty. */
export function removeSlicers(parts: Parts, sheet: Part, isGone: (name: string | undefined) => boolean): void {
  for (const drawing of parts.related(sheet, "drawing")) {
    const isShape = (node: XmlNode): boolean => /^(time)?slicer$/.test(node.name) && isGone(node.attribute("name"));
    drawing.root.removeAll(drawing.root.children.filter((anchor) => anchor.descendants().some(isShape)));
  }
  const links = grouped(parts.links(sheet.name), ({ id }): string | undefined => id);
  const spots = grouped(spotsNamed(sheet.root, "slicer", "timelineRef"), ({ node }) => node.relationshipId);
  const emptied = [...spots].flatMap(([id, own]) => {
    const list = parts.read(links.get(id)?.[0].part)?.root;
    list?.removeAll(list.children.filter((view) => isGone(view.attribute("name"))));
    return list?.children.length ? [] : own;
  });
  removeSpots(emptied);
  parts.release(
    sheet,
    emptied.map(({ node }) => node),
  );
}

/** Whether a cache's table column, or any of its pivot tables, is left. It forgets the pivot tables that are not. */
function keepsTarget(cache: XmlNode, targets: Set<string>): boolean {
  const [column] = cache.descendants("tableSlicerCache");
  if (column) return targets.has(`column ${column.attribute("tableId")} ${column.attribute("column")}`);
  const list = cache.first("pivotTables");
  if (!list?.children.length) return true;
  list.removeAll(
    list.children.filter((each) => !targets.has(`pivot ${each.attribute("tabId")} ${each.attribute("name")}`)),
  );
  return list.children.length > 0;
}

/** Drops the slicers whose tables are gone, and the caches whose slicers are. */
export function dropOrphanedSlicers(parts: Parts): void {
  const { state, sheets, workbook, workbookPart } = parts.draft;
  const links = parts.links(workbookPart).filter(({ type }) => type === "slicercache" || type === "timelinecache");
  const present = links.length ? state.sheets.flatMap((sheet) => parts.sheet(sheet) ?? []) : [];
  const tabIds = new Map([...sheets.values()].map(({ part, entry }) => [part, entry.attribute("sheetId")]));
  const targets = new Set(
    present.flatMap((sheet) => [
      ...parts
        .related(sheet, "pivottable")
        .map(({ root }) => `pivot ${tabIds.get(sheet.name)} ${root.attribute("name")}`),
      ...parts
        .related(sheet, "table")
        .flatMap(({ root }) =>
          root.descendants("tableColumn").map((each) => `column ${root.attribute("id")} ${each.attribute("id")}`),
        ),
    ]),
  );
  const views = present.flatMap((sheet) => parts.related(sheet, ...VIEWS)).flatMap(({ root }) => root.children);
  const byCache = grouped(views, (view) => view.attribute("cache"));
  const names = new Set<string | undefined>();
  const orphans = links.filter((link) => {
    const cache = parts.read(link.part)?.root;
    const own = byCache.get(cache?.attribute("name")) ?? [];
    if (!cache || (own.length && keepsTarget(cache, targets))) return false;
    for (const view of own.splice(0)) names.add(view.attribute("name"));
    return true;
  });
  if (orphans.length === 0) return;
  for (const sheet of present) removeSlicers(parts, sheet, (name) => names.has(name));
  parts.unlist({ name: workbookPart, root: workbook }, orphans, "slicerCache", "timelineCacheRef");
}
