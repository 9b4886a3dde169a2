// Worker threads that run chunks of any model, and are replaced when they die.

import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { messageOf } from "../messages.js";
import { checkWhole } from "../option-checks.js";
import { type Answer, type Chunk, rowsNamed } from "./chunk.js";
import type { Parcel } from "./parcel.js";

/** The same place from the source and from either build. */
const THREAD_FILE = "../../dist/esm/thread.js";
const MOST_THREADS = 1024;
export const MOST_TRIES = 3;

export interface Task {
  parcel: Parcel;
  chunk: Chunk;
}

export class Threads {
  readonly count: number;
  readonly #piscina: Piscina;

  constructor(count: number = availableParallelism(), addIns: string[]) {
    checkWhole("workers", count, 1, MOST_THREADS);
    this.count = count;
    this.#piscina = new Piscina({
      filename: new URL(THREAD_FILE, import.meta.url).href,
      minThreads: count,
      maxThreads: count,
      workerData: addIns,
      stricterFIFO: true,
      recordTiming: false,
      // An idle thread's event loop must run, for the timers and the output of add-ins.
      atomics: "disabled",
      // A thread that inherits this flag cannot load a file.
      ...(process.execArgv.some((flag) => flag.startsWith("--input-type")) && { execArgv: [] }),
    });
    // A thread that dies while idle has lost no rows.
    this.#piscina.on("error", () => {});
  }

  /** An abort ends the thread, so that even an endless calculation stops. */
  async run(parcel: Parcel, chunk: Chunk, signal?: AbortSignal): Promise<Answer> {
    for (let tries = 1; ; tries++) {
      // The original is kept for another try.
      const numbers = chunk.table.numbers.slice();
      const task: Task = { parcel, chunk: { ...chunk, table: { ...chunk.table, numbers } } };
      try {
        return await this.#piscina.run(task, { signal, transferList: [numbers.buffer] });
      } catch (error) {
        signal?.throwIfAborted();
        if (tries < MOST_TRIES) continue;
        const cause = messageOf(error);
        const message = `A thread died ${tries} times over ${rowsNamed(chunk)}. The last cause: ${cause}`;
        return { fault: { code: "WORKER_DIED", message } };
      }
    }
  }

  close(): Promise<void> {
    return this.#piscina.destroy();
  }
}
