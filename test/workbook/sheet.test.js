import { AbacistError, CellError } from "abacist";
import { describe, expect, test } from "vitest";
import { bookOf, thrownBy, valuesIn } from "../support/sheets.js";

const sheetOf = (cells) => bookOf(cells).sheet("S");

describe("a value", () => {
  const KEPT = [
    0,
    -1.5,
    Number.MAX_VALUE,
    true,
    false,
    null,
    "",
    "=",
    "007",
    "TRUE",
    "#N/A",
    " =1",
    "'a",
    "😀\0\ud800",
    new CellError("#DIV/0!"),
  ];
  test.each(KEPT)("%j comes back as it went in", (value) => {
    const sheet = sheetOf({ A1: "=1", B1: value });
    sheet.set("A1", value);
    sheet.setRange("C1", [[value]]);
    sheet.fill("D1:E1", value);
    expect([sheet.getRange("A1:E1"), sheet.formula("A1")]).toEqual([[Array(5).fill(value)], null]);
  });

  test("that a cell cannot hold becomes the nearest that it can", () => {
    const book = bookOf({ A1: undefined, B1: -0, C1: Number.NaN, D1: -Infinity });
    expect(valuesIn(book, "A1:D1")).toEqual([null, 0, "#NUM!", "#NUM!"]);
  });

  test("of #CYCLE! that is copied to another cell is an error like any other", () => {
    const book = bookOf({ A1: "=A1", C1: "=ISERROR(B1)" });
    book.set("S!B1", book.get("S!A1"));
    book.set("S!A1", 1);
    expect(valuesIn(book, "B1:C1")).toEqual(["#CYCLE!", true]);
  });

  test.each([
    ["1900-01-01T00:00Z", 1],
    ["1900-02-28T00:00Z", 59],
    ["1900-03-01T00:00Z", 61],
    ["2024-02-29T18:00Z", 45351.75],
    ["9999-12-31T00:00Z", 2958465],
  ])("of the Date %s is %d", (iso, serial) => {
    const sheet = sheetOf({ A1: new Date(iso) });
    expect([sheet.get("A1"), sheet.getDate("A1")]).toEqual([serial, new Date(iso)]);
  });
});

test("getDate is null for what is no date", () => {
  const sheet = sheetOf({ A1: "2024-01-01", A2: true, A3: "=1/0", A4: 1e300 });
  expect([1, 2, 3, 4, 5].map((row) => sheet.getDate([row, 1]))).toEqual([null, null, null, null, null]);
});

test("an address is text or a pair, up to the last cell", () => {
  const sheet = sheetOf({ B3: 1, XFD1048576: 2 });
  expect(["b3", "$B$3", [3, 2], [1048576, 16384]].map((address) => sheet.get(address))).toEqual([1, 1, 1, 2]);
});

test("a range is given by any two corners, or as whole rows or columns", () => {
  const sheet = sheetOf({ A1: 1, B2: 2 });
  for (const range of ["A1:B2", "b2:$a$1", "A2:B1", ["A1", [2, 2]]])
    expect(sheet.getRange(range)).toEqual([
      [1, null],
      [null, 2],
    ]);
  expect([sheet.getRange("B2"), sheet.getRange([2, 2])]).toEqual([[[2]], [[2]]]);
  expect([sheet.getNumbers("B:B").length, sheet.getRange("2:2")[0].length]).toEqual([1048576, 16384]);
});

test("usedRange and cells() cover what is not empty, row by row", () => {
  const sheet = sheetOf();
  expect([sheet.usedRange, [...sheet.cells()]]).toEqual([null, []]);
  sheet.setRange("B2", [[null, "=B3*2"], [4], ["gone"]]);
  sheet.set("B4", null);
  expect(sheet.usedRange).toBe("B2:C3");
  expect([...sheet.cells()]).toEqual([
    { address: "C2", value: 8, formula: "=B3*2" },
    { address: "B3", value: 4, formula: null },
  ]);
});

test("text shows a cell without a format as General", () => {
  const sheet = sheetOf({ A1: 1 / 3, A2: true, A3: "=1/0", A4: "x", A5: 1e21 });
  expect([1, 2, 3, 4, 5, 6].map((row) => sheet.text([row, 1]))).toEqual([
    "0.333333333",
    "TRUE",
    "#DIV/0!",
    "x",
    "1E+21",
    "",
  ]);
});

test("setText never makes a formula", () => {
  const sheet = sheetOf({ B1: "=LEN(A1)" });
  sheet.setText("A1", "=1+");
  expect([sheet.get("A1"), sheet.formula("A1"), sheet.get("B1")]).toEqual(["=1+", null, 3]);
});

test("setRange empties a cell for null, and leaves those beyond a short row", () => {
  const book = bookOf({ A1: 1, B1: 2, A2: 3, B2: "=A2*2", C1: "=SUM(A1:B2)" });
  book.calculate();
  book.sheet("S").setRange("A1", [[null, 20], [30]]);
  book.sheet("S").setRange("A1", []);
  expect(valuesIn(book, "A1:C2")).toEqual([null, 20, 110, 30, 60, null]);
});

