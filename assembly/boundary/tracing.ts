import { rootOf } from "../calc/code/node";
import { templateAt, typedForm } from "../calc/code/templates";
import { surveyOf } from "../calc/graph/links";
import { graph } from "../calc/graph/run";
import { Survey } from "../calc/graph/survey";
import { catchUp, catchUpWithGraph } from "../calc/recalculate";
import { Numbers } from "../functions/collect";
import { CellCursor } from "../grid/cell-cursor";
import { findName } from "../grid/defined-name";
import { findIdentifier, spelledIdentifiers } from "../grid/identifier";
import { OwnerKind } from "../grid/owner";
import { isUnready } from "../grid/readiness";
import { Rect, rectOf } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { Spill } from "../grid/spill";
import { Trait } from "../grid/template";
import { mark, release, restart, scratch } from "../memory/arena";
import { allowStops } from "../memory/fuel";
import { FoundReads } from "../trace/found-reads";
import { fileFoundEdges, Steps, unfileFoundEdges } from "../trace/steps";
import { Matrix } from "../values/grid";
import { isBlank, isError, logical, text } from "../values/value";
import { reply } from "./transfer";

export function replyWithRow(fields: Numbers): f64 {
  return reply(new Matrix(1, fields.length, 1, fields.length, fields.data).value);
}

function addPlace(fields: Numbers, sheet: Sheet, rect: Rect): void {
  fields.add(text(sheet.name));
  fields.add(<f64>changetype<usize>(sheet));
  for (let i = 0; i < 4; i++) fields.add(load<i32>(changetype<usize>(rect) + (i << 2)));
}

/**
 * One row: whether the cell may read more than is known, then for each range that it reads the sheet's name
 * and address, top, left, bottom and right. A cell that an array has spilled into names the array's first cell.
 */
export function readPrecedents(sheet: Sheet, row: i32, column: i32): f64 {
  restart(scratch);
  catchUp();
  allowStops();
  const fields = new Numbers();
  const owner = sheet.owner(row, column);
  if (!owner) fields.add(logical(false));
  else if (owner.kind === OwnerKind.Spill) {
    const area = changetype<Spill>(owner).area;
    fields.add(logical(false));
    addPlace(fields, sheet, rectOf(area.top, area.left, area.top, area.left));
  } else {
    const survey = new Survey(sheet, rectOf(row, column, row, column)).walk(rootOf(owner.template));
    const found = new FoundReads(sheet).at(rootOf(owner.template), row, column);
    fields.add(logical(found.isPartial));
    for (let i = 0; i < survey.reads.length; i++) addPlace(fields, survey.reads[i].sheet!, survey.reads[i]);
    for (let i = 0; i < found.areas.length; i++) addPlace(fields, found.areas[i].sheet, found.areas[i].rect);
  }
  return replyWithRow(fields);
}

/**
 * One row: how many cells are in use, calculated and errors, then the row and column of the first calculated cell and
 * of the first with each kind of error.
 */
export function summarizeRange(sheet: Sheet, top: i32, left: i32, bottom: i32, right: i32): f64 {
  restart(scratch);
  catchUp();
  const firsts: i32[] = [];
  const kinds: u64[] = [];
  let used = 0;
  let calculated = 0;
  let errors = 0;
  for (const cursor = new CellCursor(sheet, rectOf(top, left, bottom, right)); cursor.next(); ) {
    const value = cursor.value;
    if (isBlank(value)) continue;
    used++;
    let isFirst = cursor.owner !== null && calculated++ === 0;
    if (isError(value) || isUnready(value)) {
      errors++;
      if (!kinds.includes(reinterpret<u64>(value))) {
        kinds.push(reinterpret<u64>(value));
        isFirst = true;
      }
    }
    if (!isFirst) continue;
    firsts.push(cursor.row);
    firsts.push(cursor.column);
  }
  const fields = new Numbers();
  fields.add(used);
  fields.add(calculated);
  fields.add(errors);
  for (let i = 0; i < firsts.length; i++) fields.add(firsts[i]);
  return replyWithRow(fields);
}

/** Nothing may be changed or calculated until `endTrace`. */
export function beginTrace(toDependents: bool): void {
  restart(scratch);
  catchUpWithGraph();
  allowStops();
  if (toDependents) fileFoundEdges();
}

export function endTrace(): void {
  unfileFoundEdges();
}

/** One row, laid out by `Steps`. */
export function traceRange(toDependents: bool, sheet: Sheet, top: i32, left: i32, bottom: i32, right: i32): f64 {
  restart(scratch);
  allowStops();
  const steps = new Steps();
  if (toDependents) steps.toDependents(sheet, rectOf(top, left, bottom, right));
  else steps.toPrecedents(sheet, rectOf(top, left, bottom, right));
  return replyWithRow(steps.fields);
}

/** The same for a name that stands for no one range, as seen from A1 of a sheet. */
export function traceName(toDependents: bool, sheet: Sheet, spelling: string): f64 {
  restart(scratch);
  allowStops();
  const steps = new Steps();
  const name = findName(findIdentifier(spelling)!, sheet)!;
  if (toDependents) {
    for (let i = 0; i < graph.runs.length; i++) {
      const run = graph.runs.at(i);
      if (!run.template.has(Trait.UsesIdentifiers)) continue;
      const start = mark();
      const usesName = surveyOf(run).uses(name);
      release(start);
      if (usesName) steps.add(run.sheet, run.rect);
    }
  } else {
    const home = rectOf(0, 0, 0, 0);
    const reads = new Survey(sheet, home).walk(rootOf(name.template)).reads;
    for (let i = 0; i < reads.length; i++) steps.add(reads[i].sheet!, reads[i]);
    steps.addFoundReads(rootOf(name.template), sheet, home);
  }
  return replyWithRow(steps.fields);
}

/** One row: the spelling and the formula of each name that a cell uses, but for those that are plain references. */
export function readUsedNames(sheet: Sheet, row: i32, column: i32): f64 {
  restart(scratch);
  allowStops();
  const fields = new Numbers();
  const template = templateAt(sheet, row, column);
  const survey = template ? new Survey(sheet, rectOf(row, column, row, column)).walk(rootOf(template)) : null;
  for (let i = 0; survey !== null && i < spelledIdentifiers.length; i++) {
    for (let name = spelledIdentifiers.at(i).names; name; name = name!.next) {
      if (!survey.uses(name)) continue;
      fields.add(text(spelledIdentifiers.at(i).spelling!));
      fields.add(text(typedForm(name.template, row, column)));
    }
  }
  return replyWithRow(fields);
}
