import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { CellError, Workbook } from "abacist";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parallel } from "../../bindings/parallel/index.ts";
import { Pace } from "../../bindings/parallel/pace.ts";
import { limitsFor } from "../../bindings/parallel/parcel.ts";
import { snapshotOf } from "../../bindings/parallel/snapshot.ts";
import addIn from "./add-in.mjs";
import { ADD_IN, CELLS, failureOf, LOAN, mishapBook, node, numbered, scratchFolder } from "./support.js";

const inScratch = scratchFolder();

async function using(source, options, action) {
  const pool = await parallel(source, { workers: 1, ...options });
  try {
    return await action(pool);
  } finally {
    await pool.close();
  }
}

describe("one pool", () => {
  const book = Workbook.fromArrays(
    { S: [[1, 5, "=A1", "=A1*B1", "=RAND()", "=NOW()", '=A1&""', "=ISBLANK(A1)"]] },
    { seed: 7, now: new Date("2030-01-01"), locale: "de", date1904: true },
  );
  book.set("S!E1", "=ZUFALLSZAHL()");
  book.set("S!F1", "=JETZT()");
  book.set("S!H1", "=ISTLEER(A1)");
  const cells = { inputs: ["S!A1", "S!B1"], outputs: ["S!C1:H1", "S!A1"] };
  const model = book.model(cells);
  const values = [1.5, "=1+1", "007", "\ud800", true, null, new CellError("#N/A"), new Date("2024-02-29"), 5e-324];
  const rows = Array.from({ length: 3000 }, (_, i) => [values[i % values.length], i]);
  let pool;
  beforeAll(async () => {
    pool = await parallel(book, { ...cells, workers: 2 });
  });
  afterAll(() => pool.close());

  test("every kind of value gives what the model gives, with its seed, clock, locale and dates", async () => {
    const results = await pool.run(rows);
    expect(results).toEqual(model.run(rows));
    // From 1904 to 2030 are 126 years, 32 of them leap years.
    expect(results[0]).toEqual([1.5, 0, expect.any(Number), 126 * 365 + 32, "1,5", false, 1.5]);
    expect(results[1][0]).toBe("=1+1");
    expect(new Set(results.map((row) => row[2])).size).toBe(rows.length);
    expect([pool.inputs, pool.outputs]).toEqual([model.inputs, model.outputs]);
  });

  test("keyed rows, offsets and runs side by side", async () => {
    const keyed = [{ "s!a1": 2 }, new Map([["S!B1", 3]])];
    const [one, other] = await Promise.all([pool.run(keyed), pool.run(rows, { offset: 2 ** 40 }), pool.run([])]);
    expect(one).toEqual(model.run(keyed));
    expect(other).toEqual(model.run(rows, { offset: 2 ** 40 }));
  });

  test("columns", async () => {
    const numbers = Float64Array.from(rows, (_, i) => i / 8);
    for (const given of [[numbers, 3], { "S!A1": rows.map(([value]) => value), "S!B1": Int32Array.from(numbers) }])
      expect(await pool.columns(given, { offset: 5 })).toEqual(model.columns(given, { offset: 5 }));
    expect(await pool.columns({}, { count: 50 })).toEqual(model.columns({}, { count: 50 }));
    expect(numbers[8]).toBe(1);
  });

  test("a stream takes rows only as its results are taken, and ends its source", async () => {
    let [taken, isEnded] = [0, false];
    function* endless() {
      const row = [0, 2];
      try {
        for (; ; row[0] = ++taken) yield row;
      } finally {
        isEnded = true;
      }
    }
    let given = 0;
    for await (const row of pool.stream(endless())) {
      expect(row[1]).toBe(2 * given);
      if (++given < 500) continue;
      await sleep(200);
      break;
    }
    await expect.poll(() => isEnded).toBe(true);
    expect(taken).toBeLessThan(200_000);
  });

  test("a source that waits for each result gets it", async () => {
    let answered;
    async function* conversation() {
      for (let i = 1; i <= 3; i++) {
        const answer = new Promise((resolve) => {
          answered = resolve;
        });
        yield [i, 10];
        await answer;
      }
    }
    const results = [];
    for await (const row of pool.stream(conversation())) answered(results.push(row[1]));
    expect(results).toEqual([10, 20, 30]);
  });

  test("a bad row is named, after the results of those before it", async () => {
    const results = [];
    const reading = async () => {
      for await (const row of pool.stream([...rows.slice(0, 100), [1, {}]])) results.push(row);
    };
    expect((await failureOf(reading())).message).toMatch(/^Row 100, input "S!B1"/);
    expect(results).toHaveLength(100);
    await expect(pool.run([[1]])).rejects.toMatchObject({ code: "BAD_VALUE" });
    await expect(pool.run([], { ofset: 1 })).rejects.toMatchObject({ code: "BAD_OPTION" });
    await expect(pool.stream(5).next()).rejects.toMatchObject({ code: "BAD_VALUE" });
  });
});

