// The functions that make references.

import { Area, areaOf } from "../../grid/area";
import { spendOn } from "../../memory/fuel";
import { COLUMN_COUNT, ROW_COUNT } from "../../syntax/address";
import { Grid, gridOf } from "../../values/grid";
import { isArea, isError, isLambda, REF_ERROR, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { machine } from "../context";
import { category, define, Flag } from "../definition";

category("Lookup");

/** For each character. */
const PARSING_STEPS: i64 = 32;

/** The result for an argument that should have been a reference. */
export function notAReference(value: Value): Value {
  return isError(value) ? value : VALUE_ERROR;
}

/** A part of a reference, unread, or of an array. One element of an array is a scalar. */
export function partOf(grid: Grid, row: i32, column: i32, rows: i32, columns: i32): Value {
  if (grid instanceof Area) {
    const area = changetype<Area>(grid);
    return new Area(area.sheet, area.top + row, area.left + column, rows, columns).value;
  }
  return rows === 1 && columns === 1 ? grid.at(row, column) : grid.slice(row, column, rows, columns).value;
}

export function areaCount(first: Area): i32 {
  let count = 0;
  for (let area: Area | null = first; area; area = area.next) count++;
  spendOn(4 * count);
  return count;
}

/** The area of a union that has a number, counted from 1, or null. An array is its own first area. */
function numberedArea(source: Value, number: i32): Grid | null {
  if (number === 1) return gridOf(source);
  let area = isArea(source) ? areaOf(source).next : null;
  for (let i = 2; i < number && area !== null; i++, area = area!.next) spendOn(4);
  return area;
}

function index(args: Args): Value {
  const source = args.value(0);
  if (isError(source) || isLambda(source) || (isArea(source) && areaOf(source).spansSheets)) {
    return notAReference(source);
  }
  const number = args.has(3) ? args.int(3) : 1;
  if (number < 1) return VALUE_ERROR;
  const grid = numberedArea(source, number);
  if (!grid) return REF_ERROR;
  const countsAcross = grid.rows === 1 && !args.has(2);
  const row = countsAcross ? 0 : args.int(1);
  const column = args.int(countsAcross ? 1 : 2);
  if (row > grid.rows || column > grid.columns) return REF_ERROR;
  if (args.count === 2 && isArea(source) && grid.rows > 1 && grid.columns > 1) return REF_ERROR;
  return partOf(grid, max(row - 1, 0), max(column - 1, 0), row ? 1 : grid.rows, column ? 1 : grid.columns);
}

define(
  "INDEX",
  "source:reference, row:int>=0, column:int>=0=0, area:int=1",
  "The cell at a row and a column of a range or an array. A 0 stands for all rows, or all columns.",
  withArgs(index),
  Flag.ReturnsReference | Flag.BoundsGiveValueError,
);

function offset(args: Args): Value {
  const origin = args.area(0);
  if (!origin || origin.next !== null) return notAReference(args.value(0));
  const height = args.has(3) ? args.int(3) : origin.rows;
  const width = args.has(4) ? args.int(4) : origin.columns;
  // A negative size reaches up or to the left. Sums of three arguments need more than 32 bits.
  const top = <i64>origin.top + args.int(1) + min(height + 1, 0);
  const left = <i64>origin.left + args.int(2) + min(width + 1, 0);
  const isOnSheet = top >= 0 && left >= 0 && top + abs(height) <= ROW_COUNT && left + abs(width) <= COLUMN_COUNT;
  if (!height || !width || !isOnSheet) return REF_ERROR;
  return new Area(origin.sheet, <i32>top, <i32>left, abs(height), abs(width)).value;
}

define(
  "OFFSET",
  "reference:place, rows:int, columns:int, height:int?, width:int?",
  "A reference moved by some rows and columns, and given a new size.",
  withArgs(offset),
  Flag.FindsReferences | Flag.Volatile,
);

function indirect(args: Args): Value {
  spendOn(PARSING_STEPS * args.text(0).length);
  return machine.reference(args.text(0), !args.bool(1));
}

define(
  "INDIRECT",
  "address:text, is_a1:bool=TRUE",
  "The reference that a text spells, in A1 or R1C1 style.",
  withArgs(indirect),
  Flag.FindsReferences | Flag.Volatile | Flag.PerCell,
);
