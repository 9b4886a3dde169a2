// abacist/parallel: a model on worker threads.

import type { Source } from "../files/source.js";
import type { Workbook } from "../index.js";
import { checkOptions } from "../option-checks.js";
import { locateAddIns, registerAddIns } from "./add-ins.js";
import { errorOf, Packer } from "./chunk.js";
import { parcelOf, shared } from "./parcel.js";
import { Pool } from "./pool.js";
import { POOL_OPTIONS, type PoolOptions, snapshotOf } from "./snapshot.js";
import { Threads } from "./threads.js";

export type { Pool, PoolColumnOptions, PoolRunOptions } from "./pool.js";

export interface ParallelOptions extends PoolOptions {
  /** How many threads. By default, one for each core. */
  workers?: number;
  /** Modules whose default export is an add-in. They must give every function that the workbook has registered. */
  addIns?: readonly (string | URL)[];
}

/** Resolves once the threads have loaded the workbook. */
export async function parallel(source: Workbook | Source, options: ParallelOptions): Promise<Pool> {
  checkOptions(options, [...POOL_OPTIONS, "workers", "addIns"], "parallel");
  const { workers, addIns: modules, ...rest } = options;
  const addIns = locateAddIns(modules);
  const { shape, file, plan } = await snapshotOf(source, rest, "parallel", (book) => registerAddIns(book, addIns));
  const parcel = parcelOf(shared(file), plan);
  const threads = new Threads(workers, addIns);
  const nothing = { offset: 0, count: 0, isColumns: false, table: new Packer(0).table };
  const answers = await Promise.all(Array.from({ length: threads.count }, () => threads.run(parcel, nothing)));
  const failed = answers.find((answer) => "fault" in answer);
  if (failed) {
    await threads.close();
    throw errorOf(failed.fault);
  }
  return new Pool(shape, {
    threads: threads.count,
    chunkTime: 30,
    run: (chunk, signal) => threads.run(parcel, chunk, signal),
    close: () => threads.close(),
  });
}
