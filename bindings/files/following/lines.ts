// What a worksheet says about whole rows and columns: widths, page breaks, panes and selections.

import { cellName, type Rectangle } from "../../address.js";
import { areasIn, areasText, axisOf, isDeleted, LINE_COUNTS, lineAfter } from "../../following/areas.js";
import { followRectangle } from "../../following/follow-rectangle.js";
import type { CellShift } from "../../following/rearrangement.js";
import { DEFAULT_VIEW } from "../../layout/view.js";
import { contains } from "../../rectangles.js";
import type { XmlNode } from "../editable/xml-node.js";
import { removeSpots, replaceSpots, type Spot, spotsNamed } from "./spots.js";

/** As in Excel, new columns are like the one to their left, but are not hidden. */
function followColumns(root: XmlNode, shift: CellShift): void {
  const { at, by } = shift;
  const changes: [Spot, XmlNode[]][] = [];
  for (const spot of spotsNamed(root, "col")) {
    if (spot.parent?.node.name !== "cols") continue;
    const { node } = spot;
    const [first, end] = [node.number("min", 1) - 1, node.number("max", 1)];
    const min = (first < at ? first : Math.max(first + by, at)) + 1;
    const max = end < at || end >= LINE_COUNTS[1] ? end : Math.min(Math.max(end + by, at), LINE_COUNTS[1]);
    if (min > max) changes.push([spot, []]);
    else node.set({ min, max });
    if (by < 0 || first >= at || end < at || !node.flag("hidden")) continue;
    const last = Math.min(at + by, max);
    const width = node.number("width", 0) || DEFAULT_VIEW.columnWidth;
    const added = node.clone().set({ min: at + 1, max: last, width, hidden: undefined, collapsed: undefined });
    const rest = last < max ? [node.clone().set({ min: last + 1 })] : [];
    changes.push([spot, [node.set({ max: at }), added, ...rest]]);
  }
  replaceSpots(changes);
}

/** A break's `id` is the line that begins a page. */
function followBreaks(root: XmlNode, shift: CellShift): void {
  for (const list of spotsNamed(root, axisOf(shift) ? "colBreaks" : "rowBreaks")) {
    const gone: Spot[] = [];
    for (const node of list.node.all("brk")) {
      const line = node.number("id", 0);
      const id = lineAfter(line, shift);
      if (isDeleted(line, shift) || (id === 0 && line > 0)) gone.push({ node, parent: list });
      else node.set({ id });
    }
    removeSpots(gone);
    if (list.node.attributes.has("manualBreakCount"))
      list.node.set({ manualBreakCount: list.node.children.filter((each) => each.flag("man")).length });
  }
}

function cellAfter(cell: Rectangle, shift: CellShift): Rectangle {
  const axis = axisOf(shift);
  return cell.map((line, i) => (i % 2 === axis ? lineAfter(line, shift) : line)) as Rectangle;
}

function followSelection(selection: XmlNode, shift: CellShift): void {
  const [before, [active]] = ["sqref", "activeCell"].map((name) => areasIn(selection.attribute(name)));
  if (!active) return;
  const cell = cellAfter(active, shift);
  const areas = before.flatMap((area) => followRectangle(area, shift.sheet, shift) ?? []).map((at) => at.rectangle);
  if (String([cell, areas]) === String([active, before])) return;
  const index = areas.findIndex((area) => contains(area, cell));
  const sqref = areasText(index < 0 ? [cell] : areas);
  selection.set({ activeCell: areasText([cell]), activeCellId: index > 0 ? index : undefined, sqref });
}

/** When no frozen row, or no frozen column, is left, the panes on the two sides of that split become one. */
function joinPanes(view: XmlNode, pane: XmlNode, shift: CellShift): void {
  const isLast = !pane.number("xSplit", 0) && !pane.number("ySplit", 0);
  const joined = (name = "topLeft"): string =>
    isLast ? "topLeft" : axisOf(shift) ? name.replace("Right", "Left") : name.replace("bottom", "top");
  const byPane = new Map(view.all("selection").map((each) => [joined(each.attribute("pane")), each]));
  view.removeAll(view.all("selection").filter((each) => byPane.get(joined(each.attribute("pane"))) !== each));
  for (const [name, selection] of byPane) selection.set({ pane: name === "topLeft" ? undefined : name });
  if (isLast) view.remove(pane);
  else pane.set({ activePane: joined(pane.attribute("activePane")) });
}

function followView(view: XmlNode, shift: CellShift): void {
  for (const selection of view.all("selection")) followSelection(selection, shift);
  const pane = view.first("pane");
  const axis = axisOf(shift);
  const name = axis ? "xSplit" : "ySplit";
  const count = pane?.attribute("state")?.startsWith("frozen") ? Math.max(Math.trunc(pane.number(name, 0)), 0) : 0;
  const [corner = [0, 0, 0, 0]] = areasIn(view.attribute("topLeftCell"));
  if (!pane || !count || shift.at >= corner[axis] + count) return;
  // The frozen lines are counted from the first one in the window.
  const first = shift.at === corner[axis] ? corner[axis] : lineAfter(corner[axis], shift);
  const left = lineAfter(corner[axis] + count, shift) - first;
  if (first !== corner[axis]) view.set({ topLeftCell: axis ? cellName(corner[0], first) : cellName(first, corner[1]) });
  const [scrolled] = areasIn(pane.attribute("topLeftCell"));
  pane.set({ [name]: left || undefined, topLeftCell: scrolled && areasText([cellAfter(scrolled, shift)]) });
  if (!left) joinPanes(view, pane, shift);
}

export function followLines(root: XmlNode, shift: CellShift): void {
  if (axisOf(shift)) followColumns(root, shift);
  followBreaks(root, shift);
  for (const { node } of spotsNamed(root, "sheetView", "customSheetView")) followView(node, shift);
}
