// Steps of a few cells each are what a sheet of unlike formulas comes to. Once inputs change, they go on tapes.
import { layoutVersion } from "../../grid/column";
import { rectOf } from "../../grid/rect";
import { free, isOverLimit, memoryLimit } from "../../memory/heap";
import { Op } from "../../values/operators";
import { isOrdinary, LEAST_LANES } from "../batch/batches";
import { Node, NodeKind, rootOf } from "../code/node";
import { RunFlag } from "../graph/run";
import { Assembler, Line } from "../tape/assembler";
import { play } from "../tape/player";
import { Tape } from "../tape/tape";
import { Plan, Step } from "./plan";

/** Up to this many cells, a step of plain arithmetic is quicker on a tape than in a batch that must be compiled. */
const MOST_CELLS_IN_STEP: f64 = 24;
/** In a plan of fewer steps, compiling batches costs too little to matter. */
const MANY_STEPS = 64;
const CELLS_TO_A_TAPE = 1024;

function isArithmetic(node: Node): bool {
  if (node.kind !== NodeKind.Binary) return node.kind === NodeKind.Cell || node.kind === NodeKind.Constant;
  return <i32>node.code < Op.Power && isArithmetic(node.first) && isArithmetic(node.first.next);
}

/** A tape may calculate a cell that was done ahead of its turn again, so volatile ones stay off it. */
export function isSmall(plan: Plan, step: Step): bool {
  if (step.tangleSize || step.mayLookAhead || step.cellCount > MOST_CELLS_IN_STEP) return false;
  const suitsBatch = max(step.height, step.width) >= LEAST_LANES;
  if (suitsBatch && (plan.length < MANY_STEPS || !isArithmetic(rootOf(step.run.template)))) return false;
  return isOrdinary(step.run) && !step.run.has(RunFlag.Volatile);
}

function record(plan: Plan, index: i32): Tape {
  const lines: Line[] = [];
  let end = index;
  for (; end < plan.length && lines.length < CELLS_TO_A_TAPE && isSmall(plan, plan.first.after(end)); end++) {
    const step = plan.first.after(end);
    for (let column = step.left; column <= step.right; column++) {
      for (let row = step.top; row <= step.bottom; row++)
        lines.push(new Line(step.run, rectOf(row, column, row, column)));
    }
  }
  const tape = new Assembler(lines, false).assemble();
  tape.stepCount = end - index;
  return tape;
}

/** Does the small step at `index` and those after it, and gives how many are done. */
export function playSmallSteps(plan: Plan, index: i32): i32 {
  const first = plan.first.after(index);
  if (!first.tape || changetype<Tape>(first.tape).layout !== layoutVersion) {
    free(first.tape);
    first.tape = 0;
    // Tapes only save time, so they leave the last of the memory to others.
    if (isOverLimit(memoryLimit / 4)) return 0;
    first.tape = changetype<usize>(record(plan, index));
  }
  const tape = changetype<Tape>(first.tape);
  tape.step = 0;
  const last = play(tape);
  if (last < 0) return tape.stepCount;
  // The step in which it stopped is to be done again.
  let done = 0;
  while (first.after(done).run !== tape.cell(last).run) done++;
  return done;
}
