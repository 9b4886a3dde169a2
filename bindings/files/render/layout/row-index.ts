// Finds the rules or the tables that a row has, without a look at all that the sheet has.
import type { Rectangle } from "../../../address.js";
import type { Spend } from "../../../allowance.js";

/** A sheet has 2 to this power of rows. */
const LEVELS = 20;

/** Rows are halved again and again, and the blocks numbered as in a heap. */
const blockOf = (row: number, level: number): number => (row + 2 ** LEVELS) >> level;

/** It gives the items in their order, and is quickest if it is asked row by row. */
export function rowIndex<T>(
  items: readonly T[],
  areasOf: (item: T) => Rectangle[],
  spend: Spend,
): (row: number) => T[] {
  // Each area is in the smallest block that holds it.
  const blocks = new Map<number, [index: number, area: Rectangle][]>();
  for (const [index, item] of items.entries()) {
    for (const area of areasOf(item)) {
      const block = blockOf(area[0], 32 - Math.clz32(area[0] ^ area[2]));
      blocks.get(block)?.push([index, area]) ?? blocks.set(block, [[index, area]]);
    }
  }
  let [lastRow, found] = [-1, [] as T[]];
  return (row) => {
    if (row !== lastRow && items.length) {
      const indexes = new Set<number>();
      for (let level = 0; level <= LEVELS; level++) {
        const entries = blocks.get(blockOf(row, level)) ?? [];
        spend(50 * entries.length);
        for (const [index, area] of entries) if (area[0] <= row && row <= area[2]) indexes.add(index);
      }
      [lastRow, found] = [row, [...indexes].sort((a, b) => a - b).map((index) => items[index])];
    }
    spend(5 * found.length);
    return found;
  };
}
