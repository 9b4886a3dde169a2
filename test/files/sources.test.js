import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { AbacistError, FileError, Workbook } from "abacist";
import fc from "fast-check";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { oneSheet, parts, rows, worksheet, zip, zip64 } from "./build.js";

const sheet = worksheet(rows([[6, "=A1*7", "text"]]));
const contents = parts({ sheets: { S: sheet } });
const bytes = zip(contents);
const folder = mkdtempSync(join(tmpdir(), "abacist-"));
const path = join(folder, "named wrongly.txt");
writeFileSync(path, bytes);
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function compoundFile(stream) {
  const file = Buffer.alloc(1536);
  file.write("d0cf11e0a1b11ae1", "hex");
  file.write(stream, 1152, "utf16le");
  return file;
}

describe("sources", () => {
  test.each([
    ["bytes", bytes],
    ["bytes within a larger buffer", Buffer.concat([Buffer.alloc(3), bytes]).subarray(3)],
    ["an ArrayBuffer", bytes.slice().buffer],
    ["a Blob", new Blob([bytes])],
    ["a path", path],
    ["a file URL", pathToFileURL(path)],
    ["a Zip64 archive", zip64(bytes)],
  ])("%s", async (_, source) => expect((await Workbook.open(source)).get("S!B1")).toBe(42));

  test("without Node's modules, as in a browser", async () => {
    const large = oneSheet(rows(Array.from({ length: 30000 }, (_, i) => [i + 1])));
    vi.spyOn(process, "versions", "get").mockReturnValue({});
    expect((await Workbook.open(large)).evaluate("=SUM(S!A:A)")).toBe((30000 * 30001) / 2);
    await expect(Workbook.open(path)).rejects.toThrow("Only Node can open a path");
  });

  test.each([undefined, null, 5, {}])("%s is no source", async (source) => {
    await expect(Workbook.open(source)).rejects.toThrow("bytes, a Blob, or in Node a path");
  });
});

describe("a file that cannot be opened says why", () => {
  const stored = Buffer.from(zip(contents, { level: 0 }));
  const { "xl/sheet1.xml": _, ...withoutSheet } = contents;

  test.each([
    ["FILE_NOT_FOUND", "absent.xlsx", join(folder, "absent.xlsx")],
    ["FILE_UNREADABLE", "a folder", folder],
    ["NOT_A_WORKBOOK", "empty", new Uint8Array()],
    ["NOT_A_WORKBOOK", "something else", zip({ "notes.txt": "hello" })],
    ["NOT_A_WORKBOOK", "another kind", zip({ ...contents, "xl/workbook.xml": "<document/>" })],
    ["NOT_A_WORKBOOK", "older Office document", compoundFile("WordDocument")],
    ["FILE_DAMAGED", "records", compoundFile("Workbook")],
    ["FILE_DAMAGED", "records", zip({ "_rels/.rels": contents["_rels/.rels"].replace(".xml", ".bin") })],
    ["FILE_DAMAGED", "content.xml", zip({ mimetype: "application/vnd.oasis.opendocument.spreadsheet" })],
    ["FILE_ENCRYPTED", "password", compoundFile("EncryptionInfo")],
    ["FILE_TRUNCATED", "cut short", bytes.subarray(0, 3)],
    ["FILE_TRUNCATED", "cut short", bytes.subarray(0, bytes.length >> 1)],
    ["FILE_TRUNCATED", "cut short", bytes.subarray(0, -1)],
    ["FILE_DAMAGED", "sheet1.xml is missing", zip(withoutSheet)],
    ["FILE_DAMAGED", "sheet1.xml is not well-formed", zip({ ...contents, "xl/sheet1.xml": sheet.slice(0, -40) })],
    ["FILE_DAMAGED", "workbook.xml is not well-formed", zip({ ...contents, "xl/workbook.xml": "<workbook>" })],
    ["FILE_DAMAGED", "checksum", Buffer.from(stored.toString("latin1").replace("<v>6", "<v>7"), "latin1")],
    ["FILE_DAMAGED", "two sheets", zip(parts({ sheets: { S: sheet, s: sheet } }))],
  ])("%s: %s", async (code, words, source) => {
    const error = await Workbook.open(source).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FileError);
    expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  test("damaged styles cost only the number formats", async () => {
    const book = await Workbook.open(oneSheet(rows([[1]]), { related: { "styles.xml": ["styles", "<styleSheet>"] } }));
    expect([book.get("S!A1"), book.warnings[0].code]).toEqual([1, "DAMAGED_PART"]);
  });

  test.each([
    ["archive", bytes, (changed) => changed],
    ["sheet", Buffer.from(sheet), (changed) => zip({ ...contents, "xl/sheet1.xml": changed })],
  ])("random damage to the %s gives a workbook or an error of ours", async (_, original, pack) => {
    const change = fc.tuple(fc.nat(original.length - 1), fc.constantFrom(...Buffer.from("<>/=\"'!&9Z \0é")));
    for (const changes of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { numRuns: 150, seed: 2 })) {
      const changed = Uint8Array.from(original);
      for (const [at, byte] of changes) changed[at] = byte;
      const result = await Workbook.open(pack(changed)).catch((error) => error);
      if (result instanceof Workbook) {
        result.calculate();
        result.dispose();
      } else expect(result).toBeInstanceOf(AbacistError);
    }
  });
});
