import { CellError, FormulaSyntaxError, parse, parseTerms } from "abacist";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const plain = { dialect: "plain" };
const outline = ({ operator, operands }) =>
  operands.length ? `${operator}(${operands.map(outline).join(", ")})` : operator;
const shape = ({ kind, operator, operands }) => ({ kind, operator, operands: operands.map(shape) });
const node = (kind, operator, ...operands) => ({ kind, operator, operands });

function faultOf(action) {
  try {
    action();
  } catch (error) {
    expect(error).toBeInstanceOf(FormulaSyntaxError);
    return [error.offset, error.expected];
  }
}

describe("parse", () => {
  test.each([
    ["=1+2*3", "+(1, *(2, 3))"],
    ["(1+2)*3", "*(+(1, 2), 3)"],
    ["-2^2%-1", "-(^(-(2), %(2)), 1)"],
    ["IF(A1,,'My sheet'!B2:C3)", "IF(A1, , 'My sheet'!B2:C3)"],
    ["SUM((A:A 2:2,B1#))", "SUM(,( (A:A, 2:2), #(B1)))"],
    ["LAMBDA(x,x)(2)", "()(LAMBDA(x, x), 2)"],
    ["{1,-2}", "{}(1, -2)"],
  ])("%s", (formula, tree) => expect(outline(parse(formula))).toBe(tree));

  test.each([
    ["a or b and not c == 1", "or(a, and(b, not(==(c, 1))))"],
    ["q1!=android", "!=(q1, android)"],
    ["a AND(b) Or and (c, d)", "or(and(a, b), and(c, d))"],
    ["not(a) + 1", "+(not(a), 1)"],
    ["not (a) + 1", "not(+(a, 1))"],
    ["round (x)", "round(x)"],
  ])("plain: %s", (formula, tree) => expect(outline(parse(formula, plain))).toBe(tree));

  test("a chain differs from a comparison in brackets", () => {
    expect(["1<x<5", "(1<x)<5"].map((formula) => parse(formula, plain).kind)).toEqual(["chain", "infix"]);
    expect(parse("1<x<5").kind).toBe("infix");
  });

  test("has offsets, values, parents and depths", () => {
    const root = parse('=F( "a""b", TRUE, #N/A, {1,2;3,4}, 0)');
    const rows = [
      [1, 2],
      [3, 4],
    ];
    expect(root.operands.map((term) => term.value)).toEqual(['a"b', true, new CellError("#N/A"), rows, 0]);
    expect(root.operands[0]).toMatchObject({ kind: "text", start: 4, end: 10, depth: 1 });
    expect(root.operands[0].up).toBe(root);
    expect([root.up, root.depth]).toEqual([null, 0]);
    expect(JSON.parse(JSON.stringify(parse("x")))).toEqual({ ...node("name", "x"), start: 0, end: 1 });
  });

  test("reads each locale in turn", () => {
    for (let i = 0; i < 40; i++) {
      const locale = { tag: "de", currency: "c".repeat(i + 1) };
      expect(shape(parse("SUMME(1,5;2)", { locale }))).toEqual(
        node("call", "SUM", node("number", "1,5"), node("number", "2")),
      );
      expect(parse("SUM(1,5)", { locale: "en-GB" }).operands).toHaveLength(2);
    }
  });

  test("takes long chains", () => {
    expect(parse(`1${"+1".repeat(20_000)}`).listTerms()).toHaveLength(40_001);
    expect(parseTerms(`v${" a v".repeat(20_000)}`).listTerms()).toHaveLength(40_001);
    expect(
      parse(`1${"+1".repeat(3000)}`)
        .flat()
        .split("\n"),
    ).toHaveLength(3001);
  });

  test("draws a tree", () => {
    expect(parse("=-1+F(2,)%").flat()).toBe(["    +", "-           %", "  1   F", "        2 ∅"].join("\n"));
    expect(parse("1+2*3").operands[1].flat()).toBe("  *\n2   3");
  });

  test("refuses bad input", () => {
    expect(faultOf(() => parse("=1+"))).toEqual([3, "a value, a reference or a function"]);
    expect(faultOf(() => parse("a b", plain))[0]).toBe(2);
    expect(faultOf(() => parse("a == 'b'", plain))).toEqual([5, "double quotes around text"]);
    expect(faultOf(() => parse("a == b"))[0]).toBe(3);
    expect(() => parse("(".repeat(9999))).toThrow(expect.objectContaining({ code: "FORMULA_LIMIT" }));
    expect(() => parse(1)).toThrow(expect.objectContaining({ code: "BAD_VALUE" }));
    expect(() => parse("1", { dialect: "words" })).toThrow(expect.objectContaining({ code: "BAD_OPTION" }));
  });
});

