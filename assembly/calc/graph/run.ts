import { Owner } from "../../grid/owner";
import { Rect } from "../../grid/rect";
import { Sheet } from "../../grid/sheet";
import { List } from "../../memory/list";
import { Moves } from "../../syntax/address";

export const enum RunFlag {
  Volatile = 1,
  /** What it reads is only known as it runs, so its edges are not the whole truth. Volatile too. */
  Dynamic = 2,
  /** Calls a function that we cannot calculate. */
  Unknown = 4,
  /** Some of its cells have, or had, an array result. */
  Spills = 8,
  /** Some of its cells are CYCLE. */
  Cyclic = 16,
  /** Some of its cells were calculated ahead of their turn in this pass. */
  Started = 32,
  /** It has a cell on a cycle that was iterated. */
  Iterated = 64,
  /** The flags that follow from the formula, and are found along with its edges. */
  Derived = Volatile | Dynamic | Unknown,
}

/** A rectangle of copies of one formula: the node of the dependency graph. Layout: these fields, then its Rect. */
@unmanaged
export class Run extends Owner {
  flags: u8;
  /** How far right and down of their anchors its array results have reached. */
  reachColumns: u16;
  reachRows: i32;
  sheet: Sheet;
  /** Its place in `runs`. */
  index: i32;
  edges: usize;
  edgeCount: i32;
  /** Its Task while a plan is being made, and else 0. */
  task: usize;

  @inline
  get rect(): Rect {
    return changetype<Rect>(changetype<usize>(this) + offsetof<Run>());
  }

  @inline
  has(flag: RunFlag): bool {
    return (this.flags & flag) !== 0;
  }

  @inline
  edge(index: i32): Edge {
    return changetype<Edge>(this.edges + <usize>index * offsetof<Edge>());
  }
}

/** One reference of a run: all the cells that its copies read, and which sides move from copy to copy. */
@unmanaged
export class Edge extends Rect {
  sheet: Sheet;
  run: Run;
  /** The chain of edge-index.ts, and the address of the word that points here. */
  next: Edge | null;
  link: usize;
  moves: i32;

  /** Sets `copies` to those that read any of these cells. A moving side puts a bound on them, and a fixed side none. */
  @inline
  readersOf(cells: Rect, copies: Rect): Rect {
    const whole = this.run.rect;
    copies.copy(whole);
    if (this.moves & Moves.Bottom) copies.top = max(whole.top, whole.bottom - (this.bottom - cells.top));
    if (this.moves & Moves.Top) copies.bottom = min(whole.bottom, whole.top + (cells.bottom - this.top));
    if (this.moves & Moves.Right) copies.left = max(whole.left, whole.right - (this.right - cells.left));
    if (this.moves & Moves.Left) copies.right = min(whole.right, whole.left + (cells.right - this.left));
    return copies;
  }
}

@unmanaged
class Graph {
  /** The volatile ones, then the others that are linked, then those whose edges and derived flags are yet to be found. */
  runs: List<Run> = new List<Run>();
  volatileCount: i32 = 0;
  linkedCount: i32 = 0;
  /** Changes with any run or edge, which voids every plan. */
  version: u32 = 0;
  /** Some run may have RunFlag.Cyclic. */
  hasCycles: bool = false;
}

export const graph = new Graph();
