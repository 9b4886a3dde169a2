import { clamped } from "../../../attachments/plain.js";
import { chartData, labelText, type SeriesData } from "../../../report/drawings/chart-data.js";
import { isRound } from "../../../report/drawings/charts.js";
import { type Contents, LONGEST_SIDE } from "../../../report/drawings/drawings.js";
import { PointReader } from "../../../report/drawings/points.js";
import type { ChartAxis } from "../../../report/drawings/types.js";
import { cellText } from "../../../services/number-format.js";
import { accentColor } from "../../report/drawings/markup.js";
import { COSTS } from "../costs.js";
import type { Job } from "../job.js";
import { POINTS_PER_PIXEL } from "../layout/text.js";
import { svg, tag } from "../markup.js";
import { chartOption, forecastOf } from "./chart-option.js";
import { placeholder } from "./shape.js";

const MOST_POINTS = 100_000;

/** ECharts takes far longer over a slice, a spoke or a label than over any other point. */
const weightOf = ({ type, labels, series }: Contents["chart"]): number =>
  isRound(type) || type === "radar" || labels || series.some((each) => each.labels) ? 10 : 1;

/** Every series is drawn as long as the longest, with room for trend lines to reach into. */
function pointCount(chart: Contents["chart"], data: SeriesData[]): number {
  const room = chart.type === "scatter" ? 0 : forecastOf(chart, "backward") + forecastOf(chart, "forward");
  return data.length * (Math.max(...data.map(({ values }) => values.length)) + room);
}

/**
 * ECharts numbers its ids through the life of the process, and adds styles for hovering. It also outlines labels,
 * which in a PDF would be painted over their letters.
 */
const tidied = (markup: string, id: number): string =>
  markup
    .replace(/<style\b.*?<\/style>|<\/?svg\b[^>]*>/gs, "")
    .replace(/<text\b[^>]*>/g, (each) => each.replace(/ (stroke[\w-]*|paint-order)="[^"]*"/g, ""))
    .replace(/<[^>]*>/g, (each) =>
      each.replace(/ (class|ecmeta_\w+)="[^"]*"/g, "").replace(/\bzr\d+-/g, `chart${id}-`),
    );

/** No PDF can hold such a number. */
const hasVastCoordinate = (markup: string): boolean => /\de\+\d|(?<![.\d])\d{16}/.test(markup.replace(/>[^<]+/g, ""));

/** The size is in points. */
export function chartSvg(job: Job, given: Contents["chart"], label: string, size: number[]): string {
  const { book, echarts, spend } = job;
  const reader = new PointReader(book, spend);
  const titled = (axis?: ChartAxis): ChartAxis | undefined => axis && { ...axis, title: labelText(reader, axis.title) };
  const chart = {
    ...given,
    title: labelText(reader, given.title),
    categoryAxis: titled(given.categoryAxis),
    valueAxis: titled(given.valueAxis),
    secondaryAxis: titled(given.secondaryAxis),
  };
  const standIn = (code: string, message: string): string => {
    job.warn(code, message);
    return placeholder(job, chart.title ?? "Chart", size);
  };
  if (!echarts)
    return standIn(
      "MISSING_PACKAGE",
      "Charts are left empty, as drawing them needs a package. Run: npm install echarts",
    );
  const data = chartData(reader, chart);
  const weight = weightOf(chart);
  const [points, most] = [pointCount(chart, data), MOST_POINTS / weight];
  if (points > most)
    return standIn("NOT_DRAWN", `${label} is left empty: it has over ${most.toLocaleString("en")} points.`);
  const characters = data[0].categories.reduce((sum, { length }) => sum + length, 0);
  spend(COSTS.chart + COSTS.point * weight * points + COSTS.category * characters);
  const [width, height] = size.map((side) => clamped(Math.round(side / POINTS_PER_PIXEL), 40, LONGEST_SIDE));
  const show = (number: number, format: string): string => cellText(number, format, book);
  const accent = (index: number): string => accentColor(job.colorOf, index);
  const instance = echarts.init(null, null, { renderer: "svg", ssr: true, width, height });
  try {
    instance.setOption(chartOption({ chart, data, accent, show }, width, height));
    const frame = { x: 0.5, y: 0.5, width: width - 1, height: height - 1, fill: "#FFFFFF", stroke: "#D9D9D9" };
    const markup = tidied(instance.renderToSVGString(), job.chartCount++);
    if (hasVastCoordinate(markup))
      return standIn("NOT_DRAWN", `${label} is left empty: its values lie too far outside its axes.`);
    return svg(width, height, tag("rect", frame) + markup);
  } catch (error) {
    return standIn("NOT_DRAWN", `${label} is left empty: ${(error as Error).message}`);
  } finally {
    instance.dispose();
  }
}
