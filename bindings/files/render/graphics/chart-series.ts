// A chart's series, as options of ECharts. A workbook's text only ever comes from functions, since ECharts takes
// strings for templates and names for keys.

import type { SeriesData } from "../../../report/drawings/chart-data.js";
import { hasBars, isStacked } from "../../../report/drawings/charts.js";
import type { Contents } from "../../../report/drawings/drawings.js";
import type { ChartLabels, ChartSeries } from "../../../report/drawings/types.js";
import { SERIES_LINE_WIDTH, TEXT_COLOR } from "../../report/drawings/chart-markup.js";
import { USUAL_GAP, USUAL_HOLE } from "../../report/drawings/write-chart.js";
import { isJoined, usualMarker } from "../../report/drawings/write-series.js";
import { POINTS_PER_PIXEL } from "../layout/text.js";
import { hexColor } from "../markup.js";
import { fitTrend, movingAverage, type Point } from "./trend.js";

export type Option = Record<string, unknown>;

export interface Plot {
  chart: Contents["chart"];
  data: SeriesData[];
  accent(index: number): string;
  show(number: number, format: string): string;
}

export const TEXT = { color: TEXT_COLOR, fontSize: 11 };
const CURVE_STEPS = 48;

const SYMBOLS = new Map([
  ["square", "rect"],
  ["diamond", "diamond"],
  ["triangle", "triangle"],
  ["x", "path://M1 0L5 4L9 0L10 1L6 5L10 9L9 10L5 6L1 10L0 9L4 5L0 1Z"],
  ["plus", "path://M4 0H6V4H10V6H6V10H4V6H0V4H4Z"],
  ["star", "path://M5 0L6.2 3.6H10L7 6L8 10L5 7.5L2 10L3 6L0 3.6H3.8Z"],
  ["dash", "path://M0 0H10V3H0Z"],
]);

const colorOf = (plot: Plot, index: number): string => hexColor(plot.chart.series[index].color, plot.accent(index));

export const seriesKey = (index: number): string => `n${index}`;

function labelOption(plot: Plot, index: number, place: (position: ChartLabels["position"]) => string): Option {
  const given = plot.chart.series[index].labels ?? plot.chart.labels;
  if (!given) return { show: false };
  const labels: ChartLabels = given === true ? {} : given;
  const { series, category, percent, value = !(series || category || percent), numberFormat } = labels;
  const data = plot.data[index];
  const total = data.values.reduce<number>((sum, each) => sum + Math.abs(each ?? 0), 0);
  const formatter = ({ dataIndex }: { dataIndex: number }): string => {
    const number = data.values[dataIndex];
    if (number == null) return "";
    const parts = [
      series && data.name,
      category && data.categories[dataIndex],
      value && plot.show(number, (!percent && numberFormat) || data.numberFormat).trim(),
      percent && plot.show(Math.abs(number) / (total || 1), numberFormat ?? "0%"),
    ];
    return parts.filter(Boolean).join(percent ? "\n" : ", ");
  };
  const position = place(labels.position);
  // Without a colour, ECharts picks one that stands out against the bar or slice.
  return {
    show: true,
    formatter,
    position,
    ...(position.startsWith("inside") ? { fontSize: TEXT.fontSize } : TEXT),
  };
}

const pointPlace = (position: ChartLabels["position"]): string =>
  position === "below" ? "bottom" : position === "left" || position === "right" ? position : "top";

function barPlace(position: ChartLabels["position"], isAcross: boolean, stacked: boolean): string {
  if (position === "insideEnd") return isAcross ? "insideRight" : "insideTop";
  if (position === "insideBase") return isAcross ? "insideLeft" : "insideBottom";
  return position === "center" || stacked ? "inside" : isAcross ? "right" : "top";
}

function markers({ marker }: ChartSeries, usual: string): Option {
  const name = marker ?? usual;
  const symbol = SYMBOLS.get(name) ?? "circle";
  // Labels belong to markers, so there is always one, if of no size.
  return { symbol, symbolSize: name === "none" ? 0 : name === "dot" ? 4 : 7, symbolKeepAspect: true };
}

