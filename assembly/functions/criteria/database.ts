import { toNumber } from "../../values/coerce";
import { isBlank, isError, isText, NUM_ERROR, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { Collect, Numbers } from "../collect";
import { category, define, Flag } from "../definition";
import { Product } from "../math/sums";
import { standardDeviation, variance } from "../statistics/variance";
import { Database } from "./records";
import { Goal, Tally } from "./tally";

category("Database");

function defineOnRecords(name: string, description: string, body: (args: Args) => Value): void {
  define(name, "database:range, field:range, criteria:range", description, withArgs(body), Flag.CopiesFormulas);
}

/** The column that a heading or a number stands for, or -1. */
function columnOf(database: Database, field: Value): i32 {
  if (isText(field)) return database.columnHeaded(field);
  const number = toNumber(field);
  return number >= 1 && number < database.records.columns + 1 ? <i32>number - 1 : -1;
}

type Summary = (values: Value[]) => Value;

/** Sums up the field's cells in the chosen records. Where the field may be left out, each record then counts as a 1. */
function summarize(args: Args, summary: Summary, needsField: bool = true): Value {
  const table = args.grid(0);
  const criteria = args.grid(2);
  if (table.rows < 2 || criteria.rows < 2 || !args.grid(1).isSingle) return VALUE_ERROR;
  const field = args.grid(1).at(0, 0);
  if (isError(field)) return field;
  const database = new Database(table);
  const column = columnOf(database, field);
  if (column < 0 && (needsField || args.has(1))) return VALUE_ERROR;
  const chosen = database.choose(criteria);
  const values: Value[] = [];
  for (let i = 0; i < chosen.length; i++) {
    const value = column < 0 ? 1 : database.records.at(chosen[i], column);
    if (!isBlank(value)) values.push(value);
  }
  return summary(values);
}

function tallied(values: Value[], goal: Goal): Value {
  const tally = Tally.create(goal);
  for (let i = 0; i < values.length; i++) tally.add(values[i]);
  return tally.result;
}

function numbersAmong(values: Value[], options: i32 = 0): Numbers {
  const numbers = new Numbers(options);
  for (let i = 0; i < values.length; i++) numbers.addElement(values[i]);
  return numbers;
}

function product(values: Value[]): Value {
  const factors = new Product();
  for (let i = 0; i < values.length; i++) factors.addElement(values[i]);
  return factors.result;
}

function onlyOne(values: Value[]): Value {
  return values.length === 1 ? values[0] : values.length ? NUM_ERROR : VALUE_ERROR;
}

defineOnRecords("DSUM", "The sum of a field in the records that meet the criteria.", (args) =>
  summarize(args, (values) => tallied(values, Goal.Sum)),
);

defineOnRecords("DAVERAGE", "The mean of a field in the records that meet the criteria.", (args) =>
  summarize(args, (values) => tallied(values, Goal.Average)),
);

defineOnRecords("DMAX", "The largest number in a field in the records that meet the criteria.", (args) =>
  summarize(args, (values) => tallied(values, Goal.Largest)),
);

defineOnRecords("DMIN", "The smallest number in a field in the records that meet the criteria.", (args) =>
  summarize(args, (values) => tallied(values, Goal.Smallest)),
);

defineOnRecords("DPRODUCT", "The product of a field in the records that meet the criteria.", (args) =>
  summarize(args, product),
);

defineOnRecords("DCOUNT", "How many numbers a field has in the records that meet the criteria.", (args) =>
  summarize(args, (values) => numbersAmong(values, Collect.SkipErrors).length, false),
);

defineOnRecords("DCOUNTA", "How many values a field has in the records that meet the criteria.", (args) =>
  summarize(args, (values) => values.length, false),
);

defineOnRecords("DVAR", "The sample variance of a field in the records that meet the criteria.", (args) =>
  summarize(args, (values) => variance(numbersAmong(values), true)),
);

defineOnRecords("DVARP", "The population variance of a field in the records that meet the criteria.", (args) =>
  summarize(args, (values) => variance(numbersAmong(values), false)),
);

defineOnRecords("DSTDEV", "The sample standard deviation of a field in the records that meet the criteria.", (args) =>
  summarize(args, (values) => standardDeviation(numbersAmong(values), true)),
);

defineOnRecords(
  "DSTDEVP",
  "The population standard deviation of a field in the records that meet the criteria.",
  (args) => summarize(args, (values) => standardDeviation(numbersAmong(values), false)),
);

defineOnRecords("DGET", "The one value of a field in the records that meet the criteria.", (args) =>
  summarize(args, onlyOne),
);
