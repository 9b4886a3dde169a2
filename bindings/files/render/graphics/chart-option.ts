// A chart's title, legend and axes, as options of ECharts. Sizes are in pixels.
import { legendOf } from "../../../report/drawings/chart-data.js";
import { hasBars, isRound, isStacked } from "../../../report/drawings/charts.js";
import type { ChartAxis } from "../../../report/drawings/types.js";
import { estimate } from "../layout/text.js";
import {
  cartesianSeries,
  drawnValues,
  type Option,
  type Plot,
  radarSeries,
  roundSeries,
  seriesKey,
  stockSeries,
  TEXT,
} from "./chart-series.js";
import { extremes } from "./sparkline.js";

type Margins = Record<"top" | "right" | "bottom" | "left", number>;

const MARGIN = 12;
const LINE = { lineStyle: { color: "#D9D9D9" } };
const TITLE_SIZE = 16;
const LEGEND_ROW = 20;
const MOST_TICKS = 200;
const MOST_IN_LEGEND = 60;
const MOST_FORECAST = 1000;

const widthOf = (text: string, size: number): number => estimate(text, { font: "Arial", size }) * 1.08;

/** How many categories its trend lines reach beyond the data. */
export const forecastOf = ({ series }: Plot["chart"], side: "forward" | "backward"): number =>
  Math.min(Math.floor(Math.max(...series.map((each) => each.trendline?.[side] ?? 0))), MOST_FORECAST);

/** Gives categories the x values 1, 2, 3…, and adds empty ones for trend lines to reach into. */
function withForecast(plot: Plot): Plot {
  const before = forecastOf(plot.chart, "backward");
  const length = before + Math.max(...plot.data.map(({ values }) => values.length)) + forecastOf(plot.chart, "forward");
  const padded = <T>(list: T[], empty: T): T[] => Array.from({ length }, (_, at) => list[at - before] ?? empty);
  const x = Array.from({ length }, (_, at) => at - before + 1);
  const data = plot.data.map((each) => ({
    ...each,
    x,
    values: padded(each.values, null),
    categories: padded(each.categories, ""),
  }));
  return { ...plot, data };
}

const axisBasics = (axis: ChartAxis, hasGridlines: boolean): Option => ({
  name: axis.hidden ? undefined : axis.title,
  nameLocation: "middle",
  nameGap: 26,
  nameTextStyle: TEXT,
  inverse: axis.reversed,
  axisTick: { show: false },
  splitLine: { ...LINE, show: axis.gridlines ?? hasGridlines },
});

function numberAxis(plot: Plot, axis: ChartAxis, numbers: (number | null)[], format: string, isFromZero = false) {
  const [least, most] = extremes(numbers);
  const span = (axis.max ?? Math.max(most, 0)) - (axis.min ?? Math.min(least, 0));
  const formatter = (value: number): string => plot.show(value, axis.numberFormat ?? format).trim();
  return {
    ...axisBasics(axis, true),
    type: axis.logBase ? "log" : "value",
    logBase: axis.logBase,
    min: axis.min,
    max: axis.max,
    interval: axis.step && !axis.logBase && span / axis.step <= MOST_TICKS ? axis.step : undefined,
    // Excel leaves zero out where the values lie within a sixth of each other.
    scale: !isFromZero && (least > (most * 5) / 6 || most < (least * 5) / 6),
    axisLine: { show: false },
    axisLabel: { ...TEXT, show: !axis.hidden, formatter, hideOverlap: true },
  };
}

function valueAxes(plot: Plot): Option[] {
  const { chart, data } = plot;
  return [false, true].flatMap((secondary) => {
    const indexes = chart.series.flatMap((series, index) => (Boolean(series.secondary) === secondary ? index : []));
    if (secondary && indexes.length === 0) return [];
    const numbers = indexes.flatMap((index) => drawnValues(plot, index));
    const stacked = indexes.some((index) => isStacked(chart, chart.series[index]));
    const isShare = stacked && chart.stacked === "percent";
    const given = secondary ? { gridlines: false, ...chart.secondaryAxis } : chart.valueAxis;
    const format = isShare ? "0%" : (data[indexes[0]]?.numberFormat ?? "General");
    const axis = numberAxis(plot, { ...(isShare && { max: 1 }), ...given }, numbers, format, stacked);
    return { ...axis, alignTicks: secondary && (given?.min ?? given?.max ?? given?.step) === undefined };
  });
}

function categoryAxis(plot: Plot, room: number): Option {
  const { chart, data } = plot;
  const axis = chart.categoryAxis ?? {};
  const [{ categories, categoryFormat }] = data;
  if (chart.type === "scatter") {
    const xs = data.flatMap(({ x }) => x);
    return numberAxis(plot, axis, xs, categoryFormat);
  }
  const each = room / categories.length;
  const widest = (texts: string[]): number => extremes(texts.map((text) => widthOf(text, TEXT.fontSize)))[1];
  // Labels that don't fit are wrapped, or else turned, or else thinned out.
  const isAcross = chart.type === "bar";
  const wraps = !isAcross && widest(categories.flatMap((text) => text.split(" "))) < each - 2;
  const turns = !isAcross && !wraps && each > 16;
  const fitting = wraps ? { width: each, overflow: "break", interval: 0 } : { width: 140, overflow: "truncate" };
  const formatter = (key: string): string => categories[Number(key)];
  return {
    ...axisBasics(axis, false),
    type: "category",
    data: categories.map((_, at) => String(at)),
    boundaryGap: chart.series.some(({ type = chart.type }) => type !== "area"),
    axisLine: { lineStyle: { color: "#BFBFBF" }, show: !axis.hidden },
    axisLabel: { ...TEXT, ...fitting, ...(turns && { rotate: 45, interval: 0 }), show: !axis.hidden, formatter },
  };
}

