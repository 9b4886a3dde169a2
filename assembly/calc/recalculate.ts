import { mayWait } from "../functions/add-ins/waiting";
import { pass } from "../grid/pass";
import { guard } from "../grid/readiness";
import { sweepText } from "../grid/text-sweep";
import { restart, scratch } from "../memory/arena";
import { forbidStops } from "../memory/fuel";
import { isOverLimit, memoryLimit } from "../memory/heap";
import { forgetTime } from "../values/calendar";
import { settings } from "../values/settings";
import { RunFlag } from "./graph/run";
import { hasNews } from "./graph/upkeep";
import { forgetEndedWaits, hasWaited, retryAwaitingCells } from "./machine/awaiting";
import { drawAfresh } from "./machine/draws";
import { resetMachine } from "./machine/evaluate";
import { counters } from "./schedule/counters";
import { refreshDataTables, undoTrial } from "./schedule/data-tables";
import { undoHeldSteps } from "./schedule/execute";
import { resumeCycles } from "./schedule/iteration";
import { dropMarking } from "./schedule/marking";
import { finishPasses, runPasses, updateGraph } from "./schedule/passes";
import { progress, returnToCheckpoint } from "./schedule/progress";
import { dropPlan } from "./schedule/unfinished";
import "./machine/services";

const enum Stage {
  Idle,
  Passes,
  Tables,
}

/** Between calls from the host, anything but Idle means that a calculation is paused. */
let stage = Stage.Idle;
let owesTables = false;
/** A calculation was given up, so there is work to do even if nothing is noted as changed. */
let wasAbandoned = false;

function finish(): void {
  const goesOn = stage === Stage.Tables;
  stage = Stage.Tables;
  if (owesTables) refreshDataTables(goesOn);
  owesTables = false;
  stage = Stage.Idle;
  forbidStops();
  pass.begin();
}

function calculateChanges(alsoRuns: RunFlag): void {
  if (hasNews()) owesTables = true;
  counters.begin();
  sweepText(wasAbandoned && isOverLimit(memoryLimit / 2));
  wasAbandoned = false;
  stage = Stage.Passes;
  runPasses(alsoRuns);
  finish();
}

function calculateAfresh(): void {
  forgetTime();
  if (mayWait) drawAfresh();
  if (hasWaited) owesTables = true;
  forgetEndedWaits();
  calculateChanges(RunFlag.Volatile);
}

function resume(): void {
  if (stage === Stage.Passes) finishPasses();
  finish();
}

/** Brings every formula up to date, volatile ones and iterated cycles whether anything has changed or not. */
export function recalculate(): void {
  abandonCalculation();
  resumeCycles();
  calculateAfresh();
}

/** Brings the graph up to date too, which in manual mode lags behind the edits. */
export function catchUpWithGraph(): void {
  catchUp();
  updateGraph();
}

/** To be called before any read. */
export function catchUp(): void {
  if (stage !== Stage.Idle) resume();
  if (!hasNews() && !wasAbandoned) return;
  // Even if nothing is calculated, what functions have kept about the changed cells is void.
  if (settings.isManual) pass.begin();
  else calculateAfresh();
}

/** Goes on with a paused calculation, or with what edits have made of it, even in manual mode. */
export function continueCalculation(): void {
  if (stage !== Stage.Idle) resume();
  else if (hasNews() || wasAbandoned) calculateAfresh();
}

/** Has all that awaited a call calculated again, which may be a data table alone. */
export function retryWaits(): void {
  if (hasWaited) owesTables = true;
  retryAwaitingCells();
}

/** Volatile cells keep their values, so that the calls' arguments stay the same. */
export function calculateAwaited(): void {
  retryWaits();
  calculateChanges(RunFlag.Dynamic);
}

/** Sets right what the host leaves half done by throwing through the core. A calculation is then paused. */
export function unwind(isAtRest: bool): void {
  dropMarking();
  forbidStops();
  resetMachine();
  guard.isOn = false;
  guard.obstacle.sheet = null;
  // An index may be half built.
  if (!isAtRest) pass.begin();
  undoHeldSteps();
  if (stage === Stage.Tables) undoTrial();
  progress.holds = 0;
  if (stage !== Stage.Idle) returnToCheckpoint();
  restart(scratch);
}

export function isPaused(): bool {
  return stage !== Stage.Idle;
}

/** To be called before any edit. What a paused calculation had left to do counts as changed. */
export function abandonCalculation(): void {
  forbidStops();
  if (stage === Stage.Idle) return;
  dropPlan();
  stage = Stage.Idle;
  wasAbandoned = true;
}
