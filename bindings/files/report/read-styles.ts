// From the elements of styles.xml to plain styles.

import { clamped, compact } from "../../attachments/plain.js";
import { onceEach } from "../../remembered.js";
import type { RichText } from "../../styles/rich-text.js";
import {
  ALIGNMENTS,
  type BorderLine,
  DEFAULT_LOOK,
  type FontStyle,
  LARGEST_FONT,
  LINE_STYLES,
  type Look,
  MOST_INDENT,
  PATTERNS,
  type Style,
  styleOf,
  UNDERLINES,
  VERTICAL_ALIGNMENTS,
} from "../../styles/style.js";
import { XmlNode } from "../editable/xml-node.js";
import type { ColorReader } from "./colors.js";
import { among, formatCodeIn, LONGEST_NAME, wholeIn } from "./reading.js";

export const VERTICAL_TEXT = 255;

const flagOf = (node: XmlNode | undefined, name: string): boolean | undefined =>
  node?.attributes.has(name) ? node.flag(name) : undefined;

/** Of a `<font>`, or a run's `<rPr>`. */
function fontIn(font: XmlNode | undefined, colorOf: ColorReader): FontStyle {
  const value = (name: string): string | undefined => font?.first(name)?.attribute("val");
  const isOn = (name: string): boolean | undefined => font?.first(name)?.flag("val", true);
  const size = Number(value("sz"));
  return compact({
    bold: isOn("b"),
    italic: isOn("i"),
    underline: font?.first("u") && (among(UNDERLINES, value("u")) ?? value("u") !== "none"),
    strike: isOn("strike"),
    script: among(["superscript", "subscript"] as const, value("vertAlign")),
    font: (value("name") || value("rFont"))?.slice(0, LONGEST_NAME) || undefined,
    size: size > 0 ? clamped(size, 1, LARGEST_FONT) : undefined,
    color: colorOf(font?.first("color")),
  });
}

/** A gradient reads as its first colour. In a dxf, a fill is solid unless it says otherwise, in its background colour. */
function fillIn(fill: XmlNode | undefined, colorOf: ColorReader, isDxf: boolean): Look["fill"] {
  const node = fill?.first("patternFill");
  if (!node) return colorOf(fill?.first("gradientFill/stop/color"));
  const [color, background] = [colorOf(node.first("fgColor")), colorOf(node.first("bgColor"))];
  const type = node.attribute("patternType") ?? (isDxf ? "solid" : "none");
  if (type === "solid") return isDxf ? (background ?? color) : color;
  const pattern = among(PATTERNS, type);
  return pattern && compact({ pattern, color, background });
}

function borderIn(border: XmlNode | undefined, colorOf: ColorReader): Look {
  const line = (name: string): BorderLine | undefined => {
    const node = border?.first(name);
    const style = among(LINE_STYLES, node?.attribute("style"));
    return style && compact({ style, color: colorOf(node?.first("color")) }, { color: DEFAULT_LOOK.color });
  };
  return {
    left: line("left") ?? line("start"),
    right: line("right") ?? line("end"),
    top: line("top"),
    bottom: line("bottom"),
    diagonalUp: border?.flag("diagonalUp") ? line("diagonal") : undefined,
    diagonalDown: border?.flag("diagonalDown") ? line("diagonal") : undefined,
  };
}

type PartName = "font" | "fill" | "border";

function partIn(name: PartName, node: XmlNode | undefined, colorOf: ColorReader, isDxf: boolean): Look {
  if (name === "fill") return { fill: fillIn(node, colorOf, isDxf) };
  return name === "font" ? fontIn(node, colorOf) : borderIn(node, colorOf);
}

/** Of an xf or a dxf. */
function lookIn(holder: XmlNode, partOf: (name: PartName) => Look | undefined): Look {
  const [alignment, protection] = [holder.first("alignment"), holder.first("protection")];
  const angle = wholeIn(alignment, "textRotation", 0, 0, VERTICAL_TEXT) || undefined;
  return compact({
    ...partOf("font"),
    ...partOf("fill"),
    ...partOf("border"),
    align: among(ALIGNMENTS, alignment?.attribute("horizontal")),
    verticalAlign: among(VERTICAL_ALIGNMENTS, alignment?.attribute("vertical")),
    wrap: flagOf(alignment, "wrapText"),
    shrink: flagOf(alignment, "shrinkToFit"),
    indent: wholeIn(alignment, "indent", 0, 0, MOST_INDENT) || undefined,
    rotation:
      angle === VERTICAL_TEXT ? ("vertical" as const) : angle && (angle > 90 ? Math.max(90 - angle, -90) : angle),
    locked: flagOf(protection, "locked"),
    hideFormula: flagOf(protection, "hidden"),
  });
}

/** By the index that a cell gives as its style. Without the number format. */
export function lookReader(styles: XmlNode | undefined, colorOf: ColorReader): (index: number) => Look {
  const formats = styles?.all("cellXfs/xf") ?? [];
  const lists = new Map(["font", "fill", "border"].map((name) => [name, styles?.all(`${name}s/${name}`)]));
  const looks: Look[] = [];
  const partLook = onceEach((node: XmlNode) => partIn(node.name as PartName, node, colorOf, false));
  return (index) => {
    const format = formats[index] ?? new XmlNode("xf");
    looks[index] ??= lookIn(format, (name) => {
      const node = lists.get(name)?.[format.number(`${name}Id`, 0)];
      return node && partLook(node);
    });
    return looks[index];
  };
}

export function styleOfDxf(dxf: XmlNode, colorOf: ColorReader): Style {
  const numberFormat = formatCodeIn(dxf.first("numFmt"));
  return styleOf(compact({ ...lookIn(dxf, (name) => partIn(name, dxf.first(name), colorOf, true)), numberFormat }));
}

/** Of a string item. Null if it has no runs. */
export function runsIn(item: XmlNode, colorOf: ColorReader): RichText | null {
  const parts = item.children.filter(({ name }) => name === "r" || name === "t");
  if (!parts.some(({ name }) => name === "r")) return null;
  return parts.map((part) => {
    const font = part.first("rPr");
    // A run with a font of its own takes nothing from its cell's, so what it leaves out is off.
    return {
      text: (part.first("t") ?? part).text,
      ...(font && { bold: false, italic: false, ...fontIn(font, colorOf) }),
    };
  });
}
