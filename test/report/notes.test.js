import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.ts";
import { expectCode, foreign, fresh } from "../layout/support.js";
import { packageFaults } from "../support/package-faults.js";
import { saved } from "./tables-support.js";

const TEXT = ' <b>&"\n_x0041_ ';

test("links and comments are saved, follow edits and are undone", async () => {
  const [book, sheet] = fresh([["Site"]]);
  book.addSheet("My data");
  sheet.setHyperlink("A1", { url: "https://example.com/a b?c=1&d=2", tooltip: "<go>" });
  sheet.setHyperlink("A2:B2", { reference: "'My data'!B5" });
  sheet.setComment("A1", { text: TEXT, author: "R&D" });
  const { other } = await saved(book);
  expect(other.getWorksheet("S").getCell("A1").hyperlink).toBe("https://example.com/a%20b?c=1&d=2");
  sheet.setComment("XFD9", "edge");
  sheet.insertRows(1);
  book.sheet("My data").insertRows(1);
  book.copySheet(sheet, "Copy");
  const { again } = await saved(book);
  for (const each of [sheet, again.sheet("S"), again.sheet("Copy")]) {
    expect(each.hyperlinks).toEqual([
      { range: "A2", url: "https://example.com/a%20b?c=1&d=2", tooltip: "<go>" },
      { range: "A3:B3", reference: "'My data'!B6" },
    ]);
    expect(each.comments).toEqual([
      { address: "A2", text: TEXT, author: "R&D" },
      { address: "XFD10", text: "edge" },
    ]);
  }
  while (book.undo());
  expect([sheet.hyperlinks, sheet.comments]).toEqual([[], []]);
});

test("they join a file's own, and leave no parts behind", async () => {
  const [book, sheet] = await foreign((other) => {
    other.getCell("A1").value = 1;
    other.getCell("A1").note = { texts: [{ font: { bold: true }, text: "old" }] };
    other.getCell("B1").value = { text: "x", hyperlink: "https://example.com/old" };
  });
  sheet.set("C3", 1);
  sheet.setComment("C3", "new");
  const { other, text } = await saved(book);
  const [old, added] = ["A1", "C3"].map((cell) => other.getWorksheet("S").getCell(cell).note);
  expect([old.texts, added.texts?.[0].text ?? added]).toMatchObject([[{ font: { bold: true }, text: "old" }], "new"]);
  expect(text("xl/drawings/vmlDrawing1.vml").match(/_x0000_s\d+/g)).toEqual(["_x0000_s1025", "_x0000_s1026"]);
  for (const cell of ["A1", "C3"]) sheet.setComment(cell, null);
  sheet.setHyperlink("A1:C3", null);
  const emptied = await saved(book);
  expect(emptied.names.filter((name) => /comments|vml/.test(name))).toEqual([]);
  expect(emptied.text("xl/worksheets/sheet1.xml")).not.toMatch(/hyperlink|legacyDrawing/);
});

test.each([
  [{}, "BAD_VALUE"],
  [{ url: "https://example.com", reference: "A1" }, "BAD_VALUE"],
  ["https://", "BAD_VALUE"],
  [{ reference: "Nowhere!A1" }, "BAD_REFERENCE"],
  [{ reference: "Unknown" }, "BAD_REFERENCE"],
])("the link %j is refused", (link, code) => expectCode(() => fresh()[1].setHyperlink("A1", link), code));

test("a comment replaces the one that an undo has brought back", () => {
  const [book, sheet] = fresh();
  for (const cell of ["A1", "A2", "A3"]) sheet.setComment(cell, "first");
  sheet.setComment("A1", null);
  sheet.setComment("A4", "first");
  book.undo();
  book.undo();
  sheet.setComment("A1", "second");
  expect(sheet.comments.map(({ text }) => text)).toEqual(["second", "first", "first"]);
});

