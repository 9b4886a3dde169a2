// LINEST, LOGEST, TREND and GROWTH. The exponential ones fit a line to the logarithms.

import { spendOn } from "../../memory/fuel";
import { Grid, Matrix } from "../../values/grid";
import {
  BLANK,
  checked,
  isError,
  NA,
  NUM_ERROR,
  REF_ERROR,
  setValueAt,
  VALUE_ERROR,
  Value,
  valueAt,
} from "../../values/value";
import { allNumbers } from "../../values/vector";
import { Args } from "../args";
import { withArgs } from "../body";
import { Numbers } from "../collect";
import { category, define, Flag } from "../definition";
import { LeastSquares } from "./least-squares";

category("Statistics");

/** Where the variables lie in the x values. */
const enum Layout {
  Single,
  InColumns,
  InRows,
}

function isNumeric(matrix: Matrix): bool {
  spendOn(matrix.storedCount);
  return allNumbers(matrix.data, matrix.storedCount);
}

function numbersOf(grid: Grid): Numbers {
  const numbers = new Numbers();
  numbers.addGrid(grid);
  return numbers;
}

/** 1, 2, 3… in the shape of a grid. */
function counting(shape: Grid): Matrix {
  const matrix = Matrix.create(shape.rows, shape.columns);
  for (let i = 0; i < matrix.storedCount; i++) setValueAt(matrix.data, i, i + 1);
  return matrix;
}

/** The known values, from the first two arguments. Nothing else is of use if `error` is one. */
class Observations {
  error: Value = BLANK;
  layout: Layout = Layout.Single;
  y: Matrix;
  x: Matrix;

  constructor(
    args: Args,
    private isExponential: bool,
  ) {
    const y = args.matrix(0);
    this.y = y;
    this.x = args.has(1) ? args.matrix(1) : y;
    this.error = this.check();
    if (!args.has(1) && !isError(this.error)) this.x = counting(y);
  }

  private check(): Value {
    const x = this.x;
    const y = this.y;
    if (x.rows !== y.rows || x.columns !== y.columns) {
      if (y.columns === 1 && x.rows === y.rows) this.layout = Layout.InColumns;
      else if (y.rows === 1 && x.columns === y.columns) this.layout = Layout.InRows;
      else return REF_ERROR;
    }
    if (!isNumeric(x) || !isNumeric(y)) return VALUE_ERROR;
    if (this.isExponential) for (let i = 0; i < y.storedCount; i++) if (valueAt(y.data, i) <= 0) return NUM_ERROR;
    return Matrix.fits(x.rows, x.columns) ? BLANK : NUM_ERROR;
  }

  fit(hasConstant: bool): LeastSquares {
    const x = this.x;
    const ys = numbersOf(this.y);
    if (this.isExponential) for (let i = 0; i < ys.length; i++) setValueAt(ys.data, i, Math.log(ys.at(i)));
    const xs: Numbers[] = [];
    if (this.layout === Layout.Single) xs.push(numbersOf(x));
    else if (this.layout === Layout.InRows)
      for (let j = 0; j < x.rows; j++) xs.push(numbersOf(x.slice(j, 0, 1, x.columns)));
    else for (let j = 0; j < x.columns; j++) xs.push(numbersOf(x.slice(0, j, x.rows, 1)));
    return new LeastSquares(ys, xs, hasConstant);
  }
}

/** Rows 2 to 5 of LINEST's result. */
function addStatistics(result: Matrix, fit: LeastSquares, observations: f64): void {
  const count = fit.slopes.length;
  const degrees = fit.degreesOfFreedom;
  const variance = degrees ? fit.residualSquares / degrees : 0;
  const weights = new StaticArray<f64>(count);
  for (let j = 0; j < count; j++) {
    weights[j] = 1;
    result.set(1, count - 1 - j, checked(sqrt(variance * fit.varianceFactor(weights))));
    weights[j] = 0;
  }
  if (fit.hasConstant)
    result.set(1, count, checked(sqrt(variance * (1 / observations + fit.varianceFactor(fit.xMeans)))));
  const total = fit.explainedSquares + fit.residualSquares;
  result.set(2, 0, total === 0 ? 1 : checked(fit.explainedSquares / total));
  result.set(2, 1, checked(sqrt(variance)));
  result.set(3, 0, checked(fit.explainedSquares / fit.rank / variance));
  result.set(3, 1, degrees);
  result.set(4, 0, checked(fit.explainedSquares));
  result.set(4, 1, checked(fit.residualSquares));
}

function estimate(args: Args, isExponential: bool): Value {
  const known = new Observations(args, isExponential);
  if (isError(known.error)) return known.error;
  const fit = known.fit(args.bool(2));
  const count = fit.slopes.length;
  const result = Matrix.filled(args.bool(3) ? 5 : 1, count + 1, NA);
  for (let column = 0; column <= count; column++) {
    const coefficient = column < count ? fit.slopes[count - 1 - column] : fit.intercept;
    result.set(0, column, checked(isExponential ? Math.exp(coefficient) : coefficient));
  }
  if (args.bool(3)) addStatistics(result, fit, known.y.size);
  return result.value;
}

function predict(args: Args, isExponential: bool): Value {
  const known = new Observations(args, isExponential);
  if (isError(known.error)) return known.error;
  const x = args.has(2) ? args.matrix(2) : known.x;
  const inColumns = known.layout === Layout.InColumns;
  const inRows = known.layout === Layout.InRows;
  if ((inColumns && x.columns !== known.x.columns) || (inRows && x.rows !== known.x.rows)) return REF_ERROR;
  if (!isNumeric(x)) return VALUE_ERROR;
  if (!Matrix.fits(x.rows, x.columns)) return NUM_ERROR;
  const fit = known.fit(args.bool(3));
  const result = Matrix.create(inRows ? 1 : x.rows, inColumns ? 1 : x.columns);
  for (let row = 0; row < result.rows; row++) {
    for (let column = 0; column < result.columns; column++) {
      let y = fit.yMean;
      spendOn(4 * fit.slopes.length);
      for (let j = 0; j < fit.slopes.length; j++) {
        y += fit.slopes[j] * (x.get(inRows ? j : row, inColumns ? j : column) - fit.xMeans[j]);
      }
      result.set(row, column, checked(isExponential ? Math.exp(y) : y));
    }
  }
  return result.value;
}

const ESTIMATE_SIGNATURE = "known_y:array, known_x:array?, constant:bool=TRUE, statistics:bool=FALSE";
const PREDICT_SIGNATURE = "known_y:array, known_x:array?, new_x:array?, constant:bool=TRUE";
const FLAGS = Flag.ReturnsArray | Flag.EmptyIsDefault;

define(
  "LINEST",
  ESTIMATE_SIGNATURE,
  "The slopes, last variable first, and the intercept of a least-squares fit, with its statistics if asked.",
  withArgs((args) => estimate(args, false)),
  FLAGS,
);

define(
  "LOGEST",
  ESTIMATE_SIGNATURE,
  "The bases, last variable first, and the factor of an exponential fit, with its statistics if asked.",
  withArgs((args) => estimate(args, true)),
  FLAGS,
);

define(
  "TREND",
  PREDICT_SIGNATURE,
  "The values that a least-squares fit predicts.",
  withArgs((args) => predict(args, false)),
  FLAGS,
);

define(
  "GROWTH",
  PREDICT_SIGNATURE,
  "The values that an exponential fit predicts.",
  withArgs((args) => predict(args, true)),
  FLAGS,
);
