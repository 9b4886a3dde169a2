import * as zlib from "node:zlib";
import { Workbook } from "abacist";
import ExcelJS from "exceljs";
import { strFromU8, strToU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { Codec } from "../../bindings/files/editable/codec.js";
import { zipOf } from "../../bindings/files/editable/zip-writer.js";
import { zipEntries } from "../../bindings/files/zip.js";
import { stateOf } from "../../bindings/workbook/workbook.js";
import { oneSheet, parts, relationships, rows, worksheet, xlsx, zip } from "../files/build.js";
import { partsOf, reopened, savedParts } from "./support.js";

const TYPES = "[Content_Types].xml";
const codesOf = (book) => book.warnings.map(({ code }) => code);

test("a workbook made from nothing has each part with its type", async () => {
  const book = Workbook.fromArrays({ One: [["a"]], "<Two>": [] }, { date1904: true, iteration: { maxIterations: 7 } });
  book.defineName("Double", "=LAMBDA(x,x*2)", { sheet: "<Two>" });
  const saved = await savedParts(book);
  const own = ["workbook", "worksheets/sheet1", "worksheets/sheet2", "styles", "sharedStrings"].map(
    (p) => `xl/${p}.xml`,
  );
  expect(Object.keys(saved).sort()).toEqual([TYPES, "_rels/.rels", "xl/_rels/workbook.xml.rels", ...own].sort());
  for (const part of own) expect(saved[TYPES]).toContain(`PartName="/${part}"`);
  expect(saved["xl/workbook.xml"]).toMatch(
    /<workbookPr date1904="1"\/><bookViews>.*<\/sheets><definedNames>.*<calcPr /,
  );
  expect(saved["xl/workbook.xml"]).toContain('localSheetId="1">_xlfn.LAMBDA(_xlpm.x,_xlpm.x*2)<');
  expect(saved["xl/workbook.xml"]).toContain('iterate="1" iterateCount="7"/>');
  expect((await reopened(book)).sheets.map((sheet) => sheet.name)).toEqual(["One", "<Two>"]);
});

test("misuse is refused", async () => {
  await expect(new Workbook().save()).rejects.toMatchObject({ code: "NO_SUCH_SHEET" });
  const book = Workbook.fromArrays({ S: [] });
  for (const options of ["xlsx", null, { format: "doc" }, { format: "constructor" }])
    await expect(book.save(options)).rejects.toMatchObject({ code: "BAD_OPTION" });
  book.dispose();
  await expect(book.save()).rejects.toMatchObject({ code: "DISPOSED" });
});

test("untouched parts keep their packed bytes, and the order of calculation goes", async () => {
  const related = { "calcChain.xml": ["calcChain", "<calcChain/>"], "odd.xml": ["odd", "<a  b='1'></a >".repeat(99)] };
  const more = { [TYPES]: '<Types><Override PartName="/xl/calcChain.xml" ContentType="c"/></Types>' };
  const original = zip(parts({ sheets: { S: worksheet("") }, related, more }), { level: 9 });
  const bytes = await (await Workbook.open(original)).save();
  const packed = (file) => zipEntries(file).find(({ name }) => name === "xl/odd.xml").packed;
  expect(packed(bytes)).toEqual(packed(original));
  expect(JSON.stringify(partsOf(bytes))).not.toContain("calcChain");
});

test("names keep their attributes, follow edits, and go when deleted", async () => {
  const name = (attributes, text) => `<definedName ${attributes}>${text}</definedName>`;
  const [noted, placeholder] = ['name="Noted" comment="why" hidden="1"', name('name="_xlfn.IFS" hidden="1"', "#NAME?")];
  const settings = `<definedNames>${placeholder}${name('name="Gone"', 1)}${name(noted, "S!$A$1")}</definedNames>`;
  const book = await Workbook.open(oneSheet("", { settings }));
  book.deleteName("Gone");
  book.sheet("S").insertRows(1);
  const { "xl/workbook.xml": xml } = await savedParts(book);
  expect(xml).toContain(`<definedNames>${placeholder}${name(noted, "S!$A$2")}</definedNames>`);
});

test("a hidden sheet stays hidden", async () => {
  const contents = parts({ sheets: { A: worksheet(""), B: worksheet("") } });
  contents["xl/workbook.xml"] = contents["xl/workbook.xml"].replace('name="B"', 'name="B" state="veryHidden"');
  const book = await Workbook.open(zip(contents));
  book.addSheet("C");
  const { "xl/workbook.xml": xml } = await savedParts(book);
  expect(xml).toMatch(/name="B" state="veryHidden".*<sheet name="C" sheetId="3"/);
});

test("derived styles are appended, with their number formats", async () => {
  const book = Workbook.fromArrays({ S: [] });
  const { styles } = stateOf(book);
  for (const numberFormat of ["0%", '0.0" <m>"']) styles.derive(0, { numberFormat });
  const { "xl/styles.xml": xml } = await savedParts(book);
  expect(xml).toContain(
    '<numFmts count="1"><numFmt numFmtId="164" formatCode="0.0&quot; &lt;m&gt;&quot;"/></numFmts><fonts',
  );
  expect(xml).toMatch(/<cellXfs count="3"><xf numFmtId="0"[^>]*><xf numFmtId="9"[^>]*><xf numFmtId="164"/);
});

test("what is added to a strict file is strict", async () => {
  const strict = (xml) =>
    xml
      .replaceAll("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
      .replaceAll("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument");
  const contents = Object.entries(parts({ sheets: { S: worksheet("") } })).map(([name, xml]) => [name, strict(xml)]);
  const book = await Workbook.open(zip(Object.fromEntries(contents)));
  book.addSheet("New").setRange("A1", [["a", "=SEQUENCE(2)"]]);
  expect(JSON.stringify(await savedParts(book))).not.toMatch(/openxmlformats\.org\/(spreadsheetml|officeDocument)/);
  expect((await reopened(book)).get("New!B2")).toBe(2);
});

const withMacros = () =>
  oneSheet(rows([[1]]), {
    related: { "vbaProject.bin": ["vbaProject", "code"] },
    more: {
      "xl/_rels/vbaProject.bin.rels": relationships({ "seal.bin": "vbaProjectSignature" }),
      "xl/seal.bin": "seal",
    },
  });

test.each([undefined, "xlsm"])("macros stay with the format %s", async (format) => {
  const book = await Workbook.open(withMacros());
  const saved = await savedParts(book, { format });
  expect([saved["xl/vbaProject.bin"], saved["xl/seal.bin"], codesOf(book)]).toEqual(["code", "seal", []]);
  expect(saved[TYPES]).toContain("macroEnabled");
});

test("an xlsx has no trace of macros, and there is one warning", async () => {
  const book = await Workbook.open(withMacros());
  await book.save({ format: "xlsx" });
  expect(JSON.stringify(await savedParts(book, { format: "xlsx" }))).not.toMatch(/vba|seal|macro/i);
  expect(codesOf(book)).toEqual(["MACROS_DROPPED"]);
  expect(await savedParts(book)).toHaveProperty(["xl/vbaProject.bin"]);
});

test("a macro sheet keeps its text, or becomes a worksheet", async () => {
  const contents = parts({
    sheets: { S: worksheet(rows([["new"]])), M: worksheet('<row><c r="A1" t="s"><v>0</v></c></row>') },
    related: { "strings.xml": ["sharedStrings", "<sst><si><t>old</t></si></sst>"] },
  });
  const list = "xl/_rels/workbook.xml.rels";
  contents[list] = contents[list].replace('worksheet" Target="sheet2', 'xlMacrosheet" Target="sheet2');
  const book = await Workbook.open(zip(contents));
  const saved = await savedParts(book);
  expect(saved["xl/strings.xml"]).toContain("<si><t>new</t></si><si><t>old</t></si>");
  expect(saved["xl/sheet2.xml"]).toContain("<v>1</v>");
  const plain = await savedParts(book, { format: "xlsx" });
  expect(plain[list]).not.toContain("Macrosheet");
  expect(plain["xl/workbook.xml"]).toContain('name="M"');
});

test("a digital signature goes, with a warning", async () => {
  const more = {
    "_rels/.rels": relationships({ "xl/workbook.xml": "officeDocument", "_xmlsignatures/origin.sigs": "origin" }),
    "_xmlsignatures/origin.sigs": "",
    "_xmlsignatures/_rels/origin.sigs.rels": relationships({ "sig1.xml": "signature" }),
    "_xmlsignatures/sig1.xml": "<Signature/>",
  };
  const book = await Workbook.open(xlsx({ sheets: { S: worksheet("") }, more }));
  expect(JSON.stringify(await savedParts(book))).not.toContain("_xmlsignatures");
  expect(codesOf(book)).toEqual(["SIGNATURE_DROPPED"]);
});

test("packing without Node's zlib gives a sound archive", async () => {
  const saved = await savedParts(Workbook.fromArrays({ S: [["é", 2]] }));
  const codec = new Codec(undefined);
  const halves = (xml) => [strToU8(xml).subarray(0, 50), strToU8(xml).subarray(50)];
  const packing = Object.entries(saved).map(async ([name, xml]) => [name, await codec.pack(halves(xml))]);
  const bytes = zipOf(await Promise.all(packing));
  expect((await Workbook.open(bytes)).get("S!A1")).toBe("é");
  expect((await new ExcelJS.Workbook().xlsx.load(bytes)).getWorksheet("S").getCell("B1").value).toBe(2);
  const [entry] = zipEntries(bytes);
  for (const onlyStart of [false, true]) expect(strFromU8(codec.unpack(entry, onlyStart))).toBe(saved[entry.name]);
});

test("Zip64 holds large sizes and many entries", () => {
  const entry = { method: 0, pieces: [Uint8Array.of(7)], size: 1, checksum: 0 };
  expect(zipEntries(zipOf([["big", { ...entry, size: 5e9 }]]))[0]).toMatchObject({
    size: 5e9,
    packed: entry.pieces[0],
  });
  const many = zipOf(Array.from({ length: 70_000 }, (_, i) => [`part${i}`, entry]));
  expect(Object.keys(unzipSync(many))).toHaveLength(70_000);
});

test("a piece packs to the same bytes on this thread and on another", async () => {
  const piece = strToU8(Array.from({ length: 200_000 }, (_, i) => i * i).join()).subarray(0, 1 << 20);
  const { pieces } = await new Codec(zlib).pack(Array(70).fill(piece));
  expect(Buffer.from(pieces[0]).equals(pieces[69])).toBe(true);
});
