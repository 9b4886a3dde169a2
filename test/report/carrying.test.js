import { Workbook } from "abacist";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { cell, oneSheet, rows, VALUE_METADATA } from "../files/build.js";
import { packageFaults } from "../support/package-faults.js";

const URL = "https://example.com/";
const addresses = (links) => links.map(({ range }) => range);
const texts = (sheet) => sheet.comments.map(({ address, text }) => `${address} ${text}`);
const partsOf = (bytes) => Object.entries(unzipSync(bytes)).map(([name, data]) => [name, strFromU8(data)]);
const partOf = (bytes, pattern) => partsOf(bytes).find(([name]) => pattern.test(name))[1];

function sample() {
  const book = Workbook.fromArrays({ S: [[3], [1], [4], [2]], T: [] }, { undoLimit: 20 });
  const sheet = book.sheet("S");
  sheet.setComment("A1", "three");
  sheet.setComment("A2", "one");
  sheet.setHyperlink("A3", URL);
  return [book, sheet];
}

/** Opens the saved workbook with its XML changed. */
async function patched(book, change) {
  const parts = partsOf(await book.save()).map(([name, xml]) => [name, strToU8(change(xml))]);
  return Workbook.open(zipSync(Object.fromEntries(parts)));
}

test("links and comments go with sorted rows, but not from hidden ones or outside the range", () => {
  const [book, sheet] = sample();
  sheet.setComment("B1", "beside");
  sheet.sort("A1:A4", "A");
  expect([texts(sheet), addresses(sheet.hyperlinks)]).toEqual([["A1 one", "B1 beside", "A3 three"], ["A4"]]);
  book.undo();
  expect([texts(sheet), addresses(sheet.hyperlinks)]).toEqual([["A1 three", "B1 beside", "A2 one"], ["A3"]]);
  sheet.setRows(2, { hidden: true });
  sheet.sort("A:A", "A");
  expect([texts(sheet), addresses(sheet.hyperlinks)]).toEqual([["B1 beside", "A2 one", "A3 three"], ["A4"]]);
});

test("a sort parts a link over some of its rows", () => {
  const [, sheet] = sample();
  sheet.setHyperlink("A1:B2", URL);
  sheet.sort("A1:A4", "A");
  expect(addresses(sheet.hyperlinks)).toEqual(["A1", "B1:B2", "A3", "A4"]);
});

test("a file's comment keeps its fonts and its box through a sort", async () => {
  const book = await patched(sample()[0], (xml) =>
    xml.replace(/<r>(<t[^>]*>three)/, "<r><rPr><b/></rPr>$1").replace("#ffffe1", "#123456"),
  );
  book.sheet("S").setComment("A2", null);
  book.sheet("S").sort("A1:A4", { column: "A", descending: true });
  const bytes = await book.save();
  expect(packageFaults(bytes)).toEqual([]);
  expect(partOf(bytes, /comments/)).toMatch(/<commentList><comment ref="A2"[^>]*><text><r><rPr><b\/>/);
  expect(partOf(bytes, /vml$/)).toMatch(/#123456.*<x:Row>1</);
});

test("a picture in a cell goes with a sort and a copy", async () => {
  const picture = (address) => `<c r="${address}" t="e" vm="1"><v>#VALUE!</v></c>`;
  const related = { "metadata.xml": ["sheetMetadata", VALUE_METADATA] };
  const content = rows([[3], [1], [4], [2]]).replace(cell("A1", 3), picture("A1"));
  const book = await Workbook.open(oneSheet(content, { related }));
  const sheet = book.sheet("S");
  sheet.sort("A1:A4", "A");
  sheet.copy("A4", "B1:C1");
  sheet.insertRows(1);
  const xml = partOf(await book.save(), /sheet1\.xml$/);
  expect(xml.match(/<c [^>]*vm=.*?<\/c>/g)).toEqual(["B2", "C2", "A5"].map(picture));
});

test("a copy brings links, comments and merges, in place of the target's", async () => {
  const [book, sheet] = sample();
  const other = book.sheet("T");
  sheet.merge("A1:B1");
  other.setComment("D3", "old");
  other.setHyperlink("B1:C1", URL);
  other.merge("D2:D3");
  const state = (each) => [texts(each), addresses(each.hyperlinks), each.merges];
  const before = state(other);
  sheet.copy("A1:B3", "C1:D6", { sheet: "T" });
  const after = [
    ["C1 three", "C2 one", "C4 three", "C5 one"],
    ["B1", "C3", "C6"],
    ["C1:D1", "C4:D4"],
  ];
  expect(state(other)).toEqual(after);
  const bytes = await book.save();
  expect(packageFaults(bytes)).toEqual([]);
  expect(state((await Workbook.open(bytes)).sheet("T"))).toEqual(after);
  book.undo();
  expect(state(other)).toEqual(before);
});

test("a copy cannot hide values under merged cells, but one cell can go into them", () => {
  const [, sheet] = sample();
  sheet.merge("C1:D2");
  for (const [range, to] of [
    ["A1:A2", "C1"],
    ["A1", "D2"],
  ])
    expect(() => sheet.copy(range, to)).toThrow(expect.objectContaining({ code: "MERGED_CELLS" }));
  expect(sheet.usedRange).toBe("A1:A4");
  sheet.copy("A1", "C1");
  expect([sheet.get("C1"), sheet.merges]).toEqual([3, ["C1:D2"]]);
});

test("merges are not copied into a table", () => {
  const [, sheet] = sample();
  sheet.merge("A1:B1");
  sheet.addTable("D1:E3");
  sheet.copy("A1:B1", "D3:E4");
  expect(sheet.merges).toEqual(["A1:B1", "D4:E4"]);
});

test("the fill handle leaves comments alone, and changes nothing if merged cells are in its way", () => {
  const [, sheet] = sample();
  sheet.autoFill("A1", "A1:C1");
  expect(texts(sheet)).toEqual(["A1 three", "A2 one"]);
  sheet.merge("A7:B7");
  expect(() => sheet.autoFill("A3:A4", "A3:A7")).toThrow(expect.objectContaining({ code: "MERGED_CELLS" }));
  expect(sheet.get("A5")).toBe(null);
});

test("a table's headers and totals are not sorted with its data", () => {
  const sheet = Workbook.fromArrays({ S: [["Qty"], [3], [1]] }).sheet("S");
  sheet.addTable("A1:A3", { totals: { Qty: "sum" } });
  sheet.sort(sheet.tables[0].range, "A");
  expect(sheet.getRange("A1:A4").flat()).toEqual(["Qty", 1, 3, 4]);
  for (const range of ["A2:A9", "A:A"])
    expect(() => sheet.sort(range, "A")).toThrow(expect.objectContaining({ code: "PART_OF_TABLE" }));
});
