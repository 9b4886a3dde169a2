import type { Core } from "../core/core.js";
import { AbacistError } from "../errors.js";
import { isList, type List } from "../expression/lookup.js";
import { writeItems } from "../expression/values.js";
import { badOption, checkOptions, checkWhole } from "../option-checks.js";
import type { BookState } from "../state/book-state.js";
import type { CellInput, CellValue } from "../values.js";
import type { Workbook } from "../workbook/workbook.js";
import { Layout } from "./layout.js";
import { checkKeepsSheet, inputsOf, outputOf, ownValue, type Port } from "./ports.js";
import { reasonOf } from "./reason.js";
import { columnReader, type ResultReader, rowReader } from "./results.js";

export interface ModelOptions {
  /** Cells, ranges and defined names. By default there are none, and scenarios differ in their random numbers alone. */
  inputs?: readonly string[];
  outputs: readonly string[];
}

export interface RunOptions {
  /** The position of the first row among all scenarios, from which its random numbers follow. By default 0. */
  offset?: number;
}

export interface ColumnOptions extends RunOptions {
  /** The number of scenarios, for when no input has a column. */
  count?: number;
}

export type Keyed<T> = Readonly<Record<string, T | readonly T[]>> | ReadonlyMap<string, T | readonly T[]>;

export type ModelRow = ArrayLike<CellInput> | Keyed<CellInput>;
/** A value for each scenario, or one for them all. */
export type ModelColumn = ArrayLike<CellInput> | CellInput;

interface Ports {
  inputs: Port[];
  outputs: Port[];
  layout: Layout;
  labels: string[];
}

/** A chunk is small enough to stay in the processor's cache between the copy in and the copy out. */
const CHUNK_ROWS = 2048;
const CHUNK_VALUES = 2 ** 18;

/** The ports that each core has been told of. */
const installed = new WeakMap<Core, Ports>();

/** @internal */
export function checkRunOptions(options: ColumnOptions, owner: string, ...others: string[]): void {
  checkOptions(options, ["offset", ...others], owner);
  checkWhole("offset", options.offset);
  checkWhole("count", options.count);
}

function referencesOf(given: unknown, option: string, least: number): string[] {
  const references = Array.isArray(given) ? [...given] : undefined;
  if (references && references.length >= least && references.every((item) => typeof item === "string"))
    return references;
  const example = `["Sheet1!B2", "Total"]${least ? ", with at least one" : ""}`;
  throw badOption(option, `an array of cells and names: ${example}`);
}

/** A workbook as a function from some cells to others. It follows the workbook's edits, and changes nothing in it. */
export class Model {
  readonly #book: Workbook;
  readonly #state: BookState;
  readonly #inputs: string[];
  readonly #outputs: string[];
  #resolved: Ports | undefined;
  #revision: number | undefined;

  /** @internal */
  constructor(book: Workbook, state: BookState, options: ModelOptions) {
    checkOptions(options ?? {}, ["inputs", "outputs"], "model");
    this.#book = book;
    this.#state = state;
    this.#inputs = referencesOf(options?.inputs ?? [], "inputs", 0);
    this.#outputs = referencesOf(options?.outputs, "outputs", 1);
    this.#ports();
  }

