// A model whose scenarios run elsewhere. Threads and queues differ only in their backend.

import { isList, type List } from "../expression/lookup.js";
import { AbacistError, type CellInput, type CellValue } from "../index.js";
import {
  type ColumnOptions,
  checkRunOptions,
  type Keyed,
  type ModelColumn,
  type ModelRow,
  type RunOptions,
} from "../model/model.js";
import { checkSignal } from "../option-checks.js";
import { Batcher } from "./batcher.js";
import { type Answer, type Chunk, errorOf, listsOf, Packer, type Table } from "./chunk.js";
import { Pace } from "./pace.js";
import type { Shape } from "./snapshot.js";
import { Window } from "./window.js";

/** @internal */
export interface Backend {
  /** How many chunks it runs at once, just now. */
  readonly threads: number;
  /** The milliseconds that a chunk should take. */
  readonly chunkTime: number;
  run(chunk: Chunk, signal: AbortSignal): Promise<Answer>;
  close(): Promise<void>;
}

export interface PoolRunOptions extends RunOptions {
  /** An abort stops the work, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface PoolColumnOptions extends PoolRunOptions, ColumnOptions {}

/** One runs, one is on its way, and one makes up for a slow chunk ahead of it. */
const CHUNKS_PER_THREAD = 3;

function checkPoolOptions(options: PoolColumnOptions, owner: string, ...others: string[]): void {
  checkRunOptions(options, owner, "signal", ...others);
  checkSignal(options.signal);
}

function packColumns(columns: List, start: number, end: number): Table {
  const packer = new Packer(columns.length * (end - start));
  for (const column of Array.from(columns)) {
    if (column instanceof Float64Array) packer.addNumbers(column.subarray(start, end));
    else for (let row = start; row < end; row++) packer.add((isList(column) ? column[row] : column) as CellInput);
  }
  return packer.table;
}

async function addAll(rows: Iterable<unknown>, batcher: Batcher, window: Window): Promise<void> {
  for (const row of rows) {
    batcher.add(row);
    if (window.isShut) await window.room();
  }
}

const closed = (): AbacistError => new AbacistError("DISPOSED", "This pool has been closed.");

/** It gives what `book.model` gives, for the workbook as it was when the pool was made. */
export class Pool {
  readonly #shape: Shape;
  readonly #backend: Backend;
  readonly #pace: Pace;
  readonly #windows = new Set<Window>();
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(shape: Shape, backend: Backend) {
    this.#shape = shape;
    this.#backend = backend;
    this.#pace = new Pace(backend.chunkTime, shape.own.length + shape.outputs.length);
  }

  /** What each column of a row stands for. */
  get inputs(): string[] {
    return [...this.#shape.layout.labels];
  }

  get outputs(): string[] {
    return [...this.#shape.outputs];
  }

  /** A row of outputs for each row of inputs. */
  async run(rows: readonly ModelRow[], options: PoolRunOptions = {}): Promise<CellValue[][]> {
    checkPoolOptions(options, "run");
    if (!Array.isArray(rows)) throw new AbacistError("BAD_VALUE", "run takes an array of rows: [[1, 2], [3, 4]].");
    const results: CellValue[][] = [];
    for await (const block of this.#rows(options, rows.length, (batcher, window) => addAll(rows, batcher, window)))
      for (const row of block) results.push(row);
    return results;
  }

  /** The same for rows that need not fit in memory. They are taken only as fast as the results are. */
  async *stream(
    rows: Iterable<ModelRow> | AsyncIterable<ModelRow>,
    options: PoolRunOptions = {},
  ): AsyncGenerator<CellValue[], void, undefined> {
    checkPoolOptions(options, "stream");
    if (!(Symbol.iterator in Object(rows) || Symbol.asyncIterator in Object(rows)))
      throw new AbacistError("BAD_VALUE", "stream takes an iterable of rows, such as a generator or an array.");
    const blocks = this.#rows(options, Infinity, async (batcher, window) => {
      if (!(Symbol.asyncIterator in Object(rows))) return addAll(rows as Iterable<ModelRow>, batcher, window);
      for await (const row of rows) {
        batcher.add(row);
        if (window.isShut) await window.room();
      }
    });
    for await (const block of blocks) {
      for (const row of block) {
        options.signal?.throwIfAborted();
        yield row;
      }
    }
  }

  /** @internal As `stream`, with many rows at a time. The blocks that come out are not those that went in. */
  blocks(source: AsyncIterable<ModelRow[]>, options: PoolRunOptions): AsyncGenerator<CellValue[][]> {
    return this.#rows(options, Infinity, async (batcher, window) => {
      for await (const rows of source) await addAll(rows, batcher, window);
    });
  }

