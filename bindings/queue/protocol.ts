// What clients and workers keep in Redis. Every key of ours expires unless someone renews it.

import { createHash } from "node:crypto";
import type { Redis } from "ioredis";
import { badOption } from "../option-checks.js";
import type { Chunk, Fault, Table } from "../parallel/chunk.js";
import type { Plan } from "../parallel/parcel.js";

export const PREFIX = "abacist";
/** Its number changes with the form of a job. */
export const QUEUE_NAME = "chunks-1";
/** The milliseconds for which a client's keys outlive it. */
export const LEASE = 60_000;
/** The same for a worker's place on the roll, and its hold on a job. */
export const WORKER_LEASE = 5000;

const ROLL = `${PREFIX}:workers`;
export const modelKey = (hash: string): string => `${PREFIX}:model:${hash}`;
export const usersKey = (hash: string): string => `${PREFIX}:users:${hash}`;
export const leaseKey = (client: string): string => `${PREFIX}:client:${client}`;
export const repliesKey = (client: string): string => `${PREFIX}:replies:${client}`;

export const hashOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** Jobs are JSON, so the numbers are in base64, which keeps every bit. */
type TextTable = Omit<Table, "numbers"> & { numbers: string };

export interface JobData {
  client: string;
  hash: string;
  plan: Plan;
  chunk: Omit<Chunk, "table"> & { table: TextTable };
}

export type Reply = { id: string } & ({ table: TextTable; time: number } | { fault: Fault });

export function toText({ numbers, ...rest }: Table): TextTable {
  return { ...rest, numbers: Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength).toString("base64") };
}

export function fromText({ numbers, ...rest }: TextTable): Table {
  return { ...rest, numbers: new Float64Array(new Uint8Array(Buffer.from(numbers, "base64")).buffer) };
}

/** The server's, since those of the machines may differ. */
async function clockOf(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Number(microseconds) / 1000;
}

/** A member is a worker's number of threads, a colon, and its id. */
export async function joinRoll(redis: Redis, member: string): Promise<void> {
  const now = await clockOf(redis);
  await Promise.all([
    redis.zremrangebyscore(ROLL, 0, now),
    redis.zadd(ROLL, now + WORKER_LEASE, member),
    redis.pexpire(ROLL, WORKER_LEASE),
  ]);
}

export const leaveRoll = (redis: Redis, member: string): Promise<unknown> => redis.zrem(ROLL, member);

export async function threadsOnRoll(redis: Redis): Promise<number> {
  const members = await redis.zrangebyscore(ROLL, await clockOf(redis), "+inf");
  return members.reduce((sum, member) => sum + Number.parseInt(member, 10), 0);
}

export type Notify = (message: string) => void;

export function notifierOf(onNotice: Notify = (message) => console.error(`abacist: ${message}`)): Notify {
  if (typeof onNotice !== "function") throw badOption("onNotice", "a function");
  return onNotice;
}
