import type { Core } from "../core/core.js";
import type { Pointer } from "../core/exports.js";
import { formulaError } from "../errors.js";
import type { Engine } from "./engine.js";
import type { Settings } from "./settings.js";

/** A name that a formula takes from the application. */
export interface Variable {
  name: string;
  path: string[];
  isCalled: boolean;
  /** Where its value goes. */
  slot: Pointer;
}

/** A formula compiled in one engine. */
export interface Program {
  /** Undefined once the engine has let go of the code, after which the formula has to be compiled again. */
  engine: Engine | undefined;
  code: Pointer;
  variables: Variable[];
  /** Roughly, in the core and in JavaScript together. */
  bytes: number;
}

/** What `compileExpression` of assembly/boundary/expressions.ts gives. */
type Compilation = [code: Pointer, valuesOrOffset: number, bytesOrExpected: number | string, ...names: string[]];

const BYTES_OF_AN_OBJECT = 160;

export function compileProgram(core: Core, formula: string, settings: Settings): Program {
  const source = formula.replace(/^\s*=/, "");
  const reply = core.exports.compileExpression(
    core.passText(source),
    core.passText(settings.functionNames),
    settings.dialect === "plain",
  );
  const [[code, at, detail, ...names]] = core.decode(reply) as [Compilation];
  if (typeof detail === "string") throw formulaError(formula, at + formula.length - source.length, detail);
  const variables = names.map((written, i) => {
    const isCalled = written.endsWith("(");
    const name = isCalled ? written.slice(0, -1) : written;
    return { name, path: name.split("."), isCalled, slot: at + 8 * i };
  });
  const text = formula.length + settings.grammarKey.length;
  return { engine: undefined, code, variables, bytes: detail + 2 * text + BYTES_OF_AN_OBJECT * (1 + names.length) };
}
