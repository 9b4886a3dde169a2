// What follows once a file's cells, names and tables are all in.
import { Area } from "../grid/area";
import { CellCursor } from "../grid/cell-cursor";
import { Rect, rectOf } from "../grid/rect";
import { sheets } from "../grid/sheet";
import { spillAnchoredAt } from "../grid/spill";
import { mark, release } from "../memory/arena";
import { beginFormula, forbidStops, needMemory } from "../memory/fuel";
import { LAST_COLUMN, LAST_ROW } from "../syntax/address";
import { settings } from "../values/settings";
import { isBlank } from "../values/value";
import { disposeChanges, noteChange, takeChanges } from "./graph/changes";
import { revision } from "./graph/revision";
import { graph, Run, RunFlag } from "./graph/run";
import { asRun, cutRun, placeRun } from "./graph/runs";
import { widenReach } from "./graph/spilling";
import { storedResultStands, withStoredResult } from "./machine/stored-result";
import { abandonCalculation, catchUp, recalculate } from "./recalculate";
import { updateGraph } from "./schedule/passes";

let awaitsFingerprints = false;

export function wholeSheet(): Rect {
  return rectOf(0, 0, LAST_ROW, LAST_COLUMN);
}

/** Gives each cell of a run that has a stored result a run of its own, which keeps that result. */
function keepStoredResults(run: Run, trustStored: bool): void {
  const sheet = run.sheet;
  const template = run.template.retain();
  const cursor = new CellCursor(sheet, rectOf(0, 0, 0, 0).copy(run.rect));
  const start = mark();
  for (; cursor.next(); release(start)) {
    if (isBlank(cursor.value)) continue;
    const cell = rectOf(cursor.row, cursor.column, cursor.row, cursor.column);
    const spill = spillAnchoredAt(sheet, cell.top, cell.left);
    cutRun(asRun(cursor.owner)!, cell);
    const own = placeRun(sheet, cell, withStoredResult(template, Area.of(sheet, spill ? spill.area : cell)));
    if (spill) {
      spill.template = own.template;
      widenReach(own, spill.area);
    }
    needMemory(0);
    beginFormula();
    if (trustStored) storedResultStands(own);
    else awaitsFingerprints = true;
    forbidStops();
  }
  template.release();
}

function noteMissingResults(run: Run): void {
  const cursor = new CellCursor(run.sheet, run.rect);
  while (cursor.next()) {
    if (isBlank(cursor.value)) noteChange(run.sheet, rectOf(cursor.row, cursor.column, cursor.row, cursor.column));
  }
}

/** With `trustStored`, only the formulas for which the file has no result are left to calculate. */
export function finishLoading(trustStored: bool): void {
  for (let i = 0; i < sheets.length; i++) noteChange(sheets.at(i), wholeSheet());
  updateGraph();
  const unknown: Run[] = [];
  for (let i = 0; i < graph.runs.length; i++) if (graph.runs.at(i).has(RunFlag.Unknown)) unknown.push(graph.runs.at(i));
  for (let i = 0; i < unknown.length; i++) keepStoredResults(unknown[i], trustStored);
  // In manual mode, the first edit will not calculate to take them.
  if (awaitsFingerprints && settings.isManual) recalculate();
  if (!trustStored) return;
  updateGraph();
  disposeChanges(takeChanges());
  const start = mark();
  for (let i = 0; i < graph.runs.length; i++, release(start)) noteMissingResults(graph.runs.at(i));
}

/** To be called before any edit: stored results must first see the inputs that they came from. */
export function prepareForEdit(): void {
  revision.count++;
  abandonCalculation();
  if (!awaitsFingerprints) return;
  awaitsFingerprints = false;
  catchUp();
}
