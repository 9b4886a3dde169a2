// A calculation in slices, between which the event loop runs and asynchronous functions are awaited.

import type { Core } from "../core/core.js";
import { Slices } from "../core/timekeeper.js";
import { badOption, checkOptions, checkSignal, checkWhole } from "../option-checks.js";
import type { BookState } from "../state/book-state.js";
import type { CalculationCounts } from "../workbook/workbook.js";

/** In formula cells. `total` grows if the calculation finds more to do. */
export interface CalculationProgress {
  done: number;
  total: number;
}

export interface CalculateOptions {
  /** Stops the calculation, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called after each slice, and at the end. */
  onProgress?: (progress: CalculationProgress) => void;
  /** How many calls of asynchronous functions may be under way at once. By default, 8. */
  concurrency?: number;
}

const USUAL_CONCURRENCY = 8;

function checkCalculateOptions(options: CalculateOptions): void {
  checkOptions(options, ["signal", "onProgress", "concurrency"], "calculateAsync");
  const { signal, onProgress, concurrency } = options;
  checkSignal(signal);
  if (onProgress !== undefined && typeof onProgress !== "function") throw badOption("onProgress", "a function");
  checkWhole("concurrency", concurrency, 1, Infinity);
}

/** Not a timer, which browsers put off by 4 ms, and by a second in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Counts from when it is made, and so takes in what reads between the slices have calculated. */
class Tally {
  readonly #exports: Core["exports"];
  readonly #evaluated: number;
  readonly #vectorized: number;
  #done = 0;

  constructor({ exports }: Core) {
    this.#exports = exports;
    this.#evaluated = exports.evaluatedSoFar();
    this.#vectorized = exports.vectorizedSoFar();
  }

  get progress(): CalculationProgress {
    // Within a step the core only estimates, but a progress bar must not go back.
    this.#done = Math.max(this.#done, this.#exports.evaluatedSoFar() - this.#evaluated);
    return { done: this.#done, total: Math.max(this.#done, this.#exports.plannedSoFar() - this.#evaluated) };
  }

  get counts(): CalculationCounts {
    return {
      evaluated: this.#exports.evaluatedSoFar() - this.#evaluated,
      vectorized: this.#exports.vectorizedSoFar() - this.#vectorized,
    };
  }
}

export async function calculateAsync(book: BookState, options: CalculateOptions): Promise<CalculationCounts> {
  checkCalculateOptions(options);
  const { signal, onProgress, concurrency = USUAL_CONCURRENCY } = options;
  const { core, registry } = book;
  const { calls } = registry;
  const { exports } = core;
  signal?.throwIfAborted();
  const [tally, slices] = [new Tally(core), new Slices(signal)];
  calls.begin(concurrency);
  let isComplete = false;
  try {
    for (let work = exports.beginSlices; ; ) {
      // Asking the workbook for its core refuses one that has been disposed meanwhile.
      const isDone = book.core.timekeeper.runSlice(slices, work);
      signal?.throwIfAborted();
      isComplete = isDone && !exports.needsAnswers();
      if (isComplete) {
        const { counts } = tally;
        calls.dropUnused();
        onProgress?.(tally.progress);
        // The end of a step is when change listeners are told.
        return book.history.step(() => counts);
      }
      calls.launch();
      onProgress?.(tally.progress);
      if (isDone) await calls.nextAnswers(signal);
      await nextTask();
      signal?.throwIfAborted();
      work = isDone ? exports.takeInAnswers : exports.continueSlices;
      if (isDone) calls.hasNewAnswers = false;
    }
  } finally {
    if (calls.end(signal?.reason) && !isComplete && !core.failure) exports.abandonSlices();
  }
}
