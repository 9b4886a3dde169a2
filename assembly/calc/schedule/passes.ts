import { pass } from "../../grid/pass";
import { reportUnsettled } from "../../host";
import { forbidStops, needMemory } from "../../memory/fuel";
import { changes, disposeChanges, takeChanges } from "../graph/changes";
import { graph, RunFlag } from "../graph/run";
import { retryBlockedSpills } from "../graph/spilling";
import { takeInEdits } from "../graph/upkeep";
import { execute, finishPlan } from "./execute";
import { planChanges } from "./plan";
import { checkpoint, mayPause, progress } from "./progress";

/** Spills that change each other's size may never come to rest. */
const MAX_PASSES = 1000;

let passCount = 0;
/** The volatile runs that have any of these flags are calculated in the next pass. */
let alsoRuns: RunFlag = 0;

function restBetweenRuns(): void {
  needMemory(0);
  mayPause(0);
}

/** The host may stop it. */
export function updateGraph(): void {
  takeInEdits(restBetweenRuns);
}

/**
 * Calculates what the changes touch, and the runs that have any of `flags`. A spill that changes size is a further
 * change, and needs a further pass.
 */
export function runPasses(flags: RunFlag): void {
  passCount = 0;
  alsoRuns = flags;
  finishPasses();
}

/** Goes on with the passes, which there may be after a pause too. */
export function finishPasses(): void {
  if (progress.plan) finishPlan();
  while (passCount === 0 || changes.length > 0) {
    if (passCount === MAX_PASSES) {
      reportUnsettled(changes.last.sheet!.position, changes.last.top, changes.last.left);
      disposeChanges(takeChanges());
      return;
    }
    forbidStops();
    checkpoint(0);
    updateGraph();
    retryBlockedSpills();
    pass.begin();
    const plan = planChanges(graph.volatileCount ? alsoRuns : 0);
    passCount++;
    alsoRuns = RunFlag.Dynamic;
    execute(plan);
  }
}
