// Forwards from the inputs and the volatile cells: the parts of runs that a scenario may change.
import { locate, nameOf } from "../calc/code/extent";
import { Node, NodeKind, rootOf } from "../calc/code/node";
import { Change } from "../calc/graph/changes";
import { surveyOf } from "../calc/graph/links";
import { graph, Run, RunFlag } from "../calc/graph/run";
import { dataTables } from "../calc/schedule/data-tables";
import { Marking, Task } from "../calc/schedule/marking";
import { Flag } from "../functions/definition";
import { Takes } from "../functions/parameter";
import { Rect } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { Mode, Trait } from "../grid/template";
import { mark, release } from "../memory/arena";
import { List } from "../memory/list";
import { inputs } from "./ports";

function mayGiveArray(node: Node, run: Run): bool {
  const kind = node.kind;
  if (kind === NodeKind.Constant || kind === NodeKind.Text || kind === NodeKind.Cell) return false;
  if (kind === NodeKind.Single) return node.code !== 0;
  const extent = locate(node, run.sheet, run.rect);
  if (extent) return !extent.isCell || !extent.isRigid;
  if (kind === NodeKind.Name) {
    const name = nameOf(node, run.sheet);
    return (
      name !== null && rootOf(name.template).kind !== NodeKind.Constant && rootOf(name.template).kind !== NodeKind.Text
    );
  }
  if (kind < NodeKind.Call && kind !== NodeKind.Binary && kind !== NodeKind.Plus) return true;
  const isCall = kind === NodeKind.Call;
  if (isCall && node.definition.has(Flag.ReturnsReference | Flag.FindsReferences | Flag.ReturnsArray)) return true;
  for (let operand = node.first, i = 0; node.holds(operand); operand = operand.next, i++) {
    const isLifted = !isCall || node.definition.parameter(i, node.count).takes <= Takes.Branch;
    if (isLifted && mayGiveArray(operand, run)) return true;
  }
  return false;
}

function usesInputName(run: Run): bool {
  const start = mark();
  const survey = surveyOf(run);
  let uses = false;
  for (let i = 0; i < inputs.length && !uses; i++) {
    uses = inputs.at(i).identifier !== null && survey.uses(inputs.at(i).name);
  }
  release(start);
  return uses;
}

/** Not a local, so that the next search frees what a stopped one has left. */
const sources = new List<Change>();

function dropSources(): void {
  while (sources.length) sources.pop().dispose();
}

function addSource(sheet: Sheet, rect: Rect, withFormulas: bool): void {
  const change = new Change();
  change.sheet = sheet;
  change.withFormulas = withFormulas;
  change.copy(rect);
  sources.push(change);
}

function findSources(): void {
  dropSources();
  let hasNames = false;
  for (let i = 0; i < inputs.length; i++) {
    if (inputs.at(i).identifier) hasNames = true;
    else addSource(inputs.at(i).sheet!, inputs.at(i), false);
  }
  for (let i = 0; i < dataTables.length; i++) addSource(dataTables.at(i).sheet!, dataTables.at(i), false);
  for (let i = 0; i < graph.runs.length; i++) {
    const run = graph.runs.at(i);
    const isSource =
      run.has(RunFlag.Iterated) || (hasNames && run.template.has(Trait.UsesIdentifiers) && usesInputName(run));
    if (isSource) addSource(run.sheet, run.rect, true);
  }
}

export class Reach {
  /** The parts that some scenario may make spill. */
  maySpill: Task[] = [];
  private parts: Map<usize, Task> = new Map<usize, Task>();

  constructor() {
    findSources();
    const marking = new Marking();
    marking.addChanges(sources);
    marking.addRuns(RunFlag.Volatile);
    marking.spread();
    for (let i = 0; i < marking.tasks.length; i++) {
      const part = marking.tasks.at(i);
      const run = part.run;
      this.parts.set(changetype<usize>(run), part);
      if (run.template.mode === Mode.Dynamic && mayGiveArray(rootOf(run.template), run)) this.maySpill.push(part);
    }
    marking.dispose();
    dropSources();
  }

  partOf(run: Run): Rect | null {
    return this.parts.has(changetype<usize>(run)) ? this.parts.get(changetype<usize>(run)) : null;
  }
}
