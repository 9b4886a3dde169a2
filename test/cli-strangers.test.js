import { describe, test } from "vitest";
import { Workbook } from "../bindings/index.ts";
import { abacist, LOAN, scratchFolder } from "./scaling/support.js";

const SLOW = "SUM(MAP(SEQUENCE(1E5),LAMBDA(x,SUM(SEQUENCE(1E5)))))";
const TEXT = "a\x1b[31m\x9b";
const file = scratchFolder()("controls.xlsx");
await Workbook.fromArrays({ "e\x1b(0\x9b": [[TEXT, "=A1&C1", "=B1"]] }).saveAs(file);

describe.concurrent("the command line", () => {
  test.for([
    ["--time-limit", ["eval", "--time-limit", "0.01", SLOW]],
    ["--work-limit", ["calc", LOAN, "--set", `Rate==${SLOW}`, "--work-limit", "1e6"]],
    ["--memory-limit", ["calc", LOAN, "--set", "Z1:Z1000000=1", "--memory-limit", "4"]],
    ["--file-limit", ["sheets", "-", "--file-limit", "0.001"]],
  ])("fails at %s, and names it", async ([flag, args], { expect }) => {
    const outcome = await abacist(args, { input: "1,2\n".repeat(1000) });
    expect(outcome).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(flag) });
  });

  test.for([["calc"], ["explain", "B1"], ["verify"], ["calc", "--sheet", "none"]])(
    "%s prints no control character of a file's",
    async ([command, ...rest], { expect }) => {
      const { stdout, stderr } = await abacist([command, file, ...rest]);
      expect(stdout + stderr).toMatch(/e\\(x|u00)1b\(0\\(x|u00)9b/);
      expect(stdout + stderr).not.toMatch(/[^\P{Cc}\t\n]/u);
    },
  );

  test("keeps them in JSON and CSV", async ({ expect }) => {
    expect(JSON.parse((await abacist(["calc", file, "--get", "A1", "--json"])).stdout)).toEqual({ A1: TEXT });
    expect((await abacist(["calc", file, "--out", "-", "--format", "csv"])).stdout).toContain(TEXT);
  });
});
