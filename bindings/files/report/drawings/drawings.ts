// Adds objects to a sheet's drawing part, and removes them. Those that the file has are never rewritten.

import { grouped, isSame } from "../../../attachments/plain.js";
import { columnWidth, rowHeight } from "../../../layout/lines.js";
import { EMU_PER_PIXEL } from "../../../report/drawings/anchor.js";
import { type Contents, DRAWINGS, type Drawing, isRemoved } from "../../../report/drawings/drawings.js";
import type { XmlNode } from "../../editable/xml-node.js";
import { idAttribute, type Part, Parts } from "../../following/parts.js";
import type { Draft } from "../../xlsx/draft.js";
import { WORKSHEET_ORDER } from "../../xlsx/schema.js";
import type { KindXml, SheetXml } from "../kind-xml.js";
import { EMU_PER_POINT, element, namespaceOf } from "./markup.js";
import { partFor } from "./media.js";
import { drawingPartOf, frameIn, readDrawings } from "./read-drawings.js";
import { geometry, shapeXml } from "./shapes.js";
import { chartXml } from "./write-chart.js";

const PIXELS_PER_DIGIT = 7;

function addPart(draft: Draft, source: string, kind: "drawing" | "chart", root: XmlNode): [name: string, id: string] {
  const name = draft.freeName(`${kind}s/${kind}#.xml`);
  const id = draft.addPart(source, kind, name, root);
  const type = kind === "chart" ? "drawingml.chart" : kind;
  draft.file.setContentType(name, `application/vnd.openxmlformats-officedocument.${type}+xml`);
  return [name, id];
}

const namespacesOf = (draft: Draft): Record<string, string> => ({
  "xmlns:xdr": namespaceOf(draft, "spreadsheetDrawing"),
  "xmlns:a": namespaceOf(draft, "main"),
  "xmlns:r": draft.dialect.relationships,
});

function newDrawingPart({ draft, part, root: sheet }: SheetXml): Part {
  const root = element("xdr:wsDr", namespacesOf(draft));
  const [name, id] = addPart(draft, part, "drawing", root);
  sheet.remove(sheet.first("drawing"));
  sheet.insert("drawing", WORKSHEET_ORDER, idAttribute(draft, sheet, id));
  return { name, root };
}

function extentOf({ draft: { state }, sheet }: SheetXml, { size, anchor: { cells } }: Drawing): Record<string, number> {
  let [cx, cy] = (size ?? [0, 0]).map((pixels) => pixels * EMU_PER_PIXEL);
  for (let column = cells[1]; column < cells[3]; column++)
    cx += columnWidth(state, sheet, column) * PIXELS_PER_DIGIT * EMU_PER_PIXEL;
  for (let row = cells[0]; row < cells[2]; row++) cy += rowHeight(state, sheet, row) * EMU_PER_POINT;
  return { cx: Math.round(cx), cy: Math.round(cy) };
}

function chartFrame(draft: Draft, part: Part, chart: Contents["chart"], identity: XmlNode, bounds: XmlNode[]): XmlNode {
  const [, id] = addPart(draft, part.name, "chart", chartXml(draft, chart));
  const uri = namespaceOf(draft, "chart");
  return element(
    "xdr:graphicFrame",
    {},
    element("xdr:nvGraphicFramePr", {}, identity, element("xdr:cNvGraphicFramePr")),
    element("xdr:xfrm", {}, bounds),
    element("a:graphic", {}, element("a:graphicData", { uri }, element("c:chart", { "xmlns:c": uri, "r:id": id }))),
  );
}

function picture(draft: Draft, part: Part, image: Contents["image"], identity: XmlNode, transform: XmlNode): XmlNode {
  const target = partFor(draft, image);
  const id = draft.file.link(part.name, `${draft.dialect.relationships}/image`, target);
  return element(
    "xdr:pic",
    {},
    element("xdr:nvPicPr", {}, identity, element("xdr:cNvPicPr", {}, element("a:picLocks", { noChangeAspect: true }))),
    element("xdr:blipFill", {}, element("a:blip", { "r:embed": id }), element("a:stretch", {}, element("a:fillRect"))),
    element("xdr:spPr", {}, transform, geometry("rect")),
  );
}

function anchorXml(place: SheetXml, part: Part, item: Drawing, id: number): XmlNode {
  const { draft } = place;
  const { chart, image, shape, size, anchor } = item;
  const corner = (name: string, i: number): XmlNode => {
    const fields = {
      col: anchor.cells[i + 1],
      colOff: anchor.insets[i + 1],
      row: anchor.cells[i],
      rowOff: anchor.insets[i],
    };
    return element(
      name,
      {},
      Object.entries(fields).map(([key, value]) => element(`xdr:${key}`, {}, String(value))),
    );
  };
  const extent = extentOf(place, item);
  const identity = element("xdr:cNvPr", { id, name: item.name, descr: item.description });
  const bounds = [element("a:off", { x: 0, y: 0 }), element("a:ext", extent)];
  const transform = element("a:xfrm", {}, bounds);
  const undeclared = Object.entries(namespacesOf(draft)).filter(([key, uri]) => part.root.attribute(key) !== uri);
  return element(
    `xdr:${item.placement}Anchor`,
    Object.fromEntries(undeclared),
    corner("xdr:from", 0),
    size ? element("xdr:ext", extent) : corner("xdr:to", 2),
    chart && chartFrame(draft, part, chart, identity, bounds),
    image && picture(draft, part, image, identity, transform),
    shape && shapeXml(draft, shape, identity, transform),
    element("xdr:clientData"),
  );
}

/** Some programs give several objects the same id and name, and then the place tells them apart. */
function removeObjects(draft: Draft, part: Part, items: Drawing[]): void {
  const identityOf = (frame: Drawing | undefined): string => JSON.stringify([frame?.fileId, frame?.name]);
  const known = grouped(part.root.children, (node) => identityOf(frameIn(node)));
  const gone = items.flatMap((item) => {
    const namesakes = known.get(identityOf(item)) ?? [];
    const index = namesakes.findIndex((each) => isSame(frameIn(each)?.anchor, item.anchor));
    return namesakes.splice(Math.max(index, 0), 1);
  });
  part.root.removeAll(gone);
  new Parts(draft).release(part, gone);
}

function writeDrawings(place: SheetXml, items: readonly Drawing[]): void {
  const [removed, added] = [items.filter(isRemoved), items.filter((item) => item.fileId === undefined)];
  if (removed.length + added.length === 0) return;
  const part = drawingPartOf(place) ?? newDrawingPart(place);
  // The ids of controls and embedded objects count too.
  const ids = part.root.descendants("cNvPr").map((each) => each.number("id", 0));
  for (const node of place.root.descendants()) ids.push(node.number("shapeId", 0));
  let id = ids.reduce((most, each) => Math.max(most, each), 1);
  if (removed.length) removeObjects(place.draft, part, removed);
  for (const item of added) part.root.content.push(anchorXml(place, part, item, ++id));
}

export const DRAWINGS_XML: KindXml<Drawing> = { kind: DRAWINGS, read: readDrawings, write: writeDrawings };
