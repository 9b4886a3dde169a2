import { arenaBytes } from "../memory/arena";
import { spendOn } from "../memory/fuel";
import { isOverLimit } from "../memory/heap";
import { fillValues, isArea, isMatrix, Kind, payloadOf, setValueAt, tagged, Value, valueAt } from "./value";

/** The most values that one array may store. Past it, a formula gives #NUM!. */
const MAX_ARRAY_SIZE: f64 = 53_687_091;
/** If there is no memory for an array like this, the fault is not its size. */
const SMALL_ARRAY_SIZE: f64 = 8192;
/** The cost of reading one value through `at`. */
export const READ_STEPS = 4;

/**
 * A rectangle of scalars: an array, or an area of a sheet. Rows and columns count from 0.
 *
 * Only the first `distinctRows` rows can differ: all later ones repeat the last of those, as the empty rows at the
 * foot of A:A do. Likewise for columns. `at` hides this, and a loop that heeds it costs what the used cells cost.
 */
export abstract class Grid {
  constructor(
    public rows: i32,
    public columns: i32,
  ) {}

  abstract at(row: i32, column: i32): Value;

  abstract get distinctRows(): i32;

  abstract get distinctColumns(): i32;

  /** The values as an array, which may share memory with the sheet: only read it. */
  abstract toMatrix(): Matrix;

  /** A part of this grid: an area of an area, an array of an array. */
  abstract slice(row: i32, column: i32, rows: i32, columns: i32): Grid;

  abstract get value(): Value;

  get size(): f64 {
    return <f64>this.rows * <f64>this.columns;
  }

  get isSingle(): bool {
    return this.rows === 1 && this.columns === 1;
  }

  /** The value at a position counted row by row. */
  item(index: i32): Value {
    return this.columns === 1 ? this.at(index, 0) : this.at(index / this.columns, index % this.columns);
  }
}

/** An array. `data` holds `storedRows` × `storedColumns` values, row by row. */
export class Matrix extends Grid {
  /** Made by OFFSET or INDIRECT from an array argument. Functions that take a reference are called for each. */
  holdsReferences: bool = false;
  /** Set by the first lookup in it, so that later ones find its index. An address would not do: arenas reuse them. */
  serial: u32 = 0;

  constructor(
    rows: i32,
    columns: i32,
    public storedRows: i32,
    public storedColumns: i32,
    public data: usize,
  ) {
    super(rows, columns);
  }

  static fits(rows: f64, columns: f64): bool {
    const size = rows * columns;
    return size <= SMALL_ARRAY_SIZE || (size <= MAX_ARRAY_SIZE && !isOverLimit(size * 8));
  }

  /** An array whose every value is still to be `set`. Check `Matrix.fits` first if the size is the user's. */
  static create(rows: i32, columns: i32): Matrix {
    return Matrix.compact(rows, columns, rows, columns);
  }

  static compact(rows: i32, columns: i32, storedRows: i32, storedColumns: i32): Matrix {
    const bytes = min(<f64>storedRows * <f64>storedColumns * 8, 0x7fff_ffff);
    const matrix = new Matrix(rows, columns, storedRows, storedColumns, arenaBytes(<usize>bytes));
    spendOn(matrix.storedCount);
    return matrix;
  }

  static filled(rows: i32, columns: i32, value: Value): Matrix {
    const matrix = Matrix.create(rows, columns);
    fillValues(matrix.data, rows * columns, value);
    return matrix;
  }

  @inline
  get storedCount(): i32 {
    return this.storedRows * this.storedColumns;
  }

  /** As `at`, without the virtual call. */
  @inline
  get(row: i32, column: i32): Value {
    assert(<u32>row < <u32>this.rows && <u32>column < <u32>this.columns);
    return valueAt(this.data, min(row, this.storedRows - 1) * this.storedColumns + min(column, this.storedColumns - 1));
  }

  @inline
  set(row: i32, column: i32, value: Value): void {
    assert(<u32>row < <u32>this.storedRows && <u32>column < <u32>this.storedColumns);
    setValueAt(this.data, row * this.storedColumns + column, value);
  }

  /** An array of the same shape, with each value converted. */
  map(convert: (value: Value) => Value): Matrix {
    const result = Matrix.compact(this.rows, this.columns, this.storedRows, this.storedColumns);
    for (let i = 0, count = this.storedCount; i < count; i++)
      setValueAt(result.data, i, convert(valueAt(this.data, i)));
    return result;
  }

  at(row: i32, column: i32): Value {
    spendOn(READ_STEPS);
    return this.get(row, column);
  }

  get distinctRows(): i32 {
    return this.storedRows;
  }

  get distinctColumns(): i32 {
    return this.storedColumns;
  }

  toMatrix(): Matrix {
    return this;
  }

  slice(row: i32, column: i32, rows: i32, columns: i32): Grid {
    const storedRows = max(1, min(rows, this.storedRows - row));
    const storedColumns = max(1, min(columns, this.storedColumns - column));
    const part = Matrix.compact(rows, columns, storedRows, storedColumns);
    for (let r = 0; r < storedRows; r++) {
      for (let c = 0; c < storedColumns; c++) part.set(r, c, this.get(row + r, column + c));
    }
    return part;
  }

  get value(): Value {
    return tagged(Kind.Array, <u32>changetype<usize>(this));
  }
}

export function matrixOf(array: Value): Matrix {
  return changetype<Matrix>(<usize>payloadOf(array));
}

export function isGrid(value: Value): bool {
  return isMatrix(value) || isArea(value);
}

/** An array or a reference as it is, and a scalar as an array of one. */
export function gridOf(value: Value): Grid {
  return isGrid(value) ? changetype<Grid>(<usize>payloadOf(value)) : Matrix.filled(1, 1, value);
}
