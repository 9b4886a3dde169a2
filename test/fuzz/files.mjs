// Spoilt files: opened, calculated, edited, saved and opened again.
import { deepEqual } from "node:assert";
import { parseXml } from "@rgrove/parse-xml";
import { Workbook } from "abacist";
import { strToU8 } from "fflate";
import { Package } from "../../bindings/files/package.js";
import { formula } from "./grammar.mjs";
import { OPTIONS, reach, unlessRefused } from "./oracle.mjs";
import { ARCHIVES, packed, SAMPLES, SHEET, STRINGS, sheetParts, TABLES, TEXTS } from "./samples.mjs";
import { editAndSave, readAll } from "./use.mjs";

const CSV_SIGNS = [...",;\t|\"'\r\n\0 =-.:%€\u0301\ufeff\u001a", '""', "\r\n", "sep=", "E+9"];

const opened = (bytes, options) =>
  unlessRefused(() => Workbook.open(bytes, { ...OPTIONS, ...options }), /^(FILE_|NOT_A_WORKBOOK)|_LIMIT$/);

function isWellFormed(xml) {
  try {
    return Boolean(parseXml(xml));
  } catch {
    return false;
  }
}

async function tryFile(bytes, random, isSound = false) {
  if (random.oneIn(4)) await unlessRefused(() => Workbook.listSheets(bytes, OPTIONS));
  const book = reach("opened", await opened(bytes, { trustStored: random.oneIn(4), undoLimit: random.pick([0, 9]) }));
  if (!book) return;
  await readAll(book);
  await editAndSave(book, random, isSound);
}

/** The stored values, with each part given to the scanner in pieces of up to `most` bytes. */
async function valuesInPieces(bytes, random, most) {
  const { pieces } = Package.prototype;
  Package.prototype.pieces = async function* (part) {
    for await (const piece of pieces.call(this, part))
      for (let at = 0, end; at < piece.length; at = end) {
        end = at + 1 + random.below(most);
        yield piece.subarray(at, end);
      }
  };
  const book = await opened(bytes, { trustStored: true, calculation: "manual" }).finally(() => {
    Package.prototype.pieces = pieces;
  });
  const values = book?.sheets[0].getRange("A1:F8");
  book?.dispose();
  return values;
}

const spoilt = (random, xml) => random.repeat(3, xml, (text) => random.xml(text));

async function scanner(random) {
  const escaped = formula(random).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const texts = [random.replace(SHEET, /(?<=<f[^<>]*>)[^<]+/g, () => escaped), STRINGS];
  const which = random.pick([0, 0, 0, 1]);
  texts[which] = spoilt(random, texts[which]);
  const bytes = packed(sheetParts(...texts));
  deepEqual(await valuesInPieces(bytes, random, 40), await valuesInPieces(bytes, random, 2 ** 30));
  await tryFile(bytes, random, isWellFormed(texts[which]));
}

function archive(random) {
  const bytes = random.pick(ARCHIVES);
  const directory = Buffer.from(bytes).indexOf("PK\x01\x02");
  const spoil = (each) => random.bytes(each, random.pick([0, directory, directory, bytes.length - 100]));
  return tryFile(random.repeat(2, bytes, spoil), random);
}

function xlsxParts(random) {
  const contents = random.pick([SAMPLES.report, SAMPLES.analysis]);
  const name = random.pick(Object.keys(contents).filter((name) => typeof contents[name] === "string"));
  const xml = spoilt(random, contents[name]);
  return tryFile(packed({ ...contents, [name]: xml }), random, isWellFormed(xml));
}

const noisy = (random, bytes) => random.repeat(4, bytes, (each) => random.bytes(each));
const numbered = (random, text) =>
  random.replace(text, /\d+/g, () => random.pick(["0", "-1", "99999", "4294967296", "1.5"]));

function csv(random) {
  const text = random.repeat(6, numbered(random, random.pick(TABLES)), (each) => random.text(each, CSV_SIGNS));
  const bytes = Buffer.from(text, random.pick(["utf8", "utf8", "latin1", "utf16le"]));
  return tryFile(random.oneIn(4) ? noisy(random, bytes) : bytes, random, true);
}

function formats(random) {
  const record = random.pick(Object.keys(SAMPLES.xlsb));
  const make = random.pick([
    () => packed({ ...SAMPLES.ods, "content.xml": spoilt(random, SAMPLES.ods["content.xml"]) }),
    () => packed({ ...SAMPLES.xlsb, [record]: noisy(random, SAMPLES.xlsb[record]) }),
    () => noisy(random, SAMPLES.xls),
    () => strToU8(spoilt(random, random.pick(TEXTS))),
    () => strToU8(random.text(numbered(random, random.pick(TEXTS)))),
  ]);
  return tryFile(make(), random, true);
}

export const FILE_TARGETS = { scanner, zip: archive, parts: xlsxParts, csv, formats };
