import { spendOn } from "../memory/fuel";
import { Grid, Matrix, READ_STEPS } from "../values/grid";
import { BLANK, fillValues, Kind, payloadOf, tagged, Value } from "../values/value";
import { Rect, rectOf } from "./rect";
import { Sheet } from "./sheet";

/** A reference as a value: a rectangle on a sheet, and through `next`, the other parts of a union or a 3D reference. */
export class Area extends Grid {
  next: Area | null = null;
  /** Made by `Sheet1:Sheet3!A1`, and not by a union. */
  spansSheets: bool = false;

  constructor(
    public sheet: Sheet,
    public top: i32,
    public left: i32,
    rows: i32,
    columns: i32,
  ) {
    super(rows, columns);
  }

  static of(sheet: Sheet, rect: Rect): Area {
    return new Area(sheet, rect.top, rect.left, rect.height, rect.width);
  }

  @inline
  get bottom(): i32 {
    return this.top + this.rows - 1;
  }

  @inline
  get right(): i32 {
    return this.left + this.columns - 1;
  }

  get rect(): Rect {
    return rectOf(this.top, this.left, this.bottom, this.right);
  }

  at(row: i32, column: i32): Value {
    spendOn(READ_STEPS);
    return this.sheet.get(this.top + row, this.left + column);
  }

  get distinctRows(): i32 {
    spendOn(2 * this.distinctColumns);
    return min(this.rows, max(this.sheet.usedRows(this.left, this.right) - this.top, 0) + 1);
  }

  get distinctColumns(): i32 {
    return min(this.columns, max(this.sheet.columnCount - this.left, 0) + 1);
  }

  toMatrix(): Matrix {
    const rows = this.distinctRows;
    const columns = this.distinctColumns;
    const bottom = this.top + rows - 1;
    const span = columns === 1 ? this.sheet.column(this.left).span(this.top, bottom) : 0;
    if (span) return new Matrix(this.rows, this.columns, rows, 1, span);
    const matrix = Matrix.compact(this.rows, this.columns, rows, columns);
    fillValues(matrix.data, rows * columns, BLANK);
    for (let c = 0; c < columns; c++) {
      const column = this.sheet.column(this.left + c);
      let segment = column.segmentFrom(this.top);
      for (; segment !== null && segment.first <= bottom; segment = column.segmentFrom(segment!.end)) {
        const first = max(segment.first, this.top);
        const count = min(segment.end - 1, bottom) - first + 1;
        const from = segment.valueSlot(first);
        if (columns === 1) memory.copy(matrix.data + ((first - this.top) << 3), from, count << 3);
        else for (let i = 0; i < count; i++) matrix.set(first - this.top + i, c, load<f64>(from + (i << 3)));
      }
    }
    return matrix;
  }

  slice(row: i32, column: i32, rows: i32, columns: i32): Grid {
    return new Area(this.sheet, this.top + row, this.left + column, rows, columns);
  }

  get value(): Value {
    return tagged(Kind.Reference, <u32>changetype<usize>(this));
  }
}

export function areaOf(reference: Value): Area {
  return changetype<Area>(<usize>payloadOf(reference));
}
