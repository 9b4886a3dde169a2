// The operands and formulas of rules: how they are checked, shown and evaluated.

import { cellName } from "../../address.js";
import { allowance, type Spend } from "../../allowance.js";
import { type Check, isObject, oneOf, refuse, shape, text } from "../../attachments/checks.js";
import { serialOf } from "../../dates.js";
import { valueAt } from "../../editing/reading.js";
import { AbacistError } from "../../errors.js";
import { areasText } from "../../following/areas.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { quoted } from "../../text.js";
import type { CellValue } from "../../values.js";
import { type Placed, withFormulas } from "./placed.js";

/** A string that starts with `=` is a formula. A Date is read back as its serial number. */
export type Operand = number | string | boolean | Date;

export const SIGNS = {
  equal: "=",
  notEqual: "<>",
  greaterThan: ">",
  greaterThanOrEqual: ">=",
  lessThan: "<",
  lessThanOrEqual: "<=",
};
export const OPERATORS = ["between", "notBetween", ...(Object.keys(SIGNS) as (keyof typeof SIGNS)[])] as const;

/** `min` and `max` go with "between" and "notBetween", and `value` with the others. */
export interface Comparison {
  operator?: (typeof OPERATORS)[number];
  value?: Operand;
  min?: Operand;
  max?: Operand;
}

/** As a formula spells it. */
export function spelled(operand: Operand | undefined): string {
  if (typeof operand !== "string") return String(operand).toUpperCase();
  return operand[0] === "=" ? operand.slice(1) : quoted(operand);
}

/** The reverse. */
export function operandIn(formula: string): Operand {
  if (/^-?\d+(\.\d+)?(E[-+]?\d{1,2})?$/i.test(formula)) return Number(formula);
  if (/^"(?!=)([^"]|"")*"$/.test(formula)) return formula.slice(1, -1).replaceAll('""', '"');
  return formula === "TRUE" || (formula !== "FALSE" && `=${formula}`);
}

export const operandsOf = ({ value, min, max }: Comparison): string[] =>
  (value === undefined ? [min, max] : [value]).map(spelled);

/** A formula that is true if `subject` passes. A conditional format takes its bounds in either order. */
export function comparisonFormula(subject: string, comparison: Comparison, isEitherWay = false): string {
  const [a, b] = operandsOf(comparison).map((each) => `(${each})`);
  const { operator } = comparison;
  if (!b) return subject + SIGNS[operator as keyof typeof SIGNS] + a;
  const within = (low: string, high: string): string => `AND(${subject}>=${low},${subject}<=${high})`;
  const isBetween = isEitherWay ? `OR(${within(a, b)},${within(b, a)})` : within(a, b);
  return operator === "between" ? isBetween : `NOT(${isBetween})`;
}

function respelled({ core }: BookState, source: string, isForFile: boolean): string {
  return core.decode(core.exports.respellRule(core.passText(source), isForFile)) as string;
}

export const formulaCheck =
  (book: BookState): Check<string> =>
  (value, path) => {
    const source = respelled(book, book.checkedSource(text(8192, 1)(value, path)), true);
    return /[[{]/.test(source.replace(/"[^"]*"/g, ""))
      ? refuse(path, "a formula without tables, array constants or other workbooks (a name can hold them)", value)
      : `=${source}`;
  };

export const operandCheck =
  (book: BookState, takesText: boolean): Check<Operand> =>
  (value, path) => {
    const plain = value instanceof Date ? serialOf(value, book.date1904) : value;
    if (Number.isFinite(plain)) return (plain as number) + 0;
    if (typeof value === "string" && value[0] === "=") return operandIn(formulaCheck(book)(value, path).slice(1));
    if (!takesText) return refuse(path, "a number, a Date or a formula that starts with =", value);
    return typeof value === "boolean" ? value : text(255)(value, path);
  };

export const comparisonChecks = (operand: Check<Operand>) => ({
  operator: oneOf(OPERATORS),
  value: operand,
  min: operand,
  max: operand,
});

/** Gives it the operator that its operands imply, if it has none. */
export function settled<Rule extends Comparison>(given: Rule): Rule {
  const { operator, value, min, max, ...rest } = given;
  const operands = [value, min, max].filter((each) => each !== undefined);
  const isSpan = operator ? !(operator in SIGNS) : operands.length > 1;
  const isSound = isSpan
    ? value === undefined && operands.length === 2
    : operands.length === 1 && (!operator || value !== undefined);
  if (!isSound) {
    const wanted = isSpan ? "`min` and `max`, and no `value`" : operator ? "just a `value`" : "`value`, `min` or `max`";
    throw new AbacistError("BAD_VALUE", `A rule that compares${operator ? ` by "${operator}"` : ""} takes ${wanted}.`);
  }
  if (typeof min === "number" && typeof max === "number" && min > max) refuse("rule.max", `at least ${min}`, max);
  const implied = isSpan
    ? "between"
    : min !== undefined
      ? "greaterThanOrEqual"
      : max !== undefined && "lessThanOrEqual";
  return {
    ...rest,
    operator: operator ?? (implied || "equal"),
    ...(isSpan ? { min, max } : { value: operands[0] }),
  } as Rule;
}

/** The checks of one type of rule, and the keys that it must have. */
export type RuleShape = [Record<string, Check<unknown>>, ...required: string[]];

export function checkedRule(rule: unknown, shapes: Record<string, RuleShape>, common: RuleShape[0]): unknown {
  if (!isObject(rule)) refuse("rule", "an object", rule);
  const type = oneOf(Object.keys(shapes));
  const [checks, ...required] = shapes[type(rule.type, "rule.type")];
  return shape({ type, ...checks, ...common } as RuleShape[0], required)(rule, "rule");
}

/** As users read it. */
export function shownRule<Rule>(book: BookState, { areas, rule }: Placed<Rule>): Rule & { range: string } {
  return { range: areasText(areas), ...withFormulas(rule, (each) => respelled(book, each, false)) };
}

export const firstCellOf = ({ areas }: Placed<unknown>): string => cellName(areas[0][0], areas[0][1]);

export interface CellPlace {
  book: BookState;
  sheet: SheetState;
  row: number;
  column: number;
}

/** One cell that rules are tried on. */
export interface Trial extends CellPlace {
  spend: Spend;
}

export const ruleAllowance = (book: BookState): Spend => allowance(book, "Trying a sheet's rules");

export const valueTried = ({ book, sheet, row, column }: Trial): CellValue => valueAt(book, sheet, row, column);

/** What a formula for the rule's first cell gives in this one. Of an array it gives the first value, unless `isList`. */
export function evaluated(
  trial: Trial,
  { areas }: Placed<unknown>,
  source: string,
  isList = false,
): CellValue | CellValue[][] {
  const { book, sheet, row, column } = trial;
  const { core } = book;
  const [[top, left]] = areas;
  const result = core.decode(
    core.exports.evaluateRule(sheet.pointer, top, left, row, column, core.passText(source), isList),
  );
  // The core's steps count for less, as real rules do search a whole column for each of its cells.
  trial.spend(400 + 10 * source.length + core.exports.readRuleSteps() / 4);
  return result;
}

export function holds(trial: Trial, item: Placed<unknown>, source: string): boolean {
  const result = evaluated(trial, item, source);
  return result === true || (typeof result === "number" && result !== 0);
}
