// The one collector behind the aggregates. It decides which arguments and cells count, in Excel's order: row by row.
import { SORT } from "util/sort";
import { Area, areaOf } from "../grid/area";
import { OwnerKind } from "../grid/owner";
import { RowState } from "../grid/sheet";
import { Trait } from "../grid/template";
import { arenaBytes } from "../memory/arena";
import { spendOn } from "../memory/fuel";
import { toNumber } from "../values/coerce";
import { Grid, gridOf, isGrid } from "../values/grid";
import {
  BLANK,
  isArea,
  isBlank,
  isError,
  isLogical,
  isNumber,
  isText,
  isTrue,
  setValueAt,
  Value,
  valueAt,
} from "../values/value";
import { allNumbers } from "../values/vector";
import { Args } from "./args";

export const enum Collect {
  /** In ranges and arrays, logicals count as 1 and 0 and text as 0, as in AVERAGEA. */
  TextAndLogicals = 1,
  SkipErrors = 2,
  SkipHiddenRows = 4,
  SkipFilteredRows = 8,
  SkipSubtotals = 16,
  /** With SkipErrors, leaves errors out even of `filled`. */
  UncountedErrors = 32,
}

const BY_CELL = Collect.SkipHiddenRows | Collect.SkipFilteredRows | Collect.SkipSubtotals;

/** Takes the numbers among a function's arguments, until the first error. A subclass says what becomes of them. */
export abstract class Collector {
  /** The error that ended the collecting, or BLANK. */
  error: Value = BLANK;
  /** How many values were not blank, numbers or not. */
  filled: f64 = 0;

  constructor(readonly options: i32 = 0) {}

  abstract add(number: f64): void;

  /** `count` plain numbers that lie side by side. */
  addAll(numbers: usize, count: i32): void {
    for (let i = 0; i < count; i++) this.add(valueAt(numbers, i));
  }

  @inline
  get failed(): bool {
    return isError(this.error);
  }

  /** The arguments from `from` up to `to`, or to the last. */
  addArguments(args: Args, from: i32 = 0, to: i32 = 255): void {
    for (let i = from; i < min(to, args.count) && !this.failed; i++) this.addArgument(args.value(i));
  }

  /** Given directly, a logical, an empty argument and text that spells a number all count, and other text is an error. */
  addArgument(value: Value): void {
    if (!isGrid(value)) this.addElement(toNumber(value));
    else if (!isArea(value)) this.addGrid(gridOf(value));
    else for (let area: Area | null = areaOf(value); area; area = area.next) this.addArea(area);
  }

  /** A value inside a range or an array. */
  addElement(value: Value): void {
    if (isBlank(value) || this.failed) return;
    if (this.options & Collect.UncountedErrors && isError(value)) return;
    this.filled++;
    if (isNumber(value)) this.add(value);
    else if (isError(value)) this.error = this.options & Collect.SkipErrors ? BLANK : value;
    else if (this.options & Collect.TextAndLogicals && (isLogical(value) || isText(value)))
      this.add(<f64>isTrue(value));
  }

  addArea(area: Area): void {
    if (!(this.options & BY_CELL)) {
      this.addGrid(area);
      return;
    }
    const sheet = area.sheet;
    const hidden = this.options & Collect.SkipHiddenRows ? RowState.Hidden | RowState.Filtered : 0;
    const skipped = hidden | (this.options & Collect.SkipFilteredRows ? RowState.Filtered : 0);
    const right = area.left + area.distinctColumns;
    for (let row = area.top, end = area.top + area.distinctRows; row < end; row++) {
      spendOn(8 * (right - area.left));
      if (sheet.rowStates.get(row) & skipped) continue;
      for (let column = area.left; column < right; column++) {
        const owner = this.options & Collect.SkipSubtotals ? sheet.owner(row, column) : null;
        const isSubtotal = owner !== null && owner.kind !== OwnerKind.Spill && owner.template.has(Trait.Subtotal);
        if (!isSubtotal) this.addElement(sheet.get(row, column));
      }
    }
  }

