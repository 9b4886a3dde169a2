import { SORT } from "util/sort";
import { pass } from "../../grid/pass";
import { nextUp } from "../../values/compare";
import { isNumber, setValueAt, valueAt } from "../../values/value";
import { newVector } from "../../values/vector";
import { addToKey, allowFor, beginKey, Entry, entryForKey, storeBytes, Topic, zeroedStoreBytes } from "./index-store";
import { Line } from "./line";
import { intAt, Positions, setIntAt } from "./positions";

const SCANS_BEFORE_SORTING: f64 = 24;

/** The numbers that `byNumber` compares, as a function cannot capture them. */
let unsorted: usize = 0;

function byNumber(first: i32, second: i32): i32 {
  const a = valueAt(unsorted, first);
  const b = valueAt(unsorted, second);
  return a === b ? first - second : <i32>(a > b) - <i32>(a < b);
}

/** The numbers among some cells of a line in ascending order, each with its place. Equal ones keep their order. */
@unmanaged
export class SortedNumbers {
  /** Cells that were scanned for want of these. Whoever scans adds to it. */
  spent: f64;
  count: i32;
  /** The cells were already in this order, with nothing else between them. */
  wereInOrder: bool;
  /** No number was larger than one before it. */
  wereDescending: bool;
  private numbers: usize;
  private places: usize;

  /** Those of a line from `from` up to `to`, sorted yet or not. */
  static of(line: Line, from: i32, to: i32): SortedNumbers {
    beginKey(Topic.SortedNumbers);
    addToKey(line.owner);
    addToKey(line.lane);
    addToKey(line.start + from);
    addToKey(line.start + to);
    return SortedNumbers.keptIn(entryForKey(), line);
  }

  static keptIn(entry: Entry, line: Line): SortedNumbers {
    if (!entry.content) {
      entry.content = zeroedStoreBytes(offsetof<SortedNumbers>());
      allowFor(line);
    }
    return changetype<SortedNumbers>(entry.content);
  }

  @inline
  get isSorted(): bool {
    return this.numbers !== 0;
  }

  /** Whether scanning has cost enough for sorting this many cells to pay. */
  isDue(cells: i32): bool {
    return !this.isSorted && this.spent >= SCANS_BEFORE_SORTING * cells;
  }

  /** Whether those that `of` was asked for are sorted, which they now are if it is due. */
  isReady(line: Line, from: i32, to: i32): bool {
    if (this.isDue(to - from)) this.sort(line, Positions.between(from, to));
    return this.isSorted;
  }

  sort(line: Line, cells: Positions): void {
    const places = storeBytes((<usize>cells.count) << 2);
    let count = 0;
    let previous = Infinity;
    unsorted = newVector(cells.count);
    this.wereInOrder = this.wereDescending = true;
    for (let i = 0; i < cells.count; i++) {
      const value = line.at(cells.at(i));
      if (!isNumber(value)) continue;
      if (value > previous) this.wereDescending = false;
      if (count && (value < previous || intAt(places, count - 1) !== i - 1)) this.wereInOrder = false;
      previous = value;
      setValueAt(unsorted, i, value);
      setIntAt(places, count++, i);
    }
    SORT<i32>(places, count, byNumber);
    this.numbers = storeBytes((<usize>count) << 3);
    for (let i = 0; i < count; i++) {
      setValueAt(this.numbers, i, valueAt(unsorted, intAt(places, i)));
      setIntAt(places, i, line.start + cells.at(intAt(places, i)));
    }
    this.places = places;
    this.count = count;
    pass.compared(<i64>cells.count * (32 - clz(cells.count)));
  }

  @inline
  number(rank: i32): f64 {
    return valueAt(this.numbers, rank);
  }

  @inline
  position(rank: i32, line: Line): i32 {
    return intAt(this.places, rank) - line.start;
  }

  countBelow(limit: f64): i32 {
    if (!this.count || this.number(0) >= limit) return 0;
    if (this.number(this.count - 1) < limit) return this.count;
    let low = 0;
    for (let size = this.count; size > 1; size -= size >> 1) {
      low = select<i32>(low + (size >> 1), low, this.number(low + (size >> 1)) < limit);
    }
    pass.compared(32 - clz(this.count));
    return low + 1;
  }

  countUpTo(limit: f64): i32 {
    return limit === Infinity ? this.count : this.countBelow(nextUp(limit));
  }
}
