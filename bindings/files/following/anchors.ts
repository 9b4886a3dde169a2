// Where charts, pictures, shapes and controls lie. Three parts may each say so, in their own words.

import type { Edit } from "../../following/edit.js";
import { type Anchor, followAnchor, isCrushed, type Placement } from "../../report/drawings/anchor.js";
import type { XmlNode } from "../editable/xml-node.js";
import { removeSpots, type Spot, spotsNamed } from "./spots.js";

/** For an element with `from` and perhaps `to`. Says whether the edit has left it no room. */
function followMarkers(edit: Edit, node: XmlNode, placement: Placement): boolean {
  const from = node.first("from");
  const to = node.first("to") ?? from;
  const numbers = (row: string, column: string): (XmlNode | undefined)[] =>
    [from, to].flatMap((marker) => [marker?.first(row), marker?.first(column)]);
  const nodes = [...numbers("row", "col"), ...numbers("rowOff", "colOff")];
  const values = nodes.map((each) => Number.parseFloat(each?.text ?? ""));
  if (!values.every(Number.isFinite)) return false;
  const before = { cells: values.slice(0, 4), insets: values.slice(4) };
  const after = followAnchor(edit, before, placement);
  for (const [i, value] of [...after.cells, ...after.insets].entries())
    if (value !== values[i]) (nodes[i] as XmlNode).text = String(value);
  return isCrushed(before, after);
}

/** VML lists the left column and its inset, and then the top, the right and the bottom likewise. */
export function changeVmlAnchor(data: XmlNode, change: (anchor: Anchor) => Anchor): void {
  const node = data.first("Anchor");
  const values = node?.text.split(",").map(Number) ?? [];
  if (!node || values.length !== 8 || !values.every(Number.isFinite)) return;
  const order = [2, 0, 6, 4];
  const { cells, insets } = change({ cells: order.map((i) => values[i]), insets: order.map((i) => values[i + 1]) });
  const after = [1, 0, 3, 2].flatMap((i) => [cells[i], insets[i]]);
  if (String(after) !== String(values)) node.text = after.join(", ");
}

/** These two say the opposite of their names: an object that has one does not move, or does not size. */
function vmlPlacement(data: XmlNode): Placement {
  const has = (name: string): boolean => /^(t|true|)$/i.test(data.first(name)?.text.trim() ?? "no");
  return has("MoveWithCells") ? "absolute" : has("SizeWithCells") ? "oneCell" : "twoCell";
}

export function followAnchors(edit: Edit): void {
  const { parts, part } = edit;
  for (const { node } of spotsNamed(part.root, "anchor")) {
    const placement = node.flag("sizeWithCells") ? "twoCell" : node.flag("moveWithCells") ? "oneCell" : "absolute";
    followMarkers(edit, node, placement);
  }
  for (const drawing of parts.related(part, "drawing")) {
    const gone: Spot[] = [];
    for (const spot of spotsNamed(drawing.root, "twoCellAnchor", "oneCellAnchor")) {
      const { node } = spot;
      const placement = node.name === "oneCellAnchor" ? "oneCell" : (node.attribute("editAs") ?? "twoCell");
      if (!followMarkers(edit, node, placement)) continue;
      // Controls and slicers are known to other parts too, and stay, with no height or no width.
      if (spot.parent?.node !== drawing.root || /compatExt|slicer/i.test(node.toString())) continue;
      gone.push(spot);
    }
    removeSpots(gone);
    parts.release(
      drawing,
      gone.map(({ node }) => node),
    );
  }
  for (const data of parts.related(part, "vmldrawing").flatMap(({ root }) => root.descendants("ClientData"))) {
    if (data.attribute("ObjectType") !== "Note")
      changeVmlAnchor(data, (anchor) => followAnchor(edit, anchor, vmlPlacement(data)));
  }
}