  addGrid(grid: Grid): void {
    if (grid.isSingle) {
      this.addElement(grid.at(0, 0));
      return;
    }
    const matrix = grid.toMatrix();
    const width = matrix.storedColumns;
    if (width === matrix.columns) this.addElements(matrix.data, matrix.storedCount);
    for (let row = width === matrix.columns ? matrix.storedRows : 0; row < matrix.rows && !this.failed; row++) {
      const values = matrix.data + ((<usize>(min(row, matrix.storedRows - 1) * width)) << 3);
      const filledBefore = this.filled;
      this.addElements(values, width);
      const last = valueAt(values, width - 1);
      if (!isBlank(last)) this.addCopies(last, matrix.columns - width);
      if (row >= matrix.storedRows - 1 && this.takesRepeatsAtOnce(values, width, matrix.rows - row - 1, filledBefore))
        return;
    }
  }

  /** Of the value just added. */
  protected addCopies(value: Value, count: i32): void {
    spendOn(6 * count);
    for (let i = 0; i < count; i++) this.addElement(value);
  }

  /** Counts `times` more copies of the row just added. For rows that change nothing but the counts. */
  protected takesRepeatsAtOnce(row: usize, width: i32, times: i32, filledBefore: f64): bool {
    for (let i = 0; i < width; i++) {
      const value = valueAt(row, i);
      if (isNumber(value) || (this.options & Collect.TextAndLogicals && !isBlank(value))) return false;
    }
    this.filled += (this.filled - filledBefore) * times;
    return true;
  }

  private addElements(values: usize, count: i32): void {
    for (let start = 0; start < count && !this.failed; start += 256) {
      const block = values + ((<usize>start) << 3);
      const size = min(256, count - start);
      spendOn(size + 8);
      if (allNumbers(block, size)) {
        this.filled += size;
        this.addAll(block, size);
      } else for (let i = 0; i < size; i++) this.addElement(valueAt(block, i));
    }
  }
}

const LONGEST_UNSTOPPED_SORT = 1 << 20;
const COMPARISON_STEPS = 8;

function compareExactly(a: f64, b: f64): i32 {
  return <i32>(a > b) - <i32>(a < b);
}

function compareStoppably(a: f64, b: f64): i32 {
  spendOn(COMPARISON_STEPS);
  return compareExactly(a, b);
}

/** A list of numbers, for the functions that need them all. */
export class Numbers extends Collector {
  length: i32 = 0;
  data: usize = 0;
  private capacity: i32 = 0;

  @inline
  at(index: i32): f64 {
    assert(<u32>index < <u32>this.length);
    return valueAt(this.data, index);
  }

  add(number: f64): void {
    if (this.length === this.capacity) this.reserve(1);
    setValueAt(this.data, this.length++, number);
  }

  addAll(numbers: usize, count: i32): void {
    if (this.length + count > this.capacity) this.reserve(count);
    memory.copy(this.data + ((<usize>this.length) << 3), numbers, (<usize>count) << 3);
    this.length += count;
  }

  /** Ascending, in place. */
  sort(): Numbers {
    const isLong = this.length > LONGEST_UNSTOPPED_SORT;
    if (!isLong) spendOn(COMPARISON_STEPS * this.length * (32 - clz(this.length)));
    SORT<f64>(this.data, this.length, isLong ? compareStoppably : compareExactly);
    return this;
  }

  private reserve(more: i32): void {
    this.capacity = max(8, (this.length + more) * 2);
    const larger = arenaBytes((<usize>this.capacity) << 3);
    memory.copy(larger, this.data, (<usize>this.length) << 3);
    this.data = larger;
  }
}

/** The numbers among the arguments from `from` up to `to`. Check `failed`, and return `error` if so. */
export function collectNumbers(args: Args, from: i32 = 0, to: i32 = 255, options: i32 = 0): Numbers {
  const numbers = new Numbers(options);
  numbers.addArguments(args, from, to);
  return numbers;
}
