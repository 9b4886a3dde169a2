// A file's chart as a description, as far as one goes. What is the default is left out.

import { clamped, compact, grouped } from "../../../attachments/plain.js";
import { onceEach } from "../../../remembered.js";
import { legendOf } from "../../../report/drawings/chart-data.js";
import { hasBars, hasPoints, isRound, MARKERS, MOST_SERIES } from "../../../report/drawings/charts.js";
import type { Contents } from "../../../report/drawings/drawings.js";
import type { ChartAxis, ChartLabels, ChartSeries, ChartType, Trendline } from "../../../report/drawings/types.js";
import type { XmlNode } from "../../editable/xml-node.js";
import { type ColorReader, colorReader } from "../colors.js";
import { bareFormula, formatCodeIn, keyOf } from "../reading.js";
import { LABEL_POSITIONS, LEGENDS, SERIES_LINE_WIDTH, TRENDLINES } from "./chart-markup.js";
import { accentColor, fillIn, lineWidthIn, textIn } from "./markup.js";
import { USUAL_GAP, USUAL_HOLE } from "./write-chart.js";
import { isJoined, MOST_SLICES, usualMarker } from "./write-series.js";

type Node = XmlNode | undefined;

const OFFICE = colorReader(undefined, undefined);
/** A list of colours has an entry for each point up to the last coloured one, so that cannot be far beyond the others. */
const MOST_GAP = 16;

const word = (node: Node, path: string): string | undefined => node?.first(path)?.attribute("val");
const isOn = (node: Node, path: string): boolean => node?.first(path)?.flag("val", true) ?? false;
const unlessEmpty = <T extends object>(value: T): T | undefined => (Object.keys(value).length ? value : undefined);

function numberAt(node: Node, path: string): number | undefined {
  const number = Number.parseFloat(word(node, path) ?? "");
  return Number.isFinite(number) ? number : undefined;
}

function boundedAt(node: Node, path: string, least: number, most: number): number | undefined {
  const number = numberAt(node, path);
  return number === undefined ? number : clamped(number, least, most);
}

const wholeAt = (node: Node, path: string, least: number, most: number): number | undefined => {
  const number = boundedAt(node, path, least, most);
  return number && Math.trunc(number);
};

const referenceIn = (node: Node): string | undefined =>
  bareFormula(node?.children[0]?.first("f")?.text).replace(/^\[0\]!/, "") || undefined;

/** For a `tx` element. Text that starts with = gets a space before it, so as not to pass for a reference. */
function labelIn(node: Node): string | undefined {
  const [reference, rich] = [referenceIn(node), node?.first("rich")];
  return reference ? `=${reference}` : (rich ? textIn(rich) : node?.first("v")?.text)?.replace(/^=/, " =");
}

function ownFormat(node: Node): string | undefined {
  const format = node?.first("numFmt");
  return format?.flag("sourceLinked") ? undefined : formatCodeIn(format);
}

/** Charts in three dimensions are read as flat ones, and bubbles as points. */
function typeOf(group: XmlNode): ChartType | undefined {
  const name = /^(bar|line|area|pie|ofPie|doughnut|scatter|bubble|radar|stock)(3D)?Chart$/.exec(group.name)?.[1];
  if (name === "bar") return word(group, "barDir") === "bar" ? "bar" : "column";
  return name === "ofPie" ? "pie" : name === "bubble" ? "scatter" : (name as ChartType | undefined);
}

function axisIn(node: Node, hasGridlines: boolean): ChartAxis | undefined {
  if (!node) return undefined;
  const scale = node.name === "valAx" ? node : undefined;
  const axis = {
    title: labelIn(node.first("title/tx")),
    min: numberAt(scale, "scaling/min"),
    max: numberAt(scale, "scaling/max"),
    step: Math.max(numberAt(scale, "majorUnit") ?? 0, 0) || undefined,
    numberFormat: ownFormat(node),
    logBase: boundedAt(scale, "scaling/logBase", 2, 1000),
    gridlines: Boolean(node.first("majorGridlines")),
    reversed: word(node, "scaling/orientation") === "maxMin",
    hidden: isOn(node, "delete"),
  };
  return unlessEmpty(compact(axis, { gridlines: hasGridlines, reversed: false, hidden: false }));
}

function labelsIn(node: Node, type: ChartType): ChartLabels | undefined {
  const shown = {
    value: isOn(node, "showVal"),
    category: isOn(node, "showCatName"),
    series: isOn(node, "showSerName"),
    percent: isRound(type) && isOn(node, "showPercent"),
  };
  const on = unlessEmpty(Object.fromEntries(Object.entries(shown).filter(([, isShown]) => isShown)));
  return (
    on && compact({ ...on, position: keyOf(LABEL_POSITIONS, word(node, "dLblPos")), numberFormat: ownFormat(node) })
  );
}

function trendlineIn(node: Node, colorOf: ColorReader, seriesColor: string | undefined): Trendline | undefined {
  if (!node) return undefined;
  const [order, period] = [wholeAt(node, "order", 2, 6), wholeAt(node, "period", 2, 255)];
  const [forward, backward] = ["forward", "backward"].map((name) => boundedAt(node, name, 0, 1e9));
  const type = keyOf(TRENDLINES, word(node, "trendlineType")) ?? "linear";
  const [equation, rSquared] = [isOn(node, "dispEq"), isOn(node, "dispRSqr")];
  const color = fillIn(node.first("spPr/ln"), colorOf)?.replace("none", "") || undefined;
  const usual = { order: 2, period: 2, forward: 0, backward: 0, equation: false, rSquared: false, color: seriesColor };
  return compact({ type, order, period, forward, backward, equation, rSquared, color }, usual);
}

