import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as SheetJs from "@e965/xlsx";
import { expect, onTestFinished, test } from "vitest";
import { toOpenFormula } from "../../bindings/files/other/open-formula.js";
import { CellError, Workbook } from "../../bindings/index.js";
import { rows, worksheet, xlsx } from "../files/build.js";
import { codes, reopened } from "./support.js";

const TEXTS = [' a  "b";c\nd ', "007", "é€", "x".repeat(4000)];

function sample(options) {
  const book = Workbook.fromArrays({ "My data": [[2, true, new CellError("#N/A"), 0.1 + 0.2], TEXTS] }, options);
  const [sheet] = book.sheets;
  book.defineName("Rate", "='My data'!$A$1");
  sheet.setText("E2", "=1+1");
  sheet.set("A3", '=IF(A1>1,"A1;"&Rate)');
  sheet.set("B3", "=A1*{1,2}");
  sheet.set("A4", new Date("2024-02-29T12:00:00Z"));
  return book;
}

test.each([
  ["xls", false],
  ["ods", false],
  ["sylk", false],
  ["xls", true],
  ["ods", true],
  ["sylk", true],
])("%s has fresh values, with date1904 %s", async (format, date1904) => {
  const book = sample({ date1904 });
  book.set("Rate", 3);
  const [sheet] = (await reopened(book, format, { trustStored: true })).sheets;
  expect(sheet.getRange("A1:D1")).toEqual([[3, true, new CellError("#N/A"), 0.30000000000000004]]);
  expect(sheet.getRange("A2:E2")).toEqual([[...TEXTS, "=1+1"]]);
  expect(sheet.getRange("A3:C3")).toEqual([["A1;3", 3, 6]]);
  expect(sheet.getDate("A4")).toEqual(new Date("2024-02-29T12:00:00Z"));
  expect(sheet.text("A4")).toBe(book.sheets[0].text("A4"));
});

test.each(["ods", "sylk"])("%s has formulas and names", async (format) => {
  const book = sample();
  const again = await reopened(book, format);
  again.set("Rate", 5);
  expect(again.sheets[0].getRange("A3:C3")).toEqual([["A1;5", 5, 10]]);
  expect(codes(book)).toEqual([]);
});

test.each([
  [
    "SUM('a b'!$A$1:B2,C:C,(A1,A2),A1:B2 B1:C3)",
    "of:=SUM([$'a b'.$A$1:.B2];[.C:.C];([.A1]~[.A2]);[.A1:.B2]![.B1:.C3])",
  ],
  ['CEILING(LOG10(Jan:Mar!A1), 1E+5)&"A1,"', `of:=COM.MICROSOFT.CEILING(LOG10([$'Jan'.A1:$'Mar'.A1]); 1E+5)&"A1,"`],
  ["{1,2;#N/A,4}", "of:={1;2|#N/A;4}"],
  ["SUM(A1#)", undefined],
  ["Sales[Total]", undefined],
])("OpenFormula: %s", (ours, theirs) => expect(toOpenFormula(ours)).toBe(theirs));

