import { read } from "@e965/xlsx";
import { Workbook } from "abacist";
import ExcelJS from "exceljs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cell, oneSheet, rows, VALUE_METADATA, xlsx } from "../files/build.js";
import { cellXml, reopened, savedParts } from "./support.js";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const sheetOf = async (book) => (await savedParts(book))["xl/sheet1.xml"];

test("numbers read back exactly, in as few digits as JavaScript needs", async () => {
  const any = fc.double({ noNaN: true, noDefaultInfinity: true });
  const everyday = fc.tuple(fc.integer(), fc.integer({ min: 1, max: 1e6 })).map(([a, b]) => a / b);
  const edges = [
    0.1,
    0.1 + 0.2,
    1e15,
    1e21,
    1e-5,
    1e-7,
    5e-324,
    Number.MAX_VALUE,
    2 ** 53,
    99999999999999.9,
    1 - 2 ** -53,
    1000 - 2 ** -43,
    1 + 2 ** -52,
  ];
  const numbers = [...edges, ...fc.sample(fc.oneof(any, everyday), { numRuns: 20000, seed: 1 })].map((x) => x + 0);
  const book = Workbook.fromArrays({ S: numbers.map((number) => [number]) });
  const written = Array.from((await savedParts(book))["xl/worksheets/sheet1.xml"].matchAll(/<v>(.*?)</g), (m) => m[1]);
  expect(written.map(Number)).toEqual(numbers);
  const spare = (number) => (Math.abs(number) >= 1e-5 && Math.abs(number) < 1e14 ? 0 : 1);
  expect(written.filter((text, i) => text.length > String(numbers[i]).length + spare(numbers[i]))).toEqual([]);
  expect((await reopened(book)).sheet("S").getRange(`A1:A${numbers.length}`).flat()).toEqual(numbers);
});

test("any text reads back, as a constant and as a result", async () => {
  const units = fc.constantFrom(
    ..."_x0Ad \n\r\t\0\u0001<&>\"'é€\uffff",
    "\ud83d",
    "\ude00",
    "_x000D",
    "_x0041_",
    "]]>",
  );
  const texts = fc.sample(fc.string({ unit: units }), { numRuns: 3000, seed: 1 });
  const book = Workbook.fromArrays({ S: texts.map((text, i) => [text, `=A${i + 1}`]) });
  const again = await reopened(book, { trustStored: true });
  expect(again.sheet("S").getRange(`A1:B${texts.length}`)).toEqual(texts.map((text) => [text, text]));
});

test("SheetJS and ExcelJS see our values and formulas", async () => {
  const values = [1.5, " é & <b>\n😀 ", true];
  const book = Workbook.fromArrays({ "A & B": [values, [null, "=SEQUENCE(1,2)"], ["=A1*2"], ["=A2*2"], ["=1/0"]] });
  const bytes = await book.save();
  const theirs = read(bytes).Sheets["A & B"];
  expect(["A1", "B1", "C1", "C2", "A3"].map((address) => theirs[address].v)).toEqual([...values, 2, 3]);
  expect([theirs.A4.f, theirs.A5.w, theirs["!ref"]]).toEqual(["A2*2", "#DIV/0!", "A1:C5"]);
  const sheet = (await new ExcelJS.Workbook().xlsx.load(bytes)).getWorksheet("A & B");
  expect(sheet.getRow(1).values.slice(1)).toEqual(values);
  expect([sheet.getCell("A3").result, sheet.getCell("A4").formula]).toEqual([3, "A2*2"]);
});

test("the corners of a sheet, and many pieces", async () => {
  const book = Workbook.fromArrays({ S: Array.from({ length: 60_000 }, (_, i) => [`a longer text, number ${i}`]) });
  const corners = ["Z1", "AA1", "ZZ1", "AAA1", "XFD1", "A1048576", "XFD1048576"];
  for (const address of corners) book.set(`S!${address}`, address);
  const again = await reopened(book);
  expect(corners.map((address) => again.get(`S!${address}`))).toEqual(corners);
  expect(again.sheet("S").getRange("A1:A60000")).toEqual(book.sheet("S").getRange("A1:A60000"));
});

