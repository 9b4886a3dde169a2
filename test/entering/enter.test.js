import { CellError, Workbook } from "abacist";
import { describe, expect, test } from "vitest";
import { oneSheet } from "../files/build.js";
import { bookOf, thrownBy } from "../support/sheets.js";

const DOLLARS = '"$"#,##0_);[Red]\\("$"#,##0\\)';
const CENTS = '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)';
const MARCH_14 = 46_095;
const now = new Date("2026-06-01T12:00Z");
const newSheet = (options) => bookOf({}, { now, ...options }).sheet("S");
const stateAt = (sheet, cell) => [sheet.get(cell), sheet.numberFormat(cell)];

/** A sheet whose A1 is empty and has this format. */
function formatted(numberFormat) {
  const sheet = newSheet({ reader: (typed) => (typed === "format" ? { value: null, numberFormat } : undefined) });
  sheet.enter("A1", "format");
  return sheet;
}

describe("typed text", () => {
  const sheet = newSheet();
  let row = 0;
  test.each([
    ["007", 7, "General", "7"],
    ["(5)", -5, "General", "-5"],
    ["+5", 5, "General", "5"],
    ["1,234", 1234, "#,##0", "1234"],
    ["1,234.5", 1234.5, "#,##0.00", "1234.5"],
    ["1.5e3", 1500, "0.00E+00", "1500"],
    ["7%", 0.07, "0%", "7%"],
    ["-12.5%", -0.125, "0.00%", "-12.5%"],
    ["$5", 5, DOLLARS, "5"],
    ["($1,005.25)", -1005.25, CENTS, "-1005.25"],
    ["£3.50", 3.5, '"£"#,##0.00', "3.5"],
    ["5 €", 5, '#,##0 "€"', "5"],
    ["1 1/2", 1.5, "# ?/?", "1.5"],
    ["0 1/16", 0.0625, "# ??/??", "0.0625"],
    ["3/14/2026", MARCH_14, "m/d/yyyy", "3/14/2026"],
    ["2026-03-14", MARCH_14, "m/d/yyyy", "3/14/2026"],
    ["March 14, 2026", MARCH_14, "d-mmm-yy", "3/14/2026"],
    ["3/14", MARCH_14, "d-mmm", "3/14/2026"],
    ["Mar 1", MARCH_14 - 13, "d-mmm", "3/1/2026"],
    ["Mar 2026", MARCH_14 - 13, "mmm-yy", "3/1/2026"],
    ["6:00", 0.25, "h:mm", "6:00:00 AM"],
    ["6:00:00 pm", 0.75, "h:mm:ss AM/PM", "6:00:00 PM"],
    ["36:00", 1.5, "[h]:mm:ss", "36:00:00"],
    ["1:30.5", 90.5 / 86_400, "mm:ss.0", "12:01:30.500 AM"],
    ["3/14/2026 18:00", MARCH_14 + 0.75, "m/d/yyyy h:mm", "3/14/2026 6:00:00 PM"],
    ["true", true, "General", "TRUE"],
    ["#n/a", new CellError("#N/A"), "General", "#N/A"],
    ["'007", "007", "General", "'007"],
    ["'=1", "=1", "General", "'=1"],
    ["''a", "'a", "General", "''a"],
    ["'", "", "General", "'"],
    ["'plain", "plain", "General", "plain"],
    ["", null, "General", ""],
    ["=", "=", "General", "="],
    ["---", "---", "General", "---"],
    ["+47 22 33", "+47 22 33", "General", "+47 22 33"],
    ["2/30/2026", "2/30/2026", "General", "2/30/2026"],
    ["-Z1+2", 2, "General", "=-Z1+2"],
    ["+1+2", 3, "General", "=+1+2"],
  ])("%j", (typed, value, format, input) => {
    const [cell, other] = [`A${++row}`, `B${row}`];
    sheet.enter(cell, typed);
    expect([...stateAt(sheet, cell), sheet.input(cell)]).toEqual([value, format, input]);
    sheet.enter(other, input);
    expect(sheet.get(other)).toEqual(value);
  });
});

test.each([
  ["@", "=1+1", "=1+1", "@"],
  ["@", "007", "007", "@"],
  ["0%", "5", 0.05, "0%"],
  ["0%", "0.5", 0.005, "0%"],
  ["0%", ".5", 0.5, "0%"],
  ["0%", "12.5%", 0.125, "0%"],
  ["0%", "$5", 5, DOLLARS],
  ["0.000", "1/2", 0.5, "0.000"],
  ["0.000", "-1/4", -0.25, "0.000"],
  ["0.000", "1,234", 1234, "0.000"],
  ["yyyy-mm-dd", "3/14", MARCH_14, "yyyy-mm-dd"],
  ["yyyy-mm-dd", "5%", 0.05, "0%"],
  ["0.000", "=DATE(2026,3,14)", MARCH_14, "0.000"],
])("in a cell formatted %s, %s", (format, typed, ...expected) => {
  const sheet = formatted(format);
  sheet.enter("A1", typed);
  expect(stateAt(sheet, "A1")).toEqual(expected);
});

