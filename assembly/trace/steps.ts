// One step of a trace: from a range to what it reads, or to what reads it. Copies of a formula are taken as a block.
import { Node, rootOf } from "../calc/code/node";
import { unfileEdge } from "../calc/graph/bundles";
import { fileEdge, findEdges } from "../calc/graph/edge-index";
import { Edge, graph, Run, RunFlag } from "../calc/graph/run";
import { asRun } from "../calc/graph/runs";
import { Numbers } from "../functions/collect";
import { CellCursor } from "../grid/cell-cursor";
import { copyOf, Rect, rectOf } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { Spill, spillAnchoredAt } from "../grid/spill";
import { mark, release } from "../memory/arena";
import { allocate, free } from "../memory/heap";
import { List } from "../memory/list";
import { Moves } from "../syntax/address";
import { areExact, cellAt, commonRead, cornerOf, halfOf, mayRead, readsOf } from "./blocks";
import { FoundReads, findsRanges } from "./found-reads";

/** What one cell finds as it runs. It belongs to no run's edges, and is filed only while a trace lasts. */
@unmanaged
class FoundEdge extends Edge {
  row: i32;
  column: i32;
}

const FOUND = -1;
const foundEdges = new List<FoundEdge>();
const hits = new List<Edge>();

function foundAt(run: Run, row: i32, column: i32): FoundReads {
  return new FoundReads(run.sheet).at(rootOf(run.template), row, column);
}

export function fileFoundEdges(): void {
  const start = mark();
  for (let i = 0; i < graph.volatileCount; i++) {
    const run = graph.runs.at(i);
    if (!run.has(RunFlag.Dynamic)) continue;
    for (let column = run.rect.left; column <= run.rect.right; column++) {
      for (let row = run.rect.top; row <= run.rect.bottom; row++, release(start)) {
        const areas = foundAt(run, row, column).areas;
        for (let j = 0; j < areas.length; j++) {
          const edge = changetype<FoundEdge>(allocate(offsetof<FoundEdge>()));
          edge.copy(areas[j].rect);
          edge.sheet = areas[j].sheet;
          edge.run = run;
          edge.moves = FOUND;
          edge.row = row;
          edge.column = column;
          fileEdge(edge);
          foundEdges.push(edge);
        }
      }
    }
  }
}

export function unfileFoundEdges(): void {
  for (let i = 0; i < foundEdges.length; i++) {
    unfileEdge(foundEdges.at(i));
    free(changetype<usize>(foundEdges.at(i)));
  }
  foundEdges.clear();
}

/**
 * `fields` has for each range reached: its sheet's address; top, left, bottom and right; and how far up, left, down and
 * right both ends of the step could slide, with copies of the same formula still joining them.
 */
export class Steps {
  fields: Numbers = new Numbers();

  add(sheet: Sheet, rect: Rect): void {
    this.addSliding(sheet, rect, rect, rect, 0);
  }

  toPrecedents(sheet: Sheet, rect: Rect): void {
    for (const cursor = new CellCursor(sheet, rect); cursor.nextOwned(); ) {
      const run = asRun(cursor.owner);
      const whole = run ? run.rect : changetype<Spill>(cursor.owner).area;
      const block = copyOf(whole).clip(rect);
      if (!run) this.add(sheet, cornerOf(whole, 0));
      else if (cursor.column === block.left) {
        this.addReads(run, block);
        if (findsRanges(rootOf(run.template), sheet)) this.addFoundReads(rootOf(run.template), sheet, block);
      }
      cursor.skipTo(block.bottom);
    }
  }

  addFoundReads(root: Node, sheet: Sheet, block: Rect): void {
    for (let column = block.left; column <= block.right; column++) {
      for (let row = block.top; row <= block.bottom; row++) {
        const areas = new FoundReads(sheet).at(root, row, column).areas;
        for (let i = 0; i < areas.length; i++) this.add(areas[i].sheet, areas[i].rect);
      }
    }
  }

