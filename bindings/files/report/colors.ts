// A file's colours: given outright, by the theme with a tint, or by an index into a palette.

import { channelsOf, hexOf } from "../../attachments/color.js";
import { clamped } from "../../attachments/plain.js";
import type { Attributes, XmlNode } from "../editable/xml-node.js";

/** Gives "#RRGGBB", or undefined for the automatic colour. */
export type ColorReader = (node: XmlNode | undefined) => string | undefined;

/** A theme lists each dark colour before its light one, but cells number them the other way round. */
const THEME_SLOTS = "lt1 dk1 lt2 dk2 accent1 accent2 accent3 accent4 accent5 accent6 hlink folHlink".split(" ");
const OFFICE_THEME = "FFFFFF 000000 E7E6E6 44546A 4472C4 ED7D31 A5A5A5 FFC000 5B9BD5 70AD47 0563C1 954F72".split(" ");
const PALETTE =
  `000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF 000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF
  00FFFF 800000 008000 000080 808000 800080 008080 C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080 0066CC CCCCFF
  000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF FF99CC CC99FF FFCC99 3366FF
  33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 003366 339966 003300 333300 993300 993366 333399 333333`.split(
    /\s+/,
  );

/** A tint moves the luminance towards black or white, and keeps the hue and the saturation. */
function tinted(hex: string, tint: number): string {
  const channels = channelsOf(hex).map((each) => each / 255);
  const before = (Math.max(...channels) + Math.min(...channels)) / 2;
  const after = tint < 0 ? before * (1 + tint) : before * (1 - tint) + tint;
  const room = (luminance: number): number => 1 - Math.abs(2 * luminance - 1);
  const scale = room(before) && room(after) / room(before);
  return hexOf(channels.map((each) => (after + (each - before) * scale) * 255));
}

export function colorReader(styles: XmlNode | undefined, theme: XmlNode | undefined): ColorReader {
  const ofTheme = THEME_SLOTS.map((slot, index) => {
    const node = theme?.first(`themeElements/clrScheme/${slot}`)?.children[0];
    return node?.attribute(node.name === "sysClr" ? "lastClr" : "val") ?? OFFICE_THEME[index];
  });
  const palette = styles?.all("colors/indexedColors/rgbColor").map((each) => each.attribute("rgb")) ?? [];
  return (node) => {
    if (!node) return undefined;
    const index = node.number("indexed", -1);
    const given =
      ofTheme[node.number("theme", -1)] ??
      node.attribute("rgb") ??
      (PALETTE[index] && (palette[index] ?? PALETTE[index]));
    const hex = `#${given?.slice(-6).toUpperCase()}`;
    const tint = clamped(node.number("tint", 0), -1, 1);
    if (!/^#[\dA-F]{6}$/.test(hex)) return undefined;
    return tint ? tinted(hex, tint) : hex;
  };
}

export const colorAttributes = (color: string): Attributes => ({ rgb: `FF${color.slice(1)}` });
