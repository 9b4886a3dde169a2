import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("a short run of the fuzzer finds nothing, and every target gets as far as saving", { timeout: 300_000 }, () => {
  const run = spawnSync(process.execPath, ["test/fuzz/run.mjs", "--cases", "180", "--seed", "1"], { encoding: "utf8" });
  expect(run.stdout + run.stderr).toMatch(/^(\w+: 30 cases, .* saved.*\n){6}180 cases from seed 1: 0 findings\.\n$/);
});