/** Of the slices or bars that differ from what a description gives them by default. */
function pointColors(node: XmlNode, type: ChartType, colorOf: ColorReader): (string | null)[] | undefined {
  const colors: string[] = [];
  const count = isRound(type) ? Math.min(numberAt(node, "val/numRef/numCache/ptCount") ?? 0, MOST_SLICES) : 0;
  for (let index = 0; index < count; index++) colors[index] = accentColor(colorOf, index);
  const points = isRound(type) || hasBars(type) ? node.all("dPt") : [];
  const last = MOST_SLICES + MOST_GAP * points.length;
  for (const point of points) {
    const [index = -1, color] = [wholeAt(point, "idx", -1, last + 1), fillIn(point.first("spPr"), colorOf)];
    if (color && color !== "none" && index >= 0 && index <= last) colors[index] = color;
  }
  const isUsual = colors.every((color, index) => isRound(type) && color === accentColor(OFFICE, index));
  return isUsual ? undefined : Array.from(colors, (color) => color ?? null);
}

function seriesIn(node: XmlNode, group: XmlNode, index: number, colorOf: ColorReader): ChartSeries {
  const type = typeOf(group) as ChartType;
  const properties = node.first("spPr");
  const stroke = fillIn(properties?.first("ln"), colorOf);
  const paints = hasPoints(type) ? [stroke, fillIn(node.first("marker/spPr"), colorOf)] : [fillIn(properties, colorOf)];
  const color =
    paints.find((each) => each && each !== "none") ?? accentColor(colorOf, wholeAt(node, "idx", 0, 2 ** 31) ?? index);
  const series = {
    name: labelIn(node.first("tx")),
    categories: referenceIn(node.first("cat") ?? node.first("xVal")),
    values: referenceIn(node.first("val") ?? node.first("yVal")) as string,
    color: isRound(type) ? undefined : color,
    colors: pointColors(node, type, colorOf),
    labels: labelsIn(node.first("dLbls") ?? group.first("dLbls"), type),
    trendline: trendlineIn(node.first("trendline"), colorOf, color),
  };
  const usual = { color: accentColor(OFFICE, index) };
  if (!hasPoints(type)) return compact(series, usual);
  const line = stroke !== "none" && group.name !== "bubbleChart";
  const smooth = line && isOn(node, "smooth");
  const lineWidth = line && lineWidthIn(properties) !== SERIES_LINE_WIDTH ? lineWidthIn(properties) : undefined;
  const marker =
    MARKERS.find((each) => each === word(node, "marker/symbol")) ?? (/3D/.test(group.name) ? "none" : "circle");
  const plain = {
    line: isJoined(type, { smooth, lineWidth }),
    smooth: false,
    marker: usualMarker(type, { line }, index, group.all("ser").length),
  };
  return compact({ ...series, marker, line, lineWidth, smooth }, { ...usual, ...plain });
}

/** Undefined for a type that has no description, or if no series refers to cells. */
export function chartIn(root: XmlNode, colorOf: ColorReader): Contents["chart"] | undefined {
  const plot = root.first("chart/plotArea");
  const groups = plot?.children.filter((each) => typeOf(each) && each.first("ser")) ?? [];
  const axes = grouped(plot?.children.filter(({ name }) => name.endsWith("Ax")) ?? [], (axis) => word(axis, "axId"));
  const axesOf = onceEach((group: XmlNode): Node[] =>
    group.all("axId").map((id) => axes.get(id.attribute("val"))?.[0]),
  );
  const isSecondary = (group: XmlNode): boolean => axesOf(group)[1] !== axesOf(groups[0])[1];
  const members = groups
    .flatMap((group) => group.all("ser").map((node) => ({ group, node, order: numberAt(node, "order") ?? 0 })))
    .filter(({ node }) => referenceIn(node.first("val") ?? node.first("yVal")))
    .sort((a, b) => a.order - b.order)
    .slice(0, MOST_SERIES);
  const primary = members.map(({ group }) => group).filter((group) => !isSecondary(group));
  const main = primary.find((group) => /stacked/i.test(word(group, "grouping") ?? "")) ?? primary[0];
  if (!main) return undefined;
  const type = typeOf(main) as ChartType;
  const series = members.map(({ group, node }, index) => ({
    ...seriesIn(node, group, index, colorOf),
    ...compact({ type: typeOf(group), secondary: isSecondary(group) }, { type, secondary: false }),
  }));
  const [title, legend, grouping] = [root.first("chart/title"), root.first("chart/legend"), word(main, "grouping")];
  const isTitledBySeries = series.length === 1 && (title || word(root, "chart/autoTitleDeleted") === "0");
  const chart = {
    type,
    title: labelIn(title?.first("tx")) ?? (isTitledBySeries ? series[0].name : undefined),
    series,
    stacked: grouping === "percentStacked" ? ("percent" as const) : grouping === "stacked",
    legend: legend ? (keyOf(LEGENDS, word(legend, "legendPos")) ?? "right") : ("none" as const),
    categoryAxis: axisIn(axesOf(main)[0], type === "scatter"),
    valueAxis: axisIn(axesOf(main)[1], true),
    secondaryAxis: axisIn(groups.filter(isSecondary).map(axesOf)[0]?.[1], false),
    gap: groups.filter((each) => each.first("barDir")).map((each) => wholeAt(each, "gapWidth", 0, 500) ?? 150)[0],
    hole: wholeAt(main, "holeSize", 10, 90),
  };
  return compact(chart, { stacked: false, legend: legendOf({ type, series }), gap: USUAL_GAP, hole: USUAL_HOLE });
}