test("a link may lead to a name", () => {
  const [book, sheet] = fresh();
  book.defineName("Start", "=S!$B$2");
  sheet.setHyperlink("A1", { reference: "Start" });
  book.renameName("Start", "Top");
  expect(sheet.hyperlinks).toEqual([{ range: "A1", reference: "Top" }]);
});

const CORPUS = process.env.ABACIST_CORPUS;
const described = ({ tables, comments, hyperlinks, filter, pageSetup }) => ({
  tables,
  comments,
  hyperlinks,
  filter,
  pageSetup,
});

function hasTablesOrComments(bytes) {
  try {
    return Object.keys(unzipSync(bytes, { filter: ({ name }) => /tables\/|comments/i.test(name) })).length > 0;
  } catch {
    return false;
  }
}

test.skipIf(!CORPUS)(
  "real files with tables or comments read back as they were left",
  { timeout: 600_000 },
  async () => {
    for (const path of readdirSync(CORPUS, { recursive: true }).map((name) => join(CORPUS, name))) {
      const bytes = /\.xls[xm]$/.test(path) && statSync(path).size < 100_000 && readFileSync(path);
      const book =
        bytes && hasTablesOrComments(bytes) && (await Workbook.open(bytes, { trustStored: true }).catch(() => {}));
      if (!book) continue;
      for (const sheet of book.sheets.filter((each) => each.tables.length + each.comments.length)) {
        const [first, second] = sheet.tables;
        sheet.insertRows(1);
        if (second) sheet.removeTable(second.name);
        if (first) sheet.setTableRecords(first.name, Array(40).fill({ [first.columns[0]]: 1 }));
        if (sheet.comments.length) sheet.setComment(sheet.comments[0].address, null);
        sheet.setComment("ZZ1", "new");
        sheet.setHyperlink("ZZ2", "https://example.com/");
        sheet.addTable("ZX900:ZY902", { totals: { Column2: "sum" } });
        sheet.setPageSetup({ orientation: "landscape", footer: "{page}" });
      }
      const [written, known] = [await book.save(), packageFaults(bytes)];
      expect
        .soft(
          packageFaults(written).filter((fault) => !known.includes(fault)),
          path,
        )
        .toEqual([]);
      const again = await Workbook.open(written, { trustStored: true });
      expect.soft(again.sheets.map(described), path).toEqual(book.sheets.map(described));
      for (const each of [book, again]) each.dispose();
    }
  },
);

test("links that are set, replaced and removed in any order are undone one by one", () => {
  const book = Workbook.fromArrays({ S: [] }, { undoLimit: 1000 });
  const [sheet] = book.sheets;
  const states = [{}];
  const listed = () => Object.fromEntries(sheet.hyperlinks.map(({ range, url }) => [range, url]));
  for (let step = 1; step <= 300; step++) {
    const [cell, url] = [`A${1 + ((step * step) % 13)}`, `https://example.com/${step}`];
    const { [cell]: old, ...others } = states.at(-1);
    if (step % 5 === 0 && book.undo()) states.pop();
    else {
      const isRemoved = old && step % 3 === 0;
      sheet.setHyperlink(cell, isRemoved ? null : url);
      states.push(isRemoved ? others : { ...others, [cell]: url });
    }
    expect([listed(), sheet.hyperlinks.length]).toEqual([states.at(-1), Object.keys(states.at(-1)).length]);
  }
});

test("a link is replaced in its own cell, whatever was removed and undone before", () => {
  const book = Workbook.fromArrays({ S: [] }, { undoLimit: 10 });
  const [sheet] = book.sheets;
  const link = (cell) => sheet.setHyperlink(cell, "https://example.com/");
  for (const cell of ["A1", "A2", "A3"]) link(cell);
  sheet.setHyperlink("A1", null);
  link("A4");
  book.undo();
  book.undo();
  sheet.setHyperlink("A2", null);
  link("A1");
  link("A2");
  expect(sheet.hyperlinks.map(({ range }) => range)).toEqual(["A1", "A2", "A3"]);
});
