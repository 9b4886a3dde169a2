import { Workbook } from "abacist";
import { expect, test } from "vitest";
import { oneSheet, parts, relationships, rows, worksheet, xlsx, zip, zip64 } from "./build.js";

test("entities are refused, however far into a sheet they are defined", async () => {
  const prolog = `<!--${" ".repeat(2000)}--><!DOCTYPE a [<!ENTITY e "x">]>`;
  const file = xlsx({ sheets: { S: prolog + worksheet(rows([["&e;"]])) } });
  await expect(Workbook.open(file)).rejects.toMatchObject({ code: "FILE_LIMIT" });
});

test.each([
  ["escapes", "\r".repeat(8_100_000)],
  ["emoji", "😀".padEnd(2 ** 24)],
])("a part with too much for the parser is refused: %s", async (words, text) => {
  const file = zip(parts({ sheets: { S: worksheet("") }, settings: `<a>${text}</a>` }), { level: 0 });
  await expect(Workbook.open(file)).rejects.toMatchObject({
    code: "FILE_LIMIT",
    message: expect.stringContaining(words),
  });
});

test("a pivot table's lines count once for each of its fields", async () => {
  const axis = `<rowFields>${"<field/>".repeat(4000)}</rowFields><rowItems>${"<i/>".repeat(4000)}</rowItems>`;
  const more = {
    "xl/_rels/sheet1.xml.rels": relationships({ "pivot.xml": "pivotTable" }),
    "xl/_rels/pivot.xml.rels": relationships({ "cache.xml": "pivotCacheDefinition" }),
    "xl/pivot.xml": `<pivotTableDefinition><location ref="A2:B4"/>${axis}</pivotTableDefinition>`,
    "xl/cache.xml": "<pivotCacheDefinition/>",
  };
  await expect(Workbook.open(oneSheet("", { more }))).rejects.toThrow("entries in its pivot tables");
});

test.each(["<?x > <c><v>1</v></c> ?>", "<!---> <c><v>1</v></c> -->"])("%s holds no cell", async (aside) => {
  const book = await Workbook.open(oneSheet(`<row>${aside}<c><v>2</v></c></row>`));
  expect(book.get("S!A1:B1")).toEqual([[2, null]]);
});

test("a cell that points to missing metadata does not take another's error when saved", async () => {
  const book = await Workbook.open(oneSheet('<row><c t="e" vm="1"><v>#VALUE!</v></c></row>'));
  book.set("S!B1", "=FILTER(1,FALSE)");
  const [values] = (await Workbook.open(await book.save())).get("S!A1:B1");
  expect(values.map(({ code }) => code)).toEqual(["#VALUE!", "#CALC!"]);
});

function withRelationships(change) {
  const contents = parts({ sheets: { S: worksheet(rows([[1]])) } });
  const list = "xl/_rels/workbook.xml.rels";
  return Workbook.open(zip({ ...contents, [list]: change(contents[list]) }));
}

test("of two relationships with one id, saving follows the one that opening did", async () => {
  const book = await withRelationships((xml) => xml.replace("</", '<Relationship Id="r0" Type="a" Target="b"/></'));
  book.set("S!A1", 2);
  expect((await Workbook.open(await book.save())).get("S!A1")).toBe(2);
});

test("a sheet that is said to be external is not saved without its edits", async () => {
  const book = await withRelationships((xml) => xml.replace("Target=", 'TargetMode="External" Target='));
  await expect(book.save()).rejects.toMatchObject({ code: "FILE_DAMAGED" });
});

test("a Zip64 size is only looked for in its own record", async () => {
  const file = zip64(oneSheet(""));
  file[file.indexOf(Buffer.of(1, 0, 8, 0), file.indexOf("PK\x01\x02") + 46)] = 9;
  await expect(Workbook.open(file)).rejects.toThrow("lacks the size");
});

test("texts that differ only in letter case are all saved", async () => {
  const spelling = (n) =>
    [..."abcdefg"].map((letter, bit) => ((n >> bit) & 1 ? letter.toUpperCase() : letter)).join("");
  const texts = Array.from({ length: 128 }, (_, n) => [spelling(n), spelling(n).repeat(50)]);
  const again = await Workbook.open(await Workbook.fromArrays({ S: texts }).save());
  expect(again.get("S!A1:B128")).toEqual(texts);
});

test("a sheet of no known kind is refused, and not opened empty", async () => {
  const more = { "xl/_rels/workbook.xml.rels": relationships({ "sheet1.xml": "worksheat" }) };
  await expect(Workbook.open(oneSheet(rows([[1]]), { more }))).rejects.toThrow("no known kind");
});

test.each(["\uffff", "\u0001"])("a linked workbook whose name has %j is saved as sound XML", async (sign) => {
  const book = Workbook.fromArrays({ S: [[`='[a${sign}.xlsx]T'!A1`]] });
  expect((await Workbook.open(await book.save())).sheet("S").formula("A1")).toContain(`[a${sign}.xlsx]T`);
});
