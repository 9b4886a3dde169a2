// Full-width and half-width characters, and readings.

import { Area } from "../../grid/area";
import { spendOn } from "../../memory/fuel";
import { unitAt } from "../../values/letters";
import { MAX_TEXT_LENGTH, TextBuilder } from "../../values/text-builder";
import { Sign } from "../../values/typed-cursor";
import { isText, NA, text, textOf, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { alias, category, define } from "../definition";
import { builtText } from "./units";

category("Text");

const WIDE_SPACE = 0x3000;
/** From a visible ASCII character to its full-width form. */
const WIDE_OFFSET = 0xfee0;
const FIRST_NARROW_KANA = 0xff61;
/** The full-width forms of the characters from FIRST_NARROW_KANA on. */
const WIDE_KANA =
  "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜";
// Half-width kana take their voicing marks as characters of their own.
const VOICED_MARK = 0xff9e;
const SEMI_VOICED_MARK = 0xff9f;
const UNMARKED = "ｳｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾊﾋﾌﾍﾎﾊﾋﾌﾍﾎ";
const MARKED = "ヴガギグゲゴザジズゼゾダヂヅデドバビブベボパピプペポ";
const FIRST_SEMI_VOICED = 21;

function isVisibleAscii(unit: i32): bool {
  return unit > Sign.Space && unit < 127;
}

function narrow(args: Args): Value {
  const content = args.text(0);
  const out = new TextBuilder(content.length);
  for (let i = 0; i < content.length; i++) {
    spendOn(200);
    const unit = unitAt(content, i);
    const plain = WIDE_KANA.indexOf(content.charAt(i));
    const marked = MARKED.indexOf(content.charAt(i));
    if (plain >= 0) out.addUnit(FIRST_NARROW_KANA + plain);
    else if (marked >= 0) {
      out.addUnit(unitAt(UNMARKED, marked)).addUnit(marked < FIRST_SEMI_VOICED ? VOICED_MARK : SEMI_VOICED_MARK);
    } else if (unit === WIDE_SPACE) out.addUnit(Sign.Space);
    else out.addUnit(isVisibleAscii(unit - WIDE_OFFSET) ? unit - WIDE_OFFSET : unit);
  }
  return builtText(out);
}

/** The index in MARKED of what the character at `index` makes with a mark after it, or -1. */
function markedKanaAt(content: string, index: i32): i32 {
  const mark = content.charCodeAt(index + 1);
  if (mark !== VOICED_MARK && mark !== SEMI_VOICED_MARK) return -1;
  return UNMARKED.indexOf(content.charAt(index), mark === VOICED_MARK ? 0 : FIRST_SEMI_VOICED);
}

function widen(args: Args): Value {
  const content = args.text(0);
  const out = new TextBuilder(content.length);
  for (let i = 0; i < content.length; i++) {
    spendOn(100);
    const unit = unitAt(content, i);
    const marked = markedKanaAt(content, i);
    if (marked >= 0) {
      out.addUnit(unitAt(MARKED, marked));
      i++;
    } else if (<u32>(unit - FIRST_NARROW_KANA) < <u32>WIDE_KANA.length) {
      out.addUnit(unitAt(WIDE_KANA, unit - FIRST_NARROW_KANA));
    } else if (unit === Sign.Space) out.addUnit(WIDE_SPACE);
    else out.addUnit(isVisibleAscii(unit) ? unit + WIDE_OFFSET : unit);
  }
  return text(out.finish());
}

/** Text without furigana is its own reading. Numbers and the results of formulas have none. */
function reading(area: Area): Value {
  const out = new TextBuilder();
  const columns = area.distinctColumns;
  for (let row = 0, rows = area.distinctRows; row < rows && out.length <= MAX_TEXT_LENGTH; row++) {
    for (let column = 0; column < columns; column++) {
      const value = area.at(row, column);
      if (isText(value) && !area.sheet.owner(area.top + row, area.left + column)) out.add(textOf(value));
    }
  }
  return builtText(out);
}

define(
  "ASC",
  "text:text",
  "A text with its full-width letters, digits and katakana made half-width.",
  withArgs(narrow),
);

define(
  "DBCS",
  "text:text",
  "A text with its half-width letters, digits and katakana made full-width.",
  withArgs(widen),
);

define(
  "PHONETIC",
  "reference:range",
  "The texts typed into a range, joined. Furigana stored in a file are not read.",
  withArgs((args) => (args.area(0) ? reading(args.area(0)!) : NA)),
);

alias("JIS", "DBCS");
