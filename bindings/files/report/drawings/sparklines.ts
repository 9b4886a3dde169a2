// Sparklines are an extension of the worksheet, in groups that share a look.

import { rangeName } from "../../../address.js";
import { clamped, compact, grouped } from "../../../attachments/plain.js";
import { areasIn } from "../../../following/areas.js";
import { onceEach } from "../../../remembered.js";
import { WIDEST_LINE } from "../../../report/drawings/drawings.js";
import { SPARKLINES, type SparklineItem, type SparklineLook } from "../../../report/drawings/sparklines.js";
import type { XmlNode } from "../../editable/xml-node.js";
import { spotsNamed } from "../../following/spots.js";
import { WORKSHEET_ORDER } from "../../xlsx/schema.js";
import { type ColorReader, colorAttributes } from "../colors.js";
import { type Found, listXml, type SheetXml, X14, XM } from "../kind-xml.js";
import { bareFormula, keyOf } from "../reading.js";
import { styleSheetOf } from "../style-sheet.js";
import { element } from "./markup.js";

const EXTENSION = "{05C60535-1F16-4fd2-B633-F4F36F0B64E0}";
const NAMESPACES = { "xmlns:x14": X14, "xmlns:xm": XM };
const TYPES = { line: "line", column: "column", winLoss: "stacked" };

/** In the schema's order: a key of the look, the element for its colour, and the attribute that shows it. */
const MARKS = [
  ["negative", "colorNegative", "negative"],
  ["axis", "colorAxis", "displayXAxis"],
  ["markers", "colorMarkers", "markers"],
  ["first", "colorFirst", "first"],
  ["last", "colorLast", "last"],
  ["high", "colorHigh", "high"],
  ["low", "colorLow", "low"],
] as const;

const BOUNDS = [
  ["min", "minAxisType", "manualMin"],
  ["max", "maxAxisType", "manualMax"],
] as const;

function lookIn(group: XmlNode, colorOf: ColorReader): SparklineLook {
  const colorAt = (name: string): string => colorOf(group.first(name)) ?? "#000000";
  const look: SparklineLook = { type: keyOf(TYPES, group.attribute("type")) ?? "line", color: colorAt("colorSeries") };
  for (const [key, name, flag] of MARKS) if (group.flag(flag)) look[key] = colorAt(name);
  for (const [key, type, value] of BOUNDS) {
    if (group.attribute(type) === "group") look[key] = "shared";
    else if (group.attribute(type) === "custom") look[key] = group.number(value, 0);
  }
  return compact({ ...look, lineWidth: clamped(group.number("lineWeight", 0), 0, WIDEST_LINE) || undefined });
}

function find({ draft, root }: SheetXml): Found<SparklineItem>[] {
  const lookOf = onceEach((group: XmlNode) => lookIn(group, styleSheetOf(draft).colorOf));
  return spotsNamed(root, "sparkline").flatMap((spot) => {
    const [group, [cell]] = [spot.parent?.parent?.node, areasIn(spot.node.first("sqref")?.text)];
    if (!group || !cell) return [];
    const data = bareFormula(spot.node.first("f")?.text);
    return { item: { cell: [cell[0], cell[1], cell[0], cell[1]], data, look: lookOf(group) }, spots: [spot] };
  });
}

function groupXml(look: SparklineLook, items: SparklineItem[]): XmlNode {
  const type = look.type === "line" ? undefined : look.type && TYPES[look.type];
  const group = element("x14:sparklineGroup", { type, lineWeight: look.lineWidth, displayEmptyCellsAs: "gap" });
  const color = look.color as string;
  group.append("colorSeries", colorAttributes(color));
  for (const [key, name, flag] of MARKS)
    group.set({ [flag]: look[key] && true }).append(name, colorAttributes(look[key] ?? color));
  for (const [key, kind, value] of BOUNDS) {
    if (look[key] === "shared") group.set({ [kind]: "group" });
    else if (look[key] !== undefined) group.set({ [kind]: "custom", [value]: look[key] });
  }
  group.append("sparklines").content = items.map(({ cell, data }) =>
    element("x14:sparkline", {}, data !== "" && element("xm:f", {}, data), element("xm:sqref", {}, rangeName(cell))),
  );
  return group;
}

/** Excel lists this extension after those for rules, and before all others. */
function newGroups(extensions: XmlNode): XmlNode {
  const extension = element(`${extensions.prefix}ext`, { uri: EXTENSION, "xmlns:x14": X14 });
  const later = extensions
    .all("ext")
    .find((each) => !each.first("conditionalFormattings") && !each.first("dataValidations"));
  extensions.content.splice(later ? extensions.content.indexOf(later) : extensions.content.length, 0, extension);
  return extension.append("x14:sparklineGroups");
}

function add({ root }: SheetXml, missing: SparklineItem[]): void {
  const extensions = root.ensure("extLst", WORKSHEET_ORDER);
  const groups = (extensions.first("ext/sparklineGroups") ?? newGroups(extensions)).set(NAMESPACES);
  for (const [look, items] of grouped(missing, (item) => item.look)) groups.content.push(groupXml(look, items));
}

export const SPARKLINES_XML = listXml(SPARKLINES, find, add);
