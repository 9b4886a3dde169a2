// Excel's wildcards, in any case: `?` is any one unit, `*` is any run of them, and `~` makes the next unit plain.

import { spendInLoop, spendOn } from "../memory/fuel";
import { foldCase, unitAt } from "./letters";

const ANY_RUN = 42;
const ANY_ONE = 63;
const ESCAPE = 126;

/** Whether a pattern means anything but its own text. */
export function hasWildcards(pattern: string): bool {
  for (let i = 0, length = pattern.length; i < length; i++) {
    const unit = unitAt(pattern, i);
    if (unit === ANY_RUN || unit === ANY_ONE || unit === ESCAPE) return true;
  }
  return false;
}

/** Where the piece of a pattern that begins at `start` ends: at the next `*`, or with the pattern. */
function pieceEnd(pattern: string, start: i32): i32 {
  let end = start;
  while (end < pattern.length && unitAt(pattern, end) !== ANY_RUN) end += unitAt(pattern, end) === ESCAPE ? 2 : 1;
  spendOn(end - start);
  return min(end, pattern.length);
}

/** Matches a piece at one place in the text. Gives the place after it, or -1. */
function afterPiece(pattern: string, start: i32, end: i32, content: string, place: i32): i32 {
  let at = place;
  for (let i = start; i < end; i++, at++) {
    spendInLoop(i - start, 4);
    const sign = unitAt(pattern, i);
    if (sign === ESCAPE && ++i === end) break;
    if (at >= content.length) return -1;
    if (sign !== ANY_ONE && foldCase(unitAt(pattern, i)) !== foldCase(unitAt(content, at))) return -1;
  }
  return at;
}

/** Matches the pieces after the `*` at `star`. The earliest place for each is never a wrong choice, so none is undone. */
function matchesRest(pattern: string, star: i32, content: string, from: i32, toEnd: bool): bool {
  spendOn(2 * (content.length - from));
  let at = from;
  for (let end = star; end < pattern.length; ) {
    const start = end + 1;
    end = pieceEnd(pattern, start);
    if (start === pattern.length) return true;
    const mustEnd = toEnd && end === pattern.length;
    let place = mustEnd ? max(at, content.length - (end - start)) : at;
    do {
      if (place > content.length) return false;
      at = afterPiece(pattern, start, end, content, place++);
    } while (at < 0 || (mustEnd && at < content.length));
  }
  return !toEnd || at === content.length;
}

/** Whether a pattern matches the whole of a text. */
export function matchesWildcard(pattern: string, content: string): bool {
  const star = pieceEnd(pattern, 0);
  const after = afterPiece(pattern, 0, star, content, 0);
  return after >= 0 && matchesRest(pattern, star, content, after, true);
}

/** The first index, from `from` on and counted from 0, where a match of the pattern begins, or -1. */
export function searchWildcard(pattern: string, content: string, from: i32): i32 {
  const star = pieceEnd(pattern, 0);
  for (let place = from; place <= content.length; place++) {
    const after = afterPiece(pattern, 0, star, content, place);
    if (after >= 0) return matchesRest(pattern, star, content, after, false) ? place : -1;
  }
  return -1;
}
