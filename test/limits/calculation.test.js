import { describe, expect, test } from "vitest";
import { compile, evaluate, LimitError, Workbook } from "../../bindings/index.ts";
import { cell, oneSheet } from "../files/build.js";
import { hurryClock } from "../support/hurried-clock.js";
import { chainOfNames, HOSTILE_SHEETS, LONG_RUNNING, outcomeOf, QUICK } from "./hostile-cases.js";

const refusal = (code) => expect.objectContaining({ code, constructor: LimitError });
const titled = (cases) => cases.map((each) => [each[0].slice(0, 70), ...each]);
const hostileBook = (limits) => Workbook.fromArrays(HOSTILE_SHEETS, { limits });

function expectUsable(book) {
  expect(outcomeOf(book, "=SUM(D!A1:B2)")).toBe(10);
  book.dispose();
}

test.each(titled(QUICK))("%s ends at once", (_, formula, expected, prepare) => {
  const book = hostileBook({ work: 5e8 });
  expect(outcomeOf(book, formula, prepare)).toBe(expected);
  expectUsable(book);
});

describe.each(titled(LONG_RUNNING))("%s", (_, formula, _expected, prepare) => {
  test("meets the limit on work", () => {
    const book = hostileBook({ work: 5e6 });
    expect(outcomeOf(book, formula, prepare)).toBe("WORK_LIMIT");
    expectUsable(book);
  });

  test("meets the limit on time", () => {
    const book = hostileBook({ time: 300, work: Infinity });
    hurryClock(() => 1);
    expect(outcomeOf(book, formula, prepare)).toBe("TIME_LIMIT");
    expectUsable(book);
  });
});

test.each([
  ["deep", 10_000, (name) => `=IF(TRUE,${name})`],
  ["doubling", 60, (name) => `=IF(TRUE,${name},${name})`],
])("a %s chain of names is filled, traced, modelled, edited and saved", async (_, length, link) => {
  const book = hostileBook();
  chainOfNames(length, link)(book);
  const sheet = book.sheet("S");
  sheet.fill("A1:A8", `=n_${length}+ROW()`);
  sheet.set("B1", `=INDIRECT("n_${length}")`);
  expect([sheet.get("A8"), sheet.get("B1").code]).toEqual([9, "#REF!"]);
  expect(book.precedents("S!A8")).toMatchObject([{ sheet: "D", range: "A1" }]);
  expect(book.model({ inputs: ["D!A1"], outputs: ["S!A8"] }).run([[5]])).toEqual([[13]]);
  book.sheet("D").insertRows(1);
  expect((await Workbook.open(await book.save())).get("S!A8")).toBe(9);
});

test.each([
  ["IFERROR(LET(f,LAMBDA(f,1+f(f)),f(f)),ABS(D!A1+1))", 2],
  ["IFERROR(LET(f,LAMBDA(f,f(f)+f(f)),f(f)),D!A1)+SUM(D!A1:B2)", 11],
  ["IFERROR(endless,finite)+ISERROR(endless)", 5],
  ["SUM(D!A1,endless)", "#NUM!"],
])("a recursion that is too deep leaves the rest of %s alone", (formula, expected) => {
  const book = hostileBook();
  book.defineName("endless", "=endless+endless");
  book.defineName("finite", "=ABS(D!$A$2+1)");
  expect(outcomeOf(book, `=${formula}`)).toBe(expected);
  book.sheet("S").fill("B1:B8", `=${formula.replaceAll(/([AB])(\d)/g, "$$$1$$$2")}`);
  expect(book.get("S!B8")?.code ?? book.get("S!B8")).toBe(expected);
});

const nested = (name, rest, inner) => `${`${name}(`.repeat(500)}${inner}${`${rest})`.repeat(500)}`;

