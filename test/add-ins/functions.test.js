import { CellError, Workbook } from "abacist";
import { describe, expect, test } from "vitest";
import { cell, oneSheet } from "../files/build.js";
import { plain } from "../support/cases.js";
import { memoryBytes } from "../support/internals.js";
import { bookOf, thrownBy, valueAt, valuesIn } from "../support/sheets.js";

const DOUBLE = { params: ["number"], call: (x) => 2 * x };
const SHEETS = {
  S: [
    [1, "a"],
    [null, 4],
    [5, "=1/0"],
  ],
  "T 2": [[7]],
};

function resultOf(formula, params, call) {
  const book = Workbook.fromArrays(SHEETS);
  book.registerFunction("Fn", { params, call });
  return plain(book.evaluate(formula));
}

describe("arguments", () => {
  const shown = (...args) => args.map((arg) => (typeof arg === "string" ? `'${arg}'` : String(arg))).join(" ");
  const optional = { type: "number", optional: true };
  const repeats = { type: "number", repeats: true };
  test.each([
    ['FN("3",4,1)', ["number", "text", "boolean"], "3 '4' true"],
    ["fn(A2,A2,A2,A2)", ["number", "text", "boolean", "any"], "0 '' false null"],
    ["FN(B3)", ["any"], "#DIV/0!"],
    ["ISTEXT(FN(B3))", ["any"], true],
    ["ISERROR(FN(B3))", ["text"], true],
    ["FN(#REF!)", ["range"], "#REF!"],
    ["FN(LAMBDA(x,x))", ["range"], "#VALUE!"],
    ["FN(B1)", ["number"], "#VALUE!"],
    ["FN()", ["number"], "#VALUE!"],
    ["FN(1,2)", ["number"], "#VALUE!"],
    ["FN()", [], ""],
    ["FN(,,3)", ["number", optional, optional], "0 undefined 3"],
    ["FN(1,)", ["number", { type: "range", optional: true }], "1 undefined"],
    ["FN(1,2,,4)", ["text", repeats], "'1' 2 0 4"],
    ["FN(1)", ["text", repeats], "#VALUE!"],
    ["FN(1)", ["text", { ...repeats, optional: true }], "'1'"],
    ["FN()", [optional, { ...repeats, optional: true }], ""],
    ["FN({0,1,2})", [{ type: "number", above: 0, below: 2 }], [["#NUM!", "1", "#NUM!"]]],
    ["FN({-1,0,2,3})", [{ type: "number", atLeast: 0, atMost: 2 }], [["#NUM!", "0", "2", "#NUM!"]]],
    ["FN(1,-1)", [{ ...repeats, above: 0 }], "#NUM!"],
    ["MAP({1,2},Fn)", ["number"], [["1", "2"]]],
  ])("%s with %j", (formula, params, expected) => expect(resultOf(formula, params, shown)).toEqual(expected));
});

