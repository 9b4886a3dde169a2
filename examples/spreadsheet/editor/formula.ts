// What the editor needs to know about a formula that is being typed.
import {
  type FormulaReference,
  FormulaSyntaxError,
  LimitError,
  type NameInfo,
  parse,
  references,
  type Token,
  tokenize,
} from "abacist";
import { areaOf, type Cells, isSameName } from "../area.js";

const COLORS = ["#2563eb", "#c2410c", "#7c3aed", "#15803d", "#be185d", "#0e7490", "#a16207"];

export interface Span {
  start: number;
  end: number;
}

export interface ColoredReference extends Span {
  color: string;
  cells: Cells | null;
}

export interface Fault {
  offset: number;
  expected: string;
}

export const isFormula = (text: string): boolean => text.startsWith("=");

/** The cells that a reference stands for, as seen from a sheet. Of names, only those for one range have any. */
export function cellsOf(reference: FormulaReference, home: string, names: NameInfo[]): Cells | null {
  const sheet = reference.sheet ?? home;
  if ("from" in reference) return { sheet, area: areaOf(reference.from, reference.to) };
  const alike = names.filter(({ name }) => reference.kind === "name" && isSameName(name, reference.name));
  const defined =
    alike.find((each) => each.sheet && isSameName(each.sheet, sheet)) ?? alike.find((each) => !each.sheet);
  const target = defined && soleReference(defined.formula.slice(1));
  return target ? cellsOf(target, home, []) : null;
}

export const soleReference = (text: string): FormulaReference | undefined =>
  references(text).find((reference) => reference.text === text);

/** References to the same cells share a colour. */
export function coloredReferences(text: string, home: string, names: NameInfo[]): ColoredReference[] {
  if (!isFormula(text)) return [];
  const colors = new Map<string, string>();
  return references(text).map((reference) => {
    const key = reference.text.replaceAll("$", "").toUpperCase();
    const color = colors.get(key) ?? COLORS[colors.size % COLORS.length];
    colors.set(key, color);
    return { start: reference.start, end: reference.end, color, cells: cellsOf(reference, home, names) };
  });
}

export function faultOf(text: string): Fault | null {
  if (!isFormula(text) || text === "=") return null;
  try {
    parse(text);
    return null;
  } catch (error) {
    if (error instanceof FormulaSyntaxError) return error;
    // Entering it will say so.
    if (error instanceof LimitError) return null;
    throw error;
  }
}

const tokensBefore = (text: string, caret: number): Token[] =>
  isFormula(text) ? tokenize(text).filter(({ start }) => start < caret) : [];

/** As Excel does, closes the brackets that are still open at the end, if that is all that is wrong. */
export function withBracketsClosed(text: string): string {
  const tokens = tokensBefore(text, text.length);
  const count = (bracket: string) => tokens.filter((token) => token.text === bracket).length;
  const closed = text + ")".repeat(Math.max(0, count("(") - count(")")));
  return faultOf(closed) ? text : closed;
}

/** Whether a reference could be put in at the caret. */
export function takesReference(text: string, caret: number): boolean {
  const last = tokensBefore(text, caret).findLast(({ kind }) => kind !== "space");
  if (!last || /^[\w$"'(]/.test(text.slice(caret))) return false;
  return last.text === "(" || last.kind === "separator" || (last.kind === "operator" && !"%#".includes(last.text));
}

/** The word that ends at the caret, if it could become the name of a function. */
export function wordAt(text: string, caret: number): (Span & { text: string }) | null {
  const last = tokensBefore(text, caret).at(-1);
  const isWord = last?.end === caret && /^[a-z_][\w.]*$/i.test(last.text);
  return isWord ? last : null;
}

/** The innermost call around the caret, and which of its arguments the caret is in, from 0. */
export function callAt(text: string, caret: number): { name: string; argument: number } | null {
  const open: { name: string | null; argument: number }[] = [];
  let previous: Token | undefined;
  for (const token of tokensBefore(text, caret)) {
    if (token.kind === "open") open.push({ name: previous?.kind === "function" ? previous.text : null, argument: 0 });
    else if (token.kind === "close") open.pop();
    else if (token.kind === "separator" && open.length) open[open.length - 1].argument++;
    previous = token;
  }
  const call = open.findLast(({ name }) => name);
  return call?.name ? { name: call.name.toUpperCase(), argument: call.argument } : null;
}

/** F4: the reference at the caret, as the next of `A1`, `$A$1`, `A$1` and `$A1`. */
export function withNextAnchors(text: string, caret: number): (Span & { text: string }) | null {
  const found = isFormula(text) ? references(text).find(({ start, end }) => start <= caret && caret <= end) : null;
  if (!found || !("from" in found)) return null;
  const { rowFixed, columnFixed } = found.from;
  const [column, row] = [rowFixed === columnFixed ? !rowFixed : rowFixed, !rowFixed === !columnFixed];
  const start = found.start + found.text.lastIndexOf("!") + 1;
  const anchored = `${column ? "$$" : ""}$1${row ? "$$" : ""}$2`;
  return { start, end: found.end, text: text.slice(start, found.end).replace(/\$?([a-z]+)\$?(\d+)/gi, anchored) };
}
