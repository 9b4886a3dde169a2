import { existsSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { CellError, Workbook } from "abacist";
import { Redis } from "ioredis";
import { describe, test } from "vitest";
import { queue, startWorker } from "../../bindings/queue/index.ts";
import { hasRedis } from "../support/prerequisites.js";
import { shows, startRedis } from "../support/redis-server.js";
import { ADD_IN, abacist, CELLS, CLI, failureOf, LOAN, mishapBook, node, numbered, scratchFolder } from "./support.js";

const inScratch = scratchFolder();
const PASSWORD = "s3cr3t-word";
const plainBook = () => Workbook.fromArrays({ S: [[0, "=2*A1"]] });
const doubled = (count) => numbered(count).map(([x]) => [2 * x]);

/** A Redis, and ways to start things on it that end with the test. */
async function setUp({ onTestFinished }, ...flags) {
  const redis = await startRedis(...flags);
  const endings = [() => redis.remove()];
  onTestFinished(async () => {
    for (const end of endings.reverse()) await end();
  });
  const notices = [];
  const common = { url: redis.url, onNotice: (message) => notices.push(message) };
  const closing = (thing) => endings.push(() => thing.close()) && thing;
  return {
    redis,
    notices,
    pool: (source, options) => queue(source, { ...CELLS, ...common, patience: 60_000, ...options }).then(closing),
    worker: (options) => startWorker({ ...common, workers: 1, ...options }).then(closing),
    async workerProcess(args, env) {
      const started = node([CLI, "worker", "--workers", "1", ...args], { env });
      endings.push(() => started.child.kill("SIGKILL"));
      await shows(started.child.stderr, "Waiting for jobs");
      return started;
    },
    async command(...words) {
      const client = new Redis(redis.url);
      return client.call(...words).finally(() => client.disconnect());
    },
  };
}

/** Without those that a queue always has. */
async function leftovers(command) {
  const keys = await command("keys", "*");
  return keys.filter((key) => !/:(meta|id|events|marker|stalled|stalled-check|workers)$/.test(key));
}

describe.skipIf(!hasRedis).concurrent("a queue", () => {
  test("gives what the model gives, stores it once, and leaves nothing behind", async (context) => {
    const { expect } = context;
    const { pool, worker, command } = await setUp(context);
    await worker();
    const book = Workbook.fromArrays({ S: [[0, "=A1", "=RAND()"]] }, { seed: 3 });
    const cells = { inputs: ["S!A1"], outputs: ["S!B1:C1"] };
    const values = [0.1, "=A1", "\ud800", null, false, new CellError("#N/A"), new Date(0), 5e-324];
    const rows = numbered(2000).map(([i]) => [values[i % values.length]]);
    const file = await book.save();
    const [one, other] = [await pool(file, { ...cells, seed: 3 }), await pool(file, { ...cells, seed: 4 })];
    expect(await one.run(rows)).toEqual(book.model(cells).run(rows));
    expect(await other.run(rows)).not.toEqual(book.model(cells).run(rows));
    expect(await one.columns([[1, 2, 3]])).toEqual(book.model(cells).columns([[1, 2, 3]]));
    expect(await command("keys", "abacist:model:*")).toHaveLength(1);
    await one.close();
    expect(await command("keys", "abacist:model:*")).toHaveLength(1);
    await other.close();
    await expect.poll(() => leftovers(command), { timeout: 20_000 }).toEqual([]);
  });

  test("a worker's limits lower those of a job", async (context) => {
    const { pool, worker } = await setUp(context);
    await worker({ limits: { work: 1e6 } });
    const book = Workbook.fromArrays({ S: [[1, "=SUM(MMULT(MUNIT(A1),MUNIT(A1)))"]] }, { limits: { work: Infinity } });
    const queued = await pool(book);
    context.expect(await queued.run([[3]])).toEqual([[3]]);
    context.expect((await failureOf(queued.run([[300]]))).code).toBe("WORK_LIMIT");
  });

  test("loses no row when a worker is killed", async (context) => {
    const { redis, pool, worker, workerProcess } = await setUp(context);
    const doomed = await workerProcess(["--queue", redis.url, "--add-in", ADD_IN]);
    const running = (await pool(mishapBook("kill", inScratch("kill")), {})).run(numbered(3000));
    context.expect((await doomed.ended).status).toBe("SIGKILL");
    await worker({ addIns: [ADD_IN] });
    context.expect(await running).toEqual(doubled(3000));
  });

  test.for([
    ["without persistence", []],
    ["with a log", ["--appendonly", "yes"]],
    ["from an old snapshot", []],
  ])("loses and repeats no row when Redis restarts %s", async ([kind, flags], context) => {
    const { redis, pool, worker, command, notices } = await setUp(context, ...flags);
    await worker();
    const results = [];
    for await (const row of (await pool(plainBook())).stream(numbered(20_000))) {
      if (results.push(row) === 2 && kind.includes("snapshot")) await command("save");
      if (results.length !== 20) continue;
      await redis.kill();
      await redis.start();
    }
    context.expect(results).toEqual(doubled(20_000));
    context.expect(notices.join()).toContain("is lost");
  });

  test("says that it has no worker, takes its jobs back, and stores a damaged model again", async (context) => {
    const { expect } = context;
    const { pool, worker, command, notices } = await setUp(context);
    const book = plainBook();
    expect((await failureOf((await pool(book, { patience: 2500 })).run([[1]]))).code).toBe("NO_WORKER");
    expect(notices).toEqual([expect.stringMatching(/has no worker.*Waiting for up to 2.5 seconds/)]);
    await expect.poll(() => command("llen", "abacist:chunks-1:wait"), { timeout: 20_000 }).toBe(0);

    const running = (await pool(book)).run([[21]]);
    await expect.poll(() => command("llen", "abacist:chunks-1:wait"), { timeout: 20_000 }).toBe(1);
    for (const key of await command("keys", "abacist:model:*")) await command("set", key, "something else");
    await worker();
    expect(await running).toEqual([[42]]);
    expect(notices.join()).toContain("does not match its hash");
  });

  test("drops the jobs of a client that is gone", async (context) => {
    const { expect } = context;
    const { redis, worker, command } = await setUp(context);
    const args = [CLI, "run", LOAN, "--inputs", "-", "--get", "Payment", "--queue", redis.url];
    const { child, ended } = node(args, { input: "Rate\n0.01\n" });
    await shows(child.stderr, "has no worker");
    child.kill("SIGKILL");
    await ended;
    for (const key of (await leftovers(command)).filter((key) => !key.includes("chunks"))) {
      expect(await command("pttl", key)).toBeGreaterThan(0);
      await command("del", key);
    }
    await worker();
    await expect.poll(() => leftovers(command), { timeout: 20_000 }).toEqual([]);
  });

  test("names a function that a worker lacks, and never sends code", async (context) => {
    const { expect } = context;
    const { pool, worker, notices } = await setUp(context);
    await worker();
    const unregistered = Workbook.fromArrays({ S: [[0, "=C1+1", "=TWICE(A1)", "=UNUSED(A1)"]] });
    for (const book of [mishapBook(""), unregistered]) {
      const error = await failureOf((await pool(book)).run([[1]]));
      expect(error).toMatchObject({ code: "MISSING_FUNCTION", message: expect.stringContaining("TWICE.") });
    }
    expect(notices.join()).toContain("TWICE");
    expect((await failureOf(pool(unregistered, { addIns: [ADD_IN] }))).code).toBe("BAD_OPTION");
  });

  test("ends an endless calculation once its pool is closed", async (context) => {
    const { pool, worker } = await setUp(context);
    await worker({ addIns: [ADD_IN] });
    const marker = inScratch("hang");
    const stuck = await pool(mishapBook("hang", marker));
    const cut = failureOf(stuck.run([[700]]));
    while (!existsSync(marker)) await sleep(20);
    await stuck.close();
    context.expect((await cut).code).toBe("DISPOSED");
    context.expect(await (await pool(plainBook())).run([[4]])).toEqual([[8]]);
  });

  test("gives up on a Redis that stays away or hangs", async (context) => {
    const { expect } = context;
    const { redis, pool } = await setUp(context);
    const impatient = await pool(plainBook(), { patience: 2000 });
    redis.signal("SIGSTOP");
    expect((await failureOf(impatient.run([[1]]))).message).toContain("does not answer");
    await redis.kill();
    await sleep(100);
    expect((await failureOf(impatient.run([[1]]))).code).toBe("QUEUE_UNREACHABLE");
    expect((await failureOf(pool(plainBook()))).message).toContain(`127.0.0.1:${redis.port} cannot be reached`);
  });

  test("never shows a password", async (context) => {
    const { expect } = context;
    const { redis, pool, worker } = await setUp(context, "--requirepass", PASSWORD);
    const urlWith = (password) => redis.url.replace("//", `//:${password}@`);
    const url = urlWith(PASSWORD);
    const things = [await pool(plainBook(), { url }), await worker({ url })];
    expect(await things[0].run([[2]])).toEqual([[4]]);
    for (const [bad, code] of [
      [urlWith(`${PASSWORD}x`), "QUEUE_REFUSED"],
      [redis.url, "QUEUE_REFUSED"],
      [`${url}/99`, "QUEUE_REFUSED"],
      [urlWith(`${PASSWORD}/#`), "BAD_OPTION"],
      [urlWith(`${PASSWORD}%`), "BAD_OPTION"],
      [url.replace("redis", "http"), "BAD_OPTION"],
    ]) {
      const errors = [await failureOf(pool(plainBook(), { url: bad })), await failureOf(worker({ url: bad }))];
      expect(errors.map((error) => error.code)).toEqual([code, code]);
      things.push(errors);
    }
    const commands = [["worker", url], ["worker", "--queue", urlWith(`${PASSWORD}x`)], ["run", LOAN, url], [url]];
    const outcomes = await Promise.all(commands.map((args) => abacist(args)));
    expect(outcomes.map(({ status }) => status)).toEqual([2, 1, 2, 2]);
    expect(inspect([things, outcomes], { depth: null, showHidden: true, getters: true })).not.toContain("s3cr3t");
  });

  test("works from the command line and CommonJS, and a worker stops on SIGTERM", async (context) => {
    const { expect } = context;
    const { redis, workerProcess, command } = await setUp(context);
    const env = { ABACIST_QUEUE_URL: redis.url };
    const { child, ended } = await workerProcess(["--add-in", ADD_IN], env);
    const file = inScratch("twice.csv");
    writeFileSync(file, "1,=TWICE(A1)\n");
    const args = ["run", file, "--inputs", "-", "--get", "B1", "--queue", "env"];
    expect((await abacist(args, { input: "Sheet1!A1\n4\n", env })).stdout).toBe("Sheet1!A1,B1\n4,8\n");
    const source = `require("abacist/queue").queue(${JSON.stringify(file)}, { inputs: ["A1"], outputs: ["B1"] })
      .then((pool) => pool.run([[5]])).then(([[value]]) => console.log(value))`;
    expect(await node(["-e", source], { env }).ended).toEqual({ status: 0, stdout: "10\n", stderr: "" });
    child.kill("SIGTERM");
    expect(await ended).toMatchObject({ status: 0, stderr: expect.stringContaining("Stopped") });
    expect(await command("exists", "abacist:workers")).toBe(0);
  });
});