const lineStyle = ({ lineWidth = SERIES_LINE_WIDTH }: ChartSeries, isJoined: boolean): Option => ({
  width: isJoined ? lineWidth / POINTS_PER_PIXEL : 0,
  cap: "round",
  join: "round",
});

/** The values as they are drawn: shares of their stack in a chart in percent. */
export function drawnValues({ chart, data }: Plot, index: number): (number | null)[] {
  if (chart.stacked !== "percent" || !isStacked(chart, chart.series[index])) return data[index].values;
  const stack = data.filter((_, i) => isStacked(chart, chart.series[i]));
  const totalAt = (at: number): number => stack.reduce((sum, { values }) => sum + Math.abs(values[at] ?? 0), 0);
  return data[index].values.map((value, at) => value && value / totalAt(at));
}

function trendSeries(plot: Plot, index: number, common: Option): Option[] {
  const { trendline } = plot.chart.series[index];
  if (!trendline) return [];
  const { x, values } = plot.data[index];
  const isScatter = plot.chart.type === "scatter";
  const points = values.flatMap((y, at): Point[] => (y === null || x[at] === null ? [] : [[x[at], y]]));
  const trend = trendline.type === "movingAverage" ? undefined : fitTrend(trendline, points);
  let curve = trendline.type === "movingAverage" ? movingAverage(points, trendline.period ?? 2) : [];
  if (trend) {
    const first = points.reduce((least, [each]) => Math.min(least, each), Infinity) - (trendline.backward ?? 0);
    const last = points.reduce((most, [each]) => Math.max(most, each), -Infinity) + (trendline.forward ?? 0);
    const steps = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => first + ((last - first) * step) / CURVE_STEPS);
    const xs = isScatter ? steps : (x as number[]).filter((each) => each >= first && each <= last);
    curve = xs.map((each): Point => [each, trend.at(each)]).filter(([, y]) => Number.isFinite(y));
  }
  const notes = [
    trendline.equation && trend?.equation,
    trendline.rSquared && trend && `R² = ${trend.rSquared.toFixed(4)}`,
  ];
  const note = notes.filter(Boolean).join("\n");
  const placed = curve.map(([at, y]) => [isScatter ? at : at - (x[0] ?? 0), y]);
  const color = hexColor(trendline.color, colorOf(plot, index));
  const endLabel = { ...TEXT, show: note !== "", formatter: () => note, align: "right", verticalAlign: "bottom" };
  return [
    {
      ...common,
      type: "line",
      data: plot.chart.type === "bar" ? placed.map((point) => point.reverse()) : placed,
      showSymbol: false,
      lineStyle: { color, width: 2, type: [2, 3] },
      endLabel: { ...endLabel, offset: [-10, -6] },
      z: 5,
    },
  ];
}

