import { unitAt } from "../../values/letters";
import { MAX_TEXT_LENGTH, newText, TextBuilder } from "../../values/text-builder";
import { Sign } from "../../values/typed-cursor";
import { text, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { alias, category, define, Flag } from "../definition";
import { builtText, findText, withSingleSpaces } from "./units";

category("Text");

function spliced(content: string, start: i32, end: i32, insert: string): Value {
  const out = new TextBuilder(content.length + insert.length);
  return builtText(out.addSlice(content, 0, start).add(insert).addSlice(content, end, content.length));
}

function replace(args: Args): Value {
  const content = args.text(0);
  const start = min(args.int(1) - 1, content.length);
  return spliced(content, start, min(start + args.int(2), content.length), args.text(3));
}

function substitute(args: Args): Value {
  const content = args.text(0);
  const old = args.text(1);
  const insert = args.text(2);
  let at = old.length ? findText(content, old, 0) : -1;
  if (args.count > 3) {
    for (let left = args.int(3); left > 1 && at >= 0; left--) at = findText(content, old, at + old.length);
    if (at >= 0) return spliced(content, at, at + old.length, insert);
  }
  if (at < 0) return args.value(0);
  const out = new TextBuilder(content.length + insert.length);
  let copied = 0;
  for (; at >= 0 && out.length <= MAX_TEXT_LENGTH; at = findText(content, old, copied)) {
    out.addSlice(content, copied, at).add(insert);
    copied = at + old.length;
  }
  return builtText(out.addSlice(content, copied, content.length));
}

function clean(args: Args): Value {
  const content = args.text(0);
  const out = new TextBuilder(content.length);
  for (let i = 0; i < content.length; i++) if (unitAt(content, i) >= Sign.Space) out.addUnit(unitAt(content, i));
  return text(out.finish());
}

function repeat(args: Args): Value {
  const content = args.text(0);
  if (<f64>content.length * args.int(1) > MAX_TEXT_LENGTH) return VALUE_ERROR;
  const length = content.length * args.int(1);
  const result = newText(length);
  const start = changetype<usize>(result);
  memory.copy(start, changetype<usize>(content), min(content.length, length) << 1);
  for (let filled = content.length; filled < length; filled *= 2)
    memory.copy(start + (filled << 1), start, min(filled, length - filled) << 1);
  return text(result);
}

define(
  "REPLACE",
  "text:text, start>=1, count>=0, replacement:text",
  "A text with the characters at a position replaced.",
  withArgs(replace),
  Flag.BoundsGiveValueError,
);

define(
  "SUBSTITUTE",
  "text:text, old:text, new:text, instance>=1?",
  "A text with every occurrence of a part replaced, or just one of them.",
  withArgs(substitute),
  Flag.BoundsGiveValueError,
);

define(
  "TRIM",
  "text:text",
  "A text without spaces at its ends, and with single spaces between words.",
  withArgs((args) => text(withSingleSpaces(args.text(0)))),
);

define("CLEAN", "text:text", "A text without the control characters 0 to 31.", withArgs(clean));

define("REPT", "text:text, times>=0", "A text repeated.", withArgs(repeat), Flag.BoundsGiveValueError);

alias("REPLACEB", "REPLACE");
