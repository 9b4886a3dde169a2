// npm run fuzz -- [--seconds N | --cases N] [--seed S] [--target NAME]
// Case n comes from the seed S + n alone. Cases run in a child process, which is replaced if it hangs or dies.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { buildWithAssertions } from "./build.mjs";

const PATIENCE = 30_000;

const text = { type: "string" };
const { values } = parseArgs({ options: { seconds: text, cases: text, seed: text, target: text } });
const firstSeed = Number(values.seed ?? Math.floor(Math.random() * 1e9));
const endSeed = firstSeed + Number(values.cases ?? Infinity);
const seconds = Number(values.seconds ?? (values.cases ? Infinity : 60));
if (!Number.isInteger(firstSeed) || !(endSeed > firstSeed) || !(seconds > 0)) {
  console.error("--seed takes a whole number, and --cases and --seconds a number above 0.");
  process.exit(2);
}

const program = await buildWithAssertions();
const deadline = Date.now() + 1000 * seconds;
const kinds = new Set();
/** By target, how often each stage was reached. */
const tallies = {};
let [seed, findings] = [firstSeed - 1, 0];

/** Findings that differ only in their figures are shown once. */
function report(finding) {
  const kind = finding.split("\n").slice(0, 2).join().replace(/\d+/g, "");
  const target = values.target ? ` --target ${values.target}` : "";
  findings++;
  if (!kinds.has(kind)) console.log(`npm run fuzz -- --cases 1 --seed ${seed}${target}\n${finding}\n`);
  kinds.add(kind);
}

function count({ target, stages, finding }) {
  tallies[target] ??= {};
  for (const stage of ["cases", ...stages]) tallies[target][stage] = (tallies[target][stage] ?? 0) + 1;
  if (finding) report(`${target}: ${finding}`);
}

while (seed + 1 < endSeed && Date.now() < deadline) {
  const before = seed;
  const args = ["--max-old-space-size=1024", program, seed + 1, endSeed, deadline, values.target ?? ""];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const [closed, watchdog] = [once(child, "close"), setTimeout(() => child.kill("SIGKILL"), PATIENCE)];
  for await (const line of createInterface({ input: child.stdout })) {
    const message = JSON.parse(line);
    watchdog.refresh();
    if (typeof message === "number") seed = message;
    else count(message);
  }
  const [code] = await closed;
  clearTimeout(watchdog);
  if (code === 0) break;
  if (seed === before) process.exit(2);
  report(child.killed ? `It did not end within ${PATIENCE} ms.` : "The process died.");
}

for (const [target, tally] of Object.entries(tallies)) {
  const counts = Object.entries(tally).map(([stage, count]) => `${count} ${stage}`);
  console.log(`${target}: ${counts.join(", ")}`);
}
console.log(`${seed + 1 - firstSeed} cases from seed ${firstSeed}: ${findings} findings.`);
process.exitCode = findings ? 1 : 0;