test("rows keep their attributes and styled empty cells, and follow shifts", async () => {
  const tall = 'ht="30" customHeight="1" outlineLevel="1"';
  const book = await Workbook.open(
    oneSheet(`<row r="2" spans="1:2" ${tall} collapsed="1"><c r="B2" s="1"/></row>
      <row hidden="1"/><row r="4" ht="9"/><row r="6" s="2" customFormat="1" thickBot="1"><c r="A6"><v>1</v></c></row>`),
  );
  book.sheet("S").deleteRows(4);
  book.sheet("S").insertRows(3);
  book.sheet("S").insertRows(1);
  const xml = await sheetOf(book);
  expect(xml.match(/<row [^>]*?(?=\/?>)/g)).toEqual([
    `<row r="3" ${tall} collapsed="1"`,
    `<row r="4" ${tall}`,
    '<row r="5" hidden="1"',
    '<row r="7" s="2" customFormat="1" thickBot="1"',
  ]);
  expect([cellXml(xml, "B3"), cellXml(xml, "A7")]).toEqual(['<c r="B3" s="1"/>', '<c r="A7"><v>1</v></c>']);
});

test("the attributes of every row survive in a sheet of many pieces", async () => {
  const heights = Array.from(
    { length: 50_000 },
    (_, i) => `<row r="${i + 1}" ht="${i % 7}">${cell(`A${i + 1}`, i)}</row>`,
  );
  expect((await sheetOf(await Workbook.open(oneSheet(heights.join(""))))).includes(heights.join(""))).toBe(true);
});

const BOLD = '<r><rPr><b/></rPr><t>bo</t></r><r><t xml:space="preserve">ld </t></r>';
const PHONETIC = '<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="1"/>';

test("rich text goes with its value, and deleted text leaves the file", async () => {
  const strings = `<sst xmlns="${MAIN}"><si>${BOLD}</si><si><t>secret</t></si></sst>`;
  const cells = `<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr" ph="1"><is>${PHONETIC}</is></c></row>`;
  const book = await Workbook.open(oneSheet(cells, { related: { "strings.xml": ["sharedStrings", strings] } }));
  const sheet = book.sheet("S");
  // Enough dead text to have the live text moved.
  for (let i = 0; i < 200; i++) {
    sheet.set("B1", "x".repeat(30_000));
    sheet.get("B1");
  }
  sheet.set("B1", "bold ");
  sheet.insertRows(1);
  const parts = await savedParts(book);
  expect(parts["xl/strings.xml"]).toContain(
    `><si>${BOLD}</si><si><t xml:space="preserve">bold </t></si><si>${PHONETIC}</si></`,
  );
  expect(cellXml(parts["xl/sheet1.xml"], "C2")).toBe('<c r="C2" t="s" ph="1"><v>2</v></c>');
});

test("a picture in a cell follows it until the cell is set", async () => {
  const picture = (address) => `<c r="${address}" t="e" vm="1"><v>#VALUE!</v></c>`;
  const related = { "metadata.xml": ["sheetMetadata", VALUE_METADATA] };
  const book = await Workbook.open(
    oneSheet(`<row r="1">${["A1", "B1", "C1"].map(picture).join("")}</row>`, { related }),
  );
  book.set("S!B1", 5);
  book.set("S!C1", '="a"+1');
  book.sheet("S").insertColumns("A");
  const xml = await sheetOf(book);
  expect(xml).toContain(picture("B1"));
  expect(xml.match(/vm=/g)).toHaveLength(1);
});

test("prefixes, comments and unknown elements around the cells survive", async () => {
  const head = `<x:worksheet xmlns:x="${MAIN}" xmlns:q="urn:q"><!-- <x:sheetData/> --><x:sheetPr q:a="&quot;1&#10;"/>`;
  const tail = '<q:new>a &amp; _x000D_</q:new><x:extLst><x:ext uri="u"/></x:extLst></x:worksheet>';
  const text = "<x:c t='inlineStr'><x:is><x:r><x:t>a</x:t></x:r></x:is></x:c>";
  const data = `<x:sheetData><!-- <x:row ht="1"/> --><x:row q:b='2'>${text}</x:row></x:sheetData>`;
  const parts = await savedParts(await Workbook.open(xlsx({ sheets: { S: head + data + tail } })));
  const written = `<x:sheetData xmlns="${MAIN}"><row r="1" q:b='2'><c r="A1" t="s"><v>0</v></c></row></x:sheetData>`;
  expect(parts["xl/sheet1.xml"]).toContain(`${head}<x:dimension ref="A1"/>${written}${tail}`);
  expect(parts["xl/sharedStrings.xml"]).toContain("<si><r><t>a</t></r></si>");
});

test("saving twice gives the same bytes, and an edit in between is saved", async () => {
  const book = await Workbook.open(oneSheet(rows([[1, "=A1*2", "a"]])));
  const first = await book.save();
  expect(await book.save()).toEqual(first);
  book.set("S!A1", 4);
  expect((await reopened(book, { trustStored: true })).get("S!B1")).toBe(8);
  book.set("S!A1", 1);
  expect(await Promise.all([book.save(), book.save()])).toEqual([first, first]);
});
