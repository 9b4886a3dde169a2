// A model as plain data, from which a worker makes the same model.
import type { Limits, OpenOptions } from "../index.js";

export interface Plan {
  /** Only what JSON can hold. */
  options: OpenOptions;
  /** JSON turns Infinity into null. */
  limits: Record<keyof Limits, number | null>;
  inputs: string[];
  outputs: string[];
  /** Those that the worker's add-ins must give. */
  functions: string[];
  /** The file holds a live workbook's values, so its cycles must take no further rounds on opening. */
  isCalculated: boolean;
  /** Unknown functions whose stored results must not stand. */
  failing: string[];
}

export interface Parcel {
  key: string;
  /** In shared memory, so that it goes with every chunk at no cost. */
  file: Uint8Array;
  plan: Plan;
}

const MOST_KEPT = 4;

/** The plan's own, or those of `most` where they are lower. */
export function limitsFor({ limits }: Plan, most: Limits = {}): Required<Limits> {
  const lower = (name: keyof Limits): number => Math.min(limits[name] ?? Infinity, most[name] ?? Infinity);
  return { time: lower("time"), work: lower("work"), memory: lower("memory"), fileSize: lower("fileSize") };
}

export function shared(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

/** `hash` tells the file from any other that the same threads are given. */
export const parcelOf = (file: Uint8Array, plan: Plan, hash = ""): Parcel => ({
  key: hash + JSON.stringify(plan),
  file,
  plan,
});

/** Keeps the few that were last used. */
export class Recent<Item> {
  readonly #items = new Map<string, Item>();

  get(key: string): Item | undefined {
    const item = this.#items.get(key);
    return item && this.set(key, item);
  }

  set(key: string, item: Item): Item {
    this.delete(key);
    this.#items.set(key, item);
    if (this.#items.size > MOST_KEPT) this.delete([...this.#items.keys()][0]);
    return item;
  }

  delete(key: string): void {
    this.#items.delete(key);
  }
}
