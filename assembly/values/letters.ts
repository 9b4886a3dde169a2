// Single UTF-16 units, and text compared without regard to case.
import { casemap } from "util/casemap";
import { spendInLoop, spendOn } from "../memory/fuel";
import { newText, SHORT_TEXT_LENGTH, setUnitAt } from "./text-builder";

/** The unit at an index that is known to be in range. */
export function unitAt(content: string, index: i32): i32 {
  return load<u16>(changetype<usize>(content) + ((<usize>index) << 1));
}

function fourUnitsAt(content: string, index: i32): u64 {
  return load<u64>(changetype<usize>(content) + ((<usize>index) << 1));
}

export function isDigit(unit: i32): bool {
  return <u32>(unit - 48) < 10;
}

export function isAsciiLetter(unit: i32): bool {
  return <u32>((unit | 32) - 97) < 26;
}

/** Upper case, one unit for one. */
export function foldCase(unit: i32): i32 {
  if (unit < 128) return <u32>(unit - 97) < 26 ? unit - 32 : unit;
  return <i32>casemap(unit, 1);
}

export function lowerUnit(unit: i32): i32 {
  if (unit < 128) return <u32>(unit - 65) < 26 ? unit + 32 : unit;
  return <i32>casemap(unit, 0);
}

/** One unit for one. The standard library's conversions would add kilobytes of tables to the core. */
export function lowerCase(content: string): string {
  const result = newText(content.length);
  for (let i = 0, length = content.length; i < length; i++) setUnitAt(result, i, lowerUnit(unitAt(content, i)));
  return result;
}

/** Whether the first `length` units of `part` stand in `content` at `start`. */
export function standsAt(content: string, start: i32, part: string, length: i32, ignoresCase: bool): bool {
  if (length > part.length || start + length > content.length) return false;
  for (let i = 0; i < length; i++) {
    spendInLoop(i, 2);
    const a = unitAt(content, start + i);
    const b = unitAt(part, i);
    if (a !== b && !(ignoresCase && foldCase(a) === foldCase(b))) return false;
  }
  return true;
}

export function equalIgnoringCase(a: string, b: string): bool {
  const length = a.length;
  if (length !== b.length) return false;
  if (length > SHORT_TEXT_LENGTH) spendOn(length >> 1);
  let i = 0;
  while (i + 4 <= length && fourUnitsAt(a, i) === fourUnitsAt(b, i)) i += 4;
  for (; i < length; i++) {
    const x = unitAt(a, i);
    const y = unitAt(b, i);
    if (x !== y && foldCase(x) !== foldCase(y)) return false;
  }
  return true;
}

function foldEach(units: u64): u64 {
  let folded: u64 = 0;
  for (let shift: u64 = 0; shift < 64; shift += 16) folded |= (<u64>foldCase(<i32>(units >> shift) & 0xffff)) << shift;
  return folded;
}

/** Takes four units at a time. Setting one bit in each is all the folding that ASCII needs. */
export function hashIgnoringCase(content: string): u32 {
  if (content.length > SHORT_TEXT_LENGTH) spendOn(content.length >> 1);
  let hash: u64 = content.length;
  for (let i = 0, length = content.length; i < length; i += 4) {
    let units = fourUnitsAt(content, i) & (u64.MAX_VALUE >> (<u64>max(i + 4 - length, 0) * 16));
    if (units & 0xff80_ff80_ff80_ff80) units = foldEach(units);
    hash = (hash ^ (units | 0x0020_0020_0020_0020)) * 0x9e37_79b9_7f4a_7c15;
    hash ^= hash >> 32;
  }
  return <u32>((hash * 0x9e37_79b9_7f4a_7c15) >> 32);
}
