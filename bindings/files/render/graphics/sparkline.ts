// A sparkline as SVG, in points.

import { clamped } from "../../../attachments/plain.js";
import { numberIn } from "../../../report/drawings/chart-data.js";
import { PointReader } from "../../../report/drawings/points.js";
import type { SparklineItem, SparklineLook } from "../../../report/drawings/sparklines.js";
import type { Steps } from "../../budget.js";
import { COSTS } from "../costs.js";
import type { Job } from "../job.js";
import { hexColor, rounded, svg, tag } from "../markup.js";
import { mapInSteps } from "../stepwise.js";

const INSET = 2.5;

export interface Spark {
  look: SparklineLook;
  values: (number | null)[];
  /** The ends of the scale. */
  min: number;
  max: number;
}

export function extremes(numbers: (number | null)[]): [number, number] {
  const known = numbers.filter((each) => each !== null);
  return [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export function* sparksOf({ book, spend }: Job, items: readonly SparklineItem[]): Steps<Spark[]> {
  const reader = new PointReader(book, spend);
  const shared = new Map<SparklineLook, number[]>();
  const sparks = yield* mapInSteps(items, ({ look, data }) => {
    const values = reader.cells(data).map(numberIn);
    spend(COSTS.sparkPoint * values.length);
    const own = extremes(values);
    const [least, most] = shared.get(look) ?? own;
    shared.set(look, [Math.min(least, own[0]), Math.max(most, own[1])]);
    return { look, values, own };
  });
  return sparks.map(({ look, values, own }) => {
    const [min, max] = [look.min, look.max].map((end, i) => (end === "shared" ? shared.get(look)?.[i] : end) ?? own[i]);
    return look.type === "winLoss" ? { look, values, min: -1, max: 1 } : { look, values, min, max };
  });
}

export function sparklineSvg({ look, values, min, max }: Spark, width: number, height: number): string {
  const color = hexColor(look.color, "#376092");
  const [least, most] = extremes(values);
  const [first, last] = [values.findIndex((each) => each !== null), values.findLastIndex((each) => each !== null)];
  const step = (width - 2 * INSET) / values.length;
  const xOf = (at: number): number => rounded(INSET + step * (at + 0.5));
  const share = (value: number): number =>
    max > min ? clamped((value / 2 - min / 2) / (max / 2 - min / 2) || 0, 0, 1) : 0.5;
  const yOf = (value: number): number => rounded(height - INSET - share(value) * (height - 2 * INSET));
  const markOf = (value: number, at: number): string | undefined => {
    const { high, low, negative } = look;
    const marks = [value === most && high, value === least && low, at === first && look.first];
    return [...marks, at === last && look.last, value < 0 && negative].find(Boolean) || undefined;
  };
  const isLine = (look.type ?? "line") === "line";
  const parts = values.map((value, at) => {
    if (value === null) return "";
    const mark = markOf(value, at) ?? (isLine ? look.markers : color);
    if (isLine) return mark ? tag("circle", { cx: xOf(at), cy: yOf(value), r: 1.5, fill: hexColor(mark) }) : "";
    if (value === 0) return "";
    const end = yOf(look.type === "winLoss" ? Math.sign(value) : value);
    const base = max > min ? yOf(0) : height - INSET;
    const bar = { x: xOf(at) - step * 0.4, y: Math.min(end, base), height: Math.max(Math.abs(end - base), 0.75) };
    return tag("rect", { ...bar, width: step * 0.8, fill: hexColor(mark) });
  });
  if (isLine) {
    const steps = values.map((value, at) =>
      value === null ? "" : `${values[at - 1] == null ? "M" : "L"}${xOf(at)} ${yOf(value)}`,
    );
    const stroke = { stroke: color, "stroke-width": look.lineWidth ?? 0.75, "stroke-linejoin": "round" };
    parts.unshift(tag("path", { d: steps.join(""), fill: "none", ...stroke }));
  }
  if (look.axis && min <= 0 && max >= 0)
    parts.push(
      tag("path", { d: `M${INSET} ${yOf(0)}H${width - INSET}`, stroke: hexColor(look.axis), "stroke-width": 0.5 }),
    );
  return svg(width, height, parts.join(""));
}
