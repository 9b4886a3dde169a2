// The pieces of DrawingML that charts, pictures and shapes share.

import { channelsOf } from "../../../attachments/color.js";
import { WIDEST_LINE } from "../../../report/drawings/drawings.js";
import { type Attributes, XmlNode } from "../../editable/xml-node.js";
import type { Draft } from "../../xlsx/draft.js";
import { STRICT } from "../../xlsx/schema.js";
import type { ColorReader } from "../colors.js";

export const EMU_PER_POINT = 12_700;

/** A string is text. False and undefined are left out. */
export type Child = XmlNode | string | false | undefined | Child[];

export function element(tag: string, attributes: Attributes = {}, ...children: Child[]): XmlNode {
  const node = new XmlNode(tag).set(attributes);
  const add = (child: Child): void => {
    if (Array.isArray(child)) child.forEach(add);
    else if (typeof child === "string") node.text = child;
    else if (child) node.content.push(child);
  };
  add(children);
  return node;
}

export const namespaceOf = ({ dialect }: Draft, name: "main" | "chart" | "spreadsheetDrawing"): string =>
  dialect === STRICT
    ? `http://purl.oclc.org/ooxml/drawingml/${name}`
    : `http://schemas.openxmlformats.org/drawingml/2006/${name}`;

export const fill = (color: string): XmlNode =>
  color === "none" ? element("a:noFill") : element("a:solidFill", {}, element("a:srgbClr", { val: color.slice(1) }));

export const outline = (color: string, points = 0.75, ...more: Child[]): XmlNode =>
  element("a:ln", { w: Math.round(points * EMU_PER_POINT) }, fill(color), more);

export interface Font {
  size: number;
  color: string;
  bold?: boolean;
  italic?: boolean;
  font?: string;
}

export const fontProperties = (tag: string, { size, color, bold = false, italic, font }: Font): XmlNode =>
  element(
    tag,
    { sz: Math.round(size * 100), b: bold, i: italic },
    fill(color),
    font !== undefined && element("a:latin", { typeface: font }),
  );

/** One for each line. */
export const paragraphs = (text: string, font: Font, algn?: string): XmlNode[] =>
  text
    .split(/\r\n?|\n/)
    .map((line) =>
      element(
        "a:p",
        {},
        element("a:pPr", { algn }, fontProperties("a:defRPr", font)),
        line
          ? element("a:r", {}, fontProperties("a:rPr", font), element("a:t", {}, line))
          : fontProperties("a:endParaRPr", font),
      ),
    );

export const textIn = (body: XmlNode): string =>
  body
    .all("p")
    .map(({ children }) => children.map((run) => (run.name === "br" ? "\n" : (run.first("t")?.text ?? ""))).join(""))
    .join("\n");

const SCHEME = [/^(bg|lt)1/, /^(tx|dk)1/, /^(bg|lt)2/, /^(tx|dk)2/];
const PRESETS = new Map(Object.entries({ black: "000000", white: "FFFFFF", red: "FF0000" }));

/** For an element that holds a colour, such as a `solidFill`. */
export function colorIn(holder: XmlNode | undefined, colorOf: ColorReader): string | undefined {
  const node = holder?.children[0];
  if (!node) return undefined;
  const value = node.attribute(node.name === "sysClr" ? "lastClr" : "val") ?? "";
  const share = (name: string): number | undefined => {
    const given = node.first(name)?.attribute("val");
    return given ? Number.parseFloat(given) / (given.endsWith("%") ? 100 : 100_000) : undefined;
  };
  const tint = share("lumOff") || (share("lumMod") ?? share("shade") ?? 1) - 1;
  const theme = /^accent\d$/.test(value) ? 3 + Number(value[6]) : SCHEME.findIndex((slot) => slot.test(value));
  return colorOf(element("color", { theme, tint, rgb: PRESETS.get(value) ?? value }));
}

/** For shape properties or a line: a colour, "none", or undefined if that is left to the style. */
export function fillIn(holder: XmlNode | undefined, colorOf: ColorReader): string | undefined {
  if (holder?.first("noFill")) return "none";
  return colorIn(holder?.first("solidFill") ?? holder?.first("gradFill/gsLst/gs"), colorOf);
}

export function lineWidthIn(properties: XmlNode | undefined): number | undefined {
  const width = properties?.first("ln")?.number("w", 0);
  return width && width > 0 ? Math.min(Math.round((width / EMU_PER_POINT) * 100) / 100, WIDEST_LINE) : undefined;
}

/** As Excel colours series and slices: the theme's six accents, and then darker and lighter rounds of them. */
export function accentColor(colorOf: ColorReader, index: number): string {
  const tint = [0, -0.4, 0.2, -0.2, 0.4, -0.5][Math.floor(index / 6) % 6];
  return colorOf(element("color", { theme: 4 + (index % 6), tint })) ?? "#4472C4";
}

/** A colour for text that can be read on this ground. */
export function inkOn(ground = "none"): string {
  const [red, green, blue] = channelsOf(ground);
  return 0.299 * red + 0.587 * green + 0.114 * blue < 150 ? "#FFFFFF" : "#404040";
}
