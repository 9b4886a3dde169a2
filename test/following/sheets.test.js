import { expect, test } from "vitest";
import { columnLoss, offsetFormula, withoutColumns } from "../../bindings/following/references.ts";
import { edited, fileWith, found, tails } from "./support.js";

const list = (name, items) => `<${name} count="${items.length}">${items.join("")}</${name}>`;
const merges = (...ranges) =>
  list(
    "mergeCells",
    ranges.map((ref) => `<mergeCell ref="${ref}"/>`),
  );
const rule = (formula, priority = 1) =>
  `<cfRule type="expression" priority="${priority}"><formula>${formula}</formula></cfRule>`;
const format = (sqref, ...rules) => `<conditionalFormatting sqref="${sqref}">${rules.join("")}</conditionalFormatting>`;
const top = (priority) => `<cfRule type="top10" priority="${priority}" rank="3"/>`;
const validation = (sqref, formula) =>
  list("dataValidations", [`<dataValidation sqref="${sqref}"><formula1>${formula}</formula1></dataValidation>`]);
const extension = (xml) => `<extLst><ext uri="u" xmlns:x14="x14" xmlns:xm="xm">${xml}</ext></extLst>`;
const sparkline = (f, cell) =>
  extension(
    `<x14:sparklineGroups><x14:sparklineGroup><x14:colorSeries rgb="FF000000"/><x14:sparklines><x14:sparkline><xm:f>${f}</xm:f><xm:sqref>${cell}</xm:sqref></x14:sparkline></x14:sparklines></x14:sparklineGroup></x14:sparklineGroups>`,
  );
const newValidation = (sqref, f) =>
  extension(
    list("x14:dataValidations", [
      `<x14:dataValidation><x14:formula1><xm:f>${f}</xm:f></x14:formula1><xm:sqref>${sqref}</xm:sqref></x14:dataValidation>`,
    ]),
  );
const filter = (ref, ids, sorted) =>
  `<autoFilter ref="${ref}">${ids.map((id) => `<filterColumn colId="${id}"/>`).join("")}${sorted}</autoFilter>`;
const sort = (ref, key) => `<sortState ref="${ref}"><sortCondition ref="${key}"/></sortState>`;
const breaks = (...ids) =>
  `<rowBreaks count="${ids.length}" manualBreakCount="${ids.length}">${ids.map((id) => `<brk id="${id}" man="1"/>`).join("")}</rowBreaks>`;
const link = (ref, location) => `<hyperlinks><hyperlink ref="${ref}" location="${location}"/></hyperlinks>`;
const ignored = (sqref) => `<ignoredErrors><ignoredError sqref="${sqref}"/></ignoredErrors>`;
const scenario = (...cells) =>
  `<scenarios>${list(
    "scenario",
    cells.map((r) => `<inputCells r="${r}" val="1"/>`),
  )}</scenarios>`;

test.for([
  ["merges stretch and move", merges("A1:B3", "A5:B5"), (s) => s.insertRows(2), merges("A1:B4", "A6:B6")],
  ["a merge of one cell goes", merges("A1:B1", "C2:D3"), (s) => s.deleteColumns("A"), merges("B2:C3")],
  ["an empty list goes", merges("A1:B1"), (s) => s.deleteRows(1), ""],
  ["a rule stretches", format("B2:B9", rule("A2=$D$5")), (s) => s.insertRows(4), format("B2:B10", rule("A2=$D$6"))],
  [
    "a rule loses its first cell",
    format("B2:B9", rule("A2=1")),
    (s) => s.deleteRows(1, 3),
    format("B1:B6", rule("A1=1")),
  ],
  ["a rule spreads to a row below it", validation("A1:A3", "5"), (s) => s.insertRows(4), validation("A1:A4", "5")],
  [
    "a whole column stays whole",
    validation("A1:A1048576", "B1"),
    (s) => s.deleteRows(4),
    validation("A1:A1048576", "B1"),
  ],
  ["a rule goes with its cells", format("B2 B4", rule("1")), (s) => s.deleteColumns("B"), ""],
  [
    "a block takes part of a rule",
    validation("A2:B3", "1"),
    (s) => s.insertCells("B1", "down"),
    validation("A2:A3 B3:B4", "1"),
  ],
  [
    "a rule that looks at the row above splits, but its neighbour doesn't",
    format("A2:A9", rule("A2=A1"), top(2)),
    (s) => s.insertRows(5),
    format("A2:A5 A7:A10", rule("A2=A1")) + format("A6", rule("A6=A4", 2)) + format("A2:A10", top(3)),
  ],
  [
    "another sheet's rows",
    newValidation("A1", "T!$A$1:$A$4"),
    (_, b) => b.sheet("T").insertRows(2),
    newValidation("A1", "T!$A$1:$A$5"),
  ],
  [
    "another sheet's name",
    newValidation("A1", "T!$A$1"),
    (_, b) => b.renameSheet("T", "U V"),
    newValidation("A1", "'U V'!$A$1"),
  ],
  ["an empty extension goes", newValidation("A1", "T!$A$1"), (s) => s.deleteRows(1), ""],
  ["a sparkline", sparkline("S!A2:C2", "D2"), (s) => s.insertColumns("B"), sparkline("S!A2:D2", "E2")],
  ["a deleted sparkline", sparkline("S!A2:C2", "D2"), (s) => s.deleteRows(2), ""],
  ["a link", link("A2", "S!C5"), (s) => s.insertRows(1), link("A3", "S!C6")],
  [
    "a filter",
    filter("B1:E9", [0, 1, 3], sort("B2:E9", "E2:E9")),
    (s) => s.deleteColumns("C"),
    filter("B1:D9", [0, 2], sort("B2:D9", "D2:D9")),
  ],
  [
    "a sort without its key",
    filter("B1:E9", [], sort("B2:E9", "E2:E9")),
    (s) => s.deleteColumns("E"),
    '<autoFilter ref="B1:D9"/>',
  ],
  ["a filter without its headers", filter("B1:E9", [0], ""), (s) => s.deleteRows(1), ""],
  ["page breaks", breaks(2, 5, 9), (s) => s.deleteRows(5, 2), breaks(2, 7)],
  ["ignored errors", ignored("A1 A3:B4"), (s) => s.deleteRows(1), ignored("A2:B3")],
  ["scenarios", scenario("A1", "A2"), (s) => s.deleteRows(1), scenario("A1")],
])("%s", async ([, before, edit, after]) => {
  expect((await tails(before, edit))[0]).toBe(after);
});