describe("a range argument", () => {
  const shape = (range) => [[range.rowCount, range.columnCount, range.areas.length, String(range.reference)]];
  const numbers = (range) => range.numbers().join();
  const cells = (range) => Array.from(range.cells(), ({ row, column, value }) => `${row}.${column}=${value}`).join();
  test.each([
    ["A1:B3", shape, [[3, 2, 1, "S!A1:B3"]]],
    ["(A1:A3,B2)", shape, [[3, 1, 2, "S!A1:A3,S!B2"]]],
    ["'S:T 2'!A1", shape, [[1, 1, 2, "S!A1,'T 2'!A1"]]],
    ["{1,2}", shape, [[1, 2, 1, "null"]]],
    ["7", numbers, "7"],
    ["A:XFD", numbers, "1,4,5"],
    ["'S:T 2'!A:A", numbers, "1,5,7"],
    ["C1:D9", numbers, ""],
    ['{1,"a";TRUE,2}', numbers, "1,2"],
    ["A:B", cells, "1.1=1,1.2=a,2.2=4,3.1=5,3.2=#DIV/0!"],
    ["(A2:A3,B1)", cells, "2.1=5,1.1=a"],
    ["(A1:A3,B2)", (range) => range.areas[1].get(1, 1) + range.areas[0].numbers().length, 6],
    [
      "A2:B3",
      (range) => range.rows(),
      [
        [0, 4],
        [5, "#DIV/0!"],
      ],
    ],
    ["A1:B3", (range) => thrownBy(() => range.get(4, 1)).code, "BAD_ADDRESS"],
    ["A:XFD", (range) => thrownBy(() => range.rows()).code, "RANGE_LIMIT"],
  ])("%s, case %#", (given, call, expected) => expect(resultOf(`FN(${given})`, ["range"], call)).toEqual(expected));

  test("cannot be read after its call", () => {
    const kept = [];
    resultOf("FN(A1:B3)", ["range"], (range) => kept.push(range));
    expect(thrownBy(() => kept[0].get(1, 1)).code).toBe("RANGE_EXPIRED");
    expect(thrownBy(() => kept[0].numbers()).code).toBe("RANGE_EXPIRED");
  });

  test("leaves nothing in memory, however often it is read", () => {
    const book = bookOf();
    book.sheet("S").fill("A1:A20000", 1);
    book.registerFunction("FN", { params: ["range", "number"], call: (range) => range.numbers().length });
    expect(book.evaluate("SUM(FN(A:A,SEQUENCE(300)))")).toBe(6e6);
    expect(memoryBytes(book)).toBeLessThan(20e6);
  });
});

describe("results", () => {
  test.each([
    ["=1+1", "=1+1"],
    [null, 0],
    [Number.NaN, "#NUM!"],
    [new CellError("#N/A"), "#N/A"],
    [new Date(Date.UTC(2000, 0, 1)), 36526],
    [
      [[1, "a"], [Number.POSITIVE_INFINITY]],
      [
        [1, "a"],
        ["#NUM!", "#N/A"],
      ],
    ],
    [[], "#CALC!"],
    [[1, 2], "#VALUE!"],
    [[[{}]], "#VALUE!"],
    [undefined, "#VALUE!"],
    ["x".repeat(32768), "#VALUE!"],
  ])("case %#", (result, expected) => expect(resultOf("FN()", [], () => result)).toEqual(expected));

  test("a promise gives a plain read #BUSY!, and its rejection is not left unhandled", () => {
    expect(resultOf("FN()", [], () => Promise.reject(new Error("late")))).toBe("#BUSY!");
  });

  test("rows spill, and shrink", () => {
    const book = bookOf({ A1: 3, B1: "=ITEMS(A1)", C1: "=ROWS(B1#)" });
    book.registerFunction("ITEMS", { params: ["number"], call: (n) => Array.from({ length: n }, (_, i) => [`#${i}`]) });
    expect(valuesIn(book, "B1:B3")).toEqual(["#0", "#1", "#2"]);
    book.set("A1", 2);
    expect([...valuesIn(book, "B1:B3"), valueAt(book, "C1")]).toEqual(["#0", "#1", null, 2]);
  });

  test("a throw gives #VALUE!, and one warning with the cause", () => {
    const book = bookOf({ A1: "=FAIL()", B2: "=FAIL()+A1" });
    const cause = new Error("no rate");
    book.registerFunction("Fail", {
      params: [],
      call() {
        throw cause;
      },
    });
    const message = "The function Fail failed: no rate";
    expect(book.warnings).toEqual([{ code: "FUNCTION_FAILED", message, reference: "S!B2", cause }]);
    expect(valueAt(book, "A1")).toBe("#VALUE!");
    book.registerFunction("FAIL", { params: [], call: () => 1 });
    expect([book.warnings, valueAt(book, "B2")]).toEqual([[], 2]);
  });
});

