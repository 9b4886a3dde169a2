// What a filter asks of one column.

import { type Check, flag, listOf, refuse, shape, text } from "../../attachments/checks.js";
import { AbacistError } from "../../errors.js";
import { MAX_TEXT_LENGTH } from "../../text.js";

/** Either `values`, or one or two comparisons, of which a row meets both, or with `or` one. */
export interface Criterion {
  /** As the cells show them. "" is an empty cell. */
  values?: string[];
  equal?: string | number;
  notEqual?: string | number;
  greaterThan?: string | number;
  greaterThanOrEqual?: string | number;
  lessThan?: string | number;
  lessThanOrEqual?: string | number;
  or?: boolean;
}

/** As a file names its operators. */
export const COMPARISONS = [
  "equal",
  "notEqual",
  "greaterThan",
  "greaterThanOrEqual",
  "lessThan",
  "lessThanOrEqual",
] as const;

export type Comparison = (typeof COMPARISONS)[number];

export const comparisonsOf = (criterion: Criterion): Comparison[] =>
  COMPARISONS.filter((name) => criterion[name] !== undefined);

/** A list stands for `values`. */
export type CriterionInput =
  | readonly (string | number)[]
  | (Pick<Criterion, "or"> & { values?: readonly (string | number)[] } & {
      [name in Comparison]?: string | number | Date;
    });

/** A file has only text for an operand, which Excel reads as a number if it can, and a space for an empty cell. */
export function operandFrom(text: string): string | number {
  const isNumber = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  return isNumber ? Number(text) : text.trim() && text;
}

/** Each once, and the empty cell last, as a file has them. */
export const distinctValues = (values: string[]): string[] => [
  ...new Set(values.filter(Boolean)),
  ...(values.includes("") ? [""] : []),
];

/** A criterion gets the form in which it is read back from a file. `serialOf` gives a Date's number in the workbook. */
export function criterionCheck(serialOf: (date: Date) => number): Check<Criterion> {
  const operand: Check<string | number> = (value, path) => {
    const plain = value instanceof Date ? serialOf(value) : value;
    if (typeof plain === "string") return operandFrom(text(255)(plain, path));
    return Number.isFinite(plain) ? (plain as number) : refuse(path, "a string, a number or a Date", value);
  };
  const shown: Check<string> = (value, path) =>
    text(MAX_TEXT_LENGTH)(typeof value === "number" ? String(value) : value, path);
  const check = shape({
    values: listOf(shown),
    or: flag,
    ...Object.fromEntries(COMPARISONS.map((name) => [name, operand])),
  });
  return (value, path) => {
    const { values, or, ...comparisons }: Criterion = check(Array.isArray(value) ? { values: value } : value, path);
    const count = comparisonsOf(comparisons).length;
    if (values?.length && !count) return { values: distinctValues(values) };
    if (!values && (count === 1 || count === 2)) return or && count === 2 ? { ...comparisons, or } : comparisons;
    throw new AbacistError("BAD_VALUE", `\`${path}\` takes some values, or else one or two comparisons.`);
  };
}
