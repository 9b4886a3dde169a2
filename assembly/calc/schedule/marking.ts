// From changed cells to the parts of runs that must be calculated, and the arcs between those.
import { CellCursor } from "../../grid/cell-cursor";
import { copyOf, Rect, rectOf } from "../../grid/rect";
import { Sheet } from "../../grid/sheet";
import { arenaBytes } from "../../memory/arena";
import { allowStops, forbidStops, needMemory, spendOn } from "../../memory/fuel";
import { free } from "../../memory/heap";
import { List } from "../../memory/list";
import { unfileEdge } from "../graph/bundles";
import { Change } from "../graph/changes";
import { fileEdge, findEdges } from "../graph/edge-index";
import { Edge, graph, Run, RunFlag } from "../graph/run";
import { asRun } from "../graph/runs";

/** A run that keeps growing dirtier is part of a recurrence, and is then taken to its end in one go. */
const MAX_VISITS: u8 = 8;
/**
 * Where many runs each read a range of many others, arcs would grow as the square. Past this many for each task, an edge
 * to a range is followed just once: its whole run is marked, and checks when its turn comes that its inputs are ready.
 */
const ARCS_PER_TASK = 16;
const SPARE_ARCS = 1 << 15;
/** Among more changes than this, an edge whose whole run is marked is not followed again. */
const FEW_CHANGES = 16;
export const TASK_STEPS = 64;

/** The dirty part of a run. */
@unmanaged
export class Task extends Rect {
  run: Run;
  /** The tasks that read this one are `arcs` from `firstArc` up to `endArc`. */
  firstArc: i32;
  endArc: i32;
  /** For the ordering in plan.ts. */
  number: i32;
  lowest: i32;
  visits: u8;
  isQueued: bool;
  feedsItself: bool;
  lacksArcs: bool;
}

const found = new List<Edge>();

let underWay: Marking | null = null;

/** For when the host has stopped the core. */
export function dropMarking(): void {
  if (underWay) underWay!.dispose();
}

/** The host may stop the core from when one is made until it is disposed of. */
export class Marking {
  /** A buffer that is freed with it, unless it is taken. */
  steps: usize = 0;
  tasks: List<Task> = new List<Task>();
  arcs: List<Task> = new List<Task>();
  private queue: List<Task> = new List<Task>();
  private setAside: List<Edge> = new List<Edge>();
  private isCrowded: bool = false;
  private dirty: Rect = rectOf(0, 0, 0, 0);
  private written: Rect = rectOf(0, 0, 0, 0);

  constructor() {
    underWay = this;
    allowStops();
  }

  addChanges(changes: List<Change>): void {
    let wholeRuns = 0;
    for (let i = 0; i < changes.length; i++) {
      const change = changes.at(i);
      const cursor = new CellCursor(change.sheet!, change);
      while (change.withFormulas && cursor.nextOwned()) {
        const run = asRun(cursor.owner);
        if (!run) continue;
        if (!run.task && change.contains(run.rect)) wholeRuns++;
        this.mark(run, this.dirty.copy(change).clip(run.rect), null);
        cursor.skipTo(run.rect.bottom);
        spendOn(TASK_STEPS);
      }
    }
    // After loading, there is nothing left to mark.
    if (wholeRuns === graph.runs.length) return;
    for (let i = 0; i < changes.length; i++) {
      this.markReaders(changes.at(i).sheet!, changes.at(i), null);
      for (let j = 0; changes.length > FEW_CHANGES && j < found.length; j++) {
        const run = found.at(j).run;
        if (run.task && changetype<Task>(run.task).contains(run.rect)) this.putAside(found.at(j));
      }
    }
    this.refile();
  }

  /** Marks the volatile runs that have any of these flags. */
  addRuns(flags: RunFlag): void {
    for (let i = 0; flags && i < graph.volatileCount; i++) {
      const run = graph.runs.at(i);
      if (run.has(flags)) this.mark(run, copyOf(run.rect), null);
    }
  }

  spread(): void {
    for (let i = 0; i < this.queue.length; i++) {
      const task = this.queue.at(i);
      const run = task.run;
      task.isQueued = false;
      if (task.visits <= MAX_VISITS) task.visits++;
      task.firstArc = this.arcs.length;
      const written = this.written.set(task.top, task.left, task.bottom + run.reachRows, task.right + run.reachColumns);
      this.markReaders(run.sheet, written, task);
      task.endArc = this.arcs.length;
    }
  }

  dispose(): void {
    forbidStops();
    underWay = null;
    free(this.steps);
    for (let i = 0; i < this.tasks.length; i++) this.tasks.at(i).run.task = 0;
    this.tasks.dispose();
    this.arcs.dispose();
    this.queue.dispose();
    this.refile();
    this.setAside.dispose();
  }

  private putAside(edge: Edge): void {
    this.setAside.push(edge);
    unfileEdge(edge);
  }

  private refile(): void {
    while (this.setAside.length) fileEdge(this.setAside.pop());
  }

  private markReaders(sheet: Sheet, changed: Rect, source: Task | null): void {
    found.length = 0;
    findEdges(sheet, changed, found);
    spendOn(TASK_STEPS);
    if (this.arcs.length > this.tasks.length * ARCS_PER_TASK + SPARE_ARCS) this.isCrowded = true;
    for (let i = 0; i < found.length; i++) {
      const edge = found.at(i);
      const whole = edge.run.rect;
      const dirty = this.dirty;
      if (this.isCrowded && edge.cellCount > whole.cellCount * ARCS_PER_TASK) {
        this.putAside(edge);
        this.mark(edge.run, dirty.copy(whole), null).lacksArcs = true;
        continue;
      }
      if (edge.readersOf(changed, dirty).isEmpty) continue;
      const task = this.mark(edge.run, dirty, source);
      if (task === source) task.feedsItself = true;
      else if (source) this.addArc(task);
    }
  }

  private addArc(reader: Task): void {
    // Growing doubles the list, and holds both for a moment.
    if (this.arcs.length === this.arcs.capacity) needMemory(8 * <f64>this.arcs.length);
    this.arcs.push(reader);
  }

  private mark(run: Run, dirty: Rect, source: Task | null): Task {
    let task = changetype<Task>(run.task);
    if (!run.task) {
      run.task = arenaBytes(offsetof<Task>());
      task = changetype<Task>(run.task);
      memory.fill(run.task, 0, offsetof<Task>());
      task.copy(dirty);
      task.run = run;
      this.tasks.push(task);
    } else if (run.rect.isCell || task.contains(dirty)) return task;
    else {
      if (task === source || task.visits > MAX_VISITS) {
        if (dirty.top < task.top) dirty.top = run.rect.top;
        if (dirty.left < task.left) dirty.left = run.rect.left;
        if (dirty.bottom > task.bottom) dirty.bottom = run.rect.bottom;
        if (dirty.right > task.right) dirty.right = run.rect.right;
      }
      task.include(dirty);
    }
    if (!task.isQueued) this.queue.push(task);
    task.isQueued = true;
    return task;
  }
}