describe.concurrent("workbooks", () => {
  test.for([
    ["an iterated cycle", { iteration: { maxIterations: 3 } }, "=A1+B1/2+C1"],
    ["an iterated cycle with an add-in", { iteration: { maxIterations: 3 } }, "=TWICE(A1)+B1/2+C1"],
    ["an unknown function beside a random number", { seed: 1 }, "=IFERROR(NONE(),RAND())"],
    ["a cycle", {}, "=A1+B1"],
    ["manual calculation", { calculation: "manual" }, "=A1+D1"],
    ["a spill and INDIRECT", {}, '=SUM(E1#)+INDIRECT("A1")'],
  ])("%s", async ([, options, formula], { expect }) => {
    const book = Workbook.fromArrays({ S: [[1, formula, "=1+C1/2", "=F1*2", "=SEQUENCE(A1)", 1]] }, options);
    book.registerAddIn(addIn);
    book.calculate();
    book.set("S!F1", 5);
    const expected = book.model(CELLS).run(numbered(20));
    expect(await using(book, { ...CELLS, addIns: [ADD_IN] }, (pool) => pool.run(numbered(20)))).toEqual(expected);
  });

  test("a time limit travels", async ({ expect }) => {
    const book = Workbook.fromArrays({ S: [[1, "=SUM(MAP(SEQUENCE(A1),LAMBDA(x,SUM(SEQUENCE(A1)))))"]] });
    const options = { ...CELLS, limits: { time: 300 } };
    const error = await using(await book.save(), options, (pool) => failureOf(pool.run([[100_000]])));
    expect(error.name).toBe("LimitError");
  });

  test("a saved copy is not held to the limit on the file that was opened", async ({ expect }) => {
    const book = await Workbook.open(new Blob(["1,=2*A1"]), { limits: { fileSize: 100 } });
    const options = { inputs: ["A1"], outputs: ["B1"], workers: 1 };
    await using(book, options, async (pool) => {
      expect(await pool.run([[4]])).toEqual([[8]]);
      expect((await failureOf(pool.columns([1], { count: 2 ** 26 + 1 }))).code).toBe("RANGE_LIMIT");
    });
  });

  test("a limit that is lifted stays so, even in JSON, unless a worker lowers it", async ({ expect }) => {
    const limits = { work: Infinity, fileSize: Infinity, time: 5000 };
    const { plan } = await snapshotOf(LOAN, { outputs: ["Payment"], limits }, "parallel");
    const sent = JSON.parse(JSON.stringify(plan));
    expect(limitsFor(sent)).toEqual({ ...limits, memory: 2 ** 30 });
    expect(limitsFor(sent, { work: 9, time: 9000 })).toMatchObject({ work: 9, time: 5000 });
  });

  test("what cannot travel is refused", async ({ expect }) => {
    const make = (options) => Workbook.fromArrays({ S: [[1, "=A1"]] }, options);
    const unknown = Workbook.fromArrays({ S: [[1, "=IFERROR(NONE(),A1)+B1/2"]] }, { iteration: true });
    const linked = make();
    linked.link("Other.xlsx", make());
    for (const book of [make({ provider: {} }), make({ now: () => new Date() }), linked, unknown])
      expect((await failureOf(parallel(book, { ...CELLS, workers: 1 }))).code).toBe("NOT_PORTABLE");
    for (const options of [{ seed: 1 }, { workers: 0 }, { worker: 2 }, { addIns: ADD_IN }])
      expect((await failureOf(parallel(make(), { ...CELLS, ...options }))).code).toBe("BAD_OPTION");
    expect((await failureOf(parallel(make(), { ...CELLS, addIns: ["./none.js"] }))).code).toBe("BAD_ADD_IN");
    expect(await failureOf(parallel(mishapBook(""), { ...CELLS, workers: 1 }))).toMatchObject({
      code: "MISSING_FUNCTION",
      message: expect.stringContaining("MISHAP, TWICE"),
    });
  });
});

