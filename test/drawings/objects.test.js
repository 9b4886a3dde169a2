import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";
import { expectCode, foreign, readBack, reopened } from "../layout/support.js";
import { orderFaults } from "./schema.js";
import { below, png, sales, saved, textsOf, treeOf } from "./support.js";

const mediaIn = (parts) => Object.keys(parts).filter((name) => /media\/./.test(name));
const padded = (...bytes) => Uint8Array.from([...bytes, ...Array(24).fill(0)]);

test("an image has its natural size, or keeps its proportions", async () => {
  const [book, data, report] = sales();
  const bytes = png(60, 40);
  data.addImage({ data: bytes, at: "C3", description: "Logo" });
  data.addImage({ data: Buffer.from(bytes), at: "C9", width: 30 });
  report.addImage({ data: bytes.slice().buffer, at: "B2:D5" });
  expect(mediaIn(await saved(book))).toHaveLength(1);
  const other = await readBack(book);
  expect(
    other
      .getWorksheet("Data")
      .getImages()
      .map(({ range }) => [range.tl.row, range.tl.col, range.ext]),
  ).toEqual([
    [2, 2, { width: 60, height: 40 }],
    [8, 2, { width: 30, height: 20 }],
  ]);
  const [{ range, imageId }] = other.getWorksheet("Report").getImages();
  expect([range.br.row, range.br.col]).toEqual([5, 4]);
  expect(new Uint8Array(other.getImage(imageId).buffer)).toEqual(bytes);
  expect((await reopened(book)).sheet("Data").images).toEqual(data.images);
});

test("JPEG and GIF are told from their bytes, and anything else is refused", () => {
  const [, sheet] = sales();
  sheet.addImage({ data: padded(0xff, 0xd8, 0xff, 0xc4, 0, 4, 9, 9, 0xff, 0xc2, 0, 11, 8, 1, 0, 2, 1), at: "A1" });
  sheet.addImage({ data: padded(...Buffer.from("GIF89a"), 1, 1, 7, 0), at: "A1" });
  expect(sheet.images).toMatchObject([
    { format: "jpeg", width: 513, height: 256 },
    { format: "gif", width: 257, height: 7 },
  ]);
  for (const data of [padded(0xff, 0xd8), new Uint8Array(), png(5, 5).slice(0, 12), "logo.png"])
    expectCode(() => sheet.addImage({ data, at: "A1" }), "BAD_VALUE");
});

test("another program's images are read, shared and removed", async () => {
  const [logo, photo] = [png(8, 8), png(9, 9)];
  const [book, sheet] = await foreign((worksheet, workbook) => {
    for (const [buffer, at] of [
      [logo, "B2:C4"],
      [photo, "E2:F4"],
    ])
      worksheet.addImage(workbook.addImage({ buffer, extension: "png" }), at);
  });
  expect(sheet.images).toMatchObject([
    { data: logo, at: "B2:C4" },
    { data: photo, at: "E2:F4" },
  ]);
  sheet.addImage({ data: logo, at: "A9" });
  sheet.removeDrawing(sheet.images[1].name);
  expect(mediaIn(await saved(book))).toHaveLength(1);
  expect(
    (await readBack(book))
      .getWorksheet("S")
      .getImages()
      .map(({ range }) => range.tl.row),
  ).toEqual([1, 8]);
  expectCode(() => sheet.removeDrawing("Nothing"), "NO_SUCH_DRAWING");
  expectCode(() => sheet.addShape({ type: "line", at: "A1", name: "image 3" }), "DUPLICATE_NAME");
});

test("shapes read back, and their text stays text", async () => {
  const [book, sheet] = sales();
  const shapes = [
    {
      type: "textBox",
      text: "<b> & co\n\n  third",
      at: "A8:C10",
      color: "#FF0000",
      font: 'A "font"',
      size: 14,
      bold: true,
    },
    { type: "ellipse", at: "E8", width: 50, height: 40, fill: "none", line: "#008000", lineWidth: 3, rotation: 30 },
    { type: "arrow", at: "A12:D14", flip: "vertical" },
    { type: "roundedRectangle", text: "Go", at: "F1", align: "right", verticalAlign: "bottom" },
  ];
  for (const shape of shapes) sheet.addShape(shape);
  const root = treeOf((await saved(book))["xl/drawings/drawing1.xml"]);
  expect(orderFaults(root)).toEqual([]);
  expect(textsOf(root, "a:t")).toEqual(["<b> & co", "  third", "Go"]);
  expect((await reopened(book)).sheet("Data").shapes).toMatchObject(shapes);
  expectCode(() => sheet.addShape({ type: "line", text: "No", at: "A1" }), "BAD_VALUE");
});

test("sparklines take a row or a column each, follow edits, and are removed", async () => {
  const [first, , report] = sales();
  report.addSparklines("A1:A4", { data: "Data!B2:F5", high: "red", min: 0, max: "shared" });
  report.addSparklines("C1:D1", { type: "winLoss", data: "Data!B2:C5" });
  const root = treeOf((await saved(first))["xl/worksheets/sheet2.xml"]);
  expect(orderFaults(root)).toEqual([]);
  expect(textsOf(root, "xm:f")).toEqual(
    ["B2:F2", "B3:F3", "B4:F4", "B5:F5", "B2:B5", "C2:C5"].map((each) => `Data!${each}`),
  );
  expect(below(root, "x14:sparklineGroup").map((group) => group.attributes)).toMatchObject([
    { high: "1", minAxisType: "custom", manualMin: "0", maxAxisType: "group" },
    { type: "stacked", negative: "1" },
  ]);
  const book = await Workbook.open(await first.save(), { undoLimit: 9 });
  const sheet = book.sheet("Report");
  expect(sheet.sparklines).toEqual(report.sparklines);
  book.sheet("Data").insertColumns("A");
  sheet.deleteRows(1);
  sheet.removeSparklines("A2");
  sheet.addSparklines("A3", { type: "column", data: "Data!C2:C5" });
  expect(sheet.sparklines).toMatchObject([
    { at: "A1", type: "line", data: "Data!C3:G3" },
    { at: "A3", type: "column", data: "Data!C2:C5" },
  ]);
  await saved(book);
  expect((await reopened(book)).sheet("Report").sparklines).toEqual(sheet.sparklines);
  for (let i = 0; i < 4; i++) book.undo();
  expect(sheet.sparklines).toEqual(report.sparklines);
  expectCode(() => sheet.addSparklines("A1:A3", { data: "Data!B2:F5" }), "BAD_VALUE");
});
