import { Core } from "../core/core.js";
import { checkOptions } from "../option-checks.js";
import { type Dialect, dialectOf } from "./dialect.js";

export interface ParameterInfo {
  name: string;
  /**
   * The first five take one value, and given an array, the function is applied to each element. A `range` is taken
   * whole, and may be an array or a single value too. A `reference` is one whose place matters, and not only its values.
   */
  type: "number" | "integer" | "text" | "boolean" | "any" | "range" | "reference" | "lambda";
  optional: boolean;
  /** Neighbouring parameters that repeat do so together, as the range and the criterion of SUMIFS. */
  repeats: boolean;
}

export interface FunctionInfo {
  name: string;
  category: string;
  params: ParameterInfo[];
  description: string;
}

/** The core tells more kinds apart (assembly/functions/parameter.ts), in ways that a caller cannot see. */
const TYPES: Record<string, ParameterInfo["type"]> = {
  number: "number",
  int: "integer",
  text: "text",
  bool: "boolean",
  value: "any",
  any: "any",
  branch: "any",
  range: "range",
  array: "range",
  list: "range",
  reference: "reference",
  place: "reference",
  lambda: "lambda",
};

type FunctionRow = [kind: null, name: string, category: string, description: string];
type ParameterRow = [kind: string, name: string, optional: boolean, repeats: boolean];

const rowsByDialect = new Map<Dialect, (FunctionRow | ParameterRow)[]>();

/** The plain dialect's are those that it adds or replaces. */
function ownFunctions(dialect: Dialect): FunctionInfo[] {
  let rows = rowsByDialect.get(dialect);
  if (!rows) {
    const core = new Core();
    rows = core.decode(core.exports.listFunctions(dialect === "plain")) as (FunctionRow | ParameterRow)[];
    rowsByDialect.set(dialect, rows);
  }
  const list: FunctionInfo[] = [];
  for (const row of rows) {
    if (row[0] === null) list.push({ name: row[1], category: row[2], params: [], description: row[3] });
    else list[list.length - 1].params.push({ name: row[1], type: TYPES[row[0]], optional: row[2], repeats: row[3] });
  }
  return list;
}

/** Every built-in function of a dialect, in order of name. The result is the caller's to change. */
export function functions(options: { dialect?: Dialect } = {}): FunctionInfo[] {
  checkOptions(options, ["dialect"], "functions");
  const isPlain = dialectOf(options.dialect) === "plain";
  const all = [...ownFunctions("excel"), ...(isPlain ? ownFunctions("plain") : [])];
  const byName = new Map(all.map((info) => [info.name, info]));
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}