describe.concurrent("faults", () => {
  const options = { ...CELLS, addIns: [ADD_IN] };

  test("a thread that dies is replaced, and its rows run again", async ({ expect }) => {
    const marker = inScratch("exit");
    const results = await using(mishapBook("exit", marker), options, (pool) => pool.run(numbered(2000)));
    expect(results).toEqual(numbered(2000).map(([x]) => [2 * x]));
    expect(existsSync(marker)).toBe(true);
  });

  test("a row that always kills its thread is named, and the pool goes on", async ({ expect }) => {
    await using(mishapBook("always"), options, async (pool) => {
      const error = await failureOf(pool.run([[700]], { offset: 9 }));
      expect(error).toMatchObject({ code: "WORKER_DIED", message: expect.stringContaining("position 9") });
      expect(await pool.run([[4]])).toEqual([[8]]);
    });
  });

  test("an abort ends an endless calculation, and closing rejects what is under way", async ({ expect }) => {
    const marker = inScratch("hang");
    await using(mishapBook("hang", marker), options, async (pool) => {
      const controller = new AbortController();
      const aborted = failureOf(pool.run([[700]], { signal: controller.signal }));
      while (!existsSync(marker)) await sleep(20);
      controller.abort("enough");
      expect(await aborted).toBe("enough");
      expect(await pool.run([[4]])).toEqual([[8]]);
      const cut = failureOf(pool.run([[700]]));
      await pool.close();
      expect([(await cut).code, (await failureOf(pool.run([]))).code]).toEqual(["DISPOSED", "DISPOSED"]);
    });
  });

  test.for([
    ["module", 'import * as main from "abacist"; import { parallel } from "abacist/parallel";'],
    ["commonjs", 'const main = require("abacist"); const { parallel } = require("abacist/parallel");'],
  ])("as a %s, a pool that is left open lets the process end", async ([type, load], { expect }) => {
    const source = `${load} (async () => {
      const book = await main.Workbook.open(${JSON.stringify(LOAN)});
      const pool = await parallel(book, { inputs: ["Amount", "Rate"], outputs: ["Payment"], workers: 1 });
      const error = await pool.run([[1]]).catch((error) => error);
      console.log((await pool.run([[36000, 0]]))[0][0], error instanceof main.AbacistError);
    })();`;
    expect(await node([`--input-type=${type}`, "-e", source]).ended).toEqual({
      status: 0,
      stdout: "100 true\n",
      stderr: "",
    });
  });
});

test("chunks grow to their time, whatever a call costs, and shrink when rows get slow", () => {
  const settled = (pace, timeOf) => {
    for (let i = 0; i < 20; i++) pace.note(pace.rows, timeOf(pace.rows));
    return pace.rows;
  };
  const pace = new Pace(30, 2);
  expect(settled(pace, (rows) => rows / 128)).toBe(30 * 128);
  expect(settled(pace, (rows) => rows * 2)).toBe(15);
  expect(settled(new Pace(30, 2), (rows) => 100 + rows / 10)).toBeGreaterThan(5000);
});
