import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const isDebug = WebAssembly.Module.customSections(new WebAssembly.Module(read("build/core.wasm")), "name").length > 0;

/** The files of dist/browser that an entry loads at once. */
function filesOf(entry) {
  const files = new Set([entry]);
  for (const file of files) {
    const imports = String(read(`dist/browser/${file}`)).matchAll(/\b(?:from|import)"\.\/([\w-]+\.js)"/g);
    for (const [, name] of imports) files.add(name);
  }
  return [...files];
}

const gzippedSize = (entry) =>
  filesOf(entry).reduce((sum, file) => sum + gzipSync(read(`dist/browser/${file}`)).length, 0);

test.skipIf(isDebug).each(["index.js", "host.js"])("%s, with the core, is under 400 KB gzipped", async (entry) => {
  const size = gzippedSize(entry);
  console.info(`${entry}: ${size} bytes gzipped`);
  expect(size).toBeGreaterThan(gzipSync(read("build/core.wasm")).length);
  expect(size).toBeLessThan(400_000);
});

test("what a workbook needs is not cut into many files", () => {
  expect(filesOf("index.js").length).toBeLessThan(8);
});

test("the page's side of the worker leaves the core out", () => {
  expect(gzippedSize("worker.js")).toBeLessThan(20_000);
});