test("fill moves a formula's references, and empties any range", () => {
  const book = bookOf({ B1: 2, C1: 3, A2: 10, A3: 100 });
  book.sheet("S").fill("B2:C3", "=$A2*B$1");
  expect(valuesIn(book, "B2:C3")).toEqual([20, 30, 200, 300]);
  book.sheet("S").fill("A:XFD", null);
  expect(book.sheet("S").usedRange).toBe(null);
});

describe("numbers in bulk", () => {
  test("run row by row, with NaN for no number", () => {
    const book = bookOf({ A1: "=9", B1: "x", C1: "=SUM(A1:A2)", C2: "1" });
    book.sheet("S").setNumbers("A1:B2", [1, Number.NaN, 3, Infinity]);
    expect(valuesIn(book, "A1:C2")).toEqual([1, null, 4, 3, "#NUM!", "1"]);
    expect(book.sheet("S").getNumbers("A1:C2")).toEqual(Float64Array.of(1, Number.NaN, 4, 3, Number.NaN, Number.NaN));
  });

  test("of any size come back as a copy", () => {
    const sheet = sheetOf();
    const numbers = Float64Array.from({ length: 300_001 }, (_, i) => i).subarray(1);
    sheet.setNumbers("B2:D100001", numbers);
    sheet.getNumbers("B2:D100001").fill(0);
    expect(Buffer.from(sheet.getNumbers("B2:D100001").buffer).equals(Buffer.from(numbers.slice().buffer))).toBe(true);
  });
});

describe("misuse throws, names the cause, and changes nothing", () => {
  test.each([
    [(sheet) => sheet.get("A0"), "BAD_ADDRESS", "A0"],
    [(sheet) => sheet.get("XFE1"), "BAD_ADDRESS", "XFE1"],
    [(sheet) => sheet.get("A1:B2"), "BAD_ADDRESS", "not a cell"],
    [(sheet) => sheet.get([0, 0]), "BAD_ADDRESS", "[0,0]"],
    [(sheet) => sheet.get([1n, 1n]), "BAD_ADDRESS", "not a cell"],
    [(sheet) => sheet.formula([1.5, 1]), "BAD_ADDRESS", "1.5"],
    [(sheet) => sheet.text(), "BAD_ADDRESS", "undefined"],
    [(sheet) => sheet.getRange("A1:B"), "BAD_ADDRESS", "not a range"],
    [(sheet) => sheet.getRange("1:A1"), "BAD_ADDRESS", "not a range"],
    [(sheet) => sheet.getRange(":"), "BAD_ADDRESS", "not a range"],
    [(sheet) => sheet.getRange(["A1", "B2", "C3"]), "BAD_ADDRESS", "not a range"],
    [(sheet) => sheet.getRange(null), "BAD_ADDRESS", "null"],
    [(sheet) => sheet.getRange("A:XFD"), "RANGE_LIMIT", "too large"],
    [(sheet) => sheet.set("A1", "=1+"), "FORMULA_SYNTAX", "offset 3"],
    [(sheet) => sheet.set("A1", 1n), "BAD_VALUE", "bigint"],
    [(sheet) => sheet.set("A1", new Date("never")), "BAD_VALUE", "invalid Date"],
    [(sheet) => sheet.setText("A1", 5), "BAD_VALUE", "string"],
    [(sheet) => sheet.setRange("A1", [[5], [{}]]), "BAD_VALUE", "object"],
    [(sheet) => sheet.setRange("A1", "5"), "BAD_VALUE", "array of rows"],
    [(sheet) => sheet.setRange("XFD1", [[1, 2]]), "BAD_ADDRESS", "don't fit"],
    [(sheet) => sheet.fill("A1:B2", "=SUM("), "FORMULA_SYNTAX", "offset 5"],
    [(sheet) => sheet.fill("A:XFD", 1), "RANGE_LIMIT", "too large"],
    [(sheet) => sheet.setNumbers("A1:B2", [1, 2, 3]), "BAD_VALUE", "4 cells, but 3"],
    [(sheet) => sheet.setNumbers("A1:B1", [5, "x"]), "BAD_VALUE", "string"],
    [(sheet) => sheet.setNumbers("A1:B1", [5, null]), "BAD_VALUE", "null"],
    [(sheet) => sheet.setNumbers("A1"), "BAD_VALUE", "no numbers"],
  ])("%s", (misuse, code, words) => {
    const book = bookOf({ A1: 1, B1: "=A1*2" });
    book.calculate();
    const error = thrownBy(() => misuse(book.sheet("S")));
    expect(error).toBeInstanceOf(AbacistError);
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
    expect([book.calculate().evaluated, book.sheet("S").usedRange, valuesIn(book, "A1:B1")]).toEqual([
      0,
      "A1:B1",
      [1, 2],
    ]);
  });
});

test("an object for an address is named by its keys", () => {
  const sheet = sheetOf({});
  expect(() => sheet.get({ row: 0, col: 0 })).toThrow("an object with the keys { row, col } is not a cell");
});
