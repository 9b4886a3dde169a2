// The places of each distinct value in a stretch of a row or column. A place is the sheet's own row or column number, so
// that all ranges along the stretch share the index, and a range that reaches further extends it at either end.

import { pass } from "../../grid/pass";
import { spendOn } from "../../memory/fuel";
import { COLLISION_STEPS, hashOfKey, isSameKey } from "../../values/keys";
import { textToNumber } from "../../values/typed-text";
import { isNumber, isText, textOf, Value } from "../../values/value";
import { allowFor, checkAllowance, laneEntry, storeBytes, Topic, zeroedStoreBytes } from "./index-store";
import { Line } from "./line";
import { countBelow, intAt, Positions, setIntAt } from "./positions";

const SCANS_BEFORE_INDEXING: f64 = 2;
/** How many separate stretches of one row or column keep their indexes. */
const MOST_STRETCHES = 8;

/** A list of i32 that grows at both ends. */
@unmanaged
class Deque {
  items: usize;
  length: i32;
  roomBefore: i32;
  roomAfter: i32;

  @inline
  push(item: i32): void {
    if (!this.roomAfter) this.reserve(0, 1);
    this.roomAfter--;
    setIntAt(this.items, this.length++, item);
  }

  unshift(item: i32): void {
    this.reserve(1, 0);
    this.roomBefore--;
    this.length++;
    this.items -= 4;
    setIntAt(this.items, 0, item);
  }

  reserve(before: i32, after: i32): void {
    if (before <= this.roomBefore && after <= this.roomAfter) return;
    if (before > this.roomBefore) this.roomBefore = max(before, this.length + 4);
    if (after > this.roomAfter) this.roomAfter = max(after, this.length + 4);
    const space = storeBytes((<usize>(this.roomBefore + this.length + this.roomAfter)) << 2);
    const items = space + ((<usize>this.roomBefore) << 2);
    memory.copy(items, this.items, (<usize>this.length) << 2);
    this.items = items;
  }
}

/** The ascending places of one key. */
@unmanaged
class Group extends Deque {
  key: Value;
  hash: u32;
  /** The group that takes this key's places: itself, or for criteria, that of the number which its text spells. */
  home: Group = changetype<Group>(0);
  /** The first storage for the places, as most keys have just one. */
  only: i32;

  /** The first position of a line, below `to`, that has the key, or the last; or -1. */
  @inline
  outermost(line: Line, to: i32, isLast: bool): i32 {
    const index = countBelow(this.items, this.length, line.start + (isLast ? to : 0)) - <i32>isLast;
    const position = <u32>index < <u32>this.length ? intAt(this.items, index) - line.start : -1;
    return <u32>position < <u32>to ? position : -1;
  }

  /** The positions of a line, from `from` up to `to`, that have the key. */
  within(line: Line, from: i32, to: i32): Positions {
    const positions = new Positions(this.items, countBelow(this.items, this.length, line.start + to), -line.start);
    positions.startAt(from);
    return positions;
  }
}

/** The group of every key that is absent. */
const NO_GROUP = changetype<Group>(memory.data(offsetof<Group>(), 8));

/** As a deque, it holds the group of each place from `first` on. */
@unmanaged
export class KeyIndex extends Deque {
  /** Cells that were scanned for want of this index. Whoever scans adds to it. */
  spent: f64;
  private first: i32;
  /** Functions have been given the places from `low` up to `high`, so those are calculated and will stay as they are. */
  private low: i32;
  private high: i32;
  private topic: Topic;
  /** Open addressing, with a group or 0 in each slot. */
  private slots: usize;
  private slotCount: i32;
  private groupCount: i32;
  private older: KeyIndex | null;

