// The workbook's locale. boundary/locale.ts fills it in, and without that it is the United States'.
import { List } from "../memory/list";
import { Dictionary } from "./dictionary";
import { errorCodeAt, errorName } from "./error-names";
import { standsAt } from "./letters";
import { ErrorCode, errorValue, Value } from "./value";

export const enum DateOrder {
  MonthFirst,
  DayFirst,
  YearFirst,
}

/** One way to write formulas: its signs, as units, and its words. */
@unmanaged
export class Notation {
  decimal: i32 = 46;
  list: i32 = 44;
  arrayColumn: i32 = 44;
  arrayRow: i32 = 59;
  trueName: string = "TRUE";
  falseName: string = "FALSE";
  /** The names of functions, errors and table items. */
  fromEnglish: Dictionary = new Dictionary();
  toEnglish: Dictionary = new Dictionary();
  /** Those that differ from the English ones. */
  errorNames: List<usize> = new List<usize>();

  nameOfError(error: Value): string {
    return this.fromEnglish.translate(errorName(error));
  }

  /** The error's name, local or else English, that stands in `source` at `start` in any letter case. Or "". */
  errorNameAt(source: string, start: i32): string {
    if (source.charCodeAt(start) !== 35) return "";
    const code = errorCodeAt(source, start);
    let longest = code ? errorName(errorValue(<ErrorCode>code)) : "";
    for (let i = 0; i < this.errorNames.length; i++) {
      const name = changetype<string>(this.errorNames.at(i));
      if (name.length > longest.length && standsAt(source, start, name, name.length, true)) longest = name;
    }
    return longest;
  }

  /** For a name that `errorNameAt` gave. */
  errorNamed(name: string): Value {
    return errorValue(<ErrorCode>errorCodeAt(this.toEnglish.translate(name), 0));
  }
}

/** What patterns and files hold. */
export const ENGLISH = new Notation();

@unmanaged
class Locale {
  isUnitedStates: bool = true;
  /** ENGLISH itself unless formulas are written differently. */
  notation: Notation = ENGLISH;
  group: i32 = 44;
  dateOrder: DateOrder = DateOrder.MonthFirst;
  dateSeparator: i32 = 47;
  currency: string = "$";
  beforeAmount: string = "$";
  afterAmount: string = "";
  /** The twelve whole names and then the twelve short ones. Empty in the United States. */
  monthNames: List<usize> = new List<usize>();

  @inline
  get decimal(): i32 {
    return this.notation.decimal;
  }
}

export const locale = new Locale();