describe("calls", () => {
  function callsFor(formula, volatile = false) {
    const book = bookOf();
    const calls = [];
    book.registerFunction("SPY", { params: ["number"], volatile, call: (x) => calls.push(x) && x });
    book.defineName("Spied", "=SPY(1)");
    book.sheet("S").fill("A1:A600", "=ROW()");
    book.sheet("S").fill("B2:B600", formula);
    book.calculate();
    return { book, calls };
  }

  test.each([
    "=IF(A2<0,SPY(A2),0)",
    "=IF(A2<0,SPY(1),0)",
    "=IF(A2>0,0,A2+SUM(SPY(1),2))",
    "=IF(A2<0,Spied,0)",
    "=IF(A2<0,LET(x,SPY(A2),5),0)",
    "=IF(A2<0,IF(A2>0,SPY(1),SPY(2)),0)",
    "=LET(f,LAMBDA(x,SPY(x)),IF(A2<0,f(1),0))",
    "=LET(f,SPY,IF(A2<0,f(1),0))",
    "=IFERROR(A2,SPY(1))",
    "=CHOOSE(1+(A2<0),0,SPY(1))",
    "=B1+IF(A2<0,SPY(1),0)",
  ])("%s makes none", (formula) => expect(callsFor(formula).calls).toEqual([]));

  test("a branch makes them only where it is taken", () => {
    expect(callsFor("=IF(MOD(A2,250)=0,SPY(A2),0)").calls).toEqual([250, 500]);
  });

  test("copies share one, unless the function is volatile", () => {
    const { book, calls } = callsFor("=A2*SPY(3)");
    book.calculate();
    expect([calls, valueAt(book, "B600")]).toEqual([[3], 1800]);
    const lively = callsFor("=A2*Spied", true);
    lively.book.calculate();
    expect(lively.calls.length).toBe(2 * 599);
  });

  test("a cell on a cycle makes none", () => expect(callsFor("=SPY(B2)").calls).toEqual([]));

  test.each([
    (book) => book.set("C1", 1),
    (book) => book.sheet("S").get("C1"),
    (book) => book.sheet("S").fill("C1:C2", 1),
    (book) => book.addSheet("T"),
    (book) => book.deleteName("Vat"),
    (book) => book.unregisterFunction("MEDDLE"),
    (book) => book.dispose(),
  ])("using the workbook inside one is refused, case %#", (meddle) => {
    const book = bookOf({ A1: "=MEDDLE()" });
    book.registerFunction("MEDDLE", { params: [], call: () => meddle(book) });
    expect(valuesIn(book, "A1:C1")).toEqual(["#VALUE!", null, null]);
    expect(book.warnings[0].cause.code).toBe("BUSY");
  });
});

describe("registering", () => {
  test("late repairs #NAME?, and removing brings it back", () => {
    const book = bookOf({ A1: "=Twice(2)", B1: "=A1+1" });
    expect(book.warnings.map(({ code }) => code)).toEqual(["UNKNOWN_FUNCTION"]);
    book.registerFunction("TWICE", DOUBLE);
    expect([valueAt(book, "B1"), book.warnings]).toEqual([5, []]);
    book.unregisterFunction("twice");
    expect([valueAt(book, "B1"), book.registeredFunctions]).toEqual(["#NAME?", []]);
  });

  test.each([false, true])("replaces a stored result, with trustStored %s", async (trustStored) => {
    const cells = cell("A1", "=_xll.TWICE(2)", 99) + cell("B1", "=A1+1", 100);
    const book = await Workbook.open(oneSheet(`<row r="1">${cells}</row>`), { trustStored });
    expect(book.get("B1")).toBe(100);
    book.registerFunction("TWICE", DOUBLE);
    expect([book.get("B1"), book.warnings]).toEqual([5, []]);
  });

  test.each([
    ["sum", DOUBLE, "DUPLICATE_FUNCTION"],
    ["AB12", DOUBLE, "BAD_NAME"],
    ["two words", DOUBLE, "BAD_NAME"],
    ["Single", DOUBLE, "BAD_NAME"],
    [7, DOUBLE, "BAD_NAME"],
    ["FN", DOUBLE.call, "BAD_VALUE"],
    ["FN", { params: [] }, "BAD_VALUE"],
    ["FN", { call: DOUBLE.call }, "BAD_VALUE"],
    ["FN", { ...DOUBLE, volatil: true }, "BAD_VALUE"],
    ...[
      ["string"],
      [null],
      [{ type: "text", above: 0 }],
      [{ type: "number", above: "0" }],
      [{ type: "number", optional: true }, "number"],
      [{ type: "number", repeats: true }, "number"],
    ].map((params) => ["FN", { ...DOUBLE, params }, "BAD_VALUE"]),
  ])("refuses %s as %j", (name, definition, code) => {
    const book = bookOf();
    expect(thrownBy(() => book.registerFunction(name, definition)).code).toBe(code);
    expect(book.registeredFunctions).toEqual([]);
  });
});