/** Takes its room out of the margins. */
function legendOption({ chart, data }: Plot, margins: Margins, width: number, height: number): Option {
  const side = legendOf(chart);
  if (side === "none" || chart.type === "stock") return { show: false };
  const names = (isRound(chart.type) ? data[0].categories : data.map(({ name }) => name)).slice(0, MOST_IN_LEGEND);
  const isUpright = side === "left" || side === "right";
  const longest = width / (isUpright ? 3 : 1.3);
  const widths = names.map((name) => Math.min(widthOf(name, TEXT.fontSize), longest) + 29);
  const rows = Math.ceil(widths.reduce((sum, each) => sum + each, 0) / (width - 3 * MARGIN));
  const at = { [side]: margins[side] - 4, ...(isUpright ? { top: "middle" } : { left: "center" }) };
  const room = isUpright ? Math.max(...widths, 0) * Math.ceil((names.length * LEGEND_ROW) / height) : rows * LEGEND_ROW;
  margins[side] += Math.min(room + 4, (isUpright ? width : height) / 2);
  const iconOf = (index: number): string | undefined => {
    const { type = chart.type } = chart.series[index] ?? {};
    return isRound(type) || hasBars(type) || type === "area" ? "rect" : undefined;
  };
  return {
    bottom: null,
    ...at,
    orient: isUpright ? "vertical" : "horizontal",
    data: names.map((_, index) => ({ name: seriesKey(index), icon: iconOf(index) })),
    formatter: (key: string): string => {
      const name = names[Number(key.slice(1))];
      const share = longest / widthOf(name, TEXT.fontSize);
      return share < 1 ? `${name.slice(0, name.length * share - 1)}…` : name;
    },
    textStyle: TEXT,
    itemWidth: 14,
    itemHeight: 8,
    itemGap: 9,
    itemStyle: { borderWidth: 0 },
  };
}

function radarOption(plot: Plot, center: number[], room: number): Option {
  const axis = plot.chart.valueAxis ?? {};
  const [least, most] = extremes([0, ...plot.data.flatMap(({ values }) => values)]);
  const rough = (most - least || 1) / 5;
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = axis.step ?? unit * ([1, 2, 5].find((each) => each * unit >= rough) ?? 10);
  const { min = Math.floor(least / step) * step, max = Math.max(Math.ceil(most / step) * step, min + step) } = axis;
  const [{ categories, numberFormat }] = plot.data;
  const formatter = (value: number): string => plot.show(value, axis.numberFormat ?? numberFormat);
  const indicator = categories.map((_, at) => ({
    name: String(at),
    min,
    max,
    axisLabel: { ...TEXT, fontSize: 9, show: at === 0 && !axis.hidden, formatter },
  }));
  const radar = {
    center,
    radius: Math.max(room - 20, 4),
    clockwise: true,
    indicator,
    splitNumber: Math.min(Math.max(Math.round((max - min) / step), 1), 20),
    axisName: { ...TEXT, formatter: (key: string): string => categories[Number(key)] },
    axisNameGap: 8,
    axisLine: LINE,
    splitLine: LINE,
    splitArea: { show: false },
  };
  return { radar, series: radarSeries(plot) };
}

function plotOption(given: Plot, margins: Margins, width: number, height: number): Option {
  const { type } = given.chart;
  const [across, down] = [width - margins.left - margins.right, height - margins.top - margins.bottom];
  const [center, room] = [[margins.left + across / 2, margins.top + down / 2], Math.min(across, down) / 2];
  if (isRound(type)) return { series: roundSeries(given, center, room) };
  if (type === "radar") return radarOption(given, center, room);
  const plot = type === "scatter" ? given : withForecast(given);
  const values = valueAxes(plot);
  const categories = categoryAxis(plot, across - 50 * values.length);
  const series = type === "stock" ? stockSeries(plot) : plot.data.flatMap((_, index) => cartesianSeries(plot, index));
  // Excel's first bar is the one nearest to the origin.
  if (type === "bar" && !plot.chart.stacked && !plot.chart.categoryAxis?.reversed) series.reverse();
  const hasLabels = plot.chart.series.some(({ labels = plot.chart.labels }) => labels);
  const right = margins.right + (hasLabels && type === "bar" ? 30 : 4);
  return {
    grid: { ...margins, right, top: margins.top + 4, outerBoundsMode: "same", outerBoundsContain: "all" },
    xAxis: type === "bar" ? values : categories,
    yAxis: type === "bar" ? categories : values,
    series,
  };
}

/** The chart's titles are text by now, and no longer references. */
export function chartOption(plot: Plot, width: number, height: number): Option {
  const { title } = plot.chart;
  const margins = { top: MARGIN, right: MARGIN, bottom: MARGIN, left: MARGIN };
  const room = width - 2 * MARGIN;
  const lines = title?.split("\n").reduce((sum, line) => sum + Math.ceil(widthOf(line, TITLE_SIZE) / room), 0);
  if (lines) margins.top += Math.min(lines * TITLE_SIZE * 1.2 + 10, height / 2);
  const textStyle = { color: "#404040", fontSize: TITLE_SIZE, fontWeight: "normal", width: room, overflow: "break" };
  const legend = legendOption(plot, margins, width, height);
  return {
    animation: false,
    textStyle: { fontFamily: "Helvetica, Arial, sans-serif" },
    title: { text: title, left: width / 2, top: MARGIN, padding: 0, textAlign: "center", textStyle },
    legend,
    ...(plot.data.some(({ values }) => values.length) && plotOption(plot, margins, width, height)),
  };
}
