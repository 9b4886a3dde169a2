// All that calculating can change. It is put back without calculating, so that volatile cells, iterated cycles and the
// stale values of manual mode are just as they were.
import { changes, disposeChanges, noteChange, takeChanges } from "../calc/graph/changes";
import { graph, RunFlag } from "../calc/graph/run";
import { asRun } from "../calc/graph/runs";
import { removeSpill, want, widenReach } from "../calc/graph/spilling";
import { takeInRestored } from "../calc/graph/upkeep";
import { prepareForEdit } from "../calc/loading";
import { hasWaited, noteWaits } from "../calc/machine/awaiting";
import { dataTables } from "../calc/schedule/data-tables";
import { noteIterated } from "../calc/schedule/iteration";
import { updateGraph } from "../calc/schedule/passes";
import { CellCursor } from "../grid/cell-cursor";
import { pass } from "../grid/pass";
import { Place } from "../grid/readiness";
import { Rect, rectOf } from "../grid/rect";
import { Sheet, sheets } from "../grid/sheet";
import { createSpill, Spill, spillAnchoredAt, spills } from "../grid/spill";
import { KeptValues } from "../grid/text-sweep";
import { SavedCells } from "../history/saved-cells";
import { SavedName } from "../history/saved-name";
import { List } from "../memory/list";
import { inputs } from "./ports";

const CYCLE_FLAGS = RunFlag.Cyclic | RunFlag.Iterated;

/** Cells, and one fact about them: the address of what is kept, or some flags. */
@unmanaged
class Note extends Place {
  fact: usize = 0;
}

const strips = new List<Note>();
/** Two notes each: the area, and what is wanted. */
const savedSpills = new List<Note>();
const cycles = new List<Note>();
const pending = new List<Note>();
const savedCells = new List<SavedCells>();
const savedNames = new List<SavedName>();
let hadCycles = false;
let hadWaits = false;

export let isSandboxed = false;

function note(list: List<Note>, sheet: Sheet, rect: Rect, fact: usize): void {
  const added = new Note();
  added.sheet = sheet;
  added.fact = fact;
  added.copy(rect);
  list.push(added);
}

/** Those that are not fixed, blocked ones included. */
export function dynamicSpills(): Spill[] {
  const found: Spill[] = [];
  for (let i = 0; spills.size && i < graph.runs.length; i++) {
    const run = graph.runs.at(i);
    if (!run.has(RunFlag.Spills)) continue;
    for (const cursor = new CellCursor(run.sheet, run.rect); cursor.next(); ) {
      const spill = spillAnchoredAt(run.sheet, cursor.row, cursor.column);
      if (spill !== null && !spill.isFixed) found.push(spill);
    }
  }
  return found;
}

function saveValues(sheet: Sheet): void {
  let hasTable = false;
  for (let i = 0; i < dataTables.length; i++) if (dataTables.at(i).sheet === sheet) hasTable = true;
  const strip = rectOf(0, 0, 0, 0);
  for (let index = 0; index < sheet.columnCount; index++) {
    const column = sheet.column(index);
    for (let segment = column.segmentFrom(0); segment; segment = column.segmentFrom(segment!.end)) {
      if (!segment.owners && !hasTable) continue;
      const kept = new KeptValues(segment.values, segment.count);
      note(strips, sheet, strip.set(segment.first, index, segment.end - 1, index), changetype<usize>(kept));
    }
  }
}

export function openSandbox(): void {
  prepareForEdit();
  updateGraph();
  isSandboxed = true;
  hadCycles = graph.hasCycles;
  hadWaits = hasWaited;
  for (let i = 0; i < sheets.length; i++) saveValues(sheets.at(i));
  for (let i = 0; i < changes.length; i++) {
    note(pending, changes.at(i).sheet!, changes.at(i), <usize>changes.at(i).withFormulas);
  }
  for (let i = 0; i < graph.runs.length; i++) {
    const run = graph.runs.at(i);
    if (run.has(CYCLE_FLAGS)) note(cycles, run.sheet, run.rect, run.flags);
  }
  const all = dynamicSpills();
  for (let i = 0; i < all.length; i++) {
    note(savedSpills, all[i].sheet, all[i].area, 0);
    note(savedSpills, all[i].sheet, all[i].wanted, 0);
  }
  for (let i = 0; i < inputs.length; i++) {
    const port = inputs.at(i);
    if (port.identifier) savedNames.push(new SavedName(port.identifier!, port.name.scope));
    else savedCells.push(new SavedCells(port.sheet!, port));
  }
}

function restoreSpill(area: Note, wanted: Rect): void {
  const run = asRun(area.sheet!.owner(area.top, area.left))!;
  want(createSpill(run.sheet, area.top, area.left, run.template), wanted, area);
  widenReach(run, area);
}

function restoreCycles(): void {
  for (let i = 0; i < graph.runs.length; i++) graph.runs.at(i).flags &= <u8>~CYCLE_FLAGS;
  for (let i = 0; i < cycles.length; i++) {
    const flags = <i32>cycles.at(i).fact;
    for (const cursor = new CellCursor(cycles.at(i).sheet!, cycles.at(i)); cursor.nextOwned(); ) {
      const run = asRun(cursor.owner)!;
      run.flags |= <u8>(flags & RunFlag.Cyclic);
      if (flags & RunFlag.Iterated) noteIterated(run);
    }
  }
  graph.hasCycles = hadCycles;
  noteWaits(hadWaits);
}

/** Goes back to how the workbook was when the sandbox was opened. */
export function rewindSandbox(): void {
  prepareForEdit();
  const all = dynamicSpills();
  for (let i = 0; i < all.length; i++) removeSpill(all[i]);
  for (let i = 0; i < savedCells.length; i++) savedCells.at(i).restore();
  for (let i = 0; i < savedNames.length; i++) savedNames.at(i).restore();
  takeInRestored();
  for (let i = 0; i < savedSpills.length; i += 2) restoreSpill(savedSpills.at(i), savedSpills.at(i + 1));
  for (let i = 0; i < strips.length; i++) {
    const strip = strips.at(i);
    const kept = changetype<KeptValues>(strip.fact);
    memory.copy(strip.sheet!.column(strip.left).span(strip.top, strip.bottom), kept.values, (<usize>kept.count) << 3);
  }
  restoreCycles();
  disposeChanges(takeChanges());
  for (let i = 0; i < pending.length; i++) noteChange(pending.at(i).sheet!, pending.at(i), pending.at(i).fact !== 0);
  pass.begin();
}

function dropNotes(list: List<Note>): void {
  while (list.length) list.pop().dispose();
}

export function closeSandbox(): void {
  rewindSandbox();
  for (let i = 0; i < strips.length; i++) changetype<KeptValues>(strips.at(i).fact).dispose();
  dropNotes(strips);
  dropNotes(savedSpills);
  dropNotes(cycles);
  dropNotes(pending);
  while (savedCells.length) savedCells.pop().dispose();
  while (savedNames.length) savedNames.pop().dispose();
  isSandboxed = false;
}
