import { compareText } from "./collation";
import { roundTo15Digits } from "./decimal";
import { equalIgnoringCase } from "./letters";
import { FALSE, isBlank, isLogical, isNumber, isText, payloadOf, text, textOf, Value } from "./value";

/** Numbers further apart than this share of the first cannot agree in 15 digits. */
export const NEARNESS: f64 = 2e-14;

/** -1, 0 or 1, at 15 significant digits. */
export function compareNumbers(a: f64, b: f64): i32 {
  if (a === b) return 0;
  if (abs(a - b) <= abs(a) * NEARNESS && roundTo15Digits(a) === roundTo15Digits(b)) return 0;
  return a < b ? -1 : 1;
}

function rank(value: Value): i32 {
  return isNumber(value) ? 0 : isText(value) ? 1 : 2;
}

function blankLike(other: Value): Value {
  return isText(other) ? text("") : isLogical(other) ? FALSE : 0;
}

/** As `<` orders two scalars that are not errors: numbers, then text, then logicals. A blank suits the other side. */
export function compareValues(left: Value, right: Value): i32 {
  const a = isBlank(left) ? blankLike(right) : left;
  const b = isBlank(right) ? blankLike(left) : right;
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (isNumber(a)) return compareNumbers(a, b);
  return isText(a) ? compareText(textOf(a), textOf(b)) : <i32>payloadOf(a) - <i32>payloadOf(b);
}

/** As `=` compares two scalars that are not errors. */
export function equalValues(a: Value, b: Value): bool {
  return isText(a) && isText(b) ? equalIgnoringCase(textOf(a), textOf(b)) : compareValues(a, b) === 0;
}

/** The least double above a number. */
export function nextUp(x: f64): f64 {
  return x === 0 ? f64.MIN_VALUE : reinterpret<f64>(reinterpret<i64>(x) + (x > 0 ? 1 : -1));
}
