import { CellCursor } from "../grid/cell-cursor";
import { pass } from "../grid/pass";
import { Rect } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { spills } from "../grid/spill";
import { restart, scratch } from "../memory/arena";
import { BLANK, isText } from "../values/value";
import { noteChange } from "./graph/changes";
import { unlinkAll } from "./graph/links";
import { graph } from "./graph/run";
import { abandonCalculation, isPaused } from "./recalculate";
import { dropPlans } from "./schedule/plan";

function dropTexts(sheet: Sheet, rect: Rect): void {
  for (const cursor = new CellCursor(sheet, rect); cursor.next(); )
    if (isText(cursor.value)) store<f64>(cursor.slot, BLANK);
}

/** Calculated text would leave no room for the results that are to replace it. Every formula is left to calculate. */
function shedResults(): void {
  abandonCalculation();
  for (let i = 0; i < graph.runs.length; i++) {
    const run = graph.runs.at(i);
    dropTexts(run.sheet, run.rect);
    noteChange(run.sheet, run.rect);
    restart(scratch);
  }
  const all = spills.members();
  for (let i = 0; i < all.length; i++) dropTexts(all[i].sheet, all[i].area);
  pass.begin();
}

/** After `unwind`, for work that ran out of memory: drops all that can be worked out again. */
export function shed(): void {
  if (isPaused()) shedResults();
  dropPlans();
  unlinkAll();
}
