// From the rows and columns that the application gives to one column for each input.
import { checkInput } from "../core/cell-stream.js";
import { MAX_CELLS_AT_ONCE, tooLarge } from "../core/core.js";
import { AbacistError } from "../errors.js";
import { isList, isNumberList, type List } from "../expression/lookup.js";
import { counted } from "../text.js";
import { suggestion } from "./nearest.js";
import type { Port } from "./ports.js";

/** The first column that a key stands for, and how many. */
type Span = [first: number, count: number];

const bad = (message: string): AbacistError => new AbacistError("BAD_VALUE", message);

/** The inputs of a model, as the workbook is now. */
export class Layout {
  readonly labels: string[];
  readonly #ports: Port[];
  readonly #spans = new Map<string, Span>();

  constructor(ports: Port[]) {
    this.#ports = ports;
    this.labels = ports.flatMap(({ labels }) => labels);
    let first = 0;
    for (const { reference, labels } of ports) {
      this.#spans.set(reference.toUpperCase(), [first, labels.length]);
      for (const label of labels) this.#spans.set(label.toUpperCase(), [first++, 1]);
    }
  }

  /** One item for each input. `own` gives those that an object leaves out. */
  itemsOf(given: unknown, what: () => string, own: (column: number) => unknown): List {
    const { length } = this.labels;
    if (isList(given)) {
      if (given.length === length) return given;
      throw bad(`${what()} has ${counted(given.length, "value")}, but the model has ${counted(length, "input")}.`);
    }
    if (typeof given !== "object" || given === null || given instanceof Date)
      throw bad(`${what()} must be an array in the order of the inputs, or an object keyed by them.`);
    const items = new Array<unknown>(length);
    for (const [key, item] of given instanceof Map ? given : Object.entries(given)) {
      const [first, count] = this.#spanOf(String(key), what);
      if (item === undefined) continue;
      if (count === 1) items[first] = item;
      else if (!isList(item) || item.length !== count) throw bad(`${what()} needs ${count} values for "${key}".`);
      else for (let i = 0; i < count; i++) items[first + i] = item[i];
    }
    for (let i = 0; i < length; i++) if (items[i] === undefined) items[i] = own(i);
    return items;
  }

  /** A column stays a Float64Array while it holds only numbers, which a plain array would box one by one. */
  columnsOf(rows: readonly unknown[], own: (column: number) => unknown): List[] {
    const columns: (Float64Array | unknown[])[] = this.labels.map(() => new Float64Array(rows.length));
    let row = 0;
    const what = (): string => `Row ${row}`;
    for (; row < rows.length; row++) {
      const items = this.itemsOf(rows[row], what, own);
      for (let i = 0; i < columns.length; i++) {
        const item = items[i];
        if (!Number.isFinite(item)) {
          this.check(item, i, row);
          if (!Array.isArray(columns[i])) columns[i] = Array.from(columns[i]);
        }
        columns[i][row] = item;
      }
    }
    return columns;
  }

  check(value: unknown, column: number, row: number): void {
    if (typeof value === "number") return;
    try {
      checkInput(value);
    } catch (error) {
      throw bad(`Row ${row}, input "${this.labels[column]}": ${(error as Error).message}`);
    }
  }

  /** What `columns` was given, as an item for each input, with the number of scenarios. */
  checkedColumns(given: unknown, count: number | undefined, own: (column: number) => unknown): [List, number] {
    if (ArrayBuffer.isView(given)) throw bad("columns takes an array or an object of columns, even if there is one.");
    const columns = this.itemsOf(given, () => "The list of columns", own);
    return [columns, this.#lengthOf(columns, count)];
  }

  #lengthOf(columns: List, count: number | undefined): number {
    let [length, source] = [count, "`count`"];
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i];
      if (!isList(column)) {
        this.check(column, i, 0);
        continue;
      }
      if (length === undefined) [length, source] = [column.length, `"${this.labels[i]}"`];
      if (column.length !== length)
        throw bad(
          `Columns must be of equal length, but "${this.labels[i]}" has ${column.length} and ${source} ${length}.`,
        );
      if (length > MAX_CELLS_AT_ONCE) break;
      if (!isNumberList(column)) for (let row = 0; row < length; row++) this.check(column[row], i, row);
    }
    if (length && length > MAX_CELLS_AT_ONCE) throw tooLarge(`A column of ${length} scenarios`, "run");
    return length ?? 1;
  }

  #spanOf(key: string, what: () => string): Span {
    const span = this.#spans.get(key.toUpperCase());
    if (span) return span;
    const hint = suggestion(key, [...this.#ports.map(({ reference }) => reference), ...this.labels]);
    throw bad(`${what()} has the key ${JSON.stringify(key)}, which is no input of the model.${hint}`);
  }
}
