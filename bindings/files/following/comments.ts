// A comment is listed in one part, has its box in the sheet's VML, and may have a thread in a third part.

import { cellName } from "../../address.js";
import { areasIn } from "../../following/areas.js";
import { type Edit, sendTo } from "../../following/edit.js";
import { followRectangle } from "../../following/follow-rectangle.js";
import { slide } from "../../report/drawings/anchor.js";
import type { Link } from "../editable/editable-package.js";
import type { XmlNode } from "../editable/xml-node.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import { changeVmlAnchor } from "./anchors.js";
import { idAttribute, type Part, type Parts } from "./parts.js";
import { shareNamespaces } from "./spots.js";

interface Kind {
  /** The element whose children are the items. */
  list(root: XmlNode): XmlNode;
  /** Undefined for a child that is no comment. */
  cell(item: XmlNode): number[] | undefined;
  move(item: XmlNode, to: number[], from: number[]): void;
  /** Makes items fit into another part than their own. */
  adopt?(items: XmlNode[], from: XmlNode, to: XmlNode): void;
}

const BY_REF = {
  cell: (item: XmlNode) => areasIn(item.attribute("ref"))[0],
  move: (item: XmlNode, [row, column]: number[]) => item.set({ ref: cellName(row, column) }),
};

const coordinatesOf = (shape: XmlNode): XmlNode[] =>
  shape.first("ClientData")?.attribute("ObjectType") === "Note"
    ? [...shape.all("ClientData/Row"), ...shape.all("ClientData/Column")]
    : [];

/** Gives each author's id in a part of comments, and adds those that it lacks. */
export function authorNumbering(root: XmlNode): (author: string) => number {
  const list = root.ensure("authors", ["authors", "commentList", "extLst"]);
  const ids = new Map(list.children.map((each, id) => [each.text, id] as const).reverse());
  let count = list.children.length;
  return (author) => {
    if (!ids.has(author)) {
      list.append("author").text = author;
      ids.set(author, count++);
    }
    return ids.get(author) as number;
  };
}

const COMMENTS: Kind = {
  ...BY_REF,
  list: (root) => root.first("commentList") ?? root,
  adopt(items, from, to) {
    const [authors, idOf] = [from.all("authors/author").map(({ text }) => text), authorNumbering(to)];
    for (const item of items) item.set({ authorId: idOf(authors[item.number("authorId", 0)] ?? "") });
  },
};

export const isShape = ({ name }: XmlNode): boolean => name !== "shapelayout" && name !== "shapetype";

export function lastShapeId(drawing: XmlNode): number {
  const ids = drawing.all("shape").flatMap((each) => [...each.attributes.values()]);
  return ids.reduce((most, id) => Math.max(most, Number(/_s(\d{1,9})$/.exec(id)?.[1] ?? 0)), 1024);
}

export const BOXES: Kind = {
  list: (root) => root,
  cell(shape) {
    const cell = coordinatesOf(shape).map((node) => Number(node.text));
    return cell.length === 2 && !cell.some(Number.isNaN) ? cell : undefined;
  },
  move(shape, to, from) {
    for (const [axis, node] of coordinatesOf(shape).entries()) node.text = String(to[axis]);
    changeVmlAnchor(shape.ensure("ClientData"), (anchor) => slide(anchor, [to[0] - from[0], to[1] - from[1]]));
  },
  adopt(shapes, from, to) {
    const missing = new Set(shapes.map((shape) => shape.attribute("type")));
    for (const type of to.all("shapetype")) missing.delete(`#${type.attribute("id")}`);
    for (const type of from.all("shapetype")) if (missing.delete(`#${type.attribute("id")}`)) to.content.push(type);
    let id = lastShapeId(to);
    for (const shape of shapes) shape.set({ "o:spid": undefined, id: `_x0000_s${++id}` });
  },
};

/** By the type of the relationship. */
const KINDS = new Map<string, Kind>([
  ["comments", COMMENTS],
  ["threadedcomment", { ...BY_REF, list: (root) => root }],
  ["vmldrawing", BOXES],
]);

/** The sheet's part of the link's type. If it has none, it gets an empty one like the link's. */
function counterpart(parts: Parts, sheet: Part, link: Link, kind: Kind): Part | undefined {
  const ofHeaders = sheet.root.first("legacyDrawingHF")?.relationshipId;
  const known = parts.links(sheet.name, link.type).find(({ id, part }) => part && id !== ofHeaders);
  if (known) return parts.read(known.part);
  const made = parts.read(parts.duplicate(link.part as string)) as Part;
  const list = kind.list(made.root);
  list.content = list.children.filter(({ name }) => name === "shapelayout");
  const id = parts.relink(link, sheet.name, made.name);
  if (kind === BOXES) sheet.root.ensure("legacyDrawing", WORKSHEET_ORDER).set(idAttribute(parts.draft, sheet.root, id));
  return made;
}

export function followComments(edit: Edit): void {
  const { parts, part, entry, sheet } = edit;
  for (const link of parts.links(part.name)) {
    const kind = KINDS.get(link.type);
    const root = kind && parts.read(link.part)?.root;
    if (!kind || !root) continue;
    const list = kind.list(root);
    const [gone, leaving]: XmlNode[][] = [[], []];
    for (const item of list.children) {
      const cell = kind.cell(item);
      if (!cell) continue;
      const place = followRectangle([cell[0], cell[1], cell[0], cell[1]], sheet, entry);
      if (place && (place.rectangle[0] !== cell[0] || place.rectangle[1] !== cell[1]))
        kind.move(item, place.rectangle, cell);
      if (place?.sheet === sheet) continue;
      gone.push(item);
      if (place) leaving.push(item);
    }
    if (gone.length === 0) continue;
    if (leaving.length && entry.kind === "move")
      sendTo(edit, entry.targetSheet, (target) => {
        const home = counterpart(parts, target, link, kind)?.root;
        if (!home) return;
        shareNamespaces(root, home);
        kind.adopt?.(leaving, root, home);
        kind.list(home).content = kind.list(home).content.concat(leaving);
      });
    list.removeAll(gone);
    if (list.children.some(isShape)) continue;
    parts.draft.file.unlink(part.name, link);
    if (kind === BOXES) part.root.remove(part.root.first("legacyDrawing"));
  }
}
