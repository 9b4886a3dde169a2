// Takes jobs from a queue and runs them on threads, which leaves this one free to show Redis that it is alive.

import { randomUUID } from "node:crypto";
import type { Job } from "bullmq";
import type { Redis } from "ioredis";
import { type Limits, Workbook } from "../index.js";
import { checkOptions } from "../option-checks.js";
import { limitsOf } from "../options/limits.js";
import { locateAddIns, registerAddIns } from "../parallel/add-ins.js";
import { type Answer, rowsNamed } from "../parallel/chunk.js";
import { limitsFor, parcelOf, Recent, shared } from "../parallel/parcel.js";
import { MOST_TRIES, Threads } from "../parallel/threads.js";
import {
  fromText,
  hashOf,
  type JobData,
  joinRoll,
  LEASE,
  leaseKey,
  leaveRoll,
  modelKey,
  type Notify,
  notifierOf,
  PREFIX,
  QUEUE_NAME,
  type Reply,
  repliesKey,
  toText,
  WORKER_LEASE,
} from "./protocol.js";
import { ignore, loadPeers, Server } from "./server.js";

export interface QueueWorkerOptions {
  /** Such as `redis://:password@host:6379`. By default, the environment's ABACIST_QUEUE_URL. */
  url?: string | URL;
  /** How many threads. By default, one for each core. */
  workers?: number;
  /** Modules whose default export is an add-in. No other code is ever loaded. */
  addIns?: readonly (string | URL)[];
  /** A job comes with its client's limits, and these can only lower them. */
  limits?: Limits;
  /** Is told of a lost connection and of jobs that fail. By default, standard error is. */
  onNotice?: (message: string) => void;
}

export interface QueueWorker {
  /** Finishes the jobs in hand, and stops. */
  close(): Promise<void>;
}

const HEARTBEAT = 1000;

class Jobs {
  readonly #redis: Redis;
  readonly #threads: Threads;
  readonly #notify: Notify;
  readonly #limits: Limits | undefined;
  readonly #files = new Recent<Uint8Array>();

  constructor(redis: Redis, threads: Threads, notify: Notify, limits: Limits | undefined) {
    this.#redis = redis;
    this.#threads = threads;
    this.#notify = notify;
    this.#limits = limits;
  }

  /** A job whose client or model is gone is dropped. A client that still wants it sends it again. */
  async run(job: Job<JobData>): Promise<void> {
    const { client, hash, plan, chunk } = job.data;
    const file = (await this.#redis.exists(leaseKey(client))) ? await this.#fileOf(hash) : undefined;
    if (!file) return;
    const parcel = parcelOf(file, { ...plan, limits: limitsFor(plan, this.#limits) }, hash);
    // Otherwise an endless calculation would hold its thread long after anyone cared.
    const controller = new AbortController();
    const check = async (): Promise<unknown> => (await this.#redis.exists(leaseKey(client))) || controller.abort();
    const timer = setInterval(() => this.#redis.status === "ready" && check().catch(ignore), HEARTBEAT);
    const running = this.#threads.run(parcel, { ...chunk, table: fromText(chunk.table) }, controller.signal);
    const answer = await running.catch(ignore);
    clearInterval(timer);
    if (answer) await this.reply(job, answer);
  }

  async reply({ id = "", data: { client } }: Job<JobData>, answer: Answer): Promise<void> {
    if ("fault" in answer) this.#notify(answer.fault.message);
    if (!(await this.#redis.exists(leaseKey(client)))) return;
    const reply: Reply = "fault" in answer ? { id, ...answer } : { id, ...answer, table: toText(answer.table) };
    const key = repliesKey(client);
    await this.#redis.multi().rpush(key, JSON.stringify(reply)).pexpire(key, LEASE).exec();
  }

  async #fileOf(hash: string): Promise<Uint8Array | undefined> {
    const known = this.#files.get(hash);
    if (known) return known;
    const stored = await this.#redis.getBuffer(modelKey(hash));
    if (!stored) return undefined;
    if (hashOf(stored) === hash) return this.#files.set(hash, shared(stored));
    this.#notify("A stored model does not match its hash. It is removed, for its client to store again.");
    await this.#redis.del(modelKey(hash));
  }
}

/** Resolves once the worker takes jobs. From then on it waits for Redis, however long that is away. */
export async function startWorker(options: QueueWorkerOptions = {}): Promise<QueueWorker> {
  checkOptions(options, ["url", "workers", "addIns", "limits", "onNotice"], "startWorker");
  limitsOf(options.limits);
  const server = new Server(options.url);
  const tell = notifierOf(options.onNotice);
  const addIns = locateAddIns(options.addIns);
  const { bullmq } = await loadPeers();
  await registerAddIns(new Workbook(), addIns);
  const threads = new Threads(options.workers, addIns);
  const member = `${threads.count}:${randomUUID()}`;
  let redis: Redis | undefined;
  try {
    redis = await server.connect({ maxRetriesPerRequest: null });
    await joinRoll(redis, member).catch((error) => Promise.reject(server.failure(error)));
  } catch (error) {
    redis?.disconnect();
    await threads.close();
    throw error;
  }
  const connection = redis;

  let lastNotice = "";
  const notify: Notify = (message) => {
    if (message !== lastNotice) tell(message);
    lastNotice = message;
  };
  const jobs = new Jobs(connection, threads, notify, options.limits);
  const worker = new bullmq.Worker<JobData>(QUEUE_NAME, (job) => jobs.run(job), {
    connection,
    prefix: PREFIX,
    // One job is fetched or answered while the others run.
    concurrency: threads.count + 1,
    lockDuration: WORKER_LEASE,
    stalledInterval: HEARTBEAT,
    maxStalledCount: MOST_TRIES,
    drainDelay: 1,
    runRetryDelay: HEARTBEAT,
  });
  // The others are about a lost connection, which is told below, or a lost job, which its client makes up for.
  worker.on("error", (error) => {
    if (/^(OOM|NOPERM|READONLY|MISCONF|WRONGPASS|NOAUTH)/.test(error.message)) notify(server.failure(error).message);
  });
  worker.on("failed", (job, error) => {
    if (!job?.data.chunk || !/stalled/.test(error.message)) return;
    const message = `Workers died ${MOST_TRIES + 1} times over ${rowsNamed(job.data.chunk)}.`;
    jobs.reply(job, { fault: { code: "WORKER_DIED", message } }).catch(ignore);
  });
  const beat = (): unknown => connection.status === "ready" && joinRoll(connection, member).catch(ignore);
  const heartbeat = setInterval(beat, HEARTBEAT);
  connection.on("reconnecting", () => notify(`The connection to ${server.name} is lost. Trying again.`));
  connection.on("ready", () => notify(`${server.name} is back.`));

  const close = async (): Promise<void> => {
    // Without Redis no job can be finished, and clients will send them again.
    const lost = new Promise((resolve) => connection.once("close", resolve));
    const isConnected = connection.status === "ready";
    await Promise.race([worker.close(!isConnected), lost]);
    clearInterval(heartbeat);
    if (connection.status === "ready") await Promise.race([leaveRoll(connection, member).catch(ignore), lost]);
    connection.disconnect();
    await threads.close();
  };
  let closing: Promise<void> | undefined;
  return { close: () => (closing ??= close()) };
}
