import { Workbook } from "abacist";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Query } from "../../bindings/scanning/query.ts";
import { oneSheet } from "../files/build.js";
import { bookOf, thrownBy, valuesIn } from "../support/sheets.js";

const book = Workbook.fromArrays({
  S: [
    ["Apple", "pineapple", 1250],
    ["a*b", "=C1*2", "=SEQUENCE(2,1,77)"],
    ["Æble (1)", true],
  ],
  T: [["APPLE", new Date("2026-03-14")]],
});
book.sheet("T").enter("C1", "$1,250");

test.each([
  ["apple", {}, "S!A1 S!B1 T!A1"],
  ["apple", { matchCase: true }, "S!B1"],
  ["apple", { wholeCell: true }, "S!A1 T!A1"],
  ["apple", { range: "B:C" }, "S!B1"],
  ["p*e", { wholeCell: true }, "S!B1"],
  ["a?b", {}, "S!A2"],
  ["~*", {}, "S!A2 S!B2"],
  ["æble (", {}, "S!A3"],
  ["true", {}, "S!B3"],
  ["250", {}, "S!C1 T!C1"],
  ["250", { within: "values" }, "S!C1 S!B2 T!C1"],
  ["$1,", { within: "values" }, "T!C1"],
  ["78", { within: "values" }, "S!C3"],
  ["78", {}, ""],
  ["3/14", {}, "T!B1"],
  [/^A/gy, {}, "S!A1 T!A1"],
  [/a|apple/, { wholeCell: true, matchCase: false }, "S!A1 T!A1"],
])("find %s with %j", (query, options, expected) => {
  const found = book.find(query, options).map(({ sheet, address }) => `${sheet}!${address}`);
  expect(found.join(" ")).toBe(expected);
});

test.each([
  ["abcabc", "a*c", "x", "xx"],
  ["abcabc", "b*", "x", "ax"],
  ["abc", "*", "x", "x"],
  ["abc", "b", "$&", "a$&c"],
  ["abc", /b/, "[$&]", "a[b]c"],
  ["abc", "abc", "", null],
  ["12 kg", " kg", "", 12],
  ["007", "7", "8", "008"],
  [1250, "25", "3", 130],
  ["x1+1", "x", "=", "=1+1"],
  ["x1+1", "x", "-", "-1+1"],
  [11, /^1/, "=", "=1"],
  ["=1+1", "+", "+2*", 3],
])("in %j, %s becomes %j", (input, query, replacement, expected) => {
  const sheet = bookOf({ A1: input }).sheet("S");
  expect(sheet.replace(query, replacement)).toBe(1);
  expect(sheet.get("A1")).toBe(expected);
});

test("a replacement is one step over all sheets, or nothing", () => {
  const book = Workbook.fromArrays({ S: [["a)", "a"]], T: [["=LEN(S!A1)"]] }, { undoLimit: 5 });
  const error = thrownBy(() => book.replace(")", ""));
  expect([error.code, error.message]).toEqual(["FORMULA_SYNTAX", expect.stringContaining("T!A1")]);
  expect(book.replace("a", "B")).toBe(3);
  expect(book.get("T!A1")).toBe(1);
  book.undo();
  expect([...valuesIn(book, "A1:B1"), book.get("T!A1")]).toEqual(["a)", "a", 2]);
  expect(book.replace(")", "", { within: "values" })).toBe(1);
});

test("an array formula keeps its range", async () => {
  const array = '<c r="B1"><f t="array" ref="B1:B3">{1;2}*A1</f></c><c r="C1"><f>B2+5</f></c>';
  const book = await Workbook.open(oneSheet(`<row r="1"><c r="A1"><v>2</v></c>${array}</row>`), { undoLimit: 5 });
  const sheet = book.sheet("S");
  expect(thrownBy(() => sheet.replace("=", "")).code).toBe("PART_OF_ARRAY");
  expect(thrownBy(() => sheet.autoFill("A1", "A1:C1")).code).toBe("PART_OF_ARRAY");
  expect(sheet.replace(";2", ";7")).toBe(1);
  expect([...valuesIn(book, "B1:B3"), sheet.get("C1")]).toEqual([2, 14, "#N/A", 19]);
  book.undo();
  expect([...valuesIn(book, "B1:B3"), sheet.get("C1")]).toEqual([2, 4, "#N/A", 9]);
});

test("many wildcards don't backtrack", () => {
  expect(bookOf({ A1: "a".repeat(30_000) }).find(`${"*a".repeat(20)}*b`)).toEqual([]);
});

test("a query may be of any length", () => {
  const long = "x".repeat(40_000);
  const book = bookOf({ A1: `a${long}`, A2: "x" });
  for (const query of [long, long.toUpperCase(), "x?".repeat(20_000), "x*".repeat(40_000)])
    expect(book.find(query).map(({ address }) => address)).toEqual(["A1"]);
  expect(book.replace(long, "b")).toBe(1);
  expect(book.get("A1")).toBe("ab");
});

test("wildcards match as the plain regular expression for them does", () => {
  const texts = (letters) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 7 });
  const sourceOf = (token, at, all) => {
    if (token === "*") return at === all.length - 1 ? "[^]*" : "[^]*?";
    return token === "?" ? "[^]" : token.replace(/^~(?=.)/, "").replace(/[*?]/, "\\$&");
  };
  const agrees = (text, query, matchCase, wholeCell) => {
    const source = query
      .match(/~[*?~]|./gu)
      .map(sourceOf)
      .join("");
    const plain = new RegExp(wholeCell ? `^${source}$` : source, matchCase ? "gu" : "giu");
    const ours = new Query(query, matchCase, wholeCell);
    expect(ours.matches(text)).toBe(text.search(plain) >= 0);
    expect(ours.replace(text, "_", 99)).toBe(text.replace(plain, (match) => match && "_"));
  };
  fc.assert(fc.property(texts("aAσςΣıİi😀*~"), texts("aaσI😀**??~"), fc.boolean(), fc.boolean(), agrees), {
    numRuns: 3000,
    seed: 1,
  });
});

test.each([
  ["x", "y".repeat(30_000)],
  [/x/, "y".repeat(30_000)],
  [/x/, "$`$'".repeat(2)],
])("a result that is too long is refused, after %s", (query, replacement) => {
  const book = bookOf({ A1: "x", A2: "x".repeat(30_000) });
  const { code, message } = thrownBy(() => book.replace(query, replacement));
  expect([code, message, book.get("A1")]).toEqual(["BAD_VALUE", expect.stringContaining("S!A2"), "x"]);
});

test("bad arguments are refused", () => {
  const actions = [() => book.find(""), () => book.replace("a", 1), () => book.find("a", { within: "notes" })];
  expect(actions.map((action) => thrownBy(action).code)).toEqual(["BAD_VALUE", "BAD_VALUE", "BAD_OPTION"]);
});
