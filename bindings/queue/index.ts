// abacist/queue: a model on the workers of a Redis queue.

import type { Source } from "../files/source.js";
import { AbacistError, type Workbook } from "../index.js";
import { badOption, checkOptions } from "../option-checks.js";
import { Pool } from "../parallel/pool.js";
import { POOL_OPTIONS, type PoolOptions, snapshotOf } from "../parallel/snapshot.js";
import { Client } from "./client.js";
import { notifierOf } from "./protocol.js";
import { Server } from "./server.js";
import { unknownFunctions } from "./unknown-functions.js";

export type { Pool, PoolColumnOptions, PoolRunOptions } from "../parallel/pool.js";
export { type QueueWorker, type QueueWorkerOptions, startWorker } from "./worker.js";

export interface QueueOptions extends PoolOptions {
  /** Such as `redis://:password@host:6379`. By default, the environment's ABACIST_QUEUE_URL. */
  url?: string | URL;
  /** The milliseconds for which a run waits while Redis is away or there is no worker. By default 20,000. */
  patience?: number;
  /** Is told why a run is waiting. By default, standard error is. */
  onNotice?: (message: string) => void;
}

/** Resolves once Redis has answered. */
export async function queue(source: Workbook | Source, options: QueueOptions): Promise<Pool> {
  if (Object(options).addIns !== undefined)
    throw new AbacistError("BAD_OPTION", "A job carries no code. Give `addIns` to each worker, and not to queue.");
  checkOptions(options, [...POOL_OPTIONS, "url", "patience", "onNotice"], "queue");
  const { url, patience = 20_000, onNotice, ...rest } = options;
  if (typeof patience !== "number" || !(patience > 0)) throw badOption("patience", "a number of milliseconds above 0");
  const [server, notify] = [new Server(url), notifierOf(onNotice)];
  const { book, shape, file, plan } = await snapshotOf(source, rest, "queue");
  plan.functions.push(...unknownFunctions(book, plan.outputs));
  const client = new Client(server, file, plan, patience, notify);
  await client.connect();
  return new Pool(shape, client);
}