  /** The index, built or not, for the first `count` positions of a line. */
  static of(line: Line, count: i32, topic: Topic): KeyIndex {
    const entry = laneEntry(topic, line);
    const end = line.start + count;
    let index = changetype<KeyIndex | null>(entry.content);
    for (let tries = 0; index !== null && tries < MOST_STRETCHES; tries++) {
      if (line.start <= index.high && end >= index.low) {
        index.low = min(index.low, line.start);
        index.high = max(index.high, end);
        return index;
      }
      index = index.older;
    }
    allowFor(line);
    checkAllowance();
    const fresh = changetype<KeyIndex>(zeroedStoreBytes(offsetof<KeyIndex>()));
    fresh.low = line.start;
    fresh.high = end;
    fresh.topic = topic;
    fresh.older = changetype<KeyIndex | null>(entry.content);
    entry.content = changetype<usize>(fresh);
    return fresh;
  }

  /** Whether the index has those positions. It takes them in if scanning has cost enough for that to pay. */
  @inline
  covers(line: Line, count: i32): bool {
    return (line.start >= this.first && line.start + count <= this.first + this.length) || this.extend(line, count);
  }

  /** The groups of a line's positions, as a list of i32. */
  groupsAlong(line: Line): usize {
    return this.items + <usize>((line.start - this.first) << 2);
  }

  /** A key's group, which is empty if the key is absent. */
  find(key: Value): Group {
    pass.compared(1);
    const group = load<Group | null>(this.slotFor(key, hashOfKey(key)));
    return group ? group : NO_GROUP;
  }

  private extend(line: Line, count: i32): bool {
    if (!this.length) this.first = line.start;
    const before = max(0, this.first - line.start);
    const after = max(0, line.start + count - this.first - this.length);
    if (this.spent < SCANS_BEFORE_INDEXING * (before + after)) return false;
    if (!this.slots) this.spreadOver(64);
    this.reserve(before, after);
    for (let place = this.first + this.length, end = place + after; place < end; place++) {
      const group = this.groupFor(line.at(place - line.start));
      group.push(place);
      this.push(changetype<i32>(group));
    }
    while (this.first > line.start) {
      const group = this.groupFor(line.at(--this.first - line.start));
      group.unshift(this.first);
      this.unshift(changetype<i32>(group));
    }
    pass.compared(before + after);
    return true;
  }

  /** The slot that has the key, or the free one where it belongs. */
  @inline
  private slotFor(key: Value, hash: u32): usize {
    const mask = this.slotCount - 1;
    let at = hash & mask;
    let group = changetype<Group | null>(intAt(this.slots, at));
    while (group !== null && (group.hash !== hash || !isSameKey(group.key, key))) {
      spendOn(COLLISION_STEPS);
      at = (at + 1) & mask;
      group = changetype<Group | null>(intAt(this.slots, at));
    }
    return this.slots + ((<usize>at) << 2);
  }

  private groupFor(key: Value): Group {
    const hash = hashOfKey(key);
    const slot = this.slotFor(key, hash);
    const known = load<Group | null>(slot);
    if (known) return known.home;
    const group = changetype<Group>(storeBytes(offsetof<Group>()));
    group.items = changetype<usize>(group) + offsetof<Group>("only");
    group.length = group.roomBefore = 0;
    group.roomAfter = 1;
    group.key = key;
    group.hash = hash;
    store<Group>(slot, group);
    if (++this.groupCount * 2 > this.slotCount) this.spreadOver(this.slotCount << 2);
    const spelled = this.topic === Topic.CriteriaKeys && isText(key) ? textToNumber(textOf(key)) : NaN;
    group.home = isNumber(spelled) ? this.groupFor(spelled) : group;
    return group.home;
  }

  private spreadOver(count: i32): void {
    const slots = zeroedStoreBytes((<usize>count) << 2);
    for (let i = 0; i < this.slotCount; i++) {
      const group = intAt(this.slots, i);
      if (!group) continue;
      let at = changetype<Group>(group).hash & (count - 1);
      while (intAt(slots, at)) at = (at + 1) & (count - 1);
      setIntAt(slots, at, group);
    }
    this.slots = slots;
    this.slotCount = count;
  }
}