test.each([
  ["0.0%", 0.125, "12.5%"],
  ["#,##0.00;[Red](#,##0.00)", -1234.5, "(1,234.50)"],
  ['"$"#,##0,"k"', 12_345_678, "$12,346k"],
  ["0.00E+00", 12_345, "1.23E+04"],
  ["# ?/8", 1.5, "1 4/8"],
  ["[h]:mm:ss", 1.5, "36:00:00"],
  ["ddd d mmmm yy h:mm AM/PM", 45_351.5, "Thu 29 February 24 12:00 PM"],
])("ods keeps the number format %s", async (code, value, text) => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code.replaceAll('"', "&quot;")}"/></numFmts>
    <cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`;
  const sheets = { S: worksheet(`<row><c s="1"><v>${value}</v></c></row>`) };
  const book = await Workbook.open(xlsx({ sheets, related: { "styles.xml": ["styles", styles] } }));
  expect((await reopened(book, "ods")).sheets[0].text("A1")).toBe(text);
});

test("each kind of loss is a warning, once", async () => {
  const merge = '<mergeCells><mergeCell ref="C1:D1"/></mergeCells>';
  const first = worksheet(rows([[1, "=T!A1+1"], [2], ["=SUBTOTAL(109,A1:A2)"]], { 2: 'hidden="1"' }), merge);
  const bytes = xlsx({ sheets: { S: first, T: worksheet(rows([[5]])) }, more: { "xl/charts/chart1.xml": "<c/>" } });
  const losses = async (format) => {
    const book = await Workbook.open(bytes);
    await book.save({ format });
    expect((await reopened(book, format)).sheets[0].getRange("A3:B1")).toEqual([
      [1, 6],
      [2, null],
      [1, null],
    ]);
    return book.warnings.map(({ message }) => message.replace(/.*(: |results of )/, ""));
  };
  expect(await losses("ods")).toEqual(["charts and pictures."]);
  expect(await losses("xls")).toEqual(["2 formulas, from S!B1 on.", "charts and pictures."]);
  expect(await losses("sylk")).toEqual([
    "the formula of S!B1.",
    "charts and pictures.",
    "the sheets after the first.",
    "the merging of cells.",
  ]);
});

test.each(["A65537", "IW1"])("xls has no room for %s, and ods has", async (address) => {
  const book = Workbook.fromArrays({ S: [] });
  book.set(`S!${address}`, 1);
  await expect(book.save({ format: "xls" })).rejects.toMatchObject({ code: "FORMAT_LIMIT" });
  expect((await reopened(book, "ods")).sheets[0].usedRange).toBe(address);
});

test("xls has texts as long as Excel's, which run over many records", async () => {
  const texts = [["😀".repeat(16_383), `x${"😀".repeat(16_383)}`, "é".repeat(32_767), "", "last"]];
  const book = Workbook.fromArrays({ S: texts });
  expect((await reopened(book, "xls")).get("S!A1:E1")).toEqual(texts);
  book.set("A1", "x".repeat(32_768));
  await expect(book.save({ format: "xls" })).rejects.toMatchObject({ code: "FORMAT_LIMIT" });
});

test("xls has merges, widths, and hidden rows, columns and sheets", async () => {
  const merges = Array.from({ length: 1100 }, (_, i) => `D${i + 1}:E${i + 1}`);
  const list = `<mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;
  const columns = '<cols><col min="1" max="1" width="20.5"/><col min="2" max="2" width="9" hidden="1"/></cols>';
  const first = worksheet(rows([[1], [2]], { 2: 'hidden="1"' }), list).replace("<sheetData>", `${columns}$&`);
  const book = await Workbook.open(xlsx({ sheets: { S: first, T: worksheet("") } }));
  book.sheet("T").visibility = "veryHidden";
  const bytes = await book.save({ format: "xls" });
  const { Sheets, Workbook: settings } = SheetJs.read(bytes, { cellStyles: true });
  expect(Sheets.S["!merges"].map(SheetJs.utils.encode_range)).toEqual(merges);
  expect(Sheets.S["!cols"]).toMatchObject([{ width: 20.5 }, { hidden: true }]);
  expect(Sheets.S["!rows"][1].hidden).toBe(true);
  expect(settings.Sheets.map(({ Hidden }) => Hidden)).toEqual([0, 2]);
});

test("xls has 218 number formats of its own, and warns of more", async () => {
  const book = Workbook.fromArrays({ S: Array(220).fill([1]) });
  for (let row = 1; row <= 220; row++) book.sheet("S").style(`A${row}`, { numberFormat: `0" n${row}"` });
  const [sheet] = (await reopened(book, "xls")).sheets;
  expect([1, 218, 219].map((row) => sheet.text(`A${row}`))).toEqual(["1 n1", "1 n218", "1"]);
  expect(book.warnings).toEqual([{ code: "NOT_SAVED", message: expect.stringContaining("number formats") }]);
});

test("saveAs goes by the extension", async () => {
  const folder = mkdtempSync(join(tmpdir(), "abacist-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await sample().saveAs(join(folder, "a.SLK"));
  expect((await Workbook.open(join(folder, "a.SLK"))).get("Sheet1!A3")).toBe("A1;2");
});

test("a date in the short format is saved as xls", async () => {
  const book = Workbook.fromArrays({ S: [[new Date("2025-01-31")]] });
  expect((await Workbook.open(await book.save({ format: "xls" }))).sheet("S").text("A1")).toBe("1/31/2025");
});
