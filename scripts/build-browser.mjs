// dist/browser, with the dependencies inside: a page loads it as it is, and so does a worker under Vite's server.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { build } from "esbuild";
import { pack } from "./core-packing.mjs";
import { licences } from "./licences.mjs";

const OUT = "dist/browser";
const HOST = "bindings/worker/host.ts";
const { peerDependencies = {} } = JSON.parse(readFileSync("package.json", "utf8"));
const BROWSER = { external: ["#spawn", ...Object.keys(peerDependencies)], minify: true, platform: "browser" };

/** Minifying drops the comments that tell bundlers to leave a computed import alone. */
const withHints = (code) =>
  code.replace(/\bimport\((?=[\w$]+\))/g, "import(/* webpackIgnore: true */ /* @vite-ignore */ ");

async function bundle(options) {
  const { outputFiles } = await build(options);
  return withHints(outputFiles[0].text);
}

/** Gzip does badly on Base64, so the core is deflated first. Bundled apart, it brings in no more of fflate than that needs. */
async function writeDeflatedCore(common, path) {
  const base64 = deflateRawSync(pack(readFileSync("build/core.wasm")), { level: 9, memLevel: 7 }).toString("base64");
  const contents = `import { inflateSync } from "fflate";
    import { unpack } from "./scripts/core-packing.mjs";
    export const inflate = (bytes) => unpack(inflateSync(bytes));
    export default "${base64}";`;
  writeFileSync(path, await bundle({ ...common, stdin: { contents, resolveDir: "." } }));
}

export async function buildForBrowsers(shared) {
  const alias = {
    ...shared.alias,
    "#core-bytes": "./build/core-deflated.js",
    "#host-script": "./build/host-script.js",
  };
  const common = { ...shared, ...BROWSER, alias };
  await writeDeflatedCore(common, alias["#core-bytes"]);
  const script = await bundle({ ...common, entryPoints: [HOST], format: "iife" });
  writeFileSync(alias["#host-script"], `export default ${JSON.stringify(script)};\n`);

  const { outputFiles, metafile } = await build({
    ...common,
    entryPoints: {
      index: "bindings/index.ts",
      interop: "bindings/interop/index.ts",
      worker: "bindings/worker/index.ts",
      host: HOST,
    },
    splitting: true,
    metafile: true,
    outdir: OUT,
  });
  mkdirSync(OUT, { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, withHints(text));
  writeFileSync(`${OUT}/LICENSES.txt`, licences(metafile));

  // The two entries differ only in how they start the worker.
  const worker = readFileSync(`${OUT}/worker.js`, "utf8");
  for (const [entry, spawn] of Object.entries({ worker: "spawn-file", "worker-inline": "spawn-inline" })) {
    writeFileSync(`${OUT}/${entry}.js`, worker.replace('"#spawn"', `"./${spawn}.js"`));
    writeFileSync(`${OUT}/${spawn}.js`, await bundle({ ...common, entryPoints: [`bindings/worker/${spawn}.ts`] }));
  }
}
