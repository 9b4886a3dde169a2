// All that comes from a workbook passes through here on its way into HTML, SVG or CSS.

import { htmlText as escaped } from "../escaping.js";

export { escaped };

const cssString = (text: string): string =>
  `'${text.replace(/[^\p{L}\p{N} -]/gu, (sign) => `\\${sign.codePointAt(0)?.toString(16)} `)}'`;

export function fontFamily(name = "Calibri"): string {
  const kind = kindOfFont(name);
  return `${cssString(name)},${kind === "sans-serif" ? "Carlito,Helvetica,Arial," : ""}${kind}`;
}

export function kindOfFont(name = ""): "monospace" | "serif" | "sans-serif" {
  if (/courier|mono|consolas/i.test(name)) return "monospace";
  return /times|cambria|georgia|garamond|palatino|antiqua|(?<!sans[ -]?)serif/i.test(name) ? "serif" : "sans-serif";
}

export const hexColor = (color: string | null | undefined, otherwise = "#000000"): string =>
  color && /^#[\da-f]{6}$/i.test(color) ? color : otherwise;

export const rounded = (number: number): number => Math.round(number * 100) / 100;

export const pt = (points: number): string => `${rounded(points)}pt`;

type Attributes = Record<string, string | number | false | undefined>;

/** `content` is markup. */
export function tag(name: string, attributes: Attributes = {}, content = ""): string {
  let start = name;
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined && value !== false)
      start += ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`;
  return `<${start}>${content}</${name}>`;
}

/** It fills whatever box it is put in. */
export const svg = (width: number, height: number, content: string): string =>
  tag("svg", { viewBox: `0 0 ${rounded(width)} ${rounded(height)}`, preserveAspectRatio: "none" }, content);

/** The address in its normal form, if it may be a live link. */
export function liveAddress(address: string): string | undefined {
  if (!URL.canParse(address)) return undefined;
  const { protocol, href } = new URL(address);
  return ["http:", "https:", "mailto:"].includes(protocol) ? href : undefined;
}