describe("implied formats", () => {
  const book = bookOf({}, { now });
  const sheet = book.sheet("S");
  for (const [i, typed] of ["Price", "$5.00", "$7.00", "14-Mar-26", "3/1/2026", "6:00", "5%", "3"].entries())
    sheet.enter([i + 1, 1], typed);
  book.defineName("Price", "=S!$A$2");
  let row = 0;
  test.each([
    ["=DATE(2026,1,1)", "m/d/yyyy"],
    ["=30+A4", "d-mmm-yy"],
    ["=A4-A5", "General"],
    ["=A4-A5+1", "General"],
    ["=A4+A6", "m/d/yyyy h:mm"],
    ["=YEAR(A4)", "General"],
    ["=TIME(1,2,3)", "h:mm AM/PM"],
    ["=NOW()-1", "m/d/yyyy h:mm"],
    ["=SUM(A1:A3)", CENTS],
    ["=SUBTOTAL(109,A2:A3)", CENTS],
    ["=SUBTOTAL(102,A2:A3)", "General"],
    ["=ROUND(A8*Price*(1+A7),2)", CENTS],
    ["=A2/A3", "General"],
    ["=A7*A8", "General"],
    ["=-A7", "0%"],
    ["=-PMT(A7/12,12,100)", CENTS],
    ["=RATE(10,-20,100)", "0%"],
    ['=IF(A4>0,A2,"")', CENTS],
    ['=A2&""', "General"],
    ["=Nowhere!A1", "General"],
    [`=A2${"+1".repeat(900)}`, CENTS],
  ])("%#", (formula, format) => {
    sheet.enter([++row, 3], formula);
    expect(sheet.numberFormat([row, 3])).toBe(format);
  });
});

test("entering a cell's input changes nothing, and is no step", () => {
  const rows = [[0.1 + 0.2, "007"], ["=TODAY()", "text"], ["=SEQUENCE(2)"]];
  const book = Workbook.fromArrays({ S: rows }, { undoLimit: 5 });
  const sheet = book.sheet("S");
  for (const cell of ["A1", "A2", "A3", "A4", "B1", "B2"]) sheet.enter(cell, sheet.input(cell));
  expect([sheet.get("A1"), sheet.numberFormat("A2"), sheet.get("A4")]).toEqual([0.1 + 0.2, "General", 2]);
  expect(book.canUndo).toBe(false);
});

test("an entry and its format are one step", () => {
  const book = bookOf({ A1: 1 }, { undoLimit: 5 });
  const sheet = book.sheet("S");
  sheet.enter("A1", "5%");
  book.undo();
  expect(stateAt(sheet, "A1")).toEqual([1, "General"]);
  book.redo();
  expect(stateAt(sheet, "A1")).toEqual([0.05, "0%"]);
  sheet.setRange("B1", [[now]]);
  book.undo();
  expect(stateAt(sheet, "B1")).toEqual([null, "General"]);
});

test("bad input changes nothing", () => {
  const answers = { a: 5, b: { value: {} }, c: { value: 1, numberFormat: 5 } };
  const sheet = newSheet({ reader: (typed) => answers[typed] });
  const codes = ["a", "b", "c", 5, "=1+"].map((typed) => thrownBy(() => sheet.enter("A1", typed))?.code);
  expect(codes).toEqual(["BAD_VALUE", "BAD_VALUE", "BAD_VALUE", "BAD_VALUE", "FORMULA_SYNTAX"]);
  expect(stateAt(sheet, "A1")).toEqual([null, "General"]);
  expect(thrownBy(() => new Workbook({ reader: 1 })).code).toBe("BAD_OPTION");
});

test("a reader is told the place, and text that it would read gets an apostrophe", () => {
  const contexts = [];
  const sheet = newSheet({
    reader: (typed, at) => (contexts.push(at) && typed === "today" ? { value: now } : undefined),
  });
  sheet.enter("B2", "today");
  expect(contexts).toEqual([{ sheet: "S", address: "B2", numberFormat: "General" }]);
  expect(sheet.text("B2")).toBe("6/1/2026 12:00");
  sheet.set("B3", "today");
  expect(sheet.input("B3")).toBe("'today");
});

test("a Date makes only a General cell a date cell", () => {
  const sheet = formatted("0.0");
  const day = new Date("2026-03-14");
  sheet.fill("A1:A2", day);
  sheet.setRecords("B1", [{ day, at: day }, { day: 5, at: now }, { day }]);
  const texts = ["A1", "A2", "B2", "B3", "B4", "C2"].map((cell) => sheet.text(cell));
  expect(texts).toEqual(["46095.0", "3/14/2026", "3/14/2026", "5", "3/14/2026", "3/14/2026 0:00"]);
});

test("entered formats are saved", async () => {
  const book = bookOf();
  for (const [i, typed] of ["5%", "5 €", "3/14/2026"].entries()) book.sheet("S").enter([i + 1, 1], typed);
  const sheet = (await Workbook.open(await book.save())).sheet("S");
  expect(["A1", "A2", "A3"].map((cell) => sheet.text(cell))).toEqual(["5%", "5 €", "3/14/2026"]);
});

test("a new format keeps the rest of a file's style", async () => {
  const styles = '<styleSheet><cellXfs><xf/><xf><protection locked="0"/></xf></cellXfs></styleSheet>';
  const file = oneSheet('<row r="1"><c r="A1" s="1"/></row>', { related: { "styles.xml": ["styles", styles] } });
  const book = await Workbook.open(file);
  book.sheet("S").enter("A1", "5%");
  expect([book.evaluate('CELL("protect",A1)'), book.evaluate('CELL("format",A1)')]).toEqual([0, "P0"]);
});

test("a covered cell of a merge takes no entry and no series, but can be set", () => {
  const sheet = Workbook.fromArrays({ S: [[1]] }).sheet("S");
  sheet.merge("A2:B3");
  sheet.enter("A2", "5");
  for (const edit of [() => sheet.enter("B3", "6"), () => sheet.fillSeries("A1:A4")])
    expect(edit).toThrow(expect.objectContaining({ code: "MERGED_CELLS" }));
  expect(sheet.usedRange).toBe("A1:A2");
  sheet.set("B3", 6);
  expect([sheet.get("A2"), sheet.get("B3")]).toEqual([5, 6]);
});
