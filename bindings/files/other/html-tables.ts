// The tables of an HTML page, with the end tags that may be left out, as a browser finds them.
import type { Budget } from "../budget.js";
import { tooMuch } from "../faults.js";
import { withoutEntities } from "./html-entities.js";

interface HtmlCell {
  /** With white space as it is shown. */
  text: string;
  /** As they are written, for `attributesIn`. */
  attributes: string;
}

export interface HtmlTable {
  caption: string;
  rows: HtmlCell[][];
}

interface OpenTable extends HtmlTable {
  row?: HtmlCell[];
  cell?: HtmlCell;
  /** Whether only spaces follow the last break in the cell. */
  isAtLineStart?: boolean;
}

/** What is not shown, or a tag with its slash, name and attributes. A quote counts only after an equals sign. */
const MARKUP =
  /<!--.*?(?:-->|$)|<(script|style|title|xml)\b.*?(?:<\/\1\s*>|$)|<[!?][^>]*>?|<(\/?)([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)>?/gis;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;
const LONGEST_CELL = 1 << 22;
const BLOCK = /^(p|div|li|h\d)$/;
const LOOK_TAG = /^(b|strong|i|em|u|s|font)$/;
/** In a tag's attributes, or in a style sheet. */
const LOOK = /(?<![\w-])(?:bgcolor\s*=|(?:color|font|background|border(?!-collapse|-spacing))[a-z-]{0,20}\s*:)/i;

/** By name in lower case. */
export function attributesIn(source: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, name, ...values] of source.matchAll(ATTRIBUTE))
    attributes.set(name.toLowerCase(), withoutEntities(values.join("")));
  return attributes;
}

function shown(text: string): string {
  const lines = text.replace(/ +/g, " ").replace(/ ?\n ?/g, "\n");
  return (
    withoutEntities(lines).replaceAll("\u00a0", " ").trim() &&
    withoutEntities(lines.replace(/^[ \n]+|(?<![ \n])[ \n]+$/g, ""))
  );
}

function startRow(table: OpenTable): HtmlCell[] {
  table.row = [];
  table.rows.push(table.row);
  return table.row;
}

/** A table inside another's cell comes as a table of its own. `hasLooks` says that fonts, fills or borders are set. */
export function tablesIn(html: string, budget: Budget): { tables: HtmlTable[]; hasLooks: boolean } {
  const [tables, open]: OpenTable[][] = [[], []];
  const captions = new Map<OpenTable, HtmlCell>();
  let [at, hasLooks] = [0, false];
  const takeText = (end: number): void => {
    const table = open.at(-1);
    if (!table?.cell) return;
    if (table.cell.text.length + end - at > LONGEST_CELL)
      throw tooMuch(`a cell has more than ${LONGEST_CELL} characters`);
    const text = html.slice(at, end).replace(/[\t\n\f\r]/g, " ");
    table.cell.text += text;
    if (/[^ ]/.test(text)) table.isAtLineStart = false;
  };
  for (const { 0: markup, 1: unshown, 2: slash, 3: tag, 4: attributes, index } of html.matchAll(MARKUP)) {
    budget.checkTime();
    takeText(index);
    at = index + markup.length;
    const [name, table] = [tag?.toLowerCase() ?? "", open.at(-1)];
    if (table || name === "table") hasLooks ||= LOOK_TAG.test(name) || LOOK.test(attributes ?? "");
    if (unshown?.toLowerCase() === "style") hasLooks ||= LOOK.test(markup);
    if (!slash && /^(table|t[dhr])$/.test(name)) budget.add("HTML cells and rows", 1);
    if (name === "table" && !slash) open.push(tables[tables.push({ caption: "", rows: [] }) - 1]);
    else if (!table) continue;
    else if (name === "table") open.pop();
    else if (/^(t[dhr]|caption|thead|tbody|tfoot)$/.test(name)) {
      table.isAtLineStart = false;
      table.cell = slash || !/^(td|th|caption)$/.test(name) ? undefined : { text: "", attributes };
      if (name === "caption" && table.cell) captions.set(table, table.cell);
      else if (table.cell) (table.row ?? startRow(table)).push(table.cell);
      else if (name === "tr" && !slash) startRow(table);
      else if (name !== "td" && name !== "th") table.row = undefined;
    } else if (table.cell && (name === "br" || (BLOCK.test(name) && !table.isAtLineStart))) {
      table.cell.text += "\n";
      table.isAtLineStart = true;
    }
  }
  takeText(html.length);
  for (const table of tables) {
    table.caption = shown(captions.get(table)?.text ?? "");
    for (const cell of table.rows.flat()) cell.text = shown(cell.text);
  }
  return { tables, hasLooks };
}
