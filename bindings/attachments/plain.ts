// Descriptions are plain data, as JSON could hold it.
import { isObject } from "./checks.js";

/** The same for equal descriptions, whatever the order of their keys. */
export const fingerprint = (value: unknown): string =>
  JSON.stringify(value ?? null, (_, each) =>
    isObject(each) ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1))) : each,
  );

/** Whether two descriptions are equal. A key that is undefined counts as left out. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (a instanceof Date || b instanceof Date) return Number(a) === Number(b);
  const isShared = (key: string): boolean => isSame(a[key as keyof object], b[key as keyof object]);
  return Object.keys(a).every(isShared) && Object.keys(b).every((key) => key in a || isShared(key));
}

/** A copy without the keys that are null or undefined, or that have their value in `defaults`. */
export function compact<T extends object>(
  value: T,
  defaults: Partial<Record<keyof T, unknown>> = {},
): { [Key in keyof T]: Exclude<T[Key], null> } {
  const kept = Object.entries(value).filter(([key, each]) => each != null && each !== defaults[key as keyof T]);
  return Object.fromEntries(kept) as never;
}

/** Freezes a description and all that is in it. */
export function frozen<T>(value: T): T {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  for (const each of Object.values(value)) frozen(each);
  return Object.freeze(value);
}

/** In their order, by their keys. */
export function grouped<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.get(key)?.push(item) ?? groups.set(key, [item]);
  }
  return groups;
}

export const clamped = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));
