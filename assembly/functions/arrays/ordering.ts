// Excel's sort order: numbers, text, logicals, errors, and blanks last in either direction. Equal rows keep their order.
// Each value becomes an integer that compares the same way, so only the different texts are ever collated.
import { mark, release } from "../../memory/arena";
import { spendOn } from "../../memory/fuel";
import { compareText } from "../../values/collation";
import { Matrix } from "../../values/grid";
import { isBlank, isLogical, isNumber, isText, payloadOf, textOf, Value } from "../../values/value";
import { Grouping } from "./grouping";
import { firstRows, setRowAt } from "./rows";

// All above the key of the largest number.
const TEXT_KEYS: u64 = 0xfff1_0000_0000_0000;
const LOGICAL_KEYS: u64 = 0xfff2_0000_0000_0000;
const ERROR_KEYS: u64 = 0xfff3_0000_0000_0000;
const SIGN: u64 = 0x8000_0000_0000_0000;

/** A column to sort by. */
export class Criterion {
  constructor(
    public values: Matrix,
    public column: i32,
    public descending: bool,
  ) {}
}

class Word {
  rank: i32 = 0;

  constructor(public content: string) {}
}

function compareWords(a: Word, b: Word): i32 {
  spendOn(32);
  return compareText(a.content, b.content);
}

/** For a scalar that is neither text nor blank. */
function keyOf(value: Value): u64 {
  if (!isNumber(value)) return (isLogical(value) ? LOGICAL_KEYS : ERROR_KEYS) | payloadOf(value);
  return value < 0 ? ~reinterpret<u64>(value) : reinterpret<u64>(value) | SIGN;
}

function ascendingKeys(values: Matrix, column: i32, rows: i32[]): StaticArray<u64> {
  const keys = new StaticArray<u64>(rows.length);
  const grouping = new Grouping(values, column, column + 1);
  const words: Word[] = [];
  for (let i = 0; i < rows.length; i++) {
    const value = values.get(rows[i], column);
    if (isText(value)) {
      const group = grouping.groupOf(rows[i]);
      if (group === words.length) words.push(new Word(textOf(value)));
      keys[i] = TEXT_KEYS | group;
    } else keys[i] = isBlank(value) ? u64.MAX_VALUE : keyOf(value);
  }
  if (!words.length) return keys;
  const sorted = words.slice().sort(compareWords);
  for (let rank = 0; rank < sorted.length; rank++) sorted[rank].rank = rank;
  for (let i = 0; i < keys.length; i++) {
    if (keys[i] >> 32 === TEXT_KEYS >> 32) keys[i] = TEXT_KEYS | words[<i32>keys[i]].rank;
  }
  return keys;
}

/** Keys, each with the row that it belongs to. */
class Entries {
  constructor(
    public keys: StaticArray<u64>,
    public rows: i32[],
  ) {}

  /** Merges two neighbouring sorted stretches into the same place in `target`. */
  merge(start: i32, middle: i32, end: i32, target: Entries): void {
    spendOn(4 * (end - start));
    const keys = this.keys;
    let left = start;
    let right = middle;
    for (let to = start; to < end; to++) {
      const takesRight = left === middle || (right < end && unchecked(keys[right] < keys[left]));
      const from = takesRight ? right : left;
      right += <i32>takesRight;
      left += <i32>!takesRight;
      store<u64>(changetype<usize>(target.keys) + ((<usize>to) << 3), unchecked(keys[from]));
      setRowAt(target.rows, to, unchecked(this.rows[from]));
    }
  }
}

function sortBy(criterion: Criterion, rows: i32[]): void {
  const point = mark();
  const count = rows.length;
  const keys = ascendingKeys(criterion.values, criterion.column, rows);
  if (criterion.descending) for (let i = 0; i < count; i++) if (keys[i] !== u64.MAX_VALUE) keys[i] = ~keys[i];
  let source = new Entries(keys, rows);
  let target = new Entries(new StaticArray<u64>(count), new Array<i32>(count));
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      source.merge(start, min(start + width, count), min(start + 2 * width, count), target);
    }
    const merged = target;
    target = source;
    source = merged;
  }
  memory.copy(rows.dataStart, source.rows.dataStart, count << 2);
  release(point);
}

/** The first `count` rows in order. A later criterion settles what the earlier ones leave equal. */
export function sortedRows(criteria: Criterion[], count: i32): i32[] {
  const rows = firstRows(count);
  for (let i = criteria.length - 1; i >= 0; i--) sortBy(criteria[i], rows);
  return rows;
}
