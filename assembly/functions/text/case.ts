// Letter case, one unit for one: Excel never turns ß into SS.
import { foldCase, isAsciiLetter, lowerCase, lowerUnit, unitAt } from "../../values/letters";
import { newText, setUnitAt } from "../../values/text-builder";
import { text, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { category, define } from "../definition";

category("Text");

const MICRO_SIGN = 0xb5;
const SHARP_S = 0xdf;

function upperUnit(unit: i32): i32 {
  return unit === MICRO_SIGN || unit === SHARP_S ? unit : foldCase(unit);
}

/** Letters with a case, accents and the alphabets that follow them in Unicode, and the scripts of East Asia. */
function isLetter(unit: i32): bool {
  if (unit < 128) return isAsciiLetter(unit);
  if ((unit >= 0x100 && unit < 0x2000) || (unit > 0x3040 && unit < 0xd800)) return true;
  return unit === SHARP_S || foldCase(unit) !== lowerUnit(unit);
}

function upper(args: Args): Value {
  const content = args.text(0);
  const result = newText(content.length);
  for (let i = 0, length = content.length; i < length; i++) setUnitAt(result, i, upperUnit(unitAt(content, i)));
  return text(result);
}

function proper(args: Args): Value {
  const content = args.text(0);
  const result = newText(content.length);
  let inWord = false;
  for (let i = 0, length = content.length; i < length; i++) {
    const unit = unitAt(content, i);
    setUnitAt(result, i, inWord ? lowerUnit(unit) : upperUnit(unit));
    inWord = isLetter(unit);
  }
  return text(result);
}

define("UPPER", "text:text", "A text in capitals.", withArgs(upper));

define(
  "LOWER",
  "text:text",
  "A text in small letters.",
  withArgs((args) => text(lowerCase(args.text(0)))),
);

define("PROPER", "text:text", "A text with a capital at the start of each word, and nowhere else.", withArgs(proper));
