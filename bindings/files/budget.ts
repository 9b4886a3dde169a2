// What one file may cost. A few bytes can ask for any amount of work, so each reader counts before it builds.

import { nextTask } from "../calculation/calculate-async.js";
import { type Limits, USUAL_LIMITS } from "../core/limits.js";
import { LimitError } from "../errors.js";
import type { BookState } from "../state/book-state.js";
import { tooMuch } from "./faults.js";

const USUAL_SIZE = USUAL_LIMITS.fileSize;
/** Milliseconds of work, after which an abort gets its turn. */
const SLICE = 20;

/** Each grows in proportion once `limits.fileSize` is raised. */
const MOST = {
  parts: 100_000,
  sheets: 5_000,
  "linked sheets": 100_000,
  "links that only formulas name": 1_000,
  "bytes of XML outside its cells": 2 ** 27,
  "XML elements outside its cells": 1_000_000,
  "XML attributes outside its cells": 3_000_000,
  "ranges in its rules": 1_000_000,
  "XML escapes and line ends outside its cells": 8_000_000,
  "characters in one part that has emoji or the like": 2 ** 24,
  "entries in its pivot tables": 10_000_000,
  "rows and cells with attributes to keep": 4_000_000,
  "bytes of CSV": 2 ** 29,
  "CSV fields": 20_000_000,
  "bytes in a format other than xlsx or CSV": 2 ** 28,
  "characters in its cells": 2 ** 29,
  "bytes of cells to save": 2 ** 31,
  rows: 1_500_000,
  cells: 10_000_000,
  "HTML cells and rows": 5_000_000,
  "SYLK records": 5_000_000,
  "cells with hyperlinks": 1_000_000,
  "hidden rows": 2 ** 24,
  "spanned or skipped columns": 2 ** 26,
};

/** Work that yields wherever it may be stopped or paused. */
export type Steps<Result = void> = Generator<void, Result, void>;

export type Counted = keyof typeof MOST;

const figure = (count: number): string => Math.floor(count).toLocaleString("en-US");

export const beyondScale = (reason: string): LimitError =>
  tooMuch(`${reason}. A higher \`limits.fileSize\` allows more`);

export class Budget {
  /** For reading more of a file that is open, which has no limit in time. */
  static of({ options }: BookState): Budget {
    return new Budget({ fileSize: options.limits?.fileSize });
  }

  readonly #counts = new Map<Counted, number>();
  readonly #start = performance.now();
  #lastPause = this.#start;

  constructor(
    private readonly limits: Limits = {},
    readonly signal?: AbortSignal,
    private readonly activity: "Opening" | "Saving" = "Opening",
  ) {}

  get #size(): number {
    return this.limits.fileSize ?? USUAL_SIZE;
  }

  /** By how much the limits have grown with `limits.fileSize`. */
  get scale(): number {
    return Math.max(this.#size / USUAL_SIZE, 1);
  }

  checkSize(bytes: number, verb = "unpacks to"): void {
    if (bytes > this.#size) throw tooMuch(`it ${verb} more than \`limits.fileSize\`, ${figure(this.#size)} bytes`);
  }

  check(what: Counted, count: number): void {
    const most = MOST[what] * this.scale;
    if (count > most) throw beyondScale(`it has more than ${figure(most)} ${what}`);
  }

  add(what: Counted, count: number): void {
    const total = (this.#counts.get(what) ?? 0) + count;
    this.#counts.set(what, total);
    this.check(what, total);
  }

  /** For what is dropped once it has been read, and so is counted by itself. */
  get afresh(): Budget {
    return new Budget({ fileSize: this.#size });
  }

  /** Makes room for elements that stand in for rows, which have been counted as those. */
  sparing(elements: number): this {
    this.add("XML elements outside its cells", -elements);
    return this;
  }

  /** In milliseconds. */
  get timeLeft(): number {
    const { time = Infinity } = this.limits;
    return time < Infinity ? time - (performance.now() - this.#start) : time;
  }

  get lateness(): LimitError {
    const limit = `\`limits.time\`, which is ${this.limits.time} ms`;
    return new LimitError("TIME_LIMIT", `${this.activity} the file took longer than ${limit}.`);
  }

  checkTime(): void {
    this.signal?.throwIfAborted();
    if (this.timeLeft < 0) throw this.lateness;
  }

  get isPauseDue(): boolean {
    return this.signal !== undefined && performance.now() - this.#lastPause > SLICE;
  }

  /** Lets the event loop run now and then, if there is a signal to be heard. */
  async pause(): Promise<void> {
    if (this.isPauseDue) {
      await nextTask();
      this.#lastPause = performance.now();
    }
    this.checkTime();
  }

  /** For steps that read no workbook, which could change during a pause. */
  async take<Result>(steps: Steps<Result>): Promise<Result> {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      if (this.isPauseDue) await this.pause();
      else this.checkTime();
    }
  }
}
