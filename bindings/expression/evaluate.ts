import { AbacistError } from "../errors.js";
import { CellError, type CellValue } from "../values.js";
import { runColumns } from "./columns.js";
import { withDates } from "./date-results.js";
import { Engine } from "./engine.js";
import { entryOf, isList, MISSING } from "./lookup.js";
import type { Program } from "./program.js";
import { type ExpressionOptions, Settings } from "./settings.js";

/** An object or a Map. Its values may be scalars, Dates, arrays, typed arrays, functions, and more objects and Maps. */
type Variables = object;

/** One value, or an array's rows. Only the plain dialect gives Dates. */
export type ExpressionResult = CellValue | Date | (CellValue | Date)[][];

export interface CompiledFormula {
  (variables?: Variables): ExpressionResult;
  /** The names that it reads, as they are first written. */
  readonly variables: readonly string[];
  /** Calculates it for each row of the arrays among the variables. Whatever is no number comes back as NaN. */
  columns(variables: Variables): Float64Array;
}

const NO_VARIABLES = Object.freeze({});
let usualSettings: Settings | undefined;

function settingsOf(options: ExpressionOptions | undefined): Settings {
  if (options !== undefined) return new Settings(options);
  usualSettings ??= new Settings({});
  return usualSettings;
}

function programFor(formula: string, settings: Settings): Program {
  if (typeof formula !== "string") throw new AbacistError("BAD_VALUE", "A formula is given as a string.");
  return Engine.idle(settings).programFor(formula, settings);
}

function runOnce({ core, binder }: Engine, program: Program, variables: object): ExpressionResult {
  binder.bindAll(program.variables, variables);
  const result = core.decode(core.exports.runExpression(program.code));
  const { dialect, date1904 } = binder.settings;
  if (dialect === "plain" && !(result instanceof CellError)) return withDates(result, date1904);
  if (!binder.failure || !(result instanceof CellError) || result.code !== "#VALUE!") return result;
  return Object.defineProperty(new CellError(result.code), "cause", { value: binder.failure.cause });
}

/** The program's engine must be idle. */
function run<Result>(
  way: (engine: Engine, program: Program, variables: object) => Result,
  program: Program,
  settings: Settings,
  variables: Variables | undefined,
): Result {
  const given = variables ?? NO_VARIABLES;
  if (typeof given !== "object" || isList(given))
    throw new AbacistError("BAD_VALUE", "Variables are given as an object or a Map, such as { price: 100 }.");
  const engine = program.engine as Engine;
  engine.begin(settings);
  try {
    return way(engine, program, given);
  } catch (thrown) {
    engine.recover();
    throw thrown;
  } finally {
    engine.end(settings);
  }
}

function variableNames({ variables }: Program, { functions }: Settings): string[] {
  const names = new Map<string, string>();
  for (const { name, isCalled } of variables) {
    const folded = name.toLowerCase();
    if (!isCalled && !names.has(folded) && entryOf(functions, name) === MISSING) names.set(folded, name);
  }
  return [...names.values()];
}

/** Calculates a formula that reads nothing but `variables`. Its `=` is optional. */
export function evaluate(formula: string, variables?: Variables, options?: ExpressionOptions): ExpressionResult {
  const settings = settingsOf(options);
  return run(runOnce, programFor(formula, settings), settings, variables);
}

/** Checks a formula, and gives a function that calculates it. There is nothing to dispose of. */
export function compile(formula: string, options?: ExpressionOptions): CompiledFormula {
  const settings = settingsOf(options);
  let program = programFor(formula, settings);
  const ready = (): Program => {
    if (!program.engine || program.engine.isBusy) program = programFor(formula, settings);
    return program;
  };
  const compiled = (variables?: Variables) => run(runOnce, ready(), settings, variables);
  compiled.variables = variableNames(program, settings);
  compiled.columns = (variables: Variables) => run(runColumns, ready(), settings, variables);
  return compiled;
}
