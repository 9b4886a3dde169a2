// `<col>` elements, and the attributes of rows.

import { COLUMN_COUNT } from "../../address.js";
import { isSame } from "../../attachments/plain.js";
import type { Rearrangement } from "../../following/rearrangement.js";
import { COLUMNS, covering, joined, type LineFormat, ROWS, type Stretch, tidy } from "../../layout/stretches.js";
import { viewOf } from "../../layout/view.js";
import { isWholeColumns } from "../../rectangles.js";
import { type Attributes, XmlNode } from "../editable/xml-node.js";
import { notesOf } from "../xlsx/notes.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import type { KindXml, SheetXml } from "./kind-xml.js";
import { wholeIn } from "./reading.js";
import { formatOfSheet } from "./view.js";

type Names = [size: string, isChosen: string];

const COLUMN_NAMES: Names = ["width", "customWidth"];
const ROW_NAMES: Names = ["ht", "customHeight"];
const KNOWN = ["min", "max", "style", "bestFit", "hidden", "outlineLevel", "collapsed", ...COLUMN_NAMES, ...ROW_NAMES];

/** Somewhat more than Excel allows for either, as files have such sizes. */
const LARGEST_SIZE = 1000;

function formatIn(node: XmlNode, [sizeName, chosenName]: Names): LineFormat {
  const size = node.number(sizeName, -1);
  const others = [...node.attributes].filter(([name]) => !KNOWN.includes(name));
  return tidy({
    size: size >= 0 ? Math.min(size, LARGEST_SIZE) : null,
    isFitted: size >= 0 && (node.flag("bestFit") || !node.flag(chosenName)),
    hidden: node.flag("hidden"),
    outline: wholeIn(node, "outlineLevel", 0, 0, 7),
    collapsed: node.flag("collapsed"),
    others: others.length ? Object.fromEntries(others) : null,
  });
}

function attributesOf({ size, isFitted, hidden, outline, collapsed, others }: LineFormat, names: Names): Attributes {
  const isChosen = size !== undefined && !isFitted;
  return { [names[0]]: size, [names[1]]: isChosen || undefined, hidden, outlineLevel: outline, collapsed, ...others };
}

/** Excel draws an outline's buttons only as deep as the sheet says that it goes. */
function noteDepth({ root }: SheetXml, name: string, stretches: readonly Stretch[]): void {
  const depth = stretches.reduce((deepest, { format }) => Math.max(deepest, format.outline ?? 0), 0);
  if (depth !== (root.first("sheetFormatPr")?.number(name, 0) ?? 0))
    formatOfSheet(root).set({ [name]: depth || undefined });
}

/** In order and apart, whatever the file has. */
function inOrder(stretches: Stretch[], count: number): Stretch[] {
  let next = 0;
  const valid = stretches.filter(({ first, last }) => Number.isInteger(first) && Number.isInteger(last));
  const apart = valid
    .sort((a, b) => a.first - b.first)
    .map(({ first, last, format }) => {
      const stretch = { first: Math.max(first, next), last: Math.min(last, count - 1), format };
      next = Math.max(next, last + 1);
      return stretch;
    });
  return joined(apart);
}

function columnsIn(root: XmlNode, formatOf: (column: XmlNode) => LineFormat): Stretch[] {
  const stretchOf = (node: XmlNode): Stretch => ({
    first: node.number("min", 1) - 1,
    last: node.number("max", 0) - 1,
    format: formatOf(node),
  });
  return inOrder(root.all("cols/col").map(stretchOf), COLUMN_COUNT);
}

/** The style goes as one more attribute. */
function withStyle(format: LineFormat, style: number): LineFormat {
  return style ? { ...format, others: { style: String(style), ...format.others } } : format;
}

function styledColumns({ draft, sheet }: SheetXml, columns: readonly Stretch[]): Stretch[] {
  const { core } = draft.state;
  const styles = core.decodeNumbers(core.exports.listColumnStyles(sheet.pointer));
  const result: Stretch[] = [];
  for (const { first, last, format } of covering(columns, 0, COLUMN_COUNT - 1)) {
    for (let start = first, end = first; end <= last; end++) {
      if (end < last && styles[end + 1] === styles[start]) continue;
      result.push({ first: start, last: end, format: withStyle(format, styles[start]) });
      start = end + 1;
    }
  }
  return joined(result);
}

const movesColumns = (entry: Rearrangement): boolean => entry.kind === "move" && isWholeColumns(entry.range);

export const COLUMNS_XML: KindXml<Stretch> = {
  kind: COLUMNS,
  isStale: ({ state }) => state.styles.hasRestyledColumns || state.rearrangements.some(movesColumns),
  read: ({ root }) => columnsIn(root, (node) => formatIn(node, COLUMN_NAMES)),
  write(place, items) {
    const { draft, sheet, root } = place;
    const columns = styledColumns(place, items);
    const had = columnsIn(root, (node) => withStyle(formatIn(node, COLUMN_NAMES), node.number("style", 0)));
    if (isSame(columns, had)) return;
    root.removeAll(root.all("cols"));
    noteDepth(place, "outlineLevelCol", columns);
    if (columns.length === 0) return;
    const list = root.insert("cols", WORKSHEET_ORDER);
    const usual = viewOf(draft.state, sheet).columnWidth;
    for (const { first, last, format } of columns) {
      const column = list.append("col", { min: first + 1, max: last + 1, ...attributesOf(format, COLUMN_NAMES) });
      // Excel shows a column without a width as hidden.
      if (format.size === undefined) column.set({ width: usual });
      else if (format.isFitted && format.size !== usual) column.set({ bestFit: true, customWidth: true });
    }
  },
};

function rowsIn({ draft, sheet }: SheetXml): Stretch[] {
  const formats = new Map<string, LineFormat>();
  const stretches = notesOf(draft, sheet).rows.map(({ first, last, attributes }) => {
    if (!formats.has(attributes)) formats.set(attributes, formatIn(rowWith(attributes), ROW_NAMES));
    return { first, last, format: formats.get(attributes) as LineFormat };
  });
  return inOrder(stretches, Number.POSITIVE_INFINITY);
}

function rowWith(attributes: string): XmlNode {
  const row = new XmlNode("row");
  for (const [, name, , value] of attributes.matchAll(/(?<![\w:.-])([\w:.-]+)\s*=\s*(["'])(.*?)\2/g))
    row.attributes.set(name, value);
  return row;
}

export const ROWS_XML: KindXml<Stretch> = {
  kind: ROWS,
  read: rowsIn,
  write(place, items) {
    if (isSame(joined(items), rowsIn(place))) return;
    noteDepth(place, "outlineLevelRow", items);
    notesOf(place.draft, place.sheet).rows = items.map(({ first, last, format }) => {
      const xml = new XmlNode("row").set(attributesOf(format, ROW_NAMES)).toString();
      return { first, last, attributes: xml.slice("<row".length, -"/>".length) };
    });
  },
};
