// Data validation, as users give it and read it. A cell has one rule at most.

import type { Range } from "../../address.js";
import type { Kind } from "../../attachments/attachments.js";
import { type Check, flag, listOf, oneOf, refuse, text } from "../../attachments/checks.js";
import { compact } from "../../attachments/plain.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import type { CellValue } from "../../values.js";
import {
  type Comparison,
  checkedRule,
  comparisonChecks,
  formulaCheck,
  operandCheck,
  type RuleShape,
  settled,
  shownRule,
} from "./formulas.js";
import { areasOf, followPlaced, type Placed, replaceRules, without } from "./placed.js";

export const COMPARED_TYPES = ["whole", "decimal", "date", "time", "textLength"] as const;
export const SEVERITIES = ["stop", "warning", "information", "none"] as const;

export type Choice = string | number | boolean;

export type ValidationRule = (
  | ({ type: (typeof COMPARED_TYPES)[number] } & Comparison)
  | { type: "list"; values?: Choice[]; source?: string; dropdown?: boolean }
  | { type: "custom"; formula: string }
  | { type: "any" }
) & {
  allowBlank?: boolean;
  prompt?: string;
  promptTitle?: string;
  error?: string;
  errorTitle?: string;
  /** Only "stop", the default, makes `enter` refuse. */
  severity?: (typeof SEVERITIES)[number];
};

export type Validation = ValidationRule & { range: string };
/** `choices` is there for a list. */
export type CellValidation = Validation & { choices?: CellValue[] };

export const VALIDATIONS: Kind<Placed<ValidationRule>> = { follow: followPlaced };

/** The keys that are left out while they have these values. */
export const DEFAULT_VALIDATION = {
  allowBlank: true,
  dropdown: true,
  severity: "stop",
  prompt: "",
  promptTitle: "",
  error: "",
  errorTitle: "",
};

const LONGEST_TEXT = 255;

/** A file holds a list as one text, with commas. */
export const listText = (values: Choice[]): string =>
  values.map((each) => (typeof each === "string" ? each : String(each).toUpperCase())).join();

export const choicesIn = (list: string): Choice[] =>
  list
    .split(",")
    .flatMap((each) => each.trim() || [])
    .map((each) =>
      Number.isFinite(+each) && listText([+each]) === each ? +each : each === "TRUE" || (each !== "FALSE" && each),
    );

const choice: Check<Choice> = (value, path) =>
  Number.isFinite(value) || typeof value === "boolean" || (typeof value === "string" && /^[^,]+$/.test(value.trim()))
    ? (value as Choice)
    : refuse(path, "a number, true, false or text without a comma (other choices need cells and `source`)", value);

const values: Check<Choice[]> = (value, path) => {
  const list = listText(listOf(choice)(value, path));
  if (list && list.length <= LONGEST_TEXT) return choicesIn(list);
  return refuse(path, `choices of 1 to ${LONGEST_TEXT} characters in all (more need cells and \`source\`)`, list);
};

/** A time may be given as "9:30". */
function timeCheck(operand: Check<number | string | boolean | Date>): typeof operand {
  return (value, path) => {
    const [, hours, minutes, seconds = 0] =
      /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(typeof value === "string" ? value : "") ?? [];
    if (hours) return (+hours * 3600 + +minutes * 60 + +seconds) / 86_400;
    return value instanceof Date ? (operand(value, path) as number) % 1 : operand(value, path);
  };
}

function checkedValidation(book: BookState, given: unknown): ValidationRule {
  const [operand, formula] = [operandCheck(book, false), formulaCheck(book)];
  const shapes: Record<string, RuleShape> = {
    ...Object.fromEntries(
      COMPARED_TYPES.map((type) => [type, [comparisonChecks(type === "time" ? timeCheck(operand) : operand)]]),
    ),
    list: [{ values, source: formula, dropdown: flag }],
    custom: [{ formula }, "formula"],
    any: [{}],
  };
  const [title, message] = [text(32), text(LONGEST_TEXT)];
  const common = {
    allowBlank: flag,
    prompt: message,
    promptTitle: title,
    error: message,
    errorTitle: title,
    severity: oneOf(SEVERITIES),
  };
  const rule = compact(checkedRule(given, shapes, common) as object, DEFAULT_VALIDATION) as ValidationRule;
  if (rule.type === "list" && !rule.values === !rule.source)
    refuse("rule", "either `values` or `source`", rule.values && "both");
  return rule.type === "list" || rule.type === "custom" || rule.type === "any" ? rule : settled(rule);
}

export function addValidation(book: BookState, sheet: SheetState, range: Range, given: unknown): void {
  const item = { areas: areasOf(range), rule: checkedValidation(book, given) };
  const others = book.attachments.list(VALIDATIONS, sheet).flatMap((other) => without(other, item.areas));
  replaceRules(book, VALIDATIONS, sheet, [...others, item]);
}

export const listValidations = (book: BookState, sheet: SheetState): Validation[] =>
  book.attachments.list(VALIDATIONS, sheet).map((item) => shownRule(book, item));
