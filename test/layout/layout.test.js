import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";
import { expectCode, foreign, fresh, partOf, readBack, reopened } from "./support.js";

const layoutOf = (sheet) => ({
  merges: sheet.merges,
  columns: sheet.getColumns(),
  rows: sheet.getRows(),
  view: sheet.view,
});

const laidOut = () =>
  foreign((other) => {
    other.getCell("A1").value = "Title";
    other.mergeCells("A1:C2");
    other.getColumn("B").width = 30;
    other.getColumn("D").hidden = true;
    other.getRow(3).height = 40;
    Object.assign(other.getRow(5), { values: [1], hidden: true, outlineLevel: 1 });
    other.views = [{ state: "frozen", xSplit: 1, ySplit: 2, zoomScale: 80, showGridLines: false }];
    other.properties.tabColor = { argb: "FF00FF00" };
  });

test("a file's layout is read", async () => {
  const [, sheet] = await laidOut();
  expect(sheet.merges).toEqual(["A1:C2"]);
  expect(["A", "B", 4].map((column) => sheet.columnWidth(column))).toEqual([9.140625, 30, 0]);
  expect([1, 3, 5].map((row) => sheet.rowHeight(row))).toEqual([15, 40, 0]);
  expect(sheet.getRows()).toMatchObject([
    { first: 3, last: 3, height: 40 },
    { first: 5, last: 5, hidden: true, outline: 1 },
  ]);
  expect(sheet.view).toMatchObject({
    frozenRows: 2,
    frozenColumns: 1,
    zoom: 80,
    gridlines: false,
    tabColor: "#00FF00",
  });
});

test("it follows rearrangements, is copied, and comes back with undo", async () => {
  const [book, sheet] = await laidOut();
  sheet.insertRows(2, 2);
  sheet.merge("F1:G1");
  sheet.insertColumns("C");
  const copy = book.copySheet(sheet);
  copy.unmerge("A1");
  copy.setRows("1:2", { height: 22 });
  sheet.move("G1:H1", "B9", { sheet: copy });
  expect([sheet.merges, copy.merges]).toEqual([["A1:D4"], ["G1:H1", "B9:C9"]]);
  expect(sheet.getColumns()).toMatchObject([
    { first: 2, last: 3, width: 30 },
    { first: 5, last: 5, hidden: true },
  ]);
  expect([sheet.view.frozenRows, sheet.rowHeight(5), sheet.rowHeight(1), copy.rowHeight(1)]).toEqual([4, 40, 15, 22]);
  const edited = book.sheets.map(layoutOf);
  expect((await reopened(book)).sheets.map(layoutOf)).toEqual(edited);
  while (book.undo());
  const [untouched, original] = await laidOut();
  expect(layoutOf(sheet)).toEqual(layoutOf(original));
  expect(await partOf(book, "xl/worksheets/sheet1.xml")).toBe(await partOf(untouched, "xl/worksheets/sheet1.xml"));
  while (book.redo());
  expect(book.sheets.map(layoutOf)).toEqual(edited);
});

test("a new workbook's layout is read by another library", async () => {
  const [book, sheet] = fresh([["Title"]]);
  sheet.merge("A1:C1");
  sheet.setColumns("B:C", { width: 20, outline: 1 });
  sheet.setColumns(5, { hidden: true });
  sheet.setRows([2, 3], { height: 33, outline: 2, hidden: true });
  sheet.setView({ frozenRows: 1, zoom: 150, gridlines: false, tabColor: "teal" });
  book.setProperties({
    title: "Q1 <draft>",
    author: "Finance",
    company: "Acme",
    created: new Date("2026-01-02T03:04:05Z"),
  });
  const other = await readBack(book);
  const read = other.getWorksheet("S");
  expect(read.model.merges).toEqual(["A1:C1"]);
  expect([read.getColumn(3).width, read.getColumn(3).outlineLevel, read.getColumn(5).hidden]).toEqual([20, 1, true]);
  expect([read.getRow(3).height, read.getRow(3).outlineLevel, read.getRow(3).hidden]).toEqual([33, 2, true]);
  expect(read.views[0]).toMatchObject({ state: "frozen", ySplit: 1, zoomScale: 150, showGridLines: false });
  expect(read.properties).toMatchObject({ tabColor: { argb: "FF008080" }, outlineLevelRow: 2 });
  expect([other.title, other.creator, other.company, other.created]).toEqual([
    "Q1 <draft>",
    "Finance",
    "Acme",
    new Date("2026-01-02T03:04:05Z"),
  ]);
  const again = await reopened(book);
  expect(again.properties).toEqual(book.properties);
  again.setProperties({ title: null });
  expect(Object.keys((await reopened(again)).properties)).toEqual(["author", "company", "created"]);
});

