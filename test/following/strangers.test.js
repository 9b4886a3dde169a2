import { Workbook } from "abacist";
import { expect, test } from "vitest";
import { partsOf } from "../saving/support.js";
import { edited, fileWith, found } from "./support.js";

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1)).join("");
const rule = (formula) => `<cfRule type="expression" priority="1"><formula>${formula}</formula></cfRule>`;
const rules = (sqref, content) => `<conditionalFormatting sqref="${sqref}">${content}</conditionalFormatting>`;
const codeOf = (promise) => promise.catch((error) => error.code);

test("odd numbers read as the nearest that Excel allows", async () => {
  const before = '<sheetViews><sheetView zoomScale="-5"/></sheetViews><sheetFormatPr defaultRowHeight="1e300"/>';
  const after = '<pageMargins left="-3" right="Infinity" top="1e9"/>';
  const book = await Workbook.open(fileWith({ before, cells: [[1]], after }));
  const { view, pageSetup } = book.sheets[0];
  expect(view).toMatchObject({ zoom: 10, rowHeight: 409 });
  expect(pageSetup.margins).toMatchObject({ left: 0, right: 0.7, top: 48 });
  expect(new TextDecoder().decode(await book.save({ format: "html" }))).not.toMatch(/NaN|Infinity/);
});

test("rules times ranges are counted", async () => {
  const after = rules(
    many(1100, (row) => `A${row} `),
    many(1000, () => rule("TRUE")),
  );
  const book = await Workbook.open(fileWith({ after }));
  expect(() => book.sheets[0].conditionalFormats).toThrow(/ranges in its rules/);
});

test("rules times cells are counted as work", async () => {
  const cells = Array.from({ length: 100 }, () => [1]);
  const validations = many(
    100,
    () => '<dataValidation type="custom" sqref="A:A"><formula1>A1</formula1></dataValidation>',
  );
  const after = `${rules(
    "A:XFD",
    many(100, () => rule("A1")),
  )}<dataValidations>${validations}</dataValidations>`;
  const book = await Workbook.open(fileWith({ cells, after }), { limits: { work: 1e6 } });
  expect(await codeOf(book.save({ format: "html" }))).toBe("WORK_LIMIT");
  expect(() => book.sheets[0].invalidCells()).toThrow(/limits.work/);
});

test("many links go to another sheet together", async () => {
  const after = `<hyperlinks>${many(2000, (row) => `<hyperlink ref="A${row}" location="T!A1"/>`)}</hyperlinks>`;
  const parts = await edited(fileWith({ after }), (sheet) => sheet.move("A1:A1500", "B1", { sheet: "T" }));
  expect([1, 2].map((n) => found(parts[`xl/sheet${n}.xml`], "(<hyperlink )").length)).toEqual([500, 1500]);
});

test("a copy of a comment has its fonts", async () => {
  const comment = '<comment ref="A1" authorId="0"><text><r><rPr><b/></rPr><t>Note</t></r></text></comment>';
  const xml = `<comments><authors><author>Finance</author></authors><commentList>${comment}</commentList></comments>`;
  const book = await Workbook.open(fileWith({ own: { "comments1.xml": ["comments", xml] } }));
  book.sheets[0].copy("A1", "C3");
  expect(found(partsOf(await book.save())["xl/comments1.xml"], "(<b/>)")).toHaveLength(2);
});

test.each(["S", "T"])("a table that is moved on or to %s is filtered there", (name) => {
  const book = Workbook.fromArrays({ S: [["Qty"], [1], [2], [3]], T: [] });
  const sheet = book.sheet("S");
  sheet.setFilter(sheet.addTable("A1:A4"), { Qty: { notEqual: 2 } });
  sheet.move("A1:A4", "C2", { sheet: name });
  expect(book.sheet(name).getRows()).toEqual([{ first: 4, last: 4, hidden: true }]);
  expect(sheet.rowHeight(3)).toBe(15);
});

test("a rule's formula follows once for all of its ranges that fare alike", async () => {
  const formula = many(300, (row) => `+$B$${row}`);
  const after = rules(
    many(2000, (row) => `A${2 * row} `),
    rule(formula),
  );
  const book = await Workbook.open(fileWith({ after }), { limits: { work: 1e7 } });
  book.sheets[0].insertRows(1);
  const [followed, ...others] = book.sheets[0].conditionalFormats;
  expect([followed.formula, others]).toEqual([`=${many(300, (row) => `+$B$${row + 1}`)}`, []]);
  expect(followed.range).toBe(many(2000, (row) => `A${2 * row + 1} `).trim());
});

test("following an edit is counted as work, and can be undone", async () => {
  const after = many(200, (row) => rules(`A${row}`, rule("B1")));
  const book = await Workbook.open(fileWith({ after }), { limits: { work: 1e5 }, undoLimit: 1 });
  book.sheets[0].insertRows(1);
  expect(await codeOf(book.save())).toBe("WORK_LIMIT");
  book.undo();
  expect(found(partsOf(await book.save())["xl/sheet1.xml"], "(<cfRule )")).toHaveLength(200);
});

test("a rule that reads the row above from row 1 on stays right in the other rows", async () => {
  const book = await Workbook.open(fileWith({ after: rules("A1:A9", rule("A1=A1048576")) }));
  book.sheets[0].insertRows(20);
  for (const { sheets } of [book, await Workbook.open(await book.save())])
    expect(sheets[0].conditionalFormats.at(-1)).toMatchObject({ range: "A2:A9", formula: "=A2=A1" });
});

test.each([
  ["sorting", (sheet) => sheet.sort("A1:A100", { column: "A", descending: true })],
  ["copying", (sheet) => sheet.copy("A1:A2", "A1:A100")],
])("%s under overlapping links is refused before anything changes", async (_, edit) => {
  const cells = Array.from({ length: 100 }, (_, i) => [i]);
  const after = `<hyperlinks>${many(100, () => '<hyperlink ref="A2:A100" location="T!A1"/>')}</hyperlinks>`;
  const [sheet] = (await Workbook.open(fileWith({ cells, after }), { limits: { work: 1e6 } })).sheets;
  expect(() => edit(sheet)).toThrow(/limits.work/);
  expect([sheet.getRange("A1:A100"), sheet.hyperlinks.length]).toEqual([cells, 100]);
});

test("a table may reach far beyond its cells", async () => {
  const columns = many(2000, (id) => `<tableColumn id="${id}" name="c${id}"/>`);
  const table = `<table id="1" name="Wide" displayName="Wide" ref="A1:BXX1000000"><tableColumns>${columns}</tableColumns></table>`;
  const after = '<tableParts><tablePart r:id="r0"/></tableParts>';
  const [sheet] = (await Workbook.open(fileWith({ after, own: { "table1.xml": ["table", table] } }))).sheets;
  sheet.insertRows(3);
  expect(sheet.tables[0].range).toBe("A1:BXX1000001");
});

test("the work of rules' formulas adds up", async () => {
  const cells = Array.from({ length: 200 }, () => [1]);
  const book = await Workbook.open(fileWith({ cells, after: rules("A:A", rule("SUM(SEQUENCE(100000)*A1)")) }), {
    limits: { work: 3e6 },
  });
  expect(() => book.sheets[0].effectiveStyle("A1")).not.toThrow();
  await expect(book.save({ format: "html" })).rejects.toThrow("Drawing the HTML takes more steps");
});