describe("parseTerms", () => {
  test.each([
    ["v1 a1 v2 a2 v3 d1 v4 d2 v5", "a1(v1, a2(v2, d2(d1(v3, v4), v5)))"],
    ["b p2 p1 v1 q1 q2 B s", "q2(q1(p2(p1(v1))))"],
    ["v1 s1 v2 a v3 s2 b v4 s B s s", "s2(s1(v1, a(v2, v3)), v4)"],
    [["v1", "d", "p", "v2", "q"], "d(v1, q(p(v2)))"],
  ])("%s", (words, tree) => expect(outline(parseTerms(words))).toBe(tree));

  test.each([
    ["", 0],
    [[], 0],
    ["s", 0],
    ["v1 d1", 5],
    ["v1 d1 s", 6],
    ["v1 v2", 3],
    ["b v1", 4],
    ["v1 B", 3],
    ["b B", 2],
    ["v1 x", 3],
    ["v1 b v2 B", 3],
    [["v1", "d v"], 3],
  ])("refuses %j at %i", (words, offset) => expect(faultOf(() => parseTerms(words))[0]).toBe(offset));
});

/** Trees, and a printer of our own that knows the precedences and sets only the brackets that they call for. */
function language({ leaves, infix, prefix, suffix, toRight = [], brackets = ["(", ")"], gap = " ", calls = [] }) {
  const pick = (table) => fc.constantFrom(...Object.keys(table));
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(...leaves),
      fc.tuple(pick(infix), tie("tree"), tie("tree")).map((parts) => node("infix", ...parts)),
      fc.tuple(pick(prefix), tie("tree")).map((parts) => node("prefix", ...parts)),
      fc.tuple(pick(suffix), tie("tree")).map((parts) => node("suffix", ...parts)),
      ...calls.map((name) => fc.array(tie("tree"), { maxLength: 3 }).map((args) => node("call", name, ...args))),
    ),
  }));
  const strength = ({ kind, operator }) => ({ infix, prefix, suffix })[kind]?.[operator] ?? 99;
  const within = (term, least) => (strength(term) < least ? brackets.join(print(term)) : print(term));
  function print(term) {
    const { kind, operator, operands } = term;
    const [own, right] = [strength(term), Number(toRight.includes(operator))];
    if (kind === "call") return `${operator}(${operands.map(print).join(", ")})`;
    if (kind === "prefix") return `${operator} ${within(operands[0], own)}`;
    if (kind === "suffix") return within(operands[0], own) + gap + operator;
    if (kind !== "infix") return operator;
    return `${within(operands[0], own + (right || own === 0 ? 1 : 0))} ${operator} ${within(operands[1], own + 1 - right)}`;
  }
  return { tree, print };
}

const literals = [node("number", "1.5"), node("text", '"a""b"'), node("logical", "TRUE"), node("name", "rate")];
const arithmetic = { "=": 0, "<=": 0, "<>": 0, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5 };
const excel = {
  leaves: [...literals, node("reference", "Q1!$A1:B2"), node("table", "T[a]")],
  infix: arithmetic,
  prefix: { "-": 7 },
  suffix: { "%": 6 },
  calls: ["SUM"],
};
const programmers = {
  ...excel,
  leaves: [...literals, node("name", "q1")],
  infix: { ...arithmetic, "!=": 0, "==": 0, and: -2, or: -3 },
  prefix: { "-": 7, not: -1 },
  calls: ["and", "f"],
};
const words = {
  leaves: [node("name", "v1"), node("name", "v2")],
  infix: { d1: 3, d2: 3, a1: 2, s1: 1 },
  prefix: { p1: 5 },
  suffix: { q1: 4 },
  toRight: ["a1"],
  brackets: ["b ", " B"],
};

test.each([
  ["Excel's dialect", excel, parse],
  ["the plain dialect", programmers, (text) => parse(text, plain)],
  ["words", words, parseTerms],
])("printing and parsing again gives the same tree in %s", (_name, grammar, read) => {
  const { tree, print } = language(grammar);
  const property = fc.property(tree, (wanted) => {
    const root = read(print(wanted));
    expect(shape(root)).toEqual(wanted);
    expect(read(root.toString())).toEqual(root);
    for (const term of root.listTerms()) expect(shape(read(term.toString()))).toEqual(shape(term));
  });
  fc.assert(property, { numRuns: 200 });
});
