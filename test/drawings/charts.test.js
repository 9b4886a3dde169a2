import { strFromU8, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";
import { expectCode, reopened } from "../layout/support.js";
import { orderFaults } from "./schema.js";
import { below, column, dataOf, GALLERY, sales, saved, textsOf, treeOf } from "./support.js";

const CHART = "xl/charts/chart1.xml";
const simple = { type: "column", series: [column("B")], at: "B2:H12" };
const cached = (root, name) => textsOf(below(root, name)[0], "c:v");

test.each(Object.entries(GALLERY))("the %s chart is in the schema's order, and reads back", async (title, chart) => {
  const [book, , report] = sales();
  report.addChart({ ...chart, title, at: "B2:H16" });
  const parts = await saved(book);
  for (const name of [CHART, "xl/drawings/drawing1.xml"]) expect(orderFaults(treeOf(parts[name]))).toEqual([]);
  const [given, read] = [report.charts[0], (await reopened(book)).sheet("Report").charts[0]];
  // A file has labels on each series, and says where they are.
  const labelsOf = ({ labels, series }) => series.map((each) => Boolean(each.labels ?? labels));
  const bare = ({ labels, series, ...rest }) => ({ ...rest, series: series.map(({ labels, ...each }) => each) });
  expect(bare(read)).toEqual(bare(given));
  expect(labelsOf(read)).toEqual(labelsOf(given));
});

test("every save caches the present values, without hidden cells", async () => {
  const [book, data, report] = sales();
  report.addChart({ ...simple, series: [column("D")] });
  let root = treeOf((await saved(book))[CHART]);
  expect(textsOf(root, "c:f")).toEqual(["Data!$D$1", "Data!$A$2:$A$5", "Data!$D$2:$D$5"]);
  expect(cached(root, "c:val").map(Number)).toEqual([1 - 80 / 120, 1 - 90 / 150, 1 - 100 / 90, 1 - 110 / 200]);
  expect([cached(root, "c:tx"), textsOf(root, "c:formatCode")]).toEqual([["Margin"], ["0%"]]);
  data.set("C2", 60);
  data.setRows("3:4", { hidden: true });
  root = treeOf((await saved(book))[CHART]);
  expect(cached(root, "c:cat")).toEqual(["Jan", "Apr"]);
  expect(cached(root, "c:val").map(Number)).toEqual([0.5, 1 - 110 / 200]);
  expect(dataOf(report, report.charts[0])).toMatchObject([
    { name: "Margin", categories: ["Jan", "Apr"], values: [0.5, 1 - 110 / 200], numberFormat: "0%" },
  ]);
});

test("references may be local, quoted, or names", async () => {
  const [book, data] = sales();
  book.renameSheet("Data", "Bob's data");
  book.defineName("Costs", "='Bob''s data'!$C$2:$C$5");
  data.addChart({ ...simple, series: [{ values: "b2:b5" }, { values: "='Bob''s data'!E2:E5" }, { values: "Costs" }] });
  book.renameName("Costs", "Outlay");
  const root = treeOf((await saved(book))[CHART]);
  expect(textsOf(root, "c:f")).toEqual(["'Bob''s data'!$B$2:$B$5", "'Bob''s data'!$E$2:$E$5", "[0]!Outlay"]);
  expect(textsOf(below(root, "c:val")[2], "c:v")).toEqual(["80", "90", "100", "110"]);
  expect((await reopened(book)).sheet("Bob's data").charts[0].series[2].values).toBe("Outlay");
});

test.each(["new", "opened"])("the %s chart follows edits, and their undoing", async (state) => {
  let [book] = sales();
  book.sheet("Data").addChart({ ...simple, title: "=A1", at: "H8:M20" });
  if (state === "opened") book = await Workbook.open(await book.save(), { undoLimit: 9 });
  const data = book.sheet("Data");
  const before = data.charts;
  data.insertRows(3, 2);
  data.insertColumns("A");
  book.renameSheet("Data", "Q 1");
  const series = [{ name: "='Q 1'!$C$1", categories: "'Q 1'!$B$2:$B$7", values: "'Q 1'!$C$2:$C$7" }];
  expect(data.charts).toMatchObject([{ at: "I10:N22", title: "='Q 1'!$B$1", series }]);
  const copy = book.copySheet("Q 1", "Twin");
  expect(copy.charts[0].series[0].values).toBe("Twin!$C$2:$C$7");
  data.deleteRows(10, 13);
  await saved(book);
  const again = await reopened(book);
  expect([again.sheet("Q 1").charts, again.sheet("Twin").charts]).toEqual([[], copy.charts]);
  for (let i = 0; i < 5; i++) book.undo();
  expect(data.charts).toEqual(before);
});

test("a chart whose cells are gone is still saved", async () => {
  const [book, , report] = sales();
  report.addChart(simple);
  book.removeSheet("Data");
  const root = treeOf((await saved(book))[CHART]);
  expect(textsOf(root, "c:f")).toEqual(Array(3).fill(expect.stringMatching(/^#REF!/)));
  expect(orderFaults(root)).toEqual([]);
});

test("a file's chart stays as it is beside a new one, and its part goes when it is removed", async () => {
  const [first, , report] = sales();
  report.addChart(simple);
  const original = await saved(first);
  const book = await Workbook.open(await first.save(), { undoLimit: 9 });
  const sheet = book.sheet("Report");
  expect(sheet.addChart({ ...GALLERY.pie, at: "K2" })).toBe("Chart 2");
  let parts = await saved(book);
  expect(parts[CHART]).toEqual(original[CHART]);
  const drawing = "xl/drawings/drawing1.xml";
  expect(strFromU8(parts[drawing])).toContain(strFromU8(original[drawing]).replace("</xdr:wsDr>", ""));
  sheet.removeDrawing("Chart 1");
  sheet.insertRows(1);
  parts = await saved(book);
  expect(Object.keys(parts).filter((name) => name.includes("charts/"))).toEqual(["xl/charts/chart2.xml"]);
  expect((await reopened(book)).sheet("Report").charts).toMatchObject([{ at: "K3", width: 480, height: 288 }]);
  for (let i = 0; i < 3; i++) book.undo();
  expect((await saved(book))[drawing]).toEqual(original[drawing]);
});

test("a chart in another program's words is read as far as a description goes", async () => {
  const [first, , report] = sales();
  report.addChart(simple);
  const parts = await saved(first);
  parts[CHART] = strToU8(`<chartSpace xmlns="http://schemas.openxmlformats.org/drawingml/2006/chart"
    xmlns:d="http://schemas.openxmlformats.org/drawingml/2006/main"><chart><title/><plotArea><bar3DChart>
    <barDir val="bar"/><grouping val="percentStacked"/><ser><idx val="0"/><order val="0"/><tx><v>Sold</v></tx>
    <spPr><d:solidFill><d:schemeClr val="bg1"><d:lumMod val="85000"/></d:schemeClr></d:solidFill></spPr>
    <val><numRef><f>(Data!$B$2,Data!$B$4:$B$5)</f></numRef></val></ser>
    <ser><idx val="1"/><order val="1"/><val><numLit/></val></ser>
    <dLbls><showVal/></dLbls></bar3DChart></plotArea><legend/></chart></chartSpace>`);
  const sheet = (await Workbook.open(zipSync(parts))).sheet("Report");
  const series = [{ name: "Sold", color: "#D9D9D9", labels: { value: true } }];
  expect(sheet.charts).toMatchObject([
    { type: "bar", stacked: "percent", title: "Sold", legend: "right", gap: 150, series },
  ]);
  expect(dataOf(sheet, sheet.charts[0])[0].values).toEqual([120, 90, 200]);
  parts[CHART] = strToU8("<chartSpace>");
  expect((await Workbook.open(zipSync(parts))).sheet("Report").charts).toEqual([]);
});

test("what is added to a chart sheet is not lost in silence", async () => {
  const parts = await saved(sales()[0]);
  const links = "xl/_rels/workbook.xml.rels";
  parts[links] = strToU8(strFromU8(parts[links]).replace(/worksheet(" Target="[^"]*sheet2)/, "chartsheet$1"));
  parts["xl/worksheets/sheet2.xml"] = strToU8("<chartsheet/>");
  const book = await Workbook.open(zipSync(parts));
  book.sheet("Report").addChart(simple);
  await book.save();
  expect(book.warnings.map(({ code }) => code)).toContain("PART_NOT_UPDATED");
});

test("text stays text", async () => {
  const [book, , report] = sales();
  const text = '</a:t><b x="1">&amp; ]]>';
  report.addChart({ ...simple, title: text, name: text, description: text, series: [column("B", { name: text })] });
  const root = treeOf((await saved(book))[CHART]);
  expect([textsOf(root, "a:t")[0], textsOf(root, "c:v")[0]]).toEqual([text, text]);
  expect((await reopened(book)).sheet("Report").charts).toEqual(report.charts);
});

test.each([
  [{ series: [{ values: "Nowhere!A1:A3" }] }, "NO_SUCH_SHEET"],
  [{ at: "here" }, "BAD_ADDRESS"],
  [{ at: undefined }, "BAD_ADDRESS"],
  ...[
    { series: [] },
    { series: [{ values: "NoSuchName" }] },
    { series: [{ values: "1+" }] },
    { series: [{ values: [1, 2] }] },
    { series: [{ values: "A1:B3" }] },
    { series: [column("B", { color: "blurple" })] },
    { series: [column("B", { secondary: true })] },
    { series: [column("B"), column("C", { type: "pie" })] },
    { stacked: true, labels: { position: "outsideEnd" } },
    { stacked: true, series: [column("B", { trendline: { type: "linear" } })] },
    { type: "stock" },
    { type: "pie", stacked: true },
    { valueAxis: { min: 0, logBase: 10 } },
    { valueAxis: { min: 5, max: 5 } },
    { width: 300 },
    { titel: "Sales" },
  ].map((change) => [change, "BAD_VALUE"]),
])("%j is refused", (change, code) => {
  const [, , report] = sales();
  expectCode(() => report.addChart({ ...simple, ...change }), code);
  expect(report.charts).toEqual([]);
});
