// A save that is aborted, runs out of time, or is overtaken by an edit.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTask } from "node:timers/promises";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { Workbook } from "../../bindings/index.js";
import { stateOf } from "../../bindings/workbook/workbook.js";

const FORMATS = ["xlsx", "xls", "ods", "sylk", "csv", "html"];

const sample = (options) =>
  Workbook.fromArrays({ A: [[1, "=A1*2", "text"]], B: [["=A!B1+1"]] }, { now: new Date(0), undoLimit: 9, ...options });

/** Each look at the clock takes so long that a save pauses wherever it can. */
function slowDown() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += 25));
}

/** Runs the action in the nth pause that the save makes while it reads the workbook. */
async function savedDespite(book, format, nth, action) {
  const stopper = new AbortController();
  let [isOver, pauses] = [false, 0];
  const saving = book.save({ format, signal: stopper.signal }).catch((error) => error);
  saving.then(() => (isOver = true));
  for (; !isOver && pauses < nth; await nextTask()) if (stateOf(book).finishSaving && ++pauses === nth) action(stopper);
  return { outcome: await saving, wasReached: pauses === nth };
}

afterEach(() => vi.restoreAllMocks());

describe.each(FORMATS)("%s", (format) => {
  test("an edit in a pause is not in the file, and is not lost", async () => {
    const expected = await sample().save({ format });
    slowDown();
    for (let nth = 1; ; nth += nth < 3 ? 1 : 5) {
      const book = sample();
      const sheet = book.sheet("A");
      const { outcome, wasReached } = await savedDespite(book, format, nth, () => {
        sheet.insertRows(1);
        sheet.set("A2", 5);
      });
      expect(outcome).toEqual(expected);
      if (!wasReached) return expect(nth).toBeGreaterThan(1);
      expect(book.get("B!A1")).toBe(11);
    }
  });

  test("an abort in a pause leaves no warning, and a workbook that can be saved", async () => {
    const expected = await sample().save({ format });
    slowDown();
    for (let nth = 1; ; nth += nth < 3 ? 1 : 5) {
      const book = sample();
      const { outcome, wasReached } = await savedDespite(book, format, nth, (stopper) => stopper.abort("stop"));
      if (!wasReached) return expect(nth).toBeGreaterThan(1);
      expect([outcome, book.warnings]).toEqual(["stop", []]);
      expect(await book.save({ format })).toEqual(expected);
    }
  });

  test("the time limit is heard", async () => {
    const book = Workbook.fromArrays({ S: [[1]] }, { limits: { time: 40 } });
    book.calculate();
    slowDown();
    const refusal = { code: "TIME_LIMIT", message: expect.stringMatching(/^Saving/) };
    await expect(book.save({ format })).rejects.toMatchObject(refusal);
  });
});

test.each([
  ["dispose", (book) => () => book.dispose()],
  ["undo", (book) => () => book.undo()],
  [
    "a scenario",
    (book, model = book.model({ inputs: ["A!A1"], outputs: ["B!A1"] })) =>
      () =>
        model.run([[7]]),
  ],
  [
    "the next cell of a walk",
    (book, cells = book.sheet("A").cells()) =>
      () => [...cells],
  ],
  [
    "a style",
    (book, sheet = book.sheet("A")) =>
      () =>
        sheet.style("A1", { bold: true }),
  ],
  [
    "hiding a sheet",
    (book, sheet = book.sheet("B")) =>
      () =>
        (sheet.visibility = "hidden"),
  ],
])("%s waits for the rest of the reading", async (_, prepare) => {
  const book = sample();
  book.set("A!A1", 2);
  const [expected, action] = [await book.save(), prepare(book)];
  slowDown();
  const { outcome, wasReached } = await savedDespite(book, "xlsx", 2, () => {
    action();
    expect(stateOf(book).finishSaving).toBeUndefined();
  });
  expect([outcome, wasReached]).toEqual([expected, true]);
});

test("two saves at once give the same file", async () => {
  const [book, { signal }] = [sample(), new AbortController()];
  const expected = await book.save();
  slowDown();
  expect(await Promise.all([book.save({ signal }), book.save({ signal })])).toEqual([expected, expected]);
});

test("the signal stops the calculation that comes first", async () => {
  const book = Workbook.fromArrays({ S: [[1e5, "=SUM(MAP(SEQUENCE(A1),LAMBDA(n,SUM(SEQUENCE(n)))))"]] });
  const signal = AbortSignal.timeout(10);
  expect(await book.save({ signal }).catch((error) => error)).toBe(signal.reason);
  book.set("A1", 2);
  expect(
    (await Workbook.open(await book.save({ signal: new AbortController().signal }), { trustStored: true })).get("B1"),
  ).toBe(4);
});

test("an aborted saveAs leaves the old file, and no other", async () => {
  const folder = mkdtempSync(join(tmpdir(), "abacist-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, stopper] = [join(folder, "a.xlsx"), new AbortController()];
  writeFileSync(path, "old");
  // The temporary file is about to be made.
  vi.spyOn(crypto, "randomUUID").mockImplementation(() => stopper.abort("stop") ?? "id");
  await expect(sample().saveAs(path, { signal: stopper.signal })).rejects.toBe("stop");
  expect([readdirSync(folder), readFileSync(path, "utf8")]).toEqual([["a.xlsx"], "old"]);
});

test.each([...FORMATS, "pdf"])("a workbook without sheets is not saved as %s", async (format) => {
  await expect(new Workbook().save({ format })).rejects.toMatchObject({ code: "NO_SUCH_SHEET" });
});

test("the option sheet takes a Sheet of this workbook, for a format that can hold one alone", async () => {
  const book = sample();
  const sheet = book.sheet("B");
  const codeOf = (options) => book.save(options).catch(({ code }) => code);
  expect(new TextDecoder().decode(await book.save({ format: "csv", sheet }))).toBe("3\r\n");
  expect(await codeOf({ format: "csv", sheet: sample().sheet("B") })).toBe("NO_SUCH_SHEET");
  expect([await codeOf({ sheet }), await codeOf({ signal: 1 })]).toEqual(["BAD_OPTION", "BAD_OPTION"]);
  book.removeSheet(sheet);
  expect(await codeOf({ format: "csv", sheet })).toBe("SHEET_REMOVED");
});
