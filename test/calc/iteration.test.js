import { Workbook } from "abacist";
import { describe, expect, test } from "vitest";
import { cell, oneSheet } from "../files/build.js";
import { plain } from "../support/cases.js";
import { plainWorkbook } from "../support/internals.js";
import { COLUMNS, cellName, generator, ROWS, randomBlock, randomFormula } from "../support/random-sheets.js";

const iterated = (rows, iteration = true) => Workbook.fromArrays({ S: rows }, { iteration });
const rounds = (maxIterations) => ({ maxIterations, maxChange: 0 });

describe("iteration", () => {
  test("stops after 100 rounds, without a warning", () => {
    const book = iterated([["=A1+1"]]);
    expect([book.get("A1"), book.warnings]).toEqual([100, []]);
  });

  test("stops at the first change below 0.001", () => expect(iterated([["=A1/2+1"]]).get("A1")).toBe(2 - 2 ** -10));

  test("goes row by row", () => {
    const rows = [
      ["=B2+1", "=A2+1"],
      ["=A1+1", "=B1+1"],
    ];
    expect(iterated(rows, rounds(1)).get("A1:B2").flat()).toEqual([1, 1, 2, 2]);
  });

  test("goes sheet by sheet", () => {
    const book = Workbook.fromArrays({ Z: [[], ["=A!A1+1"]], A: [["=Z!A2*2"]] }, { iteration: rounds(2) });
    expect([book.get("Z!A2"), book.get("A!A1")]).toEqual([3, 6]);
  });

  test("calculates readers afterwards, and a cycle after the one that it reads", () => {
    expect(iterated([["=B1*2", "=B1+C1", "=D1", "=D1+1"]], rounds(3)).get("A1:D1")).toEqual([[18, 9, 3, 3]]);
  });

  test("follows INDIRECT", () => {
    const rows = [['=INDIRECT("B1")*2', '=INDIRECT("B1")+INDIRECT("C1")', '=INDIRECT("D1")+1', "=C1"]];
    expect(iterated(rows, rounds(3)).get("A1:D1")).toEqual([[18, 9, 3, 3]]);
  });

  test("goes on from the previous values, when an input changes or on demand", () => {
    const book = iterated([["=A1+B1", 1]], rounds(2));
    expect(book.get("A1")).toBe(2);
    book.set("B1", 10);
    expect(book.get("A1")).toBe(22);
    book.set("C1", 1);
    expect(book.get("A1")).toBe(22);
    book.calculate();
    expect(book.get("A1")).toBe(42);
  });

  test("recovers from an error", () => {
    const book = iterated([["=A1*0+1/B1", 0]]);
    expect(book.get("A1").code).toBe("#DIV/0!");
    book.set("B1", 4);
    expect(book.get("A1")).toBe(0.25);
  });

  test("runs through a spill", () => {
    const book = iterated([["={1;2}*B1", "=A2/4+1"]], rounds(200));
    expect(book.get("A1:B2").flat()).toEqual([2, 2, 4, null]);
  });

  test("sees each new value in a long range", () => {
    const book = iterated([], rounds(2));
    book.sheet("S").fill("A1:A200", "=MAX(A$1:A$200)+1");
    expect(book.get("A1:A200").flat()).toEqual(Array.from({ length: 200 }, (_, i) => 201 + i));
  });

  test("takes a cycle of 50,000 cells", () => {
    const book = iterated([["=A50000+1"]], rounds(2));
    book.sheet("S").fill("A2:A50000", "=A1+1");
    expect(book.get("A50000")).toBe(100_000);
  });

  test("adds no work where there is no cycle", () => {
    const [on, off] = [true, false].map((iteration) => iterated([[1], ["=A1+1"], ["=A2+1"]], iteration).calculate());
    expect(on).toEqual(off);
  });

  test.each([1, "on", [], { maxIterations: 0 }, { maxIterations: 1.5 }, { maxIterations: 32768 }, { maxChange: -1 }])(
    "refuses option %#",
    (iteration) => expect(() => new Workbook({ iteration })).toThrow(expect.objectContaining({ code: "BAD_OPTION" })),
  );

  test.each([
    ['iterate="1"', undefined, 105],
    ['iterate="true" iterateCount="7"', undefined, 12],
    ['iterate="1" iterateDelta="2"', undefined, 6],
    ['iterate="1" iterateCount="-4"', undefined, 6],
    ['iterate="1" iterateCount="7"', { maxIterations: 2 }, 7],
    ['iterateCount="7"', true, 12],
    ['iterateCount="7"', undefined, "#CYCLE!"],
    ['iterate="1"', false, "#CYCLE!"],
  ])("a file with %s and the option %j", async (attributes, iteration, expected) => {
    const file = oneSheet(`<row>${cell("A1", "=A1+1", 5)}</row>`, { settings: `<calcPr ${attributes}/>` });
    expect(plain((await Workbook.open(file, { iteration })).get("A1"))).toBe(expected);
  });

  test("cycles that converge match a fresh calculation after random edits", () => {
    for (let seed = 1; seed <= 40; seed++) {
      const { below, pick } = generator(seed);
      const any = () => cellName(1 + below(5), 1 + below(4));
      const read = () => pick([any(), any(), `INDIRECT("${any()}")`, `MAX(${any()}:${any()})`]);
      const input = () => pick([below(9), `=(${read()}+${read()})/4+${below(9)}`, `=${read()}/2+1`]);
      const rows = Array.from({ length: 5 }, () => Array.from({ length: 4 }, input));
      const book = iterated(rows, rounds(100));
      for (let edit = 0; edit < 10; edit++) {
        const [row, column] = [below(5), below(4)];
        rows[row][column] = input();
        book.set(cellName(row + 1, column + 1), rows[row][column]);
        const fresh = plainWorkbook({ S: rows }, { iteration: rounds(100) }).get("A1:D5");
        expect(book.get("A1:D5").flat(), `seed ${seed}`).toEqual(fresh.flat().map((x) => expect.closeTo(x, 10)));
      }
    }
  }, 60_000);
});

