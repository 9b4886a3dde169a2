import { describe, expect, test } from "vitest";
import { tableLooks } from "../../bindings/files/render/layout/table-look.ts";
import { themeOf } from "../../bindings/files/report/theme.ts";
import { stateOf } from "../../bindings/workbook/workbook.ts";
import { expectCode, foreign, fresh } from "../layout/support.js";
import { saved } from "./tables-support.js";

const ROWS = [
  ["Region", "Year", "Price", "Qty"],
  ["North", 2025, 2, 10],
  ["South", 2026, 3, 20],
  ["North", 2026, 4, 30],
];
const OPTIONS = { name: "Sales", columns: { Amount: { formula: "=[@Price]*[@Qty]" } }, totals: { Amount: "sum" } };
const records = (count) => Array.from({ length: count }, (_, i) => ({ Region: `=R${i}`, price: i + 1, Qty: 10 }));

function sales(options) {
  const [book, sheet] = fresh(ROWS, { undoLimit: 100, ...options });
  sheet.addTable("A1:E4", OPTIONS);
  return [book, sheet];
}

describe("a new table", () => {
  test("calculates at once, mends formulas that waited for it, and is undone", () => {
    const [book, sheet] = fresh(ROWS);
    sheet.set("G1", "=SUM(SALES[amount])");
    expect(sheet.get("G1")).toHaveProperty("code");
    expect(sheet.addTable("A1:E4", OPTIONS)).toBe("Sales");
    expect(sheet.getRange("E1:E5").flat()).toEqual(["Amount", 20, 60, 120, 200]);
    expect([sheet.get("A5"), sheet.get("G1")]).toEqual(["Total", 200]);
    expect(sheet.tables).toMatchObject([{ name: "Sales", range: "A1:E5", columns: [...ROWS[0], "Amount"] }]);
    book.undo();
    expect([sheet.tables, sheet.usedRange]).toEqual([[], "A1:G4"]);
    expect(sheet.get("G1")).toHaveProperty("code");
    book.redo();
    expect(sheet.get("G1")).toBe(200);
  });

  test("is saved as Excel spells it", async () => {
    const [book, sheet] = sales();
    const { again, other, text } = await saved(book);
    expect(again.sheet("S").tables).toEqual(sheet.tables);
    const { table } = other.getWorksheet("S").getTable("Sales");
    expect(table).toMatchObject({ tableRef: "A1:E5", autoFilterRef: "A1:E4", style: { theme: "TableStyleMedium2" } });
    expect(text("xl/tables/table1.xml")).toContain(
      '<tableColumn id="5" name="Amount" totalsRowFunction="sum"><calculatedColumnFormula>Sales[[#This Row],[Price]]*Sales[[#This Row],[Qty]]<',
    );
    expect(text("xl/tables/table1.xml")).toContain(
      'name="Region" totalsRowLabel="Total"/><tableColumn id="2" name="Year"/>',
    );
  });

  test("makes its headers distinct texts", async () => {
    const [book, sheet] = fresh([
      [2026, "a", "A", null, "x[#]'\n<&>", "=1+1"],
      [1, 2, 3, 4, 5, 6],
    ]);
    sheet.addTable("A1:F2", { totals: { "x[#]'\n<&>": "max", a: { formula: "=7" } } });
    const columns = ["2026", "a", "A2", "Column1", "x[#]'\n<&>", "2"];
    expect(sheet.getRange("A1:F3")).toEqual([columns, [1, 2, 3, 4, 5, 6], ["Total", 7, null, null, 5, null]]);
    const { again, text } = await saved(book);
    expect(again.sheet("S").tables).toMatchObject([{ name: "Table1", columns }]);
    expect(text("xl/tables/table1.xml")).toContain('_x000a_&lt;&amp;&gt;" totalsRowFunction="max"');
    expect(text("xl/tables/table1.xml")).toContain('"custom"><totalsRowFormula>7<');
  });

  test("has its totals in any locale", () => {
    const [, sheet] = sales({ locale: "de-DE" });
    expect([sheet.formula("E5"), sheet.get("E5")]).toEqual(["=TEILERGEBNIS(109;Sales[Amount])", 200]);
  });

  test.each([
    ["E4:F9", {}, "PART_OF_TABLE"],
    ["G1:H3", {}, "MERGED_CELLS"],
    ["J2:K5", {}, "PART_OF_ARRAY"],
    ["M1:N3", { name: "sales" }, "DUPLICATE_NAME"],
    ["M1:N3", { name: "Rate" }, "DUPLICATE_NAME"],
    ["M1:N3", { name: "A1" }, "BAD_NAME"],
    ["M1:N3", { style: "Pretty" }, "BAD_VALUE"],
    ["M1:N3", { totals: { Nothing: "sum" } }, "BAD_VALUE"],
    ["M1:N3", { columns: { New: { formula: "=1+" } } }, "FORMULA_SYNTAX"],
    ["M1:N4", { totals: {} }, "BAD_VALUE"],
    ["M:N", {}, "BAD_ADDRESS"],
  ])("at %s with %j is refused", (range, options, code) => {
    const [book, sheet] = sales({ undoLimit: 0 });
    sheet.merge("G2:H2");
    sheet.set("J1", "=SEQUENCE(3)");
    sheet.set("M5", 1);
    book.defineName("Rate", 1);
    const before = [...sheet.cells()];
    expectCode(() => sheet.addTable(range, options), code);
    expect([[...sheet.cells()], sheet.tables.length]).toEqual([before, 1]);
  });

  test("shows its style", () => {
    const state = stateOf(sales()[0]);
    const look = tableLooks({ book: state, colorOf: themeOf(state), spend() {} }, state.sheets[0]);
    expect(look(0, 0)).toMatchObject({ fill: "#4472C4", color: "#FFFFFF", bold: true });
    expect([look(1, 1).fill, look(2, 1).fill, look(5, 0)]).toEqual([
      expect.stringMatching(/^#D[9A]E[1-3]F[23]$/),
      undefined,
      undefined,
    ]);
    expect(look(4, 1)).toMatchObject({ bold: true, border: { top: { style: "double" } } });
  });
});

describe.each([
  ["new", async () => sales()[0]],
  ["opened", async () => (await saved(sales()[0], { undoLimit: 100 })).again],
])("a table that is %s", (_, make) => {
  test("follows edits, and is copied with its sheet", async () => {
    const book = await make();
    const sheet = book.sheet("S");
    sheet.setFilter("Sales", { Qty: { greaterThan: 10 } });
    sheet.insertRows(4);
    sheet.insertColumns("B");
    sheet.set("E1", "Count");
    book.copySheet(sheet, "Copy");
    sheet.move("A1:F6", "C3", { sheet: book.addSheet("Other") });
    const tables = book.sheets.map((each) => each.tables);
    const columns = ["Region", "Column1", "Year", "Price", "Count", "Amount"];
    const criteria = { Count: { greaterThan: 10 } };
    expect(tables).toMatchObject([
      [],
      [{ range: "A1:F6", columns, criteria }],
      [{ name: "Sales", range: "C3:H8", columns, criteria }],
    ]);
    expect(book.sheet("Copy").formula("F4")).toMatch(/Price.*Count/);
    expect((await saved(book)).again.sheets.map((each) => each.tables)).toEqual(tables);
  });

  test.each([0, 1, 2, 3, 7])("takes %i records", async (count) => {
    const book = await make();
    const sheet = book.sheet("S");
    sheet.style("C2:C4", { numberFormat: "0.00" });
    sheet.set("A8", "=SUM(E2:E4)");
    sheet.setTableRecords("sales", records(count));
    const [last, total] = [Math.max(count, 1) + 1, 5 * count * (count + 1)];
    expect([sheet.get([last + 1, 5]), sheet.get([last + 4, 1]), sheet.numberFormat([last, 3])]).toEqual([
      total,
      total,
      "0.00",
    ]);
    expect(sheet.getRange("A2:B2")).toEqual([[count ? "=R0" : null, null]]);
    expect((await saved(book)).again.sheet("S").tables[0].range).toBe(`A1:E${last + 1}`);
    book.undo();
    expect([sheet.get("E5"), sheet.get("A8"), sheet.tables[0].range]).toEqual([200, 200, "A1:E5"]);
  });

  test("leaves its cells and plain references when it is removed", async () => {
    const book = await make();
    const [sheet, other] = [book.sheet("S"), book.addSheet("T")];
    other.setRange("A1", [
      ["Share", "Rows"],
      [null, "=ROWS(Sales)"],
    ]);
    other.addTable("A1:B2", { columns: { Share: { formula: "=SUM(Sales[[Price]:[Qty]])" } } });
    const structured = sheet.formula("E3");
    sheet.removeTable("Sales");
    const formulas = [sheet.formula("E3"), sheet.formula("E5"), other.formula("A2"), other.formula("B2")];
    expect(formulas).toEqual(["=$C3*$D3", "=SUBTOTAL(109,$E$2:$E$4)", "=SUM(S!$C$2:$D$4)", "=ROWS(S!$A$2:$E$4)"]);
    const { again, names } = await saved(book);
    expect([again.sheet("S").tables, again.get("S!E5")]).toEqual([[], 200]);
    expect(names.filter((name) => name.includes("tables/"))).toHaveLength(1);
    sheet.addTable("A1:B3", { name: "Sales", style: null });
    expect((await saved(book)).again.sheet("S").tables).toMatchObject([{ range: "A1:B3", style: null }]);
    book.undo();
    book.undo();
    expect([sheet.formula("E3"), sheet.tables.length, other.get("A2")]).toEqual([structured, 1, 69]);
  });
});

test("a template's table of one row grows, and leaves what is beside it", async () => {
  const columns = [{ name: "Region" }, { name: "Price" }, { name: "Qty" }];
  const [book, sheet] = await foreign((other) =>
    other.addTable({ name: "T", ref: "A1", columns, rows: [["x", 1, 1]] }),
  );
  sheet.style("B2", { italic: true });
  sheet.setRange("E2", [["=SUM(T[Price])"], ["beside"]]);
  sheet.set("A4", "below");
  expectCode(() => sheet.setTableRecords("T", [{ Cost: 1 }]), "BAD_VALUE");
  expectCode(() => sheet.setTableRecords("U", []), "NO_SUCH_TABLE");
  sheet.setTableRecords("T", records(4));
  expect([sheet.get("E2"), sheet.get("E3"), sheet.get("A7"), sheet.getStyle("B5").italic]).toEqual([
    10,
    "beside",
    "below",
    true,
  ]);
  const { table } = (await saved(book)).other.getWorksheet("S").getTable("T");
  expect(table).toMatchObject({ tableRef: "A1:C5", autoFilterRef: "A1:C5" });
});

describe("a filter", () => {
  test.each([
    [{ Region: ["north"] }, 40],
    [{ Year: [2026], A: { notEqual: "S*" } }, 30],
    [{ Qty: { greaterThan: 10, lessThanOrEqual: 20 } }, 20],
    [{ Qty: { lessThan: 20, equal: 30, or: true } }, 40],
    [{ Region: { greaterThanOrEqual: "o" } }, 20],
    [{ Region: [""] }, 0],
    [{ Region: { notEqual: "" } }, 60],
  ])("by %j leaves %i, in its file too", async (criteria, sum) => {
    const [book, sheet] = fresh([...ROWS, [], ["=SUBTOTAL(9,D2:D4)"]]);
    sheet.setFilter("A1:D4", { Price: [4] });
    sheet.setFilter("A1:D4", criteria);
    const { again, other, text } = await saved(book);
    expect([sheet.get("A6"), again.get("S!A6")]).toEqual([sum, sum]);
    expect(again.sheet("S").filter).toEqual(sheet.filter);
    expect(other.getWorksheet("S").autoFilter).toBe("A1:D4");
    expect(text("xl/workbook.xml")).toMatch(
      /hidden="1" name="_xlnm._FilterDatabase" localSheetId="0">S!\$A\$1:\$D\$4</,
    );
    again.sheet("S").setFilter(null);
    expect([again.get("S!A6"), (await saved(again)).again.sheet("S").filter]).toEqual([60, null]);
  });

  test("follows edits, and refuses what it cannot do", () => {
    const [, sheet] = fresh(ROWS);
    sheet.setFilter("A:D", { Region: ["North"], Qty: [10] });
    sheet.deleteColumns("A");
    expect(sheet.filter).toEqual({ range: "A1:C4", criteria: { Qty: { values: ["10"] } } });
    for (const criteria of [{ Z: [1] }, { Qty: [] }, { Qty: { values: [1], equal: 1 } }, { Qty: 1 }])
      expectCode(() => sheet.setFilter("A1:C4", criteria), "BAD_VALUE");
    sheet.deleteRows(1);
    expect(sheet.filter).toBe(null);
  });

  test("of a table is applied to new records", () => {
    const [, sheet] = sales();
    sheet.setFilter("Sales", { Price: { greaterThan: 3 } });
    expect(sheet.get("E5")).toBe(120);
    sheet.setTableRecords("Sales", records(5));
    expect(sheet.get("E7")).toBe(90);
    expectCode(() => sheet.setFilter("A1:B2"), "PART_OF_TABLE");
  });
});
