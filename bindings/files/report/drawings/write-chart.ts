// A chart's part. Its elements are in the order of the schema, as Excel insists.

import { legendOf } from "../../../report/drawings/chart-data.js";
import { hasBars, isRound, isStacked } from "../../../report/drawings/charts.js";
import type { Contents } from "../../../report/drawings/drawings.js";
import { PointReader } from "../../../report/drawings/points.js";
import type { ChartAxis, ChartType } from "../../../report/drawings/types.js";
import type { XmlNode } from "../../editable/xml-node.js";
import { refreshChart } from "../../following/chart-caches.js";
import type { Draft } from "../../xlsx/draft.js";
import { STRICT } from "../../xlsx/schema.js";
import {
  LEGENDS,
  numberFormat,
  painted,
  RULE_COLOR,
  stroked,
  TEXT_COLOR,
  tag,
  textStyle,
  title,
  values,
} from "./chart-markup.js";
import { type Child, namespaceOf } from "./markup.js";
import { formatOf, seriesXml } from "./write-series.js";

type Chart = Contents["chart"];

export const USUAL_GAP = 80;
export const USUAL_HOLE = 60;

/** From the back to the front. */
const LAYERS: ChartType[] = ["area", "column", "bar", "line", "scatter", "radar", "stock", "pie", "doughnut"];

/** Of the category axis and the value axis. */
const axisIds = (isSecondary: boolean): number[] => (isSecondary ? [500_003, 500_004] : [500_001, 500_002]);

/** The series of one type on one pair of axes. */
function group(draft: Draft, chart: Chart, type: ChartType, isSecondary: boolean): Child {
  const indexes = chart.series.flatMap((each, index) =>
    (each.type ?? chart.type) === type && Boolean(each.secondary) === isSecondary ? index : [],
  );
  if (indexes.length === 0) return undefined;
  const stacked = isStacked(chart, chart.series[indexes[0]]);
  const series = indexes.map((index) => seriesXml(draft, chart, index, stacked));
  const grouping = stacked ? (chart.stacked === "percent" ? "percentStacked" : "stacked") : undefined;
  const axes = isRound(type) ? [] : axisIds(isSecondary).map((axId) => values({ axId }));
  const made = (name: string, before: Child, ...after: Child[]): XmlNode =>
    tag(`${name}Chart`, before, type !== "stock" && values({ varyColors: isRound(type) }), series, after, axes);
  const gapWidth = chart.gap ?? USUAL_GAP;
  if (hasBars(type)) {
    const before = values({ barDir: type === "bar" ? "bar" : "col", grouping: grouping ?? "clustered" });
    return made("bar", before, values({ gapWidth, overlap: stacked ? 100 : -10 }));
  }
  if (type === "line" || type === "area")
    return made(type, values({ grouping: grouping ?? "standard" }), type === "line" && values({ marker: true }));
  if (type === "scatter") return made(type, values({ scatterStyle: "lineMarker" }));
  if (type === "radar") return made(type, values({ radarStyle: "marker" }));
  if (type !== "stock")
    return made(
      type,
      [],
      values({ firstSliceAng: 0, holeSize: type === "pie" ? undefined : (chart.hole ?? USUAL_HOLE) }),
    );
  const bars = [tag("upBars", painted("#FFFFFF", TEXT_COLOR)), tag("downBars", painted(TEXT_COLOR, TEXT_COLOR))];
  const candles = series.length === 4 && tag("upDownBars", values({ gapWidth }), bars);
  return made(type, [], tag("hiLowLines", stroked(TEXT_COLOR)), candles);
}

function axisPair(draft: Draft, chart: Chart, isSecondary: boolean): Child {
  const members = chart.series.filter((each) => Boolean(each.secondary) === isSecondary);
  if (isRound(chart.type) || members.length === 0) return undefined;
  const [ids, isScatter] = [axisIds(isSecondary), chart.type === "scatter"];
  const { reversed } = chart.categoryAxis ?? {};
  const isEdgeToEdge = isScatter || chart.series.every(({ type = chart.type }) => type === "area");
  const axis = (isOfValues: boolean, given: ChartAxis, linkedFormat: string): XmlNode => {
    const { logBase, max, min, hidden = false, gridlines = !isSecondary && (isOfValues || isScatter) } = given;
    const isUpright = isOfValues !== (chart.type === "bar");
    // Reversed categories would take the value axis along to their other end.
    const isAtEnd = isOfValues && isSecondary !== Boolean(reversed);
    return tag(
      isOfValues || isScatter ? "valAx" : "catAx",
      values({ axId: ids[Number(isOfValues)] }),
      tag("scaling", values({ logBase, orientation: given.reversed ? "maxMin" : "minMax", max, min })),
      values({ delete: hidden, axPos: (isUpright ? "lr" : "bt")[Number(isSecondary && isOfValues)] }),
      gridlines && tag("majorGridlines", stroked(RULE_COLOR)),
      title(given.title, 10, isUpright),
      numberFormat(given.numberFormat, linkedFormat),
      values({ majorTickMark: "none", minorTickMark: "none" }),
      values({ tickLblPos: isOfValues || chart.type === "radar" ? "nextTo" : "low" }),
      stroked(isOfValues && !isScatter ? "none" : RULE_COLOR),
      textStyle(),
      values({ crossAx: ids[Number(!isOfValues)], crosses: isAtEnd ? "max" : "autoZero" }),
      isOfValues || isScatter
        ? values({ crossBetween: isEdgeToEdge ? "midCat" : "between", majorUnit: given.step })
        : values({ auto: false, lblAlgn: "ctr", lblOffset: 100, noMultiLvlLbl: false }),
    );
  };
  const isShare = chart.stacked === "percent" && !isSecondary;
  const across = isSecondary
    ? { ...chart.categoryAxis, title: undefined, gridlines: false, hidden: true }
    : chart.categoryAxis;
  return [
    axis(false, across ?? {}, formatOf(draft.state, chart.series[0].categories)),
    axis(
      true,
      (isSecondary ? chart.secondaryAxis : chart.valueAxis) ?? {},
      isShare ? "0%" : formatOf(draft.state, members[0].values),
    ),
  ];
}

export function chartXml(draft: Draft, chart: Chart): XmlNode {
  const legend = legendOf(chart);
  const groups = [false, true].map((isSecondary) => LAYERS.map((type) => group(draft, chart, type, isSecondary)));
  const axes = [false, true].map((isSecondary) => axisPair(draft, chart, isSecondary));
  const root = tag(
    "chartSpace",
    values({ date1904: draft.state.date1904, roundedCorners: false }),
    tag(
      "chart",
      title(chart.title, 14),
      values({ autoTitleDeleted: !chart.title }),
      tag("plotArea", tag("layout"), groups, axes, painted("none", "none")),
      legend !== "none" && tag("legend", values({ legendPos: LEGENDS[legend], overlay: false }), textStyle()),
      values({ plotVisOnly: true, dispBlanksAs: "gap" }),
    ),
    painted("#FFFFFF", RULE_COLOR),
  ).set({ "xmlns:c": namespaceOf(draft, "chart"), "xmlns:a": namespaceOf(draft, "main") });
  for (const node of draft.dialect === STRICT ? root.descendants() : [])
    if (/^(gapWidth|overlap|holeSize|lblOffset)$/.test(node.name)) node.set({ val: `${node.attribute("val")}%` });
  refreshChart(new PointReader(draft.state), root);
  return root;
}
