// Changes to a formula's references that depend on where the formula stands, which `followFormula` does not know.
import { columnName, columnOf, isCellName, quotedSheetName } from "../address.js";
import { type Axis, LINE_COUNTS } from "./areas.js";

const WORD = String.raw`[\p{L}\p{M}\p{N}_.\\?]`;
const [COLUMN, ROW] = [String.raw`\$?[A-Za-z]{1,3}`, String.raw`\$?\d+`];
const ADDRESS = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
const SHEET = `(?:'(?:[^']|'')*'|#REF|${WORD}+(?::${WORD}+)?)!`;
const TEXT = '"(?:[^"]|"")*"?';
const BRACKETS = String.raw`\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]`;
// What is not closed is passed over as a whole, or it would be searched again from each of its characters.
const UNCLOSED = "['[][^]*";
const REFERENCE = new RegExp(
  `${TEXT}|${BRACKETS}|(${SHEET})?(?:(${ADDRESS})(?!${WORD}|[(\\[!])|${WORD}+)|${SHEET}|${UNCLOSED}`,
  "gu",
);
const TABLE_REFERENCE = new RegExp(`${TEXT}|${SHEET}|(${WORD}+)(${BRACKETS})?|${BRACKETS}|${UNCLOSED}`, "gu");

/** As in the core. A longer one cannot be parsed, and stays as it is. */
export const LONGEST_FORMULA = 65_536;

/** `sheet` comes with its `!`, or is empty. */
function replaceReferences(formula: string, replace: (sheet: string, address: string) => string): string {
  if (formula.length > LONGEST_FORMULA) return formula;
  return formula.replace(REFERENCE, (whole, sheet = "", address?: string) => {
    const corners = address?.split(":").map((each) => (/\d/.test(each) ? each : `${each}1`).replace(/^\$?(?=\d)/, "A"));
    return address && corners?.every(isCellName) ? replace(sheet, address) : whole;
  });
}

/** Replaces each row and column that has no `$`. */
function replaceRelative(formula: string, replace: (line: number, axis: Axis) => number): string {
  const coordinate = (text: string): string => {
    if (text.startsWith("$")) return text;
    return /\d/.test(text) ? String(replace(Number(text) - 1, 0) + 1) : columnName(replace(columnOf(text), 1));
  };
  return replaceReferences(formula, (sheet, address) => sheet + address.replace(/\$?(\d+|[a-z]+)/gi, coordinate));
}

/** The formula of a rule, as it reads some rows and columns away. References wrap round the sheet's edges. */
export function offsetFormula(formula: string, offset: number[]): string {
  if (!offset[0] && !offset[1]) return formula;
  return replaceRelative(formula, (line, axis) => (line + offset[axis] + LINE_COUNTS[axis]) % LINE_COUNTS[axis]);
}

/** The rows, and the columns, that it mentions without a `$`. */
export function relativeLines(formula: string): number[][] {
  const lines: number[][] = [[], []];
  replaceRelative(formula, (line, axis) => {
    lines[axis].push(line);
    return line;
  });
  return lines;
}

export function qualified(formula: string, sheetName: string): string {
  return replaceReferences(formula, (sheet, address) => (sheet || `${quotedSheetName(sheetName)}!`) + address);
}

export function unqualified(formula: string, sheetName: string): string {
  const own = `${quotedSheetName(sheetName)}!`;
  return replaceReferences(formula, (sheet, address) => (sheet === own ? "" : sheet) + address);
}

/** A column's name as a structured reference has it. */
export const specifier = (column: string): string => `[${column.replace(/[[\]#'@]/g, "'$&")}]`;

/** What a table had before an edit, and which of those columns it keeps. */
export interface ColumnLoss {
  /** By the specifier in upper case. */
  indexes: Map<string, number>;
  /** A specifier for each column, or undefined for one that is gone. It is empty if the table is. */
  kept: (string | undefined)[];
}

export function columnLoss(columns: string[], isLost: (index: number) => boolean): ColumnLoss {
  const specifiers = columns.map(specifier);
  return {
    indexes: new Map(specifiers.map((each, index) => [each.toUpperCase(), index])),
    kept: specifiers.map((each, index) => (isLost(index) ? undefined : each)),
  };
}

/** `losses` is by the table's name in upper case. A span of columns narrows, as in a cell's formula. */
export function withoutColumns(formula: string, losses: Map<string, ColumnLoss>): string {
  if (formula.length > LONGEST_FORMULA) return formula;
  return formula.replace(TABLE_REFERENCE, (whole, name = "", brackets?: string) => {
    const loss = losses.get(name.toUpperCase());
    if (!loss || !brackets) return whole;
    const { indexes, kept } = loss;
    if (kept.length === 0) return "#REF!";
    const [span = "", first = "", last = first] =
      /(\[(?!#)(?:'.|[^[\]'])+\])(?::(\[(?:'.|[^[\]'])+\]))?/.exec(brackets) ?? [];
    const [from, to] = [first, last].map((each) => indexes.get(each.toUpperCase()) ?? -1).sort((a, b) => a - b);
    if (from < 0 || (kept[from] && kept[to])) return whole;
    const left = kept.slice(from, to + 1).filter(Boolean);
    return left.length ? name + brackets.replace(span, () => `${left[0]}:${left.at(-1)}`) : "#REF!";
  });
}
