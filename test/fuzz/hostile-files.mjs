// Small files that ask for huge work. Each has its outcome: the words of a refusal, or "saved".
import { constants, deflateRawSync } from "node:zlib";
import * as SheetJs from "@e965/xlsx";
import { unzipSync } from "fflate";
import { oneSheet, parts, relationships, worksheet, xlsx, zip } from "../files/build.js";

const ALL = "A1:XFD1048576";
const ONE = '<row><c r="A1"><v>1</v></c></row>';
const bytes = (text) => Buffer.from(text);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const after = (xml) => xlsx({ sheets: { S: worksheet(ONE, xml) } });
const settings = (xml) => oneSheet(ONE, { settings: xml });
const styles = (xml) => oneSheet(ONE, { related: { "styles.xml": ["styles", xml] } });
const ods = (rows) =>
  zip({
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "content.xml": `<c><body><spreadsheet><table>${rows}</table></spreadsheet></body></c>`,
  });
const odsCell = (attributes, content = "", rows = 1) =>
  ods(`<table-row number-rows-repeated="${rows}"><table-cell ${attributes}>${content}</table-cell></table-row>`);
const xml2003 = (rows) =>
  bytes(
    `<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet><Table>${rows}</Table></Worksheet></Workbook>`,
  );
const ENTITIES = `<!DOCTYPE a [<!ENTITY e0 "ha">${times(30, (i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`)}]>`;

/** `contents` with a part that really unpacks to so many megabytes of spaces, and claims `size`. */
function bomb(contents, name, megabytes, size = megabytes * 2 ** 20) {
  const spaces = Buffer.alloc(2 ** 20, " ");
  const block = deflateRawSync(spaces, { finishFlush: constants.Z_FULL_FLUSH });
  const file = Buffer.from(
    zip({ ...contents, [name]: Buffer.concat([...Array(megabytes).fill(block), Buffer.of(3, 0)]) }, { level: 0 }),
  );
  const record = file.lastIndexOf(name) - 46;
  file.writeUInt16LE(8, record + 10);
  file.writeUInt32LE(size, record + 24);
  return file;
}

function overlapping() {
  const file = Buffer.from(
    zip({ ...parts({ sheets: { S: worksheet(ONE) } }), big: "x".repeat(1e5), twin: "" }, { level: 0 }),
  );
  const [big, twin] = ["big", "twin"].map((name) => file.lastIndexOf(name) - 46);
  for (const field of [20, 24, 42]) file.writeUInt32LE(file.readUInt32LE(big + field), twin + field);
  return file;
}

function binary(bookType, sheet = {}) {
  const book = SheetJs.utils.book_new({ "!ref": "A1", A1: { t: "n", v: 1, l: { Target: "#S!A1" } }, ...sheet }, "S");
  return SheetJs.write(book, { type: "buffer", bookType });
}

function cyclicChain() {
  const file = binary("xls");
  const directory = file.readInt32LE(48);
  file.writeInt32LE(directory, 512 * (1 + file.readInt32LE(76)) + 4 * directory);
  return file;
}

function xlsLink() {
  const file = binary("xls");
  const record = file.indexOf(Buffer.from("d0c9ea79", "hex")) - 8;
  return file.fill(255, record + 2, record + 4).fill(255, record + 6, record + 8);
}

function xlsbLink() {
  const contents = unzipSync(binary("xlsb"));
  const sheet = Buffer.from(contents["xl/worksheets/sheet1.bin"]);
  const record = sheet.indexOf(Buffer.of(0xee, 3)) + 3;
  sheet.writeUInt32LE(1_048_575, record + 4);
  sheet.writeUInt32LE(16_383, record + 12);
  return zip({ ...contents, "xl/worksheets/sheet1.bin": sheet });
}

function xlsbText() {
  const contents = unzipSync(binary("xlsb", { A1: { t: "s", v: "text" } }));
  const sheet = Buffer.from(contents["xl/worksheets/sheet1.bin"]);
  sheet.writeUInt32LE(2 ** 31 - 1, sheet.indexOf(Buffer.from("text", "utf16le")) - 4);
  return zip({ ...contents, "xl/worksheets/sheet1.bin": sheet });
}

const plain = () => parts({ sheets: { S: worksheet(ONE) }, related: { "styles.xml": ["styles", ""] } });
const withRelated = (type, xml, more) =>
  oneSheet(ONE, { more: { "xl/_rels/sheet1.xml.rels": relationships({ "a.xml": type }), "xl/a.xml": xml, ...more } });

export const HOSTILE_FILES = {
  "3 GB in a sheet": ["limits.fileSize", () => bomb(plain(), "xl/sheet1.xml", 3000)],
  "3 GB that claim to be 2 MB": ["not of the size", () => bomb(plain(), "xl/sheet1.xml", 3000, 2e6)],
  "3 GB that claim to be 100 bytes": ["not of the size", () => bomb(plain(), "xl/sheet1.xml", 3000, 100)],
  "3 GB that only saving reads": ["not of the size", () => bomb(plain(), "[Content_Types].xml", 3000, 100)],
  "3 GB in xlsb": ["not of the size", () => bomb(unzipSync(binary("xlsb")), "xl/styles.bin", 3000, 100)],
  "500 MB of styles": ["bytes of XML", () => bomb(plain(), "xl/styles.xml", 500)],
  "500 MB in ods": ["bytes in a format", () => bomb(unzipSync(ods("")), "content.xml", 500)],
  "overlapping parts": ["overlap", overlapping],
  "many sheets": ["5,000 sheets", () => settings(`<sheets>${'<sheet name="a"/>'.repeat(1e4)}</sheets>`)],
  "many elements": ["XML elements", () => styles(`<a>${"<b/>".repeat(2e6)}</a>`)],
  "many elements after the cells": ["XML elements", () => after("<b/>".repeat(2e6))],
  "deep XML": ["256 deep", () => styles("<a>".repeat(1e5))],
  "deep XML after the cells": ["256 deep", () => after("<a>".repeat(1e5) + "</a>".repeat(1e5))],
  "deep XML in a row": ["256 deep", () => odsCell("", "<p>".repeat(1e5))],
  "elements hidden behind a DOCTYPE": [
    "DOCTYPE",
    () => zip({ ...plain(), "xl/workbook.xml": `<!DOCTYPE a SYSTEM "><?"><a>${"<b/>".repeat(2e6)}</a>` }),
  ],
  "a long attribute": ["a tag of more", () => styles(`<a b="${"x".repeat(5e6)}"/>`)],
  "a long text": ["a cell or a tag", () => oneSheet(`<row><c t="str"><v>${"x".repeat(1e7)}</v></c></row>`)],
  "entities in a sheet": ["DOCTYPE", () => xlsx({ sheets: { S: ENTITIES + worksheet("&e30;") } })],
  "entities in XML 2003": ["DOCTYPE", () => bytes(`<!-- -->${ENTITIES}${xml2003("&e30;")}`)],
  "an array formula": ["array formulas", () => oneSheet(`<row><c><f t="array" ref="${ALL}">1</f></c></row>`)],
  "a data table": [
    "data tables",
    () => oneSheet('<row r="2"><c r="B2"><f t="dataTable" ref="B2:XFD1048576" r1="A1"/></c></row>'),
  ],
  "a shared formula": ["saved", () => oneSheet(`<row><c><f t="shared" si="60000000" ref="${ALL}">1</f></c></row>`)],
  "ranges over the whole sheet": [
    "saved",
    () =>
      after(
        `<autoFilter ref="${ALL}"><filterColumn colId="0"/></autoFilter><mergeCells count="4294967295"><mergeCell ref="${ALL}"/></mergeCells><conditionalFormatting sqref="${ALL}"><cfRule type="duplicateValues"/></conditionalFormatting><dataValidations><dataValidation sqref="${ALL}"/></dataValidations><hyperlinks><hyperlink ref="${ALL}" location="A1"/></hyperlinks>`,
      ),
  ],
  "styled columns without end": [
    "saved",
    () =>
      xlsx({
        sheets: {
          S: worksheet(ONE).replace("<sheetData", '<cols><col min="1" max="999999999" style="1" width="9"/></cols>$&'),
        },
      }),
  ],
  "a table": [
    "saved",
    () => withRelated("table", `<table name="T" ref="${ALL}"><tableColumns count="4294967295"/></table>`),
  ],
  "cyclic relationships": [
    "saved",
    () =>
      withRelated("drawing", "<wsDr/>", {
        "xl/_rels/a.xml.rels": relationships({ "a.xml": "drawing", "sheet1.xml": "worksheet", "workbook.xml": "x" }),
      }),
  ],
  "a long type of relationship": [
    "saved",
    () => oneSheet(ONE, { more: { "xl/_rels/sheet1.xml.rels": `<a><Relationship Type="${"x".repeat(1e6)}"/></a>` } }),
  ],
  "a cyclic chain": ["circle", cyclicChain],
  "a link over all of xls": ["hyperlinks", xlsLink],
  "a link over all of xlsb": ["hyperlinks", xlsbLink],
  "a text without end in xlsb": ["longer than its record", xlsbText],
  "repeated text": ["characters", () => odsCell("", '<p><s c="30000"/></p>', 1e6)],
  "repeated hidden rows": [
    "hidden rows",
    () => ods('<table-row visibility="collapse" number-rows-repeated="1048576"/></table><table>'.repeat(99)),
  ],
  "an ods matrix": [
    "array formulas",
    () => odsCell('formula="of:=1" number-matrix-rows-spanned="1048576" number-matrix-columns-spanned="16384"'),
  ],
  "quotes in an ods formula": ["saved", () => odsCell(`formula="of:=[${"'".repeat(200)}"`)],
  "a long word in an ods formula": ["saved", () => odsCell(`formula="of:=${"a1".repeat(3e5)}"`)],
  "spaces in ods text": ["saved", () => odsCell("", `<p>${" ".repeat(1e6)}x</p>`)],
  "brackets in R1C1": ["saved", () => xml2003(`<Row><Cell Formula="=${"[".repeat(1e6)}"/></Row>`)],
  "spans in XML 2003": ["hidden rows", () => xml2003('<Row Index="1" Span="1048575" Hidden="1"/>'.repeat(999))],
  "spans in HTML": ["spanned", () => bytes(`<table>${'<tr><td colspan="16384">x'.repeat(1e5)}`)],
  "breaks in HTML": ["saved", () => bytes(`<table><td>${"x<p>".repeat(2e5)}${"<br>".repeat(2e5)}x`)],
  "an array in SYLK": ["array formulas", () => bytes("ID;P\nC;Y1;X1;M1;R1048576;C16384\nE\n")],
  "a line without end": ["a line has", () => Buffer.alloc(2e7, "x")],
};
