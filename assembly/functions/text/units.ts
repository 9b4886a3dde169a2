// What the text functions share: searching by UTF-16 unit, surrogate pairs, and the limit on a result's length.

import { standsAt, unitAt } from "../../values/letters";
import { MAX_TEXT_LENGTH, TextBuilder } from "../../values/text-builder";
import { Sign } from "../../values/typed-cursor";
import { text, VALUE_ERROR, Value } from "../../values/value";

export function isSurrogate(unit: i32): bool {
  return (unit & ~0x7ff) === 0xd800;
}

/** Whether the units at `index` and after it make one character. Any index may be asked about. */
export function isPairAt(content: string, index: i32): bool {
  if (index < 0 || index + 1 >= content.length) return false;
  return (unitAt(content, index) & 0xfc00) === 0xd800 && (unitAt(content, index + 1) & 0xfc00) === 0xdc00;
}

/** Where `part` first stands in `content`, from `from` on and in the same letter case, or -1. */
export function findText(content: string, part: string, from: i32): i32 {
  const last = content.length - part.length;
  if (!part.length) return from <= last ? from : -1;
  const first = unitAt(part, 0);
  for (let at = from; at <= last; at++) {
    if (unitAt(content, at) === first && standsAt(content, at, part, part.length, false)) return at;
  }
  return -1;
}

/** Without spaces at the ends, and with one between words. */
export function withSingleSpaces(content: string): string {
  const out = new TextBuilder(content.length);
  let previous = Sign.Space;
  for (let i = 0, length = content.length; i < length; i++) {
    const unit = unitAt(content, i);
    if (unit !== Sign.Space || previous !== Sign.Space) out.addUnit(unit);
    previous = unit;
  }
  if (previous === Sign.Space && out.length) out.length--;
  return out.finish();
}

/** #VALUE! if there is no text, or no cell could hold it. */
export function textOrError(content: string | null): Value {
  return content === null || content.length > MAX_TEXT_LENGTH ? VALUE_ERROR : text(content);
}

export function builtText(out: TextBuilder): Value {
  return textOrError(out.finish());
}
