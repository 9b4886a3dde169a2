import { rangeReference } from "../address.js";
import type { Core } from "../core/core.js";
import type { Pointer } from "../core/exports.js";
import { MAX_CELLS_AT_ONCE, tooLarge } from "../core/range-limit.js";
import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import type { CellValue } from "../values.js";
import type { RangeArgument } from "./interface.js";

/** One call's access to the core, which ends when the call does. */
export interface Lease {
  core: Core | undefined;
}

/** What `describeArgument` of assembly/boundary/add-ins.ts gives. */
type Shape = [rows: number, columns: number, sheet: string | null, top: number, left: number, next: Pointer | null];

export function checkPlace({ rowCount, columnCount }: RangeArgument, row: number, column: number): void {
  const areWhole = Number.isInteger(row) && Number.isInteger(column);
  if (areWhole && row >= 1 && row <= rowCount && column >= 1 && column <= columnCount) return;
  const range = `a range of ${rowCount} by ${columnCount} cells, which count from 1`;
  throw new AbacistError("BAD_ADDRESS", `Row ${shown(row)}, column ${shown(column)} is not in ${range}.`);
}

function checkSize({ rowCount, columnCount }: RangeArgument): void {
  if (rowCount * columnCount > MAX_CELLS_AT_ONCE)
    throw tooLarge(`An argument of ${rowCount} by ${columnCount} values`, "read");
}

export function rowsOf(range: RangeArgument): CellValue[][] {
  checkSize(range);
  const rows = Array.from({ length: range.rowCount }, () => new Array<CellValue>(range.columnCount).fill(null));
  for (const { row, column, value } of range.areas[0].cells()) rows[row - 1][column - 1] = value;
  return rows;
}

/** Reads the cells where they lie, so that a call pays only for those that it looks at. */
export class RangeView implements RangeArgument {
  readonly #lease: Lease;
  readonly #grid: Pointer;
  readonly #shape: Shape;
  readonly #areas: RangeView[] = [];

  /** A part stands for its own area alone, and not for those that follow it. */
  constructor(lease: Lease, grid: Pointer, isPart = false) {
    this.#lease = lease;
    this.#grid = grid;
    const core = this.#core;
    [this.#shape] = core.decode(core.exports.describeArgument(grid)) as [Shape];
    core.exports.endArgumentReading();
    if (isPart || !this.#shape[5]) this.#areas.push(this);
    else {
      for (let next: Pointer | null = grid; next; ) {
        const part: RangeView = new RangeView(lease, next, true);
        this.#areas.push(part);
        next = part.#shape[5];
      }
    }
  }

  get areas(): RangeArgument[] {
    return [...this.#areas];
  }

  get reference(): string | null {
    if (this.#areas.length > 1) return this.#areas.map((area) => area.reference).join(",");
    const [rows, columns, sheet, top, left] = this.#shape;
    if (sheet === null) return null;
    return rangeReference(sheet, [top, left, top + rows - 1, left + columns - 1]);
  }

  get rowCount(): number {
    return this.#shape[0];
  }

  get columnCount(): number {
    return this.#shape[1];
  }

  get(row: number, column: number): CellValue {
    checkPlace(this, row, column);
    const core = this.#core;
    return core.decode(core.exports.readArgumentCell(this.#grid, row - 1, column - 1)) as CellValue;
  }

  rows(): CellValue[][] {
    return rowsOf(this);
  }

  numbers(): Float64Array {
    const parts = this.#areas.map((area) => area.#list(true));
    if (parts.length === 1) return parts[0];
    const all = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
    let at = 0;
    for (const part of parts) {
      all.set(part, at);
      at += part.length;
    }
    return all;
  }

  *cells(): ReturnType<RangeArgument["cells"]> {
    for (const area of this.#areas) {
      for (const position of area.#list(false)) {
        const row = Math.floor(position / area.columnCount) + 1;
        const column = (position % area.columnCount) + 1;
        yield { row, column, value: area.get(row, column) as Exclude<CellValue, null> };
      }
    }
  }

  get #core(): Core {
    if (this.#lease.core) return this.#lease.core;
    throw new AbacistError("RANGE_EXPIRED", "A range argument can be read only during the call that it was given to.");
  }

  #list(numbersOnly: boolean): Float64Array {
    // A reference costs only its used cells, but an array has a value everywhere.
    if (this.#shape[2] === null) checkSize(this);
    const core = this.#core;
    const list = core.decodeNumbers(core.exports.listArgumentCells(this.#grid, numbersOnly));
    core.exports.endArgumentReading();
    return list;
  }
}
