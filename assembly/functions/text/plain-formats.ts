// The commonest number formats, written without a call to the host. Each gives null for a format that it leaves alone.

import { dateOf, dayOf, isSerial, monthOf, weekdayOf, yearOf } from "../../values/calendar";
import { MONTH_NAMES } from "../../values/date-text";
import { foldCase, isAsciiLetter, unitAt } from "../../values/letters";
import { wholeNumberToText } from "../../values/number-text";
import { TextBuilder } from "../../values/text-builder";
import { Sign } from "../../values/typed-cursor";
import { Amount, ZERO } from "./amount";
import { findText } from "./units";

const DAY_NAMES: StaticArray<string> = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const GROUPING = "#,##";
const DAY = 68;
const MONTH = 77;
const YEAR = 89;
/** Any later in the day, rounding to seconds may carry into the date. */
const LATEST_TIME: f64 = 0.9999;

/** How often `unit`, in either case, stands at `start`. */
function runLength(pattern: string, start: i32, unit: i32): i32 {
  let end = start;
  while (end < pattern.length && foldCase(unitAt(pattern, end)) === unit) end++;
  return end - start;
}

/** `0`, `000`, `0.00` and `#,##0.00`, perhaps after `$` or before `%`. */
export function plainNumber(number: f64, pattern: string): string | null {
  const hasDollar = pattern.charCodeAt(0) === Sign.Dollar;
  const groups = findText(pattern, GROUPING, 0) === <i32>hasDollar;
  let at = <i32>hasDollar + (groups ? GROUPING.length : 0);
  const wholeLength = runLength(pattern, at, ZERO);
  at += wholeLength;
  const decimals = pattern.charCodeAt(at) === Sign.Point ? runLength(pattern, at + 1, ZERO) : 0;
  if (decimals) at += decimals + 1;
  const isPercent = pattern.charCodeAt(at) === Sign.Percent;
  if (!wholeLength || at + <i32>isPercent !== pattern.length || abs(number) >= 1e15) return null;
  const amount = new Amount(isPercent ? number * 100 : number, decimals, wholeLength);
  const out = new TextBuilder().add(amount.isNegative ? "-" : "").add(hasDollar ? "$" : "");
  amount.addTo(out, groups);
  return out.add(isPercent ? "%" : "").finish();
}

/** One or two letters give the number, three the short name, and four the whole name. */
function addField(out: TextBuilder, letters: i32, number: i32, name: string): void {
  if (letters === 2 && number < 10) out.addUnit(ZERO);
  if (letters <= 2) out.add(wholeNumberToText(number));
  else out.addUnit(foldCase(unitAt(name, 0))).addSlice(name, 1, letters === 3 ? 3 : name.length);
}

/** After anything but a field, a comma or a point may have its meaning for numbers. */
function isSeparatorAt(pattern: string, at: i32): bool {
  const unit = unitAt(pattern, at);
  if (unit === Sign.Comma || unit === Sign.Point) return isAsciiLetter(pattern.charCodeAt(at - 1));
  return at > 0 && (unit === Sign.Minus || unit === Sign.Slash || unit === Sign.Space);
}

/** Years, months and days, without a time. */
export function plainDate(serial: f64, pattern: string): string | null {
  if (!isSerial(serial) || serial < 1 || serial - floor(serial) > LATEST_TIME) return null;
  const date = dateOf(<i32>serial);
  const out = new TextBuilder();
  for (let at = 0, letters = 0; at < pattern.length; at += letters) {
    const unit = foldCase(unitAt(pattern, at));
    letters = runLength(pattern, at, unit);
    if (letters > 4) return null;
    if (unit === YEAR) addField(out, 2, letters > 2 ? yearOf(date) : yearOf(date) % 100, "");
    else if (unit === MONTH) addField(out, letters, monthOf(date), MONTH_NAMES[monthOf(date) - 1]);
    else if (unit === DAY) addField(out, letters, dayOf(date), DAY_NAMES[weekdayOf(<i32>serial)]);
    else if (letters === 1 && isSeparatorAt(pattern, at)) out.addUnit(unit);
    else return null;
  }
  return out.finish();
}
