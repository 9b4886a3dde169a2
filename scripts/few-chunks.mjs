// esbuild makes a chunk for each set of entries and lazy parts that share code, which cuts what a workbook needs into
// twenty. Each costs time to load, and compresses apart. When all those parts import the whole workbook, it is one.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";

const WORKBOOK = JSON.stringify(resolve("bindings/workbook/workbook.ts"));
/** Nothing that the workbook imports statically lies in these. */
const BUILT_ON_THE_WORKBOOK = /[\\/]bindings[\\/](files|interop|parallel|queue|cli)[\\/].*\.ts$/;

export const fewChunks = {
  name: "few-chunks",
  setup(build) {
    build.onLoad({ filter: BUILT_ON_THE_WORKBOOK }, async ({ path }) => ({
      contents: `${await readFile(path, "utf8")}\nimport {} from ${WORKBOOK};`,
      loader: "ts",
    }));
  },
};
