import { AbacistError, CellError, Workbook } from "abacist";
import { describe, expect, test } from "vitest";
import { bookOf, thrownBy, valueAt, valuesIn } from "../support/sheets.js";

test("a new workbook has no sheets, and can evaluate", () => {
  const book = new Workbook();
  expect([book.sheets, book.warnings, book.evaluate("1+1"), book.evaluate("=A1")]).toEqual([[], [], 2, 0]);
  expect(book.calculate()).toEqual({ evaluated: 0, vectorized: 0 });
});

test("fromArrays takes ragged rows, and formulas that read later sheets", () => {
  const book = Workbook.fromArrays({ S: [["=T!B2"], [], undefined, [1, undefined, 3]], T: [[], [null, 5]] });
  expect([valuesIn(book, "A1:A4"), book.sheet("S").usedRange]).toEqual([[5, null, null, 1], "A1:C4"]);
});

test("sheets keep their order and their spelling, and are found in any case", () => {
  const book = bookOf();
  const added = book.addSheet("Größe 1");
  expect(book.sheets.map(({ name }) => name)).toEqual(["S", "Größe 1"]);
  expect(book.sheet("größe 1")).toBe(added);
  book.sheets.pop();
  expect(book.sheets[1]).toBe(added);
});

test("workbooks share nothing", () => {
  const [one, two] = [1, 2].map((number) => bookOf({ A1: number, B1: "=A1*2" }));
  one.dispose();
  expect(valueAt(two, "B1")).toBe(4);
});

describe("get and set", () => {
  test("take a cell, a range, or a name for either", () => {
    const book = bookOf();
    book.addSheet("Bob's");
    book.defineName("Input", "=S!$A$1");
    book.defineName("Outputs", "=S!$B$1:$B$2");
    book.set("input", 3);
    book.set("'Bob''s'!A1:A2", 10);
    book.set("Outputs", "=Input*'Bob''s'!A1");
    expect([book.get("S!A1"), book.get("s!$a$2"), book.get("Outputs")]).toEqual([3, null, [[30], [30]]]);
    expect(book.sheet("S").formula("B2")).toBe("=Input*'Bob''s'!A2");
  });

  test("take the first sheet if none is named", () => expect(bookOf({ B2: 4 }).get("B2")).toBe(4));

  test("a name that stands for no cells gets a new meaning, in the scope that it has", () => {
    const book = bookOf({ A1: "=Rate", B1: "=Fee" });
    book.addSheet("T").setRange("A1", [["=Rate", "=Fee"]]);
    book.defineName("Rate", 1);
    book.defineName("Fee", 2);
    book.defineName("Fee", 3, { sheet: "S" });
    book.set("T!Rate", 10);
    book.set("Fee", 30);
    expect([book.get("Fee"), valuesIn(book, "A1:B1"), book.get("T!A1:B1")]).toEqual([30, [10, 30], [[10, 2]]]);
  });
});

describe("defineName", () => {
  test.each([
    [-1.5e-30, -1.5e-30],
    [0.1 + 0.2, 0.1 + 0.2],
    ['a "b"', 'a "b"'],
    ["", ""],
    ["=", "="],
    [true, true],
    [new CellError("#N/A"), new CellError("#N/A")],
    [Number.NaN, new CellError("#NUM!")],
    [new Date("2024-01-01"), 45292],
    ["={1,2}", [[1, 2]]],
    ["=1+1", 2],
  ])("with %j", (input, expected) => {
    const book = bookOf();
    book.defineName("It", input);
    expect(book.get("It")).toEqual(expected);
  });

  test("a sheet's own name hides the workbook's", () => {
    const book = bookOf({ A1: "=Rate" });
    const other = book.addSheet("T");
    other.set("A1", "=Rate");
    book.defineName("Rate", 1);
    expect(other.get("A1")).toBe(1);
    book.defineName("RATE", 2, { sheet: other });
    expect([book.get("S!A1"), other.get("A1"), book.get("T!Rate")]).toEqual([1, 2, 2]);
  });

  test("a name that is moved takes its readers along", () => {
    const book = bookOf({ A1: 1, A2: 2, B1: "=Twice" });
    book.defineName("Input", "=S!$A$1");
    book.defineName("Twice", "=Input*2");
    book.calculate();
    book.defineName("Input", "=S!$A$2");
    expect(valueAt(book, "B1")).toBe(4);
    book.set("S!A2", 5);
    expect(valueAt(book, "B1")).toBe(10);
  });

  test.each(["A0", "A1048577", "XFE1", "Q1_total"])("%s is no cell, so it can be a name", (name) => {
    const book = bookOf();
    book.defineName(name, 5);
    expect(book.evaluate(name)).toBe(5);
  });
});

