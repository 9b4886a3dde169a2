// Makes, joins and cuts runs.
import { CellCursor } from "../../grid/cell-cursor";
import { Owner, OwnerKind } from "../../grid/owner";
import { copyOf, Rect, rectOf } from "../../grid/rect";
import { Sheet } from "../../grid/sheet";
import { Template } from "../../grid/template";
import { mark, release } from "../../memory/arena";
import { allocateZeroed, free } from "../../memory/heap";
import { LAST_COLUMN, LAST_ROW } from "../../syntax/address";
import { moveRun, unlink } from "./links";
import { graph, Run, RunFlag } from "./run";

export function asRun(owner: Owner | null): Run | null {
  return owner !== null && owner.kind === OwnerKind.Run ? changetype<Run>(owner) : null;
}

/** A run that owns `rect`, and has no edges yet. */
function createRun(sheet: Sheet, rect: Rect, template: Template): Run {
  const run = changetype<Run>(allocateZeroed(offsetof<Run>() + offsetof<Rect>()));
  run.kind = <u8>OwnerKind.Run;
  run.template = template.retain();
  run.sheet = sheet;
  run.rect.copy(rect);
  run.index = graph.runs.length;
  graph.runs.push(run);
  sheet.setOwners(rect, run);
  return run;
}

function disposeRun(run: Run): void {
  unlink(run);
  moveRun(run, graph.runs.length - 1);
  graph.runs.pop();
  run.template.release();
  free(changetype<usize>(run));
}

function inherit(heir: Run, from: Run): void {
  heir.flags |= from.flags & <u8>~RunFlag.Derived;
  heir.reachRows = max(heir.reachRows, from.reachRows);
  heir.reachColumns = max(heir.reachColumns, from.reachColumns);
}

/** Joins a run to the one that has the given cell, if they make a rectangle. Gives the run that remains. */
function joined(run: Run, row: i32, column: i32): Run {
  const other = row >= 0 && column >= 0 ? asRun(run.sheet.owner(row, column)) : null;
  if (!other || other.template !== run.template || !other.rect.abuts(run.rect)) return run;
  const larger = other.rect.cellCount >= run.rect.cellCount ? other : run;
  const smaller = larger === run ? other : run;
  larger.rect.include(smaller.rect);
  run.sheet.setOwners(smaller.rect, larger);
  inherit(larger, smaller);
  disposeRun(smaller);
  return larger;
}

function isAllLoose(sheet: Sheet, template: Template, top: i32, left: i32, bottom: i32, right: i32): bool {
  if (bottom > LAST_ROW || right > LAST_COLUMN) return false;
  for (let column = left; column <= right; column++) {
    for (let row = top; row <= bottom; row++) if (sheet.owner(row, column) !== template) return false;
  }
  return true;
}

/** The largest rectangle of one loose formula from this corner, taking the longer side first. */
function looseBlock(sheet: Sheet, template: Template, top: i32, left: i32): Rect {
  let bottom = top;
  let right = left;
  while (isAllLoose(sheet, template, bottom + 1, left, bottom + 1, left)) bottom++;
  while (isAllLoose(sheet, template, top, right + 1, top, right + 1)) right++;
  if (bottom - top >= right - left) {
    right = left;
    while (isAllLoose(sheet, template, top, right + 1, bottom, right + 1)) right++;
  } else {
    bottom = top;
    while (isAllLoose(sheet, template, bottom + 1, left, bottom + 1, right)) bottom++;
  }
  return rectOf(top, left, bottom, right);
}

/** Makes a run of cells that have no owner, or are loose, and joins it to its neighbours. */
export function placeRun(sheet: Sheet, rect: Rect, template: Template): Run {
  let run = createRun(sheet, rect, template);
  run = joined(run, run.rect.top - 1, run.rect.left);
  run = joined(run, run.rect.bottom + 1, run.rect.left);
  run = joined(run, run.rect.top, run.rect.left - 1);
  run = joined(run, run.rect.top, run.rect.right + 1);
  run = joined(run, run.rect.top - 1, run.rect.left);
  run = joined(run, run.rect.bottom + 1, run.rect.left);
  unlink(run);
  return run;
}

/** Gathers the loose formulas in a rectangle into runs, and calls `rest` after each. */
export function formRuns(sheet: Sheet, rect: Rect, rest: () => void): void {
  const cursor = new CellCursor(sheet, rect);
  const start = mark();
  while (cursor.nextOwned()) {
    const owner = cursor.owner!;
    if (owner.kind === OwnerKind.Run) cursor.skipTo(changetype<Run>(owner).rect.bottom);
    if (owner.kind !== OwnerKind.Template) continue;
    const block = looseBlock(sheet, owner.template, cursor.row, cursor.column);
    placeRun(sheet, block, owner.template).template.release(<i32>block.cellCount);
    cursor.reseat(block.bottom);
    release(start);
    rest();
  }
}

/** Takes the cells of `hole` out of a run, which leaves up to four. The largest keeps its cells' owner. */
export function cutRun(run: Run, hole: Rect): void {
  const whole = copyOf(run.rect);
  const cut = copyOf(hole).clip(whole);
  const isTall = whole.height >= whole.width;
  const pieces: StaticArray<Rect> = [
    rectOf(whole.top, isTall ? cut.left : whole.left, cut.top - 1, isTall ? cut.right : whole.right),
    rectOf(cut.bottom + 1, isTall ? cut.left : whole.left, whole.bottom, isTall ? cut.right : whole.right),
    rectOf(isTall ? whole.top : cut.top, whole.left, isTall ? whole.bottom : cut.bottom, cut.left - 1),
    rectOf(isTall ? whole.top : cut.top, cut.right + 1, isTall ? whole.bottom : cut.bottom, whole.right),
  ];
  let largest = pieces[0];
  for (let i = 1; i < 4; i++) if (pieces[i].cellCount > largest.cellCount) largest = pieces[i];
  for (let i = 0; i < 4; i++) {
    if (pieces[i] !== largest && !pieces[i].isEmpty) inherit(createRun(run.sheet, pieces[i], run.template), run);
  }
  run.sheet.setOwners(cut, null);
  if (largest.isEmpty) disposeRun(run);
  else {
    run.rect.copy(largest);
    unlink(run);
  }
}
