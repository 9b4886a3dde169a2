// Arrays joined into one. A 3D reference counts as one array for each of its sheets.

import { Area, areaOf } from "../../grid/area";
import { spendOn } from "../../memory/fuel";
import { Grid, gridOf, Matrix } from "../../values/grid";
import {
  BLANK,
  CALC_ERROR,
  fillValues,
  isArea,
  isBlank,
  isError,
  isOmitted,
  NA,
  NUM_ERROR,
  Value,
} from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { category, define, Flag } from "../definition";
import { MAX_SIDE, turned, turnedBack } from "./rows";

category("Array");

function piecesOf(args: Args, count: i32, byColumn: bool): Matrix[] {
  const pieces: Matrix[] = [];
  for (let i = 0; i < count; i++) {
    const value = args.value(i);
    if (!isArea(value)) pieces.push(turned(gridOf(isOmitted(value) ? BLANK : value), byColumn).toMatrix());
    else
      for (let area: Area | null = areaOf(value); area; area = area.next)
        pieces.push(turned(area as Grid, byColumn).toMatrix());
  }
  return pieces;
}

function placePiece(piece: Matrix, top: i32, result: Matrix): void {
  const height = min(piece.rows, result.storedRows - top);
  const width = min(piece.columns, result.storedColumns);
  if (width < result.storedColumns) {
    fillValues(result.data + ((<usize>(top * result.storedColumns)) << 3), height * result.storedColumns, NA);
  }
  for (let r = 0; r < height; r++) for (let c = 0; c < width; c++) result.set(top + r, c, piece.get(r, c));
}

function stackRows(pieces: Matrix[]): Value {
  let rows = 0;
  let columns = 0;
  for (let i = 0; i < pieces.length; i++) {
    rows += pieces[i].rows;
    if (rows > MAX_SIDE) return NUM_ERROR;
    columns = max(columns, pieces[i].columns);
  }
  let storedColumns = 0;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    storedColumns = max(storedColumns, piece.columns < columns ? piece.columns + 1 : piece.storedColumns);
  }
  const last = pieces[pieces.length - 1];
  const storedRows = rows - last.rows + last.storedRows;
  if (!Matrix.fits(storedRows, storedColumns)) return NUM_ERROR;
  const result = Matrix.compact(rows, columns, storedRows, storedColumns);
  for (let i = 0, top = 0; i < pieces.length; top += pieces[i++].rows) placePiece(pieces[i], top, result);
  return result.value;
}

const enum Ignore {
  Blanks = 1,
  Errors = 2,
}

function isKept(value: Value, ignore: i32): bool {
  return !(ignore & (isBlank(value) ? Ignore.Blanks : isError(value) ? Ignore.Errors : 0));
}

/** Stops once there are too many values, and passes at once over a repeated row or column that adds none. */
function appendValues(piece: Matrix, ignore: i32, values: Value[]): void {
  for (let r = 0; r < piece.rows && values.length <= MAX_SIDE; r++) {
    const before = values.length;
    spendOn(4 * piece.storedColumns);
    for (let c = 0; c < piece.columns; c++) {
      const value = piece.get(r, c);
      if (isKept(value, ignore)) values.push(value);
      else if (c >= piece.storedColumns - 1) break;
    }
    if (r >= piece.storedRows - 1 && values.length === before) return;
  }
}

function toColumn(args: Args): Value {
  const pieces = piecesOf(args, 1, args.bool(2));
  const ignore = args.int(1);
  if (pieces.length === 1 && pieces[0].columns === 1 && !ignore) return pieces[0].value;
  const values: Value[] = [];
  for (let i = 0; i < pieces.length; i++) appendValues(pieces[i], ignore, values);
  if (values.length > MAX_SIDE) return NUM_ERROR;
  return values.length ? new Matrix(values.length, 1, values.length, 1, values.dataStart).value : CALC_ERROR;
}

const JOINS = Flag.ReturnsArray | Flag.TakesAnyArray | Flag.BoundsGiveValueError;
const FLATTENING = "array:array, ignore:int>=0<=3=0, by_column:bool=FALSE";

define(
  "VSTACK",
  "array:array...",
  "Arrays one below another, the narrower ones padded with #N/A.",
  withArgs((args) => stackRows(piecesOf(args, args.count, false))),
  JOINS,
);

define(
  "HSTACK",
  "array:array...",
  "Arrays side by side, the shorter ones padded with #N/A.",
  withArgs((args) => turnedBack(stackRows(piecesOf(args, args.count, true)), true)),
  JOINS,
);

define(
  "TOCOL",
  FLATTENING,
  "An array's values in one column. Ignore 1 leaves out blanks, 2 errors, 3 both.",
  withArgs(toColumn),
  JOINS,
);

define(
  "TOROW",
  FLATTENING,
  "An array's values in one row. Ignore 1 leaves out blanks, 2 errors, 3 both.",
  withArgs((args) => turnedBack(toColumn(args), true)),
  JOINS,
);
