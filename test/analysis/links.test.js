import { Workbook } from "abacist";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { oneSheet, relationships, rows } from "../files/build.js";
import { bookOf, thrownBy, valueAt, valuesIn } from "../support/sheets.js";

function rates() {
  const book = Workbook.fromArrays({ Sheet1: [[2, "=A1*10"]], "My sheet": [[1, "x"], [4]] });
  book.defineName("Vat", 0.25);
  book.defineName("Both", "=Sheet1!$A$1:$B$1");
  book.defineName("Own", '={"a!b",2}', { sheet: "Sheet1" });
  return book;
}

const codes = (book) => book.warnings.map(({ code }) => code);

test.each([
  ["=[Rates.xlsx]Sheet1!B1", 20],
  ["=[rates.XLSX]sheet1!B1", 20],
  ["=SUM('[Rates.xlsx]My sheet'!A1:B9)", 5],
  ["='C:\\my files\\[Rates.xlsx]My sheet'!B1", "x"],
  ["='https://example.com/a/[Rates.xlsx]Sheet1'!A1", 2],
  ["=Rates.xlsx!Vat", 0.25],
  ["='C:\\my files\\Rates.xlsx'!Vat", 0.25],
  ["=SUM(Rates.xlsx!Both)", 22],
  ["=CONCAT([Rates.xlsx]Sheet1!Own)", "a!b2"],
])("%s is #REF! until the workbook is linked", (formula, value) => {
  const book = bookOf({ A1: formula });
  expect([valueAt(book, "A1"), codes(book), book.links[0].linked]).toEqual(["#REF!", ["MISSING_LINK"], false]);
  book.link("Rates.xlsx", rates());
  expect([valueAt(book, "A1"), codes(book), book.links.map(({ linked }) => linked)]).toEqual([value, [], [true]]);
  expect(book.sheet("S").formula("A1")).toBe(formula);
  expect(book.names).toEqual([]);
});

test("a read follows every kind of change in the other workbook", () => {
  const other = rates();
  const book = bookOf({
    A1: "=SUM([R.xlsx]Sheet1!A:B)",
    A2: "=R.xlsx!Vat",
    A3: "=[R.xlsx]New!A1",
    A4: "=[R.xlsx]Sheet1!A1",
  });
  book.link("R.xlsx", other);
  other.set("Sheet1!A1", 3);
  other.set("Vat", 0.5);
  expect(valuesIn(book, "A1:A4")).toEqual([33, 0.5, "#REF!", 3]);
  other.addSheet("New").set("A1", "text");
  other.deleteName("Vat");
  other.sheet("Sheet1").insertRows(1);
  expect(valuesIn(book, "A1:A4")).toEqual([33, "#REF!", "text", 0]);
  other.sheet("Sheet1").clear("A2");
  expect(book.evaluate('=S!A1&INDIRECT("[R.xlsx]New!A1")')).toBe("0text");
});

test("only the readers of cells that differ are calculated", () => {
  const other = rates();
  const book = bookOf({ A1: "=[R]Sheet1!A1", A2: "='[R]My sheet'!B1" });
  book.link("R", other);
  book.calculate();
  other.set("Sheet1!A1", 3);
  expect(book.calculate().evaluated).toBe(1);
});

test("chains are followed, and rings refused", () => {
  const [a, b, c] = [bookOf({ A1: "=[b]S!A1+1" }), bookOf({ A1: "=[c]S!A1*2" }), bookOf({ A1: 1 })];
  a.link("b", b);
  b.link("c", c);
  c.set("S!A1", 5);
  expect(a.get("S!A1")).toBe(11);
  expect([c, a].map((book) => thrownBy(() => book.link("a", a)).code)).toEqual(["CIRCULAR_LINK", "CIRCULAR_LINK"]);
  expect(c.links).toEqual([]);
});

test("the last values stand once the other workbook is unlinked or disposed", () => {
  const [first, second, book] = [rates(), rates(), bookOf({ A1: "=[R]Sheet1!A1" })];
  book.link("R", first);
  first.set("Sheet1!A1", 7);
  book.unlink("r");
  first.set("Sheet1!A1", 8);
  expect([book.get("S!A1"), codes(book), book.links]).toEqual([7, [], [{ name: "R", linked: false }]]);
  book.link("R", second);
  second.dispose();
  expect([book.get("S!A1"), codes(book), book.links[0].linked]).toEqual([2, ["LINK_DISPOSED"], false]);
  book.unlink("R");
  expect(codes(book)).toEqual([]);
});

test("in manual mode each workbook waits for its own calculate", () => {
  const manual = { calculation: "manual" };
  const [other, book] = [bookOf({ A1: "=1+1" }, manual), bookOf({ A1: "=[R]S!A1+1" }, manual)];
  book.link("R", other);
  book.calculate();
  other.calculate();
  expect(book.get("S!A1")).toBe(1);
  book.calculate();
  expect(book.get("S!A1")).toBe(3);
});