  /** A column for each output, with NaN for whatever is no number. */
  columns(columns: readonly ModelColumn[], options?: PoolColumnOptions): Promise<Float64Array[]>;
  columns(columns: Keyed<ModelColumn>, options?: PoolColumnOptions): Promise<Record<string, Float64Array>>;
  async columns(given: unknown, options: PoolColumnOptions = {}): Promise<unknown> {
    checkPoolOptions(options, "columns", "count");
    const { layout, own, outputs } = this.#shape;
    const [columns, total] = layout.checkedColumns(given, options.count, (column) => own[column]);
    const results = outputs.map(() => new Float64Array(total));
    const tables = this.#tables(options.signal, async (window) => {
      for (let start = 0, count = 0; start < total; start += count) {
        count = Math.min(this.#chunkRows(total), total - start);
        const table = packColumns(columns, start, start + count);
        window.send({ offset: (options.offset ?? 0) + start, count, isColumns: true, table });
        await window.room();
      }
    });
    let done = 0;
    for await (const { numbers } of tables) {
      const count = numbers.length / outputs.length;
      for (const [i, result] of results.entries()) result.set(numbers.subarray(i * count, (i + 1) * count), done);
      done += count;
    }
    return isList(given) ? results : Object.fromEntries(outputs.map((label, i) => [label, results[i]]));
  }

  /** Frees its threads or connections. Runs that are under way reject. */
  close(): Promise<void> {
    for (const window of this.#windows) window.stop(closed());
    this.#closing ??= this.#backend.close();
    return this.#closing;
  }

  /** Few rows are spread over all threads. */
  #chunkRows(total: number): number {
    return Math.min(this.#pace.rows, Math.ceil(total / this.#windowSize()));
  }

  #windowSize(): number {
    return CHUNKS_PER_THREAD * Math.max(1, this.#backend.threads);
  }

  async *#rows(
    { signal, offset = 0 }: PoolRunOptions,
    total: number,
    feed: (batcher: Batcher, window: Window) => Promise<void>,
  ): AsyncGenerator<CellValue[][]> {
    const tables = this.#tables(signal, (window) => {
      const batcher = new Batcher(window, this.#shape, () => this.#chunkRows(total), offset);
      return feed(batcher, window).finally(() => batcher.flush());
    });
    for await (const table of tables)
      yield listsOf(table, table.numbers.length / this.#shape.outputs.length) as CellValue[][];
  }

  async *#tables(signal: AbortSignal | undefined, feed: (window: Window) => Promise<void>): AsyncGenerator<Table> {
    if (this.#closing) throw closed();
    signal?.throwIfAborted();
    const window = new Window(
      (chunk, stopping) => this.#execute(chunk, stopping),
      () => this.#windowSize(),
    );
    const abort = (): void => window.stop(signal?.reason);
    signal?.addEventListener("abort", abort);
    this.#windows.add(window);
    try {
      yield* window.results(() => feed(window));
    } finally {
      window.stop();
      this.#windows.delete(window);
      signal?.removeEventListener("abort", abort);
    }
  }

  async #execute(chunk: Chunk, signal: AbortSignal): Promise<Table> {
    const answer = await this.#backend.run(chunk, signal);
    if ("fault" in answer) throw errorOf(answer.fault);
    this.#pace.note(chunk.count, answer.time);
    return answer.table;
  }
}
