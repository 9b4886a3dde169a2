import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";
import { packageFaults } from "../support/package-faults.js";
import { dataOf, png } from "./support.js";

const CORPUS = process.env.ABACIST_CORPUS;
const paths = (CORPUS ? readdirSync(CORPUS, { recursive: true }) : [])
  .map((name) => join(CORPUS, name))
  .filter((path) => /\.xls[xm]$/.test(path) && statSync(path).size < 150_000)
  .filter((path) => readFileSync(path).includes("drawings/drawing"));

const drawingsOf = (sheet) => [...sheet.charts, ...sheet.images, ...sheet.shapes];
const outlineOf = (sheet) => [
  drawingsOf(sheet).map(({ name, at, type, data, series }) => [
    name,
    at,
    type,
    data?.length,
    series?.map((each) => each.values),
  ]),
  sheet.sparklines,
];

test.skipIf(!CORPUS)("real files' drawings, edited, read back as they were left", { timeout: 600_000 }, async () => {
  for (const path of paths) {
    const original = readFileSync(path);
    const book = await Workbook.open(original, { trustStored: true }).catch(() => undefined);
    const sheet = book?.sheets.find((each) => drawingsOf(each).length);
    if (sheet) {
      for (const chart of sheet.charts) expect(dataOf(sheet, chart)).toHaveLength(chart.series.length);
      sheet.addChart({ type: "line", series: [{ values: "B2:B9" }], at: "C3:H12" });
      sheet.addImage({ data: png(4, 4), at: "B2" });
      sheet.addSparklines("Z1", { data: "B2:B9" });
      sheet.insertRows(1, 2);
      sheet.removeDrawing(drawingsOf(sheet)[0].name);
      const bytes = await book.save();
      expect.soft(packageFaults(bytes).length, path).toBeLessThanOrEqual(packageFaults(original).length);
      const again = await Workbook.open(bytes, { trustStored: true });
      expect.soft(outlineOf(again.sheet(sheet.name)), path).toEqual(outlineOf(sheet));
      again.dispose();
    }
    book?.dispose();
  }
});
