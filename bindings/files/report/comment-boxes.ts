// The boxes in which Excel shows comments, in a sheet's VML.

import { COLUMN_COUNT, ROW_COUNT } from "../../address.js";
import type { CellComment, Placed } from "../../report/notes.js";
import { XmlNode } from "../editable/xml-node.js";
import { lastShapeId } from "../following/comments.js";
import { idAttribute, Parts } from "../following/parts.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import type { SheetXml } from "./kind-xml.js";
import { wholeIn } from "./reading.js";

const VML_TYPE = "application/vnd.openxmlformats-officedocument.vmlDrawing";
const NAMESPACES = `xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" xmlns:x="urn:schemas-microsoft-com:office:excel"`;
const BOX_TYPE = "_x0000_t202";
const SHAPE_TYPE = `<v:shapetype id="${BOX_TYPE}" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>`;
/** Shapes are numbered in blocks of this size, and each drawing has blocks of its own. */
const BLOCK = 1024;
const CHARACTERS_IN_LINE = 30;

const vml = (content: string): XmlNode => XmlNode.parse(`<xml ${NAMESPACES}>${content}</xml>`, "A comment's box");

/** Three columns wide, and as tall as its text needs. */
function boxOf({ area: [row, column], text }: Placed<CellComment>, id: number): string {
  const lines = text.split("\n").reduce((sum, line) => sum + (Math.ceil(line.length / CHARACTERS_IN_LINE) || 1), 0);
  const rows = Math.min(Math.max(lines + 1, 4), 40);
  const [left, top] = [Math.min(column + 1, COLUMN_COUNT - 4), Math.min(Math.max(row - 1, 0), ROW_COUNT - 1 - rows)];
  return (
    `<v:shape id="_x0000_s${id}" type="#${BOX_TYPE}" fillcolor="#ffffe1" o:insetmode="auto" style="position:absolute;` +
    `margin-left:${left * 48 + 11}pt;margin-top:${top * 15 + 7}pt;width:144pt;height:${rows * 15}pt;visibility:hidden">` +
    `<v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/>` +
    `<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"/></v:textbox>` +
    `<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>` +
    `<x:Anchor>${left}, 15, ${top}, 10, ${left + 3}, 15, ${top + rows}, 10</x:Anchor><x:AutoFill>False</x:AutoFill>` +
    `<x:Row>${row}</x:Row><x:Column>${column}</x:Column></x:ClientData></v:shape>`
  );
}

export function drawingOf({ draft, part, root }: SheetXml): XmlNode | undefined {
  const parts = new Parts(draft);
  const id = root.first("legacyDrawing")?.relationshipId;
  return parts.read(parts.links(part).find((link) => link.id === id)?.part)?.root;
}

function newDrawing({ draft, sheet, part, root }: SheetXml): [XmlNode, number] {
  const { file, dialect } = draft;
  const block = wholeIn(draft.sheets.get(sheet)?.entry, "sheetId", 1, 1, 2 ** 20);
  const drawing = vml(`<o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="${block}"/></o:shapelayout>`);
  const name = draft.freeName("drawings/vmlDrawing#.vml");
  file.write(name, drawing);
  file.addDefaultType("vml", VML_TYPE);
  const id = file.link(part, `${dialect.relationships}/vmlDrawing`, name);
  root.remove(root.first("legacyDrawing"));
  root.insert("legacyDrawing", WORKSHEET_ORDER, idAttribute(draft, root, id));
  return [drawing, block * BLOCK];
}

export function addBoxes(place: SheetXml, comments: Placed<CellComment>[]): void {
  const known = drawingOf(place);
  const [drawing, last] = known ? [known, lastShapeId(known)] : newDrawing(place);
  const hasType = drawing.all("shapetype").some((each) => each.attribute("id") === BOX_TYPE);
  const added = vml(hasType ? "" : SHAPE_TYPE);
  for (const [name, value] of added.attributes) if (!drawing.attributes.has(name)) drawing.attributes.set(name, value);
  drawing.content = drawing.content.concat(
    added.content,
    comments.map((each, i) => ({ verbatim: boxOf(each, last + 1 + i) })),
  );
}
