import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { compile, evaluate, Workbook } from "../../bindings/index.ts";

const inherited = Object.getOwnPropertyNames(Object.prototype);
afterEach(() => expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(inherited));

describe.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s", (key) => {
  function bookOf() {
    const book = Workbook.fromArrays({
      [key]: [
        [key, "other"],
        [2, `=${key}!A2*10`],
      ],
    });
    book.defineName(key, `=${key}!$A$2`);
    return book;
  }

  test("names a sheet and a cell, and heads a column", () => {
    const book = bookOf();
    const sheet = book.sheet(key);
    book.set(key, 3);
    expect([book.sheets.length, book.names[0].name, book.evaluate(`=${key}+1`)]).toEqual([1, key, 4]);
    const records = sheet.getRecords("A1:B2");
    expect(Object.entries(records[0])).toEqual([
      [key, 3],
      ["other", 30],
    ]);
    sheet.setRecords("D1", [...records, { other: 1 }]);
    expect(sheet.getRange("D1:E3")).toEqual([
      [key, "other"],
      [3, 30],
      [null, 1],
    ]);
  });

  test("is unknown until it is given a meaning", () => {
    const book = Workbook.fromArrays({ S: [[`=${key}`, `=${key}(1)`]] });
    expect(book.get("A1:B1")[0].map(String)).toEqual(["#NAME?", "#NAME?"]);
    expect(() => book.sheet(key)).toThrow(expect.objectContaining({ code: "NO_SUCH_SHEET" }));
    book.registerFunction(key, { params: ["number"], call: (x) => x + 1 });
    expect(book.get("B1")).toBe(2);
  });

  test("names a variable, a field and a function without a workbook", () => {
    expect(evaluate(`${key}*2`, { [key]: 4 })).toBe(8);
    expect(evaluate(`SUM(items.${key})`, { items: [{ [key]: 4 }, { [key]: 5 }] })).toBe(9);
    expect(compile(`${key}(3)`, { functions: { [key]: (x) => x * x } })()).toBe(9);
  });

  test("names a model's input and output", () => {
    const model = bookOf().model({ inputs: [key], outputs: [key, `${key}!B2`] });
    expect(model.run([{ [key]: 7 }, {}])).toEqual([
      [7, 70],
      [2, 20],
    ]);
    expect(Object.keys(model.columns({ [key]: [7] }))).toEqual([key, `${key}!B2`]);
  });

  test("names an add-in, a table's column and a linked workbook, and is no option", () => {
    const book = Workbook.fromArrays({ S: [[key], [1], [2]] });
    const sheet = book.sheet("S");
    book.registerAddIn({ name: key, functions: { [key]: { params: [], call: () => 30 } } });
    sheet.addTable("A1:A3", { name: "T", totals: { [key]: "sum" } });
    sheet.setTableRecords("T", [{ [key]: 4 }, {}]);
    book.link(key, bookOf());
    expect([book.addIns[0].name, book.evaluate(`=${key}()+SUM(T[${key}])+[${key}]${key}!A2`)]).toEqual([key, 36]);
    for (const options of [{ [key]: 1 }, { limits: { [key]: 1 } }, { locale: key }])
      expect(() => new Workbook(options)).toThrow(expect.objectContaining({ code: "BAD_OPTION" }));
  });

  test.each(["xlsx", "ods", "xls"])("is saved as %s", async (format) => {
    const book = await Workbook.open(await bookOf().save({ format }));
    expect([book.sheets[0].name, book.sheet(key).get("A1"), book.sheet(key).get("B2")]).toEqual([key, key, 20]);
  });

  test("is in the command line's JSON", async () => {
    const folder = mkdtempSync(join(tmpdir(), "abacist-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, "book.xlsx");
    await bookOf().saveAs(path);
    const run = (...words) => JSON.parse(execFileSync(process.execPath, ["dist/esm/cli.js", ...words, "--json"]));
    expect(Object.entries(run("calc", path, "--set", `${key}=5`, "--get", key))).toEqual([[key, 5]]);
  });
});
