// Lays out the cells of a grid: merges, text that runs over, and rows that grow.

import { COLUMN_COUNT, type Rectangle } from "../../../address.js";
import { compact } from "../../../attachments/plain.js";
import { MERGES } from "../../../layout/merges.js";
import { formatAt, ROWS } from "../../../layout/stretches.js";
import { HIGHEST } from "../../../layout/view.js";
import type { EffectiveStyle } from "../../../report/rules/format-rule.js";
import type { Style } from "../../../styles/style.js";
import type { CellValue } from "../../../values.js";
import type { Steps } from "../../budget.js";
import { COSTS } from "../costs.js";
import { spanOf } from "./axis.js";
import { type Content, contentOf, wraps } from "./content.js";
import type { Extras, SheetSource } from "./source.js";
import { angleOf, boundsOf } from "./text.js";

export const PADDING = 2;
export const ICON_SIZE = 11;
export const MOST_CELLS = 1_000_000;
/** How far long text may widen a sheet. */
const MOST_ADDED_COLUMNS = 30;

/** Its sides are places on the axes, and the bottom and the right lie just outside it. */
export interface Cell extends Extras {
  top: number;
  left: number;
  bottom: number;
  right: number;
  value: CellValue;
  style: EffectiveStyle;
  content?: Content;
  /** From each side to the text. */
  insets: [left: number, right: number];
  /** The columns that its text may take up, if they are more than its own. */
  reach?: [left: number, right: number];
  /** The neighbour whose text runs into it. */
  guest?: Cell;
  /** Its row is as high as its text needs. */
  setsHeight?: boolean;
}

function insetsOf(style: EffectiveStyle, source: SheetSource): [number, number] {
  const indent = (style.indent ?? 0) * 1.3 * source.digit;
  const [left, right] = [style.align === "left" ? indent : 0, style.align === "right" ? indent : 0];
  return [PADDING + left + (style.icon ? ICON_SIZE + PADDING : 0), PADDING + right];
}

/** A merged cell has the top left one's style, but the far sides' lines are those of the cells there. */
function withFarSides(style: Style, source: SheetSource, [top, left, bottom, right]: Rectangle): Style {
  const [beside, below] = [source.style(top, right).border, source.style(bottom, left).border];
  return { ...style, border: compact({ ...style.border, right: beside?.right, bottom: below?.bottom }) };
}

export class Builder {
  readonly cells: Cell[][];
  readonly widths: number[];

  constructor(
    readonly source: SheetSource,
    readonly rows: number[],
    readonly columns: number[],
  ) {
    this.widths = columns.map(source.columnWidth);
    this.cells = rows.map(() => new Array(columns.length));
  }

