// A criterion such as 5, "<>x", ">=1/2/2024" or "ab*", read as COUNTIF reads it.

import { toLogical } from "../../values/coerce";
import { nextUp } from "../../values/compare";
import { isSameKey } from "../../values/keys";
import { locale } from "../../values/locale";
import { textToNumber } from "../../values/typed-text";
import { isBlank, isLogical, isNumber, isText, kindOf, text, textOf, Value } from "../../values/value";
import { hasWildcards, matchesWildcard } from "../../values/wildcard";
import { compareKeys } from "../lookup/search";

export const enum Test {
  /** Text that spells the number equals it too, though it also passes Unequal. */
  Equal,
  Unequal,
  Like,
  Unlike,
  /** An empty cell or empty text. */
  Empty,
  Blank,
  Filled,
  Never,
  // Only a cell of the operand's kind passes these.
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
}

const LESS = 60;
const EQUALS = 61;
const GREATER = 62;

/** The number, logical or error that a text spells, and else the text. */
function spelledValue(content: string): Value {
  const error = locale.notation.errorNameAt(content, 0);
  if (error.length > 0 && error.length === content.length) return locale.notation.errorNamed(error);
  const number = textToNumber(content);
  if (isNumber(number)) return number;
  const truth = toLogical(text(content));
  return isLogical(truth) ? truth : text(content);
}

export class Criterion {
  test: Test = Test.Equal;
  operand: Value = 0;

  /** In a database's criteria, plain text stands for all that begins with it. */
  constructor(given: Value, meansPrefix: bool = false) {
    if (isText(given)) this.read(textOf(given), meansPrefix);
    else if (!isBlank(given)) this.operand = given;
  }

  /** Whether the criterion is just that a cell be a number from `low` to `high`. */
  @inline
  get isBound(): bool {
    return this.test >= Test.Less && isNumber(this.operand);
  }

  get low(): f64 {
    return this.test < Test.Greater ? -Infinity : this.test === Test.Greater ? nextUp(this.operand) : this.operand;
  }

  get high(): f64 {
    return this.test >= Test.Greater ? Infinity : this.test === Test.Less ? -nextUp(-this.operand) : this.operand;
  }

  accepts(cell: Value): bool {
    const test = this.test;
    const operand = this.operand;
    switch (test) {
      case Test.Equal:
        return isNumber(operand) && isText(cell) ? textToNumber(textOf(cell)) === operand : isSameKey(cell, operand);
      case Test.Unequal:
        return !isSameKey(cell, operand);
      case Test.Like:
      case Test.Unlike:
        return (isText(cell) && matchesWildcard(textOf(operand), textOf(cell))) === (test === Test.Like);
      case Test.Empty:
        return isBlank(cell) || (isText(cell) && textOf(cell).length === 0);
      case Test.Blank:
      case Test.Filled:
        return isBlank(cell) === (test === Test.Blank);
      case Test.Never:
        return false;
      default: {
        if (kindOf(cell) !== kindOf(operand)) return false;
        const order = compareKeys(cell, operand);
        if (order === 0) return test === Test.LessOrEqual || test === Test.GreaterOrEqual;
        return order > 0 === test >= Test.Greater;
      }
    }
  }

  /** Sets `test` from the comparison sign that a text begins with, and gives the sign's length. */
  private readSign(source: string): i32 {
    const first = source.charCodeAt(0);
    const second = source.charCodeAt(1);
    if (first !== LESS && first !== GREATER) return <i32>(first === EQUALS);
    if (first === LESS && second === GREATER) this.test = Test.Unequal;
    else this.test = (first === LESS ? Test.Less : Test.Greater) + <i32>(second === EQUALS);
    return second === EQUALS || this.test === Test.Unequal ? 2 : 1;
  }

  private read(source: string, meansPrefix: bool): void {
    const signLength = this.readSign(source);
    const isEqual = this.test === Test.Equal;
    if (signLength === source.length) {
      if (isEqual) this.test = signLength ? Test.Blank : Test.Empty;
      else this.test = this.test === Test.Unequal ? Test.Filled : Test.Never;
      return;
    }
    this.operand = spelledValue(signLength ? source.substring(signLength) : source);
    if (!isText(this.operand) || this.test >= Test.Less) return;
    if (meansPrefix && !signLength) this.operand = text(`${source}*`);
    if (hasWildcards(textOf(this.operand))) this.test = isEqual ? Test.Like : Test.Unlike;
  }
}