test("what `names` lists can be passed back, whatever its scope", () => {
  const book = bookOf({});
  book.defineName("Rate", 1);
  book.defineName("Rate", 2, { sheet: "S" });
  for (const { name, sheet } of book.names) book.renameName(name, sheet ? "Local" : "Global", { sheet });
  expect(book.evaluate("=Global*10+Local")).toBe(12);
});

test("a registered function is listed with the types that it declared", () => {
  const book = new Workbook();
  const params = ["number", "text", "boolean", "any", "range"];
  book.registerFunction("ALL", { params, call: () => 0 });
  expect(book.registeredFunctions[0].params.map(({ type }) => type)).toEqual(params);
});

test("evaluate sees the latest values, and uses no cell", () => {
  const book = bookOf({ A1: 1, A2: "=A1*2" });
  book.set("S!A1", 2);
  expect([book.evaluate("=A1:A3"), book.evaluate("A1:A1"), book.evaluate("={5}")]).toEqual([[[2], [4], [0]], 2, 5]);
  expect(book.sheet("S").usedRange).toBe("A1:A2");
});

test("date1904 moves Dates and date functions alike", () => {
  const book = bookOf({ A1: new Date("2024-01-01"), B1: "=DATE(2024,1,1)" }, { date1904: true });
  expect([valuesIn(book, "A1:B1"), book.sheet("S").getDate("B1")]).toEqual([[43830, 43830], new Date("2024-01-01")]);
});

test("a bad formula among many gets a warning, until it is mended", () => {
  const book = Workbook.fromArrays({ "My data": [["=1+", "=2*3", "=NOPE()"]] });
  const sheet = book.sheet("My data");
  expect([sheet.get("A1").code, sheet.formula("A1"), sheet.get("B1")]).toEqual(["#NAME?", "=1+", 6]);
  expect(book.warnings).toMatchObject([
    { code: "FORMULA_SYNTAX", reference: "'My data'!A1" },
    { code: "UNKNOWN_FUNCTION", reference: "'My data'!C1" },
  ]);
  sheet.fill("A1:C1", 1);
  expect(book.warnings).toEqual([]);
});

test.each([
  [
    "throws",
    () => {
      throw new Error("No clock");
    },
  ],
  ["gives no time", () => "noon"],
])("a clock that %s gives an error value, and harms nothing else", (_, broken) => {
  let clock = broken;
  const book = bookOf({ A1: "=NOW()", B1: "=1+1" }, { now: () => clock() });
  expect(valuesIn(book, "A1:B1")).toEqual(["#NUM!", 2]);
  expect(book.warnings).toMatchObject([{ code: "CLOCK_FAILED" }]);
  clock = () => new Date("2024-01-01");
  book.calculate();
  expect(valueAt(book, "A1")).toBe(45292);
});

test("a callback cannot use the workbook that is calling it", () => {
  const book = bookOf(
    { A1: '="a"&WEBSERVICE("https://example.com")', B1: "=1+1" },
    {
      provider: { webService: () => thrownBy(() => book.set("S!B1", 5))?.code },
    },
  );
  expect(valuesIn(book, "A1:B1")).toEqual(["aBUSY", 2]);
});

test("a disposed workbook and its sheets say so", () => {
  const book = bookOf({ A1: 1 });
  const sheet = book.sheet("S");
  book.dispose();
  book.dispose();
  const uses = [
    () => book.get("S!A1"),
    () => book.calculate(),
    () => book.addSheet("T"),
    () => book.warnings,
    () => sheet.get("A1"),
    () => sheet.set("A1", 2),
  ];
  for (const use of uses) expect(thrownBy(use)?.code).toBe("DISPOSED");
});

