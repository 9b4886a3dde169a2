// How a cell looks, as users give it and read it.
import { compact } from "../attachments/plain.js";

export const LINE_STYLES = [
  "thin",
  "medium",
  "thick",
  "hair",
  "double",
  "dotted",
  "dashed",
  "dashDot",
  "dashDotDot",
  "mediumDashed",
  "mediumDashDot",
  "mediumDashDotDot",
  "slantDashDot",
] as const;
export const PATTERNS = [
  "darkGray",
  "mediumGray",
  "lightGray",
  "gray125",
  "gray0625",
  "darkHorizontal",
  "darkVertical",
  "darkDown",
  "darkUp",
  "darkGrid",
  "darkTrellis",
  "lightHorizontal",
  "lightVertical",
  "lightDown",
  "lightUp",
  "lightGrid",
  "lightTrellis",
] as const;
export const ALIGNMENTS = ["left", "center", "right", "fill", "justify", "centerContinuous", "distributed"] as const;
export const VERTICAL_ALIGNMENTS = ["top", "center", "bottom", "justify", "distributed"] as const;
export const UNDERLINES = [true, false, "double", "singleAccounting", "doubleAccounting"] as const;
export const SIDES = ["left", "right", "top", "bottom", "diagonalUp", "diagonalDown"] as const;

/** In points. */
export const LARGEST_FONT = 409;
export const MOST_INDENT = 250;

export type Side = (typeof SIDES)[number];
export type LineStyle = (typeof LINE_STYLES)[number];

/** Without a colour, it is black. */
export interface BorderLine {
  style: LineStyle;
  color?: string;
}

export interface PatternFill {
  pattern: (typeof PATTERNS)[number];
  color?: string;
  background?: string;
}

export interface FontStyle {
  bold?: boolean;
  italic?: boolean;
  underline?: (typeof UNDERLINES)[number];
  strike?: boolean;
  script?: "superscript" | "subscript";
  font?: string;
  /** In points. */
  size?: number;
  color?: string;
}

/** Colours are read as "#RRGGBB". */
export interface Style extends FontStyle {
  fill?: string | PatternFill;
  border?: { [side in Side]?: BorderLine };
  align?: (typeof ALIGNMENTS)[number];
  verticalAlign?: (typeof VERTICAL_ALIGNMENTS)[number];
  wrap?: boolean;
  shrink?: boolean;
  indent?: number;
  /** Degrees anticlockwise, from -90 to 90, or letters below each other. */
  rotation?: number | "vertical";
  numberFormat?: string;
  locked?: boolean;
  hideFormula?: boolean;
}

type BorderInput = LineStyle | Partial<BorderLine> | null;

/** What is left out stays, and null resets. */
export type StyleChange = { [Key in keyof Omit<Style, "border">]?: Style[Key] | null } & {
  border?: BorderInput | { [side in Side | "outline" | "inside" | "horizontal" | "vertical"]?: BorderInput };
};

/** A style with its border's sides as keys of their own. */
export type Look = Omit<Style, "border"> & NonNullable<Style["border"]>;
export type StylePatch = { [Key in keyof Look]?: Look[Key] | null };

export const FONT_KEYS = ["bold", "italic", "underline", "strike", "script", "font", "size", "color"] as const;

/** What a style that leaves a key out has for it. */
export const DEFAULT_LOOK = {
  bold: false,
  italic: false,
  underline: false,
  strike: false,
  font: "Calibri",
  size: 11,
  color: "#000000",
  verticalAlign: "bottom",
  wrap: false,
  shrink: false,
  indent: 0,
  rotation: 0,
  numberFormat: "General",
  locked: true,
  hideFormula: false,
} as const;

export function styleOf({ left, right, top, bottom, diagonalUp, diagonalDown, ...rest }: Look): Style {
  const border = compact({ left, right, top, bottom, diagonalUp, diagonalDown });
  return Object.keys(border).length ? { ...rest, border } : rest;
}

export const lookOf = ({ border, ...rest }: Style): Look => ({ ...rest, ...border });
