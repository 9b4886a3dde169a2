// Array results that take the cells below and to the right. A change in their size is noted, for the next pass.
import { CellCursor } from "../../grid/cell-cursor";
import { layoutVersion } from "../../grid/column";
import { OwnerKind } from "../../grid/owner";
import { pass } from "../../grid/pass";
import { Rect, rectOf } from "../../grid/rect";
import { bytesToHold } from "../../grid/room";
import { Sheet } from "../../grid/sheet";
import { createSpill, Spill, spillAnchoredAt, spills } from "../../grid/spill";
import { free, isOverLimit, memoryLimit } from "../../memory/heap";
import { List } from "../../memory/list";
import { LAST_COLUMN, LAST_ROW } from "../../syntax/address";
import { elementAt } from "../../values/broadcast";
import { Matrix, matrixOf } from "../../values/grid";
import { BLANK, CALC_ERROR, isBlank, isLambda, isMatrix, NUM_ERROR, SPILL_ERROR, Value } from "../../values/value";
import { changes, noteChange } from "./changes";
import { graph, Run, RunFlag } from "./run";

const blocked = new List<Spill>();
/** Past this many pairs of a blocked spill and a change, it is quicker to try every spill than to compare them. */
const MOST_PAIRS: f64 = 1e7;

/** What a cell shows for a scalar result. */
export function cellValue(result: Value): Value {
  return isBlank(result) ? 0 : isLambda(result) ? CALC_ERROR : result;
}

function anchorOf(spill: Spill): Rect {
  return rectOf(spill.area.top, spill.area.left, spill.area.top, spill.area.left);
}

/** Gives a spill the cells of `area`, which has the same anchor, in place of those that it has. */
export function resize(spill: Spill, area: Rect): void {
  if (area.equals(spill.area)) return;
  const sheet = spill.sheet;
  const anchorOwner = sheet.owner(area.top, area.left);
  const cursor = new CellCursor(sheet, spill.area);
  while (cursor.next()) if (!area.has(cursor.row, cursor.column)) store<f64>(cursor.slot, BLANK);
  sheet.setOwners(spill.area, null);
  noteChange(sheet, spill.area.include(area), false);
  sheet.setOwners(spill.area.copy(area), spill);
  sheet.setOwner(area.top, area.left, anchorOwner);
}

export function want(spill: Spill, wanted: Rect, area: Rect): void {
  const wasBlocked = spill.isBlocked;
  resize(spill, area);
  spill.wanted.copy(wanted);
  if (spill.isBlocked === wasBlocked) return;
  if (wasBlocked) {
    blocked.last.blockedIndex = spill.blockedIndex;
    blocked.set(spill.blockedIndex, blocked.last);
    blocked.pop();
  } else {
    spill.blockedIndex = blocked.length;
    blocked.push(spill);
  }
  // `A1#` tells a blocked anchor from one that is not.
  noteChange(spill.sheet, anchorOf(spill), false);
}

export function removeSpill(spill: Spill): void {
  want(spill, anchorOf(spill), anchorOf(spill));
  spills.remove(spill);
  free(changetype<usize>(spill.area));
  free(changetype<usize>(spill.wanted));
  free(changetype<usize>(spill));
}

/** Clears the way for something else, and has the anchor calculated again. */
export function evict(spill: Spill): void {
  noteChange(spill.sheet, anchorOf(spill));
  removeSpill(spill);
}

/** Has the blocked spills tried again whose way may have been cleared. */
export function retryBlockedSpills(): void {
  if (!blocked.length) return;
  const retried: Spill[] = [];
  const triesAll = <f64>blocked.length * changes.length > MOST_PAIRS;
  for (let i = 0; i < blocked.length; i++) {
    const spill = blocked.at(i);
    let j = 0;
    while (!triesAll && j < changes.length && !changes.at(j).touches(spill.sheet, spill.wanted)) j++;
    if (j < changes.length) retried.push(spill);
  }
  for (let i = 0; i < retried.length; i++) noteChange(retried[i].sheet, anchorOf(retried[i]));
}

