// Factorials, combinations and common divisors.
import { spendOn } from "../../memory/fuel";
import { NUM_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { numbers1, numbers2, withArgs } from "../body";
import { category, define, Flag } from "../definition";
import { collectToolPakNumbers } from "./toolpak-numbers";

category("Math");

/** 2^53, from where on not every whole number is a double. */
const WHOLE_LIMIT: f64 = 9_007_199_254_740_992;

/** n × (n - step) × (n - 2 step) × … */
function factorial(n: f64, step: f64): f64 {
  let product: f64 = 1;
  for (let factor = n - step * floor((n - 1) / step); factor <= n; factor += step) product *= factor;
  return product;
}

/** Each partial result is itself a count of combinations, so it is exact as long as it can be. */
function combinations(n: f64, chosen: f64): f64 {
  const fewer = min(chosen, n - chosen);
  let count: f64 = 1;
  for (let i: f64 = 1; i <= fewer && isFinite(count); i++) {
    spendOn(8);
    const factor = n - fewer + i;
    if (count >= WHOLE_LIMIT) count *= factor / i;
    else if (count * factor < WHOLE_LIMIT) count = (count * factor) / i;
    else {
      const shared = commonDivisor(count, i);
      count = (count / shared) * (factor / (i / shared));
    }
  }
  return count;
}

function commonDivisor(a: f64, b: f64): f64 {
  let larger = <u64>a;
  let smaller = <u64>b;
  while (smaller) {
    spendOn(8);
    const rest = larger % smaller;
    larger = smaller;
    smaller = rest;
  }
  return <f64>larger;
}

/** Combines the whole parts of a list of numbers, which must stay in the range where they are exact. */
function combineWholes(args: Args, combine: (a: f64, b: f64) => f64): Value {
  const numbers = collectToolPakNumbers(args);
  if (numbers.failed) return numbers.error;
  let result: f64 = 0;
  for (let i = 0; i < numbers.length; i++) {
    const number = numbers.at(i);
    if (number < 0 || number > WHOLE_LIMIT) return NUM_ERROR;
    result = i ? combine(result, floor(number)) : floor(number);
    if (result > WHOLE_LIMIT) return NUM_ERROR;
  }
  return result;
}

function multinomial(args: Args): Value {
  const numbers = collectToolPakNumbers(args);
  if (numbers.failed) return numbers.error;
  let total: f64 = 0;
  let count: f64 = 1;
  for (let i = 0; i < numbers.length; i++) {
    if (numbers.at(i) < 0) return NUM_ERROR;
    const size = floor(numbers.at(i));
    total += size;
    if (total > WHOLE_LIMIT) return NUM_ERROR;
    count *= combinations(total, size);
  }
  return count;
}

define(
  "FACT",
  "number>=0<171",
  "The product of the whole numbers from 1 to a number.",
  numbers1((n) => factorial(floor(n), 1)),
);

define(
  "FACTDOUBLE",
  "number>=-1<301",
  "The product of every second whole number from a number down to 1 or 2.",
  numbers1((n) => factorial(trunc(n), 2)),
  Flag.ToolPak,
);

define(
  "COMBIN",
  "items>=0, chosen>=0",
  "The number of ways to choose some items, in any order.",
  numbers2((n, chosen) => (floor(chosen) > n ? NUM_ERROR : combinations(floor(n), floor(chosen)))),
);

define(
  "COMBINA",
  "items>=0, chosen>=0",
  "The number of ways to choose some items, in any order and with repeats.",
  numbers2((n, chosen) =>
    n < 1 && chosen >= 1 ? NUM_ERROR : combinations(floor(n) + floor(chosen) - 1, floor(chosen)),
  ),
);

define(
  "MULTINOMIAL",
  "size:array...",
  "The number of ways to divide items into groups of these sizes.",
  withArgs(multinomial),
);

define(
  "GCD",
  "number:array...",
  "The greatest common divisor.",
  withArgs((args) => combineWholes(args, commonDivisor)),
);

define(
  "LCM",
  "number:array...",
  "The least common multiple.",
  withArgs((args) => combineWholes(args, (a, b) => (a === 0 ? 0 : (a / commonDivisor(a, b)) * b))),
);
