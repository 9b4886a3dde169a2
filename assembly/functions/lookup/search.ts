// The ways to find a key in a line. Each gives a position, or -1.

import { pass } from "../../grid/pass";
import { compareText } from "../../values/collation";
import { isSameKey } from "../../values/keys";
import { isBlank, isError, isNumber, isText, kindOf, payloadOf, textOf, Value } from "../../values/value";
import { hasWildcards, matchesWildcard } from "../../values/wildcard";
import { opensStore, Topic } from "./index-store";
import { KeyIndex } from "./key-index";
import { Line } from "./line";
import { SortedNumbers } from "./sorted-numbers";

/** From this many equal cells on, an index finds their end. */
const LONG_RUN = 16;

function rank(value: Value): i32 {
  return isNumber(value) ? 0 : isText(value) ? 1 : isBlank(value) ? 4 : isError(value) ? 3 : 2;
}

/** The order of a sorted column: numbers, text, logicals, errors, blanks. Numbers compare to the last bit. */
export function compareKeys(a: Value, b: Value): i32 {
  if (isNumber(a) && isNumber(b)) return <i32>(a > b) - <i32>(a < b);
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (isText(a)) return compareText(textOf(a), textOf(b));
  return isBlank(a) ? 0 : <i32>payloadOf(a) - <i32>payloadOf(b);
}

/** A search from the end meets the last copy of the value that a line ends by repeating. */
function lastCopy(line: Line, position: i32): i32 {
  return position === line.distinct - 1 ? line.length - 1 : position;
}

type Test = (cell: Value, key: Value) => bool;

/** The first cell that passes a test, or the last. */
export function findByTest(line: Line, key: Value, isLast: bool, test: Test): i32 {
  for (let i = 0; i < line.distinct; i++) {
    const position = isLast ? line.distinct - 1 - i : i;
    pass.compared(1);
    if (test(line.at(position), key)) return isLast ? lastCopy(line, position) : position;
  }
  return -1;
}

function scanForKey(line: Line, key: Value): i32 {
  const count = line.distinct;
  let position = 0;
  if (isNumber(key)) while (position < count && line.at(position) !== key) position++;
  else while (position < count && !isSameKey(line.at(position), key)) position++;
  pass.compared(min(position + 1, count));
  return position < count ? position : -1;
}

export function findEqual(line: Line, key: Value, isLast: bool = false): i32 {
  const index = opensStore(line, line.distinct) ? KeyIndex.of(line, line.distinct, Topic.LookupKeys) : null;
  if (index !== null && index.covers(line, line.distinct)) {
    const position = index.find(key).outermost(line, line.distinct, isLast);
    return isLast ? lastCopy(line, position) : position;
  }
  const before = pass.comparisons;
  const position = isLast ? findByTest(line, key, true, isSameKey) : scanForKey(line, key);
  if (index) index.spent += pass.comparisons - before;
  return position;
}

function fitsPattern(cell: Value, pattern: Value): bool {
  return isText(cell) && matchesWildcard(textOf(pattern), textOf(cell));
}

/** As `findEqual`, but text may have wildcards. */
export function findLike(line: Line, key: Value, isLast: bool = false): i32 {
  const isPattern = isText(key) && hasWildcards(textOf(key));
  return isPattern ? findByTest(line, key, isLast, fitsPattern) : findEqual(line, key, isLast);
}

/** The end of the run of equal cells that has a position. */
function endOfRun(line: Line, start: i32, key: Value): i32 {
  const last = line.distinct - 1;
  let end = min(start, last);
  let index: KeyIndex | null = null;
  for (; end < last && isSameKey(line.at(end + 1), key); end++) {
    if (end - start !== LONG_RUN || !opensStore(line, line.distinct)) continue;
    index = KeyIndex.of(line, line.distinct, Topic.LookupKeys);
    if (index.covers(line, line.distinct)) return lastCopy(line, endOfIndexedRun(line, end, index));
  }
  pass.compared(max(0, end - start));
  if (index) index.spent += end - start;
  return lastCopy(line, end);
}

function endOfIndexedRun(line: Line, start: i32, index: KeyIndex): i32 {
  const equals = index.find(line.at(start)).within(line, start, line.distinct);
  let low = 0;
  for (let size = equals.count; size > 1; size -= size >> 1) {
    const middle = low + (size >> 1);
    if (equals.at(middle) === start + middle) low = middle;
  }
  return start + low;
}

/** The first position from `from` to `to` whose cell is of the key's kind, or -1. */
function nextOfKind(line: Line, from: i32, to: i32, key: Value): i32 {
  const last = min(to, max(from, line.distinct - 1));
  let position = from;
  while (position <= last && kindOf(line.at(position)) !== kindOf(key)) position++;
  pass.compared(position - from);
  return position <= last ? position : -1;
}

