import { spendOn } from "../../memory/fuel";
import { Matrix } from "../../values/grid";
import { BLANK, isError, isNumber, NUM_ERROR, setValueAt, VALUE_ERROR, Value, valueAt } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { category, define, Flag } from "../definition";

category("Math");

/** Why a matrix can't be calculated with, or BLANK if it can. */
function faultOf(matrix: Matrix): Value {
  spendOn(matrix.storedCount);
  for (let i = 0; i < matrix.storedCount; i++) {
    const value = valueAt(matrix.data, i);
    if (!isNumber(value)) return isError(value) ? value : VALUE_ERROR;
  }
  return Matrix.fits(matrix.rows, matrix.columns) ? BLANK : NUM_ERROR;
}

function faultOfSquare(matrix: Matrix): Value {
  return matrix.rows === matrix.columns ? faultOf(matrix) : VALUE_ERROR;
}

/** A copy that stores every row and column. */
function copyInFull(matrix: Matrix): Matrix {
  const copy = Matrix.create(matrix.rows, matrix.columns);
  for (let row = 0; row < copy.rows; row++) {
    for (let column = 0; column < copy.columns; column++) copy.set(row, column, matrix.get(row, column));
  }
  return copy;
}

function identity(size: i32): Matrix {
  const matrix = Matrix.filled(size, size, 0);
  for (let i = 0; i < size; i++) matrix.set(i, i, 1);
  return matrix;
}

function rowAddress(matrix: Matrix, row: i32): usize {
  return matrix.data + ((<usize>(row * matrix.columns)) << 3);
}

/** Adds `factor` times `count` numbers to as many others. */
function addScaled(to: usize, from: usize, factor: f64, count: i32): void {
  spendOn((count >> 1) + 2);
  const factors = f64x2.splat(factor);
  const end = (<usize>(count & ~1)) << 3;
  for (let at: usize = 0; at < end; at += 16) {
    v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.mul(factors, v128.load(from + at))));
  }
  if (count & 1) store<f64>(to + end, load<f64>(to + end) + factor * load<f64>(from + end));
}

function swapRows(matrix: Matrix, a: i32, b: i32): void {
  for (let column = 0; column < matrix.columns; column++) {
    const value = matrix.get(a, column);
    matrix.set(a, column, matrix.get(b, column));
    matrix.set(b, column, value);
  }
}

/** An overflow anywhere makes the whole result one error. */
function unlessOverflowed(matrix: Matrix): Value {
  for (let i = 0; i < matrix.storedCount; i++) {
    const number = valueAt(matrix.data, i);
    if (!isFinite(number)) return NUM_ERROR;
    setValueAt(matrix.data, i, number + 0);
  }
  return matrix.value;
}

/**
 * Gaussian elimination with partial pivoting, in place, which takes the same steps on `companion`. Gives the sign of
 * the row exchanges, or 0 for a singular matrix.
 */
function makeTriangular(matrix: Matrix, companion: Matrix | null): f64 {
  const size = matrix.rows;
  let sign: f64 = 1;
  for (let step = 0; step < size; step++) {
    let pivot = step;
    for (let row = step + 1; row < size; row++) {
      if (abs(matrix.get(row, step)) > abs(matrix.get(pivot, step))) pivot = row;
    }
    if (matrix.get(pivot, step) === 0) return 0;
    if (pivot !== step) {
      swapRows(matrix, pivot, step);
      if (companion) swapRows(companion, pivot, step);
      sign = -sign;
    }
    const skipped = (<usize>step) << 3;
    for (let row = step + 1; row < size; row++) {
      const factor = -matrix.get(row, step) / matrix.get(step, step);
      if (factor === 0) continue;
      addScaled(rowAddress(matrix, row) + skipped, rowAddress(matrix, step) + skipped, factor, size - step);
      if (companion) addScaled(rowAddress(companion, row), rowAddress(companion, step), factor, size);
    }
  }
  return sign;
}

function determinant(args: Args): Value {
  const given = args.matrix(0);
  const fault = faultOfSquare(given);
  if (isError(fault)) return fault;
  const matrix = copyInFull(given);
  let product = makeTriangular(matrix, null);
  for (let i = 0; i < matrix.rows; i++) product *= matrix.get(i, i);
  return product + 0;
}

function inverse(args: Args): Value {
  const given = args.matrix(0);
  const fault = faultOfSquare(given);
  if (isError(fault)) return fault;
  const size = given.rows;
  const upper = copyInFull(given);
  const result = identity(size);
  if (makeTriangular(upper, result) === 0) return NUM_ERROR;
  for (let row = size - 1; row >= 0; row--) {
    for (let later = row + 1; later < size; later++) {
      const factor = -upper.get(row, later);
      if (factor !== 0) addScaled(rowAddress(result, row), rowAddress(result, later), factor, size);
    }
    for (let column = 0; column < size; column++)
      result.set(row, column, result.get(row, column) / upper.get(row, row));
  }
  return unlessOverflowed(result);
}

function matrixProduct(args: Args): Value {
  const left = args.matrix(0);
  let right = args.matrix(1);
  if (left.columns !== right.rows) return VALUE_ERROR;
  let fault = faultOf(left);
  if (!isError(fault)) fault = faultOf(right);
  if (isError(fault)) return fault;
  if (!Matrix.fits(left.storedRows, right.columns)) return NUM_ERROR;
  if (right.storedCount < right.rows * right.columns) right = copyInFull(right);
  const result = Matrix.filled(left.storedRows, right.columns, 0);
  for (let row = 0; row < result.rows; row++) {
    for (let i = 0; i < left.columns; i++) {
      addScaled(rowAddress(result, row), rowAddress(right, i), left.get(row, i), right.columns);
    }
  }
  result.rows = left.rows;
  return unlessOverflowed(result);
}

define("MMULT", "left:array, right:array", "The product of two matrices.", withArgs(matrixProduct), Flag.ReturnsArray);

define("MINVERSE", "matrix:array", "The inverse of a square matrix.", withArgs(inverse), Flag.ReturnsArray);

define("MDETERM", "matrix:array", "The determinant of a square matrix.", withArgs(determinant));

define(
  "MUNIT",
  "size:int>=1",
  "The identity matrix of a size.",
  withArgs((args) => (Matrix.fits(args.number(0), args.number(0)) ? identity(args.int(0)).value : NUM_ERROR)),
  Flag.ReturnsArray | Flag.BoundsGiveValueError,
);
