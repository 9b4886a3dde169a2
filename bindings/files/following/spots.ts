// Elements together with their ancestors, so that they can leave a tree without leaving an empty list behind.
import { grouped } from "../../attachments/plain.js";
import type { Content, XmlNode } from "../editable/xml-node.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";

export interface Spot {
  node: XmlNode;
  parent?: Spot;
}

/** Excel refuses these once the last of the elements that they list is gone. */
const LISTS = new Set(
  `AlternateContent Choice cellWatches colBreaks cols conditionalFormats conditionalFormat conditionalFormatting
  conditionalFormattings dataRefs dataValidations ext extLst hyperlinks ignoredErrors mergeCells protectedRanges rowBreaks
  scenario scenarios slicerCaches slicerList smartTags sortState sparklineGroup sparklineGroups sparklines tableParts timelineCacheRefs timelineRefs
  webPublishItems`.split(/\s+/),
);

/** All that is below the root, in the order of the file. */
export function spotsIn(root: XmlNode, isWanted: (name: string) => boolean): Spot[] {
  const found: Spot[] = [];
  const visit = (parent: Spot): void => {
    for (const node of parent.node.children) {
      const spot = { node, parent };
      if (isWanted(node.name)) found.push(spot);
      if (node.name !== "sheetData") visit(spot);
    }
  };
  visit({ node: root });
  return found;
}

export const spotsNamed = (root: XmlNode, ...names: string[]): Spot[] => spotsIn(root, (name) => names.includes(name));

function keepCount(list: XmlNode): void {
  if (list.attributes.has("count")) list.recount();
}

/** Puts other elements, or none, in each spot's place. A list may be long, so each is gone through once. */
export function replaceSpots(changes: [Spot, XmlNode[]][]): void {
  const emptied: Spot[] = [];
  for (const [list, own] of grouped(changes, ([{ parent }]) => parent?.node)) {
    if (!list) continue;
    const [[{ node, parent }]] = own;
    const replacements = new Map<Content, Content[]>(own.map(([spot, nodes]) => [spot.node, nodes]));
    list.content = list.content.flatMap((each) => replacements.get(each) ?? [each]);
    if (LISTS.has(list.name) && !list.first(node.name)) emptied.push(parent as Spot);
    else keepCount(list);
  }
  if (emptied.length) removeSpots(emptied);
}

export const removeSpots = (spots: Spot[]): void => replaceSpots(spots.map((spot) => [spot, []]));

/** A copy without the identifier by which Excel tracks revisions, which must be unique. */
export function twinOf(node: XmlNode): XmlNode {
  const twin = node.clone();
  for (const name of twin.attributes.keys()) if (name.endsWith(":uid")) twin.attributes.delete(name);
  return twin;
}

export function shareNamespaces(from: XmlNode, to: XmlNode): void {
  for (const [name, value] of from.attributes)
    if (/^xmlns(:|$)/.test(name) && !to.attributes.has(name)) to.attributes.set(name, value);
}

/** Adds elements of one name, in a worksheet where its schema has them. */
export function insertAll(holder: XmlNode, nodes: XmlNode[]): void {
  if (holder.name === "worksheet" && nodes.length) {
    const stub = holder.insert(nodes[0].name, WORKSHEET_ORDER);
    holder.content = holder.content.flatMap((each): Content[] => (each === stub ? nodes : [each]));
  } else for (const node of nodes) holder.content.push(node);
}

/** Puts elements into another worksheet, each at the place that corresponds to its spot. */
export function graft(arrivals: [Spot, XmlNode][], root: XmlNode): void {
  const counterparts = new Map<XmlNode, XmlNode>();
  const find = ({ node: child, parent }: Spot): XmlNode => {
    const spot = parent as Spot;
    const { node } = spot;
    if (!spot.parent) {
      shareNamespaces(node, root);
      return root;
    }
    const holder = holderOf(spot);
    // Each group of sparklines has a look of its own.
    const namesakes = node.name === "sparklineGroup" ? [] : holder.all(node.name);
    const known = namesakes.find((each) => each.attribute("uri") === node.attribute("uri"));
    if (known) return known;
    const made = twinOf(node);
    made.removeAll(made.all(child.name));
    insertAll(holder, [made]);
    return made;
  };
  const holderOf = (spot: Spot): XmlNode => {
    const { node } = spot.parent as Spot;
    if (!counterparts.has(node)) counterparts.set(node, find(spot));
    return counterparts.get(node) as XmlNode;
  };
  for (const [holder, own] of grouped(arrivals, ([spot]) => holderOf(spot)))
    insertAll(
      holder,
      own.map(([, node]) => node),
    );
  for (const holder of new Set(counterparts.values())) keepCount(holder);
}

/** Text that an element holds: an attribute, or else, as extensions have it, a child of that name. */
export function field(node: XmlNode, name: string): string | undefined {
  return node.attribute(name) ?? node.first(name)?.text;
}

export function setField(node: XmlNode, name: string, text: string): void {
  const child = node.attributes.has(name) ? undefined : node.first(name);
  if (child) child.text = text;
  else node.set({ [name]: text });
}
