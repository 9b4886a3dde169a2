// A structural edit crosses the boundary as a kind, some names with a NUL between each two, and some i32s.
// bindings/following/encoding.ts says what they are for each kind.
import { Follower } from "../edit/follower";
import { bytesToFollow } from "../edit/following-formulas";
import { shiftCells } from "../edit/lines";
import { moveCells, obstacleToMove } from "../edit/move";
import { MoveFollower } from "../edit/move-follower";
import { NameFollower } from "../edit/name-follower";
import { renameName, renamingClashes } from "../edit/names";
import { Obstacle, ObstacleKind } from "../edit/obstacle";
import { CopyFollower, OrderFollower, REMOVED, RenameFollower } from "../edit/sheet-followers";
import { discard, Remains, reattach, removeSheet } from "../edit/sheet-removal";
import { copySheet, moveSheet, renameSheet } from "../edit/sheets";
import { ShiftFollower } from "../edit/shift-follower";
import { obstacleToShift } from "../edit/shift-obstacles";
import { ColumnFollower, renameColumns } from "../edit/tables";
import { Identifier, identifierFor } from "../grid/identifier";
import { Rect, rectOf } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { Shift } from "../grid/shift";
import { restart, scratch } from "../memory/arena";
import { needReserve } from "../memory/fuel";
import { Matrix } from "../values/grid";
import { text } from "../values/value";
import { beginEditing, outcome } from "./editing";
import { reply } from "./transfer";

const enum Kind {
  Shift,
  Move,
  CopySheet,
  RenameSheet,
  MoveSheet,
  RemoveSheet,
  RenameName,
  RenameColumns,
}

function optionalIdentifier(name: string): Identifier | null {
  return name.length ? identifierFor(name) : null;
}

function followerFor(kind: Kind, joinedNames: string, numbers: usize): Follower {
  const names = joinedNames.split("\0");
  const first = identifierFor(names[0]);
  const a = load<i32>(numbers);
  const b = load<i32>(numbers, 4);
  if (kind === Kind.Shift) {
    const shift = new Shift(a !== 0, b, load<i32>(numbers, 8), load<i32>(numbers, 12), load<i32>(numbers, 16));
    return new ShiftFollower(first, shift);
  }
  if (kind === Kind.Move)
    return new MoveFollower(names[0], changetype<Rect>(numbers), names[1], changetype<Rect>(numbers + 16));
  if (kind === Kind.CopySheet) return new CopyFollower(first, names[1], names.slice(2, 2 + a), names.slice(2 + a));
  if (kind === Kind.RenameSheet) return new RenameFollower(first, names[1]);
  if (kind === Kind.MoveSheet) return new OrderFollower(names, a, b, [] as string[]);
  if (kind === Kind.RemoveSheet) return new OrderFollower(names.slice(0, b), a, REMOVED, names.slice(b));
  if (kind === Kind.RenameColumns) return new ColumnFollower(first, names.slice(1, 1 + a), names.slice(1 + a));
  const hiddenOn: Identifier[] = [];
  for (let i = 3; i < names.length; i++) hiddenOn.push(identifierFor(names[i]));
  return new NameFollower(first, names[1], optionalIdentifier(names[2]), hiddenOn);
}

function obstacleTo(kind: Kind, follower: Follower): Obstacle | null {
  if (kind === Kind.Move) return obstacleToMove(changetype<MoveFollower>(follower));
  if (kind === Kind.Shift) {
    const shifting = changetype<ShiftFollower>(follower);
    return obstacleToShift(shifting.sheet.sheet!, shifting.shift);
  }
  const clashes = kind === Kind.RenameName && renamingClashes(changetype<NameFollower>(follower));
  return clashes ? new Obstacle(ObstacleKind.NameClash, rectOf(0, 0, 0, 0)) : null;
}

/** Changes nothing, and answers as the edits of editing.ts do. */
export function checkRearrangement(kind: Kind, names: string, numbers: usize): f64 {
  beginEditing(false);
  const follower = followerFor(kind, names, numbers);
  needReserve(bytesToFollow(follower));
  return outcome(obstacleTo(kind, follower));
}

/** For an edit that has been checked. Gives the Remains of a removed sheet, or else 0. */
export function rearrange(kind: Kind, names: string, numbers: usize): usize {
  beginEditing(false);
  const follower = followerFor(kind, names, numbers);
  if (kind === Kind.RemoveSheet) return changetype<usize>(removeSheet(changetype<OrderFollower>(follower)));
  if (kind === Kind.Shift) shiftCells(changetype<ShiftFollower>(follower));
  else if (kind === Kind.Move) moveCells(changetype<MoveFollower>(follower));
  else if (kind === Kind.CopySheet) copySheet(changetype<CopyFollower>(follower));
  else if (kind === Kind.RenameSheet) renameSheet(changetype<RenameFollower>(follower));
  else if (kind === Kind.MoveSheet) moveSheet(changetype<OrderFollower>(follower));
  else if (kind === Kind.RenameColumns) renameColumns(changetype<ColumnFollower>(follower));
  else renameName(changetype<NameFollower>(follower));
  return 0;
}

/** A formula that the core does not hold, as it reads after an edit that has been made. `home` may be empty. */
export function followFormula(kind: Kind, names: string, numbers: usize, source: string, home: string): f64 {
  restart(scratch);
  const follower = followerFor(kind, names, numbers);
  follower.isPast = true;
  follower.home = follower.newHome = optionalIdentifier(home);
  return reply(text(follower.follow(source)));
}

export function restoreSheet(remains: Remains): void {
  beginEditing(false);
  reattach(remains);
}

export function discardSheet(remains: Remains): void {
  restart(scratch);
  discard(remains);
}

/** An array with a row for each of a sheet's tables, which holds its name. */
export function listTableNames(sheet: Sheet): f64 {
  restart(scratch);
  const names = Matrix.create(sheet.tables.length, 1);
  for (let i = 0; i < sheet.tables.length; i++) names.set(i, 0, text(sheet.tables.at(i).name.text));
  return reply(names.value);
}
