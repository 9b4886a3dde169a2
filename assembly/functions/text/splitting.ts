import { spendOn } from "../../memory/fuel";
import { spell } from "../../values/coerce";
import { Matrix } from "../../values/grid";
import { standsAt } from "../../values/letters";
import { sliceText } from "../../values/text-builder";
import {
  BLANK,
  CALC_ERROR,
  isBlank,
  isError,
  NA,
  NUM_ERROR,
  text,
  VALUE_ERROR,
  Value,
  valueAt,
} from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { category, define, Flag } from "../definition";

category("Text");

/** The texts that an argument offers as delimiters. Where several stand at one place, the first listed counts. */
class Delimiters {
  private texts: string[] = [];
  error: Value = BLANK;
  shortest: i32 = i32.MAX_VALUE;
  /** Where the delimiter that was last found starts and ends. */
  start: i32 = 0;
  end: i32 = 0;

  constructor(private ignoresCase: bool) {}

  include(matrix: Matrix): Delimiters {
    for (let i = 0; i < matrix.storedCount && !isError(this.error); i++) {
      spendOn(32);
      const value = valueAt(matrix.data, i);
      if (isError(value)) this.error = value;
      this.texts.push(spell(value));
      this.shortest = min(this.shortest, this.texts[i].length);
    }
    return this;
  }

  findAfter(content: string, from: i32): bool {
    for (let at = from; at <= content.length; at++) if (this.matches(content, at, content.length)) return true;
    return false;
  }

  findBefore(content: string, limit: i32): bool {
    for (let at = limit; at >= 0; at--) if (this.matches(content, at, limit)) return true;
    return false;
  }

  split(content: string, skipsEmpty: bool): string[] {
    const parts: string[] = [];
    for (let from = 0, found = true; found; from = this.end) {
      found = this.findAfter(content, from);
      const end = found ? this.start : content.length;
      if (end > from || !skipsEmpty) parts.push(sliceText(content, from, end));
    }
    return parts;
  }

  private matches(content: string, at: i32, limit: i32): bool {
    spendOn(4 * this.texts.length);
    for (let i = 0; i < this.texts.length; i++) {
      const delimiter = unchecked(this.texts[i]);
      if (at + delimiter.length > limit || !standsAt(content, at, delimiter, delimiter.length, this.ignoresCase))
        continue;
      this.start = at;
      this.end = at + delimiter.length;
      return true;
    }
    return false;
  }
}

function notFound(args: Args): Value {
  if (!args.has(5)) return NA;
  return isBlank(args.value(5)) ? text("") : args.value(5);
}

function textBeside(args: Args, isBefore: bool): Value {
  const content = args.text(0);
  args.set(2, floor(args.number(2)));
  const instance = args.int(2);
  const delimiters = new Delimiters(args.int(3) === 1).include(args.matrix(1));
  if (isError(delimiters.error)) return delimiters.error;
  if (!instance || (args.has(2) && max(abs(instance), delimiters.shortest) > content.length)) return VALUE_ERROR;
  delimiters.start = content.length;
  for (let left = abs(instance); left > 0; left--) {
    if (instance > 0 ? delimiters.findAfter(content, delimiters.end) : delimiters.findBefore(content, delimiters.start))
      continue;
    if (left > 1 || !args.int(4)) return notFound(args);
    delimiters.start = delimiters.end = instance > 0 ? content.length : 0;
  }
  return text(isBefore ? sliceText(content, 0, delimiters.start) : sliceText(content, delimiters.end, content.length));
}

function textSplit(args: Args): Value {
  const across = new Delimiters(args.int(4) === 1);
  const down = new Delimiters(args.int(4) === 1);
  if (args.has(1) && isError(across.include(args.matrix(1)).error)) return across.error;
  if (args.has(2) && isError(down.include(args.matrix(2)).error)) return down.error;
  if (!(args.has(1) || args.has(2)) || !across.shortest || !down.shortest || !args.text(0).length) return VALUE_ERROR;
  const lines = down.split(args.text(0), args.bool(3));
  const rows: string[][] = [];
  let width = 0;
  for (let i = 0; i < lines.length; i++) {
    const parts = across.split(lines[i], args.bool(3));
    if (parts.length) rows.push(parts);
    width = max(width, parts.length);
  }
  if (!width) return CALC_ERROR;
  if (!Matrix.fits(rows.length, width)) return NUM_ERROR;
  const result = Matrix.filled(rows.length, width, args.has(5) ? args.value(5) : NA);
  for (let row = 0; row < rows.length; row++) {
    for (let column = 0; column < rows[row].length; column++) result.set(row, column, text(rows[row][column]));
  }
  return result.value;
}

const BESIDE =
  "text:text, delimiter:array, instance=1, ignore_case:int>=0<=1=0, match_end:int>=0<=1=0, if_not_found:any?";

define(
  "TEXTBEFORE",
  BESIDE,
  "The part of a text before a delimiter. A negative instance counts from the end.",
  withArgs((args) => textBeside(args, true)),
  Flag.EmptyIsDefault | Flag.BoundsGiveValueError,
);

define(
  "TEXTAFTER",
  BESIDE,
  "The part of a text after a delimiter. A negative instance counts from the end.",
  withArgs((args) => textBeside(args, false)),
  Flag.EmptyIsDefault | Flag.BoundsGiveValueError,
);

define(
  "TEXTSPLIT",
  "text:text, column_delimiter:array, row_delimiter:array?, ignore_empty:bool=FALSE, ignore_case:int>=0<=1=0, pad:any?",
  "A text cut into columns and rows at its delimiters.",
  withArgs(textSplit),
  Flag.ReturnsArray | Flag.EmptyIsDefault | Flag.BoundsGiveValueError,
);
