// Checks the description of a chart.

import {
  between,
  type Check,
  flag,
  listOf,
  oneOf,
  orNull,
  orWord,
  refuse,
  shape,
  text,
  whole,
} from "../../attachments/checks.js";
import { color } from "../../attachments/color.js";
import { AbacistError } from "../../errors.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { addDrawing, lineWidth, PLACE_CHECKS } from "./drawings.js";
import { checkedReference } from "./references.js";
import type { Chart, ChartSeries, ChartType } from "./types.js";

export const MARKERS = ["none", "circle", "square", "diamond", "triangle", "x", "star", "plus", "dash", "dot"] as const;
export const MOST_SERIES = 255;
export const anyNumber = between(-1e307, 1e307);

const chartType = oneOf(["column", "bar", "line", "area", "pie", "doughnut", "scatter", "radar", "stock"]);
const numberFormat = text(255, 1);
const labelOptions = shape({
  value: flag,
  category: flag,
  series: flag,
  percent: flag,
  position: text(20),
  numberFormat,
});
const labels: Check<unknown> = (value, path) => (typeof value === "boolean" ? value : labelOptions(value, path));
const trendline = shape(
  {
    type: oneOf(["linear", "exponential", "logarithmic", "polynomial", "power", "movingAverage"]),
    order: whole(2, 6),
    period: whole(2, 255),
    forward: between(0, 1e9),
    backward: between(0, 1e9),
    equation: flag,
    rSquared: flag,
    color,
  },
  ["type"],
);

export const isRound = (type: ChartType): boolean => type === "pie" || type === "doughnut";
export const hasBars = (type: ChartType): boolean => type === "column" || type === "bar";
export const hasPoints = (type: ChartType): boolean => /line|scatter|radar|stock/.test(type);

export const isStacked = (chart: Pick<Chart, "type" | "stacked">, series: ChartSeries): boolean =>
  Boolean(chart.stacked) && (series.type ?? chart.type) === chart.type && !series.secondary;

/** Excel refuses a file with any other. */
function labelPositions(type: ChartType, stacked: boolean): string[] {
  if (hasBars(type)) return ["center", "insideEnd", "insideBase", ...(stacked ? [] : ["outsideEnd"])];
  if (type === "pie") return ["center", "insideEnd", "outsideEnd", "bestFit"];
  return hasPoints(type) && type !== "radar" ? ["center", "left", "right", "above", "below"] : [];
}

function forbid(isWrong: unknown, reason: string): void {
  if (isWrong) throw new AbacistError("BAD_VALUE", `This chart cannot be drawn: ${reason}.`);
}

function checkSeries(chart: Chart, series: ChartSeries): void {
  const { type = chart.type, secondary, marker, line, lineWidth, smooth, trendline, colors } = series;
  const stacked = isStacked(chart, series);
  const combines = (each: string): boolean => /column|line|area/.test(each);
  const has = (isWrong: unknown, what: string): void =>
    forbid(isWrong, `a ${stacked ? "stacked " : ""}${type} series has no ${what}`);
  forbid(type !== chart.type && !(combines(type) && combines(chart.type)), "only column, line and area series combine");
  has(secondary && /pie|doughnut|radar|stock/.test(type), "secondary axis");
  has(!hasPoints(type) && (marker ?? line ?? lineWidth) !== undefined, "marker, line or lineWidth");
  has(smooth && !/line|scatter/.test(type), "smoothing");
  has(trendline && (stacked || /pie|doughnut|radar/.test(type)), "trendline");
  has(colors && !isRound(type) && !hasBars(type), "colors, but only a color");
  has(series.color && isRound(type), "color, but colors for its slices");
  const shown = series.labels ?? chart.labels;
  if (typeof shown !== "object") return;
  has(shown.percent && !isRound(type), "labels in percent");
  const positions = labelPositions(type, stacked);
  has(shown.position !== undefined && !positions.includes(shown.position), `label position "${shown.position}"`);
}

function checkCombination(chart: Chart): void {
  const { type, series, categoryAxis, valueAxis, secondaryAxis } = chart;
  forbid(series.length < 1 || series.length > MOST_SERIES, `it takes 1 to ${MOST_SERIES} series`);
  forbid(type === "pie" && series.length > 1, "a pie has one series, though a doughnut may have more");
  forbid(type === "stock" && ![3, 4].includes(series.length), "a stock has high, low and close, perhaps after open");
  forbid(chart.stacked && !/column|bar|line|area/.test(type), `a ${type} chart is not stacked`);
  forbid(isRound(type) && (categoryAxis ?? valueAxis), `a ${type} has no axes`);
  forbid(chart.hole && type !== "doughnut", "only a doughnut has a hole");
  forbid(!series.some((each) => !each.secondary), "no series is on the primary axis");
  forbid(secondaryAxis && !series.some((each) => each.secondary), "no series is on the secondary axis");
  for (const each of series) checkSeries(chart, each);
  for (const axis of [categoryAxis, valueAxis, secondaryAxis]) {
    const { min, max, step, logBase } = axis ?? {};
    const isScaled = (min ?? max ?? step ?? logBase) !== undefined;
    forbid(isScaled && axis === categoryAxis && type !== "scatter", "categories have no min, max, step or logBase");
    forbid((min ?? -Infinity) >= (max ?? Infinity), "an axis's min must be below its max");
    forbid(logBase && (min ?? max ?? 1) <= 0, "a logarithmic axis lies above 0");
  }
}

export function addChart(book: BookState, sheet: SheetState, given: Chart): string {
  const reference: Check<string> = (value, path) => checkedReference(book, sheet, value, path)[0];
  const label: Check<string> = (value, path) =>
    typeof value === "string" && value[0] === "=" ? `=${reference(value, path)}` : text(255)(value, path);
  const values: Check<string> = (value, path) => {
    const [spelled, { area }] = checkedReference(book, sheet, value, path);
    return area[0] === area[2] || area[1] === area[3] ? spelled : refuse(path, "one row or one column", value);
  };
  const axis = shape({
    title: label,
    min: anyNumber,
    max: anyNumber,
    step: between(1e-307, 1e307),
    numberFormat,
    logBase: between(2, 1000),
    gridlines: flag,
    reversed: flag,
    hidden: flag,
  });
  const series = shape(
    {
      name: label,
      categories: reference,
      values,
      type: chartType,
      secondary: flag,
      color,
      colors: listOf(orNull(color)),
      labels,
      marker: oneOf(MARKERS),
      line: flag,
      lineWidth,
      smooth: flag,
      trendline,
    },
    ["values"],
  );
  const chart = shape(
    {
      type: chartType,
      title: label,
      series: listOf(series),
      stacked: orWord("percent", flag),
      legend: oneOf(["top", "bottom", "left", "right", "none"]),
      labels,
      categoryAxis: axis,
      valueAxis: axis,
      secondaryAxis: axis,
      gap: whole(0, 500),
      hole: whole(10, 90),
      ...PLACE_CHECKS,
    },
    ["type", "series", "at"],
  )(given, "chart") as Chart;
  checkCombination(chart);
  return addDrawing(book, sheet, "chart", chart, [480, 288]);
}
