// Dates and times in the spellings that Excel reads in the workbook's locale. Each reader gives NaN for any other.
import { currentSerial, dateOf, daysInMonth, LAST_YEAR, SECONDS_PER_DAY, serialOf, yearOf } from "./calendar";
import { isDigit, standsAt } from "./letters";
import { DateOrder, locale } from "./locale";
import { isLetter, Sign, TypedCursor } from "./typed-cursor";

export const MONTH_NAMES: StaticArray<string> = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
const LONGEST_MONTH_NAME = 20;
const LOWER_CASE = 32;
const LARGEST_TIME_FIELD = 9999;

/** The month whose short name, or three or more leading letters of whose name, is the word at `start`. Or 0. */
export function monthNamedAt(content: string, start: i32): i32 {
  let length = 0;
  while (length <= LONGEST_MONTH_NAME && isLetter(content.charCodeAt(start + length))) length++;
  const names = locale.monthNames;
  for (let i = 0; i < max(names.length, 12); i++) {
    const name = names.length ? changetype<string>(names.at(i)) : unchecked(MONTH_NAMES[i]);
    const fits = length === name.length || (i < 12 && length >= 3);
    if (fits && standsAt(content, start, name, length, true)) return (i % 12) + 1;
  }
  return 0;
}

/** Reads ` AM`, ` PM`, ` A` or ` P`, and gives the hour at which that half of the day starts, or -1. */
function readHalfDay(cursor: TypedCursor): i32 {
  const start = cursor.at;
  const letter = cursor.skipSpaces() ? cursor.unit | LOWER_CASE : 0;
  if (letter === 97 || letter === 112) {
    cursor.at++;
    if ((cursor.unit | LOWER_CASE) === 109) cursor.at++;
    if (!cursor.isAtLetter) return letter === 97 ? 0 : 12;
  }
  cursor.at = start;
  return -1;
}

/** Reads the digits after a decimal point, to the millisecond. */
function readPartOfSecond(cursor: TypedCursor): f64 {
  let tenThousandths = 0;
  for (let weight = 1000; isDigit(cursor.unit); weight /= 10, cursor.at++)
    tenThousandths += (cursor.unit - 48) * weight;
  return <f64>((tenThousandths + 5) / 10) / 1000;
}

/** Whether the cursor is at a time, and not at a part of a date. */
export function isAtTime(cursor: TypedCursor): bool {
  const start = cursor.at;
  const found = cursor.wholeNumber() >= 0 && (cursor.skipSpaced(Sign.Colon) || readHalfDay(cursor) >= 0);
  cursor.at = start;
  return found;
}

/** Reads `h:m`, `h:m:s`, `h:m:s.f`, `m:s.f` or `h AM`, in days. One field may overflow, as in 36:00 or 0:90. */
export function readTime(cursor: TypedCursor): f64 {
  if (!isAtTime(cursor)) return NaN;
  let hours = cursor.wholeNumber();
  let minutes = cursor.skipSpaced(Sign.Colon) ? cursor.wholeNumber() : -1;
  const hasSeconds = minutes >= 0 && cursor.skipSpaced(Sign.Colon);
  let seconds = hasSeconds ? max(cursor.wholeNumber(), 0) : 0;
  const hasPoint = minutes >= 0 && cursor.skip(locale.decimal);
  const part = hasPoint ? readPartOfSecond(cursor) : 0;
  minutes = max(minutes, 0);
  if (hasPoint && !hasSeconds) {
    seconds = minutes;
    minutes = hours;
    hours = 0;
  }
  const overflows = <i32>(hours > 23) + <i32>(minutes > 59) + <i32>(seconds > 59);
  if (overflows > 1 || max(hours, max(minutes, seconds)) > LARGEST_TIME_FIELD) return NaN;
  const halfDay = readHalfDay(cursor);
  if (halfDay >= 0) {
    if (hours > 12 || overflows) return NaN;
    hours = (hours % 12) + halfDay;
  }
  return (<f64>(hours * 3600 + minutes * 60 + seconds) + part) / SECONDS_PER_DAY;
}

// A field of a date is a number of one or two digits as it is, or one of these plus its value.
const NAMED_MONTH = 1 << 14;
const FULL_YEAR = 1 << 15;
const FIELD_VALUE = NAMED_MONTH - 1;
const NO_FIELD = -1;

