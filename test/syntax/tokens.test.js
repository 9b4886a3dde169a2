import { FormulaSyntaxError, references, toA1, tokenize, toR1C1, Workbook } from "abacist";
import fc from "fast-check";
import { expect, test } from "vitest";

const kinds = (...args) =>
  tokenize(...args)
    .map(({ kind, text }) => `${kind} ${text}`)
    .join("|");
const used = (formula) => references(formula).map(({ text }) => text);

test("tokens have kinds", () => {
  expect(kinds('=IF(A1>1, "a')).toBe(
    'operator =|function IF|open (|reference A1|operator >|number 1|separator ,|space  |text "a',
  );
  expect(kinds("Data!+T[a")).toBe("unknown Data!|operator +|unknown T[a");
  expect(kinds("q1!=f (", { dialect: "plain" })).toBe("name q1|operator !=|function f|space  |open (");
  expect(kinds("1,5;WAHR", { locale: "de" })).toBe("number 1,5|separator ;|logical WAHR");
  expect([tokenize(""), references("")]).toEqual([[], []]);
});

test("tokens tile any text", () => {
  const pieces = fc.constantFrom(
    ..."\"'![]{}(),;:.$#@= \n-😀",
    "A1",
    "1e999",
    "SUM(",
    "LET(",
    "x",
    "#REF!",
    "and",
    "[#a]",
  );
  const options = fc.constantFrom({}, { dialect: "plain" }, { locale: "de" });
  const property = fc.property(fc.string({ unit: pieces, maxLength: 20 }), options, (text, option) => {
    const tokens = tokenize(text, option);
    expect(tokens.map((token) => token.text).join("")).toBe(text);
    expect([0, ...tokens.map(({ end }) => end)]).toEqual([...tokens.map(({ start }) => start), text.length]);
    for (const token of tokens) expect(token.kind === "space" ? token.text.trim() : "").toBe("");
    for (const { start, end } of references(text, option))
      expect(tokens).toContainEqual(expect.objectContaining({ start, end }));
  });
  fc.assert(property, { numRuns: 2000 });
});

test("references have sheets, corners and signs", () => {
  const [range, columns, table] = references("=SUM('It''s'!$B2:C$9, Jan:Dec!D:D, Sales[[#Totals],[Qty]], ");
  expect(range).toMatchObject({ kind: "range", sheet: "It's", start: 5, end: 20 });
  expect(range.from).toEqual({ row: 2, column: 2, rowFixed: false, columnFixed: true });
  expect(range.to).toEqual({ row: 9, column: 3, rowFixed: true, columnFixed: false });
  expect(columns).toMatchObject({ sheet: "Jan", lastSheet: "Dec", from: { row: 1 }, to: { row: 1_048_576 } });
  expect(table).toMatchObject({ kind: "table", name: "Sales", firstColumn: "Qty", rows: ["totals"] });
});

test("local variables and functions are no references", () => {
  expect(used("LET(x, x+A1, y, x, y*z)+y")).toEqual(["x", "A1", "z", "y"]);
  expect(used('BYROW(B:B, SUM)&LAMBDA(a, [b], a+b+k)&"C3"')).toEqual(["B:B", "k"]);
});

test.each([
  ['=A1+$B$2&"A1"', '=R[-2]C[-2]+R2C2&"A1"'],
  ["SUM(Data!C3:D$9, $A:$A, 3:4)", "SUM(Data!RC:R9C[1], C1, R:R[1])"],
  ["#REF!A1+T[A1]+LOG10(C3#)", "#REF!R[-2]C[-2]+T[A1]+LOG10(RC#)"],
  ["LAMBDA(r,c,r*c+SUM(3:3))", "LAMBDA(r,c,r*c+SUM(R[0]))"],
  ["A:A:B:B", "C[-2]:C[-2]:C[-1]"],
])("%s in C3 is %s", (a1, r1c1) => {
  expect(toR1C1(a1, "C3")).toBe(r1c1);
  expect(toA1(r1c1, [3, 3])).toBe(a1);
});

test("conversion refuses what would change its meaning", () => {
  for (const formula of ["=A1", "=R[1]C+", "=R0C["]) expect(() => toA1(formula, "A1")).toThrow(FormulaSyntaxError);
  expect(() => toR1C1("=R2C2", "A1")).toThrow(FormulaSyntaxError);
  expect(() => toR1C1("=1", "nowhere")).toThrow(expect.objectContaining({ code: "BAD_ADDRESS" }));
});

test("A1 to R1C1 and back changes nothing", () => {
  const fixed = (values) =>
    fc.tuple(fc.constantFrom("", "$"), fc.constantFrom(...values)).map((parts) => parts.join(""));
  const [column, row] = [fixed(["A", "C", "R", "RC", "XFD"]), fixed([1, 3, 77, 1_048_576])];
  const cell = fc.tuple(column, row).map((parts) => parts.join(""));
  const pair = (corner) => fc.tuple(corner, fc.constantFrom(":", ":.", ".:."), corner).map((parts) => parts.join(""));
  const sheet = fc.constantFrom("", "Data!", "'R1C1'!");
  const reference = fc.tuple(sheet, fc.oneof(cell, pair(cell), pair(column), pair(row))).map((parts) => parts.join(""));
  const at = fc.tuple(fc.constantFrom(1, 3, 1_048_576), fc.constantFrom(1, 3, 16_384));
  const property = fc.property(
    fc.array(reference, { minLength: 1 }),
    fc.constantFrom(",", " ", "+"),
    at,
    (list, sign, place) => {
      const formula = `=SUM(${list.join(sign)})`;
      expect(toA1(toR1C1(formula, place), place)).toBe(formula);
    },
  );
  fc.assert(property, { numRuns: 500 });
});

test("no name is printed so that it reads as a cell", () => {
  expect(() => toR1C1("=R[1]+C3", "A1")).toThrow(expect.objectContaining({ code: "FORMULA_SYNTAX" }));
  const sheet = Workbook.fromArrays({ S: [["=_xlfn.e15+_xlfn.e15x"]] }).sheet("S");
  expect(sheet.formula("A1")).toBe("=_xlfn.e15+e15x");
});
