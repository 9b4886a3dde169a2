// The formulas that cannot be calculated just now. They are looked up when asked for, so the list is never stale.

import { faultIn } from "../calc/code/templates";
import { surveyOf } from "../calc/graph/links";
import { graph, Run, RunFlag } from "../calc/graph/run";
import { storedResultStands } from "../calc/machine/stored-result";
import { catchUpWithGraph } from "../calc/recalculate";
import { Numbers } from "../functions/collect";
import { Rect } from "../grid/rect";
import { Trait } from "../grid/template";
import { restart, scratch } from "../memory/arena";
import { allowStops } from "../memory/fuel";
import { printPattern } from "../syntax/pattern";
import { toLocal } from "../syntax/translation";
import { findCycles } from "../trace/cycles";
import { Matrix } from "../values/grid";
import { logical, text } from "../values/value";
import { replyWithRow } from "./tracing";
import { reply } from "./transfer";

const FIELDS = 8;

function addProblem(fields: Numbers, code: string, run: Run, rect: Rect, detail: string): void {
  fields.add(text(code));
  fields.add(run.sheet.position);
  for (let i = 0; i < 4; i++) fields.add(load<i32>(changetype<usize>(rect) + (i << 2)));
  fields.add(text(detail));
  fields.add(logical(storedResultStands(run)));
}

/** An array with a row for each: code, sheet position, top, left, bottom, right, detail, and if a stored result stands. */
export function listProblems(): f64 {
  restart(scratch);
  catchUpWithGraph();
  allowStops();
  const fields = new Numbers();
  for (let i = 0; i < graph.runs.length; i++) {
    const run = graph.runs.at(i);
    const rect = run.rect;
    if (run.template.has(Trait.Unreadable)) {
      const fault = faultIn(toLocal(printPattern(run.template.pattern, rect.top, rect.left)));
      addProblem(fields, "FORMULA_SYNTAX", run, rect, fault ? fault.expected : "a formula");
    } else if (run.has(RunFlag.Unknown)) addProblem(fields, "UNKNOWN", run, rect, surveyOf(run).unknown!);
  }
  const count = fields.length / FIELDS;
  return reply(new Matrix(count, FIELDS, count, FIELDS, fields.data).value);
}

/** One row, laid out by `findCycles`. */
export function listCycles(): f64 {
  restart(scratch);
  catchUpWithGraph();
  return replyWithRow(findCycles());
}
