// The objects of a sheet's drawing part. Groups, controls and whatever else has no description are passed over.

import { clamped } from "../../../attachments/plain.js";
import { LINE_COUNTS } from "../../../following/areas.js";
import { type Anchor, EMU_PER_PIXEL } from "../../../report/drawings/anchor.js";
import { type Contents, type Drawing, LONGEST_SIDE } from "../../../report/drawings/drawings.js";
import type { XmlNode } from "../../editable/xml-node.js";
import type { Part } from "../../following/parts.js";
import type { Draft } from "../../xlsx/draft.js";
import type { SheetXml } from "../kind-xml.js";
import { unlessDamaged } from "../reading.js";
import { styleSheetOf } from "../style-sheet.js";
import { imageIn } from "./media.js";
import { chartIn } from "./read-chart.js";
import { shapeIn } from "./shapes.js";

export function drawingPartOf({ draft: { file }, part, root }: SheetXml): Part | undefined {
  const id = root.first("drawing")?.relationshipId;
  const name = id && file.links(part, "drawing").find((link) => link.id === id)?.part;
  return name ? { name, root: file.tree(name) } : undefined;
}

const FURTHEST_INSET = 2 ** 31;

const objectIn = (node: XmlNode): XmlNode | undefined =>
  node.children.find((each) => /^(graphicFrame|pic|sp|cxnSp)$/.test(each.name));

function anchorIn(node: XmlNode): Anchor {
  const [from, position] = [node.first("from"), node.first("pos")];
  const numbers = (...names: string[]): number[] =>
    [from, node.first("to") ?? from].flatMap((corner) => names.map((name) => Number(corner?.first(name)?.text) || 0));
  const insets = position ? ["y", "x", "y", "x"].map((name) => position.number(name, 0)) : numbers("rowOff", "colOff");
  const cells = numbers("row", "col").map((line, i) => clamped(Math.trunc(line), 0, LINE_COUNTS[i % 2] - 1));
  return {
    cells: cells.map((line, i) => Math.max(line, cells[i % 2])),
    insets: insets.map((inset) => clamped(inset, -FURTHEST_INSET, FURTHEST_INSET)),
  };
}

/** For a child of the part's root: all but what it shows. */
export function frameIn(node: XmlNode): Drawing | undefined {
  const identity = objectIn(node)?.children[0]?.first("cNvPr");
  if (!identity || !node.name.endsWith("Anchor") || identity.flag("hidden")) return undefined;
  const [extent, fileId] = [node.first("ext"), identity.attribute("id") ?? ""];
  const pixels = (name: string): number =>
    clamped(Math.round(((extent?.number(name, 0) ?? 0) / EMU_PER_PIXEL) * 100) / 100, 0, LONGEST_SIDE);
  return {
    name: identity.attribute("name") || `Drawing ${fileId}`,
    description: identity.attribute("descr") || undefined,
    anchor: anchorIn(node),
    placement: node.attribute("editAs") ?? node.name.replace("Anchor", ""),
    size: extent && [pixels("cx"), pixels("cy")],
    fileId,
  };
}

function contentIn(
  draft: Draft,
  object: XmlNode,
  targets: Map<string | undefined, string | undefined>,
): Partial<Contents> {
  const { colorOf } = styleSheetOf(draft);
  if (object.name === "graphicFrame") {
    const id = object.first("graphic/graphicData/chart")?.relationshipId;
    const part = targets.get(id);
    // A chart is in one place only, unlike a picture.
    targets.delete(id);
    return { chart: part === undefined ? undefined : chartIn(draft.file.tree(part), colorOf) };
  }
  if (object.name !== "pic") return { shape: shapeIn(object, colorOf) };
  const attributes = [...(object.first("blipFill/blip")?.attributes ?? [])];
  const part = targets.get(attributes.find(([name]) => name.endsWith(":embed"))?.[1]);
  return { image: part === undefined ? undefined : imageIn(draft, part) };
}

export function readDrawings(place: SheetXml): Drawing[] {
  const { draft } = place;
  const part = drawingPartOf(place);
  if (!part) return [];
  const targets = new Map(draft.file.links(part.name).map((link) => [link.id, link.part]));
  return part.root.children.flatMap((node) => {
    const frame = frameIn(node);
    const content = frame && unlessDamaged(() => contentIn(draft, objectIn(node) as XmlNode, targets));
    return content && Object.values(content).some(Boolean) ? { ...frame, ...content } : [];
  });
}
