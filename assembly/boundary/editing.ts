// Each edit gives blank once it is done. If it is refused, it gives an array of an ObstacleKind and four sides.
import { splitsArray } from "../calc/edit";
import { noteChange } from "../calc/graph/changes";
import { gatherRuns } from "../calc/graph/upkeep";
import { prepareForEdit } from "../calc/loading";
import { catchUp } from "../calc/recalculate";
import { copyCells } from "../edit/copy";
import { rewrites } from "../edit/following-formulas";
import { Obstacle, ObstacleKind } from "../edit/obstacle";
import { obstacleToSort, orderOf, rowsToSort, SortKey, sortRows } from "../edit/sort";
import { rectOf } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { restart, scratch } from "../memory/arena";
import { Matrix } from "../values/grid";
import { BLANK } from "../values/value";
import { reply } from "./transfer";

export function outcome(obstacle: Obstacle | null): f64 {
  if (!obstacle) return reply(BLANK);
  const answer = Matrix.filled(1, 5, obstacle.kind);
  for (let i = 0; i < 4; i++) answer.set(0, i + 1, load<i32>(changetype<usize>(obstacle.rect) + (i << 2)));
  return reply(answer.value);
}

/** Leaves every formula in a run. */
export function beginEditing(readsValues: bool): void {
  restart(scratch);
  prepareForEdit();
  if (readsValues) catchUp();
  gatherRuns();
}

export function rewriteCount(): f64 {
  return rewrites;
}

/** The target is a whole number of copies high and wide. */
export function copyRange(
  from: Sheet,
  top: i32,
  left: i32,
  bottom: i32,
  right: i32,
  to: Sheet,
  targetTop: i32,
  targetLeft: i32,
  targetBottom: i32,
  targetRight: i32,
): f64 {
  beginEditing(true);
  const range = rectOf(top, left, bottom, right);
  const target = rectOf(targetTop, targetLeft, targetBottom, targetRight);
  const split = splitsArray(from, range, range) ? range : splitsArray(to, target, target) ? target : null;
  if (split) return outcome(new Obstacle(ObstacleKind.Array, split));
  copyCells(from, range, to, target);
  noteChange(to, target);
  return outcome(null);
}

/** Each of the `count` keys is two i32s: a column, and 1 for descending. */
function sortKeysAt(keys: usize, count: i32): SortKey[] {
  const sortKeys: SortKey[] = [];
  for (let i = 0; i < count; i++)
    sortKeys.push(new SortKey(load<i32>(keys + (i << 3)), load<bool>(keys + (i << 3), 4)));
  return sortKeys;
}

/** Each row that `sortRange` would sort, and where it would go. */
export function listSortedRows(
  sheet: Sheet,
  top: i32,
  left: i32,
  bottom: i32,
  right: i32,
  keys: usize,
  count: i32,
): f64 {
  beginEditing(true);
  const rows = rowsToSort(sheet, rectOf(top, left, bottom, right));
  if (rows.length < 2) return reply(BLANK);
  const order = orderOf(sheet, rows, sortKeysAt(keys, count));
  const moves = Matrix.create(rows.length, 2);
  for (let i = 0; i < rows.length; i++) {
    moves.set(i, 0, rows[order[i]]);
    moves.set(i, 1, rows[i]);
  }
  return reply(moves.value);
}

export function sortRange(sheet: Sheet, top: i32, left: i32, bottom: i32, right: i32, keys: usize, count: i32): f64 {
  beginEditing(true);
  const range = rectOf(top, left, bottom, right);
  const obstacle = obstacleToSort(sheet, range);
  if (!obstacle) sortRows(sheet, range, sortKeysAt(keys, count));
  return outcome(obstacle);
}
