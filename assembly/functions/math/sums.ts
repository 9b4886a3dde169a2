// Products, and sums of squares and powers.
import { spendOn } from "../../memory/fuel";
import { binary, Op, power } from "../../values/operators";
import { DIV0, isError, isOmitted, NUM_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { Collector } from "../collect";
import { category, define, Flag } from "../definition";
import { collectPairs } from "../statistics/pairs";
import { collectToolPakNumbers } from "./toolpak-numbers";

category("Math");

export class Product extends Collector {
  private product: f64 = 1;
  private isEmpty: bool = true;

  add(number: f64): void {
    this.product *= number;
    this.isEmpty = false;
  }

  /** Of no numbers it is 0. */
  get result(): Value {
    return this.failed ? this.error : this.isEmpty ? 0 : this.product + 0;
  }
}

class PowerSum extends Collector {
  private sum: f64 = 0;

  constructor(private squares: bool) {
    super();
  }

  static of(args: Args, from: i32, to: i32, squares: bool): Value {
    const collector = new PowerSum(squares);
    collector.addArguments(args, from, to);
    return collector.failed ? collector.error : collector.sum;
  }

  add(number: f64): void {
    this.sum += this.squares ? number * number : number;
  }
}

function sumOverPairs(args: Args, term: (x: f64, y: f64) => f64): Value {
  const pairs = collectPairs(args.value(0), args.value(1));
  if (pairs.failed) return pairs.error;
  let sum: f64 = 0;
  for (let i = 0; i < pairs.length; i++) sum += term(pairs.first.at(i), pairs.second.at(i));
  return pairs.length ? sum : DIV0;
}

function powerSeries(args: Args): Value {
  const coefficients = collectToolPakNumbers(args, 3);
  if (coefficients.failed) return coefficients.error;
  let sum: f64 = 0;
  for (let i = 0; i < coefficients.length; i++) {
    spendOn(32);
    const term = power(args.number(0), args.number(1) + args.number(2) * i);
    if (isError(term)) return NUM_ERROR;
    sum += coefficients.at(i) * term;
  }
  return sum;
}

define(
  "PRODUCT",
  "number:list...",
  "Multiplies numbers.",
  withArgs((args) => {
    const product = new Product();
    for (let i = 0; i < args.count; i++) if (!isOmitted(args.value(i))) product.addArguments(args, i, i + 1);
    return product.result;
  }),
);

define(
  "SUMSQ",
  "number:list...",
  "Adds the squares of numbers.",
  withArgs((args) => PowerSum.of(args, 0, args.count, true)),
);

define(
  "PERCENTOF",
  "part:list, whole:list",
  "The sum of some values as a share of the sum of others.",
  withArgs((args) => binary(Op.Divide, PowerSum.of(args, 0, 1, false), PowerSum.of(args, 1, 2, false))),
);

define(
  "SUMX2MY2",
  "x_values:array, y_values:array",
  "Adds the differences between the squares of paired numbers.",
  withArgs((args) => sumOverPairs(args, (x, y) => x * x - y * y)),
);

define(
  "SUMX2PY2",
  "x_values:array, y_values:array",
  "Adds the squares of paired numbers.",
  withArgs((args) => sumOverPairs(args, (x, y) => x * x + y * y)),
);

define(
  "SUMXMY2",
  "x_values:array, y_values:array",
  "Adds the squares of the differences between paired numbers.",
  withArgs((args) => sumOverPairs(args, (x, y) => (x - y) * (x - y))),
);

define(
  "SERIESSUM",
  "x, first_power, power_step, coefficients:array",
  "The sum of a power series.",
  withArgs(powerSeries),
  Flag.ToolPak,
);