export function cartesianSeries(plot: Plot, index: number): Option[] {
  const { chart } = plot;
  const series = chart.series[index];
  const { type = chart.type, smooth = false, colors = [] } = series;
  const [stacked, isAcross, values] = [isStacked(chart, series), chart.type === "bar", drawnValues(plot, index)];
  const axis = { [isAcross ? "xAxisIndex" : "yAxisIndex"]: series.secondary ? 1 : 0 };
  const common = {
    ...axis,
    name: seriesKey(index),
    itemStyle: { color: colorOf(plot, index) },
    stack: stacked ? "stack" : undefined,
    progressive: 0,
  };
  const trends = trendSeries(plot, index, axis);
  if (hasBars(type)) {
    const label = labelOption(plot, index, (position) => barPlace(position, isAcross, stacked));
    const beside = chart.series.filter((each) => hasBars(each.type ?? chart.type) && !isStacked(chart, each)).length;
    const gap = (chart.gap ?? USUAL_GAP) / 100;
    const barCategoryGap = `${(100 * gap) / (gap + beside + Number(stacked))}%`;
    const data = values.map((value, at) => ({
      value,
      itemStyle: { color: hexColor(colors[at], colorOf(plot, index)) },
      ...((value ?? 0) < 0 && !stacked && { label: { position: flipped(label.position) } }),
    }));
    return [{ ...common, type: "bar", data, label, barGap: 0, barCategoryGap }, ...trends];
  }
  const label = labelOption(plot, index, pointPlace);
  const isScatter = type === "scatter";
  const usual = type === "area" ? "none" : usualMarker(type, series, index, chart.series.length);
  const line = {
    ...common,
    ...markers(series, usual),
    type: "line",
    data: isScatter ? values.map((y, at) => [plot.data[index].x[at], y]) : values,
    label,
    smooth,
    showSymbol: label.show || (series.marker ?? usual) !== "none",
    showAllSymbol: true,
    stackStrategy: "all",
    lineStyle: lineStyle(series, type !== "area" && isJoined(type, series)),
    ...(type === "area" ? { areaStyle: { opacity: 1 }, z: 1 } : { z: 4 }),
  };
  return [line, ...trends];
}

const OPPOSITES = new Map<unknown, string>(Object.entries({ top: "bottom", right: "left" }));
const flipped = (position: unknown): unknown => OPPOSITES.get(position) ?? position;

/** Without an opening price, the close is a tick on the line from low to high. */
export function stockSeries({ data }: Plot): Option[] {
  const [close, low, high, open = close] = data.map(({ values }) => values).reverse();
  const itemStyle = { color: "#FFFFFF", color0: "#404040", borderColor: "#404040", borderColor0: "#404040" };
  const prices = close.map((_, at) => [open[at], close[at], low?.[at], high?.[at]].map((price) => price ?? "-"));
  return [{ type: "candlestick", data: prices, itemStyle, barMaxWidth: data.length > 3 ? 24 : 8, progressive: 0 }];
}

/** A doughnut has a ring for each series. */
export function roundSeries(plot: Plot, center: number[], room: number): Option[] {
  const { chart } = plot;
  const data = chart.type === "pie" ? plot.data.slice(0, 1) : plot.data;
  const place = (position: ChartLabels["position"]): string =>
    chart.type === "pie" && /outsideEnd|bestFit/.test(position ?? "outsideEnd") ? "outside" : "inside";
  const labels = data.map((_, index) => labelOption(plot, index, place));
  const radius = Math.max(room - (labels[0].position === "outside" ? 26 : 0), 4);
  const hole = chart.type === "pie" ? 0 : (radius * (chart.hole ?? USUAL_HOLE)) / 100;
  const ring = (radius - hole) / data.length;
  return data.map(({ values }, index) => ({
    type: "pie",
    center,
    radius: [hole + ring * index, hole + ring * (index + 1)],
    label: labels[index],
    labelLine: { length: 6, length2: 6 },
    stillShowZeroSum: false,
    data: values.map((value, at) => {
      const color = hexColor(chart.series[index].colors?.[at], plot.accent(at));
      const itemStyle = { color, borderColor: "#FFFFFF", borderWidth: 1.5 };
      return { name: seriesKey(at), value: Math.abs(value ?? 0), itemStyle };
    }),
  }));
}

export const radarSeries = (plot: Plot): Option[] =>
  plot.chart.series.map((series, index) => ({
    ...markers(series, "none"),
    type: "radar",
    name: seriesKey(index),
    data: [{ value: plot.data[index].values }],
    itemStyle: { color: colorOf(plot, index) },
    lineStyle: lineStyle(series, series.line ?? true),
    label: { ...labelOption(plot, index, pointPlace), formatter: radarLabel(plot, index) },
  }));

const radarLabel =
  ({ show, data }: Plot, index: number) =>
  ({ value }: { value: unknown }): string =>
    typeof value === "number" ? show(value, data[index].numberFormat) : "";