test("a file's links show their names, can be typed back, and give way to a linked workbook", async () => {
  const link = `<externalLink><externalBook r:id="r0"><sheetNames><sheetName val="Sheet1"/></sheetNames>
    <definedNames><definedName name="Vat" refersTo="='Sheet1'!$A$1"/></definedNames><sheetDataSet><sheetData sheetId="0">
    <row r="1"><cell r="A1"><v>9</v></cell></row></sheetData></sheetDataSet></externalBook></externalLink>`;
  const book = await Workbook.open(
    oneSheet(rows([["=[2]Sheet1!A1", "=SUM([2]!Vat)", '="[2]Sheet1!A1"']]), {
      related: { "link.xml": ["externalLink", link] },
      more: { "xl/_rels/link.xml.rels": relationships({ "file:///C:\\x\\My%20rates.xlsx": "externalLinkPath" }) },
      settings: '<externalReferences><externalReference r:id="r9"/><externalReference r:id="r1"/></externalReferences>',
    }),
  );
  const sheet = book.sheet("S");
  const shown = ["A1", "B1", "C1"].map((cell) => sheet.formula(cell));
  expect(shown).toEqual(["='[My rates.xlsx]Sheet1'!A1", "=SUM('My rates.xlsx'!Vat)", '="[2]Sheet1!A1"']);
  expect(book.links.map(({ name }) => name)).toEqual(["1", "My rates.xlsx"]);
  sheet.setRange("A2", [shown]);
  expect(valuesIn(book, "A1:B2")).toEqual([9, 9, 9, 9]);
  expect(book.precedents("S!B1")).toEqual([{ workbook: "My rates.xlsx", sheet: "Sheet1", range: "A1" }]);
  book.link("My rates.xlsx", rates());
  expect(valuesIn(book, "A1:B2")).toEqual([2, 0.25, 2, 0.25]);
  expect(valuesIn(await Workbook.open(await book.save()), "A1:B2")).toEqual([2, 0.25, 2, 0.25]);
});

test("a sheet whose name looks like a file's keeps its own names", () => {
  const book = Workbook.fromArrays({ "data.csv": [[1]] });
  book.defineName("Own", 5, { sheet: "data.csv" });
  expect(book.evaluate("=data.csv!Own+data.csv!A1")).toBe(6);
});

test("misuse is refused", () => {
  const [book, disposed] = [bookOf(), bookOf()];
  disposed.dispose();
  const misuses = [
    ["C:\\R.xlsx", bookOf()],
    ["", bookOf()],
    ["R.xlsx", "R.xlsx"],
    ["R.xlsx", disposed],
  ];
  expect(misuses.map((args) => thrownBy(() => book.link(...args)).code)).toEqual([
    "BAD_NAME",
    "BAD_NAME",
    "BAD_VALUE",
    "DISPOSED",
  ]);
  expect([thrownBy(() => book.unlink("R.xlsx")).code, book.links]).toEqual(["NO_SUCH_LINK", []]);
});

test("a saved file numbers its links, and holds only the cells that are read", async () => {
  const formulas = [
    "=SUM('[My rates.xlsx]My sheet'!A1:A2)",
    "=SUM('My rates.xlsx'!Both)",
    "='C:\\a b\\[Far.xlsx]Q1'!A1",
  ];
  const book = Workbook.fromArrays({ S: [formulas] });
  book.sheet("S").fill("A2:A4", "='[My rates.xlsx]Sheet1'!A1*2");
  book.defineName("Far", "=[Far.xlsx]Other!$B$2");
  book.link("My rates.xlsx", rates());
  await book.save();
  const bytes = await book.save();
  const parts = new Map(Object.entries(unzipSync(bytes)).map(([name, data]) => [name, strFromU8(data)]));
  const all = [...parts.values()].join("");
  expect(parts.get("xl/worksheets/sheet1.xml") + parts.get("xl/workbook.xml")).not.toContain(".xlsx");
  expect(all).toContain('Target="My%20rates.xlsx" TargetMode="External"');
  expect(all).toContain('Target="file:///C:\\a%20b\\Far.xlsx"');
  expect(all).not.toMatch(/<v>x<\/v>|Vat/);
  const opened = await Workbook.open(bytes);
  expect(opened.links.map(({ name }) => name).sort()).toEqual(["Far.xlsx", "My rates.xlsx"]);
  expect(valuesIn(opened, "A1:C2")).toEqual([5, 22, "#REF!", 4, null, null]);
  expect(["A1", "B1"].map((cell) => opened.sheet("S").formula(cell))).toEqual(formulas.slice(0, 2));
  expect(opened.sheet("S").formula("A4")).toBe("='[My rates.xlsx]Sheet1'!A3*2");
  expect(codes(opened)).toEqual(["MISSING_LINK"]);
});

test("sheet edits and undo on either side leave the link sound", () => {
  const history = { undoLimit: 9 };
  const [other, book] = [bookOf({ A1: 7 }, history), bookOf({ A1: "=[R]S!A1", B1: "=R.xlsx!In" }, history)];
  other.defineName("In", "=S!$A$1");
  for (const name of ["R", "R.xlsx"]) book.link(name, other);
  other.renameSheet("S", "Z");
  expect(valuesIn(book, "A1:B1")).toEqual(["#REF!", 7]);
  other.undo();
  book.addSheet("T");
  other.set("In", 3);
  expect(valuesIn(book, "A1:B1")).toEqual([3, 3]);
  book.undo();
  book.sheet("S").insertRows(1);
  book.renameSheet("S", "Own");
  expect([book.sheets.length, book.get("Own!A2:B2")]).toEqual([1, [[3, 3]]]);
  expect(book.sheet("Own").formula("A2")).toBe("=[R]S!A1");
});

test("thousands of mentioned workbooks are each listed once, in any letter case", () => {
  const rows = Array.from({ length: 3000 }, (_, i) => [`=[b${i}.xlsx]S!A1`, `=[B${i}.XLSX]S!A1`]);
  expect(Workbook.fromArrays({ S: rows }).links).toHaveLength(3000);
});
