// What a cell's text is, and how it fits the cell's width.

import { formatColor } from "numfmt";
import { clamped, compact } from "../../../attachments/plain.js";
import { onceEach } from "../../../remembered.js";
import { cellText } from "../../../services/number-format.js";
import type { BookState } from "../../../state/book-state.js";
import type { RichText } from "../../../styles/rich-text.js";
import { FONT_KEYS, type FontStyle, type Style } from "../../../styles/style.js";
import { GENERAL } from "../../../styles/style-table.js";
import { MAX_TEXT_LENGTH } from "../../../text.js";
import type { CellValue } from "../../../values.js";
import type { Job } from "../job.js";
import { angleOf, blockOf, sizeOf, type TextBlock } from "./text.js";

type Align = "left" | "center" | "right";

export interface Content {
  runs: RichText;
  block: TextBlock;
  align: Align;
  /** What a format such as Accounting's puts at the left edge, in the first run's font. */
  lead?: string;
}

/** Stands for a format's `*`, which pushes what is before it to the left. */
const PUSH = "\ufdef";
/** The characters with which a cell is filled, however wide it is. */
const MOST_REPEATED = 2000;
const FILLS = /"[^"]*"|[\\_].|\[[^\]]*]|(\*.)/g;

const FORMAT_COLORS = new Map(
  Object.entries({
    black: "#000000",
    blue: "#0000FF",
    cyan: "#00FFFF",
    green: "#00FF00",
    magenta: "#FF00FF",
    red: "#FF0000",
    white: "#FFFFFF",
    yellow: "#FFFF00",
  }),
);

const fontOf = onceEach(
  (style: Style): FontStyle => compact(Object.fromEntries(FONT_KEYS.map((key) => [key, style[key]]))),
);

export const wraps = ({ wrap, align, verticalAlign }: Style): boolean =>
  wrap === true || [align, verticalAlign].some((each) => each === "justify" || each === "distributed");

/** How much of a cell's spare height is above its text. */
export const levelOf = ({ verticalAlign = "bottom" }: Style): number =>
  ({ top: 0, justify: 0, center: 0.5, distributed: 0.5, bottom: 1 })[verticalAlign];

function colorOf(value: CellValue, code: string): FontStyle | undefined {
  if (!code.includes("[") || typeof value === "object") return undefined;
  const color = formatColor(code, value, { throws: false });
  if (typeof color !== "string") return undefined;
  return { color: FORMAT_COLORS.get(color) ?? color.replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3").toUpperCase() };
}

function alignOf({ align, rotation }: Style, value: CellValue): Align {
  if (align === "centerContinuous" || align === "distributed") return "center";
  if (align) return align === "fill" || align === "justify" ? "left" : align;
  if (rotation) return rotation === "vertical" ? "center" : rotation < 0 ? "right" : "left";
  return typeof value === "number" ? "right" : typeof value === "string" ? "left" : "center";
}

/** Ever shorter, as General shows a number in a narrow column. */
function* shortened(number: number, book: BookState): Generator<string> {
  if (Math.abs(number) >= 1e-4)
    for (let decimals = 9; decimals >= 0; decimals--) yield cellText(Number(number.toFixed(decimals)), GENERAL, book);
  for (let decimals = 4; decimals >= 0; decimals--)
    yield cellText(number, `0${decimals ? "." : ""}${"0".repeat(decimals)}E+00`, book);
  if (Math.abs(number) < 0.5) yield "0";
}

const printable = (text: string, isWrapped: boolean): string =>
  text.replace(/\r\n|\p{Cc}/gu, (sign) => (sign.endsWith("\n") && isWrapped ? "\n" : /\s/.test(sign) ? " " : ""));

/** `room` is the width between the cell's paddings. */
export function contentOf(
  { book, measure }: Job,
  value: CellValue,
  style: Style,
  rich: RichText | null,
  room: number,
): Content | undefined {
  const code = style.numberFormat ?? GENERAL;
  const font = { ...fontOf(style), ...colorOf(value, code) };
  const isText = typeof value === "string";
  const isMarked = !isText && code.includes("*");
  const marked = isMarked ? code.replace(FILLS, (all, fill) => (fill ? `"${PUSH}"` : all)) : code;
  const shown = cellText(value, marked, book).slice(0, MAX_TEXT_LENGTH);
  if (!shown.replaceAll(PUSH, "")) return undefined;
  const at = isMarked ? shown.indexOf(PUSH) : -1;
  const lead = at < 0 ? undefined : shown.slice(0, at);
  const isWrapped = isText && wraps(style);
  let runs = (rich ?? [{ text: shown.slice(at + 1).replaceAll(PUSH, "") }]).map((run) => {
    const text = printable(run.text, isWrapped);
    return { ...font, ...run, text: style.rotation === "vertical" ? [...text].join("\n") : text };
  });
  const align = lead === undefined ? alignOf(style, value) : "right";
  const laidOut = (): Content => ({
    runs,
    block: blockOf(runs, isWrapped && !angleOf(style) ? room : Infinity, measure),
    align,
    lead,
  });
  const content = laidOut();
  const width = content.block.width + (lead ? measure(lead, font) : 0);
  if (style.align === "fill" && width > 0 && width < room && !rich) {
    runs = [
      {
        ...runs[0],
        text: runs[0].text.repeat(Math.max(Math.floor(Math.min(room / width, MOST_REPEATED / runs[0].text.length)), 1)),
      },
    ];
    return laidOut();
  }
  if (width <= room || isWrapped || style.rotation || (isText && !style.shrink)) return content;
  // Fonts differ a little, so a number that nearly fits is shrunk rather than hidden.
  if (style.shrink || width * 0.88 <= room) {
    runs = runs.map((run) => ({ ...run, size: Math.max((sizeOf({ size: run.size }) * room) / width, 1) }));
    return laidOut();
  }
  const shorter = typeof value === "number" && code === GENERAL ? [...shortened(value, book)] : [];
  const hashes = "#".repeat(clamped(Math.floor(room / measure("#", font)), 1, MOST_REPEATED));
  runs = [{ ...font, text: shorter.find((text) => measure(text, font) <= room) ?? hashes }];
  return { ...laidOut(), lead: undefined };
}
