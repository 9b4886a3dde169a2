// Exact conversion between doubles and decimal digits. Excel shows, compares and rounds at 15 significant digits.
import { leadingDigits, scaleDecimal } from "../host";
import { spendOn } from "../memory/fuel";

const POWERS: usize = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const LAST_EXACT_POWER = 22;
const exponentSlot: usize = memory.data(4, 4);
/** The host converts what is too large or too small for the quick ways here. */
const HOST_STEPS = 400;

function scaledByHost(digits: u64, exponent: i32): f64 {
  spendOn(HOST_STEPS);
  return scaleDecimal(digits, exponent);
}

function digitsFromHost(x: f64): u64 {
  spendOn(HOST_STEPS);
  return <u64>leadingDigits(x, exponentSlot);
}

/** 10^`exponent`, correctly rounded. */
export function powerOfTen(exponent: i32): f64 {
  return <u32>exponent <= <u32>LAST_EXACT_POWER ? load<f64>(POWERS + (exponent << 3)) : fromDecimal(1, exponent);
}

function highHalf(x: f64): f64 {
  const spread = x * 134217729;
  return spread - (spread - x);
}

/** What rounding took from `a * b`, exactly (Dekker's product). */
export function productError(a: f64, b: f64): f64 {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** The double nearest to `digits` × 10^`exponent`. `digits` is below 10^19. */
export function fromDecimal(digits: u64, exponent: i32): f64 {
  if (abs(exponent) > LAST_EXACT_POWER) return digits ? scaledByHost(digits, exponent) : 0;
  const power = load<f64>(POWERS + (abs(exponent) << 3));
  const high = <f64>digits;
  const rough = exponent < 0 ? high / power : high * power;
  if (digits <= (<u64>1) << 53) return rough;
  const low = <f64>(<i64>(digits - <u64>high));
  const rest =
    exponent < 0
      ? (high - rough * power - productError(rough, power) + low) / power
      : productError(high, power) + low * power;
  const result = rough + rest * (1 - 1e-9);
  return result === rough + rest * (1 + 1e-9) ? result : scaledByHost(digits, exponent);
}

/** The power of ten of the first digit that `significantDigits` last returned. */
export function decimalExponent(): i32 {
  return load<i32>(exponentSlot);
}

/** The 15 leading digits of a positive number, rounded, as a whole number from 10^14 up to 10^15. */
export function significantDigits(x: f64): u64 {
  let exponent = ((<i32>(reinterpret<u64>(x) >> 52) - 1023) * 78913) >> 18;
  if (exponent < 14 - LAST_EXACT_POWER || exponent > 13) return digitsFromHost(x);
  if (x * powerOfTen(14 - exponent) >= 1e15) exponent++;
  const power = powerOfTen(14 - exponent);
  const whole = floor(x * power);
  let digits = <u64>whole + <u64>(x * power - whole - 0.5 + productError(x, power) >= 0);
  if (digits >= 1_000_000_000_000_000) {
    digits /= 10;
    exponent++;
  }
  store<i32>(exponentSlot, exponent);
  return digits;
}

/** The number that Excel would show in full. */
export function roundTo15Digits(x: f64): f64 {
  if (x === trunc(x) && abs(x) < 1e15) return x;
  const digits = significantDigits(abs(x));
  const rounded = fromDecimal(digits, decimalExponent() - 14);
  return isFinite(rounded) ? copysign(rounded, x) : x;
}