  /** The found edges must be filed. */
  toDependents(sheet: Sheet, rect: Rect): void {
    hits.length = 0;
    findEdges(sheet, rect, hits);
    for (let i = 0; i < hits.length; i++) {
      const edge = hits.at(i);
      const found = changetype<FoundEdge>(edge);
      if (edge.moves === FOUND) this.add(edge.run.sheet, cellAt(found.row, found.column));
      else this.addReaders(edge, edge.readersOf(rect, copyOf(rect)), rect);
    }
    for (const cursor = new CellCursor(sheet, rect); cursor.nextOwned(); ) {
      const run = asRun(cursor.owner);
      if (!run) {
        const area = changetype<Spill>(cursor.owner).area;
        if (cursor.column === max(area.left, rect.left) || cursor.column === area.left + 1)
          this.addSpillReaders(sheet, cornerOf(area, 0), rect);
        cursor.skipTo(area.bottom);
      } else if (!run.has(RunFlag.Spills)) cursor.skipTo(run.rect.bottom);
      else this.addSpilled(spillAnchoredAt(sheet, cursor.row, cursor.column));
    }
  }

  private addSliding(sheet: Sheet, rect: Rect, block: Rect, within: Rect, moves: i32): void {
    const fields = this.fields;
    const slidesDown = (moves & Moves.Rows) === Moves.Rows;
    const slidesAcross = (moves & Moves.Columns) === Moves.Columns;
    fields.add(<f64>changetype<usize>(sheet));
    for (let i = 0; i < 4; i++) fields.add(load<i32>(changetype<usize>(rect) + (i << 2)));
    fields.add(slidesDown ? block.top - within.top : 0);
    fields.add(slidesAcross ? block.left - within.left : 0);
    fields.add(slidesDown ? within.bottom - block.bottom : 0);
    fields.add(slidesAcross ? within.right - block.right : 0);
  }

  /** Where only a bound is known for the whole block, its halves are tried. */
  private addReads(run: Run, block: Rect): void {
    const reads = readsOf(run, block);
    const splits =
      !areExact(reads) && (areExact(readsOf(run, cornerOf(block, 0))) || areExact(readsOf(run, cornerOf(block, 3))));
    if (splits) for (let i = 0; i < 2; i++) this.addReads(run, halfOf(block, i === 1));
    else {
      const ofAll = readsOf(run, run.rect);
      for (let i = 0; i < reads.length; i++) {
        const moves = ofAll.length === reads.length ? reads[i].moves & ofAll[i].moves : 0;
        this.addSliding(reads[i].sheet!, reads[i], block, run.rect, moves);
      }
    }
  }

  /** An edge may cover more than is read, so a block whose corners don't all read the range is halved. */
  private addReaders(edge: Edge, block: Rect, rect: Rect): void {
    const run = edge.run;
    if (block.isEmpty) return;
    if (run.rect.isCell) {
      this.add(run.sheet, block);
      return;
    }
    const read = commonRead(run, block, edge.sheet, rect);
    if (read >= 0) {
      const ofAll = readsOf(run, run.rect);
      this.addSliding(run.sheet, block, block, run.rect, read < ofAll.length ? ofAll[read].moves : 0);
    } else if (!block.isCell && mayRead(run, block, edge.sheet, rect)) {
      for (let i = 0; i < 2; i++) this.addReaders(edge, halfOf(block, i === 1), rect);
    }
  }

  private addSpilled(spill: Spill | null): void {
    if (!spill) return;
    const area = spill.area;
    if (area.height > 1) this.add(spill.sheet, rectOf(area.top + 1, area.left, area.bottom, area.left));
    if (area.width > 1) this.add(spill.sheet, rectOf(area.top, area.left + 1, area.bottom, area.right));
  }

  /** The edge of `A1#` covers only the anchor. */
  private addSpillReaders(sheet: Sheet, anchor: Rect, rect: Rect): void {
    if (rect.contains(anchor)) return;
    hits.length = 0;
    findEdges(sheet, anchor, hits);
    for (let i = 0; i < hits.length; i++) {
      const run = hits.at(i).run;
      if (hits.at(i).moves === FOUND || !findsRanges(rootOf(run.template), run.sheet)) continue;
      for (const cursor = new CellCursor(run.sheet, hits.at(i).readersOf(anchor, copyOf(anchor))); cursor.next(); ) {
        const areas = foundAt(run, cursor.row, cursor.column).areas;
        for (let j = 0; j < areas.length; j++) {
          if (areas[j].sheet === sheet && areas[j].rect.overlaps(rect))
            this.add(run.sheet, cellAt(cursor.row, cursor.column));
        }
      }
    }
  }
}
