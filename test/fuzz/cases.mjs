// The child of run.mjs. As lines of JSON, it prints each seed before trying it, and then how the case went.
import { writeSync } from "node:fs";
import { FILE_TARGETS } from "./files.mjs";
import { tryFormulas } from "./formulas.mjs";
import { reached } from "./oracle.mjs";
import { Random } from "./random.mjs";

const TARGETS = new Map([["formulas", tryFormulas], ...Object.entries(FILE_TARGETS)]);

const [first, end, deadline] = process.argv.slice(2).map(Number);
const only = process.argv[5];
const names = [...TARGETS.keys()];
if (only && !TARGETS.has(only)) throw new Error(`--target takes one of ${names.join(", ")}.`);

// SheetJS complains of records that it does not know.
console.error = () => {};

const say = (message) => writeSync(1, `${JSON.stringify(message)}\n`);

function described(error) {
  const stack = String((error.cause ?? error).stack)
    .split("\n")
    .filter((line) => line.startsWith("    at "));
  return [String(error).slice(0, 400), ...stack.slice(0, 6), error.input ?? ""].join("\n");
}

for (let seed = first; seed < end && Date.now() < deadline; seed++) {
  const target = only || names[seed % names.length];
  say(seed);
  const finding = await TARGETS.get(target)(new Random(seed)).then(() => undefined, described);
  say({ target, stages: reached.splice(0), finding });
}
