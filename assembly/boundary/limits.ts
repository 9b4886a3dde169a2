import { abandonCalculation } from "../calc/recalculate";
import { shed } from "../calc/shedding";
import { rectOf } from "../grid/rect";
import { bytesToHold, cellsHeld, makeRoom } from "../grid/room";
import { Sheet } from "../grid/sheet";
import { restart, scratch } from "../memory/arena";
import { spendOn } from "../memory/fuel";
import { isOverLimit } from "../memory/heap";
import { unfileFoundEdges } from "../trace/steps";

export { limitWork } from "../memory/fuel";
export { limitMemory } from "../memory/heap";
export { cellsHeld, isOverLimit };

const MOST_FORMULA_BYTES: f64 = 0x4_0000;

/** For what the host does on behalf of a formula. */
export function spendSteps(steps: i32): void {
  spendOn(steps);
}

export function shedMemory(): void {
  unfileFoundEdges();
  shed();
}

export function hasRoom(bytes: f64): bool {
  if (!isOverLimit(bytes)) return true;
  restart(scratch);
  abandonCalculation();
  return makeRoom(bytes);
}

/** Whether a rectangle can be written, with so many bytes besides. A lone formula can always be changed. */
export function hasRoomFor(sheet: Sheet, top: i32, left: i32, bottom: i32, right: i32, bytes: f64): bool {
  restart(scratch);
  const rect = rectOf(top, left, bottom, right);
  const changesFormula =
    top === bottom && left === right && bytes < MOST_FORMULA_BYTES && sheet.owner(top, left) !== null;
  return changesFormula || hasRoom(bytesToHold(sheet, rect) + bytes);
}
