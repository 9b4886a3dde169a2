import { LimitError, Workbook } from "abacist";
import { describe, expect, it } from "vitest";
import { plain } from "../support/cases.js";
import { hurryClock } from "../support/hurried-clock.js";
import { plainWorkbook } from "../support/internals.js";
import {
  COLUMNS,
  cellName,
  generator,
  ROWS,
  randomBlock,
  randomConstant,
  randomFormula,
} from "../support/random-sheets.js";

const SEEDS = Number(process.env.ABACIST_SEEDS ?? 120);
const ENDLESS = "=LET(f,LAMBDA(f,n,IF(n=0,1,f(f,n-1)+f(f,n-1))),f(f,A1))";

function filled(fills, options) {
  const book = new Workbook({ seed: 1, ...options });
  const sheet = book.addSheet("S");
  for (const [range, input] of Object.entries(fills)) sheet.fill(range, input);
  return book;
}

const SHAPES = {
  batches: { "A1:A5000": "=ROW()*RAND()", "B1:C5000": "=SUM(A$1:A1)" },
  "batches along rows": { "A1:ZZ3": "=COLUMN()/7+RAND()" },
  "cell by cell": { "A1:A900": "=LET(x,SEQUENCE(2)*ROW(),MAX(x)+RAND())", "B1:B900": "=SEQUENCE(1,2,A1)" },
  "an arithmetic sweep": { A1: 1, "A2:A90000": "=A1*1.00001+1" },
  "a sweep with calls": { "A1:B1": 1, "A2:A900": "=B1+RAND()", "B2:B900": "=ROUND(A2,3)" },
  "a sweep upwards": { A900: 1, "A1:A899": "=SQRT(A2)+ROW()" },
  "a chain on demand": { A3000: 1, "A1:A2999": '=INDIRECT("A"&ROW()+1)+RAND()' },
  "a long cycle": { A900: "=A1", "A1:A899": "=A2+1" },
};

