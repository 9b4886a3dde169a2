// Refuses an edit that would pass `limits.memory`, before it changes anything.

import { type Rectangle, rangeName } from "../address.js";
import type { Core } from "../core/core.js";
import { lackOfMemory } from "../core/limits.js";
import type { SheetState } from "../state/book-state.js";
import type { CellInput } from "../values.js";

/** As in assembly/grid/room.ts. */
export const BYTES_PER_CELL = 14;

export const textBytes = (input: CellInput): number => (typeof input === "string" ? 2 * input.length + 12 : 0);

const amidCheckedEdit = new WeakSet<Core>();

/** For an edit of several writes that has asked for all their room. None of them is refused, so it cannot stop halfway. */
export function withRoomChecked(core: Core, edit: () => void): void {
  const isOutermost = !amidCheckedEdit.has(core);
  amidCheckedEdit.add(core);
  try {
    edit();
  } finally {
    if (isOutermost) amidCheckedEdit.delete(core);
  }
}

export function checkRoom(core: Core, bytes: number, what: string): void {
  if (!amidCheckedEdit.has(core) && !core.exports.hasRoom(bytes)) throw lackOfMemory(core, what);
}

/** For writing `cellCount` of a rectangle's cells, and `bytes` of text. */
export function checkRoomIn(
  core: Core,
  sheet: SheetState,
  range: Rectangle,
  bytes = 0,
  cellCount = (range[2] - range[0] + 1) * (range[3] - range[1] + 1),
): void {
  const { exports } = core;
  const most = bytes + BYTES_PER_CELL * cellCount;
  if (!exports.isOverLimit(most) || exports.hasRoomFor(sheet.pointer, ...range, bytes)) return;
  checkRoom(core, most, `Writing ${rangeName(range)}`);
}

export function checkRoomForRows(
  core: Core,
  sheet: SheetState,
  range: Rectangle,
  rows: readonly (readonly CellInput[])[],
): void {
  let bytes = 0;
  let cellCount = 0;
  for (const row of rows) {
    if (!row) continue;
    cellCount += row.length;
    for (let i = 0; i < row.length; i++) bytes += textBytes(row[i]);
  }
  checkRoomIn(core, sheet, range, bytes, cellCount);
}
