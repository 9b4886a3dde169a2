// A grid as a table.

import type { Spend } from "../../../allowance.js";
import type { Steps } from "../../budget.js";
import { COSTS } from "../costs.js";
import { iconSvg } from "../graphics/icon.js";
import { sparklineSvg } from "../graphics/sparkline.js";
import { type Cell, PADDING } from "../layout/builder.js";
import { type Content, levelOf, wraps } from "../layout/content.js";
import { type Grid, iconDrop } from "../layout/grid.js";
import { barColors, LINES } from "../layout/paint.js";
import { angleOf, boundsOf } from "../layout/text.js";
import { escaped, hexColor, pt, rounded, svg, tag } from "../markup.js";
import { mapInSteps } from "../stepwise.js";
import { boxCss, type Classes, fontCss } from "./css.js";

const FLEX = { left: "flex-start", center: "center", right: "flex-end" };

const names = (...all: (string | false | undefined)[]): string | undefined =>
  all.filter(Boolean).join(" ") || undefined;
const percent = (share: number): string => `${rounded(share * 100)}%`;

function textHtml({ rows, columns }: Grid, cell: Cell, content: Content, classes: Classes): string {
  const { style, insets, link } = cell;
  const { runs, block, align, lead } = content;
  const fonts = runs.map((run) => classes.of(fontCss(run)));
  const texts = runs.map(({ text }) => escaped(text).replaceAll("\n", "<br>"));
  const isPlain = runs.length === 1 && !runs[0].script;
  let html = isPlain ? texts[0] : texts.map((text, i) => tag("span", { class: fonts[i] }, text)).join("");
  if (link) html = tag("a", { href: link, rel: "noopener noreferrer" }, html);
  const angle = angleOf(style);
  const [width, height] = boundsOf(block, angle);
  html = tag("span", { class: names(isPlain && fonts[0], angle !== 0 && classes.of([`rotate:${-angle}deg`])) }, html);
  if (angle) html = tag("span", { class: "turned", style: `width:${pt(width)};height:${pt(height)}` }, html);
  if (lead) html = tag("span", { class: names("lead", fonts[0]) }, escaped(lead)) + html;
  const level = levelOf(style);
  const [left, right] = cell.reach ?? [cell.left, cell.right];
  const isWrapped = typeof cell.value === "string" && wraps(style) && !angle;
  const placing = classes.of([
    align !== "left" && `justify-content:${FLEX[align]};text-align:${align}`,
    style.align === "justify" && "text-align:justify",
    level < 1 && `align-items:${level ? "center" : "flex-start"}`,
    insets[0] !== PADDING && `padding-left:${pt(insets[0])}`,
    insets[1] !== PADDING && `padding-right:${pt(insets[1])}`,
    left < cell.left && `left:${pt(-columns.between(left, cell.left))}`,
    right > cell.right && `right:${pt(-columns.between(cell.right, right))}`,
    (typeof cell.value !== "string" || angle !== 0) && "overflow:visible",
  ]);
  const grows = isWrapped && cell.setsHeight;
  const isLow = !grows && height > rows.between(cell.top, cell.bottom) + 1;
  return tag("div", { class: names(placing, isWrapped && "wrap", grows && "grows", isLow && "low") }, html);
}

function marksHtml({ rows, columns }: Grid, cell: Cell): string {
  const { dataBar, icon, border } = cell.style;
  const [width, height] = [columns.between(cell.left, cell.right), rows.between(cell.top, cell.bottom)];
  let html = "";
  if (dataBar) {
    const edge = dataBar.borderColor ? `;border:1px solid ${hexColor(dataBar.borderColor)}` : "";
    const place = `left:${percent(dataBar.start)};right:${percent(1 - dataBar.end)}`;
    const style = `${place};background:linear-gradient(90deg,${barColors(dataBar)})${edge}`;
    if (dataBar.end > dataBar.start) html += tag("i", { class: "bar", style });
    if (dataBar.axis !== undefined) html += tag("i", { class: "axis", style: `left:${percent(dataBar.axis)}` });
  }
  for (const [line, y1] of [[border?.diagonalUp, height] as const, [border?.diagonalDown, 0] as const]) {
    const stroke = line && { stroke: hexColor(line.color), "stroke-width": LINES[line.style][0] };
    if (stroke) html += svg(width, height, tag("line", { y1, x2: width, y2: height - y1, ...stroke }));
  }
  if (cell.spark) html += sparklineSvg(cell.spark, width, height);
  if (icon) html += tag("i", { class: "icon", style: `top:${pt(iconDrop(cell.style, height))}` }, iconSvg(icon));
  return cell.comment ? html + tag("i", { class: "note" }) : html;
}

/** Excel's attributes for the exact value, which our reader takes too. A value that does not show is not given away. */
function exactValue({ value, content }: Cell): Record<string, string> {
  if (!content) return {};
  if (typeof value === "number") return { "x:num": String(value) };
  if (typeof value !== "string") return {};
  const isAsShown = value === content.runs.map(({ text }) => text).join("") && !/^\s|\s\s|\s$/.test(value);
  return { "x:str": isAsShown ? "" : value };
}

function cellHtml(grid: Grid, cell: Cell, classes: Classes): string {
  const { style, content } = cell;
  const level = cell.setsHeight && wraps(style) ? levelOf(style) : 1;
  const box = classes.of([...boxCss(style), level < 1 && `vertical-align:${level ? "middle" : "top"}`]);
  const attributes = {
    class: names(box, Boolean(style.fill) && "bare"),
    colspan: cell.right - cell.left > 1 && cell.right - cell.left,
    rowspan: cell.bottom - cell.top > 1 && cell.bottom - cell.top,
    title: cell.comment ?? cell.tooltip,
    ...exactValue(cell),
  };
  return tag("td", attributes, marksHtml(grid, cell) + (content ? textHtml(grid, cell, content, classes) : ""));
}

/** Any number of cells or figures may repeat one long link, or one image. */
export function counted(html: string, spend: Spend): string {
  spend(COSTS.html * html.length);
  return html;
}

export function* tableHtml(grid: Grid, classes: Classes, hasGridlines: boolean, spend: Spend): Steps<string> {
  const { rows, columns, cells } = grid;
  const widths = columns.sizes.map((size) => `<col class="${classes.of([`width:${pt(size)}`])}">`).join("");
  const lines = yield* mapInSteps(cells.entries(), ([top, row]) => {
    const own = row.filter((cell, left) => cell.top === top && cell.left === left);
    const html = own.map((cell) => counted(cellHtml(grid, cell, classes), spend)).join("");
    return tag("tr", { class: classes.of([`height:${pt(rows.sizes[top])}`]) }, html);
  });
  const attributes = { class: hasGridlines && "ruled", style: `width:${pt(columns.length)}` };
  return tag("table", attributes, `${tag("colgroup", {}, widths)}\n${lines.join("\n")}\n`);
}
