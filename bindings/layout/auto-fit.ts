// Estimates how wide a column must be for its cells' formatted text. No font is at hand, so letters go by classes.

import { grouped } from "../attachments/plain.js";
import { cellText } from "../services/number-format.js";
import type { BookState, SheetState } from "../state/book-state.js";
import type { Style } from "../styles/style.js";
import type { CellValue } from "../values.js";
import { MERGES } from "./merges.js";
import { usedArea } from "./used-area.js";
import { WIDEST } from "./view.js";

/** In digits of the same font. Any other character counts as one. */
const CLASSES: [RegExp, number][] = [
  [/[\p{M}\p{Cf}]/u, 0],
  [/[ ijlI.,:;'|!]/, 0.5],
  [/[frtJ()[\]\-"]/, 0.7],
  [/[mwMW@%]/, 1.65],
  [/[\u1100-\u115f\u2e80-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/u, 2.05],
  [/[\p{Lu}&]/u, 1.25],
  [/\p{Ll}/u, 1.03],
];
const PADDING = 1.4;
export const BOLD = 1.07;
const INDENT = 1.3;
const ROWS_AT_ONCE = 1 << 14;

const shares = new Map<string, number>();

/** In digits. */
export function lengthOf(line: string): number {
  let length = 0;
  for (const letter of line) {
    if (!shares.has(letter)) shares.set(letter, CLASSES.find(([pattern]) => pattern.test(letter))?.[1] ?? 1);
    length += shares.get(letter) as number;
  }
  return length;
}

/** A digit's width, for comparing fonts. Most are a tenth wider than Calibri, and those of typewriters a fifth. */
export function digitOf({ font = "Calibri", size = 11 }: Style): number {
  if (/calibri|carlito|narrow|times/i.test(font)) return size;
  return size * (/courier|mono|verdana/i.test(font) ? 1.25 : 1.1);
}

function widthOf(text: string, style: Style, usualDigit: number): number {
  // Text that wraps only needs room for its longest word.
  const lines = style.wrap ? text.split(/\s/) : [text];
  const length = lines.reduce((longest, line) => Math.max(longest, lengthOf(line)), 0) * (style.bold ? BOLD : 1);
  const angle = ((style.rotation === "vertical" ? 90 : Math.abs(style.rotation ?? 0)) * Math.PI) / 180;
  const across = length * Math.cos(angle) + 2.5 * Math.sin(angle);
  return (across * digitOf(style)) / usualDigit + (style.indent ?? 0) * INDENT + PADDING;
}

/** For each of these columns that has something to fit. As in Excel, cells merged across columns don't count. */
export function fittedWidths(book: BookState, sheet: SheetState, first: number, last: number): [number, number][] {
  const { core, styles } = book;
  const [top, left, bottom, right] = usedArea(book, sheet) ?? [0, 0, -1, -1];
  const spanning = grouped(book.attachments.list(MERGES, sheet), (each) => each[3] > each[1] && each[1]);
  const usualDigit = digitOf(styles.style(0));
  const widths: [number, number][] = [];
  for (let column = Math.max(first, left); column <= Math.min(last, right); column++) {
    const merged = new Set(spanning.get(column)?.map(([row]) => row));
    let width = 0;
    for (let start = top; start <= bottom; start += ROWS_AT_ONCE) {
      const end = Math.min(start + ROWS_AT_ONCE - 1, bottom);
      const rows = core.decode(core.exports.readRange(sheet.pointer, start, column, end, column)) as CellValue[][];
      for (const [offset, [value]] of rows.entries()) {
        if (value === null || value === "" || merged.has(start + offset)) continue;
        const index = core.exports.readStyle(sheet.pointer, start + offset, column);
        width = Math.max(
          width,
          widthOf(cellText(value, styles.numberFormat(index), book), styles.style(index), usualDigit),
        );
      }
    }
    if (width) widths.push([column, Math.min(Math.ceil(width * 4) / 4, WIDEST)]);
  }
  return widths;
}
