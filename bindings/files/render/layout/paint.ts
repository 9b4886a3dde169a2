// How fills and lines look.
import { blended } from "../../../attachments/color.js";
import type { DataBar } from "../../../report/rules/format-rule.js";
import type { LineStyle, Style } from "../../../styles/style.js";
import { hexColor } from "../markup.js";

/** A line's width in points, and its dashes. */
export const LINES: Record<LineStyle, [width: number, ...dashes: number[]]> = {
  hair: [0.25],
  thin: [0.75],
  medium: [1.5],
  thick: [2.25],
  double: [2.25],
  dotted: [0.75, 1, 1],
  dashed: [0.75, 3, 1.5],
  dashDot: [0.75, 6, 2, 2, 2],
  dashDotDot: [0.75, 6, 2, 2, 2, 2, 2],
  mediumDashed: [1.5, 6, 2],
  mediumDashDot: [1.5, 6, 2, 2, 2],
  mediumDashDotDot: [1.5, 6, 2, 2, 2, 2, 2],
  slantDashDot: [1.5, 8, 1, 4, 1],
};

const COVERAGE: Record<string, number> = { darkGray: 0.75, gray125: 0.125, gray0625: 0.0625 };

/** A pattern is drawn as the colour that it has from afar. */
export function fillOf({ fill }: Style): string | undefined {
  if (typeof fill !== "object") return fill && hexColor(fill);
  const share = COVERAGE[fill.pattern] ?? (fill.pattern.startsWith("light") ? 0.25 : 0.5);
  return blended(hexColor(fill.background, "#FFFFFF"), hexColor(fill.color), share);
}

/** At its left end and at its right. A gradient fades away from zero. */
export function barColors({ color, gradient, end, axis }: DataBar): string[] {
  const colors = [hexColor(color), blended("#FFFFFF", hexColor(color), gradient ? 0.12 : 1)];
  return end === axis ? colors.reverse() : colors;
}

export const isPainted = ({ fill, border }: Style): boolean => Boolean(fill || (border && Object.keys(border).length));
