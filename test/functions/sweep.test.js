// Every function, called with whatever a user might give it. Any value will do as a result, but not a throw or a hang.
import { CellError, FormulaSyntaxError, functions, Workbook } from "abacist";
import fc from "fast-check";
import { afterAll, expect, it } from "vitest";

const SEED = Number(process.env.SWEEP_SEED ?? 1);
const RANDOM_CALLS = 150;

const SHEETS = {
  Data: [
    ["Name", "Amount", "Day", "Mixed"],
    ["fig", 3, 45000, true],
    ["pear", -1.5, 45100, "=1/0"],
    ["fig", 8, 45400, null],
  ],
  Extremes: [
    [1e308, 0],
    [-1e308, 0],
    [1e-308, 0],
  ],
};

const NUMBERS = [
  "0",
  "1",
  "2",
  "3",
  "-1",
  "0.5",
  "12",
  "45000",
  "2958465",
  "1E9",
  "2147483648",
  "-2147483649",
  "1E15",
  "1E308",
  "-1E308",
  "1E-307",
];
const TEXTS = ['""', '"fig"', '"1"', '"*"', '">1"', '"A1"', '"3+4i"', '"0.0"', '"😀("', 'REPT("a",32767)'];
const OTHERS = ["", "Z9", "TRUE", "#N/A", "D3"];
const ARRAYS = ["{1}", "{1,2,3}", "{-3;1;2}", "{1,2;3,4}", '{1,"a";TRUE,#N/A}', "HSTACK(SUM,1)"];
const RANGES = [
  "B2:B4",
  "C2:C4",
  "A1:D4",
  "Y1:Z3",
  "Extremes!A1:A3",
  "Extremes!B1:B3",
  "(A1,B2:B3)",
  "Data:Extremes!A1:B2",
  "XFD1048576",
  "B1:B40",
  "A2:Z2",
];
const LAMBDAS = ["SUM", "LAMBDA(x,x)", "LAMBDA(a,b,a+b)"];
const ANYTHING = [...NUMBERS, ...TEXTS, ...OTHERS, ...ARRAYS, ...RANGES, ...LAMBDAS];

/** What gets past a parameter's checks, and so into the function's body. The first is the tamest. */
const FITTING = {
  number: ["1", ...NUMBERS],
  integer: ["1", ...NUMBERS],
  text: ['"1"', ...TEXTS],
  boolean: ["TRUE", "FALSE"],
  any: ["1", ...NUMBERS, ...TEXTS],
  range: ["B2:B4", ...RANGES, ...ARRAYS, "1"],
  reference: ["B2:B4", ...RANGES],
  lambda: LAMBDAS,
};

/** Each parameter in turn with each value, and then seeded mixtures. */
function argumentLists(params) {
  const tame = params.map(({ type }) => FITTING[type][0]);
  const oneByOne = params.flatMap((_, i) => ANYTHING.map((argument) => tame.with(i, argument)));
  const argument = ({ type }) =>
    fc.oneof({ arbitrary: fc.constantFrom(...FITTING[type]), weight: 6 }, fc.constantFrom(...ANYTHING));
  const least = params.filter((param) => !param.optional).length;
  const mixtures = fc.tuple(fc.tuple(...params.map(argument)), fc.integer({ min: least, max: params.length }));
  const mixed = fc.sample(mixtures, { seed: SEED, numRuns: RANDOM_CALLS, unbiased: true });
  return [...oneByOne, ...mixed.map(([list, count]) => list.slice(0, count))];
}

const isValue = (value) =>
  Number.isFinite(value) || ["string", "boolean"].includes(typeof value) || value instanceof CellError;

let book;
afterAll(() => book?.dispose());

/** What went wrong, if anything. Only a corner of the result is fetched, as a whole one may have millions of values. */
function faultIn(call) {
  book ??= Workbook.fromArrays(SHEETS, { seed: SEED, now: new Date(0) });
  try {
    const result = book.evaluate(`=TAKE(${call},3,3)`);
    return [result].flat(2).every(isValue) ? [] : [`${call} gives ${result}`];
  } catch (error) {
    if (error instanceof FormulaSyntaxError) return [];
    book.dispose();
    book = undefined;
    return [`${call} throws ${error.message}`];
  }
}

it.each(functions())("$name takes any arguments", ({ name, params }) => {
  const calls = new Set(argumentLists(params).map((list) => `${name}(${list.join(",")})`));
  expect([...calls].flatMap(faultIn)).toEqual([]);
});