test("after random edits, iteration changes only the cells that were #CYCLE!, and manual mode none", () => {
  const grid = `A1:${cellName(ROWS, COLUMNS)}`;
  for (let seed = 1; seed <= 40; seed++) {
    const random = generator(seed);
    const Data = Array.from({ length: ROWS }, () => Array.from({ length: 4 }, () => random.below(9)));
    const books = [{}, { calculation: "manual" }, { iteration: rounds(3) }].map((options) =>
      Workbook.fromArrays({ Main: [], Data }, options),
    );
    for (let edit = 1; edit <= 12; edit++) {
      const [top, left, bottom, right] = randomBlock(random);
      const formula = randomFormula(random, top, left, random.pick([1, -1]));
      for (const book of books) {
        book.set(`${cellName(top, left)}:${cellName(bottom, right)}`, formula);
        book.get(grid);
      }
      if (edit % 3) continue;
      books[1].calculate();
      const [usual, manual, iterating] = books.map((book) => plain(book.get(grid)).flat());
      expect(manual, `seed ${seed}`).toEqual(usual);
      expect(iterating).not.toContain("#CYCLE!");
      expect(iterating.map((value, i) => (usual[i] === "#CYCLE!" ? usual[i] : value))).toEqual(usual);
    }
  }
}, 60_000);

describe("manual mode", () => {
  const manual = { calculation: "manual" };

  test("evaluate sees the cells as they stand", () => {
    const book = Workbook.fromArrays({ S: Array.from({ length: 500 }, () => [1]) }, manual);
    const sums = "=SUM(MAP(SEQUENCE(20),LAMBDA(n,SUM(A1:A500)+LARGE(A1:A500,1))))/20";
    expect(book.evaluate(sums)).toBe(501);
    book.set("A1", 2);
    expect(book.evaluate(sums)).toBe(503);
  });

  test("warnings follow edits without calculating", () => {
    const book = Workbook.fromArrays({ S: [["=Twice(2)"]] }, manual);
    book.calculate();
    book.defineName("Twice", "=LAMBDA(x,2*x)");
    expect([book.warnings, book.get("A1").code]).toEqual([[], "#NAME?"]);
    book.calculate();
    expect(book.get("A1")).toBe(4);
  });

  test("comes from the option, and never from a file", async () => {
    const file = oneSheet(`<row>${cell("A1", "=1+1", 5)}</row>`, { settings: '<calcPr calcMode="manual"/>' });
    expect((await Workbook.open(file)).get("A1")).toBe(2);
    expect((await Workbook.open(file, manual)).get("A1")).toBe(5);
  });

  test("a stored result falls once its input has changed", async () => {
    const book = await Workbook.open(oneSheet(`<row>${cell("A1", 1)}${cell("B1", "=MYSTERY(A1)", 5)}</row>`), manual);
    book.set("A1", 2);
    expect(book.get("B1")).toBe(5);
    book.calculate();
    expect(book.get("B1").code).toBe("#NAME?");
  });

  test("refuses other modes", () => expect(() => new Workbook({ calculation: "auto" })).toThrow(/"automatic" or/));
});

test("a spill that never settles gets one warning", () => {
  const book = iterated([["=3-A1-(A1=0)*2+0*SUM(B1:B2)", "=SEQUENCE(A1)"]], rounds(1));
  book.calculate();
  book.calculate();
  expect(book.warnings).toMatchObject([{ code: "UNSETTLED", reference: "S!B1" }]);
});