  /** One cell's rules may take long, so each cell is a step. */
  *fill(): Steps {
    const { source, rows, columns } = this;
    const { spend } = source.job;
    for (const merge of source.list(MERGES)) {
      spend(COSTS.look);
      const [[top, bottom], [left, right]] = [spanOf(rows, merge[0], merge[2]), spanOf(columns, merge[1], merge[3])];
      // A damaged file's merges may overlap.
      if (top === bottom || left === right || !this.#isFree([top, left, bottom, right])) continue;
      const cell = this.#cell(merge[0], merge[1], [top, left, bottom, right]);
      cell.style = withFarSides(cell.style, source, merge);
      for (let row = top; row < bottom; row++) this.cells[row].fill(cell, left, right);
      yield;
    }
    for (const [top, row] of this.cells.entries()) {
      for (let left = 0; left < columns.length; left++) {
        row[left] ??= this.#single(top, left);
        yield;
      }
    }
    for (const [area, extras] of yield* source.extras()) {
      const [[top, bottom], [left, right]] = [spanOf(rows, area[0], area[2]), spanOf(columns, area[1], area[3])];
      spend(COSTS.look * (1 + (bottom - top) * (right - left)));
      for (const row of left < right ? this.cells.slice(top, bottom) : [])
        for (const cell of row.slice(left, right)) Object.assign(cell, extras);
      yield;
    }
  }

  /** Adds columns until all text that runs to the right has room. */
  *widen(): Steps {
    const lack = (row: Cell[]): number => {
      const cell = row.findLast(({ value }) => value !== null);
      if (!cell?.content || !mayRunOver(cell) || cell.content.align !== "left") return 0;
      return cell.content.block.width + cell.insets[0] - this.#width(cell.left, row.length);
    };
    let wanted = this.cells.reduce((most, row) => Math.max(most, lack(row)), 0);
    const first = this.columns[this.columns.length - 1] + 1;
    for (let line = first; wanted > 0 && line < Math.min(first + MOST_ADDED_COLUMNS, COLUMN_COUNT); line++) {
      const width = this.source.columnWidth(line);
      if (!width || (this.columns.length + 1) * this.rows.length > MOST_CELLS) continue;
      this.widths.push(width);
      const left = this.columns.push(line) - 1;
      for (const [top, row] of this.cells.entries()) {
        row.push(this.#single(top, left));
        yield;
      }
      wanted -= width;
    }
  }

  /** Lets text run into empty neighbours. */
  runOver(row: Cell[]): void {
    const isFree = (cell: Cell | undefined): boolean => cell?.value === null && isSingle(cell) && !cell.guest;
    for (const cell of row) {
      if (!cell.content || !isSingle(cell)) continue;
      let { left, right } = cell;
      const { align, block } = cell.content;
      const isAcross = cell.style.align === "centerContinuous";
      if (isAcross) while (isFree(row[right]) && row[right].style.align === cell.style.align) right++;
      const excess = block.width + cell.insets[0] + cell.insets[1] - this.#width(left, right);
      if (excess > 0 && mayRunOver(cell) && right === cell.right) {
        const share = align === "center" ? excess / 2 : excess;
        if (align !== "right") for (let lack = share; lack > 0 && isFree(row[right]); ) lack -= this.widths[right++];
        if (align !== "left") for (let lack = share; lack > 0 && isFree(row[left - 1]); ) lack -= this.widths[--left];
        // Centred text stays over its own cell.
        if (align === "center") {
          cell.insets[0] += this.#width(left, cell.left);
          cell.insets[1] += this.#width(cell.right, right);
        }
      }
      if (right - left === 1) continue;
      cell.reach = [left, right];
      for (const other of row.slice(left, right)) if (other !== cell) other.guest = cell;
    }
  }

  heightOf(place: number): number {
    const { size, isFitted } = formatAt(this.source.list(ROWS), this.rows[place]);
    let height = this.source.rowHeight(this.rows[place]);
    if (size !== undefined && !isFitted) return height;
    for (const cell of this.cells[place]) {
      // As in Excel, merged cells don't count.
      if (!cell.content || !isSingle(cell)) continue;
      cell.setsHeight = true;
      const needed = boundsOf(cell.content.block, angleOf(cell.style))[1];
      if (needed > height + 0.5) height = Math.min(Math.ceil(needed + 1.5), HIGHEST);
    }
    return height;
  }

  #width(left: number, right: number): number {
    let width = 0;
    for (let place = left; place < right; place++) width += this.widths[place];
    return width;
  }

  #isFree([top, left, bottom, right]: Rectangle): boolean {
    for (let row = top; row < bottom; row++) {
      this.source.job.spend(COSTS.look + right - left);
      for (let column = left; column < right; column++) if (this.cells[row][column]) return false;
    }
    return true;
  }

  #single(top: number, left: number): Cell {
    return this.#cell(this.rows[top], this.columns[left], [top, left, top + 1, left + 1]);
  }

  #cell(row: number, column: number, [top, left, bottom, right]: Rectangle): Cell {
    const { source } = this;
    const value = source.value(row, column);
    const style = source.style(row, column);
    const insets = insetsOf(style, source);
    const cell: Cell = { top, left, bottom, right, value, insets, style };
    if (value === null || style.hideValue) return cell;
    const rich = typeof value === "string" ? source.richText(row, column) : null;
    const room = Math.max(this.#width(left, right) - insets[0] - insets[1], 1);
    cell.content = contentOf(source.job, value, style, rich, room);
    if (cell.content) source.job.spend(stepsOf(cell.content));
    return cell;
  }
}

const stepsOf = ({ runs, block }: Content): number =>
  runs.reduce(
    (sum, { text }) => sum + COSTS.character * text.length,
    COSTS.piece * (runs.length + block.lines.length - 2),
  );

const isSingle = ({ top, left, bottom, right }: Cell): boolean => bottom - top === 1 && right - left === 1;

const mayRunOver = (cell: Cell): boolean =>
  typeof cell.value === "string" &&
  isSingle(cell) &&
  !wraps(cell.style) &&
  !cell.style.rotation &&
  cell.style.align !== "fill";
