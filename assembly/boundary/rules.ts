// The formulas of conditional formats and validation, which the host keeps in file form.
import { compileTemplate, typedForm } from "../calc/code/templates";
import { guarded } from "../calc/machine/guarded";
import { catchUp } from "../calc/recalculate";
import { caller } from "../functions/context";
import { firstValue } from "../grid/readiness";
import { Sheet } from "../grid/sheet";
import { Mode } from "../grid/template";
import { restart, scratch } from "../memory/arena";
import { stepsSpent } from "../memory/fuel";
import { toLocal } from "../syntax/translation";
import { forgetTime } from "../values/calendar";
import { CALC_ERROR, isLambda, text } from "../values/value";
import { fileFormOfName } from "../xml/writer/formulas";
import { looseCode } from "./book";
import { reply } from "./transfer";

let ruleSteps: i64 = 0;

/** The work of the last `evaluateRule`, without calculating the workbook. */
export function readRuleSteps(): f64 {
  return <f64>ruleSteps;
}

/** A formula that is written for the cell at `top` and `left`, as its copy in another cell reads. */
export function evaluateRule(
  sheet: Sheet,
  top: i32,
  left: i32,
  row: i32,
  column: i32,
  source: string,
  isList: bool,
): f64 {
  restart(scratch);
  forgetTime();
  catchUp();
  const root = looseCode(source, top, left);
  caller.moveTo(sheet, row, column);
  caller.isCell = false;
  const before = stepsSpent();
  const value = guarded(root, true);
  ruleSteps = stepsSpent() - before;
  return reply(isLambda(value) ? CALC_ERROR : isList ? value : firstValue(value));
}

/** Text: an English formula in file form, or else one in file form as it is typed in the locale. */
export function respellRule(source: string, isForFile: bool): f64 {
  restart(scratch);
  const template = compileTemplate(source, 0, 0, Mode.Dynamic).retain();
  const spelled = isForFile ? fileFormOfName(template) : toLocal(typedForm(template, 0, 0));
  template.release();
  return reply(text(spelled));
}
