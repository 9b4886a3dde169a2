// A run's edges may be many times the size of its formula. So edits only unlink runs, and a calculation, which can be
// stopped and can drop them all, links them again.
import { allSheets } from "../../grid/sheet";
import { Trait } from "../../grid/template";
import { beginFormula, forbidStops, needMemory } from "../../memory/fuel";
import { allocate, free } from "../../memory/heap";
import { Extent } from "../code/extent";
import { rootOf } from "../code/node";
import { unfileEdge } from "./bundles";
import { dropEdgeIndex, fileEdge } from "./edge-index";
import { Edge, graph, Run, RunFlag } from "./run";
import { Survey } from "./survey";

export function surveyOf(run: Run): Survey {
  const survey = new Survey(run.sheet, run.rect).walk(rootOf(run.template));
  if (run.template.has(Trait.Unreadable)) survey.flags |= RunFlag.Unknown;
  return survey;
}

export function stoppableSurveyOf(run: Run): Survey {
  beginFormula();
  const survey = surveyOf(run);
  forbidStops();
  return survey;
}

/** Has a run change places with the one at `index`. */
export function moveRun(run: Run, index: i32): void {
  const other = graph.runs.at(index);
  other.index = run.index;
  graph.runs.set(other.index, other);
  run.index = index;
  graph.runs.set(index, run);
}

/** It moves the run towards the end of `graph.runs`, and none of those before it. */
export function unlink(run: Run): void {
  graph.version++;
  if (run.index >= graph.linkedCount) return;
  for (let i = 0; i < run.edgeCount; i++) unfileEdge(run.edge(i));
  free(run.edges);
  if (run.index < graph.volatileCount) moveRun(run, --graph.volatileCount);
  moveRun(run, --graph.linkedCount);
  run.flags &= <u8>~RunFlag.Derived;
  run.edges = 0;
  run.edgeCount = 0;
}

export function unlinkAll(): void {
  while (graph.linkedCount) unlink(graph.runs.at(graph.linkedCount - 1));
  for (let i = 0; i < allSheets.length; i++) dropEdgeIndex(allSheets.at(i));
}

/** Drops the reads that repeat one of the few before them. */
function dropRepeats(reads: Extent[]): void {
  let kept = 0;
  for (let i = 0; i < reads.length; i++) {
    const read = reads[i];
    let j = max(0, kept - 8);
    while (j < kept && !(reads[j].sheet === read.sheet && reads[j].moves === read.moves && reads[j].equals(read))) j++;
    if (j === kept) reads[kept++] = read;
  }
  reads.length = kept;
}

/** Links the first run that is not. A refusal for memory may leave it half done, but `unlinkAll` follows that. */
export function linkNext(): void {
  const run = graph.runs.at(graph.linkedCount);
  const survey = stoppableSurveyOf(run);
  const reads = survey.reads;
  dropRepeats(reads);
  const bytes = <usize>reads.length * offsetof<Edge>();
  needMemory(<f64>bytes);
  if (bytes) run.edges = allocate(bytes);
  graph.linkedCount++;
  graph.version++;
  for (let i = 0; i < reads.length; i++) {
    const edge = run.edge(i);
    edge.copy(reads[i]);
    edge.sheet = reads[i].sheet!;
    edge.moves = reads[i].moves;
    edge.run = run;
    fileEdge(edge);
    run.edgeCount++;
    needMemory(0);
  }
  run.flags |= <u8>survey.flags;
  if (run.has(RunFlag.Volatile)) moveRun(run, graph.volatileCount++);
}