test("what cells have goes with them to another sheet", async () => {
  const before = merges("A1:B1") + validation("A2:A3", "B2+$Z$1") + link("A2", "S!A1") + sparkline("S!A2:B2", "B3");
  expect(await tails(before, (sheet) => sheet.move("A1:B3", "C2", { sheet: "T" }))).toEqual([
    "",
    merges("C2:D2") + validation("C3:C4", "D3+S!$Z$1") + link("C3", "T!C2") + sparkline("T!C3:D3", "D4"),
  ]);
});

test("columns and frozen panes", async () => {
  const pane = '<pane xSplit="1" ySplit="2" topLeftCell="B3" activePane="bottomRight" state="frozen"/>';
  const selections =
    '<selection pane="topRight"/><selection pane="bottomLeft"/><selection pane="bottomRight" activeCell="C5" sqref="C5"/>';
  const columns = '<cols><col min="1" max="1" width="5"/><col min="2" max="3" width="7"/></cols>';
  const file = fileWith({ before: `<sheetViews><sheetView>${pane}${selections}</sheetView></sheetViews>${columns}` });
  const sheetAfter = async (edit) => (await edited(file, edit))["xl/sheet1.xml"];
  const grown = await sheetAfter((sheet) => [sheet.insertRows(2), sheet.insertColumns("B", 2)]);
  expect(grown).toContain('<pane xSplit="1" ySplit="3" topLeftCell="B4"');
  expect(grown).toContain('activeCell="E6" sqref="E6"');
  expect(found(grown, "<col (.*?) width")).toEqual(['min="1" max="3"', 'min="4" max="5"']);
  const shrunk = await sheetAfter((sheet) => sheet.deleteColumns("A"));
  expect(shrunk).toContain(
    '<pane ySplit="2" topLeftCell="A3" activePane="bottomLeft" state="frozen"/><selection/><selection pane="bottomLeft" ',
  );
  expect(found(shrunk, "<col (.*?)/>")).toEqual(['min="1" max="2" width="7"']);
});

test("a column that is inserted among hidden ones is shown", async () => {
  const file = fileWith({ before: '<cols><col min="2" max="3" width="7" hidden="1"/></cols>' });
  expect(found((await edited(file, (sheet) => sheet.insertColumns("C")))["xl/sheet1.xml"], "<col (.*?)/>")).toEqual([
    'min="2" max="2" width="7" hidden="1"',
    'min="3" max="3" width="7"',
    'min="4" max="4" width="7" hidden="1"',
  ]);
});

test("only references are offset", () => {
  expect(offsetFormula(`LOG10(A1)+'B2 x'!$A1:B$2+"A1"+T1[A1]+SUM(C:C,2:2)+Q1.x+1E5+Q1!A1`, [1, 1])).toBe(
    `LOG10(B2)+'B2 x'!$A2:C$2+"A1"+T1[A1]+SUM(D:D,3:3)+Q1.x+1E5+Q1!B2`,
  );
});

test("a table's formulas lose its deleted columns", () => {
  const losses = new Map([["T", columnLoss(["a", "b", "c"], (index) => index === 0)]]);
  expect(withoutColumns('T[[#This Row],[a]]+SUM(T[[a]:[c]])+T[b]+U[a]&"T[a]"', losses)).toBe(
    '#REF!+SUM(T[[b]:[c]])+T[b]+U[a]&"T[a]"',
  );
});
