// Reads a conditional format from its <cfRule>, in the schema's form or in that of Excel 2010's extension.

import { compact } from "../../attachments/plain.js";
import {
  BAR_AXES,
  type Condition,
  type DataBarRule,
  DEFAULT_BAR,
  DEFAULT_FORMAT,
  type FormatRule,
  ICON_SETS,
  type IconSetRule,
  iconCount,
  PERIODS,
  type Threshold,
} from "../../report/rules/format-rule.js";
import { type Comparison, OPERATORS, operandIn, SIGNS } from "../../report/rules/formulas.js";
import { MAX_TEXT_LENGTH } from "../../text.js";
import type { XmlNode } from "../editable/xml-node.js";
import { among, bareFormula, keyOf, wholeIn } from "./reading.js";
import type { StyleSheet } from "./style-sheet.js";

/** A file's names for the types that have no settings, and for the operators of text. */
export const PLAIN_NAMES = {
  duplicates: "duplicateValues",
  uniques: "uniqueValues",
  blanks: "containsBlanks",
  noBlanks: "notContainsBlanks",
  errors: "containsErrors",
  noErrors: "notContainsErrors",
};
export const TEXT_NAMES = {
  contains: "containsText",
  notContains: "notContainsText",
  beginsWith: "beginsWith",
  endsWith: "endsWith",
};

export function comparisonIn(node: XmlNode, [first, second]: string[]): Comparison | undefined {
  const operator = among(OPERATORS, node.attribute("operator") ?? "between");
  if (!operator || !first) return undefined;
  if (operator in SIGNS) return { operator, value: operandIn(first) };
  return second ? { operator, min: operandIn(first), max: operandIn(second) } : undefined;
}

function conditionIn(node: XmlNode): Condition | undefined {
  const name = node.attribute("type");
  const formulas = [...node.all("formula"), ...node.all("f")].map((each) => bareFormula(each.text));
  const [type, operator, text] = [
    keyOf(PLAIN_NAMES, name),
    keyOf(TEXT_NAMES, name),
    node.attribute("text")?.slice(0, MAX_TEXT_LENGTH),
  ];
  const period = name === "timePeriod" && among(PERIODS, node.attribute("timePeriod"));
  if (type) return { type };
  if (operator && text) return { type: "text", operator, text };
  if (period) return { type: "date", period };
  if (name === "top10")
    return {
      type: node.flag("bottom") ? "bottom" : "top",
      count: wholeIn(node, "rank", 10, 0, 1000) || 10,
      percent: node.flag("percent"),
    };
  if (name === "aboveAverage")
    return {
      type: node.flag(name, true) ? name : "belowAverage",
      orEqual: node.flag("equalAverage"),
      deviations: wholeIn(node, "stdDev", 0, 0, 3),
    };
  if (name !== "cellIs") return formulas[0] ? { type: "formula", formula: `=${formulas[0]}` } : undefined;
  const comparison = comparisonIn(node, formulas);
  return comparison && { type: "cell", ...comparison };
}

function thresholdIn(node: XmlNode): Threshold {
  const type = node.attribute("type")?.replace("autoM", "m");
  if (type === "min" || type === "max") return { type };
  const formula = bareFormula(node.attribute("val") ?? node.first("f")?.text) || "0";
  const value = operandIn(formula);
  return {
    type: among(["percent", "percentile"] as const, type) ?? "number",
    value: typeof value === "number" ? value : `=${formula}`,
  };
}

/** Excel 2007's bars, which have no extension, know no negative numbers and fill 10% to 90%. */
function barIn(plain: XmlNode, extended: XmlNode | undefined, { colorOf }: StyleSheet): DataBarRule {
  const bar = extended ?? plain;
  const [min, max] = bar
    .all("cfvo")
    .map((end) => (end.attribute("type")?.startsWith("auto") ? undefined : thresholdIn(end)));
  const color = colorOf(plain.first("color") ?? bar.first("fillColor")) ?? "#638EC6";
  const rule = {
    type: "dataBar",
    color,
    negativeColor: (!bar.flag("negativeBarColorSameAsPositive") && colorOf(bar.first("negativeFillColor"))) || color,
    borderColor: bar.flag("border") ? colorOf(bar.first("borderColor")) : undefined,
    gradient: bar.flag("gradient", true),
    min,
    max,
    minLength: wholeIn(bar, "minLength", 10, 0, 100),
    maxLength: wholeIn(bar, "maxLength", 90, 0, 100),
    axis: extended ? among(BAR_AXES, bar.attribute("axisPosition")) : "none",
    rightToLeft: bar.attribute("direction") === "rightToLeft",
    hideValue: !plain.flag("showValue", true),
  };
  return compact(rule, DEFAULT_BAR) as DataBarRule;
}

function iconsIn(node: XmlNode): IconSetRule | undefined {
  const set = among(ICON_SETS, node.attribute("iconSet") ?? "3TrafficLights1");
  if (!set) return undefined;
  const thresholds = node
    .all("cfvo")
    .slice(1, iconCount(set))
    .map((each) => ({ ...thresholdIn(each), ...(!each.flag("gte", true) && { exclusive: true }) }));
  const icons = node
    .all("cfIcon")
    .slice(0, iconCount(set))
    .map((icon) => {
      const own = among(ICON_SETS, icon.attribute("iconSet"));
      return own ? { set: own, index: wholeIn(icon, "iconId", 0, 0, iconCount(own) - 1) } : null;
    });
  const flags = { reversed: node.flag("reverse"), hideValue: !node.flag("showValue", true) };
  return { type: "iconSet", set, thresholds, ...(icons.length > 0 && { icons }), ...flags };
}

function ruleIn(node: XmlNode, extension: XmlNode | undefined, styles: StyleSheet): FormatRule | undefined {
  const [bar, icons, scale] = ["dataBar", "iconSet", "colorScale"].map((name) => node.first(name));
  if (bar) return barIn(bar, extension?.first("dataBar") ?? (node.attribute("id") ? bar : undefined), styles);
  if (icons) return iconsIn(icons);
  if (scale) {
    const colors = scale.all("color").map((color) => styles.colorOf(color));
    const stops = scale
      .all("cfvo")
      .slice(0, 3)
      .map((point, i) => ({ ...thresholdIn(point), color: colors[i] ?? "#FFFFFF" }));
    return stops.length > 1 ? { type: "colorScale", stops } : undefined;
  }
  const condition = conditionIn(node);
  const style = styles.dxfStyle(node.first("dxf") ?? node.number("dxfId", -1));
  return condition && { ...condition, ...(style && { style }), stopIfTrue: node.flag("stopIfTrue") };
}

/** `extension` is the second <cfRule> that a data bar may have. */
export function formatIn(node: XmlNode, extension: XmlNode | undefined, styles: StyleSheet): FormatRule | undefined {
  const rule = ruleIn(node, extension, styles);
  return rule && (compact(rule, DEFAULT_FORMAT as object) as FormatRule);
}
