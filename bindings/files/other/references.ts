// The references in the formulas of other formats: finding them, and converting R1C1, which SYLK and Excel 2003 XML have.
import { FormulaSyntaxError, LimitError } from "../../errors.js";
import { toA1, toR1C1 } from "../../syntax/r1c1.js";

/** Text, a sheet's name in quotes, and a workbook's or a column's name in brackets: no reference is inside these. */
export const QUOTED = /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[[^\]]*\]?/.source;
const [BEFORE, AFTER] = [String.raw`(?<![\p{L}\p{N}_.\\#$])`, String.raw`(?![\p{L}\p{N}_.(!\[])`];
const [COLUMN, ROW] = [String.raw`\$?[A-Z]{1,3}`, String.raw`\$?\d+`];
/** A cell, a range, whole columns or whole rows. */
export const A1_RANGE = `${BEFORE}(?:${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW})${AFTER}`;
const A1 = new RegExp(`${QUOTED}|(${A1_RANGE})`, "giu");

/** Counted from 0. */
type Place = [row: number, column: number];

/** For a cell or a name. A formula with a fault is as it was given. */
export interface Converted {
  formula: string;
  fault?: string;
}

const addressOf = ([row, column]: Place): Place => [row + 1, column + 1];

function converted(formula: string, convert: () => string): Converted {
  try {
    return { formula: convert() };
  } catch (error) {
    if (!(error instanceof FormulaSyntaxError || (error instanceof LimitError && error.code === "FORMULA_LIMIT")))
      throw error;
    return { formula, fault: unreadable(formula) };
  }
}

const LONGEST_SHOWN = 200;

export const unreadable = (formula: string): string =>
  `=${formula.length > LONGEST_SHOWN ? `${formula.slice(0, LONGEST_SHOWN)}…` : formula} cannot be read`;

export const fromR1C1 = (formula: string, at: Place): Converted =>
  converted(formula, () => toA1(formula, addressOf(at)));

export const inR1C1 = (formula: string, at: Place): Converted =>
  converted(formula, () => toR1C1(formula, addressOf(at)));

/** As it would be if it were copied, but wrapping round the sheet's edge. */
export const copied = (formula: string, from: Place, to: Place): Converted =>
  converted(formula, () => toA1(toR1C1(formula, addressOf(from)), addressOf(to)));

/** Changes each reference of an A1 formula, less its sheet. */
export function mapReferences(formula: string, change: (reference: string) => string): string {
  return formula.replace(A1, (whole, reference?: string) => (reference ? change(reference) : whole));
}
