// Counts work, in steps of about a nanosecond, and lets the host stop it by throwing through the core: when a formula has
// used up its budget, when the memory is full, or when the host is watching the clock and says so.
import { poll, refuse } from "../host";
import { fitsReserve, isOverLimit } from "./heap";

/** The cost of a call, which is the unit of the fuel that the host gives. */
export const CALL_STEPS: i64 = 32;

/** As in bindings/core/limits.ts. */
export const enum Refusal {
  Work,
  Memory,
  Edit,
}

/** Off unless there is a time limit or a slice. */
export let isWatched = false;
/** A formula is under way, so all that is lost by stopping is that formula's work. Never during an edit. */
export let isStoppable = false;

let spent: i64 = 0;
/** No later than `budgetEnd`, or than `pollAt` if the host is watching. */
let checkAt: i64 = 0;
let pollAt: i64 = 0;
let budget: i64 = 1 << 60;
let budgetEnd: i64 = budget;
/** While above 0, formulas share one budget. */
let sharers = 0;
/** The host was asked in the middle of a formula, and may be waiting for its end. */
let wasAskedEarly = false;
/** Tells the host's calls apart, as each has the whole time limit. */
let callNumber: u32 = 0;

export function stepsSpent(): i64 {
  return spent;
}

export function watch(isOn: bool): void {
  isWatched = isOn;
  pollAt = checkAt = spent;
}

export function limitWork(steps: f64): void {
  budget = <i64>min<f64>(steps, 1e18);
}

export function noteNewCall(): void {
  callNumber++;
  sharers = 0;
  isStoppable = false;
  pollAt = checkAt = spent;
  budgetEnd = spent + budget;
}

/** Gives the formula that is about to be calculated the whole budget. */
export function beginFormula(): void {
  isStoppable = true;
  if (!sharers) budgetEnd = spent + budget;
}

/** What follows can be dropped, as a formula can, but has no budget of its own. */
export function allowStops(): void {
  isStoppable = true;
  if (!sharers) budgetEnd = i64.MAX_VALUE;
}

/** What follows cannot be left half done. */
export function forbidStops(): void {
  isStoppable = false;
}

/** Until `endSharing`, all the work counts as that of one formula. */
export function beginSharing(): void {
  beginFormula();
  sharers++;
}

export function endSharing(): void {
  sharers--;
}

/** Never stops, because whoever allocates may not be able to. If the memory is full, the next to spend finds out. */
export function spendOnMemory(bytes: usize): void {
  spent += <i64>(bytes >> 3);
  if (isOverLimit(0)) checkAt = 0;
}

function check(): void {
  if (spent > budgetEnd) refuse(Refusal.Work);
  needMemory(0);
  if (isWatched && spent > pollAt) {
    pollAt = spent + CALL_STEPS * poll(callNumber, false);
    wasAskedEarly = true;
  }
  // A formula that begins later has its whole budget from there.
  checkAt = min(budgetEnd, spent + budget);
  if (isWatched) checkAt = min(checkAt, pollAt);
}

/** For a call in the middle of a formula, or other work that can always be dropped. */
export function spend(): void {
  spent += CALL_STEPS;
  if (spent > checkAt) check();
}

/** For a loop, which may be shared with edits: it only stops a formula. */
export function spendOn(steps: i64): void {
  spent += steps;
  if (spent > checkAt && isStoppable) check();
}

/** For where nothing is lost by stopping. The work of these cells counts against no budget. */
export function spendAtRest(cells: i32): void {
  pollAt -= CALL_STEPS * cells;
  if (spent > pollAt || wasAskedEarly) {
    wasAskedEarly = false;
    pollAt = spent + CALL_STEPS * poll(callNumber, true);
  }
  checkAt = min(checkAt, pollAt);
}

/** For work that can be dropped. */
export function needMemory(bytes: f64): void {
  if (isOverLimit(bytes)) refuse(Refusal.Memory);
}

/** For an edit that is yet to change anything. */
export function needReserve(bytes: f64): void {
  if (!fitsReserve(bytes)) refuse(Refusal.Edit);
}

/** For a tight loop that is mostly short: pays for 32 rounds at a time. `round` counts from 0. */
export function spendInLoop(round: i32, stepsEach: i32): void {
  if ((round & 31) === 31) spendOn(32 * stepsEach);
}