function readField(cursor: TypedCursor): i32 {
  const start = cursor.at;
  const number = cursor.wholeNumber();
  if (number >= 0) return cursor.at - start <= 2 ? number : cursor.at - start === 4 ? FULL_YEAR + number : NO_FIELD;
  const month = monthNamedAt(cursor.content, start);
  while (cursor.isAtLetter) cursor.at++;
  if (!locale.isUnitedStates) cursor.skip(Sign.Point);
  return month ? NAMED_MONTH + month : NO_FIELD;
}

function skipSeparator(cursor: TypedCursor): bool {
  return cursor.skipSpaced(Sign.Slash) || cursor.skipSpaced(Sign.Minus) || cursor.skipSpaced(locale.dateSeparator);
}

/** Skips what may stand beside a month's name: a separator, a comma and spaces, spaces, or nothing. */
function skipGap(cursor: TypedCursor): void {
  if (!skipSeparator(cursor) && !skipComma(cursor)) cursor.skipSpaces();
}

function skipComma(cursor: TypedCursor): bool {
  return cursor.content.startsWith(", ", cursor.at) && cursor.skipSpaced(Sign.Comma);
}

/** Whether nothing but a time can follow. */
function isAtDateEnd(cursor: TypedCursor): bool {
  const start = cursor.at;
  const found = cursor.isDone || (cursor.skipSpaces() && isAtTime(cursor));
  cursor.at = start;
  return found;
}

/** The last point of `24.12.`, where points separate a date's fields. */
function skipClosingPoint(cursor: TypedCursor): bool {
  if (locale.dateSeparator !== Sign.Point || !cursor.skip(Sign.Point)) return false;
  if (isAtDateEnd(cursor)) return true;
  cursor.at--;
  return false;
}

function serialOfFields(yearField: i32, monthField: i32, day: i32): f64 {
  if (yearField & NAMED_MONTH) return NaN;
  const year = yearField & FULL_YEAR ? yearField & FIELD_VALUE : yearField + (yearField < 30 ? 2000 : 1900);
  const month = monthField & ~NAMED_MONTH;
  if (year < 1900 || year > LAST_YEAR || month < 1 || month > 12 || day < 1) return NaN;
  if (day > daysInMonth(year, month) + <i32>(year === 1900 && month === 2)) return NaN;
  const serial = serialOf(year, month, day);
  return serial < 0 ? NaN : <f64>serial;
}

function serialInThisYear(month: i32, day: i32): f64 {
  return day > 31 ? NaN : serialOfFields(FULL_YEAR + yearOf(dateOf(<i32>currentSerial())), month, day);
}

/** A month and a day of this year, in the locale's order, if they can be that, and else the first day of a month and year. */
function serialOfTwoFields(first: i32, second: i32): f64 {
  if (first & FULL_YEAR) return serialOfFields(first, second, 1);
  if (second & NAMED_MONTH) return serialInThisYear(second, first);
  const serial =
    locale.dateOrder === DateOrder.DayFirst ? serialInThisYear(second, first) : serialInThisYear(first, second);
  return isNaN(serial) ? serialOfFields(second, first, 1) : serial;
}

/** Reads three numbers in the locale's order, `yyyy-m-d`, `d-mmm-y`, `mmm d, y`, or two of the three fields. */
export function readDate(cursor: TypedCursor): f64 {
  const first = readField(cursor);
  if (first === NO_FIELD) return NaN;
  const isSeparated = skipSeparator(cursor);
  if (!isSeparated) skipGap(cursor);
  const second = readField(cursor);
  if (second === NO_FIELD || !(isSeparated || (first | second) & NAMED_MONTH)) return NaN;
  if (isAtDateEnd(cursor) || skipClosingPoint(cursor)) return serialOfTwoFields(first, second);
  if (second & NAMED_MONTH) skipGap(cursor);
  else if (!(first & NAMED_MONTH ? skipComma(cursor) : skipSeparator(cursor))) return NaN;
  const third = readField(cursor);
  if (third === NO_FIELD) return NaN;
  if (first & FULL_YEAR) return serialOfFields(first, second, third);
  if (first & NAMED_MONTH) return second & NAMED_MONTH ? NaN : serialOfFields(third, first, second);
  if (second & NAMED_MONTH || locale.dateOrder === DateOrder.DayFirst) return serialOfFields(third, second, first);
  if (locale.dateOrder === DateOrder.YearFirst) return serialOfFields(first, second, third);
  return serialOfFields(third, first, second);
}
