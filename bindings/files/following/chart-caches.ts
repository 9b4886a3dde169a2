// A chart keeps a copy of the values that it shows, and programs that don't calculate draw it from those.

import { allowance } from "../../allowance.js";
import { LimitError } from "../../errors.js";
import { PointReader, type Points } from "../../report/drawings/points.js";
import type { ScannedCell } from "../../scanning/scan.js";
import { cellText } from "../../services/number-format.js";
import type { BookState } from "../../state/book-state.js";
import { CellError } from "../../values.js";
import type { XmlNode } from "../editable/xml-node.js";
import { chartsOf } from "./formulas.js";
import type { Parts } from "./parts.js";

const CACHES = ["numCache", "strCache", "multiLvlStrCache", "dlblRangeCache", "dlblFieldTableCache"];
const CACHE_ORDER = ["formatCode", "ptCount", "pt", "lvl", "extLst"];

/** For storing one more point, which takes much memory as XML. */
const NEW_POINT_STEPS = 10_000;

function textOf(book: BookState, { value, format }: ScannedCell, isNumeric: boolean): string {
  if (!isNumeric) return typeof value === "string" ? value : cellText(value, format, book);
  if (value instanceof CellError && value.code === "#N/A") return value.code;
  return typeof value === "number" ? String(value) : "0";
}

/** Programs differ in the digits that they write, and in what they make of text among numbers. */
function agrees(book: BookState, cell: ScannedCell | undefined, text: string | undefined, isNumeric: boolean): boolean {
  if (!cell) return !text;
  const { value } = cell;
  if (typeof value === "number" && text && Math.abs(Number(text) - value) <= Math.abs(value) * 1e-12) return true;
  if (text === undefined) return isNumeric ? typeof value !== "number" : value === "";
  return text === String(value) || text === textOf(book, cell, isNumeric);
}

/** `holder` has the `pt` elements. In an extended chart, their values are not within a `v`. */
function refreshPoints(
  { book, spend }: PointReader,
  holder: XmlNode,
  points: Points,
  isNumeric: boolean,
  isBare: boolean,
): void {
  const old = new Map(holder.all("pt").map((point) => [point.number("idx", 0), point]));
  spend(NEW_POINT_STEPS * Math.max(points.size - old.size, 0));
  const isRight = (index: number): boolean =>
    agrees(book, points.get(index), (isBare ? old.get(index) : old.get(index)?.first("v"))?.text, isNumeric);
  const indexes = [...new Set([...old.keys(), ...points.keys()])].sort((a, b) => a - b);
  if (indexes.every(isRight)) return;
  const others = holder.children.filter((child) => child.name !== "pt");
  const fresh = indexes.flatMap((idx) => {
    const cell = points.get(idx);
    if (!cell || isRight(idx)) return (cell && old.get(idx)) ?? [];
    const point = old.get(idx) ?? holder.append("pt", { idx });
    (isBare ? point : point.ensure("v")).text = textOf(book, cell, isNumeric);
    return point;
  });
  const isLast = (child: XmlNode): boolean => child.name === "extLst";
  holder.content = [...others.filter((child) => !isLast(child)), ...fresh, ...others.filter(isLast)];
}

function refreshSeries(reader: PointReader, node: XmlNode, formula: string, skipsHidden: boolean): void {
  const cache = node.children.find((child) => CACHES.includes(child.name));
  const levels = (cache ?? node).all("lvl");
  const holders = levels.length || !cache || cache.name === "multiLvlStrCache" ? levels : [cache];
  const title = node.name === "txData" ? node.first("v") : undefined;
  const blocks = holders.length || title ? reader.blocks(formula) : [];
  if (blocks.length === 0) return;
  let [count, points] = reader.levels(blocks, holders.length || 1);
  // Excel stores only the points that it plots, and other programs store them all.
  if (skipsHidden && holders.length === 1 && cache?.first("ptCount")?.number("val", 0) !== count)
    [count, points] = reader.levels(reader.shown(blocks), 1);
  if (title) title.text = [...points[0].values()].map((cell) => textOf(reader.book, cell, false)).join(" ");
  const isNumeric = (cache ?? node).name.startsWith("num");
  for (const [level, holder] of holders.entries()) {
    refreshPoints(reader, holder, points[level], isNumeric, !cache);
    if (!cache) holder.set({ ptCount: count });
  }
  cache?.ensure("ptCount", CACHE_ORDER).set({ val: count });
}

/** A pivot chart shows its pivot table's cache, and not the cells. */
export function refreshChart(reader: PointReader, root: XmlNode): void {
  const skipsHidden = root.first("chart/plotVisOnly")?.flag("val", true) ?? false;
  const titles = new Set(root.descendants("tx").flatMap((title) => title.children));
  for (const node of root.first("pivotSource") ? [] : root.descendants()) {
    const formula = node.first("f")?.text.trim();
    if (formula) refreshSeries(reader, node, formula, skipsHidden && !titles.has(node));
  }
}

export function refreshCharts(parts: Parts): void {
  const { state, sheets } = parts.draft;
  const reader = new PointReader(state, allowance(state, "Renewing the values that charts store"));
  const names = state.sheets.flatMap((sheet) => sheets.get(sheet)?.part ?? []);
  const charts = names.flatMap((name) => chartsOf(parts, { name }));
  try {
    for (const { root } of charts) refreshChart(reader, root);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    parts.draft.warn("PART_NOT_UPDATED", `${error.message} Some keep their old values until Excel opens the file.`);
  }
}
