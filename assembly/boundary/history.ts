// What is saved stays until it is dropped, and may only be restored into the state that followed the saving.
import { prepareForEdit } from "../calc/loading";
import { catchUp } from "../calc/recalculate";
import { identifierFor } from "../grid/identifier";
import { rectOf } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { Outline } from "../history/outline";
import { SavedCells } from "../history/saved-cells";
import { SavedName } from "../history/saved-name";
import { Differences, watch } from "../history/watch";
import { restart, scratch } from "../memory/arena";
import { Matrix } from "../values/grid";
import { BLANK } from "../values/value";
import { beginEditing } from "./editing";
import { reply } from "./transfer";

export function saveCells(sheet: Sheet, top: i32, left: i32, bottom: i32, right: i32): SavedCells {
  restart(scratch);
  prepareForEdit();
  return new SavedCells(sheet, rectOf(top, left, bottom, right));
}

export function restoreCells(saved: SavedCells): void {
  restart(scratch);
  prepareForEdit();
  saved.restore();
}

export function dropCells(saved: SavedCells): void {
  saved.dispose();
}

export function saveName(name: string, scope: Sheet | null): SavedName {
  restart(scratch);
  return new SavedName(identifierFor(name), scope);
}

export function restoreName(saved: SavedName): void {
  restart(scratch);
  prepareForEdit();
  saved.restore();
}

export function dropName(saved: SavedName): void {
  saved.dispose();
}

export function saveOutline(shifted: Sheet | null): Outline {
  beginEditing(false);
  return new Outline(shifted);
}

export function restoreOutline(outline: Outline): void {
  beginEditing(false);
  outline.restore();
}

export function dropOutline(outline: Outline): void {
  outline.dispose();
}

export function watchValues(isOn: bool): void {
  restart(scratch);
  if (isOn) catchUp();
  watch(isOn);
}

/** Blank if no value has changed since the last call. Else the address and length of each list of `Differences`. */
export function takeDifferences(): f64 {
  restart(scratch);
  catchUp();
  const found = new Differences().find();
  if (!found.values.length) return reply(BLANK);
  const lists = [found.ranges, found.stretches, found.values];
  const answer = Matrix.create(lists.length, 2);
  for (let i = 0; i < lists.length; i++) {
    answer.set(i, 0, <f64>lists[i].data);
    answer.set(i, 1, lists[i].length);
  }
  return reply(answer.value);
}