describe("calculateAsync", () => {
  it.each(Object.keys(SHAPES))("gives the counts and bits of calculate(), in slices, for %s", async (shape) => {
    const [book, twin] = [filled(SHAPES[shape]), filled(SHAPES[shape])];
    hurryClock(() => 4);
    const reports = [];
    const counts = await book.calculateAsync({ onProgress: (progress) => reports.push(progress) });
    expect(counts).toEqual(twin.calculate());
    const range = twin.sheet("S").usedRange;
    expect(plain(book.sheet("S").getRange(range))).toEqual(plain(twin.sheet("S").getRange(range)));
    expect(reports.length).toBeGreaterThan(2);
    const done = reports.map((report) => report.done);
    expect(done).toEqual([...done].sort((a, b) => a - b));
    expect(reports.at(-1)).toEqual({ done: counts.evaluated, total: counts.evaluated });
  });

  it("pauses within a tape of lone formulas", async () => {
    const rows = Array.from({ length: 600 }, (_, i) => [i ? `=ROUND(A${i}+${i},2)` : 0]);
    const book = Workbook.fromArrays({ S: rows });
    book.calculate();
    // With a kept plan, all the time goes to the tape.
    book.set("A1", 4);
    book.calculate();
    book.set("A1", 5);
    hurryClock(() => 4);
    let slices = 0;
    await book.calculateAsync({ onProgress: () => slices++ });
    expect(slices).toBeGreaterThan(20);
    expect(book.get("A600")).toBe(5 + (599 * 600) / 2);
  });

  it("lets the event loop run, with or without setImmediate", async () => {
    hurryClock(() => 4);
    const { setImmediate } = globalThis;
    for (const available of [setImmediate, undefined]) {
      const book = filled({ "A1:A5000": "=ROW()" });
      const { port1, port2 } = new MessageChannel();
      const controller = new AbortController();
      port1.onmessage = () => controller.abort("heard");
      port2.postMessage(null);
      globalThis.setImmediate = available;
      const outcome = await book.calculateAsync({ signal: controller.signal }).catch((reason) => reason);
      globalThis.setImmediate = setImmediate;
      port1.close();
      expect(outcome).toBe("heard");
      expect(book.get("A5000")).toBe(5000);
    }
  });

  it("lets a read finish the work, and counts it", async () => {
    const book = filled({ "A1:A5000": "=ROW()" });
    hurryClock(() => 4);
    const pending = book.calculateAsync();
    expect(book.get("A5000")).toBe(5000);
    expect(await pending).toEqual({ evaluated: 5000, vectorized: 5000 });
  });

  it.each(["automatic", "manual"])("takes in edits, and other calculations, in %s mode", async (calculation) => {
    const book = filled({ B1: 1, "A1:A5000": "=ROW()*$B$1" }, { calculation });
    hurryClock(() => 4);
    const controller = new AbortController();
    const first = book.calculateAsync({ signal: controller.signal });
    book.set("B1", 2);
    const second = book.calculateAsync();
    book.sheet("S").insertRows(1, 1);
    controller.abort();
    await expect(first).rejects.toMatchObject({ name: "AbortError" });
    await second;
    expect(book.evaluate("=SUM(A:A)")).toBe(5001 * 5002 - 2);
  });

  it("tells change listeners once, at the end", async () => {
    const book = filled({ "A1:A5000": "=ROW()" }, { calculation: "manual" });
    const counts = [];
    book.on("change", (event) => counts.push(event.count));
    hurryClock(() => 4);
    await book.calculateAsync();
    expect(counts).toEqual([5000]);
  });

  it("stops a single long formula, and finishes one that is left alone", async () => {
    const book = filled({ A1: 60, B1: ENDLESS });
    hurryClock(() => 1);
    const controller = new AbortController();
    const stopped = book.calculateAsync({ signal: controller.signal, onProgress: () => controller.abort("enough") });
    await expect(stopped).rejects.toBe("enough");
    book.set("A1", 9);
    await book.calculateAsync({ signal: new AbortController().signal });
    expect(book.get("B1")).toBe(512);
  });

  it("iterates a cycle from the values that it had, however often it is interrupted", async () => {
    const book = filled({ A1: "=A1+ABS(1)", B1: "=A1*2" }, { iteration: { maxIterations: 300 } });
    expect(book.get("B1")).toBe(600);
    hurryClock(() => 1);
    let slices = 0;
    await book.calculateAsync({ signal: new AbortController().signal, onProgress: () => slices++ });
    expect(slices).toBeGreaterThan(2);
    expect(book.get("B1")).toBe(1200);
  });

  it("rejects for bad options, a signal that has aborted, a throwing listener and a disposed workbook", async () => {
    const book = filled({ "A1:A5000": "=ROW()" });
    for (const options of [null, { signal: 1 }, { onProgress: 1 }, { concurrency: 0 }, { concurency: 2 }])
      await expect(book.calculateAsync(options)).rejects.toMatchObject({ code: "BAD_OPTION" });
    await expect(book.calculateAsync({ signal: AbortSignal.abort("no") })).rejects.toBe("no");
    hurryClock(() => 4);
    await expect(book.calculateAsync({ onProgress: () => JSON.parse("{") })).rejects.toThrow(SyntaxError);
    await expect(book.calculateAsync({ onProgress: () => book.dispose() })).rejects.toMatchObject({ code: "DISPOSED" });
  });

  it("matches a fresh calculation after aborts, reads and edits at random points", async () => {
    const grid = `A1:${cellName(ROWS + 4, COLUMNS + 4)}`;
    const named = (book) => {
      book.defineName("Rate", "=Data!$D$1");
      book.defineName("Prices", `=Data!$C$1:$C$${ROWS}`);
      return book;
    };
    let random;
    let aborts = 0;
    let isClockStopped = false;
    hurryClock(() => (isClockStopped ? 0 : random.chance(0.02) ? 70 : 2));
    for (let seed = 1; seed <= SEEDS; seed++) {
      random = generator(seed);
      const constant = () => (seed % 2 ? randomConstant(random) : 1 + random.below(900) / 100);
      const rows = (width) => Array.from({ length: ROWS }, () => Array.from({ length: width }, constant));
      const inputs = { Main: rows(COLUMNS), Data: rows(4) };
      const book = named(Workbook.fromArrays(inputs, { limits: { time: seed % 4 ? Infinity : 900 } }));
      const main = book.sheet("Main");
      const edit = (changesFormulas) => {
        if (!changesFormulas) {
          inputs.Data[0][3] = constant();
          return book.set("Data!D1", inputs.Data[0][3]);
        }
        const [top, left, bottom, right] = randomBlock(random);
        main.fill(
          `${cellName(top, left)}:${cellName(bottom, right)}`,
          randomFormula(random, top, left, seed % 3 ? -1 : 1),
        );
        for (let row = top; row <= bottom; row++)
          for (let column = left; column <= right; column++)
            inputs.Main[row - 1][column - 1] = main.formula([row, column]);
      };
      const unlessRefused = (error) => {
        if (error !== "stop" && error.code !== "TIME_LIMIT") throw error;
        aborts++;
      };
      for (let round = 0; round < 6; round++) {
        for (let edits = 1 + random.below(6); edits > 0; edits--) edit(round < 3);
        const controller = new AbortController();
        const onProgress = () => {
          if (random.chance(0.1)) controller.abort("stop");
          else if (random.chance(0.05)) edit(round < 3);
          else if (random.chance(0.02)) main.get("A1");
        };
        await book.calculateAsync({ signal: controller.signal, onProgress }).catch(unlessRefused);
        if (round < 5 && random.chance(0.5)) continue;
        isClockStopped = true;
        const actual = main.getRange(grid);
        const fresh = named(plainWorkbook(inputs));
        expect(plain(actual), `seed ${seed}, round ${round}`).toEqual(plain(fresh.sheet("Main").getRange(grid)));
        fresh.dispose();
        isClockStopped = false;
      }
      book.dispose();
    }
    expect(aborts).toBeGreaterThan(SEEDS);
  }, 3_600_000);
});

