// dist/esm and dist/cjs, which leave the dependencies outside.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build, transform } from "esbuild";
import { licences } from "./licences.mjs";

const LIBRARY = {
  index: "bindings/index.ts",
  "interop/index": "bindings/interop/index.ts",
  parallel: "bindings/parallel/index.ts",
  queue: "bindings/queue/index.ts",
};
const PROGRAMS = { thread: "bindings/parallel/thread.ts", cli: "bindings/cli/main.ts" };

/** Node reads a module of nothing but ASCII faster, so the core's Base64 stays apart from the code. */
const coreApart = {
  name: "core-apart",
  setup: (build) => build.onResolve({ filter: /^#core-bytes$/ }, () => ({ path: "./core-bytes.js", external: true })),
};

/** esbuild calls a class that mentions itself `_Workbook`, which is what `console.log` would show. */
function withOwnClassNames(text) {
  const names = Array.from(text.matchAll(/^var (\w+) = class _\1\b/gm), ([, name]) => name);
  return names.length ? text.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1") : text;
}

async function bundle(shared, entryPoints, outdir) {
  const { outputFiles, metafile } = await build({
    ...shared,
    plugins: [...shared.plugins, coreApart],
    entryPoints,
    outdir,
    platform: "node",
    packages: "external",
    splitting: true,
    metafile: true,
  });
  return [
    ...outputFiles.map(({ path, text }) => ({ path, text: withOwnClassNames(text) })),
    { path: `${outdir}/core-bytes.js`, text: readFileSync("build/core-bytes.js", "utf8") },
    { path: `${outdir}/LICENSES.txt`, text: licences(metafile) },
  ];
}

/** The entries must share one copy of each class, but esbuild only splits ES modules, so those are converted. */
async function toCommonJs(text) {
  const { code } = await transform(text, {
    format: "cjs",
    platform: "node",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "thisModule.url" },
  });
  // Only when asked for, as a bundle of ES modules has no `require`.
  const url = text.includes("import.meta.url")
    ? 'const thisModule = { get url() { return require("node:url").pathToFileURL(__filename).href; } };\n'
    : "";
  return `"use strict";\n${url}${code}`;
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

export async function buildForNode(shared) {
  for (const { path, text } of await bundle(shared, { ...LIBRARY, ...PROGRAMS }, "dist/esm")) write(path, text);
  chmodSync("dist/esm/cli.js", 0o755);

  for (const { path, text } of await bundle(shared, LIBRARY, "dist/cjs"))
    write(path, path.endsWith(".js") ? await toCommonJs(text) : text);
  write("dist/cjs/package.json", '{ "type": "commonjs" }\n');
  // These are for pages, so a bundler loads them, and any bundler can require an ES module.
  write("dist/cjs/worker/index.js", 'module.exports = require("../../browser/worker-inline.js");\n');
  write("dist/cjs/worker/host.js", 'require("../../browser/host.js");\n');
}
