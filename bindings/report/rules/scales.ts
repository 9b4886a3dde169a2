// Colour scales, data bars and icons, for a cell that holds a number.
import { blended } from "../../attachments/color.js";
import { clamped, compact } from "../../attachments/plain.js";
import {
  type ColorStop,
  type DataBar,
  type DataBarRule,
  DEFAULT_BAR,
  type Icon,
  type IconSetRule,
  type Threshold,
} from "./format-rule.js";

/** The number that a threshold stands for, or NaN. */
export type Measure = (threshold: Threshold) => number;

export function scaleColor(stops: ColorStop[], value: number, measure: Measure): string | undefined {
  const points = stops.map(measure);
  if (points.some(Number.isNaN)) return undefined;
  const next = points.findIndex((point) => point > value);
  if (next <= 0) return stops.at(next)?.color;
  return blended(
    stops[next - 1].color,
    stops[next].color,
    (value - points[next - 1]) / (points[next] - points[next - 1]),
  );
}

export function barOf(given: DataBarRule, value: number, measure: Measure): DataBar | undefined {
  const rule = { ...DEFAULT_BAR, ...given };
  const low = rule.min ? measure(rule.min) : Math.min(0, measure({ type: "min" }));
  const high = rule.max ? measure(rule.max) : Math.max(0, measure({ type: "max" }));
  if (Number.isNaN(low + high)) return undefined;
  const hasAxis = rule.axis === "middle" || (rule.axis === "automatic" && low < 0);
  const reach = Math.max(-low, high);
  const [left, right] = rule.axis === "middle" ? [-reach, reach] : [low, hasAxis ? Math.max(high, 0) : high];
  const placeOf = (number: number): number => (right > left ? (number - left) / (right - left) : Number(number !== 0));
  const axis = hasAxis ? (reach ? placeOf(0) : 0.5) : 0;
  const isNegative = hasAxis && value < 0;
  const room = isNegative ? -axis : 1 - axis;
  const share = room && clamped((placeOf(clamped(value, low, high)) - axis) / room, 0, 1);
  const tip = axis + (room * (rule.minLength + share * (rule.maxLength - rule.minLength))) / 100;
  const shown = (place: number): number => Math.round((rule.rightToLeft ? 1 - place : place) * 1000) / 1000;
  const [start, end] = [shown(axis), shown(tip)].sort((a, b) => a - b);
  const color = (value < 0 ? rule.negativeColor : rule.color) as string;
  const { gradient, borderColor } = rule;
  return compact({
    start,
    end,
    color,
    gradient,
    borderColor: value < 0 ? borderColor && color : borderColor,
    axis: hasAxis ? shown(axis) : undefined,
  }) as DataBar;
}

export function iconOf(
  { set, thresholds = [], icons, reversed }: IconSetRule,
  value: number,
  measure: Measure,
): Icon | undefined {
  let level = 0;
  for (const [i, threshold] of thresholds.entries()) {
    const point = measure(threshold);
    if (Number.isNaN(point)) return undefined;
    if (threshold.exclusive ? value > point : value >= point) level = i + 1;
  }
  const index = reversed ? thresholds.length - level : level;
  return icons ? (icons[index] ?? undefined) : { set, index };
}
