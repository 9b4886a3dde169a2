// Reads the cells that charts and sparklines show. The main entry point does not load this.
import { type Spend, stepsFor } from "../../allowance.js";
import { type Block, blockOf } from "../../editing/resolving.js";
import { LONGEST_FORMULA } from "../../following/references.js";
import { sizeOf } from "../../rectangles.js";
import { shownBlocks, visitCells } from "../../scanning/blocks.js";
import type { ScannedCell } from "../../scanning/scan.js";
import type { BookState } from "../../state/book-state.js";

/** Of categories. A range that is both higher and wider is no series. */
const MOST_LEVELS = 16;
/** Empty cells at the end of a longer range, such as a whole column, are left out. */
const MOST_EMPTY_POINTS = 1000;
const BLOCK_STEPS = 5000;
const POINT_STEPS = 300;

/** The cells that are not empty, by their places in the series. */
export type Points = Map<number, ScannedCell>;

export class PointReader {
  /** Without `spend` there is no limit, as for a chart that the caller has described. */
  constructor(
    readonly book: BookState,
    readonly spend: Spend = () => {},
  ) {}

  /** The ranges of a series, which may be several in brackets. None if they are not all in this workbook. */
  blocks(formula = ""): Block[] {
    if (formula.length > LONGEST_FORMULA) return [];
    const references = formula.replace(/^\((.*)\)$/s, "$1").match(/(?:'[^']*'|[^,'])+/g) ?? [];
    this.spend(BLOCK_STEPS * references.length);
    const blocks = references.flatMap((reference) => blockOf(this.book, reference.replace(/^\[0\]!/, "")) ?? []);
    const areThin = blocks.every(({ area }) => Math.min(...sizeOf(area)) <= MOST_LEVELS);
    return areThin && blocks.length === references.length ? blocks : [];
  }

  /** Without their hidden rows and columns. */
  shown(blocks: Block[]): Block[] {
    return blocks.flatMap((block) => {
      const pieces = shownBlocks(this.book, block);
      this.spend(BLOCK_STEPS * pieces.length + Math.max(...sizeOf(block.area)));
      return pieces;
    });
  }

  /** With several levels, as categories may have, the one nearest to the values comes first. */
  levels(blocks: Block[], depth: number): [count: number, levels: Points[]] {
    const levels = Array.from({ length: depth }, (): Points => new Map());
    let count = 0;
    for (const block of blocks) {
      const [top, left] = block.area;
      const [height, width] = sizeOf(block.area);
      visitCells(this.book, block, (cell) => {
        this.spend(POINT_STEPS + stepsFor(cell.value));
        const [down, across] = [cell.row - top, cell.column - left];
        const [index, level] =
          depth === 1 ? [down * width + across, 0] : width === depth ? [down, across] : [across, down];
        levels[depth - 1 - level]?.set(count + index, cell);
      });
      count += depth === 1 ? height * width : width === depth ? height : width;
    }
    return [count, levels];
  }

  /** Hidden cells are left out. `depth` is the number of levels, of which the one nearest to the values is given. */
  cells(reference: string | undefined, depth = 1): (ScannedCell | undefined)[] {
    const [count, [points]] = this.levels(this.shown(this.blocks(reference)), depth);
    const used = [...points.keys()].reduce((most, index) => Math.max(most, index + 1), 0);
    const length = count - used > MOST_EMPTY_POINTS ? used : count;
    this.spend(POINT_STEPS * length);
    return Array.from({ length }, (_, index) => points.get(index));
  }

  /** Categories that fill several rows and columns have levels, such as years and quarters. */
  depth(categories: string | undefined, values: string): number {
    const [area, along] = [categories, values].map((each) => this.blocks(each)[0]?.area);
    if (!area || !along || area[0] === area[2] || area[1] === area[3]) return 1;
    return Math.min(1 + (along[1] === along[3] ? area[3] - area[1] : area[2] - area[0]), MOST_LEVELS);
  }
}
