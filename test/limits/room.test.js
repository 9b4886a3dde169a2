// Edits of several writes, in a workbook that keeps no history to roll back by.
import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";
import { thrownBy } from "../support/sheets.js";

const limits = { memory: 2 ** 22 };
const long = "x".repeat(20_000);
const table = { name: "T", columns: { B: { formula: "=[@A]*2" }, C: { formula: "=[@A]*3" } } };
const numbers = (sheet) =>
  sheet.setNumbers(
    "A1:A100000",
    Float64Array.from({ length: 100_000 }, (_, i) => -i),
  );

function withTable(sheet) {
  sheet.setRange("A1", [["A"], [1], [2]]);
  sheet.addTable("A1:C3", table);
}

test.each([
  ["replace", (sheet) => sheet.fill("A1:A500", "a"), (sheet) => sheet.replace("a", long)],
  ["autoFill with text", (sheet) => sheet.set("A1", `${long}1`), (sheet) => sheet.autoFill("A1", "A1:A500")],
  ["autoFill both ways", (sheet) => sheet.set("A9", 1), (sheet) => sheet.autoFill("A9", "A1:A1000000")],
  ["fillSeries", (sheet) => sheet.fill("A1:B1", 1), (sheet) => sheet.fillSeries("A1:B1000000")],
  ["sort", numbers, (sheet) => sheet.sort("A:A", "A")],
  ["move", numbers, (sheet) => sheet.move("A:A", "B1")],
  ["insertRows in a table", withTable, (sheet) => sheet.insertRows(3, 500_000)],
  ["setTableRecords", withTable, (sheet) => sheet.setTableRecords("T", new Array(500).fill({ A: long }))],
  ["addTable", (sheet) => sheet.set("A1", "A"), (sheet) => sheet.addTable("A1:C500000", table)],
])("%s that cannot fit changes nothing", (_, prepare, edit) => {
  const sheet = new Workbook({ limits }).addSheet("S");
  prepare(sheet);
  const contents = () => [sheet.usedRange, sheet.getRange("A1:C9"), sheet.tables];
  const before = contents();
  expect(thrownBy(() => edit(sheet)).code).toBe("MEMORY_LIMIT");
  expect(contents()).toEqual(before);
});

test("an edit that only just fits is made in full, and the next one is checked again", () => {
  for (let rows = 104; ; rows--) {
    const sheet = new Workbook({ limits }).addSheet("S");
    sheet.fill(`A1:A${rows}`, "a");
    try {
      sheet.replace("a", long);
    } catch ({ code }) {
      expect([code, sheet.get("A1")]).toEqual(["MEMORY_LIMIT", "a"]);
      continue;
    }
    expect(sheet.get([rows, 1])).toBe(long);
    expect(thrownBy(() => sheet.set("B1", long.repeat(9))).code).toBe("MEMORY_LIMIT");
    return;
  }
});

test("whole columns are sorted and moved at the cost of their cells", () => {
  const sheet = Workbook.fromArrays({ S: [[2], [1]] }, { limits }).sheet("S");
  sheet.sort("A:XFD", "A");
  sheet.move("A:C", "D1");
  expect(sheet.getRange("D1:D2")).toEqual([[1], [2]]);
});
