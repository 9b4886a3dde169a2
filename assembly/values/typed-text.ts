// Text read as a number, as Excel reads what is typed into a cell in the workbook's locale.
import { spendOn } from "../memory/fuel";
import { isAtTime, monthNamedAt, readDate, readTime } from "./date-text";
import { roundTo15Digits } from "./decimal";
import { isDigit, standsAt } from "./letters";
import { locale } from "./locale";
import { scanNumber, scannedEnd } from "./number-text";
import { settings } from "./settings";
import { TextBuilder } from "./text-builder";
import { isLetter, Sign, TypedCursor } from "./typed-cursor";
import { VALUE_ERROR, Value } from "./value";

export const enum Spelling {
  Plain,
  /** With thousands separators. */
  Grouped,
  Fraction,
  Percent,
  Currency,
  Date,
  Time,
  DateAndTime,
}

const TYPED_DIGITS = 15;
let spelling = Spelling.Plain;

/** How the number that `textToNumber` last gave was spelled. */
export function lastSpelling(): Spelling {
  return spelling;
}

/** The number that the text spells, or #VALUE!. */
export function textToNumber(content: string): Value {
  spendOn(32 + 4 * <i64>content.length);
  let start = 0;
  while (content.charCodeAt(start) === Sign.Space) start++;
  const first = content.charCodeAt(start);
  spelling = Spelling.Plain;
  if (isLetter(first)) {
    const currency = locale.currency;
    if (!standsAt(content, start, currency, currency.length, true) && !monthNamedAt(content, start)) return VALUE_ERROR;
  } else {
    const plain = scanNumber(content, first === Sign.Minus ? start + 1 : start, TYPED_DIGITS, locale.decimal);
    if (isFinite(plain) && scannedEnd() === content.length) return first === Sign.Minus ? 0 - plain : plain;
  }
  const cursor = new TypedCursor(content, start);
  const amount = readAmount(cursor);
  if (isFinite(amount) && cursor.isDone) return amount;
  cursor.at = start;
  // Spaces may come before a time, but not before a date.
  const moment = start > 0 && !isAtTime(cursor) ? NaN : readMoment(cursor);
  return isFinite(moment) && cursor.isDone ? moment : VALUE_ERROR;
}

/** Reads a number with its sign or brackets, and with a currency sign or a percent sign. */
function readAmount(cursor: TypedCursor): f64 {
  let sign = 0;
  let mark = 0;
  for (; ; cursor.at++) {
    if (!mark && cursor.skipWord(locale.currency)) mark = Sign.Dollar;
    const unit = cursor.unit;
    if (!sign && (unit === Sign.Minus || unit === Sign.Plus || unit === Sign.Open)) sign = unit;
    else if (!mark && (unit === Sign.Percent || isCurrencySign(unit))) mark = unit;
    else if (!isSpace(unit)) break;
  }
  let number = readMagnitude(cursor);
  if (!mark) mark = readTrailingMark(cursor);
  if (!isFinite(number) || (sign === Sign.Open && !cursor.skipSpaced(Sign.Close))) return NaN;
  if (!mark) mark = readTrailingMark(cursor);
  if (mark) spelling = mark === Sign.Percent ? Spelling.Percent : Spelling.Currency;
  if (mark === Sign.Percent) number = roundTo15Digits(number / 100);
  return sign === Sign.Minus || sign === Sign.Open ? 0 - number : number;
}

function isCurrencySign(unit: i32): bool {
  return unit === Sign.Dollar || unit === Sign.Euro || unit === Sign.Pound || unit === Sign.Yen;
}

function readTrailingMark(cursor: TypedCursor): i32 {
  if (cursor.skipSpaced(Sign.Percent)) return Sign.Percent;
  const start = cursor.at;
  if (isSpace(cursor.unit)) cursor.at++;
  cursor.skipSpaces();
  // A sign such as $ or £ may follow only where that is its place, but a word such as "kr" always may.
  const mayFollow = locale.afterAmount.length > 0 || locale.currency.length > 1;
  if (cursor.skip(Sign.Euro) || (mayFollow && cursor.skipWord(locale.currency))) return Sign.Dollar;
  cursor.at = start;
  return 0;
}

/** Outside the United States, programs put spaces that don't break between thousands and beside a currency symbol. */
function isSpace(unit: i32): bool {
  if (unit === Sign.Space) return true;
  return !locale.isUnitedStates && (unit === Sign.HardSpace || unit === Sign.NarrowSpace);
}

function isApostrophe(unit: i32): bool {
  return unit === Sign.Apostrophe || unit === Sign.CurlyApostrophe;
}

/** Excel asks only that three digits or more follow a separator, unless it may be a date's or a fraction's. */
function isAtGroup(cursor: TypedCursor): bool {
  const group = locale.group;
  const unit = cursor.unit;
  if (unit !== group && !(isSpace(group) && isSpace(unit)) && !(isApostrophe(group) && isApostrophe(unit)))
    return false;
  let end = cursor.at + 1;
  while (isDigit(cursor.content.charCodeAt(end))) end++;
  const digits = end - cursor.at - 1;
  if (cursor.content.charCodeAt(end) === Sign.Slash) return false;
  return group === locale.dateSeparator ? digits === 3 : digits >= 3;
}

/** Reads `1234.5`, `1,234.5` or `1234 1/2`. */
function readMagnitude(cursor: TypedCursor): f64 {
  const start = cursor.at;
  const isWhole = cursor.wholeNumber() >= 0;
  if (isWhole && isAtGroup(cursor)) return readGrouped(cursor, start);
  const number = scanNumber(cursor.content, start, TYPED_DIGITS, locale.decimal);
  if (isWhole && cursor.at === scannedEnd() && cursor.skipSpaces() && isDigit(cursor.unit)) {
    return number + readFraction(cursor);
  }
  cursor.at = scannedEnd();
  return number;
}

/** The cursor is at the first separator. */
function readGrouped(cursor: TypedCursor, start: i32): f64 {
  const content = cursor.content;
  const ungrouped = new TextBuilder(content.length).addSlice(content, start, cursor.at);
  let separators = 0;
  for (; isAtGroup(cursor); separators++) {
    const groupStart = ++cursor.at;
    cursor.wholeNumber();
    ungrouped.addSlice(content, groupStart, cursor.at);
  }
  ungrouped.addSlice(content, cursor.at, content.length);
  const number = scanNumber(ungrouped.finish(), 0, TYPED_DIGITS, locale.decimal);
  cursor.at = start + scannedEnd() + separators;
  spelling = Spelling.Grouped;
  return number;
}

function readFraction(cursor: TypedCursor): f64 {
  const numerator = cursor.wholeNumber();
  const denominator = cursor.skip(Sign.Slash) ? cursor.wholeNumber() : 0;
  spelling = Spelling.Fraction;
  return denominator > 0 && max(numerator, denominator) <= i16.MAX_VALUE ? <f64>numerator / denominator : NaN;
}

/** Reads a date, a time, or both in either order. Only the 1904 system has negative times. */
function readMoment(cursor: TypedCursor): f64 {
  spelling = Spelling.Time;
  if (settings.date1904 && cursor.skip(Sign.Minus)) return 0 - readTime(cursor);
  const startsWithTime = isAtTime(cursor);
  const first = startsWithTime ? readTime(cursor) : readDate(cursor);
  if (!startsWithTime) spelling = Spelling.Date;
  if (isNaN(first) || cursor.isDone) return first;
  spelling = Spelling.DateAndTime;
  if (!cursor.skipSpaces()) return NaN;
  return first + (startsWithTime ? readDate(cursor) : readTime(cursor));
}
