// Dates as programs and people write them, beyond what Excel reads: ISO 8601, mail headers, "the 3rd of May 2024".

import { isSerial, SECONDS_PER_DAY } from "../../values/calendar";
import { isAtTime, monthNamedAt, readTime } from "../../values/date-text";
import { isDigit, lowerCase } from "../../values/letters";
import { DateOrder, locale } from "../../values/locale";
import { scanNumber } from "../../values/number-text";
import { Sign, TypedCursor } from "../../values/typed-cursor";
import { textToNumber } from "../../values/typed-text";
import { isNumber, VALUE_ERROR, Value } from "../../values/value";

const FILLERS = " st nd rd th the of at on t z utc gmt ";
const WEEKDAYS = " monday tuesday wednesday thursday friday saturday sunday";
const HOUR: f64 = 1.0 / 24;

/** Collects a date's fields in whatever order they come. */
class DateReader {
  private numbers: i32[] = [];
  /** Known from its four digits. */
  private year: i32 = -1;
  private isYearFirst: bool = false;
  /** Known from its name. */
  private month: i32 = 0;
  private time: f64 = NaN;
  private zone: f64 = NaN;
  private hasPoints: bool = false;

  constructor(private cursor: TypedCursor) {}

  read(): Value {
    while (!this.cursor.isDone) if (!this.readField()) return VALUE_ERROR;
    const day = this.serial();
    return isNumber(day) && !isNaN(this.time) ? day + this.time - (isNaN(this.zone) ? 0 : this.zone) : day;
  }

  private readField(): bool {
    const cursor = this.cursor;
    const unit = cursor.unit;
    if (isDigit(unit)) return isNaN(this.time) && isAtTime(cursor) ? this.readClock() : this.readNumber();
    if (cursor.isAtLetter) return this.readWord();
    cursor.at++;
    const isLast = !isNaN(this.time) && this.year >= 0;
    if (isLast && isNaN(this.zone) && (unit === Sign.Plus || unit === Sign.Minus)) return this.readZone(unit);
    // JavaScript ends a date with its zone's name in brackets.
    if (unit === Sign.Open && !isNaN(this.zone)) cursor.at = cursor.content.length;
    else if (unit === Sign.Point) this.hasPoints = true;
    else return " ,-/\u00a0\u202f".includes(String.fromCharCode(unit));
    return true;
  }

  private readClock(): bool {
    const cursor = this.cursor;
    this.time = readTime(cursor);
    // A point, where the locale has a decimal comma.
    const start = cursor.at;
    if (cursor.skip(Sign.Point)) {
      while (isDigit(cursor.unit)) cursor.at++;
      this.time += scanNumber(`0${cursor.content.slice(start, cursor.at)}`, 0, 17) / SECONDS_PER_DAY;
    }
    return this.time <= 1;
  }

  private readZone(sign: i32): bool {
    const cursor = this.cursor;
    const start = cursor.at;
    let hours = cursor.wholeNumber();
    let minutes = 0;
    if (cursor.at - start === 4) {
      minutes = hours % 100;
      hours /= 100;
    } else if (cursor.skip(Sign.Colon)) minutes = cursor.wholeNumber();
    this.zone = (<f64>((sign === Sign.Minus ? -1 : 1) * (hours * 60 + minutes)) * 60) / SECONDS_PER_DAY;
    return <u32>hours < 24 && <u32>minutes < 60;
  }

  private readNumber(): bool {
    const cursor = this.cursor;
    const start = cursor.at;
    const number = cursor.wholeNumber();
    const digits = cursor.at - start;
    if (digits <= 2) return this.numbers.push(number) <= 4;
    if (digits === 6 && this.year >= 0 && isNaN(this.time)) {
      const clock = `${number / 10000}:${(number / 100) % 100}:${number % 100}`;
      this.time = readTime(new TypedCursor(clock, 0));
      return this.time <= 1;
    }
    if (this.year >= 0 || (digits !== 4 && digits !== 8)) return false;
    this.isYearFirst = !this.numbers.length;
    this.year = digits === 4 ? number : number / 10000;
    if (digits === 8) this.numbers = this.numbers.concat([(number / 100) % 100, number % 100]);
    return true;
  }

  private readWord(): bool {
    const cursor = this.cursor;
    const start = cursor.at;
    while (cursor.isAtLetter) cursor.at++;
    const word = lowerCase(cursor.content.slice(start, cursor.at));
    if (word === "am" || word === "pm") return this.takeHalfDay(word === "pm");
    if (FILLERS.includes(` ${word} `) || (word.length >= 3 && WEEKDAYS.includes(` ${word}`))) return true;
    if (this.month) return false;
    this.month = monthNamedAt(cursor.content, start);
    return this.month > 0;
  }

  /** After `3` or `3:30`, with no space between. */
  private takeHalfDay(isAfternoon: bool): bool {
    if (isNaN(this.time) && this.numbers.length > 0) this.time = <f64>this.numbers.pop() / 24;
    if (!(this.time < 13 * HOUR)) return false;
    this.time = (this.time % 0.5) + (isAfternoon ? 0.5 : 0);
    return true;
  }

  private serial(): Value {
    const numbers = this.numbers;
    let year = this.year;
    if (!numbers.length && year < 0 && !this.month && !isNaN(this.time)) return 0;
    if (numbers.length !== 1 + <i32>(year < 0) + <i32>!this.month) return VALUE_ERROR;
    if (year < 0) {
      year = numbers.pop();
      year += year < 30 ? 2000 : 1900;
    }
    if (this.month) return textToNumber(`${year}-${this.month}-${numbers[0]}`);
    const prefersDay = this.hasPoints || locale.dateOrder === DateOrder.DayFirst;
    const isDayFirst = !this.isYearFirst && (numbers[0] > 12 || (prefersDay && numbers[1] <= 12));
    return textToNumber(`${year}-${numbers[<i32>isDayFirst]}-${numbers[<i32>!isDayFirst]}`);
  }
}

/** The serial number, in UTC, of the moment that text spells, or #VALUE!. */
export function readAnyDate(content: string): Value {
  const usual = textToNumber(content.trim());
  // 20240315 is a number too, but a larger one than any date's.
  return isSerial(usual) ? usual : new DateReader(new TypedCursor(content, 0)).read();
}
