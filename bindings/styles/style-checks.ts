import {
  between,
  type Check,
  flag,
  isObject,
  nullable,
  oneOf,
  orNull,
  orWord,
  refuse,
  shape,
  text,
  whole,
} from "../attachments/checks.js";
import { color } from "../attachments/color.js";
import { compact } from "../attachments/plain.js";
import { isFormatCode } from "./format-code.js";
import {
  ALIGNMENTS,
  type BorderLine,
  LARGEST_FONT,
  LINE_STYLES,
  MOST_INDENT,
  PATTERNS,
  type PatternFill,
  type Side,
  type Style,
  type StylePatch,
  styleOf,
  UNDERLINES,
  VERTICAL_ALIGNMENTS,
} from "./style.js";

export const FONT_CHECKS = {
  bold: flag,
  italic: flag,
  underline: oneOf(UNDERLINES),
  strike: flag,
  script: oneOf(["superscript", "subscript"]),
  font: text(31, 1),
  size: between(1, LARGEST_FONT),
  color,
};

const lineStyle = oneOf(LINE_STYLES);

const line: Check<BorderLine | null> = orNull((value, path) =>
  isObject(value)
    ? compact({ style: "thin" as const, ...shape({ style: lineStyle, color })(value, path) }, { color: "#000000" })
    : { style: lineStyle(value, path) },
);

const sides = shape({
  left: line,
  right: line,
  top: line,
  bottom: line,
  outline: line,
  inside: line,
  horizontal: line,
  vertical: line,
  diagonalUp: line,
  diagonalDown: line,
});

/** The lines around a range, between its rows, between its columns, and across each cell. */
export type RangeBorder = { [side in Side | "horizontal" | "vertical"]?: BorderLine | null };

const border: Check<RangeBorder> = (value, path) => {
  const isOneLine = !isObject(value) || "style" in value || "color" in value;
  const all = isOneLine ? line(value, path) : undefined;
  const diagonals = value === null ? { diagonalUp: null, diagonalDown: null } : {};
  const { outline, inside, ...own } = isOneLine ? { outline: all, inside: all, ...diagonals } : sides(value, path);
  return { left: outline, right: outline, top: outline, bottom: outline, horizontal: inside, vertical: inside, ...own };
};

const pattern = shape({ pattern: oneOf(PATTERNS), color, background: color }, ["pattern"]);
const fill: Check<string | PatternFill> = (value, path) => (isObject(value) ? pattern : color)(value, path);

const numberFormat: Check<string> = (value, path) =>
  isFormatCode(text(255, 1)(value, path))
    ? (value as string)
    : refuse(path, 'a format code, such as "#,##0.00"', value);

export const styleChange: Check<StylePatch & { border?: RangeBorder }> = shape({
  ...nullable({
    ...FONT_CHECKS,
    fill,
    align: oneOf(ALIGNMENTS),
    verticalAlign: oneOf(VERTICAL_ALIGNMENTS),
    wrap: flag,
    shrink: flag,
    indent: whole(0, MOST_INDENT),
    rotation: orWord("vertical", whole(-90, 90)),
    numberFormat,
    locked: flag,
    hideFormula: flag,
  }),
  border,
});

/** A style that is laid over a cell's own, as a conditional format's is. So `bold: false` means something, and stays. */
export const overlayStyle: Check<Style> = (value, path) => {
  const { border = {}, ...rest } = styleChange(value, path);
  const { horizontal, vertical, ...own } = border;
  return styleOf(compact({ ...rest, ...own }));
};