describe("an add-in", () => {
  function bookWithTools() {
    const book = bookOf({ A1: "=ONE(1)", B1: "=TWO(2)" });
    book.registerAddIn({ name: "Tools", description: "Handy.", functions: { One: DOUBLE, Two: DOUBLE } });
    return book;
  }

  test("is listed, replaced and removed", () => {
    const book = bookWithTools();
    expect(book.addIns).toEqual([{ name: "Tools", description: "Handy.", functions: ["One", "Two"] }]);
    const params = [{ name: "number1", type: "number", optional: false, repeats: false }];
    expect(book.registeredFunctions[0]).toEqual({ name: "One", category: "Tools", params, description: "" });
    expect(valuesIn(book, "A1:B1")).toEqual([2, 4]);
    book.registerAddIn({ name: "TOOLS", functions: { Two: { params: ["number"], call: (x) => -x } } });
    expect(valuesIn(book, "A1:B1")).toEqual(["#NAME?", -2]);
    book.unregisterAddIn("tools");
    expect([book.addIns, valueAt(book, "B1")]).toEqual([[], "#NAME?"]);
  });

  test.each([
    [(book) => book.registerAddIn({ name: "More", functions: { Three: DOUBLE, ONE: DOUBLE } }), "DUPLICATE_FUNCTION"],
    [(book) => book.registerAddIn({ name: "More", functions: { Six: DOUBLE, SIX: DOUBLE } }), "DUPLICATE_FUNCTION"],
    [(book) => book.registerAddIn({ name: "Tools", functions: { Three: DOUBLE, Four: {} } }), "BAD_VALUE"],
    [(book) => book.registerAddIn({ name: "More", functions: [DOUBLE] }), "BAD_VALUE"],
    [(book) => book.registerAddIn({ functions: {} }), "BAD_VALUE"],
    [(book) => book.registerFunction("ONE", DOUBLE), "DUPLICATE_FUNCTION"],
    [(book) => book.unregisterFunction("ONE"), "NO_SUCH_FUNCTION"],
    [(book) => book.unregisterAddIn("More"), "NO_SUCH_ADD_IN"],
  ])("misuse changes nothing, case %#", (misuse, code) => {
    const book = bookWithTools();
    expect(thrownBy(() => misuse(book)).code).toBe(code);
    expect(book.registeredFunctions.map(({ name }) => name)).toEqual(["One", "Two"]);
    expect([book.addIns.length, ...valuesIn(book, "A1:B1")]).toEqual([1, 2, 4]);
  });
});

test("calls and names follow inserted rows", () => {
  const book = bookOf({ A3: 1, A4: 2, C1: "=WHERE(A3:A4)", D1: "=WHERE(Pair)", E9: "=WHERE(A10:A11)" });
  book.defineName("Pair", "=S!$A$3:$A$4");
  book.registerFunction("WHERE", { params: ["range"], call: (range) => range.reference });
  book.calculate();
  book.sheet("S").insertRows(2, 1);
  expect([...valuesIn(book, "C1:D1"), valueAt(book, "E10")]).toEqual(["S!A4:A5", "S!A4:A5", "S!A11:A12"]);
  expect(book.names[0].formula).toBe("=S!$A$4:$A$5");
});
