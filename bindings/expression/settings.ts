import { type Declaration, declarationOf } from "../add-ins/declaration.js";
import type { FunctionDefinition, Parameter } from "../add-ins/interface.js";
import { type Dialect, dialectOf } from "../catalogue/dialect.js";
import { AbacistError } from "../errors.js";
import { type Locale, UNITED_STATES } from "../locales/locale.js";
import { shown } from "../messages.js";
import { badOption, checkOptions, checkSwitch } from "../option-checks.js";
import { type Limits, limitsOf } from "../options/limits.js";
import { localeOf } from "../options/locale.js";
import { clockOf, seedOf, type WorkbookOptions } from "../options/options.js";

// biome-ignore lint/suspicious/noExplicitAny: what a formula passes is not known until it runs.
export type PlainFunction = (...args: any[]) => unknown;

type Definition = Omit<FunctionDefinition<readonly Parameter[]>, "call" | "callBatch"> & {
  call?: PlainFunction;
  callBatch?: PlainFunction;
};

export interface ExpressionOptions extends Pick<WorkbookOptions, "locale" | "date1904" | "now" | "seed" | "limits"> {
  /** Your own functions, by name: plain ones, or definitions as `registerFunction` takes them. */
  functions?: Record<string, PlainFunction | Definition> | ReadonlyMap<string, PlainFunction | Definition>;
  /** The formula's language. By default, "excel". */
  dialect?: Dialect;
}

export type CustomFunction = PlainFunction | Declaration;

const NAMES = ["functions", "dialect", "locale", "date1904", "now", "seed", "limits"];
const localeKeys = new WeakMap<Locale, string>([[UNITED_STATES, ""]]);

/** There is no list of warnings here, so what a workbook would warn of is thrown. */
function refuse(message: string): never {
  throw new AbacistError("BAD_OPTION", message);
}

function keyOf(locale: Locale): string {
  if (!localeKeys.has(locale)) localeKeys.set(locale, JSON.stringify(locale));
  return localeKeys.get(locale) as string;
}

function customFunction(name: unknown, given: unknown): CustomFunction {
  if (typeof name !== "string" || !/^[\p{L}_][\p{L}\p{M}\p{N}_.]*$/u.test(name))
    throw new AbacistError("BAD_NAME", `A formula cannot call a function named ${shown(name)}.`);
  const custom = typeof given === "function" ? (given as PlainFunction) : declarationOf(name, given);
  const isAsync = typeof custom === "function" ? custom.constructor.name === "AsyncFunction" : custom.isAsync;
  if (isAsync) refuse(`The function ${name} is asynchronous, which needs a workbook's \`calculateAsync\`.`);
  return custom;
}

function functionsOf(given: ExpressionOptions["functions"] = {}): Map<string, CustomFunction> {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw badOption("functions", "an object with each function under its name");
  const entries = given instanceof Map ? [...given] : Object.entries(given);
  return new Map(entries.map(([name, each]) => [name, customFunction(name, each)]));
}

/** The options, checked. */
export class Settings {
  readonly functions: Map<string, CustomFunction>;
  /** One on each line. */
  readonly functionNames: string;
  readonly dialect: Dialect;
  readonly locale: Locale;
  /** Equal for equal locales. */
  readonly localeKey: string;
  /** All else that decides what a formula compiles to. */
  readonly grammarKey: string;
  readonly date1904: boolean;
  readonly now: () => number;
  readonly limits: Required<Limits>;
  readonly seed: number | undefined;
  /** How far a compiled formula has come in the sequence of its seed. */
  randomState: bigint | undefined;

  constructor(options: ExpressionOptions) {
    checkOptions(options, NAMES, "A formula");
    const { date1904 = false } = options;
    const dialect = dialectOf(options.dialect);
    checkSwitch("date1904", date1904);
    this.functions = functionsOf(options.functions);
    this.functionNames = [...this.functions.keys()].join("\n");
    this.dialect = dialect;
    this.locale = localeOf(options.locale);
    this.localeKey = keyOf(this.locale);
    this.grammarKey = `${dialect}\n${this.functionNames}`;
    this.date1904 = date1904;
    this.now = options.now === undefined ? () => Date.now() : clockOf(options, refuse);
    this.limits = limitsOf(options.limits);
    this.seed = options.seed === undefined ? undefined : seedOf(options);
  }
}
