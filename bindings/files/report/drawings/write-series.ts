// A chart's series as XML. Each type's schema takes some of these elements, always in this order.

import { hasBars, hasPoints, isRound } from "../../../report/drawings/charts.js";
import type { Contents } from "../../../report/drawings/drawings.js";
import { PointReader } from "../../../report/drawings/points.js";
import type { ChartLabels, ChartSeries, ChartType, Trendline } from "../../../report/drawings/types.js";
import type { BookState } from "../../../state/book-state.js";
import type { XmlNode } from "../../editable/xml-node.js";
import type { Draft } from "../../xlsx/draft.js";
import { styleSheetOf } from "../style-sheet.js";
import {
  formula,
  LABEL_POSITIONS,
  numberFormat,
  painted,
  SERIES_LINE_WIDTH,
  stroked,
  TRENDLINES,
  tag,
  textReference,
  textStyle,
  values,
} from "./chart-markup.js";
import { accentColor, type Child, element, inkOn } from "./markup.js";

/** Slices beyond these are coloured by the program that shows them. */
export const MOST_SLICES = 256;

export const formatOf = (book: BookState, reference: string | undefined): string =>
  new PointReader(book).cells(reference).find((cell) => typeof cell?.value === "number")?.format ?? "General";

const numberReference = (book: BookState, reference: string): XmlNode =>
  tag("numRef", formula(reference), tag("numCache", tag("formatCode", formatOf(book, reference))));

function categoryReference(book: BookState, reference: string, depth: number): XmlNode {
  const levels = Array.from({ length: depth }, () => tag("lvl"));
  if (depth > 1) return tag("multiLvlStrRef", formula(reference), tag("multiLvlStrCache", levels));
  const isNumeric = new PointReader(book).cells(reference).every((cell) => !/string|boolean/.test(typeof cell?.value));
  return isNumeric ? numberReference(book, reference) : textReference(reference);
}

/** `ground` is the colour that they stand on, if they are within the series' shapes. */
function dataLabels(labels: ChartLabels, ground: string | undefined): Child {
  const { category = false, series = false, percent = false, value = !(category || series || percent) } = labels;
  return [
    labels.numberFormat !== undefined && numberFormat(labels.numberFormat),
    painted("none", "none"),
    textStyle({ size: 9, color: inkOn(ground) }),
    values({
      dLblPos: labels.position && LABEL_POSITIONS[labels.position],
      showLegendKey: false,
      showVal: value,
      showCatName: category,
      showSerName: series,
      showPercent: percent,
      showBubbleSize: false,
    }),
  ];
}

/** `colors` has those of the points that have their own. */
function labelsOf(
  given: true | ChartLabels,
  type: ChartType,
  stacked: boolean,
  color: string,
  colors: Points,
): XmlNode {
  const usual = /line|scatter|stock/.test(type)
    ? "above"
    : type === "pie" || (hasBars(type) && !stacked)
      ? "outsideEnd"
      : undefined;
  const labels: ChartLabels = { position: usual, ...(given === true ? {} : given) };
  const isWithin = !hasPoints(type) && labels.position !== "outsideEnd" && labels.position !== "bestFit";
  const odd = isWithin ? colors.filter(([, own]) => inkOn(own) !== inkOn(color)) : [];
  return tag(
    "dLbls",
    odd.map(([idx, own]) => tag("dLbl", values({ idx }), dataLabels(labels, own))),
    dataLabels(labels, isWithin ? color : undefined),
  );
}

type Points = [index: number, color: string][];

function trendline(line: Trendline, color: string): XmlNode {
  const { type, order = 2, period = 2, forward, backward, equation = false, rSquared = false } = line;
  const isFitted = type !== "movingAverage";
  return tag(
    "trendline",
    stroked(line.color ?? color, 1.5, element("a:prstDash", { val: "sysDot" })),
    values({ trendlineType: TRENDLINES[type], order: type === "polynomial" ? order : undefined }),
    values(isFitted ? { forward, backward } : { period }),
    values({ dispRSqr: rSquared, dispEq: equation }),
    (equation || rSquared) && tag("trendlineLbl", numberFormat("General"), textStyle()),
  );
}

export const isJoined = (type: ChartType, { line, smooth, lineWidth }: Partial<ChartSeries>): boolean =>
  line ?? (type === "line" || type === "radar" || Boolean(smooth || lineWidth));

/** Without a mark, the close of a stock that has no open would not show, and nor would points that are not joined. */
export function usualMarker(type: ChartType, series: Partial<ChartSeries>, index: number, count: number): string {
  if (type === "stock") return count === 3 && index === 2 ? "dash" : "none";
  return type === "scatter" || !isJoined(type, series) ? "circle" : "none";
}

export function seriesXml(draft: Draft, chart: Contents["chart"], index: number, stacked: boolean): XmlNode {
  const { state: book } = draft;
  const reader = new PointReader(book);
  const { colorOf } = styleSheetOf(draft);
  const series = chart.series[index];
  const { type = chart.type, name, categories = chart.series[0].categories, labels = chart.labels } = series;
  const { color = accentColor(colorOf, index), marker = usualMarker(type, series, index, chart.series.length) } =
    series;
  const count = isRound(type) ? Math.min(reader.cells(series.values).length, MOST_SLICES) : 0;
  const points = Array.from({ length: Math.max(count, series.colors?.length ?? 0) }, (_, i): Points => {
    const own = series.colors?.[i] ?? (isRound(type) && accentColor(colorOf, i));
    return own ? [[i, own]] : [];
  }).flat();
  const [x, y] = type === "scatter" ? ["xVal", "yVal"] : ["cat", "val"];
  const inverts = hasBars(type) && values({ invertIfNegative: false });
  const surface = (own: string): XmlNode => painted(own, isRound(type) ? "#FFFFFF" : "none", 1.5);
  const lineColor = isJoined(type, series) ? color : "none";
  return tag(
    "ser",
    values({ idx: index, order: index }),
    name !== undefined && tag("tx", name[0] === "=" ? textReference(name.slice(1)) : tag("v", name)),
    hasPoints(type)
      ? [
          stroked(lineColor, series.lineWidth ?? SERIES_LINE_WIDTH, element("a:round")),
          tag("marker", values({ symbol: marker }), marker !== "none" && [values({ size: 6 }), painted(color, color)]),
        ]
      : !isRound(type) && surface(color),
    inverts,
    points.map(([idx, own]) => tag("dPt", values({ idx }), inverts, values({ bubble3D: false }), surface(own))),
    labels && labelsOf(labels, type, stacked, color, points),
    series.trendline && trendline(series.trendline, color),
    categories !== undefined && tag(x, categoryReference(book, categories, reader.depth(categories, series.values))),
    tag(y, numberReference(book, series.values)),
    /line|scatter|stock/.test(type) && values({ smooth: series.smooth ?? false }),
  );
}
