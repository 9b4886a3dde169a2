// Copies cells. All of the source is read first, so the target may overlap it.
import { compileTemplate } from "../calc/code/templates";
import { clearCells, removeDataTables, setArrayFormula } from "../calc/edit";
import { Run } from "../calc/graph/run";
import { placeRun } from "../calc/graph/runs";
import { CellCursor } from "../grid/cell-cursor";
import { OwnerKind } from "../grid/owner";
import { copyOf, Rect, rectOf } from "../grid/rect";
import { bytesToHold } from "../grid/room";
import { Sheet } from "../grid/sheet";
import { Spill, spillAnchoredAt } from "../grid/spill";
import { Mode, Template } from "../grid/template";
import { mark, release } from "../memory/arena";
import { needReserve } from "../memory/fuel";
import { parseFormula } from "../syntax/parser";
import { printPattern } from "../syntax/pattern";
import { BLANK, isBlank, Value } from "../values/value";
import { LineLooks } from "./line-looks";
import { OffsetPrinter } from "./offset-printer";

const RUN_BYTES: f64 = 72;

/** The part of a run that is copied, or the range of a Ctrl+Shift+Enter formula. */
class Formulas {
  constructor(
    public rect: Rect,
    public template: Template,
  ) {}

  /** One formula is parsed for each part that loses the same references over the sheet's edge. */
  paste(sheet: Sheet, down: i32, right: i32): void {
    const rect = this.rect;
    const isArray = this.template.mode === Mode.Array;
    for (let top = rect.top, height = 0; top <= rect.bottom; top += height) {
      for (let left = rect.left, width = 0; left <= rect.right; left += width) {
        const source = printPattern(this.template.pattern, top, left);
        const root = parseFormula(source);
        const printer = new OffsetPrinter(source, down, right);
        const moved = root ? printer.print(root) : source;
        const template = compileTemplate(moved, top + down, left + right, this.template.mode).retain();
        height = min(rect.bottom - top + 1, isArray ? rect.height : printer.alikeRows);
        width = min(rect.right - left + 1, isArray ? rect.width : printer.alikeColumns);
        const target = rectOf(top + down, left + right, top + down + height - 1, left + right + width - 1);
        if (isArray) setArrayFormula(sheet, target, template);
        else placeRun(sheet, target, template);
        template.release();
      }
    }
  }
}

/** The cells of a range that have a constant or a style, and its formulas. */
class Clipboard {
  private rows: i32[] = [] as i32[];
  private columns: i32[] = [] as i32[];
  private values: Value[] = [] as Value[];
  private styles: i32[] = [] as i32[];
  private formulas: Formulas[] = [] as Formulas[];

  take(sheet: Sheet, range: Rect): Clipboard {
    for (const cursor = new CellCursor(sheet, range); cursor.next(); ) {
      const row = cursor.row;
      const column = cursor.column;
      const owner = cursor.owner;
      let value = cursor.value;
      if (owner !== null && owner.kind === OwnerKind.Run) {
        this.takeFormulas(changetype<Run>(owner), range, row, column);
        value = BLANK;
      } else if (owner) {
        // The copy of the anchor spills by itself.
        const area = changetype<Spill>(owner).area;
        if (range.has(area.top, area.left)) value = BLANK;
      }
      const style = sheet.style(row, column);
      if (isBlank(value) && !owner && style === sheet.lineStyles.at(row, column)) continue;
      this.rows.push(row);
      this.columns.push(column);
      this.values.push(value);
      this.styles.push(style);
    }
    return this;
  }

  /** Copies of a part join again along a side on which it spans the whole range. */
  runsToFill(range: Rect, target: Rect): f64 {
    let count: f64 = 0;
    for (let i = 0; i < this.formulas.length; i++) {
      const part = this.formulas[i].rect;
      const down = part.height < range.height ? target.height / range.height : 1;
      count += <f64>down * (part.width < range.width ? target.width / range.width : 1);
    }
    return count;
  }

  /** Keeps the templates until `dispose`, as the source may be overwritten. */
  retain(): void {
    for (let i = 0; i < this.formulas.length; i++) this.formulas[i].template.retain();
  }

  paste(sheet: Sheet, down: i32, right: i32): void {
    for (let i = 0; i < this.rows.length; i++) {
      if (!isBlank(this.values[i])) sheet.store(this.rows[i] + down, this.columns[i] + right, this.values[i]);
      sheet.restyle(this.rows[i] + down, this.columns[i] + right, this.styles[i]);
    }
    const start = mark();
    for (let i = 0; i < this.formulas.length; i++, release(start)) this.formulas[i].paste(sheet, down, right);
  }

  dispose(): void {
    for (let i = 0; i < this.formulas.length; i++) this.formulas[i].template.release();
  }

  /** Takes a run at its first cell within the range, and array formulas one by one. */
  private takeFormulas(run: Run, range: Rect, row: i32, column: i32): void {
    const template = run.template;
    if (template.mode === Mode.Array)
      this.formulas.push(new Formulas(copyOf(spillAnchoredAt(run.sheet, row, column)!.area), template));
    else if (row === max(run.rect.top, range.top) && column === max(run.rect.left, range.left))
      this.formulas.push(new Formulas(copyOf(run.rect).clip(range), template));
  }
}

/** `target` is a whole number of copies high and wide. The source must be up to date, and split no array. */
export function copyCells(from: Sheet, range: Rect, to: Sheet, target: Rect): void {
  const clipboard = new Clipboard().take(from, range);
  needReserve(bytesToHold(to, target) + RUN_BYTES * clipboard.runsToFill(range, target));
  clipboard.retain();
  removeDataTables(to, target);
  to.expectedRows = target.bottom + 1;
  clearCells(to, target);
  for (const cursor = new CellCursor(to, target); cursor.next(); ) {
    if (to.column(cursor.column).segmentAt(cursor.row)!.style(cursor.row)) to.setStyle(cursor.row, cursor.column, 0);
  }
  const looks = new LineLooks(from, range);
  for (let left = target.left; left <= target.right; left += range.width) {
    for (let top = target.top; top <= target.bottom; top += range.height) {
      looks.lay(to, top - range.top, left - range.left);
      clipboard.paste(to, top - range.top, left - range.left);
    }
  }
  looks.dispose();
  clipboard.dispose();
}
