// Writes a conditional format, in Excel 2010's extension where the schema's own form cannot hold it.

import { areasText } from "../../following/areas.js";
import { onceEach } from "../../remembered.js";
import { conditionFormula } from "../../report/rules/conditions.js";
import {
  type DataBarRule,
  DEFAULT_BAR,
  type FormatRule,
  type IconSetRule,
  LATER_ICON_SETS,
  type Threshold,
} from "../../report/rules/format-rule.js";
import { firstCellOf, operandsOf, spelled } from "../../report/rules/formulas.js";
import { type Placed, withFormulas } from "../../report/rules/placed.js";
import type { Style } from "../../styles/style.js";
import { type Attributes, XmlNode } from "../editable/xml-node.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import { colorAttributes } from "./colors.js";
import { PLAIN_NAMES, TEXT_NAMES } from "./format-reader.js";
import { type SheetXml, X14, XM } from "./kind-xml.js";
import { among } from "./reading.js";
import { styleSheetOf } from "./style-sheet.js";

const FORMATS_URI = "{78C0D931-6437-407d-A8EE-F0AAD7539E65}";
const BAR_URI = "{B025F937-C7B1-47D3-B67F-A62EFF666E3E}";

function addThreshold(
  parent: XmlNode,
  { type, value }: { type: string; value?: Threshold["value"] },
  isExtended: boolean,
): XmlNode {
  const node = parent.append("cfvo", {
    type: type !== "number" ? type : typeof value === "string" ? "formula" : "num",
  });
  if (value === undefined) return node;
  if (isExtended) node.append("xm:f").text = spelled(value);
  else node.set({ val: spelled(value) });
  return node;
}

function addPlainBar(node: XmlNode, rule: DataBarRule, id: string): void {
  const bar = node.append("dataBar", { showValue: rule.hideValue ? false : undefined });
  for (const type of ["min", "max"] as const) {
    const end = rule[type];
    addThreshold(bar, end && !String(end.value).includes("!") ? end : { type }, false);
  }
  bar.append("color", colorAttributes(rule.color as string));
  node.append("extLst").append("ext", { uri: BAR_URI, "xmlns:x14": X14 }).append("x14:id").text = id;
}

function addExtendedBar(node: XmlNode, given: DataBarRule): void {
  const { minLength, maxLength, borderColor, negativeColor, gradient, rightToLeft, axis, min, max } = {
    ...DEFAULT_BAR,
    ...given,
  };
  const bar = node.append("dataBar", {
    minLength,
    maxLength,
    border: borderColor && true,
    gradient: gradient && undefined,
    direction: rightToLeft ? "rightToLeft" : undefined,
    negativeBarBorderColorSameAsPositive: borderColor && false,
    axisPosition: given.axis,
  });
  for (const end of [min ?? { type: "autoMin" }, max ?? { type: "autoMax" }]) addThreshold(bar, end, true);
  const colors = {
    borderColor,
    negativeFillColor: negativeColor,
    negativeBorderColor: borderColor && negativeColor,
    axisColor: axis !== "none" && "#000000",
  };
  for (const [name, color] of Object.entries(colors)) if (color) bar.append(name, colorAttributes(color));
}

function addIcons(
  node: XmlNode,
  { set, thresholds = [], icons, reversed, hideValue }: IconSetRule,
  isExtended: boolean,
): void {
  const list = node.append("iconSet", {
    iconSet: set,
    showValue: hideValue && false,
    reverse: reversed,
    custom: icons && true,
  });
  addThreshold(list, { type: "percent", value: 0 }, isExtended);
  for (const each of thresholds) addThreshold(list, each, isExtended).set({ gte: each.exclusive && false });
  for (const icon of icons ?? []) list.append("cfIcon", { iconSet: icon?.set ?? "NoIcons", iconId: icon?.index ?? 0 });
}

