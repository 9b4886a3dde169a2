// The numbers of an argument in ascending order. A formula that is copied down, or that runs over an array of
// positions, asks for the same ones again and again, so the latest are kept. They are on the heap and not in the pass's
// arena, because a sliding window would fill that with lists that nobody asks for twice.

import { Area, areaOf } from "../../grid/area";
import { pass } from "../../grid/pass";
import { Rect } from "../../grid/rect";
import { Sheet } from "../../grid/sheet";
import { spendOn } from "../../memory/fuel";
import { allocate, free, isOverLimit, memoryLimit } from "../../memory/heap";
import { settings } from "../../values/settings";
import { isArea, Value } from "../../values/value";
import { Numbers } from "../collect";

const FEWEST_WORTH_KEEPING = 32;
const SLOT_COUNT = 64;

/** A copy of some numbers that outlives the formula. */
@unmanaged
class Kept {
  data: usize;
  length: i32;
  error: Value;

  drop(): void {
    keptBytes -= <f64>this.length * 8;
    free(this.data);
    this.data = 0;
    this.length = 0;
  }

  /** Keeps nothing if there is no room. */
  keep(numbers: Numbers): void {
    this.drop();
    const bytes = (<usize>numbers.length) << 3;
    if (!hasRoomFor(<f64>bytes)) for (let i = 0; i < slotsInUse; i++) slotAt(i).drop();
    if (!hasRoomFor(<f64>bytes)) return;
    keptBytes += <f64>bytes;
    this.data = allocate(bytes + 8);
    this.length = numbers.length;
    this.error = numbers.error;
    memory.copy(this.data, numbers.data, bytes);
  }

  equals(numbers: Numbers): bool {
    return this.length === numbers.length && !memory.compare(this.data, numbers.data, (<usize>this.length) << 3);
  }

  view(): Numbers {
    const numbers = new Numbers();
    numbers.data = this.data;
    numbers.length = this.length;
    numbers.error = this.error;
    return numbers;
  }
}

/** An area that was asked for in this pass. Its numbers are kept from the second time on. */
@unmanaged
class Slot extends Kept {
  sheet: Sheet | null;
  options: i32;
  lastUse: f64;
  /** The area's Rect lies here. */
  corners: v128;

  @inline
  get rect(): Rect {
    return changetype<Rect>(changetype<usize>(this) + offsetof<Slot>("corners"));
  }
}

const slots: usize = memory.data(SLOT_COUNT * offsetof<Slot>(), 16);
const lastUnsorted = changetype<Kept>(memory.data(offsetof<Kept>(), 8));
const lastSorted = changetype<Kept>(memory.data(offsetof<Kept>(), 8));
let slotsPass: u32 = 0;
let slotsInUse = 0;
let uses: f64 = 0;
let keptBytes: f64 = 0;

/** What is kept outlasts a refusal, so it must leave most of the memory to others. */
function hasRoomFor(bytes: f64): bool {
  return keptBytes + bytes <= memoryLimit / 4 && !isOverLimit(bytes);
}

function slotAt(index: i32): Slot {
  return changetype<Slot>(slots + index * offsetof<Slot>());
}

/** The area's slot if it has one. If not, it takes that which has lain unused the longest, for next time. */
function revisit(area: Area, options: i32): Slot | null {
  if (slotsPass !== pass.number) while (slotsInUse) slotAt(--slotsInUse).drop();
  slotsPass = pass.number;
  const rect = area.rect;
  let oldest = slotAt(0);
  for (let i = 0; i < slotsInUse; i++) {
    const slot = slotAt(i);
    if (slot.sheet === area.sheet && slot.options === options && slot.rect.equals(rect)) {
      slot.lastUse = ++uses;
      return slot;
    }
    if (slot.lastUse < oldest.lastUse) oldest = slot;
  }
  const taken = slotsInUse < SLOT_COUNT ? slotAt(slotsInUse++) : oldest;
  taken.drop();
  taken.sheet = area.sheet;
  taken.options = options;
  taken.rect.copy(rect);
  taken.lastUse = ++uses;
  return null;
}

/** Sorts, unless these are the very numbers that were sorted last. The result is only to be read, and only at once. */
function ascending(numbers: Numbers): Numbers {
  if (numbers.failed) return numbers;
  if (!settings.fastPaths || numbers.length < FEWEST_WORTH_KEEPING) return numbers.sort();
  if (lastSorted.data && lastUnsorted.equals(numbers)) return lastSorted.view();
  // The sort may be stopped, and must not leave the old result beside the new numbers.
  lastSorted.drop();
  lastUnsorted.keep(numbers);
  lastSorted.keep(numbers.sort());
  return numbers;
}

/** The numbers in one argument, ascending. Check `failed`. The result is only to be read, and only at once. */
export function sortedNumbers(argument: Value, options: i32 = 0): Numbers {
  const isLargeArea = isArea(argument) && !areaOf(argument).next && areaOf(argument).size >= FEWEST_WORTH_KEEPING;
  const slot = settings.fastPaths && isLargeArea ? revisit(areaOf(argument), options) : null;
  if (slot !== null && slot.data) return slot.view();
  const numbers = new Numbers(options);
  numbers.addArgument(argument);
  pass.compared(numbers.length);
  const sorted = ascending(numbers);
  if (slot) slot.keep(sorted);
  return sorted;
}

/** How many of the sorted numbers are less than `x`, or with `orEqual`, no more than `x`. */
export function countBelow(sorted: Numbers, x: f64, orEqual: bool = false): i32 {
  spendOn(64);
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (orEqual ? sorted.at(middle) <= x : sorted.at(middle) < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
