// What conditional formats and validations share: cells, and formulas that are written for the first of them.

import { COLUMN_COUNT, type Range, type Rectangle, rangeName, rectangleOf } from "../../address.js";
import { CELL_STEPS, type Spend, stepsFor } from "../../allowance.js";
import type { Following, Kind } from "../../attachments/attachments.js";
import { cut, joined } from "../../following/areas.js";
import { followedIn, isCellEdit } from "../../following/edit.js";
import { offsetFormula } from "../../following/references.js";
import { between, followShare } from "../../following/shares.js";
import { overlaps } from "../../rectangles.js";
import { scan } from "../../scanning/scan.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import type { CellValue } from "../../values.js";

/** The rule is as users give it, but with its formulas in file form. */
export interface Placed<Rule> {
  areas: Rectangle[];
  rule: Rule;
}

/** The keys whose strings are formulas if they start with `=`. */
const FORMULA_KEYS = ["formula", "source", "value", "min", "max"];

/** A deep copy. `change` gets and gives each formula without its `=`. */
export function withFormulas<Rule>(rule: Rule, change: (formula: string) => string): Rule {
  return JSON.parse(JSON.stringify(rule), (key, each) =>
    FORMULA_KEYS.includes(key) && typeof each === "string" && each[0] === "=" ? `=${change(each.slice(1))}` : each,
  );
}

/** The same rule for other cells, of which each has the formulas that a copy would have. */
export function placedOn<Rule>(item: Placed<Rule>, areas: Rectangle[]): Placed<Rule>[] {
  if (areas.length === 0) return [];
  const all = joined(areas);
  return [{ areas: all, rule: withFormulas(item.rule, (each) => offsetFormula(each, between(item.areas[0], all[0]))) }];
}

export function followPlaced<Rule>(item: Placed<Rule>, edit: Following<Placed<Rule>>): Placed<Rule>[] {
  const { book, sheet } = edit;
  if (!isCellEdit(edit)) return [{ ...item, rule: withFormulas(item.rule, (each) => followedIn(book, edit, each)) }];
  const formulas: string[] = [];
  withFormulas(item.rule, (each) => String(formulas.push(each)));
  const shares = followShare(book, edit, item.areas, formulas);
  if (!shares) return [item];
  return shares.flatMap((share) => {
    const part = { areas: share.areas, rule: withFormulas(item.rule, () => share.formulas.shift() as string) };
    if (share.sheet === sheet) return [part];
    edit.send(share.sheet, part);
    return [];
  });
}

/** Takes a list such as `"A1:A9 C1:C9"` too. */
export function areasOf(range: Range): Rectangle[] {
  const ranges = typeof range === "string" ? range.trim().split(/[\s,]+/) : [range];
  return ranges.map(rectangleOf);
}

export function covers(areas: Rectangle[], row: number, column: number): boolean {
  for (const area of areas) if (row >= area[0] && row <= area[2] && column >= area[1] && column <= area[3]) return true;
  return false;
}

/** The parts of the areas that are inside the rectangle, or else those outside it. */
export function partsOf(areas: Rectangle[], rectangle: Rectangle, isInside: boolean): Rectangle[] {
  if (!areas.some((area) => overlaps(area, rectangle))) return isInside ? [] : areas;
  const seams = [0, 1].map((axis) => [rectangle[axis], rectangle[axis + 2] + 1]);
  const pieces = areas.flatMap((area) => (overlaps(area, rectangle) ? cut(area, seams) : [area]));
  return pieces.filter((piece) => overlaps(piece, rectangle) === isInside);
}

/** What is left of a rule without the cells of the holes. */
export function without<Rule>(item: Placed<Rule>, holes: Rectangle[]): Placed<Rule>[] {
  if (!holes.some((hole) => item.areas.some((area) => overlaps(area, hole)))) return [item];
  const left = holes.reduce((areas, hole) => partsOf(areas, hole, false), item.areas);
  return placedOn(item, left);
}

/** An edit that changes nothing is no step. */
export function replaceRules<T>(book: BookState, kind: Kind<T>, sheet: SheetState, items: T[]): void {
  const before = book.attachments.list(kind, sheet);
  let same = 0;
  while (same < items.length && items[same] === before[same]) same++;
  if (same < Math.max(items.length, before.length))
    book.attachments.splice(kind, sheet, same, before.length - same, items.slice(same));
}

export function removeRules<Rule>(book: BookState, kind: Kind<Placed<Rule>>, sheet: SheetState, range: Range): void {
  const holes = areasOf(range);
  const left = book.attachments.list(kind, sheet).flatMap((item) => without(item, holes));
  replaceRules(book, kind, sheet, left);
}

/** The cells of the areas that are not empty, each once, by row × 16,384 + column. */
export function usedCells(
  book: BookState,
  state: SheetState,
  areas: Rectangle[],
  spend: Spend,
): Map<number, CellValue> {
  const cells = new Map<number, CellValue>();
  for (const area of areas) {
    spend(10 * CELL_STEPS);
    scan({ book, state }, rangeName(area), ({ row, column, value }) => {
      spend(stepsFor(value));
      if (value !== null) cells.set(row * COLUMN_COUNT + column, value);
    });
  }
  return cells;
}
