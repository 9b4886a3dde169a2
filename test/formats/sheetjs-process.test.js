// A file that SheetJS would read for ever, in the places where Abacist runs.
import childProcess from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, describe, expect, test, vi } from "vitest";
import { askProcess } from "../../bindings/files/other/sheetjs-process.js";
import { Turns } from "../../bindings/files/other/turns.js";
import { Workbook } from "../../bindings/index.js";
import { binary, unendingXlsb } from "./unending.js";

const unending = unendingXlsb();
const late = { limits: { time: 300 } };
const never = new AbortController().signal;

afterEach(() => vi.restoreAllMocks());

describe("in a process", () => {
  test("the time limit and a signal end it, and other files are still read", async () => {
    const spawn = vi.spyOn(childProcess, "spawn");
    const signal = AbortSignal.timeout(300);
    const opening = [late, { signal }].map((options) => Workbook.open(unending, options).catch((error) => error));
    const sound = Workbook.open(binary("xlsb", [["private"]], "Private"));
    expect(await Promise.all(opening)).toEqual([expect.objectContaining({ code: "TIME_LIMIT" }), signal.reason]);
    expect((await sound).get("Private!A1")).toBe("private");
    expect(spawn.mock.results.filter(({ value }) => value.signalCode === null).length).toBeLessThan(2);
    expect(JSON.stringify(spawn.mock.calls.map(([, args]) => args))).not.toMatch(/private/i);
  });

  test.each([
    ["time", 1, 256],
    ["memory", 1e6, 48],
  ])("it ends when its own %s is used up", async (_, patience, heap) => {
    const question = { bytes: unending, options: { type: "array" }, patience };
    expect(await askProcess(question, heap, never)).toBe("exhausted");
  });

  test("it ends when its parent is gone", async () => {
    const spawn = vi.spyOn(childProcess, "spawn");
    const answer = askProcess({ bytes: unending, options: { type: "array" }, patience: 1e6 }, 4096, never);
    const child = await vi.waitUntil(() => spawn.mock.results[0]?.value, { interval: 1 });
    await once(child, "message");
    await sleep(20);
    child.stdin.destroy();
    expect([await answer, child.signalCode]).toEqual(["exhausted", "SIGKILL"]);
  });
});

test("where no process can be had, files are read in place, and still hear the time limit", async () => {
  const { execPath } = process;
  process.execPath = "/opt/electron";
  try {
    expect((await Workbook.open(binary("xlsb"))).get("S!A1:B1")).toEqual([["a", 1]]);
    await expect(Workbook.open(unending, { limits: { time: 100 } })).rejects.toMatchObject({ code: "TIME_LIMIT" });
  } finally {
    process.execPath = execPath;
  }
});

test("work waits its turn in order, unless it is aborted", async () => {
  const [turns, stopper, log] = [new Turns(1), new AbortController(), []];
  const work = (name) => async () => {
    log.push(name);
    await sleep(1);
    log.push(name);
  };
  const all = Promise.allSettled(
    [..."abcd"].map((name) => turns.take(name === "b" ? stopper.signal : never, work(name))),
  );
  stopper.abort("stop");
  expect((await all)[1].reason).toBe("stop");
  expect(log.join("")).toBe("aaccdd");
});
