// A formula's text: how it is given back, and what is said about a bad one.
import { AbacistError, evaluate, FormulaSyntaxError, Workbook } from "abacist";
import { describe, expect, test } from "vitest";
import { oneSheet, rows } from "../files/build.js";
import { bookOf, thrownBy } from "../support/sheets.js";

test.each([
  "= 1 +\n 2.50 ",
  '="A1 ""q"""&A1',
  "=((A1))*-B$2%",
  "=SUM($A:B,3:$4)",
  "='Bob''s Q1'!A1:B2",
  "=SUM(Jan:Dec!A1)",
  "='C:\\x\\[Book.xlsx]Jan'!$A$1",
  "=SUM((A1,B2) A:A)",
  '={1,"a";TRUE,#N/A}',
  "=IF(A1,,)",
  "=@A1:A9+B1#",
  "=A1.:.A9",
  "=Sales[[#Totals],[A1]:[B2]]",
  "=LAMBDA(x,[y],x)(1)",
  "=LOG10(Tax_A1)",
  "=#REF!+S!#REF!",
  '="\uffff😀"&A1',
])("%j is given back as it was written", (formula) => {
  expect(bookOf({ H20: formula }).sheet("S").formula("H20")).toBe(formula);
});

describe("a copy two rows down and one column to the right", () => {
  test.each([
    ["=A1+$A1+A$1+$A$1", "=B3+$A3+B$1+$A$1"],
    ["=SUM($A$1:A1)", "=SUM($A$1:B3)"],
    ["=SUM(A:$C,1:$5)", "=SUM(B:$C,3:$5)"],
    ["=Z9+ZZ99", "=AA11+AAA101"],
    ["='Q1'!A1&\"A1\"", "='Q1'!B3&\"A1\""],
    ["=LOG10(A1)+Tax_A1", "=LOG10(B3)+Tax_A1"],
    ["=SUM(Jan:Dec!A1)+A1#", "=SUM(Jan:Dec!B3)+B3#"],
    ["=T[A1]+1E5", "=T[A1]+1E5"],
  ])("of %s is %s", (formula, copy) => {
    const sheet = bookOf().sheet("S");
    sheet.fill("H20:I22", formula);
    expect([sheet.formula("H20"), sheet.formula("I22")]).toEqual([formula, copy]);
  });
});

test("neighbours that look alike keep their own text", () => {
  const formulas = ["=B1+1", "=B2+1", "=B2+1", "=B4 +1", "=$B5+1", "=B6+10"];
  const sheet = Workbook.fromArrays({ S: formulas.map((formula) => [formula]) }).sheet("S");
  expect([...sheet.cells()].map(({ formula }) => formula)).toEqual(formulas);
});

test.each([
  ["=_xlfn._xlws.SORT(_xlfn.ANCHORARRAY(B9))", "=SORT(B9#)"],
  ["=_xlfn.SINGLE(B1:B9)", "=@B1:B9"],
  ["=_xlfn.LET(_xlpm.x,1,_xlpm.x)", "=LET(x,1,x)"],
  ["=_xlfn.LAMBDA(_xlop.y,1)()", "=LAMBDA([y],1)()"],
  ["=_xlfn.LET(_xlop.y,1,2)", "=LET(y,1,2)"],
  ["=SUM(_xlfn._TRO_TRAILING(B:B))", "=SUM(B:.B)"],
  ["=SUM(_xlfn.BYROW(B1:C2,_xleta.MAX))", "=SUM(BYROW(B1:C2,MAX))"],
  ["=B1:B9+SUM(B1:B9)", "=@B1:B9+SUM(B1:B9)"],
  ["=SUMPRODUCT(B1:B9*2)", "=SUMPRODUCT(B1:B9*2)"],
  ["=OFFSET(B1,1,1)", "=@OFFSET(B1,1,1)"],
])("a file's %s is shown as %s", async (stored, shown) => {
  expect((await Workbook.open(oneSheet(rows([[stored]])))).sheet("S").formula("A1")).toBe(shown);
});

