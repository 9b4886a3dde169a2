// The order in which dirty runs are calculated. A plan is kept, and used again when the same cells change again.
import { SORT } from "util/sort";
import { Rect } from "../../grid/rect";
import { mark, release } from "../../memory/arena";
import { spendOn } from "../../memory/fuel";
import { allocateZeroed, free } from "../../memory/heap";
import { List } from "../../memory/list";
import { settings } from "../../values/settings";
import { Change, changes, disposeChanges, takeChanges } from "../graph/changes";
import { graph, Run, RunFlag } from "../graph/run";
import { Marking, TASK_STEPS, Task } from "./marking";

const KEPT_PLANS = 4;
const DONE = i32.MAX_VALUE;

/** The part of a run to calculate. */
@unmanaged
export class Step extends Rect {
  run: Run;
  /** On the first step of a tangle, runs that read each other or themselves: its number of steps. Else 0. */
  tangleSize: i32;
  /** A Tape for this step and the small ones after it, or 0. */
  tape: usize;
  /** It may read cells that come later in the plan. */
  mayLookAhead: bool;

  @inline
  after(count: i32): Step {
    return changetype<Step>(changetype<usize>(this) + <usize>count * offsetof<Step>());
  }
}

@unmanaged
export class Plan {
  first: Step = changetype<Step>(0);
  length: i32 = 0;
  cells: f64 = 0;
  /** Some step may look ahead, so every dirty cell must be PENDING from the start. */
  looksAhead: bool = false;
  /** It follows from new values alone, and not from new formulas, so it is likely to be used again. */
  isWorthTapes: bool = false;
  version: u32 = graph.version;

  /** `alsoRuns` are the RunFlags of the runs that it calculates whatever has changed. */
  constructor(
    public changes: List<Change>,
    public alsoRuns: i32,
  ) {}

  serves(changes: List<Change>, alsoRuns: i32): bool {
    if (alsoRuns !== this.alsoRuns || changes.length !== this.changes.length) return false;
    for (let i = 0; i < changes.length; i++) {
      if (!changes.at(i).isLike(this.changes.at(i)) || !changes.at(i).equals(this.changes.at(i))) return false;
    }
    return true;
  }

  dispose(): void {
    for (let i = 0; i < this.length; i++) free(this.first.after(i).tape);
    disposeChanges(this.changes);
    free(changetype<usize>(this.first));
    free(changetype<usize>(this));
  }
}

function mayLookAhead(task: Task): bool {
  return task.lacksArcs || task.run.has(RunFlag.Dynamic);
}

function compareByPlace(a: Task, b: Task): i32 {
  const sheets = a.run.sheet.position - b.run.sheet.position;
  return sheets ? sheets : a.left !== b.left ? a.left - b.left : a.top - b.top;
}

/** Tarjan's strongly connected components, without recursion. Readers finish first, so steps fill from the end. */
class Ordering {
  private path: Task[] = [] as Task[];
  private open: Task[] = [] as Task[];
  private numbered: i32 = 0;
  cells: f64 = 0;

  constructor(
    private first: Step,
    private arcs: List<Task>,
    private unplaced: i32,
  ) {}

  visit(root: Task): void {
    if (root.number) return;
    const path = this.path;
    this.enter(root);
    while (path.length) {
      const task = path[path.length - 1];
      if (task.firstArc < task.endArc) {
        const reader = this.arcs.at(task.firstArc++);
        if (reader.number) task.lowest = min(task.lowest, reader.number);
        else this.enter(reader);
        continue;
      }
      path.pop();
      if (task.lowest === task.number) this.place(task);
      else path[path.length - 1].lowest = min(path[path.length - 1].lowest, task.lowest);
    }
  }

  private enter(task: Task): void {
    task.number = task.lowest = ++this.numbered;
    this.path.push(task);
    this.open.push(task);
    spendOn(TASK_STEPS);
  }

  private place(root: Task): void {
    let size = 0;
    for (; root.number !== DONE; size++) {
      const task = this.open.pop();
      const step = this.first.after(--this.unplaced);
      task.number = DONE;
      step.copy(task);
      step.run = task.run;
      step.mayLookAhead = mayLookAhead(task);
      this.cells += task.cellCount;
    }
    if (size > 1 || root.feedsItself) this.first.after(this.unplaced).tangleSize = size;
  }
}

function makePlan(alsoRuns: i32): Plan {
  const start = mark();
  const marking = new Marking();
  marking.addChanges(changes);
  marking.addRuns(alsoRuns);
  marking.spread();
  const tasks = marking.tasks;
  marking.steps = allocateZeroed(<usize>tasks.length * offsetof<Step>());
  const ordering = new Ordering(changetype<Step>(marking.steps), marking.arcs, tasks.length);
  // What is visited first comes last. Steps that look ahead should find as much as possible done, and the rest keep
  // the order of the sheet where they can, in which growing ranges build on each other.
  let looksAhead = false;
  let sorted = 1;
  while (sorted < tasks.length && compareByPlace(tasks.at(sorted - 1), tasks.at(sorted)) <= 0) sorted++;
  if (sorted < tasks.length) SORT<Task>(tasks.data, tasks.length, compareByPlace);
  for (let i = tasks.length - 1; i >= 0; i--) {
    if (!mayLookAhead(tasks.at(i))) continue;
    looksAhead = true;
    ordering.visit(tasks.at(i));
  }
  for (let i = tasks.length - 1; i >= 0; i--) ordering.visit(tasks.at(i));
  const plan = new Plan(takeChanges(), alsoRuns);
  plan.first = changetype<Step>(marking.steps);
  plan.length = tasks.length;
  plan.cells = ordering.cells;
  plan.looksAhead = looksAhead;
  marking.steps = 0;
  marking.dispose();
  release(start);
  return plan;
}

/** The most recently used last. */
const kept = new List<Plan>();
let lastVersion: u32 = 0;

/** Not while one is being carried out. */
export function dropPlans(): void {
  while (kept.length) kept.pop().dispose();
}

/** Takes the changes, unless the host stops it. */
export function planChanges(alsoRuns: i32): Plan {
  if (kept.length && (kept.last.version !== graph.version || !settings.fastPaths)) dropPlans();
  let index = kept.length - 1;
  while (index >= 0 && !kept.at(index).serves(changes, alsoRuns)) index--;
  const plan = index < 0 ? makePlan(alsoRuns) : kept.at(index);
  if (index >= 0) {
    disposeChanges(takeChanges());
    kept.removeAt(index);
  } else if (kept.length === KEPT_PLANS) {
    kept.at(0).dispose();
    kept.removeAt(0);
  }
  kept.push(plan);
  plan.isWorthTapes = settings.fastPaths && graph.version === lastVersion;
  lastVersion = graph.version;
  return plan;
}
