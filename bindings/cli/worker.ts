import { once } from "node:events";
import { Server, URL_VARIABLE } from "../queue/server.js";
import { type Command, Exit, inFlags, parse, UsageError } from "./command.js";
import { LIMIT_FLAGS, LIMIT_HELP, limitsIn } from "./limits.js";
import { POOL_FLAGS, queueUrlOf, workersOf } from "./run-flags.js";
import { tell } from "./terminal.js";

const HELP = `Calculates the rows that "abacist run --queue" and abacist/queue send, until it is stopped.

Usage: abacist worker --queue URL [--workers N] [--add-in MODULE]... [limits]

  --queue URL          The Redis server, such as redis://host:6379. Without the flag, the URL is taken
                       from ${URL_VARIABLE}, which keeps a password out of the list of processes.
  --workers N          How many threads. By default, one for each core.
  --add-in MODULE      A module whose default export is an add-in. No other code is ever loaded.

${LIMIT_HELP.replace(/ By default.*/g, "").replace(/\(.*\)/, "(a job comes with its client's, which these can only lower)")}

SIGTERM or Ctrl-C lets it finish the rows in hand. A second one ends it at once, and others take them over.
It needs two more packages: npm install bullmq ioredis`;

async function run(args: string[]): Promise<Exit> {
  const { values: flags, positionals } = parse(args, { ...POOL_FLAGS, ...LIMIT_FLAGS });
  if (positionals.length > 0) throw new UsageError("worker takes only flags. The URL goes after --queue.");
  const url = queueUrlOf(flags.queue ?? "env");
  const { startWorker } = await import("../queue/worker.js");
  const started = await startWorker({
    url,
    workers: workersOf(flags.workers),
    addIns: flags["add-in"],
    limits: limitsIn(flags),
    onNotice: (message) => tell(`abacist: ${inFlags(message)}`),
  });
  const controller = new AbortController();
  const signals = ["SIGTERM", "SIGINT"].map((signal) => once(process, signal, controller));
  console.error(`Waiting for jobs from ${new Server(url).name}.`);
  await Promise.race(signals);
  controller.abort();
  await started.close();
  console.error("Stopped.");
  // An add-in's timers or connections must not keep it from ending.
  process.exit(Exit.Success);
}

export const worker: Command = { summary: "calculate rows from a queue", help: HELP, run };
