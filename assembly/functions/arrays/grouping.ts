import { spendOn } from "../../memory/fuel";
import { Matrix } from "../../values/grid";
import { COLLISION_STEPS, hashOfKey, isSameKey } from "../../values/keys";

/** Numbers the different rows of an array as they are met, going by the columns from `from` up to `to`. */
export class Grouping {
  /** By group, the row where it was first met. */
  firstRows: i32[] = [];
  private hashes: u32[] = [];
  /** Open addressing, at most half full. Each holds a group plus one, or 0. */
  private slots: StaticArray<i32> = new StaticArray<i32>(16);

  constructor(
    private keys: Matrix,
    private from: i32,
    private to: i32,
  ) {}

  @inline
  get count(): i32 {
    return this.firstRows.length;
  }

  groupOf(row: i32): i32 {
    spendOn(16 * (this.to - this.from));
    const hash = this.hashRow(row);
    const mask = this.slots.length - 1;
    let slot = hash & mask;
    for (; unchecked(this.slots[slot]); slot = (slot + 1) & mask) {
      const group = unchecked(this.slots[slot]) - 1;
      if (unchecked(this.hashes[group]) === hash && this.areAlike(row, unchecked(this.firstRows[group]))) return group;
      spendOn(COLLISION_STEPS);
    }
    this.firstRows.push(row);
    this.hashes.push(hash);
    this.slots[slot] = this.count;
    if (this.count * 2 > mask) this.grow();
    return this.count - 1;
  }

  private hashRow(row: i32): u32 {
    let hash: u64 = 0;
    for (let c = this.from; c < this.to; c++) {
      const mixed = hash + hashOfKey(this.keys.get(row, c)) + 1;
      hash = (mixed ^ (mixed >> 32)) * 0x9e37_79b9_7f4a_7c15;
    }
    return <u32>(hash >> 32);
  }

  private areAlike(a: i32, b: i32): bool {
    for (let c = this.from; c < this.to; c++) if (!isSameKey(this.keys.get(a, c), this.keys.get(b, c))) return false;
    return true;
  }

  private grow(): void {
    const slots = new StaticArray<i32>(this.slots.length * 2);
    const mask = slots.length - 1;
    for (let group = 0; group < this.count; group++) {
      let slot = this.hashes[group] & mask;
      while (slots[slot]) slot = (slot + 1) & mask;
      slots[slot] = group + 1;
    }
    this.slots = slots;
  }
}