describe("misuse throws, names the cause, and changes nothing", () => {
  test.each([
    [(book) => book.sheet("Nope"), "NO_SUCH_SHEET", '"Nope". The workbook has: "S", "My data"'],
    [(book) => book.sheet(0), "NO_SUCH_SHEET", "0"],
    [(book) => book.get("Nope!A1"), "NO_SUCH_SHEET", "Nope"],
    [(book) => book.set("'No pe'!Rate", 1), "NO_SUCH_SHEET", "No pe"],
    [(book) => book.get("Nope"), "BAD_REFERENCE", "Nope"],
    [(book) => book.get("My data!A1"), "BAD_REFERENCE", "'My data'!A1"],
    [(book) => book.get(""), "BAD_REFERENCE", '""'],
    [(book) => book.get(), "BAD_REFERENCE", "undefined"],
    [(book) => book.get("1+1"), "BAD_REFERENCE", "1+1"],
    [(book) => book.set("S!A1,S!B1", 1), "BAD_REFERENCE", "S!A1,S!B1"],
    [(book) => book.set("Nope", 1), "BAD_REFERENCE", "Nope"],
    [(book) => book.set("S!A1", {}), "BAD_VALUE", "object"],
    [(book) => book.set("Rate", "=1+"), "FORMULA_SYNTAX", "offset 3"],
    [(book) => book.addSheet("s"), "DUPLICATE_SHEET", '"s"'],
    [(book) => book.addSheet("a/b"), "BAD_NAME", "a/b"],
    [(book) => book.addSheet("x".repeat(32)), "BAD_NAME", "31"],
    [(book) => book.addSheet(), "BAD_NAME", "undefined"],
    [(book) => book.defineName("TAX2024", 1), "BAD_NAME", "look like a cell"],
    [(book) => book.defineName("R1C1", 1), "BAD_NAME", "R1C1"],
    [(book) => book.defineName("my name", 1), "BAD_NAME", "my name"],
    [(book) => book.defineName("Rate", [1]), "BAD_VALUE", "array"],
    [(book) => book.defineName("Rate", 1, { sheet: "Nope" }), "NO_SUCH_SHEET", "Nope"],
    [(book) => book.defineName("Rate", 1, { sheet: bookOf().sheet("S") }), "NO_SUCH_SHEET", "another workbook"],
    [(book) => book.defineName("Rate", 1, "S"), "BAD_OPTION", "object"],
    [(book) => book.evaluate(5), "BAD_VALUE", "string"],
    [(book) => book.evaluate("=A:XFD"), "RANGE_LIMIT", "too large"],
    [(book) => book.get("S!A:XFD"), "RANGE_LIMIT", "too large"],
    [() => Workbook.fromArrays([[1]]), "BAD_VALUE", "Sheet1"],
    [() => Workbook.fromArrays(new Map([["S", [[1]]]])), "BAD_VALUE", "Sheet1"],
    [() => Workbook.fromArrays({ S: [1, 2] }), "BAD_VALUE", "array of rows"],
    [() => new Workbook(null), "BAD_OPTION", "object"],
    [() => new Workbook({ seed: "1" }), "BAD_OPTION", "seed"],
    [() => new Workbook({ now: "today" }), "BAD_OPTION", "now"],
    [() => new Workbook({ date1904: "false" }), "BAD_OPTION", "date1904"],
    [() => new Workbook({ provider: 5 }), "BAD_OPTION", "provider"],
    [() => new CellError("#OOPS!"), "BAD_VALUE", "#OOPS!"],
  ])("%s", (misuse, code, words) => {
    const book = bookOf({ A1: "=Rate*2" });
    book.addSheet("My data");
    book.defineName("Rate", 3);
    book.calculate();
    const error = thrownBy(() => misuse(book));
    expect(error).toBeInstanceOf(AbacistError);
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
    expect([book.calculate().evaluated, book.sheets.length, valuesIn(book, "A1:B1")]).toEqual([0, 2, [6, null]]);
  });
});
