// Adds and lists conditional formats.

import type { Range } from "../../address.js";
import type { Kind } from "../../attachments/attachments.js";
import {
  between,
  type Check,
  flag,
  isObject,
  listOf,
  oneOf,
  orNull,
  refuse,
  shape,
  text,
  whole,
} from "../../attachments/checks.js";
import { color } from "../../attachments/color.js";
import { compact } from "../../attachments/plain.js";
import { relativeLines } from "../../following/references.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { overlayStyle } from "../../styles/style-checks.js";
import {
  BAR_AXES,
  type ColorStop,
  type ConditionalFormat,
  DEFAULT_BAR,
  DEFAULT_FORMAT,
  type FormatRule,
  ICON_SETS,
  type Icon,
  type IconSetRule,
  iconCount,
  PERIODS,
  PLAIN_TYPES,
  TEXT_OPERATORS,
  THRESHOLD_TYPES,
  type Threshold,
} from "./format-rule.js";
import {
  checkedRule,
  comparisonChecks,
  formulaCheck,
  operandCheck,
  type RuleShape,
  settled,
  shownRule,
} from "./formulas.js";
import { areasOf, followPlaced, type Placed } from "./placed.js";

/** A sheet's list is in the order of priority. */
export const FORMATS: Kind<Placed<FormatRule>> = { follow: followPlaced };

const percentage = between(0, 100);
const iconSet = oneOf(ICON_SETS);

const icon: Check<Icon> = (value, path) => {
  const given = shape({ set: iconSet, index: whole(0, 4) }, ["set", "index"])(value, path);
  whole(0, iconCount(given.set) - 1)(given.index, `${path}.index`);
  return given;
};

function thresholdCheck(book: BookState, more: RuleShape[0] = {}, ...required: string[]): Check<Threshold> {
  const checks: RuleShape[0] = { type: oneOf(THRESHOLD_TYPES), value: operandCheck(book, false), ...more };
  return (given, path) => {
    const point = compact(shape(checks, ["type", ...required])(given, path), { exclusive: false });
    const { type, value } = point as unknown as Threshold;
    const isEnd = type === "min" || type === "max";
    if (isEnd !== (value === undefined)) refuse(`${path}.value`, isEnd ? "nothing" : "a number or a formula", value);
    if (type !== "number" && typeof value === "number") percentage(value, `${path}.value`);
    if (typeof value === "string" && relativeLines(value).flat().length)
      refuse(`${path}.value`, "a formula whose references are absolute, such as $A$1", value);
    return point as unknown as Threshold;
  };
}

function stopsCheck(book: BookState): Check<Threshold[]> {
  return (value, path) => {
    const count = Array.isArray(value) ? value.length : 0;
    if (count !== 2 && count !== 3) refuse(path, "two or three colours or stops", value);
    return Array.from(value as unknown[], (stop, i): Threshold | ColorStop => {
      if (isObject(stop)) return thresholdCheck(book, { color }, "color")(stop, `${path}[${i}]`);
      const point: Threshold = i % (count - 1) ? { type: "percentile", value: 50 } : { type: i ? "max" : "min" };
      return { ...point, color: color(stop, `${path}[${i}]`) };
    });
  };
}

function shapesOf(book: BookState): Record<string, RuleShape> {
  const styled = (checks: RuleShape[0], ...required: string[]): RuleShape => [
    { ...checks, style: overlayStyle, stopIfTrue: flag },
    ...required,
  ];
  const rank = styled({ count: whole(1, 1000), percent: flag }, "count");
  const average = styled({ orEqual: flag, deviations: whole(0, 3) });
  const [end, length] = [thresholdCheck(book), whole(0, 100)];
  return {
    cell: styled(comparisonChecks(operandCheck(book, true))),
    formula: styled({ formula: formulaCheck(book) }, "formula"),
    text: styled({ operator: oneOf(TEXT_OPERATORS), text: text(255, 1) }, "text"),
    date: styled({ period: oneOf(PERIODS) }, "period"),
    top: rank,
    bottom: rank,
    aboveAverage: average,
    belowAverage: average,
    ...Object.fromEntries(PLAIN_TYPES.map((type) => [type, styled({})])),
    colorScale: [{ stops: stopsCheck(book) }, "stops"],
    dataBar: [
      {
        color,
        negativeColor: color,
        borderColor: color,
        gradient: flag,
        min: end,
        max: end,
        minLength: length,
        maxLength: length,
        axis: oneOf(BAR_AXES),
        rightToLeft: flag,
        hideValue: flag,
      },
    ],
    iconSet: [
      {
        set: iconSet,
        thresholds: listOf(thresholdCheck(book, { exclusive: flag }, "value")),
        icons: listOf(orNull(icon)),
        reversed: flag,
        hideValue: flag,
      },
      "set",
    ],
  };
}

function withThresholds(rule: IconSetRule): IconSetRule {
  const count = iconCount(rule.set);
  const even = (_: unknown, i: number): Threshold => ({ type: "percent", value: Math.round((100 * (i + 1)) / count) });
  const { thresholds = Array.from({ length: count - 1 }, even), icons } = rule;
  if (thresholds.length !== count - 1) refuse("rule.thresholds", `${count - 1} thresholds`, thresholds.length);
  if (icons && icons.length !== count) refuse("rule.icons", `${count} icons`, icons.length);
  return { ...rule, thresholds };
}

/** As it will read from the saved file. */
function completed(rule: FormatRule): FormatRule {
  if (rule.type === "dataBar") {
    whole(rule.minLength ?? 0, 100)(rule.maxLength ?? 100, "rule.maxLength");
    return compact({ color: "#638EC6", ...rule }, DEFAULT_BAR);
  }
  if (rule.type === "iconSet") return withThresholds(rule);
  if (rule.type === "cell") return settled(rule);
  if ("percent" in rule && rule.percent) percentage(rule.count, "rule.count");
  return rule.type === "text" ? { ...rule, operator: rule.operator ?? "contains" } : rule;
}

export function addConditionalFormat(book: BookState, sheet: SheetState, range: Range, given: unknown): void {
  const areas = areasOf(range);
  const count = book.attachments.list(FORMATS, sheet).length;
  const checked = checkedRule(given, shapesOf(book), { priority: whole(1, 2 ** 31) });
  const { priority = Infinity, ...rule } = checked as FormatRule & { priority?: number };
  const item = { areas, rule: completed(compact(rule, DEFAULT_FORMAT as object)) };
  book.attachments.splice(FORMATS, sheet, Math.min(priority - 1, count), 0, [item]);
}

export const listConditionalFormats = (book: BookState, sheet: SheetState): ConditionalFormat[] =>
  book.attachments.list(FORMATS, sheet).map((item, index) => ({ ...shownRule(book, item), priority: index + 1 }));
