// Scenarios and their results, in the form in which they cross to a worker and back.

import { AbacistError, CellError, type CellInput, type ErrorCode, FileError, LimitError } from "../index.js";
import { messageOf } from "../messages.js";

type Other = string | boolean | null | { error: ErrorCode } | { time: number };

/** A list of values. Those that are no numbers are in `others`, with their indices in `places`. */
export interface Table {
  numbers: Float64Array<ArrayBuffer>;
  places: number[];
  others: Other[];
}

export interface Chunk {
  /** The position of its first row among all scenarios. */
  offset: number;
  count: number;
  /** Whether its table and that of its results go column by column, and not row by row. */
  isColumns: boolean;
  table: Table;
}

/** An error would lose its class and its code on the way. */
export interface Fault {
  name?: string;
  code: string;
  message: string;
}

/** `time` is in milliseconds. */
export type Answer = { table: Table; time: number } | { fault: Fault };

export class Packer {
  #numbers: Float64Array<ArrayBuffer>;
  #length = 0;
  readonly #places: number[] = [];
  readonly #others: Other[] = [];

  constructor(capacity: number) {
    this.#numbers = new Float64Array(capacity);
  }

  add(value: CellInput): void {
    if (typeof value === "number") this.#numbers[this.#length] = value;
    else {
      this.#places.push(this.#length);
      if (value instanceof Date) this.#others.push({ time: value.getTime() });
      else this.#others.push(value instanceof CellError ? { error: value.code } : (value ?? null));
    }
    this.#length++;
  }

  addNumbers(numbers: Float64Array): void {
    this.#numbers.set(numbers, this.#length);
    this.#length += numbers.length;
  }

  get table(): Table {
    if (this.#length < this.#numbers.length) this.#numbers = this.#numbers.slice(0, this.#length);
    return { numbers: this.#numbers, places: this.#places, others: this.#others };
  }
}

function unpacked(other: Other): CellInput {
  if (typeof other !== "object" || other === null) return other;
  return "error" in other ? new CellError(other.error) : new Date(other.time);
}

/** The values, divided into `count` lists of equal length. */
export function listsOf({ numbers, places, others }: Table, count: number): CellInput[][] {
  const length = numbers.length / count;
  const lists = new Array<CellInput[]>(count);
  for (let index = 0, at = 0, other = 0; index < count; index++) {
    const list = new Array<CellInput>(length);
    for (let i = 0; i < length; i++, at++)
      list[i] = other < places.length && places[other] === at ? unpacked(others[other++]) : numbers[at];
    lists[index] = list;
  }
  return lists;
}

export const rowsNamed = ({ offset, count }: { offset: number; count: number }): string =>
  count === 1 ? `the row at position ${offset}` : `the rows at positions ${offset} to ${offset + count - 1}`;

export function faultOf(error: unknown): Fault {
  if (error instanceof AbacistError) return { name: error.name, code: error.code, message: error.message };
  return { code: "WORKER_FAILED", message: `A worker failed: ${messageOf(error)}` };
}

export function errorOf({ name, code, message }: Fault): AbacistError {
  if (name === "LimitError") return new LimitError(code, message);
  return name === "FileError" ? new FileError(code, message) : new AbacistError(code, message);
}
