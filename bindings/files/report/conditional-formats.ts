import { fingerprint, grouped } from "../../attachments/plain.js";
import { areasIn } from "../../following/areas.js";
import { onceEach } from "../../remembered.js";
import type { FormatRule } from "../../report/rules/format-rule.js";
import { FORMATS } from "../../report/rules/formats.js";
import type { Placed } from "../../report/rules/placed.js";
import type { XmlNode } from "../editable/xml-node.js";
import { derivedGuid } from "../following/guids.js";
import { field, insertAll, spotsNamed } from "../following/spots.js";
import { formatIn } from "./format-reader.js";
import { addFormat } from "./format-writer.js";
import { type Found, type KindXml, listXml, type SheetXml } from "./kind-xml.js";
import { styleSheetOf } from "./style-sheet.js";

type Item = Placed<FormatRule>;

const priorityOf = (node: XmlNode): number => node.number("priority", 0);
const linkOf = (node: XmlNode): string | undefined => node.first("extLst/ext/id")?.text;

/** In the order of priority. A data bar is two elements, which share an id. */
function findFormats({ draft, root }: SheetXml): (Found<Item> & { node: XmlNode })[] {
  const spots = spotsNamed(root, "cfRule").sort((a, b) => priorityOf(a.node) - priorityOf(b.node));
  const byId = new Map(spots.map((spot) => [spot.node.attribute("id"), spot]));
  const links = new Set(spots.flatMap(({ node }) => linkOf(node) ?? []));
  const areasOf = onceEach((holder: XmlNode) => areasIn(field(holder, "sqref")));
  return spots.flatMap((spot) => {
    const { node, parent } = spot;
    if (!parent || links.has(node.attribute("id") as string)) return [];
    const extension = linkOf(node) ? byId.get(linkOf(node)) : undefined;
    byId.delete(linkOf(node));
    const areas = areasOf(parent.node);
    const rule = areas.length > 0 && formatIn(node, extension?.node, styleSheetOf(draft));
    return rule ? [{ item: { areas, rule }, node, spots: extension ? [spot, extension] : [spot] }] : [];
  });
}

/** New rules have their places as priorities, so the file's own must take theirs. Gives the places that have no element yet. */
function renumber(place: SheetXml, items: readonly Item[]): number[] {
  const waiting = grouped(findFormats(place).reverse(), ({ item }) => fingerprint(item));
  const nodes = items.map((item) => waiting.get(fingerprint(item))?.pop()?.node);
  if (nodes.every((node, i) => node && (i === 0 || priorityOf(node) >= priorityOf(nodes[i - 1] as XmlNode)))) return [];
  const ranked = place.root.descendants("cfRule").filter((node) => node.attributes.has("priority"));
  for (const [index, node] of ranked.entries()) node.set({ priority: items.length + index + 1 });
  for (const [index, node] of nodes.entries()) node?.set({ priority: index + 1 });
  return nodes.flatMap((node, index) => (node ? [] : index));
}

const unordered = listXml(FORMATS, findFormats, () => {});

export const FORMATS_XML: KindXml<Item> = {
  ...unordered,
  // A rule that has come from another sheet needs its place among this one's.
  isStale: ({ state }) =>
    state.rearrangements.some((entry) => entry.kind === "move" && entry.sheet !== entry.targetSheet),
  write(place, items) {
    unordered.write(place, items);
    const taken = new Set(place.root.descendants("cfRule").map((node) => node.attribute("id")));
    const added = renumber(place, items).flatMap((index) => {
      let id = "{00000000-0000-4000-8000-000000000000}";
      do id = derivedGuid(id, `${place.part} ${index}`);
      while (taken.has(id));
      taken.add(id);
      return addFormat(place, items[index], index + 1, id);
    });
    insertAll(place.root, added);
  },
};
