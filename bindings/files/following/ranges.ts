// Elements that belong to some cells, and go when those go.

import type { Rectangle } from "../../address.js";
import { grouped } from "../../attachments/plain.js";
import { areasIn, areasText, axisOf, isDeleted, isInBand, lineAfter } from "../../following/areas.js";
import { type Edit, sendTo } from "../../following/edit.js";
import { followRectangle, type Place } from "../../following/follow-rectangle.js";
import { isOneCell } from "../../rectangles.js";
import type { XmlNode } from "../editable/xml-node.js";
import type { Part } from "./parts.js";
import { field, graft, removeSpots, type Spot, setField, spotsIn } from "./spots.js";

interface Kind {
  /** The attribute, or the child, that lists its ranges. */
  field: string;
  /** It goes along with cells that are moved to another sheet. Any other kind ends there. */
  travels?: true;
}

const KINDS = new Map<string, Kind>(
  Object.entries({
    mergeCell: { field: "ref", travels: true },
    hyperlink: { field: "ref", travels: true },
    sparkline: { field: "sqref", travels: true },
    ignoredError: { field: "sqref", travels: true },
    protectedRange: { field: "sqref" },
    autoFilter: { field: "ref" },
    sortState: { field: "ref" },
    sortCondition: { field: "ref" },
    inputCells: { field: "r" },
    cellWatch: { field: "r" },
    cellSmartTags: { field: "r" },
    singleXmlCell: { field: "r" },
    webPublishItem: { field: "sourceRef" },
  } as const),
);

/** A filter's columns are counted from its first. It goes with its row of headers. */
function followFilter({ entry, sheet }: Edit, filter: XmlNode, area: Rectangle): boolean {
  if (entry.kind !== "shift" || entry.sheet !== sheet || !isInBand(area, entry)) return true;
  if (axisOf(entry) === 0) return !isDeleted(area[0], entry);
  const gone: XmlNode[] = [];
  for (const column of filter.all("filterColumn")) {
    const line = area[1] + column.number("colId", 0);
    if (isDeleted(line, entry)) gone.push(column);
    else column.set({ colId: lineAfter(line, entry) - lineAfter(area[1], entry) });
  }
  filter.removeAll(gone);
  return true;
}

/** Takes copies of elements to the sheet that their cells have moved to, with their relationships. */
function send(edit: Edit, part: Part, twins: [Spot, XmlNode][]): void {
  const { parts, entry } = edit;
  if (entry.kind !== "move" || twins.length === 0) return;
  const byId = grouped(twins, ([, twin]) => twin.relationshipId);
  const links = parts.links(part.name).filter(({ id }) => byId.has(id));
  sendTo(edit, entry.targetSheet, (target) => {
    for (const [old, { id }] of parts.relinkAll(links, target.name)) {
      for (const [, twin] of byId.get(old.id)?.splice(0) ?? [])
        for (const key of twin.attributes.keys()) if (key.endsWith(":id")) twin.set({ [key]: id });
    }
    graft(twins, target.root);
  });
}

/** For the sheet's own part, or that of one of its tables. */
export function followRanges(edit: Edit, part: Part): void {
  const { entry, sheet } = edit;
  const gone: Spot[] = [];
  const twins: [Spot, XmlNode][] = [];
  for (const spot of spotsIn(part.root, (name) => KINDS.has(name))) {
    const { node } = spot;
    const kind = KINDS.get(node.name) as Kind;
    const areas = areasIn(field(node, kind.field));
    let places = areas.flatMap((area) => followRectangle(area, sheet, entry) ?? []);
    if (node.name === "autoFilter" && areas.length && !followFilter(edit, node, areas[0])) places = [];
    const isSame = ({ sheet: to, rectangle }: Place, i: number): boolean =>
      to === sheet && String(rectangle) === String(areas[i]);
    if (places.length === areas.length && places.every(isSame)) continue;
    if (node.name === "mergeCell") places = places.filter(({ rectangle }) => !isOneCell(rectangle));
    const isLeaving = (place: Place): boolean => part === edit.part && place.sheet !== sheet;
    const [leaving, staying] = [true, false].map((side) =>
      areasText(places.flatMap((place) => (isLeaving(place) === side ? [place.rectangle] : []))),
    );
    if (leaving && kind.travels) {
      const twin = node.clone();
      setField(twin, kind.field, leaving);
      twins.push([spot, twin]);
    }
    if (staying) setField(node, kind.field, staying);
    else gone.push(spot);
  }
  send(edit, part, twins);
  removeSpots(gone);
  edit.parts.release(
    part,
    gone.map(({ node }) => node),
  );
  const scenarios = part.root.first("scenarios");
  if (!scenarios) return;
  const results = areasIn(scenarios.attribute("sqref")).flatMap((area) => followRectangle(area, sheet, entry) ?? []);
  scenarios.set({ sqref: areasText(results.flatMap((at) => (at.sheet === sheet ? [at.rectangle] : []))) || undefined });
  for (const name of ["current", "show"])
    if (scenarios.number(name, 0) >= scenarios.children.length) scenarios.set({ [name]: undefined });
}
