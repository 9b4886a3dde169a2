// The checks that all options share. An option that is undefined counts as left out.
import { AbacistError } from "./errors.js";

export function badOption(name: string, takes: string): AbacistError {
  return new AbacistError("BAD_OPTION", `The option \`${name}\` takes ${takes}.`);
}

export function checkIsOptions(options: unknown, owner: string): asserts options is object {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new AbacistError("BAD_OPTION", `${owner} takes an object of options.`);
}

/** `owner` is what takes them, as the subject of a sentence. */
export function checkOptions(options: unknown, known: readonly string[], owner: string): void {
  checkIsOptions(options, owner);
  for (const name of Object.keys(options)) {
    if (known.includes(name) || options[name as never] === undefined) continue;
    const others = known.length > 0 ? ` It has: ${known.join(", ")}.` : "";
    throw new AbacistError("BAD_OPTION", `${owner} has no option \`${name}\`.${others}`);
  }
}

export function checkSwitch(name: string, value: unknown): void {
  if (typeof (value ?? false) !== "boolean") throw badOption(name, "true or false");
}

/** Infinity passes only if it is given as `most`. */
export function checkWhole(name: string, value: number | undefined, least = 0, most = Number.MAX_SAFE_INTEGER): void {
  if (value === undefined || value === most || (Number.isInteger(value) && value >= least && value < most)) return;
  const span = most < Number.MAX_SAFE_INTEGER ? ` from ${least} to ${most}` : `, ${least} or more`;
  throw badOption(name, `a whole number${span}`);
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") throw badOption("signal", "an AbortSignal");
}
