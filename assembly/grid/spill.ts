import { ChainedSet } from "../memory/chained-set";
import { Owner, OwnerKind } from "./owner";
import { Rect } from "./rect";
import { Sheet } from "./sheet";
import { Template } from "./template";

/** The range of an array result. It owns every cell there but the top left one, the anchor, which has the formula. */
@unmanaged
export class Spill extends Owner {
  /** A Ctrl+Shift+Enter formula, whose range never changes. */
  isFixed: bool = false;
  /** While it is blocked: its place in the list of those. */
  blockedIndex: i32 = 0;
  hash: u32 = 0;
  nextInSet: Spill | null = null;
  sheet: Sheet = changetype<Sheet>(0);
  /** The cells that it holds: only the anchor while something is in the way. */
  area: Rect = new Rect();
  wanted: Rect = new Rect();

  get isBlocked(): bool {
    return !this.area.equals(this.wanted);
  }
}

export const spills = new ChainedSet<Spill>();

function hashOf(sheet: Sheet, row: i32, column: i32): u32 {
  const hash = (<u32>changetype<usize>(sheet) + row * 0x9e3779b1 + column) * 0x85ebca6b;
  return hash ^ (hash >> 16);
}

export function spillAnchoredAt(sheet: Sheet, row: i32, column: i32): Spill | null {
  if (!spills.size) return null;
  for (let spill = spills.first(hashOf(sheet, row, column)); spill; spill = spill!.nextInSet) {
    if (spill.sheet === sheet && spill.area.top === row && spill.area.left === column) return spill;
  }
  return null;
}

/** Files a spill under its anchor again, once its area has been moved. */
export function refileSpill(spill: Spill): void {
  spills.remove(spill);
  spill.hash = hashOf(spill.sheet, spill.area.top, spill.area.left);
  spills.add(spill);
}

export function createSpill(sheet: Sheet, row: i32, column: i32, template: Template): Spill {
  const spill = new Spill();
  spill.kind = <u8>OwnerKind.Spill;
  spill.template = template;
  spill.sheet = sheet;
  spill.hash = hashOf(sheet, row, column);
  spill.wanted.copy(spill.area.set(row, column, row, column));
  spills.add(spill);
  return spill;
}
