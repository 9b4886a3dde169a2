import { describe, expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";

const CELL_COUNT = 2000;

/** One sheet and one page, whose rule calls `onCell` for each cell that is laid out, and takes a millisecond over it. */
function slowBook(onCell, limits) {
  const book = Workbook.fromArrays({ S: [[1]] }, { limits });
  const call = (row) => {
    onCell(row);
    for (const end = performance.now() + 1; performance.now() < end; );
    return true;
  };
  book.registerFunction("SLOW", { params: [{ name: "row", type: "number" }], call });
  const [sheet] = book.sheets;
  sheet.fill(`A1:A${CELL_COUNT}`, 1);
  sheet.addConditionalFormat("A:A", { type: "formula", formula: "=SLOW(ROW())", style: { bold: true } });
  return book;
}

describe.each(["html", "pdf"])("drawing as %s", (format) => {
  test("hears a signal within a sheet", async () => {
    const controller = new AbortController();
    let last = 0;
    const book = slowBook((row) => {
      if (last === 0) setTimeout(() => controller.abort(new Error("Enough")));
      last = row;
    });
    await expect(book.save({ format, signal: controller.signal })).rejects.toThrow("Enough");
    expect(last).toBeLessThan(CELL_COUNT);
    expect(book.evaluate("=SUM(A:A)")).toBe(CELL_COUNT);
  });

  test("stops at the time limit", async () => {
    let last = 0;
    const book = slowBook((row) => (last = row), { time: 150 });
    await expect(book.save({ format })).rejects.toMatchObject({ code: "TIME_LIMIT" });
    expect(last).toBeLessThan(CELL_COUNT);
  });
});

test("a pie of very many slices is left empty", async () => {
  const book = Workbook.fromArrays({ S: [], Data: [] });
  book.sheet("Data").fill("A1:A10001", 1);
  book.sheet("S").addChart({ type: "pie", series: [{ values: "Data!A1:A10001" }], at: "A1" });
  await book.save({ format: "html", sheet: "S" });
  expect(book.warnings).toMatchObject([{ code: "NOT_DRAWN", message: expect.stringContaining("10,000 points") }]);
});

test("rows that are repeated count on every page", async () => {
  const book = Workbook.fromArrays({ S: [] });
  const [sheet] = book.sheets;
  sheet.fill("A1:A4000", 1);
  sheet.setRows("1:3000", { height: 0.1 });
  sheet.setPageSetup({ repeatRows: "1:3000", rowBreaks: Array.from({ length: 999 }, (_, i) => 3002 + i) });
  await expect(book.save({ format: "pdf" })).rejects.toThrow("would have 3001000 cells");
});

test("a chart whose values lie vastly outside its axes is left empty", async () => {
  const book = Workbook.fromArrays({ S: [[1], [1e30]] });
  book.sheets[0].addChart({ type: "radar", series: [{ values: "A1:A2" }], valueAxis: { min: 0, max: 1 }, at: "C1" });
  await book.save({ format: "pdf" });
  expect(book.warnings).toMatchObject([{ code: "NOT_DRAWN" }]);
});
