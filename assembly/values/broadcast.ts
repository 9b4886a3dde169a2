// Operators and functions over arrays, element by element. A single row or column is repeated to fit the others,
// and an array that is otherwise too short is padded with #N/A.

import { spendOn } from "../memory/fuel";
import { Matrix, matrixOf } from "./grid";
import { binary, Op } from "./operators";
import { settings } from "./settings";
import { isMatrix, NA, NUM_ERROR, Value } from "./value";
import { binaryVector, uniformVector } from "./vector";

/** How many elements an operator takes between chances to stop. */
const PIECE = 16384;

/** One side of a result that several arrays make together. */
class Extent {
  size: i32 = 1;
  stored: i32 = 1;
  private shortest: i32 = i32.MAX_VALUE;

  include(size: i32, stored: i32): void {
    if (size === 1) return;
    if (size !== this.size && this.size > 1) this.shortest = min(this.shortest, min(size, this.size));
    this.size = max(this.size, size);
    this.stored = max(this.stored, stored);
    // Padding starts after each shorter array, and must be stored.
    if (this.shortest < this.size) this.stored = this.size;
  }
}

export class Broadcast {
  private down: Extent = new Extent();
  private across: Extent = new Extent();

  /** Takes an operand into account. A scalar changes nothing. */
  include(operand: Value): Broadcast {
    if (!isMatrix(operand)) return this;
    const matrix = matrixOf(operand);
    this.down.include(matrix.rows, matrix.storedRows);
    this.across.include(matrix.columns, matrix.storedColumns);
    return this;
  }

  /** The result, with its stored values still to be set, or null if it is too large. */
  createResult(storesAll: bool = false): Matrix | null {
    if (storesAll) {
      this.down.stored = this.down.size;
      this.across.stored = this.across.size;
    }
    if (!Matrix.fits(this.down.stored, this.across.stored)) return null;
    return Matrix.compact(this.down.size, this.across.size, this.down.stored, this.across.stored);
  }
}

/** What an operand, array or scalar, gives to one element of the result. */
export function elementAt(operand: Value, row: i32, column: i32): Value {
  if (!isMatrix(operand)) return operand;
  const matrix = matrixOf(operand);
  const r = matrix.rows === 1 ? 0 : row;
  const c = matrix.columns === 1 ? 0 : column;
  return r < matrix.rows && c < matrix.columns ? matrix.get(r, c) : NA;
}

/** An operand's values laid out as the result's are. */
function aligned(operand: Value, result: Matrix): usize {
  if (!isMatrix(operand)) return uniformVector(operand);
  const matrix = matrixOf(operand);
  if (matrix.storedRows === result.storedRows && matrix.storedColumns === result.storedColumns) return matrix.data;
  const copy = Matrix.create(result.storedRows, result.storedColumns);
  for (let r = 0; r < copy.rows; r++) for (let c = 0; c < copy.columns; c++) copy.set(r, c, elementAt(operand, r, c));
  return copy.data;
}

/** An operator where one side or both are arrays. */
export function binaryOnArrays(op: Op, left: Value, right: Value): Value {
  const result = new Broadcast().include(left).include(right).createResult();
  if (!result) return NUM_ERROR;
  if (settings.fastPaths) {
    const a = aligned(left, result);
    const b = aligned(right, result);
    const aStep: usize = isMatrix(left) ? 8 : 0;
    const bStep: usize = isMatrix(right) ? 8 : 0;
    for (let done = 0; done < result.storedCount; done += PIECE) {
      const count = min(PIECE, result.storedCount - done);
      binaryVector(
        op,
        result.data + <usize>done * 8,
        a + <usize>done * aStep,
        aStep,
        b + <usize>done * bStep,
        bStep,
        count,
      );
      spendOn(op === Op.Concatenate || op === Op.Power ? count * 32 : count);
    }
    return result.value;
  }
  for (let r = 0; r < result.storedRows; r++) {
    for (let c = 0; c < result.storedColumns; c++) {
      result.set(r, c, binary(op, elementAt(left, r, c), elementAt(right, r, c)));
    }
  }
  return result.value;
}