/**
 * The last cell that is not above the key, by the very probes of Excel's binary search, which decide the result
 * when the cells are not sorted. A probe that meets another kind of value moves on to the next of the key's kind.
 */
export function findInAscending(line: Line, key: Value): i32 {
  let found = -1;
  let low = 0;
  let high = line.length - 1;
  pass.compared(32 - clz(line.length));
  while (low <= high) {
    const middle = (low + high) >> 1;
    const cell = line.at(middle);
    const isBelow = cell < key;
    if (<i32>isBelow | <i32>(cell > key)) {
      // Selecting, not branching: which way a search goes cannot be predicted.
      found = select<i32>(middle, found, isBelow);
      low = select<i32>(middle + 1, low, isBelow);
      high = select<i32>(high, middle - 1, isBelow);
      continue;
    }
    const probe = nextOfKind(line, middle, high, key);
    const order = probe < 0 ? 1 : compareKeys(line.at(probe), key);
    if (order === 0) return endOfRun(line, probe, key);
    if (order > 0) high = middle - 1;
    else {
      found = probe;
      low = probe + 1;
    }
  }
  return found;
}

/** The sorted numbers of a line that is about to be searched for a number, once they pay. */
function sortedFor(line: Line, key: Value): SortedNumbers | null {
  if (!isNumber(key) || !opensStore(line, line.distinct)) return null;
  const sorted = SortedNumbers.of(line, 0, line.distinct);
  sorted.spent += line.distinct;
  return sorted.isReady(line, 0, line.distinct) ? sorted : null;
}

/** The first or the last of the cells that have the number at a rank. */
function outermostEqual(line: Line, sorted: SortedNumbers, rank: i32, isLast: bool): i32 {
  const number = sorted.number(rank);
  if (isLast) return lastCopy(line, sorted.position(sorted.countUpTo(number) - 1, line));
  return sorted.position(rank > 0 && sorted.number(rank - 1) === number ? sorted.countBelow(number) : rank, line);
}

/** Goes along the cells of the key's kind, to the first that equals it or the one before the first that is below it. */
export function findInDescending(line: Line, key: Value): i32 {
  const sorted = sortedFor(line, key);
  if (sorted !== null && sorted.wereDescending) {
    const rank = sorted.countBelow(key);
    return rank < sorted.count ? outermostEqual(line, sorted, rank, sorted.number(rank) !== key) : -1;
  }
  let found = -1;
  for (let position = 0; position < line.distinct; position++) {
    const cell = line.at(position);
    pass.compared(1);
    if (kindOf(cell) !== kindOf(key)) continue;
    const order = compareKeys(cell, key);
    if (order === 0) return position;
    if (order < 0) break;
    found = position;
  }
  return lastCopy(line, found);
}

/** In cells of any order, the key or else the nearest value to one `side` of it: -1 for below and 1 for above. */
export function findNearest(line: Line, key: Value, side: i32, isLast: bool): i32 {
  const sorted = sortedFor(line, key);
  if (sorted) {
    const rank = side < 0 ? sorted.countUpTo(key) - 1 : sorted.countBelow(key);
    if (rank < 0) return -1;
    if (rank < sorted.count) return outermostEqual(line, sorted, rank, isLast);
    if (sorted.count === line.distinct) return -1;
  }
  let found = isNumber(key) ? -1 : findEqual(line, key, isLast);
  if (found >= 0) return found;
  for (let i = 0; i < line.distinct; i++) {
    const position = isLast ? line.distinct - 1 - i : i;
    const cell = line.at(position);
    if (isError(cell) || compareKeys(cell, key) * side < 0) continue;
    if (found < 0 || compareKeys(cell, line.at(found)) * side < 0) found = position;
  }
  pass.compared(line.distinct);
  return isLast ? lastCopy(line, found) : found;
}

/** As `findNearest`, where side 0 wants the key itself, in cells that are sorted: `direction` is 1 up and -1 down. */
export function findByHalving(line: Line, key: Value, side: i32, direction: i32): i32 {
  let low = 0;
  let high = line.length;
  pass.compared(32 - clz(line.length));
  while (low < high) {
    const middle = (low + high - 1) >> 1;
    if (compareKeys(line.at(middle), key) < 0 === direction > 0) low = middle + 1;
    else high = middle;
  }
  const notBelow = direction > 0 ? low : low - 1;
  const isEqual = <u32>notBelow < <u32>line.length && compareKeys(line.at(notBelow), key) === 0;
  const position = isEqual || side > 0 ? notBelow : side < 0 ? notBelow - direction : -1;
  return position < line.length ? position : -1;
}
