import { readdirSync, readFileSync } from "node:fs";
import { functions } from "abacist";
import { expect, it } from "vitest";
import { functionsPage, PAGE } from "../../scripts/function-docs.mjs";

const named = (name) => functions().find((info) => info.name === name);

it("describes a function's parameters", () => {
  expect(named("SWITCH")).toMatchObject({
    category: "Logic",
    params: [
      { name: "expression", type: "any", optional: false, repeats: false },
      { name: "candidate", type: "any", optional: false, repeats: true },
      { name: "result", type: "any", optional: false, repeats: true },
      { name: "default", type: "any", optional: true, repeats: false },
    ],
  });
  expect(named("MAKEARRAY").params.map((param) => param.type)).toEqual(["integer", "integer", "lambda"]);
  expect(named("NA").params).toEqual([]);
});

it("lists each function once, in order, with a description", () => {
  const names = functions().map((info) => info.name);
  expect(names).toEqual([...new Set(names)].sort());
  expect(functions().filter((info) => !info.description.endsWith(".") || !info.category)).toEqual([]);
});

it("gives each caller a list of its own", () => {
  named("NOT").params.pop();
  expect(named("NOT").params).toHaveLength(1);
});

it("has docs/functions.md current: run `node scripts/function-docs.mjs`", () => {
  expect(readFileSync(PAGE, "utf8").replaceAll("\r\n", "\n")).toBe(functionsPage());
});

it("has a test that calls each function", () => {
  const folder = new URL("../", import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".test.js"));
  const source = files.map((file) => readFileSync(new URL(file, folder), "utf8")).join("\n");
  const called = new Set(source.match(/[A-Z][A-Z\d.]*(?=\()/g));
  expect(
    functions()
      .map((info) => info.name)
      .filter((name) => !called.has(name)),
  ).toEqual([]);
});
