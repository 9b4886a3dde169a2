// SUBTOTAL and AGGREGATE: the aggregates by number, over the rows that are shown.

import { dereference } from "../../grid/readiness";
import { Broadcast, elementAt } from "../../values/broadcast";
import { toNumber } from "../../values/coerce";
import { checked, isArea, isMatrix, isNumber, NUM_ERROR, VALUE_ERROR, Value } from "../../values/value";
import { totalsOf } from "../aggregates/prefix-totals";
import { Total, Totals } from "../aggregates/totals";
import { Args } from "../args";
import { withArgs } from "../body";
import { Collect, collectNumbers, Numbers } from "../collect";
import { category, define, Flag } from "../definition";
import { notAReference } from "../lookup/references";
import { Product } from "../math/sums";
import { mode } from "./frequency";
import {
  exclusivePercentile,
  exclusiveQuartile,
  inclusivePercentile,
  inclusiveQuartile,
  largest,
  median,
  smallest,
} from "./order";
import { sortedNumbers } from "./sorted";
import { standardDeviation, variance } from "./variance";

category("Math");

const enum Method {
  Average = 1,
  Count,
  CountFilled,
  Max,
  Min,
  Product,
  SampleDeviation,
  PopulationDeviation,
  Sum,
  SampleVariance,
  PopulationVariance,
  Median,
  Mode,
  Large,
  Small,
  InclusivePercentile,
  InclusiveQuartile,
  ExclusivePercentile,
  ExclusiveQuartile,
}

/** Added to SUBTOTAL's method to skip rows hidden by hand too. */
const WITHOUT_HIDDEN = 100;

/** The bits of AGGREGATE's options. */
const enum Option {
  SkipHidden = 1,
  SkipErrors = 2,
  KeepSubtotals = 4,
}

function tally(args: Args, from: i32, options: i32, counts: bool = false): Totals {
  const errors = options & Collect.SkipErrors ? Collect.UncountedErrors : counts ? Collect.SkipErrors : 0;
  const totals = totalsOf(args.area(from)!, new Totals(options | errors));
  totals.addArguments(args, from + 1);
  return totals;
}

/** Methods up to Mode, over the arguments from `from` on, which must be references. */
function ofReferences(method: Method, args: Args, from: i32, options: i32): Value {
  for (let i = from; i < args.count; i++) {
    if (!isArea(args.value(i))) return notAReference(args.value(i));
    if (args.area(i)!.spansSheets) return VALUE_ERROR;
  }
  switch (method) {
    case Method.Average:
      return tally(args, from, options).result(Total.Average);
    case Method.Count:
      return tally(args, from, options, true).count;
    case Method.CountFilled:
      return tally(args, from, options, true).filled;
    case Method.Max:
      return tally(args, from, options).result(Total.Max);
    case Method.Min:
      return tally(args, from, options).result(Total.Min);
    case Method.Sum:
      return tally(args, from, options).result(Total.Sum);
    case Method.Product: {
      const product = new Product(options);
      product.addArguments(args, from);
      return product.result;
    }
  }
  const numbers = collectNumbers(args, from, args.count, options);
  if (method === Method.Median) return median(numbers.sort());
  if (method === Method.Mode) return mode(numbers);
  if (method >= Method.SampleVariance) return variance(numbers, method === Method.SampleVariance);
  return standardDeviation(numbers, method === Method.SampleDeviation);
}

/** Methods from Large on. */
function atPosition(method: Method, sorted: Numbers, position: Value): Value {
  const k = toNumber(position);
  if (!isNumber(k)) return k;
  if (sorted.failed) return sorted.error;
  if (method === Method.Large) return largest(sorted, k);
  if (method === Method.Small) return smallest(sorted, k);
  if (method === Method.InclusivePercentile) return inclusivePercentile(sorted, k);
  if (method === Method.InclusiveQuartile) return inclusiveQuartile(sorted, k);
  return method === Method.ExclusivePercentile ? exclusivePercentile(sorted, k) : exclusiveQuartile(sorted, k);
}

function subtotal(args: Args): Value {
  const skipsHidden = args.int(0) > WITHOUT_HIDDEN;
  const method = args.int(0) - (skipsHidden ? WITHOUT_HIDDEN : 0);
  if (method > Method.PopulationVariance) return VALUE_ERROR;
  return ofReferences(
    method,
    args,
    1,
    Collect.SkipSubtotals | (skipsHidden ? Collect.SkipHiddenRows : Collect.SkipFilteredRows),
  );
}

function aggregate(args: Args): Value {
  const method = args.int(0);
  const chosen = args.int(1);
  const options =
    (chosen & Option.SkipHidden ? Collect.SkipHiddenRows : 0) |
    (chosen & Option.SkipErrors ? Collect.SkipErrors : 0) |
    (chosen & Option.KeepSubtotals ? 0 : Collect.SkipSubtotals);
  if (method < Method.Large) return ofReferences(method, args, 2, options);
  if (args.count !== 4) return VALUE_ERROR;
  // The fourth argument is a reference to the other methods, so the dispatcher does not run over it.
  const positions = dereference(args.value(3));
  const sorted = sortedNumbers(args.value(2), options);
  if (!isMatrix(positions)) return atPosition(method, sorted, positions);
  const result = new Broadcast().include(positions).createResult();
  if (!result) return NUM_ERROR;
  for (let row = 0; row < result.storedRows; row++) {
    for (let column = 0; column < result.storedColumns; column++) {
      result.set(row, column, checked(atPosition(method, sorted, elementAt(positions, row, column))));
    }
  }
  return result.value;
}

define(
  "SUBTOTAL",
  "method:int>=1<=111, reference:list...",
  "A sum, mean or other aggregate that skips other subtotals and filtered rows, and with methods 101 to 111, hidden rows too.",
  withArgs(subtotal),
  Flag.Subtotal | Flag.BoundsGiveValueError,
);

define(
  "AGGREGATE",
  "method:int>=1<=19, options:int>=0<=7, values:array, k_or_reference:list?...",
  "One of 19 aggregates, with a choice of skipping errors, hidden rows and subtotals.",
  withArgs(aggregate),
  Flag.Subtotal | Flag.TakesAnyArray | Flag.BoundsGiveValueError,
);
