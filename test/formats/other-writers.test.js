// xlsx as other programs write it, opened, edited and saved.
import { strToU8, Zip, ZipDeflate } from "fflate";
import { expect, test } from "vitest";
import { Workbook } from "../../bindings/index.js";
import { parts, worksheet, zip } from "../files/build.js";
import { reopened } from "./support.js";

const row = '<row><c><v>2</v></c><c><f>A1*3</f></c><c t="d"><v>2024-02-29T12:00:00Z</v></c></row>';
const plain = parts({ sheets: { S: worksheet(row) } });
const mapped = (change) => Object.fromEntries(Object.entries(plain).map(([name, xml]) => change(name, xml)));
const prefixed = (xml) => xml.replace(/<(\/?)/g, "<$1x:").replace("xmlns=", "xmlns:x=");
const strict = (xml) => xml.replace(/schemas.openxmlformats.org\/(\w+)\/2006/g, "purl.oclc.org/ooxml/$1");

function streamed() {
  const pieces = [];
  const archive = new Zip((_, piece) => pieces.push(piece));
  for (const [name, xml] of Object.entries(plain)) {
    const entry = new ZipDeflate(name);
    archive.add(entry);
    entry.push(strToU8(xml), true);
  }
  archive.end();
  return Buffer.concat(pieces);
}

test.each([
  ["strict", zip(mapped((name, xml) => [name, strict(xml)]))],
  ["prefixes", zip(mapped((name, xml) => [name, name.endsWith(".xml") ? prefixed(xml) : xml]))],
  ["capitals and backslashes", zip(mapped((name, xml) => [name.toUpperCase().replaceAll("/", "\\"), xml]))],
  ["leading slashes", zip(mapped((name, xml) => [`/${name}`, xml]))],
  ["escapes", zip(mapped((name, xml) => [name.replace("sheet1", "a b"), xml.replace("sheet1", "a%20b")]))],
  ["UTF-16", zip(mapped((name, xml) => [name, new Uint8Array(Buffer.from(`\ufeff${xml}`, "utf16le"))]))],
  ["data descriptors", streamed()],
])("%s", async (_, bytes) => {
  const book = await Workbook.open(bytes);
  book.set("S!A1", 5);
  const again = await reopened(book, "xlsx", { trustStored: true });
  expect(again.get("S!A1:C1")).toEqual([[5, 15, 45351.5]]);
  expect(again.sheet("S").formula("B1")).toBe("=A1*3");
});

test("a null character in a sheet's name is damage", async () => {
  const bytes = zip(parts({ sheets: { a_x0000_b: worksheet(row) } }));
  await expect(Workbook.open(bytes)).rejects.toMatchObject({ code: "FILE_DAMAGED" });
});
