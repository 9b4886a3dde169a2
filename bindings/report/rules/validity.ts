// Tries cells against their validation.

import { COLUMN_COUNT, cellName, type Rectangle, rangeName } from "../../address.js";
import type { Spend } from "../../allowance.js";
import { MAX_CELLS_AT_ONCE, tooLarge } from "../../core/core.js";
import { AbacistError } from "../../errors.js";
import { usedArea } from "../../layout/used-area.js";
import { cellCount } from "../../rectangles.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { GENERAL } from "../../styles/style-table.js";
import { constantEntry } from "../../typing/entry.js";
import { CellError, type CellValue } from "../../values.js";
import {
  type CellPlace,
  comparisonFormula,
  evaluated,
  firstCellOf,
  holds,
  operandsOf,
  ruleAllowance,
  shownRule,
  spelled,
  type Trial,
  valueTried,
} from "./formulas.js";
import { covers, type Placed, partsOf, usedCells } from "./placed.js";
import { checkIsUnlocked } from "./protection.js";
import { type CellValidation, type Choice, listText, VALIDATIONS, type ValidationRule } from "./validations.js";

type Item = Placed<ValidationRule>;

/** For an empty cell that must not be, whose name then takes memory. */
const BLANK_STEPS = 1000;

const NAME = /^[\p{L}_\\][\p{L}\p{N}_.\\]*$/u;

const itemAt = ({ book, sheet, row, column }: CellPlace): Item | undefined =>
  book.attachments.list(VALIDATIONS, sheet).find(({ areas }) => covers(areas, row, column));

function isInSource(trial: Trial, item: Item, source: string): boolean {
  const cell = firstCellOf(item);
  const found = `IF(MIN(ROWS(${source}),COLUMNS(${source}))>1,XMATCH(${cell},TOCOL(${source})),XMATCH(${cell},${source}))`;
  // In Excel, an empty cell in a named list lets anything pass.
  const mayBeOpen = item.rule.allowBlank !== false && NAME.test(source);
  return holds(trial, item, found) || (mayBeOpen && holds(trial, item, `OR(ISBLANK(${source}))`));
}

/** A list's texts, and the numbers that picking them enters, as "10%" does. */
const entriesOf = new WeakMap<object, Set<unknown>>();

function isListed(book: BookState, choices: Choice[], value: Choice): boolean {
  if (!entriesOf.has(choices)) {
    const entered = choices.map((each) => typeof each === "string" && constantEntry(book, each, GENERAL).value);
    const texts = choices.map((each) => listText([each]));
    entriesOf.set(choices, new Set([...texts, ...entered.filter((each) => typeof each === "number")]));
  }
  const entries = entriesOf.get(choices) as Set<unknown>;
  return entries.has(listText([value])) || entries.has(value);
}

function isValid(trial: Trial, item: Item, value: CellValue): boolean {
  const { rule } = item;
  const allowsBlank = rule.allowBlank !== false;
  if (rule.type === "any") return true;
  if (value === null) return allowsBlank;
  if (rule.type === "custom") return holds(trial, item, spelled(rule.formula));
  if (value instanceof CellError) return false;
  if (rule.type === "list") {
    return rule.values ? isListed(trial.book, rule.values, value) : isInSource(trial, item, spelled(rule.source));
  }
  const bounds = operandsOf(rule).map((each) => (Number.isNaN(+each) ? evaluated(trial, item, each) : +each));
  if (allowsBlank && bounds.includes(null)) return true;
  if (bounds.some((bound) => typeof (bound ?? 0) !== "number")) return false;
  const cell = firstCellOf(item);
  if (rule.type === "textLength") return holds(trial, item, comparisonFormula(`LEN(${cell})`, rule));
  if (typeof value !== "number" || (rule.type === "whole" && !Number.isInteger(value))) return false;
  return holds(trial, item, comparisonFormula(cell, rule));
}

export function validationAt(book: BookState, sheet: SheetState, row: number, column: number): CellValidation | null {
  const trial = { book, sheet, row, column, spend: ruleAllowance(book) };
  const item = itemAt(trial);
  if (!item) return null;
  const shown = shownRule(book, item);
  if (item.rule.type !== "list") return shown;
  const { values, source } = item.rule;
  const choices = [values ?? evaluated(trial, item, `TOCOL(${spelled(source)},3)`, true)].flat(2);
  return { ...shown, choices: choices.filter((each) => each !== null && !(each instanceof CellError)) };
}

/** Every cell of the areas that lies within the sheet's used range. */
function cellsInUse(book: BookState, sheet: SheetState, areas: Rectangle[], spend: Spend): number[] {
  const used = usedArea(book, sheet);
  const keys: number[] = [];
  for (const area of used ? partsOf(areas, used, true) : []) {
    const [top, left, bottom, right] = area;
    if (keys.length + cellCount(area) > MAX_CELLS_AT_ONCE) throw tooLarge(rangeName(area), "check");
    spend(BLANK_STEPS * cellCount(area));
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) keys.push(row * COLUMN_COUNT + column);
  }
  return keys;
}

export function invalidCells(book: BookState, sheet: SheetState, range: Rectangle): string[] {
  const placeOf = (key: number): [number, number] => [Math.floor(key / COLUMN_COUNT), key % COLUMN_COUNT];
  const [invalid, spend] = [new Set<number>(), ruleAllowance(book)];
  for (const item of book.attachments.list(VALIDATIONS, sheet)) {
    const areas = item.rule.type === "any" ? [] : partsOf(item.areas, range, true);
    const cells = usedCells(book, sheet, areas, spend);
    const needsAll = areas.length > 0 && item.rule.allowBlank === false;
    for (const key of needsAll ? cellsInUse(book, sheet, areas, spend) : cells.keys()) {
      const [row, column] = placeOf(key);
      if (!isValid({ book, sheet, row, column, spend }, item, cells.get(key) ?? null)) invalid.add(key);
    }
  }
  return Array.from(Float64Array.from(invalid).sort(), (key) => cellName(...placeOf(key)));
}

/** Runs `write` if the cell's lock and its validation allow. A rule may read any cell, so it is tried on the outcome. */
export function guardEntry(place: CellPlace, write: () => void): void {
  checkIsUnlocked(place);
  const item = itemAt(place);
  if (!item || item.rule.severity) {
    write();
    return;
  }
  place.book.history.transaction(() => {
    write();
    const trial = { ...place, spend: ruleAllowance(place.book) };
    const value = valueTried(trial);
    // A result that has yet to come cannot be judged.
    if ((value instanceof CellError && value.code === "#BUSY!") || isValid(trial, item, value)) return;
    const usual = `This value does not pass the "${item.rule.type}" validation of ${cellName(trial.row, trial.column)}.`;
    throw new AbacistError("INVALID_ENTRY", item.rule.error ?? usual);
  });
}
