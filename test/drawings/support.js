import { deflateSync } from "node:zlib";
import { parseXml } from "@rgrove/parse-xml";
import { strFromU8, unzipSync } from "fflate";
import { expect } from "vitest";
import { Workbook } from "../../bindings/index.ts";
import { chartData } from "../../bindings/report/drawings/chart-data.ts";
import { PointReader } from "../../bindings/report/drawings/points.ts";
import { accessOf } from "../../bindings/workbook/sheet.ts";
import { packageFaults } from "../support/package-faults.js";

const ROWS = [
  ["Month", "Sales", "Costs", "Margin", "High", "Low"],
  ["Jan", 120, 80, "=1-C2/B2", 130, 70],
  ["Feb", 150, 90, "=1-C3/B3", 170, 85],
  ["Mar", 90, 100, "=1-C4/B4", 120, 60],
  ["Apr", 200, 110, "=1-C5/B5", 210, 100],
];

export function sales() {
  const book = Workbook.fromArrays({ Data: ROWS, Report: [] }, { undoLimit: 100 });
  book.sheet("Data").style("D2:D5", { numberFormat: "0%" });
  return [book, book.sheet("Data"), book.sheet("Report")];
}

export const column = (letter, more) => ({
  name: `=Data!${letter}1`,
  categories: "Data!A2:A5",
  values: `Data!${letter}2:${letter}5`,
  ...more,
});
const both = [column("B"), column("C")];
const points = (more) => column("B", { categories: "Data!C2:C5", ...more });

/** Every type, and every option at least once. */
export const GALLERY = {
  column: { type: "column", series: both, labels: true, valueAxis: { title: "USD", numberFormat: "$#,##0" } },
  stacked: { type: "column", series: both, stacked: true, labels: true, legend: "right", gap: 40 },
  percent: { type: "bar", series: both, stacked: "percent", categoryAxis: { reversed: true } },
  bars: { type: "bar", series: [column("B", { colors: [null, "#FFD700"], labels: { position: "insideEnd" } })] },
  line: {
    type: "line",
    series: [
      column("B", { smooth: true, marker: "diamond", color: "#008080" }),
      column("C", { lineWidth: 1, labels: true }),
    ],
    valueAxis: { min: 50, max: 250, step: 50 },
  },
  area: { type: "area", series: both, stacked: true },
  pie: { type: "pie", series: [column("B")], labels: { percent: true, category: true } },
  doughnut: { type: "doughnut", series: [column("B")], labels: true, hole: 50, legend: "right" },
  scatter: {
    type: "scatter",
    series: [points({ trendline: { type: "linear", equation: true, rSquared: true, forward: 10 } })],
    categoryAxis: { title: "=Data!C1", min: 60 },
  },
  logarithmic: { type: "scatter", series: [points({ smooth: true })], valueAxis: { logBase: 10 } },
  radar: { type: "radar", series: both },
  stock: { type: "stock", series: [column("E"), column("F"), column("B")] },
  candles: { type: "stock", series: [column("C"), column("E"), column("F"), column("B")] },
  combined: {
    type: "column",
    series: [
      column("B", { trendline: { type: "movingAverage" } }),
      column("C", { type: "area" }),
      column("D", { type: "line", secondary: true, marker: "circle" }),
    ],
    secondaryAxis: { title: "Margin" },
  },
  levels: { type: "column", series: [column("E", { categories: "Data!A2:B5" })] },
};

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** A plain grey picture. */
export function png(width, height, grey = 128) {
  const word = (number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255);
  const chunk = (type, data) => {
    const body = [...Buffer.from(type), ...data];
    return [...word(data.length), ...body, ...word(crc32(body))];
  };
  const rows = Array.from({ length: height }, () => [0, ...Array(width).fill(grey)]).flat();
  return Uint8Array.from([
    ...Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    ...chunk("IHDR", [...word(width), ...word(height), 8, 0, 0, 0, 0]),
    ...chunk("IDAT", deflateSync(Uint8Array.from(rows))),
    ...chunk("IEND", []),
  ]);
}

/** The parts of the saved file, which must be sound. */
export async function saved(book) {
  const bytes = await book.save();
  expect(packageFaults(bytes)).toEqual([]);
  return unzipSync(bytes);
}

export const treeOf = (part) => parseXml(strFromU8(part)).root;
export const childrenOf = (node) => node.children.filter((child) => child.type === "element");
export const below = (node, name) =>
  childrenOf(node).flatMap((child) => [...(!name || child.name === name ? [child] : []), ...below(child, name)]);
export const textsOf = (node, name) => below(node, name).map((each) => each.text);

/** What a chart of this sheet shows. */
export const dataOf = (sheet, chart) => chartData(new PointReader(accessOf(sheet).book), chart);
