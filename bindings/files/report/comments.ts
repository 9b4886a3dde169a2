// A comment is listed in one part, has its box in the sheet's VML, and may stand in for a thread in a third part.

import { type Rectangle, rangeName } from "../../address.js";
import { compact, fingerprint, grouped } from "../../attachments/plain.js";
import { areasIn } from "../../following/areas.js";
import { onceEach } from "../../remembered.js";
import { type CellComment, COMMENTS, type Placed } from "../../report/notes.js";
import type { Link } from "../editable/editable-package.js";
import type { XmlNode } from "../editable/xml-node.js";
import { authorNumbering, BOXES, isShape } from "../following/comments.js";
import { Parts } from "../following/parts.js";
import { shareNamespaces } from "../following/spots.js";
import type { Draft } from "../xlsx/draft.js";
import { addBoxes, drawingOf } from "./comment-boxes.js";
import type { KindXml, SheetXml } from "./kind-xml.js";
import { LONGEST_NAME } from "./reading.js";

const wordsOf = ({ text, author }: CellComment): string => JSON.stringify([text, author]);

/** The file's texts in their fonts, by `wordsOf`, so that a copy of a comment has those too. */
const richTextsOf = onceEach((draft: Draft) => {
  const texts = new Map<string, [text: XmlNode, root: XmlNode]>();
  for (const { part } of draft.sheets.values()) {
    const [{ root } = { root: undefined }] = part ? new Parts(draft).related({ name: part }, "comments") : [];
    for (const { item, nodes } of part && root ? find({ draft, part }) : []) {
      const text = nodes.length === 1 && nodes[0].first("text");
      if (text && root) texts.set(wordsOf(item), [text, root]);
    }
  }
  return texts;
});

function add(place: SheetXml, comments: Placed<CellComment>[]): void {
  const { draft, part } = place;
  let root = new Parts(draft).related({ name: part }, "comments")[0]?.root;
  if (!root) {
    draft.file.unlinkAll(part, draft.file.links(part, "comments"));
    root = draft.newRoot("comments");
    draft.addPart(part, "comments", draft.freeName("comments#.xml"), root);
  }
  const [idOf, list] = [authorNumbering(root), root.ensure("commentList", ["commentList", "extLst"])];
  for (const comment of comments) {
    const node = list.append("comment", { ref: rangeName(comment.area), authorId: idOf(comment.author ?? "") });
    const [text, home] = richTextsOf(draft).get(wordsOf(comment)) ?? [];
    if (text && home) {
      shareNamespaces(home, root);
      node.content.push(text.clone());
    } else node.append("text").append("r").append("t", { "xml:space": "preserve" }).text = comment.text;
  }
  addBoxes(place, comments);
}

interface Found {
  item: Placed<CellComment>;
  nodes: XmlNode[];
}

/** The names of those who post in threads, by their ids. */
const personsOf = onceEach((draft: Draft) => {
  const persons = new Parts(draft).ofWorkbook("person").flatMap(({ root }) => root.children);
  return new Map(persons.map((each) => [each.attribute("id"), each.attribute("displayName")?.slice(0, LONGEST_NAME)]));
});

/** A thread reads as one comment by its first author, with a line for each reply. */
function find(place: Pick<SheetXml, "draft" | "part">): Found[] {
  const parts = new Parts(place.draft);
  const [root, threads] = ["comments", "threadedcomment"].map(
    (type) => parts.related({ name: place.part }, type)[0]?.root,
  );
  const list = root?.first("commentList");
  if (!list) return [];
  const authors = root.all("authors/author").map(({ text }) => text.slice(0, LONGEST_NAME));
  const posts = grouped(threads?.all("threadedComment") ?? [], (post) => post.attribute("ref"));
  return list.all("comment").flatMap((node) => {
    const [corner] = areasIn(node.attribute("ref"));
    if (!corner) return [];
    const area: Rectangle = [corner[0], corner[1], corner[0], corner[1]];
    const thread = posts.get(node.attribute("ref"))?.splice(0) ?? [];
    const person = thread.length ? personsOf(place.draft).get(thread[0].attribute("personId")) : undefined;
    const texts = thread.length
      ? thread.flatMap((post) => post.all("text"))
      : [...node.all("text/t"), ...node.all("text/r/t")];
    const text = texts.map((each) => each.text).join(thread.length ? "\n" : "");
    const author = person ?? authors[node.number("authorId", 0)];
    return { item: compact({ area, text, author: author || undefined }), nodes: [node, ...thread] };
  });
}

function dropEmptyParts(place: SheetXml): void {
  const { draft, part, root } = place;
  const drawing = root.first("legacyDrawing");
  const hasShapes = drawingOf(place)?.children.some(isShape) ?? true;
  const isEmpty = ({ type, id }: Link): boolean =>
    type === "comments" || type === "threadedcomment" || (!hasShapes && id === drawing?.relationshipId);
  draft.file.unlinkAll(part, draft.file.links(part).filter(isEmpty));
  if (!hasShapes) root.remove(drawing);
}

function remove(place: SheetXml, gone: Found[]): void {
  const nodes = gone.flatMap((each) => each.nodes);
  for (const { root } of new Parts(place.draft).related({ name: place.part }, "comments", "threadedcomment"))
    (root.first("commentList") ?? root).removeAll(nodes);
  drawingOf(place)?.removeAll(nodes);
}

/** A comment that a sort has taken to another cell keeps its fonts, its box and its thread. Gives those that are gone. */
function relocate(place: SheetXml, unclaimed: Found[], missing: Map<string, Placed<CellComment>>): Found[] {
  const keys = grouped(missing, ([, comment]) => wordsOf(comment));
  const boxes = new Map(drawingOf(place)?.children.map((shape) => [String(BOXES.cell(shape)), shape]));
  return unclaimed.flatMap(({ item, nodes }) => {
    const [key, box] = [keys.get(wordsOf(item))?.pop()?.[0] ?? "", boxes.get(String(item.area.slice(2)))];
    const area = missing.get(key)?.area;
    if (!area || !box) return { item, nodes: box ? [...nodes, box] : nodes };
    missing.delete(key);
    for (const node of nodes) node.set({ ref: rangeName(area) });
    BOXES.move(box, area.slice(2), item.area);
    return [];
  });
}

export const COMMENTS_XML: KindXml<Placed<CellComment>> = {
  kind: COMMENTS,
  read: (place) => find(place).map(({ item }) => item),
  write(place, comments) {
    // Before any sheet loses a comment that another has a copy of.
    richTextsOf(place.draft);
    const missing = new Map(comments.map((each) => [fingerprint(each), each]));
    const unclaimed = find(place).filter(({ item }) => !missing.delete(fingerprint(item)));
    const gone = unclaimed.length ? relocate(place, unclaimed, missing) : [];
    if (gone.length) remove(place, gone);
    if (missing.size) add(place, [...missing.values()]);
    if (gone.length && !comments.length) dropEmptyParts(place);
  },
};