describe("limits.time", () => {
  const refusal = expect.objectContaining({ code: "TIME_LIMIT", constructor: LimitError });

  it.each([
    ENDLESS,
    "=SUM(MAKEARRAY(A1*20,A1*20,LAMBDA(r,c,r*c)))",
    "=SUM(ROUND(SEQUENCE(A1^3),1))",
    "=REDUCE(0,SEQUENCE(A1^3),LAMBDA(a,b,a+b))",
  ])("stops %s, and leaves the workbook usable", async (formula) => {
    const book = filled({ A1: 60, B1: formula, C1: "=B1+A1" }, { limits: { time: 2000 } });
    const small = filled({ A1: 1, B1: formula });
    hurryClock(() => 1);
    expect(() => book.get("C1")).toThrow(refusal);
    expect(() => book.calculate()).toThrow(refusal);
    await expect(book.calculateAsync()).rejects.toEqual(refusal);
    expect(book.sheet("S").formula("B1")).toBe(formula);
    book.set("A1", 1);
    expect(book.get("C1")).toBe(small.get("B1") + 1);
    expect(() => book.evaluate(formula.replaceAll("A1", "60"))).toThrow(refusal);
    expect(book.evaluate("=SUM(A1,1)")).toBe(2);
  });

  it("leaves the last values to be read in manual mode", () => {
    const book = filled({ A1: 3, B1: ENDLESS }, { limits: { time: 500 }, calculation: "manual" });
    hurryClock(() => 1);
    book.calculate();
    book.set("A1", 60);
    expect(() => book.calculate()).toThrow(refusal);
    expect(book.get("A1:B1")).toEqual([[60, 8]]);
  });

  it("checks the option", () => {
    for (const limits of [5, null, { time: 0 }, { time: "1" }, { time: Number.NaN }])
      expect(() => new Workbook({ limits })).toThrow(expect.objectContaining({ code: "BAD_OPTION" }));
  });
});
