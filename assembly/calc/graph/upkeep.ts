// Brings the graph up to date with the edits since the last calculation. Each loop calls `rest` where it can be stopped,
// and the next call goes on from there.
import { Identifier } from "../../grid/identifier";
import { Place } from "../../grid/readiness";
import { spillAnchoredAt } from "../../grid/spill";
import { Trait } from "../../grid/template";
import { mark, release } from "../../memory/arena";
import { needReserve } from "../../memory/fuel";
import { List } from "../../memory/list";
import { changes, noteChange } from "./changes";
import { linkNext, stoppableSurveyOf, surveyOf, unlink } from "./links";
import { revision } from "./revision";
import { graph } from "./run";
import { asRun, formRuns } from "./runs";
import { widenReach } from "./spilling";

const changedIdentifiers = new List<Identifier>();
/** INDIRECT and SHEET depend on identifiers that they don't mention, and only a linked run is known to have them. */
let owesVolatileRuns = false;
/** The ranges of array formulas that were set, and whose anchors may not be in a run yet. */
export const newArrays = new List<Place>();

export function noteNewMeaning(identifier: Identifier): void {
  revision.count++;
  if (!identifier.changed) changedIdentifiers.push(identifier);
  identifier.changed = true;
}

export function hasNews(): bool {
  return changes.length + changedIdentifiers.length > 0 || owesVolatileRuns;
}

/** The search for stale runs goes backwards. It was stopped here, unless the stamp has changed since. */
let unsearched = 0;
let searchStamp: u32 = 0;

function stamp(): u32 {
  return revision.count + graph.version;
}

function unlinkStaleRuns(rest: (() => void) | null): void {
  if (searchStamp !== stamp()) unsearched = graph.runs.length;
  for (const start = mark(); unsearched > 0; release(start)) {
    const run = graph.runs.at(unsearched - 1);
    if (run.template.has(Trait.UsesIdentifiers) && (rest ? stoppableSurveyOf(run) : surveyOf(run)).isStale) {
      noteChange(run.sheet, run.rect);
      unlink(run);
    }
    unsearched--;
    searchStamp = stamp();
    if (rest) rest();
  }
  while (changedIdentifiers.length) changedIdentifiers.pop().changed = false;
}

function gather(rest: () => void): void {
  for (let i = 0; i < changes.length; i++)
    if (changes.at(i).withFormulas) formRuns(changes.at(i).sheet!, changes.at(i), rest);
  while (newArrays.length) {
    const range = newArrays.pop();
    const sheet = range.sheet!;
    if (spillAnchoredAt(sheet, range.top, range.left)) widenReach(asRun(sheet.owner(range.top, range.left))!, range);
    range.dispose();
  }
}

/** Leaves every formula in a run, which is all that edits need. */
export function gatherRuns(): void {
  gather((): void => needReserve(0));
}

/** For edits that have restored the workbook, values and all: only the changed cells are left as news. Nothing stops it. */
export function takeInRestored(): void {
  if (changedIdentifiers.length) unlinkStaleRuns(null);
  owesVolatileRuns = false;
  gather((): void => {});
}

/** Turns new meanings into changed cells, and leaves every formula in a linked run. */
export function takeInEdits(rest: () => void): void {
  if (changedIdentifiers.length) {
    unlinkStaleRuns(rest);
    owesVolatileRuns = true;
  }
  gather(rest);
  for (const start = mark(); graph.linkedCount < graph.runs.length; release(start), rest()) linkNext();
  for (let i = 0; owesVolatileRuns && i < graph.volatileCount; i++)
    noteChange(graph.runs.at(i).sheet, graph.runs.at(i).rect);
  owesVolatileRuns = false;
}
