// Text read as a number, and any value written as text.

import { firstValue } from "../../grid/readiness";
import { spell, toNumber } from "../../values/coerce";
import { matrixOf } from "../../values/grid";
import { unitAt } from "../../values/letters";
import { locale } from "../../values/locale";
import { MAX_TEXT_LENGTH, TextBuilder } from "../../values/text-builder";
import { Sign } from "../../values/typed-cursor";
import { textToNumber } from "../../values/typed-text";
import { isError, isLogical, isMatrix, isText, text, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { category, define, Flag } from "../definition";
import { builtText } from "./units";

category("Text");

function numberValue(args: Args): Value {
  const content = args.text(0);
  const decimal = args.has(1) ? args.text(1).charCodeAt(0) : locale.decimal;
  const group = args.has(2) ? args.text(2).charCodeAt(0) : locale.group;
  if (decimal < 0 || group < 0 || (decimal === group && args.has(1) && args.has(2))) return VALUE_ERROR;
  const out = new TextBuilder(content.length);
  let afterPoint = false;
  let divisor: f64 = 1;
  for (let i = 0; i < content.length; i++) {
    const unit = unitAt(content, i);
    if (unit <= Sign.Space) continue;
    if (unit === Sign.Percent && out.length > 0) divisor *= 100;
    else if (divisor > 1 || (afterPoint && (unit === decimal || unit === group))) return VALUE_ERROR;
    else if (unit === decimal && (unit !== group || !args.has(2))) {
      afterPoint = true;
      out.addUnit(locale.decimal);
    } else if (unit !== group) {
      if (unit === Sign.Point || unit === Sign.Comma) return VALUE_ERROR;
      out.addUnit(unit);
    }
  }
  const number = out.length ? textToNumber(out.finish()) : 0;
  return isError(number) ? number : number / divisor;
}

function textOrEmpty(value: Value): Value {
  return isText(value) || isError(value) ? value : text("");
}

/** T runs over an array, but looks only at the first cell of a range. */
function onlyText(args: Args): Value {
  const value = args.value(0);
  return isMatrix(value) ? matrixOf(value).map(textOrEmpty).value : textOrEmpty(firstValue(value));
}

function addValue(out: TextBuilder, value: Value, isStrict: bool): TextBuilder {
  if (!isStrict || !isText(value)) return out.add(spell(value));
  return out.add('"').add(spell(value).replaceAll('"', '""')).add('"');
}

function arrayToText(args: Args): Value {
  const grid = args.grid(0);
  const isStrict = args.int(1) === 1;
  const out = new TextBuilder();
  const notation = locale.notation;
  if (isStrict) out.add("{");
  for (let i = 0; <f64>i < grid.size && out.length <= MAX_TEXT_LENGTH; i++) {
    if (i && isStrict) out.addUnit(i % grid.columns ? notation.arrayColumn : notation.arrayRow);
    else if (i) out.addUnit(notation.list).addUnit(Sign.Space);
    addValue(out, grid.item(i), isStrict);
  }
  return builtText(isStrict ? out.add("}") : out);
}

define(
  "VALUE",
  "text:value",
  "The number, date or time that a text spells.",
  withArgs((args) => (isLogical(args.value(0)) ? VALUE_ERROR : toNumber(args.value(0)))),
);

define(
  "NUMBERVALUE",
  "text:text, decimal_separator:text='.', group_separator:text=','",
  "The number that a text spells, with separators of your choice.",
  withArgs(numberValue),
  Flag.EmptyIsDefault,
);

define("T", "value:range", "A value if it is text, and else empty text.", withArgs(onlyText));

define(
  "VALUETOTEXT",
  "value:any, strict:int>=0<=1=0",
  "Any value as text. The strict form puts text in quotes.",
  withArgs((args) => builtText(addValue(new TextBuilder(), args.value(0), args.int(1) === 1))),
  Flag.BoundsGiveValueError,
);

define(
  "ARRAYTOTEXT",
  "array:list, strict:int>=0<=1=0",
  "An array as one text: a list, or in the strict form an array constant.",
  withArgs(arrayToText),
  Flag.BoundsGiveValueError,
);
