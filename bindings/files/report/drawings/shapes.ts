// Text boxes, shapes and lines, to and from XML.

import { clamped, compact } from "../../../attachments/plain.js";
import type { Contents } from "../../../report/drawings/drawings.js";
import { isLine } from "../../../report/drawings/shapes.js";
import { LARGEST_FONT } from "../../../styles/style.js";
import { MAX_TEXT_LENGTH } from "../../../text.js";
import type { XmlNode } from "../../editable/xml-node.js";
import type { Draft } from "../../xlsx/draft.js";
import type { ColorReader } from "../colors.js";
import { keyOf, LONGEST_NAME } from "../reading.js";
import { styleSheetOf } from "../style-sheet.js";
import {
  accentColor,
  colorIn,
  element,
  fill,
  fillIn,
  inkOn,
  lineWidthIn,
  outline,
  paragraphs,
  textIn,
} from "./markup.js";

type Shape = Contents["shape"];

const GEOMETRIES = {
  rectangle: "rect",
  textBox: "rect",
  roundedRectangle: "roundRect",
  ellipse: "ellipse",
  triangle: "triangle",
  diamond: "diamond",
  rightArrow: "rightArrow",
  leftArrow: "leftArrow",
  upArrow: "upArrow",
  downArrow: "downArrow",
  line: "line",
  arrow: "straightConnector1",
};
const ALIGNMENTS = { left: "l", center: "ctr", right: "r" };
const VERTICAL_ALIGNMENTS = { top: "t", center: "ctr", bottom: "b" };
const FLIPS = [undefined, "horizontal", "vertical", "both"] as const;
const UNITS_PER_DEGREE = 60_000;

/** With what it leaves out filled in. */
export function completeShape(shape: Shape, colorOf: ColorReader): Shape & Required<Pick<Shape, Defaulted>> {
  const [isBox, accent] = [shape.type === "textBox", accentColor(colorOf, 0)];
  const { fill = isBox ? "#FFFFFF" : isLine(shape.type) ? "none" : accent } = shape;
  return {
    fill,
    line: isBox ? "#BFBFBF" : fill === "none" ? accent : "none",
    lineWidth: isBox ? 0.75 : 1.5,
    color: inkOn(fill),
    size: 11,
    align: isBox ? "left" : "center",
    verticalAlign: isBox ? "top" : "center",
    ...shape,
  };
}

type Defaulted = "fill" | "line" | "lineWidth" | "color" | "size" | "align" | "verticalAlign";

export const geometry = (prst: string): XmlNode => element("a:prstGeom", { prst }, element("a:avLst"));

/** `identity` is its `cNvPr`, and `transform` its `xfrm`. */
export function shapeXml(draft: Draft, given: Shape, identity: XmlNode, transform: XmlNode): XmlNode {
  // The theme's font for body text.
  const font = draft.partOf("theme") ? "+mn-lt" : "Calibri";
  const shape = completeShape({ font, ...given }, styleSheetOf(draft).colorOf);
  const { type, rotation, text } = shape;
  const flip = FLIPS.indexOf(shape.flip);
  const rot = rotation && Math.round(((rotation + 360) % 360) * UNITS_PER_DEGREE);
  const properties = element(
    "xdr:spPr",
    {},
    transform.set({ rot, flipH: flip & 1 ? true : undefined, flipV: flip & 2 ? true : undefined }),
    geometry(GEOMETRIES[type]),
    fill(shape.fill),
    outline(shape.line, shape.lineWidth, type === "arrow" && element("a:tailEnd", { type: "triangle" })),
  );
  if (isLine(type))
    return element("xdr:cxnSp", {}, element("xdr:nvCxnSpPr", {}, identity, element("xdr:cNvCxnSpPr")), properties);
  const body = element("a:bodyPr", {
    vertOverflow: "clip",
    wrap: "square",
    anchor: VERTICAL_ALIGNMENTS[shape.verticalAlign],
  });
  return element(
    "xdr:sp",
    {},
    element("xdr:nvSpPr", {}, identity, element("xdr:cNvSpPr", { txBox: type === "textBox" || undefined })),
    properties,
    element("xdr:txBody", {}, body, paragraphs(text ?? "", shape, ALIGNMENTS[shape.align])),
  );
}

/** All of the text gets the look of its first run. */
function textOf(node: XmlNode, colorOf: ColorReader): Partial<Shape> {
  const body = node.first("txBody");
  const text = body && textIn(body).slice(0, MAX_TEXT_LENGTH);
  if (!body || !text) return {};
  const run = body.first("p/r/rPr") ?? body.first("p/fld/rPr");
  return {
    text,
    color: colorIn(run?.first("solidFill") ?? node.first("style/fontRef"), colorOf) ?? "#000000",
    font: run?.first("latin")?.attribute("typeface")?.slice(0, LONGEST_NAME).replace(/^\+.*/, "") || undefined,
    size: clamped((run?.number("sz", 0) || 1100) / 100, 1, LARGEST_FONT),
    bold: run?.flag("b") || undefined,
    italic: run?.flag("i") || undefined,
    align: keyOf(ALIGNMENTS, body.first("p")?.first("pPr")?.attribute("algn")) ?? "left",
    verticalAlign: keyOf(VERTICAL_ALIGNMENTS, body.first("bodyPr")?.attribute("anchor")) ?? "top",
  };
}

/** For an `sp` or a `cxnSp`. Undefined for an outline that has no description. */
export function shapeIn(node: XmlNode, colorOf: ColorReader): Shape | undefined {
  const properties = node.first("spPr");
  const [transform, line] = [properties?.first("xfrm"), properties?.first("ln")];
  let type = keyOf(GEOMETRIES, properties?.first("prstGeom")?.attribute("prst"));
  if (!type) return undefined;
  if (isLine(type)) type = (line?.first("tailEnd")?.attribute("type") ?? "none") === "none" ? "line" : "arrow";
  else if (type === "rectangle" && node.first("nvSpPr/cNvSpPr")?.flag("txBox")) type = "textBox";
  const styled = (name: string): string => {
    const reference = node.first(`style/${name}`);
    return (reference?.number("idx", 0) && colorIn(reference, colorOf)) || "none";
  };
  return compact({
    type,
    fill: isLine(type) ? undefined : (fillIn(properties, colorOf) ?? styled("fillRef")),
    line: fillIn(line, colorOf) ?? styled("lnRef"),
    lineWidth: lineWidthIn(properties) ?? 1,
    rotation: ((transform?.number("rot", 0) ?? 0) / UNITS_PER_DEGREE) % 360 || undefined,
    flip: transform && FLIPS[Number(transform.flag("flipH")) + 2 * Number(transform.flag("flipV"))],
    ...textOf(node, colorOf),
  });
}
