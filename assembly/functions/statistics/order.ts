// Statistics of position. Each takes numbers in ascending order.

import { spendOn } from "../../memory/fuel";
import { powerOfTen, roundTo15Digits } from "../../values/decimal";
import { isArea, NA, NUM_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { collectNumbers, Numbers } from "../collect";
import { alias, category, define } from "../definition";
import { notAReference } from "../lookup/references";
import { countBelow, sortedNumbers } from "./sorted";

category("Statistics");

type OrderStatistic = (sorted: Numbers, k: f64) => Value;

export function smallest(sorted: Numbers, k: f64): Value {
  return k < 1 || k > sorted.length ? NUM_ERROR : sorted.at(<i32>roundTo15Digits(k) - 1);
}

/** A fraction of a position rounds up here, and down in SMALL. */
export function largest(sorted: Numbers, k: f64): Value {
  return k < 1 || k > sorted.length ? NUM_ERROR : sorted.at(sorted.length - <i32>ceil(roundTo15Digits(k)));
}

export function median(sorted: Numbers): Value {
  if (sorted.failed) return sorted.error;
  if (!sorted.length) return NUM_ERROR;
  return sorted.at((sorted.length - 1) >> 1) / 2 + sorted.at(sorted.length >> 1) / 2;
}

/** The value at a position that counts from 1, and may lie between two numbers. */
function interpolate(sorted: Numbers, position: f64): Value {
  const rounded = roundTo15Digits(position);
  if (rounded < 1 || rounded > sorted.length) return NUM_ERROR;
  const index = <i32>rounded;
  const below = sorted.at(index - 1);
  return rounded === index ? below : below + (position - index) * (sorted.at(index) - below);
}

export function inclusivePercentile(sorted: Numbers, fraction: f64): Value {
  return fraction < 0 || fraction > 1 ? NUM_ERROR : interpolate(sorted, fraction * (sorted.length - 1) + 1);
}

export function exclusivePercentile(sorted: Numbers, fraction: f64): Value {
  return interpolate(sorted, fraction * (sorted.length + 1));
}

export function inclusiveQuartile(sorted: Numbers, quarter: f64): Value {
  return quarter < 0 ? NUM_ERROR : inclusivePercentile(sorted, trunc(quarter) / 4);
}

export function exclusiveQuartile(sorted: Numbers, quarter: f64): Value {
  return exclusivePercentile(sorted, trunc(quarter) / 4);
}

function trimmedMean(sorted: Numbers, fraction: f64): Value {
  const dropped = <i32>roundTo15Digits((sorted.length * fraction) / 2);
  let sum: f64 = 0;
  spendOn(sorted.length);
  for (let i = dropped; i < sorted.length - dropped; i++) sum += sorted.at(i);
  return sum / (sorted.length - 2 * dropped);
}

function ofSorted(args: Args, statistic: OrderStatistic): Value {
  const sorted = sortedNumbers(args.value(0));
  return sorted.failed ? sorted.error : statistic(sorted, args.number(1));
}

function rank(args: Args, averagesTies: bool): Value {
  if (!isArea(args.value(1))) return notAReference(args.value(1));
  const sorted = sortedNumbers(args.value(1));
  if (sorted.failed) return sorted.error;
  const below = countBelow(sorted, args.number(0));
  const ties = countBelow(sorted, args.number(0), true) - below;
  if (!ties) return NA;
  const ahead = <f64>(args.bool(2) ? below : sorted.length - below - ties);
  return ahead + (averagesTies ? <f64>(ties + 1) / 2 : 1);
}

function percentRank(args: Args, isInclusive: bool): Value {
  const sorted = sortedNumbers(args.value(0));
  if (sorted.failed) return sorted.error;
  const x = args.number(1);
  const count = sorted.length;
  if (!count || x < sorted.at(0) || x > sorted.at(count - 1)) return NA;
  if (count === 1) return 1;
  const next = countBelow(sorted, x);
  let position = <f64>next;
  if (sorted.at(next) > x) position += (x - sorted.at(next - 1)) / (sorted.at(next) - sorted.at(next - 1)) - 1;
  const share = isInclusive ? position / (count - 1) : (position + 1) / (count + 1);
  if (!isFinite(share)) return NUM_ERROR;
  const scale = powerOfTen(min(args.int(2), 22));
  return floor(roundTo15Digits(share * scale)) / scale;
}

define(
  "MEDIAN",
  "number:list...",
  "The middle number, or the mean of the middle two.",
  withArgs((args) => median(args.count === 1 ? sortedNumbers(args.value(0)) : collectNumbers(args).sort())),
);

define(
  "SMALL",
  "numbers:list, k",
  "The k-th smallest number.",
  withArgs((args) => ofSorted(args, smallest)),
);

define(
  "LARGE",
  "numbers:list, k",
  "The k-th largest number.",
  withArgs((args) => ofSorted(args, largest)),
);

define(
  "PERCENTILE.INC",
  "numbers:list, fraction",
  "The value at a fraction of the way from the smallest number to the largest.",
  withArgs((args) => ofSorted(args, inclusivePercentile)),
);
alias("PERCENTILE", "PERCENTILE.INC");

define(
  "PERCENTILE.EXC",
  "numbers:list, fraction",
  "A percentile, where 0 and 1 lie one place outside the numbers.",
  withArgs((args) => ofSorted(args, exclusivePercentile)),
);

define(
  "QUARTILE.INC",
  "numbers:list, quarter",
  "A quartile, from 0 for the smallest number to 4 for the largest.",
  withArgs((args) => ofSorted(args, inclusiveQuartile)),
);
alias("QUARTILE", "QUARTILE.INC");

define(
  "QUARTILE.EXC",
  "numbers:list, quarter",
  "Quartile 1, 2 or 3, by the method of PERCENTILE.EXC.",
  withArgs((args) => ofSorted(args, exclusiveQuartile)),
);

define(
  "TRIMMEAN",
  "numbers:list, fraction>=0<1",
  "The mean after a fraction of the numbers is dropped, half from each end.",
  withArgs((args) => ofSorted(args, trimmedMean)),
);

define(
  "RANK.EQ",
  "number, numbers:list, ascending:bool=FALSE",
  "A number's place in a range. Equal numbers share the best of their places.",
  withArgs((args) => rank(args, false)),
);
alias("RANK", "RANK.EQ");

define(
  "RANK.AVG",
  "number, numbers:list, ascending:bool=FALSE",
  "A number's place in a range. Equal numbers share the mean of their places.",
  withArgs((args) => rank(args, true)),
);

define(
  "PERCENTRANK.INC",
  "numbers:list, x, digits:int>=1=3",
  "Where a value stands among numbers, from 0 at the smallest to 1 at the largest.",
  withArgs((args) => percentRank(args, true)),
);
alias("PERCENTRANK", "PERCENTRANK.INC");

define(
  "PERCENTRANK.EXC",
  "numbers:list, x, digits:int>=1=3",
  "Where a value stands among numbers, with 0 and 1 one place outside them.",
  withArgs((args) => percentRank(args, false)),
);