function attributesOf(rule: FormatRule): Attributes {
  switch (rule.type) {
    case "cell":
      return { type: "cellIs", operator: rule.operator };
    case "formula":
      return { type: "expression" };
    case "text": {
      const type = TEXT_NAMES[rule.operator ?? "contains"];
      return { type, operator: rule.operator === "contains" ? type : rule.operator, text: rule.text };
    }
    case "date":
      return { type: "timePeriod", timePeriod: rule.period };
    case "top":
    case "bottom":
      return { type: "top10", percent: rule.percent, bottom: rule.type === "bottom" || undefined, rank: rule.count };
    case "aboveAverage":
    case "belowAverage":
      return {
        type: "aboveAverage",
        aboveAverage: rule.type === "aboveAverage" && undefined,
        equalAverage: rule.orEqual,
        stdDev: rule.deviations,
      };
    default:
      return { type: PLAIN_NAMES[rule.type as keyof typeof PLAIN_NAMES] ?? rule.type };
  }
}

/** An extended rule holds its own copy of the dxf. */
function addStyle({ draft, root }: SheetXml, node: XmlNode, style: Style, isExtended: boolean): void {
  const dxfId = styleSheetOf(draft).dxfId(style);
  if (isExtended) {
    const { content, prefix } = styleSheetOf(draft).dxf(dxfId).clone();
    const namespace = prefix === root.prefix ? {} : { [`xmlns:${prefix}`.slice(0, -1)]: draft.dialect.main };
    node.append("dxf", namespace).content = content;
  } else node.set({ dxfId });
}

function needsExtension(rule: FormatRule): boolean {
  let namesSheet = false;
  withFormulas(rule, (formula) => {
    namesSheet ||= formula.replace(/"[^"]*"|#REF!/g, "").includes("!");
    return formula;
  });
  return namesSheet || (rule.type === "iconSet" && Boolean(rule.icons ?? among(LATER_ICON_SETS, rule.set)));
}

const extendedFormatsOf = onceEach((root: XmlNode): XmlNode => {
  const extensions = root.ensure("extLst", WORKSHEET_ORDER);
  let extension = extensions
    .all("ext")
    .find((each) => each.attribute("uri")?.toUpperCase() === FORMATS_URI.toUpperCase());
  if (!extension) {
    // Excel lists this extension before all others.
    extension = extensions.insert("ext", ["ext", "ext"], { uri: FORMATS_URI, "xmlns:x14": X14 });
    extension.append("x14:conditionalFormattings");
  }
  return extension.ensure("conditionalFormattings");
});

function newExtendedRule(root: XmlNode, sqref: string, attributes: Attributes): XmlNode {
  const holder = extendedFormatsOf(root).append("conditionalFormatting", { "xmlns:xm": XM });
  const node = holder.append("cfRule", attributes);
  holder.append("xm:sqref").text = sqref;
  return node;
}

/** `id` is for its extension, if it needs one. Gives its plain element, if it has one, for the caller to place. */
export function addFormat(place: SheetXml, item: Placed<FormatRule>, priority: number, id: string): XmlNode[] {
  const { root } = place;
  const { rule } = item;
  const sqref = areasText(item.areas);
  const isExtended = rule.type !== "dataBar" && needsExtension(rule);
  const attributes = { ...attributesOf(rule), priority };
  const plain = new XmlNode(`${root.prefix}conditionalFormatting`).set({ sqref });
  const node = isExtended ? newExtendedRule(root, sqref, { ...attributes, id }) : plain.append("cfRule", attributes);
  if (rule.type === "dataBar") {
    addPlainBar(node, rule, id);
    addExtendedBar(newExtendedRule(root, sqref, { type: rule.type, id }), rule);
  } else if (rule.type === "iconSet") addIcons(node, rule, isExtended);
  else if (rule.type === "colorScale") {
    const scale = node.append("colorScale");
    for (const stop of rule.stops) addThreshold(scale, stop, isExtended);
    for (const { color } of rule.stops) scale.append("color", colorAttributes(color));
  } else {
    const formulas = rule.type === "cell" ? operandsOf(rule) : [conditionFormula(firstCellOf(item), rule)];
    for (const formula of formulas) if (formula) node.append(isExtended ? "xm:f" : "formula").text = formula;
    node.set({ stopIfTrue: rule.stopIfTrue });
    if (rule.style) addStyle(place, node, rule.style, isExtended);
  }
  return isExtended ? [] : [plain];
}