test.each([
  ["suffixes", 1, (name) => `${nested("SIGN", "", name + "%".repeat(100))}${"*1".repeat(3400)}`],
  ["colons", 1, (name) => `SIGN(SUM(${nested("INDEX", ",1", name + ":D!$A$1".repeat(510))}))${"*1".repeat(3000)}`],
  ["@s", 60, (name) => "@".repeat(500) + name],
  ["OFFSETs", 60, (name) => nested("OFFSET", ",0,0", name)],
])("the deepest %s, through %i names, fit the stack", async (_, length, link) => {
  const book = hostileBook();
  chainOfNames(length, (name) => `=${link(name)}`)(book);
  book.sheet("S").fill("A1:A8", `=IFERROR(${link(`n_${length}`)},1)`);
  expect(book.get("S!A8")).toBe(1);
  expect(() => book.precedents("S!A8")).not.toThrow();
  expect(book.model({ inputs: ["D!A1"], outputs: ["S!A8"] }).run([[1]])).toEqual([[1]]);
  expect((await Workbook.open(await book.save())).get("S!A8")).toBe(1);
});

test("a signal stops one call of a built-in function", async () => {
  const book = hostileBook({ work: Infinity });
  book.set("S!A1", "=SUM(D!A:XFD+0.1)");
  await expect(book.calculateAsync({ signal: AbortSignal.timeout(30) })).rejects.toHaveProperty("name", "TimeoutError");
  expectUsable(book);
});

describe("the budget of work", () => {
  const limits = { work: 1e6 };

  test("is for each formula, however many there are", () => {
    const book = Workbook.fromArrays({ S: [] }, { limits });
    book.sheet("S").fill("A1:A2000", "=SUM(SEQUENCE(10000)*ROW())");
    book.sheet("S").fill("B1:B2000", "=MEDIAN(A$1:A1)");
    expect(book.get("A2000:B2000")).toEqual([[50_005_000 * 2000, 50_005_000 * 1000.5]]);
  });

  test("is shared by the rounds of a cycle", () => {
    const book = Workbook.fromArrays({ S: [["=A1000+1"]] }, { limits, iteration: { maxIterations: 32_767 } });
    book.sheet("S").fill("A2:A1000", "=A1");
    expect(() => book.get("A1")).toThrow(refusal("WORK_LIMIT"));
    book.set("A1", 5);
    expect(book.get("A1000")).toBe(5);
  });

  test("is shared by the trials of a data table, whose inputs are put back", async () => {
    const table = '<c r="B3"><f t="dataTable" ref="B3:Z1000" dt2D="1" dtr="1" r1="A1" r2="B1"/><v>0</v></c>';
    const rows = [cell("A1", 2) + cell("B1", 3), cell("A2", "=A1*B1"), table];
    const file = oneSheet(rows.map((cells, i) => `<row r="${i + 1}">${cells}</row>`).join(""));
    const book = await Workbook.open(file, { limits });
    expect(() => book.get("A2")).toThrow(refusal("WORK_LIMIT"));
    book.set("B3:Z1000", null);
    expect(book.get("A1:B2")).toEqual([
      [2, 3],
      [6, null],
    ]);
  });

  test("cannot be caught by a formula", () => {
    const formula = "IFERROR(SUM(MMULT(MUNIT(n),MUNIT(n))),0)";
    const compiled = compile(formula, { limits });
    expect(() => compiled({ n: 200 })).toThrow(refusal("WORK_LIMIT"));
    expect(compiled({ n: 20 })).toBe(20);
    expect(evaluate(formula, { n: 200 })).toBe(200);
  });
});

test.each([{ memory: 1000 }, { memory: "1GB" }, { work: 0 }, { work: Number.NaN }])("%o is refused", (limits) => {
  expect(() => new Workbook({ limits })).toThrow(expect.objectContaining({ code: "BAD_OPTION" }));
});

test("a stack that runs out inside the core gives a LimitError, and leaves other workbooks alone", () => {
  const [book, other] = [hostileBook(), hostileBook()];
  const formula = `=${"ABS(".repeat(500)}1${")".repeat(500)}`;
  // The formula needs far more stack than one more level does, so the core is the first to run out.
  function descend() {
    book.evaluate(formula);
    descend();
  }
  expect(descend).toThrow(expect.objectContaining({ code: "NESTING_LIMIT" }));
  expect(other.evaluate(formula)).toBe(1);
});