describe("a bad formula", () => {
  const book = bookOf();
  const OPERAND = "a value, a reference or a function";
  const END = "an operator or the end of the formula";
  const ITEM = "a number, text, a logical value or an error";

  // The | is where it goes wrong.
  test.each([
    ["=1+|", OPERAND],
    ["=1+|*2", OPERAND],
    ["=(|)", OPERAND],
    ["= |", OPERAND],
    ["=|=1", OPERAND],
    ["=|#OOPS!", OPERAND],
    ["=A1:|", OPERAND],
    ["=1 |2", END],
    ["=1|)", END],
    ["=1|,2", END],
    ["=2|(3)", END],
    ["=1|~", END],
    ['="a" |"b"', END],
    ["=1.2|.3", END],
    ["=(1+2|", "an operator or )"],
    ["=SUM(1,2|", "an operator, a comma or )"],
    ["=SUM(1|;2)", "an operator, a comma or )"],
    ['="abc|', 'a closing "'],
    ["='My sheet!A1|", "a closing '"],
    ["='My sheet'|A1", "! after the sheet's name"],
    ["=|''!A1", "a sheet's name"],
    ["=|':b'!A1", "a sheet's name"],
    ["=|'a:'!A1", "a sheet's name"],
    ["=S!|", "a cell, a range or a name"],
    ["=|$", "a cell, a range or a name"],
    ["=|1E999", "a number below 1.8E+308"],
    ["=1+|.", "a number"],
    ["={|}", ITEM],
    ["={1,|A1}", ITEM],
    ["={1,|,2}", ITEM],
    ['={-|"a"}', ITEM],
    ["={|@1}", ITEM],
    ["={1,2;3|}", "rows of equal length"],
    ["={1|+2}", "a comma, a semicolon or }"],
    ["={1,2;3|+4}", "a comma, a semicolon or }"],
    ["=T[Qty|", "]"],
    ["=T[[Qty],|Price]", "["],
    ["=T[|#Some]", "#All, #Data, #Headers, #Totals or #This Row"],
    ["=1+|ABS()", "1 argument for ABS"],
    ["=|IF(1,2,3,4)", "at most 3 arguments for IF"],
    ["=|VLOOKUP(1)", "at least 3 arguments for VLOOKUP"],
    ["=|SUMIFS(A:A,B:B,1,C:C)", "one more argument for SUMIFS"],
    ["=LET(|A1,1,2)", "a name that doesn't look like a cell"],
    ["=LAMBDA(|1,2)", "a parameter's name"],
  ])("%s expects %s", (marked, expected) => {
    const error = thrownBy(() => book.evaluate(marked.replace("|", "")));
    expect({ offset: error?.offset, expected: error?.expected }).toEqual({ offset: marked.indexOf("|"), expected });
  });

  test("throws an error that points at the place", () => {
    const error = thrownBy(() => book.set("S!A1", "=SUM(1;2)"));
    expect(error).toBeInstanceOf(FormulaSyntaxError);
    expect(error).toBeInstanceOf(AbacistError);
    expect(error.code).toBe("FORMULA_SYNTAX");
    expect(error.message).toBe("Expected an operator, a comma or ) at offset 6:\n=SUM(1;2)\n      ^");
    expect(thrownBy(() => book.evaluate("SUM(1;2)")).offset).toBe(5);
  });

  test.each([
    [`${"(".repeat(5000)}1${")".repeat(5000)}`, "512 levels of nesting"],
    [`${"-".repeat(5000)}1`, "512 levels of nesting"],
    [`1${"+1".repeat(5000)}`, "4,095 operators in a row"],
    [`"${"a".repeat(70000)}"`, "65,536 characters"],
  ])("that is too large: %#", (formula, expected) => {
    for (const use of [() => book.evaluate(formula), () => book.set("S!A1", `=${formula}`), () => evaluate(formula)]) {
      const message = expect.stringContaining(expected);
      expect(thrownBy(use)).toMatchObject({ name: "LimitError", code: "FORMULA_LIMIT", message });
    }
  });

  test("with too many arguments", () => {
    expect(thrownBy(() => book.evaluate(`SUM(1${",1".repeat(255)})`)).expected).toBe("at most 255 arguments");
  });
});

test.each([
  [`=${"ABS(".repeat(500)}1${")".repeat(500)}`, 1],
  [`=B1${"+1".repeat(4095)}`, 4095],
  [`=SUM(1${",1".repeat(254)})`, 255],
  [`=AREAS((B1${",B1".repeat(2700)}))`, 2701],
])("the largest formulas are calculated: %#", (formula, expected) => {
  const sheet = bookOf().sheet("S");
  sheet.fill("A1:A20", formula);
  expect([sheet.get("A1"), sheet.get("A20"), sheet.formula("A1")]).toEqual([expected, expected, formula]);
});