test("calculation sees hidden rows, widths and merges", () => {
  const [book, sheet] = fresh([[1, "=SUBTOTAL(109,A1:A3)", "=SEQUENCE(2)"], [2], [4]]);
  expect(sheet.get("B1")).toBe(7);
  sheet.setRows(2, { hidden: true });
  expect(sheet.get("B1")).toBe(5);
  book.undo();
  expect(sheet.get("B1")).toBe(7);
  sheet.setColumns("A", { width: 20.71 });
  expect(book.evaluate('=INDEX(CELL("width",S!A1),1)')).toBe(20);
  book.undo();
  expect(book.evaluate('=INDEX(CELL("width",S!A1),1)')).toBe(8);
  expectCode(() => sheet.merge("C2:D2"), "PART_OF_ARRAY");
  sheet.set("C1", 1);
  sheet.merge("C2:D2");
  sheet.set("C1", "=SEQUENCE(2)");
  expect(sheet.text("C1")).toBe("#SPILL!");
  sheet.unmerge("D2");
  expect(sheet.get("C2")).toBe(2);
});

test("a merge that would hide a value or overlap another is refused", () => {
  const [, sheet] = fresh([["a", "b"]]);
  sheet.merge("A3:B4");
  expectCode(() => sheet.merge("A1:B1"), "MERGED_CELLS");
  expectCode(() => sheet.merge("B4:C5"), "MERGED_CELLS");
  expectCode(() => sheet.setRows("A", { height: 1 }), "BAD_ADDRESS");
  expectCode(() => sheet.setColumns("A", { width: 256 }), "BAD_VALUE");
  expect([sheet.merges, sheet.get("B1")]).toEqual([["A3:B4"], "b"]);
});

test("auto-fit goes by the formatted text and the font, and leaves out merged cells", () => {
  const [, sheet] = fresh([[1234567, 1234567, 1234567, "A very long title indeed"]]);
  sheet.style("B1", { numberFormat: "#,##0.00" });
  sheet.style("C1", { size: 22 });
  sheet.merge("D1:E1");
  sheet.setColumns("A:XFD", { width: "auto" });
  const [plain, formatted, large] = [1, 2, 3].map((column) => sheet.columnWidth(column));
  expect(plain).toBeGreaterThan(7 + 5 / 7);
  expect(plain).toBeLessThan(9);
  expect(formatted).toBeGreaterThan(plain + 3);
  expect(large).toBeGreaterThan(14 + 5 / 7);
  expect(sheet.getColumns().at(-1).last).toBe(3);
});

test("a partly loaded workbook has its sheets' layout", async () => {
  const [book] = await laidOut();
  book.addSheet("T").merge("A1:B1");
  const part = await Workbook.open(await book.save(), { sheets: ["T"] });
  expect(part.sheets.map((sheet) => sheet.merges)).toEqual([["A1:B1"]]);
});

test("columns that are only grouped or hidden read back without a width", async () => {
  const book = Workbook.fromArrays({ S: [[1]] });
  book.sheets[0].setColumns("B:C", { outline: 1 });
  book.sheets[0].setColumns("E", { hidden: true });
  book.sheets[0].setColumns("G", { width: 9.140625 });
  expect((await reopened(book)).sheets[0].getColumns()).toEqual([
    { first: 2, last: 3, outline: 1 },
    { first: 5, last: 5, hidden: true },
    { first: 7, last: 7, width: 9.140625 },
  ]);
});