function comesFirst(a: Rect, b: Rect): bool {
  return a.top < b.top || (a.top === b.top && a.left < b.left);
}

/** Whether the cells are free, and fit in memory. Of two spills that want a cell, the first in reading order has it, whatever came first. */
function clearWay(sheet: Sheet, wanted: Rect): bool {
  if (wanted.bottom > LAST_ROW || wanted.right > LAST_COLUMN) return false;
  for (let i = 0; i < sheet.tables.length; i++) if (sheet.tables.at(i).overlaps(wanted)) return false;
  for (let i = 0; i < sheet.merges.length; i++) if (sheet.merges.at(i).overlaps(wanted)) return false;
  // Cells keep their storage when a spill withdraws, so spills leave a share of the memory for calculating.
  const bytes = bytesToHold(sheet, wanted);
  if (bytes > 0 && isOverLimit(bytes + memoryLimit / 4)) return false;
  const rivals: Spill[] = [];
  const cursor = new CellCursor(sheet, wanted);
  while (cursor.next()) {
    const owner = cursor.owner;
    if (cursor.row === wanted.top && cursor.column === wanted.left) continue;
    if (owner === null ? !isBlank(cursor.value) : owner.kind !== OwnerKind.Spill) return false;
    if (!owner) continue;
    const spill = changetype<Spill>(owner);
    if (spill.isFixed || comesFirst(spill.area, wanted)) return false;
    if (comesFirst(wanted, spill.area) && cursor.column === max(spill.area.left, wanted.left)) rivals.push(spill);
    cursor.skipTo(spill.area.bottom);
  }
  for (let i = 0; i < rivals.length; i++) evict(rivals[i]);
  return true;
}

export function widenReach(run: Run, area: Rect): void {
  if (run.has(RunFlag.Spills) && area.height <= run.reachRows + 1 && area.width <= <i32>run.reachColumns + 1) return;
  run.flags |= <u8>RunFlag.Spills;
  run.reachRows = max(run.reachRows, area.height - 1);
  run.reachColumns = <u16>max<i32>(run.reachColumns, area.width - 1);
  graph.version++;
}

/** Writes a result over a spill's cells. A scalar is repeated. */
export function writeSpill(spill: Spill, result: Value): void {
  const area = spill.area;
  for (let column = 0; column < area.width; column++) {
    for (let row = 0; row < area.height; row++) {
      spill.sheet.store(area.top + row, area.left + column, cellValue(elementAt(result, row, column)));
    }
  }
}

/** Stores the result of a cell that has an array, or had one. */
export function storeSpilling(run: Run, row: i32, column: i32, result: Value): void {
  const sheet = run.sheet;
  let spill = spillAnchoredAt(sheet, row, column);
  if (!isMatrix(result)) {
    if (spill !== null && spill.isFixed) writeSpill(spill, result);
    else {
      if (spill) removeSpill(spill);
      sheet.store(row, column, cellValue(result));
    }
    return;
  }
  // The array may be a view of cells that are about to move or change.
  const view = matrixOf(result);
  if (!Matrix.fits(view.storedRows, view.storedColumns)) {
    storeSpilling(run, row, column, NUM_ERROR);
    return;
  }
  const matrix = Matrix.compact(view.rows, view.columns, view.storedRows, view.storedColumns);
  memory.copy(matrix.data, view.data, (<usize>view.storedCount) << 3);
  if (!spill) spill = createSpill(sheet, row, column, run.template);
  const wanted = rectOf(row, column, row + matrix.rows - 1, column + matrix.columns - 1);
  if (!spill.isFixed && !wanted.equals(spill.area)) {
    const layout = layoutVersion;
    want(spill, wanted, clearWay(sheet, wanted) ? wanted : anchorOf(spill));
    widenReach(run, spill.area);
    // Indexes may point at cells that have just moved.
    if (layout !== layoutVersion) pass.begin();
  }
  writeSpill(spill, spill.isBlocked ? SPILL_ERROR : matrix.value);
}
