// Changes the elements of styles.xml by a patch. What the patch does not mention stays, such as a theme's colours.
import type { RichText } from "../../styles/rich-text.js";
import {
  type BorderLine,
  DEFAULT_LOOK,
  FONT_KEYS,
  type FontStyle,
  SIDES,
  type StylePatch,
} from "../../styles/style.js";
import { type Attributes, XmlNode } from "../editable/xml-node.js";
import { colorAttributes } from "./colors.js";
import { VERTICAL_TEXT } from "./read-styles.js";

const FONT_ORDER =
  "b i strike condense extend outline shadow u vertAlign sz color name rFont family charset scheme".split(" ");
const BORDER_ORDER = "start left end right top bottom diagonal vertical horizontal".split(" ");
export const FORMAT_ORDER = "font numFmt fill alignment border protection extLst".split(" ");

function patchFont(font: XmlNode, patch: StylePatch): void {
  const put = <T>(value: T | null | undefined, name: string, attributesOf: (value: T) => Attributes): void => {
    if (value === undefined) return;
    font.removeAll(font.all(name));
    if (value !== null) font.insert(name, FONT_ORDER, attributesOf(value));
  };
  const onOrOff = (isOn: boolean): Attributes => ({ val: isOn && undefined });
  put(patch.bold, "b", onOrOff);
  put(patch.italic, "i", onOrOff);
  put(patch.strike, "strike", onOrOff);
  put(patch.underline, "u", (kind) => ({ val: kind === true ? undefined : kind || "none" }));
  put(patch.script, "vertAlign", (val) => ({ val }));
  put(patch.size === null ? DEFAULT_LOOK.size : patch.size, "sz", (val) => ({ val }));
  put(patch.color, "color", colorAttributes);
  if (patch.font === undefined) return;
  // With a scheme, Excel would show the theme's font whatever the name.
  font.remove(font.first("scheme"), font.first("family"), font.first("charset"));
  put(patch.font ?? DEFAULT_LOOK.font, font.name === "rPr" ? "rFont" : "name", (val) => ({ val }));
}

function patchFill(node: XmlNode, { fill }: StylePatch, isDxf: boolean): void {
  node.content = [];
  const { pattern, color, background } =
    typeof fill === "string" ? { pattern: "solid", color: fill, background: isDxf ? fill : undefined } : { ...fill };
  const patternFill = node.append("patternFill", { patternType: pattern ?? "none" });
  if (color) patternFill.append("fgColor", colorAttributes(color));
  if (background) patternFill.append("bgColor", colorAttributes(background));
}

function patchBorder(border: XmlNode, patch: StylePatch): void {
  const put = (name: string, line: BorderLine | null): void => {
    border.remove(border.first(name));
    const node = border.insert(name, BORDER_ORDER, { style: line?.style });
    if (line) node.append("color", line.color ? colorAttributes(line.color) : { auto: true });
  };
  for (const side of SIDES) {
    const line = patch[side];
    if (line === undefined) continue;
    const strictName = side === "left" ? "start" : side === "right" ? "end" : side;
    if (!side.startsWith("diagonal")) put(border.first(strictName) ? strictName : side, line);
    else {
      border.set({ [side]: line ? true : undefined });
      if (line || !(border.flag("diagonalUp") || border.flag("diagonalDown"))) put("diagonal", line);
    }
  }
}

/** The parts of a style that are elements of their own, and the keys that concern each. */
const PARTS = [
  { name: "font", keys: FONT_KEYS, apply: patchFont },
  { name: "fill", keys: ["fill"], apply: patchFill },
  { name: "border", keys: SIDES, apply: patchBorder },
] as const;

export const partsChangedBy = (patch: StylePatch): (typeof PARTS)[number][] =>
  PARTS.filter(({ keys }) => keys.some((key) => key in patch));

/** The alignment and the protection of an xf or a dxf. Gives the names of those that it has changed. */
export function patchSettings(format: XmlNode, patch: StylePatch): string[] {
  const { rotation: angle } = patch;
  const textRotation = angle === "vertical" ? VERTICAL_TEXT : angle && (angle < 0 ? 90 - angle : angle);
  const { align: horizontal, verticalAlign: vertical, wrap: wrapText, shrink: shrinkToFit, indent } = patch;
  const settings = {
    alignment: { horizontal, vertical, textRotation, wrapText, indent, shrinkToFit },
    protection: { locked: patch.locked, hidden: patch.hideFormula },
  };
  return Object.entries(settings).flatMap(([name, attributes]) => {
    const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
    for (const [key, value] of given) format.ensure(name, FORMAT_ORDER).set({ [key]: value ?? undefined });
    return given.length ? name : [];
  });
}

/** The content of a string item. */
export function runsXml(runs: RichText, ofCell: FontStyle): string {
  const xmlOf = ({ text, ...font }: RichText[number]): string => {
    const run = new XmlNode("r");
    patchFont(run.append("rPr"), { font: null, size: null, ...ofCell, ...font });
    run.append("t", { "xml:space": "preserve" }).text = text;
    return run.toString();
  };
  return runs.map(xmlOf).join("");
}
