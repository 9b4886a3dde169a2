// How far the calculation has come. The host stops one by throwing, which loses the stack and the scratch arena,
// so each loop keeps its place here, and takes it from here when it starts.
import { randomState, setRandomState } from "../../functions/math/random";
import { isWatched, spend, spendAtRest } from "../../memory/fuel";
import { counters } from "./counters";

/** How the step at hand is being done. */
export const enum Way {
  Undecided,
  Down,
  Across,
  Guarded,
}

@unmanaged
class Progress {
  /** The Plan that is being carried out, or 0. */
  plan: usize = 0;
  /** Every cell of the plan has been made PENDING. */
  isPlanMarked: bool = false;
  step: i32 = 0;
  way: Way = Way.Undecided;
  /** A line of the step and a place along it. On demand: a step of the tangle, and a row and column of that. */
  line: i32 = 0;
  place: i32 = 0;
  column: i32 = 0;
  /** Batches have failed for this line. */
  isByCell: bool = false;
  /** The Tape that a sweep is playing, or 0. */
  tape: usize = 0;
  /** The TapeCell to go on from, on any tape. */
  tapeCell: i32 = 0;
  /** Roughly how many cells have been done since the step began. Only counted while the host is watching. */
  cellsDone: f64 = 0;
  /** While above 0, the work cannot be taken up in the middle, and counts as one long formula. */
  holds: i32 = 0;

  @inline
  moveTo(step: i32): void {
    this.step = step;
    this.way = Way.Undecided;
    this.line = this.place = this.column = this.tapeCell = 0;
    this.isByCell = false;
    this.cellsDone = 0;
  }
}

export const progress = new Progress();

let keptRandom: u64 = 0;
let keptEvaluated: f64 = 0;
let keptVectorized: f64 = 0;

/** To be called when `progress` is up to date, so that work that is done again draws and counts the same. */
export function checkpoint(cells: i32): void {
  if (!isWatched || progress.holds) return;
  progress.cellsDone += cells;
  keptRandom = randomState();
  keptEvaluated = counters.evaluated;
  keptVectorized = counters.vectorized;
}

export function returnToCheckpoint(): void {
  if (!isWatched) return;
  setRandomState(keptRandom);
  counters.evaluated = keptEvaluated;
  counters.vectorized = keptVectorized;
}

function offerPause(cells: i32): void {
  checkpoint(cells);
  if (progress.holds) spend();
  else spendAtRest(max(cells, 1));
}

/** A checkpoint at which the host may end the slice. Something must have been achieved since the last one. */
export function mayPause(cells: i32): void {
  if (isWatched) offerPause(cells);
}
