import { MISSING, variableIn } from "../expression/lookup.js";
import { Settings } from "../expression/settings.js";
import { compile, type ExpressionOptions, evaluate, Workbook } from "../index.js";
import { type Command, Exit, forOption, parse, UsageError } from "./command.js";
import { CALCULATION_LIMIT_FLAGS, CALCULATION_LIMIT_HELP, limitsIn } from "./limits.js";
import { tell } from "./terminal.js";
import { field, json, typedInput } from "./values.js";

const HELP = `Calculates one formula, without a workbook.

Usage: abacist eval FORMULA [NAME=VALUE]... [--json] [options]

  --json          Prints the result as JSON. An error is { "error": "#DIV/0!" }.
  --dialect NAME  The formula's language: excel (the default) or plain.
  --locale TAG    Reads the formula and the values as the Excel of a country does: de, nb, en-GB.

A VALUE is read as if typed into a cell: 12, 5%, TRUE, 2024-03-01, or else text. Start it with ' to keep it text.
It may also be a JSON array or object, or an array constant such as {1,2;3,4}.
An array result is printed as rows, with tabs between the values.

${CALCULATION_LIMIT_HELP}

Example: abacist eval "price * (1 + vat)" price=100 vat=25%`;

const OPTIONS = {
  json: { type: "boolean" },
  dialect: { type: "string" },
  locale: { type: "string" },
  ...CALCULATION_LIMIT_FLAGS,
} as const;
const WITH_VALUE = Object.entries(OPTIONS).flatMap(([name, { type }]) => (type === "string" ? `--${name}` : []));

/** Only the options' own names count as options, as `-x+1` and `--(x>1)` are formulas. */
function optionsFirst(args: string[]): string[] {
  const options: string[] = [];
  const others: string[] = [];
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") others.push(...rest.splice(0));
    else if (WITH_VALUE.includes(word)) {
      if (rest.length === 0) throw new UsageError(`${word} needs a value.`);
      options.push(word, ...rest.splice(0, 1));
    } else (word === "--json" || WITH_VALUE.includes(word.split("=")[0]) ? options : others).push(word);
  }
  return [...options, "--", ...others];
}

function readValue(book: Workbook, name: string, typed: string, options: ExpressionOptions): unknown {
  if (typed.startsWith("'")) return typed.slice(1);
  if (!/^[[{]/.test(typed)) return typedInput(book, typed);
  try {
    return JSON.parse(typed);
  } catch (error) {
    if (typed.startsWith("{")) return forOption(`${name} is no JSON or array`, () => evaluate(typed, {}, options));
    throw new UsageError(`${name} is no JSON array: ${(error as Error).message}`);
  }
}

function readVariables(settings: string[], { locale, limits }: ExpressionOptions): Map<string, unknown> {
  const book = forOption("--locale", () => new Workbook({ locale }));
  const variables = new Map<string, unknown>();
  for (const setting of settings) {
    const [, name, typed] = /^\s*([^=]*[^=\s])\s*=(.*)$/s.exec(setting) ?? [];
    if (!name || name.startsWith("--"))
      throw new UsageError(`"${setting}" is neither an option nor NAME=VALUE. Put a formula with spaces in quotes.`);
    variables.set(name, readValue(book, name, typed, { locale, limits }));
  }
  return variables;
}

async function run(args: string[]): Promise<Exit> {
  const { values, positionals } = parse(optionsFirst(args), OPTIONS);
  const [formula, ...settings] = positionals;
  if (formula === undefined) throw new UsageError("eval takes a formula.");
  const options = {
    locale: values.locale,
    dialect: values.dialect as ExpressionOptions["dialect"],
    limits: limitsIn(values),
  };
  const variables = readVariables(settings, options);
  forOption("--dialect", () => new Settings(options));
  const compiled = forOption("eval", () => compile(formula, options));
  for (const name of compiled.variables) {
    if (variableIn(variables, name, name.split(".")) === MISSING)
      tell(`warning: ${name} has no value. Give it one with ${name}=VALUE.`);
  }
  const result = compiled(variables);
  const rows = Array.isArray(result) ? result : [[result]];
  console.log(
    values.json
      ? json(result)
      : rows
          .map((row) =>
            row.map((value) => field(value instanceof Date ? value.toISOString().slice(0, 10) : value)).join("\t"),
          )
          .join("\n"),
  );
  return Exit.Success;
}

export const evalCommand: Command = { summary: "calculate one formula, without a workbook", help: HELP, run };