  /** What each column of a row stands for: the reference as it was given, or each cell of a range. */
  get inputs(): string[] {
    return [...this.#ports().layout.labels];
  }

  get outputs(): string[] {
    return [...this.#ports().labels];
  }

  /** Whether scenarios run side by side, in vector lanes, and not by setting and calculating. */
  get vectorized(): boolean {
    return this.reason === null;
  }

  /** Why they don't. */
  get reason(): string | null {
    const { sheets } = this.#state;
    return this.#during(this.#ports(), 0, (core) => reasonOf(core, sheets));
  }

  /** A row of outputs for each row of inputs. */
  run(rows: readonly ModelRow[], options: RunOptions = {}): CellValue[][] {
    checkRunOptions(options, "run");
    if (!Array.isArray(rows)) throw new AbacistError("BAD_VALUE", "run takes an array of rows: [[1, 2], [3, 4]].");
    const ports = this.#ports();
    const { layout, labels } = ports;
    const columns = layout.columnsOf(rows, this.#ownValues(ports));
    const results = new Array<CellValue[]>(rows.length);
    this.#calculate(ports, columns, rows.length, options.offset, rowReader(results, labels.length));
    return results;
  }

  /** A column for each output, with NaN for whatever is no number. */
  columns(columns: readonly ModelColumn[], options?: ColumnOptions): Float64Array[];
  columns(columns: Keyed<ModelColumn>, options?: ColumnOptions): Record<string, Float64Array>;
  columns(given: unknown, options: ColumnOptions = {}): Float64Array[] | Record<string, Float64Array> {
    checkRunOptions(options, "columns", "count");
    const ports = this.#ports();
    const [columns, count] = ports.layout.checkedColumns(given, options.count, this.#ownValues(ports));
    const results = ports.labels.map(() => new Float64Array(count));
    this.#calculate(ports, columns, count, options.offset, columnReader(results));
    return isList(given) ? results : Object.fromEntries(ports.labels.map((label, i) => [label, results[i]]));
  }

  #ports(): Ports {
    const [book, state] = [this.#book, this.#state];
    if (this.#resolved && this.#revision === state.core.exports.readRevision()) return this.#resolved;
    const inputs = inputsOf(book, state, this.#inputs);
    const outputs = this.#outputs.map((reference) => outputOf(book, state, reference));
    const now = [...inputs, ...outputs];
    if (this.#resolved)
      for (const [i, before] of [...this.#resolved.inputs, ...this.#resolved.outputs].entries())
        checkKeepsSheet(book, state, before, now[i]);
    this.#resolved = { inputs, outputs, layout: new Layout(inputs), labels: outputs.flatMap(({ labels }) => labels) };
    this.#revision = state.core.exports.readRevision();
    return this.#resolved;
  }

  #ownValues({ layout }: Ports): (column: number) => CellValue {
    const values = new Map<number, CellValue>();
    return (column) => {
      if (!values.has(column))
        values.set(column, [ownValue(this.#book, this.#state, layout.labels[column])].flat(2)[0]);
      return values.get(column) as CellValue;
    };
  }

  #calculate(ports: Ports, columns: List, count: number, offset: number | undefined, read: ResultReader): void {
    if (count === 0) return;
    const { date1904 } = this.#state;
    const width = columns.length + ports.labels.length;
    const capacity = Math.min(count, CHUNK_ROWS, Math.ceil(CHUNK_VALUES / width));
    const stride = 8 * capacity;
    const repeated = Array.from(columns, (column) => (isList(column) ? undefined : new Array(capacity).fill(column)));
    this.#during(ports, capacity, (core) => {
      for (let start = 0; start < count; start += capacity) {
        const end = Math.min(count, start + capacity);
        const at = core.exports.nextScenarios() >>> 0;
        for (const [i, same] of repeated.entries()) {
          if (same) writeItems(core, at + i * stride, same, 0, end - start, date1904);
          else writeItems(core, at + i * stride, columns[i] as List, start, end, date1904);
        }
        read(core, core.exports.runScenarios((offset ?? 0) + start, end - start) >>> 0, stride, start, end);
      }
    });
  }

  #during<T>(ports: Ports, capacity: number, action: (core: Core) => T): T {
    const { core, registry, warnings, seed = Math.random() * 2 ** 53 } = this.#state;
    const { exports } = core;
    if (installed.get(core) !== ports) {
      exports.clearPorts();
      for (const list of [ports.inputs, ports.outputs]) {
        for (const { name, sheet, rectangle } of list)
          exports.addPort(list === ports.outputs, name ? core.passText(name) : 0, sheet.pointer, ...rectangle);
      }
      installed.set(core, ports);
    }
    // The warnings of the workbook's own calculation stay, and those of scenarios don't.
    exports.evaluateFormula(core.passText("0"));
    const [ownWarnings, forgetFailures] = [[...warnings], registry.holdFailures()];
    try {
      exports.beginScenarios(seed, capacity);
      return action(core);
    } finally {
      if (!core.failure) exports.endScenarios();
      warnings.splice(0, warnings.length, ...ownWarnings);
      forgetFailures();
    }
  }
}
