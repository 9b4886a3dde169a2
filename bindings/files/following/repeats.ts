// What a file says once and uses many times costs as much as if it were written out, and so counts against its budget.
import { unlessDamaged } from "../report/reading.js";
import type { Draft } from "../xlsx/draft.js";
import { field, spotsNamed } from "./spots.js";

/** The parts that are gone through once for each relationship to them, though Excel gives them only one. */
const OWNED = new Set(
  `chart chartex chartusershapes comments ctrlprop drawing person pivottable querytable slicer slicercache table
  tablesinglecells threadedcomment timeline timelinecache vmldrawing`.split(/\s+/),
);

export function countSharedParts({ file, sheets, workbookPart }: Draft): void {
  const seen = new Set<string>();
  const pending = [workbookPart, ...[...sheets.values()].flatMap(({ part }) => part ?? [])];
  for (const name of pending) {
    const links = unlessDamaged(() => file.links(name)) ?? [];
    if (seen.has(name)) {
      const root = unlessDamaged(() => file.tree(name));
      file.budget.add("XML elements outside its cells", 1 + links.length + (root?.descendants().length ?? 0));
      file.budget.add("bytes of XML outside its cells", String(root).length);
    }
    seen.add(name);
    const isOwned = (type: string): boolean =>
      OWNED.has(type) || (type === "pivotcachedefinition" && name === workbookPart);
    for (const { part, type } of links) if (part && part !== name && isOwned(type)) pending.push(part);
  }
}

/** One attribute can list any number of ranges, and each of the rules that share it has them all. */
export function countRanges({ file, sheets }: Draft): void {
  for (const { part, kind } of sheets.values()) {
    const root = part && kind === "worksheet" && unlessDamaged(() => file.tree(part));
    const names = ["conditionalFormatting", "dataValidation", "protectedRange", "ignoredError", "selection"];
    for (const { node } of root ? spotsNamed(root, ...names) : []) {
      const count = field(node, "sqref")?.split(/\s+/, 2 ** 24).length ?? 0;
      file.budget.add("ranges in its rules", count * Math.max(node.all("cfRule").length, 1));
    }
  }
}
