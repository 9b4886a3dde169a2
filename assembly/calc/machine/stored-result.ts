// A formula that we cannot calculate keeps the result that its file stored, for as long as its inputs are unchanged.
// It gets a template of its own: a Stored node, whose payload is a fingerprint of the inputs (0 until it is taken) and
// whose operands are the formula and the result.
import { Area } from "../../grid/area";
import { CellCursor } from "../../grid/cell-cursor";
import { DefinedName } from "../../grid/defined-name";
import { isReadable } from "../../grid/readiness";
import { createTemplate, Template, Trait } from "../../grid/template";
import { spendOn } from "../../memory/fuel";
import { Grid } from "../../values/grid";
import { isBlank, isText, textOf, Value } from "../../values/value";
import { CodeWriter } from "../code/code-writer";
import { NodeKind, rootOf } from "../code/node";
import { surveyOf } from "../graph/links";
import { Run, RunFlag } from "../graph/run";
import { Survey } from "../graph/survey";
import { evaluate } from "./evaluate";

const CELL_STEPS = 4;

export function withStoredResult(template: Template, result: Grid): Template {
  const code = new CodeWriter();
  const root = code.open(NodeKind.Stored, 16, 2);
  store<u64>(code.data + root, 0, 8);
  code.copy(rootOf(template));
  const array = code.open(NodeKind.Array, 8, result.columns);
  for (let i = 0; i < result.rows * result.columns; i++) code.constant(result.item(i));
  code.close(array);
  code.close(root);
  return createTemplate(template.pattern, template.mode, template.traits | Trait.Private, code.data, code.size);
}

function mixed(hash: u64, bits: u64): u64 {
  return (rotl<u64>(hash, 29) ^ bits) * 0x9e37_79b9_7f4a_7c15;
}

function mixedWithText(start: u64, content: string): u64 {
  let hash = start;
  for (let i = 0; i < content.length; i++) hash = mixed(hash, content.charCodeAt(i));
  return hash;
}

/** Never 0, but for inputs that are not ready. */
function fingerprint(survey: Survey): u64 {
  let hash: u64 = 1;
  for (let i = 0; i < survey.reads.length; i++) {
    const read = survey.reads[i];
    if (!isReadable(Area.of(read.sheet!, read))) return 0;
    const cursor = new CellCursor(read.sheet!, read);
    while (cursor.next()) {
      const value = cursor.value;
      spendOn(isText(value) ? CELL_STEPS + textOf(value).length : CELL_STEPS);
      if (isBlank(value)) continue;
      hash = mixed(hash, ((<u64>(cursor.row - read.top)) << 32) | <u64>(cursor.column - read.left));
      hash = isText(value) ? mixedWithText(hash, textOf(value)) : mixed(hash, reinterpret<u64>(value));
    }
  }
  const names = survey.names;
  for (let i = 0; names !== null && i < names.length; i++) {
    hash = mixedWithText(hash, changetype<DefinedName>(names[i]).template.pattern);
  }
  return hash | 1;
}

/** Whether a run's stored result holds. The first call takes the inputs as they are to be the ones that it came from. */
export function storedResultStands(run: Run): bool {
  const root = rootOf(run.template);
  if (root.kind !== NodeKind.Stored) return false;
  // In the middle of an edit, the run may not be linked.
  const survey = surveyOf(run);
  if (!(survey.flags & RunFlag.Unknown)) return false;
  const now = fingerprint(survey);
  if (!load<u64>(changetype<usize>(root), 8)) store<u64>(changetype<usize>(root), now, 8);
  return now === load<u64>(changetype<usize>(root), 8);
}

export function evaluateStored(run: Run): Value {
  const formula = rootOf(run.template).first;
  return evaluate(storedResultStands(run) ? formula.next : formula, null);
}
