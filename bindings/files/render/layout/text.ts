// Measures text and breaks it into lines, in points.
import { BOLD, digitOf, lengthOf } from "../../../layout/auto-fit.js";
import type { RichText, TextRun } from "../../../styles/rich-text.js";
import { DEFAULT_LOOK, type FontStyle, type Style } from "../../../styles/style.js";

export type Measure = (text: string, font: FontStyle) => number;

export const POINTS_PER_PIXEL = 0.75;
/** As parts of a font's size. */
export const LEADING = 1.22;
export const DESCENT = 0.27;
const SCRIPT = 0.67;

export const digitWidth = (font: FontStyle): number => digitOf(font) * 0.51;

export const sizeOf = ({ size = DEFAULT_LOOK.size, script }: FontStyle): number => (script ? size * SCRIPT : size);

/** For fonts that are not at hand. */
export const estimate: Measure = (text, font) =>
  lengthOf(text) * digitWidth(font) * (font.bold ? BOLD : 1) * (font.script ? SCRIPT : 1) * 0.95;

interface Line {
  pieces: { run: TextRun; width: number }[];
  width: number;
  /** Of its largest font. */
  size: number;
}

export interface TextBlock {
  lines: Line[];
  width: number;
  height: number;
}

const WORDS = /\n|[^\S\n]+|[^\s-]+-?|-/gu;

/** Breaks at line feeds, and between words to stay within `room`. A word that is too long is cut. */
export function blockOf(runs: RichText, room: number, measure: Measure): TextBlock {
  const lines: Line[] = [];
  let line: Line = { pieces: [], width: 0, size: 0 };
  let source: TextRun | undefined;
  let gap = 0;
  const close = (run: TextRun): void => {
    lines.push({ ...line, width: line.width - gap, size: line.size || sizeOf(run) });
    [line, source, gap] = [{ pieces: [], width: 0, size: 0 }, undefined, 0];
  };
  const add = (run: TextRun, text: string, width: number): void => {
    const isGap = room < Infinity && !text.trim();
    if (!isGap && line.width > 0 && line.width + width > room) close(run);
    if (source !== run) line.pieces.push({ run: { ...run, text: "" }, width: 0 });
    const piece = line.pieces[line.pieces.length - 1];
    piece.run.text += text;
    piece.width += width;
    line.width += width;
    line.size = Math.max(line.size, run.size ?? DEFAULT_LOOK.size);
    [source, gap] = [run, isGap ? gap + width : 0];
  };
  for (const run of runs) {
    for (const word of run.text.match(room < Infinity ? WORDS : /\n|[^\n]+/g) ?? []) {
      if (word === "\n") {
        close(run);
        continue;
      }
      const width = measure(word, run);
      if (width <= room) add(run, word, width);
      else for (const letter of word) add(run, letter, measure(letter, run));
    }
  }
  if (runs.length) close(runs[runs.length - 1]);
  return {
    lines,
    width: lines.reduce((widest, { width }) => Math.max(widest, width), 0),
    height: lines.reduce((sum, { size }) => sum + size * LEADING, 0),
  };
}

export const angleOf = ({ rotation }: Style): number => (typeof rotation === "number" ? rotation : 0);

/** The width and height of the upright box around turned text. */
export function boundsOf({ width, height }: TextBlock, degrees: number): [number, number] {
  const [sine, cosine] = [Math.abs(Math.sin((degrees * Math.PI) / 180)), Math.cos((degrees * Math.PI) / 180)];
  return [width * cosine + height * sine, width * sine + height * cosine];
}
