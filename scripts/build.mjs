// Builds the core, then the package in dist/. With --debug, the core keeps its assertions and types are left out.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { buildForBrowsers } from "./build-browser.mjs";
import { buildForNode } from "./build-node.mjs";
import { withJoinedData } from "./data-segments.mjs";
import { writeDeferredNumfmt } from "./deferred-numfmt.mjs";
import { fewChunks } from "./few-chunks.mjs";

const debug = process.argv.includes("--debug");

const { error } = await asc.main(["--target", debug ? "debug" : "release"], { stderr: process.stderr });
if (error) process.exit(1);
const core = withJoinedData(readFileSync("build/core.wasm"));
writeFileSync("build/core.wasm", core);
// The core travels inside the JavaScript, so that users have no file to serve.
const base64 = core.toString("base64");
writeFileSync("build/core-bytes.js", `export default "${base64}";\nexport const inflate = undefined;\n`);

rmSync("dist", { recursive: true, force: true });
const alias = { numfmt: "./build/numfmt.js" };
await writeDeferredNumfmt(alias.numfmt);
const shared = {
  alias,
  plugins: [fewChunks],
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
  write: false,
};
await buildForBrowsers(shared);
await buildForNode(shared);

if (!debug) (await import("./build-types.mjs")).buildTypes();
