// Workbooks whose cost lies in what their formulas refer to, and not in calculating any of them.
import { describe, expect, test } from "vitest";
import { LimitError, Workbook } from "../../bindings/index.ts";
import { hurryClock } from "../support/hurried-clock.js";

const MB = 2 ** 20;
const refusal = (code) => expect.objectContaining({ code, constructor: LimitError });
const column = (length, make) => Array.from({ length }, (_, i) => [make(i + 1)]);

/** Each gives the formulas in S!A 500 references apiece. The one in row `n` comes to `n` + 7. */
const WIDE = {
  "a name": (book) => {
    book.defineName("wide", `=SUM(${column(250, (n) => `D!$A$${n}+D!$B$${n}`)})`);
    return (n) => `=wide+${n}`;
  },
  "a span of sheets": (book) => {
    for (let i = 1; i < 500; i++) book.addSheet(`T_${i}`);
    return (n) => `=SUM(D:T_499!$A$1)+${n}`;
  },
};

function wide(kind, count, options) {
  const book = Workbook.fromArrays({ S: [], D: [[7]] }, options);
  const sheet = book.sheet("S");
  sheet.setRange("A1", column(count, WIDE[kind](book)));
  return [book, sheet];
}

describe.each(Object.keys(WIDE))("references through %s", (kind) => {
  test("that fill the memory are refused, until there are fewer", () => {
    const [book, sheet] = wide(kind, 1000, { limits: { memory: 8 * MB }, undoLimit: 5 });
    expect(() => sheet.get("A1")).toThrow(refusal("MEMORY_LIMIT"));
    expect(() => book.dependents("D!A1")).toThrow(refusal("MEMORY_LIMIT"));
    sheet.insertRows(1);
    sheet.fill("A12:A1001", null);
    book.set("D!A1", 100);
    expect([sheet.get("A2"), sheet.get("A11")]).toEqual([101, 110]);
  });

  test("meet the limit on time before a formula is calculated", () => {
    const [, sheet] = wide(kind, 1000, { limits: { time: 5000 } });
    hurryClock(() => 1);
    expect(() => sheet.get("A1")).toThrow(refusal("TIME_LIMIT"));
    sheet.fill("A2:A1000", null);
    expect(sheet.get("A1")).toBe(8);
  });

  test("are taken in slices, with edits between them", async () => {
    const [book, sheet] = wide(kind, 60);
    hurryClock(() => 4);
    let idle = 0;
    const onProgress = ({ done }) => {
      if (done === 0 && ++idle === 3) sheet.insertRows(1);
    };
    await book.calculateAsync({ onProgress });
    expect(idle).toBeGreaterThan(10);
    expect(sheet.getRange("A2:A61")).toEqual(column(60, (n) => n + 7));
  });
});

test("the memory that references took can then hold one large array", () => {
  const [, sheet] = wide("a name", 20_000, { limits: { memory: 300 * MB } });
  expect(() => sheet.get("A1")).toThrow(refusal("MEMORY_LIMIT"));
  sheet.fill("A1:A20000", null);
  sheet.set("A1", "=MAX(SEQUENCE(36000,1000))");
  expect(sheet.get("A1")).toBe(36_000_000);
});

test("a name that changes while its readers are being looked for reaches them all", async () => {
  const book = Workbook.fromArrays({ S: column(60, (n) => `=IF(${n}>30,second,first)*${n}`) });
  for (const name of ["first", "second"]) book.defineName(name, "=1");
  book.calculate();
  book.defineName("first", "=2");
  hurryClock(() => 4);
  let slices = 0;
  await book.calculateAsync({ onProgress: () => ++slices === 3 && book.defineName("second", "=3") });
  expect(book.get("A1:A60")).toEqual(column(60, (n) => n * (n > 30 ? 3 : 2)));
});

test("a change finds its readers among many that read ranges nearby", () => {
  const [count, first] = [400, 5000];
  const values = new Array(2000).fill(0);
  const ranges = column(count, (n) => [(n * 37) % 1000, 300 + ((n * 91) % 700)]).flat();
  const formula = ([start, length]) => `=SUM($B$${first + start}:$B$${first + start + length - 1})`;
  const book = Workbook.fromArrays({ S: ranges.map((range) => [formula(range)]) });
  const sheet = book.sheet("S");
  for (let round = 1; round <= 60; round++) {
    const at = (round * 613) % values.length;
    values[at] += round;
    sheet.set([first + at, 2], values[at]);
    for (let i = 0; i < 10; i++) {
      const moved = (round * 53 + i) % count;
      ranges[moved] = [(round * 211 + i * 17) % 1000, 300 + round];
      sheet.set([moved + 1, 1], formula(ranges[moved]));
    }
    const sums = ranges.map(([start, length]) => [values.slice(start, start + length).reduce((a, b) => a + b)]);
    expect(sheet.getRange(`A1:A${count}`)).toEqual(sums);
  }
});

test("a copy that would make too many runs changes nothing", () => {
  const rows = [
    ["=1", "=2"],
    ["=2", "=1"],
  ];
  const sheet = Workbook.fromArrays({ S: rows }).sheet("S");
  expect(() => sheet.copy("A1:B2", "A1:T1000000")).toThrow(refusal("MEMORY_LIMIT"));
  expect([sheet.usedRange, sheet.get("B2")]).toEqual(["A1:B2", 1]);
});
