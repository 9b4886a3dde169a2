// What a server does with a workbook: it reads it, edits it and saves it, and someone opens that again.
import { fail } from "node:assert";
import { parseXml } from "@rgrove/parse-xml";
import { Workbook } from "abacist";
import { strFromU8, unzipSync } from "fflate";
import { OPTIONS, reach, unlessLimited, unlessRefused } from "./oracle.mjs";

const PROPERTIES =
  `tables charts images shapes sparklines validations conditionalFormats comments hyperlinks merges filter
  view pageSetup protection usedRange`.split(/\s+/);
const RANGES = "A1 B2 A2:B3 A1:C3 B3:D8 E6:E30 B:B 2:3".split(" ");
const OTHER_FORMATS = ["csv", "ods", "sylk", "xls", "html"];
/** Opening passes over the XML that no cell needs, so only saving or a list can find that it is broken. */
const BROKEN_PART = /not well-formed XML|cannot be unpacked|not of the size|unknown encoding|lies outside it/;

const EDITS = [
  (sheet, random) => sheet.insertRows(1 + random.below(7), 1 + random.below(2)),
  (sheet, random) => sheet.deleteRows(1 + random.below(7), 1 + random.below(2)),
  (sheet, random) => sheet.insertColumns(1 + random.below(5)),
  (sheet, random) => sheet.deleteColumns(1 + random.below(5)),
  (sheet, random) => sheet.insertCells(random.pick(RANGES), random.pick(["down", "right"])),
  (sheet, random) => sheet.deleteCells(random.pick(RANGES), random.pick(["up", "left"])),
  (sheet, random) => sheet.move(random.pick(RANGES), random.pick(["A1", "C2", "H9"])),
  (sheet, random) => sheet.copy(random.pick(RANGES), random.pick(["A1", "C2", "H9"])),
  (sheet, random) => sheet.sort(random.pick(RANGES), "B"),
  (sheet, random) => sheet.clear(random.pick(RANGES)),
  (sheet, random) => sheet.style(random.pick(RANGES), { bold: true, numberFormat: "0.0" }),
  (sheet, random) => sheet.set(random.pick(["A1", "A2", "B2"]), random.pick([7, "x", null])),
  (sheet, _, book) => book.renameSheet(sheet, "It's new"),
  (sheet, _, book) => book.copySheet(sheet),
  (sheet, _, book) => book.removeSheet(sheet),
  (_sheet, _, book) => book.undo(),
];

const unlessBroken = (action) =>
  unlessLimited(action).catch((error) => (BROKEN_PART.test(error.message) ? undefined : Promise.reject(error)));

export async function readAll(book) {
  reach("calculated", await unlessLimited(() => book.warnings));
  await unlessBroken(() => [book.names, book.properties, book.links]);
  for (const sheet of book.sheets) {
    for (const name of PROPERTIES) await unlessBroken(() => sheet[name]);
    await unlessBroken(() => [sheet.getRows(), sheet.getColumns()]);
    for (const cell of ["A1", "A3", "B1", "B2"])
      await unlessBroken(() => [sheet.text(cell), sheet.effectiveStyle(cell), sheet.getRichText(cell)]);
  }
}

const save = (book, options) => unlessBroken(() => book.save(options));

/** A file has no error for a cycle, and Excel would refuse a formula that cannot be parsed. */
function isStandIn(saved, { code }, formula) {
  return (code === "#CYCLE!" && saved?.code === "#REF!") || (code === "#NAME?" && saved === formula);
}

function compareValues(sheet, saved) {
  const [before, after] = [sheet, saved].map((each) => each.getRange("A1:H250"));
  for (const [row, values] of before.entries()) {
    for (const [column, value] of values.entries()) {
      const cell = [row + 1, column + 1];
      if (value === after[row][column] || isStandIn(after[row][column], value ?? {}, sheet.formula(cell))) continue;
      fail(`A saved value differs.\n[${cell}] ${sheet.formula(cell)} was ${value}, and is ${after[row][column]}.`);
    }
  }
}

async function checkSaved(book, saved, isSound) {
  if (isSound)
    for (const [name, part] of Object.entries(unzipSync(saved)))
      if (/\.(xml|rels)$/.test(name)) parseXml(strFromU8(part));
  const again = await unlessLimited(() =>
    Workbook.open(saved, { ...OPTIONS, trustStored: true, calculation: "manual" }),
  );
  const hasAllCells = () => book.warnings.every(({ code }) => code !== "CELLS_DROPPED");
  if (again) await unlessLimited(() => hasAllCells() && compareValues(book.sheets[0], again.sheets[0]));
  again?.dispose();
}

/** `isSound` says that all the XML of the opened file was well-formed, as all that is saved must then be. */
export async function editAndSave(book, random, isSound = true) {
  for (let edits = random.below(4); edits > 0; edits--) {
    const edit = () => random.pick(EDITS)(random.pick([book.sheets[0], ...book.sheets]), random, book) ?? true;
    reach("edits", await unlessRefused(edit));
  }
  const saved = reach("saved", await save(book));
  if (saved) await checkSaved(book, saved, isSound);
  const isSmall = saved && book.sheets.every(({ usedRange }) => !/[A-Z]{3}|\d{4}/.test(usedRange));
  if (isSmall && random.oneIn(4)) await save(book, { format: random.pick(OTHER_FORMATS) });
  book.dispose();
}
