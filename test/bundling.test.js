// Applications that bundle the build. Each runs in a folder that holds nothing but its bundle.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

const resolveDir = fileURLToPath(new URL("..", import.meta.url));

async function runBundled(contents, options) {
  const cwd = mkdtempSync(join(tmpdir(), "abacist-bundle-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const outfile = join(cwd, options.format === "esm" ? "main.mjs" : "main.cjs");
  await build({ stdin: { contents, resolveDir }, bundle: true, logLevel: "error", outfile, ...options });
  return execFileSync(process.execPath, [outfile], { cwd, encoding: "utf8" }).trim();
}

test.each([
  ['import { Workbook } from "abacist";', "esm"],
  ['import { Workbook } from "abacist";', "cjs"],
  ['const { Workbook } = require("abacist");', "cjs"],
])("for Node, %s as %s", async (importing, format) => {
  const source = `${importing}
    Workbook.fromArrays({ S: [['=TEXT(3/4,"0.0%")']] }).saveAs("a.xlsx")
      .then(() => Workbook.open("a.xlsx")).then((book) => console.log(book.get("A1")));`;
  expect(await runBundled(source, { platform: "node", format })).toBe("75.0%");
});

test("for a page, require and import give the same classes, in the worker's entry too", async () => {
  const source = `import * as imported from "abacist";
    const entries = [require("abacist"), require("abacist/worker")];
    const isShared = (name) => entries.every((entry) => entry[name] === imported[name]);
    console.log(isShared("CellError"), isShared("AbacistError"));`;
  expect(await runBundled(source, { platform: "browser", format: "iife" })).toBe("true true");
});

test("the build's classes go by their own names", async () => {
  const classes = Object.entries(await import("../dist/esm/index.js")).filter(([name]) => /^[A-Z][a-z]/.test(name));
  expect(classes.map(([, each]) => each.name)).toEqual(classes.map(([name]) => name));
});
