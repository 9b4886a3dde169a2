// Checks for the plain descriptions that users give. Each returns a clean copy, or throws BAD_VALUE.

import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";

/** `path` names the value in a message, such as "style.border.top". */
export type Check<T> = (value: unknown, path: string) => T;

export function refuse(path: string, wanted: string, value: unknown): never {
  throw new AbacistError("BAD_VALUE", `\`${path}\` takes ${wanted}, not ${shown(value)}.`);
}

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const flag: Check<boolean> = (value, path) =>
  typeof value === "boolean" ? value : refuse(path, "true or false", value);

export const text =
  (longest: number, shortest = 0): Check<string> =>
  (value, path) =>
    typeof value === "string" && value.length >= shortest && value.length <= longest
      ? value
      : refuse(path, `a string of ${shortest} to ${longest} characters`, value);

export const between =
  (least: number, most: number): Check<number> =>
  (value, path) =>
    typeof value === "number" && value >= least && value <= most
      ? value + 0
      : refuse(path, `a number from ${least} to ${most}`, value);

export const whole =
  (least: number, most: number): Check<number> =>
  (value, path) =>
    Number.isInteger(value)
      ? between(least, most)(value, path)
      : refuse(path, `a whole number from ${least} to ${most}`, value);

export const oneOf =
  <const T>(choices: readonly T[]): Check<T> =>
  (value, path) =>
    choices.includes(value as T) ? (value as T) : refuse(path, `one of ${choices.map(shown).join(", ")}`, value);

export const orNull =
  <T>(check: Check<T>): Check<T | null> =>
  (value, path) =>
    value === null ? null : check(value, path);

/** Lets one word stand in place of what `check` takes. */
export const orWord =
  <const Word, T>(word: Word, check: Check<T>): Check<Word | T> =>
  (value, path) =>
    value === word ? word : check(value, path);

export const listOf =
  <T>(check: Check<T>): Check<T[]> =>
  (value, path) =>
    Array.isArray(value)
      ? Array.from(value, (each, index) => check(each, `${path}[${index}]`))
      : refuse(path, "an array", value);

type Checks = Record<string, Check<unknown>>;
type Checked<C extends Checks> = { [Key in keyof C]: ReturnType<C[Key]> };

/** An object with only these keys. One that is undefined is left out, unless it is required. */
export function shape<C extends Checks, Required extends keyof C & string = never>(
  checks: C,
  required: readonly Required[] = [],
): Check<Partial<Checked<C>> & Pick<Checked<C>, Required>> {
  return (value, path) => {
    if (!isObject(value)) return refuse(path, "an object", value);
    const keys = Object.keys(checks);
    const unknown = Object.keys(value).find((key) => !keys.includes(key));
    if (unknown !== undefined)
      throw new AbacistError("BAD_VALUE", `\`${path}\` has no key ${shown(unknown)}. It has ${keys.join(", ")}.`);
    const given = keys.filter((key) => value[key] !== undefined || required.includes(key as Required));
    return Object.fromEntries(given.map((key) => [key, checks[key](value[key], `${path}.${key}`)])) as Checked<C>;
  };
}

/** The same checks, each of which also takes null. */
export const nullable = <C extends Checks>(checks: C): { [Key in keyof C]: Check<ReturnType<C[Key]> | null> } =>
  Object.fromEntries(Object.entries(checks).map(([key, check]) => [key, orNull(check)])) as never;
