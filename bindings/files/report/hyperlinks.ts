import { rangeName } from "../../address.js";
import { compact, fingerprint } from "../../attachments/plain.js";
import { areasIn } from "../../following/areas.js";
import { HYPERLINKS, type Hyperlink, type Placed } from "../../report/notes.js";
import type { XmlNode } from "../editable/xml-node.js";
import { idAttribute, Parts } from "../following/parts.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import type { KindXml, SheetXml } from "./kind-xml.js";

type Item = Placed<Hyperlink>;

/** Four times what Excel allows. A longer one, which any number of links might share, is kept but not listed. */
const LONGEST_TARGET = 8192;

function find({ draft, part, root }: SheetXml): [XmlNode, Item][] {
  const targets = new Map(new Parts(draft).links(part).map(({ id, node }) => [id, node.attributes.get("Target")]));
  return root.all("hyperlinks/hyperlink").flatMap((node): [XmlNode, Item][] => {
    const [area] = areasIn(node.attribute("ref"));
    const [target, location] = [targets.get(node.relationshipId ?? ""), node.attribute("location")];
    if (!area || !(target || location) || (target?.length ?? 0) > LONGEST_TARGET) return [];
    const address = (target ?? "") + (location ? `#${location}` : "");
    const goal = address.startsWith("#") ? { reference: address.slice(1) } : { url: address };
    return [[node, compact({ area, ...goal, tooltip: node.attribute("tooltip") || undefined })]];
  });
}

/** There may be tens of thousands, so they come and go all at once. */
function write(place: SheetXml, links: readonly Item[]): void {
  const { draft, part, root } = place;
  const { file, dialect } = draft;
  const missing = new Map(links.map((link) => [fingerprint(link), link]));
  const gone = new Set<unknown>(find(place).flatMap(([node, item]) => (missing.delete(fingerprint(item)) ? [] : node)));
  if (gone.size + missing.size === 0) return;
  const list = root.ensure("hyperlinks", WORKSHEET_ORDER);
  list.content = list.children.filter((node) => !gone.has(node));
  const used = new Set(list.children.map((node) => node.relationshipId));
  file.unlinkAll(
    part,
    file.links(part, "hyperlink").filter(({ id }) => !used.has(id)),
  );
  const urls = [...missing.values()].flatMap(({ url }) => url ?? []);
  const ids = file.linkAll(part, `${dialect.relationships}/hyperlink`, urls, true).reverse();
  for (const { area, url, reference, tooltip } of missing.values()) {
    const id = url ? idAttribute(draft, root, ids.pop() as string) : {};
    list.append("hyperlink", { ref: rangeName(area), ...id, location: reference, tooltip });
  }
  if (list.content.length === 0) root.remove(list);
}

export const HYPERLINKS_XML: KindXml<Item> = {
  kind: HYPERLINKS,
  read: (place) => find(place).map(([, item]) => item),
  write,
};
