// Conditional formats, as users give them and read them.
import type { Style, StyleChange } from "../../styles/style.js";
import type { Comparison } from "./formulas.js";

export const TEXT_OPERATORS = ["contains", "notContains", "beginsWith", "endsWith"] as const;
export const PERIODS = [
  "yesterday",
  "today",
  "tomorrow",
  "last7Days",
  "lastWeek",
  "thisWeek",
  "nextWeek",
  "lastMonth",
  "thisMonth",
  "nextMonth",
] as const;
export const PLAIN_TYPES = ["duplicates", "uniques", "blanks", "noBlanks", "errors", "noErrors"] as const;
export const THRESHOLD_TYPES = ["min", "max", "number", "percent", "percentile"] as const;
export const BAR_AXES = ["automatic", "middle", "none"] as const;
/** The sets that a file can only name in an extension. */
export const LATER_ICON_SETS = ["3Stars", "3Triangles", "5Boxes"] as const;

export const ICON_SETS = [
  "3Arrows",
  "3ArrowsGray",
  "3Flags",
  "3Signs",
  "3Symbols",
  "3Symbols2",
  "3TrafficLights1",
  "3TrafficLights2",
  "4Arrows",
  "4ArrowsGray",
  "4Rating",
  "4RedToBlack",
  "4TrafficLights",
  "5Arrows",
  "5ArrowsGray",
  "5Quarters",
  "5Rating",
  ...LATER_ICON_SETS,
] as const;

export const iconCount = (set: (typeof ICON_SETS)[number]): number => Number(set[0]);

/** A point among the numbers of a range. All types but "min" and "max" have a `value`, which may be a formula. */
export interface Threshold {
  type: (typeof THRESHOLD_TYPES)[number];
  value?: number | string | Date;
}

export interface Icon {
  set: (typeof ICON_SETS)[number];
  /** From 0, for the icon of the lowest values. */
  index: number;
}

export type Condition =
  | ({ type: "cell" } & Comparison)
  | { type: "formula"; formula: string }
  | { type: "text"; operator?: (typeof TEXT_OPERATORS)[number]; text: string }
  | { type: "date"; period: (typeof PERIODS)[number] }
  | { type: "top" | "bottom"; count: number; percent?: boolean }
  | { type: "aboveAverage" | "belowAverage"; orEqual?: boolean; deviations?: number }
  | { type: (typeof PLAIN_TYPES)[number] };

export type ColorStop = Threshold & { color: string };

export interface DataBarRule {
  type: "dataBar";
  color?: string;
  negativeColor?: string;
  borderColor?: string;
  gradient?: boolean;
  /** Without them, the bars reach from the least number, or 0, to the greatest, or 0. */
  min?: Threshold;
  max?: Threshold;
  /** In percent of the cell's width. */
  minLength?: number;
  maxLength?: number;
  axis?: (typeof BAR_AXES)[number];
  rightToLeft?: boolean;
  hideValue?: boolean;
}

export interface IconSetRule {
  type: "iconSet";
  set: Icon["set"];
  /** Where each icon but the first begins. */
  thresholds?: (Threshold & { exclusive?: boolean })[];
  /** In place of the set's own, with null for none. */
  icons?: (Icon | null)[];
  reversed?: boolean;
  hideValue?: boolean;
}

type Rule<Look, Stop> =
  | (Condition & { style?: Look; stopIfTrue?: boolean })
  | { type: "colorScale"; stops: Stop[] }
  | DataBarRule
  | IconSetRule;

/** As it is kept. Its priority is its place in the sheet's list. */
export type FormatRule = Rule<Style, ColorStop>;
export type ConditionalFormatRule = Rule<StyleChange, ColorStop | string> & { priority?: number };
export type ConditionalFormat = FormatRule & { range: string; priority: number };

/** Places are fractions of the cell's width, from its left edge. */
export interface DataBar {
  start: number;
  end: number;
  color: string;
  gradient: boolean;
  borderColor?: string;
  /** Where 0 is, if a line is drawn there. */
  axis?: number;
}

export interface EffectiveStyle extends Style {
  dataBar?: DataBar;
  icon?: Icon;
  /** Only the bar or the icon shows. */
  hideValue?: boolean;
}

/** What a data bar that leaves a key out has for it. */
export const DEFAULT_BAR = {
  negativeColor: "#FF0000",
  gradient: true,
  minLength: 0,
  maxLength: 100,
  axis: "automatic",
  rightToLeft: false,
  hideValue: false,
} as const;

/** The keys of the other rules that are left out while they have these values. */
export const DEFAULT_FORMAT = {
  stopIfTrue: false,
  percent: false,
  orEqual: false,
  deviations: 0,
  reversed: false,
  hideValue: false,
};
