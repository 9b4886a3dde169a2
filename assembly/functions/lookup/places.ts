// The functions that tell where a reference is, and read none of its cells.

import { Area, areaOf } from "../../grid/area";
import { pass } from "../../grid/pass";
import { isPlainSheetName } from "../../host";
import { passArena, useArena } from "../../memory/arena";
import { COLUMN_COUNT, columnName, ROW_COUNT, rowName } from "../../syntax/address";
import { isNameUnit } from "../../syntax/address-reader";
import { gridOf, Matrix, matrixOf } from "../../values/grid";
import { unitAt } from "../../values/letters";
import { isArea, isError, isMatrix, REF_ERROR, setValueAt, VALUE_ERROR, Value } from "../../values/value";
import { newVector } from "../../values/vector";
import { Args } from "../args";
import { withArgs } from "../body";
import { caller } from "../context";
import { category, define, Flag } from "../definition";
import { textOrError } from "../text/units";
import { areaCount, notAReference } from "./references";

category("Lookup");

// The numbers 1, 2, 3 and on, which every ROW and COLUMN of a pass shares, so that ROW(A:A) is written out only once.
let counting: usize = 0;
let counted = 0;
let countingPass: u32 = 0;

function countTo(last: i32): usize {
  if (countingPass === pass.number && counted >= last) return counting;
  const previous = useArena(passArena);
  counted = 1 << (32 - clz(last - 1));
  counting = newVector(counted);
  countingPass = pass.number;
  useArena(previous);
  for (let i = 0; i < counted; i++) setValueAt(counting, i, i + 1);
  return counting;
}

/** The numbers of `count` rows, or columns, from an index on. */
function numbering(first: i32, count: i32, isAcross: bool): Value {
  if (count === 1) return first + 1;
  const rows = isAcross ? 1 : count;
  const columns = isAcross ? count : 1;
  return new Matrix(rows, columns, rows, columns, countTo(first + count) + ((<usize>first) << 3)).value;
}

function numbersOf(args: Args, isAcross: bool): Value {
  if (!args.has(0)) {
    return isAcross ? numbering(caller.column, caller.columns, true) : numbering(caller.row, caller.rows, false);
  }
  const given = args.value(0);
  if (!isArea(given)) return isMatrix(given) ? matrixOf(given).map(notAReference).value : notAReference(given);
  const area = areaOf(given);
  if (area.next) return manyAreas(area);
  return isAcross ? numbering(area.left, area.columns, true) : numbering(area.top, area.rows, false);
}

function manyAreas(area: Area): Value {
  return area.spansSheets ? VALUE_ERROR : REF_ERROR;
}

function sizeOf(source: Value, isAcross: bool): Value {
  if (isError(source)) return source;
  if (isArea(source) && areaOf(source).next !== null) return manyAreas(areaOf(source));
  return isAcross ? gridOf(source).columns : gridOf(source).rows;
}

define(
  "ROW",
  "reference:place?",
  "The numbers of a reference's rows, or of the formula's own.",
  withArgs((args) => numbersOf(args, false)),
  Flag.PerCell | Flag.ReturnsArray,
);

define(
  "COLUMN",
  "reference:place?",
  "The numbers of a reference's columns, or of the formula's own.",
  withArgs((args) => numbersOf(args, true)),
  Flag.PerCell | Flag.ReturnsArray,
);

define(
  "ROWS",
  "source:place",
  "How many rows a range or an array has.",
  withArgs((args) => sizeOf(args.value(0), false)),
);

define(
  "COLUMNS",
  "source:place",
  "How many columns a range or an array has.",
  withArgs((args) => sizeOf(args.value(0), true)),
);

function countAreas(args: Args): Value {
  const area = args.area(0);
  return !area || area.spansSheets ? notAReference(args.value(0)) : <f64>areaCount(area);
}

define("AREAS", "reference:place", "How many separate rectangles a reference has.", withArgs(countAreas));

/** A sheet's name, which may begin with `[book]`, in quotes if a formula would need them. */
export function sheetPrefix(name: string): string {
  const bookEnd = name.startsWith("[") ? name.indexOf("]") : -1;
  const sheet = name.slice(bookEnd + 1);
  let isPlain = !sheet.length || isPlainSheetName(sheet);
  for (let i = 1; i < bookEnd; i++) if (!isNameUnit(unitAt(name, i))) isPlain = false;
  return isPlain ? `${name}!` : `'${name.replaceAll("'", "''")}'!`;
}

function r1c1Part(letter: string, number: i32, isFixed: bool): string {
  return isFixed ? `${letter}${number}` : number ? `${letter}[${number}]` : letter;
}

function isValidPart(number: i32, count: i32, isOffset: bool): bool {
  return isOffset ? abs(number) < count : number >= 1 && number <= count;
}

function address(args: Args): Value {
  const row = args.int(0);
  const column = args.int(1);
  const fixesRow = args.int(2) <= 2;
  const fixesColumn = (args.int(2) & 1) === 1;
  const isA1 = args.bool(3);
  if (!isValidPart(row, ROW_COUNT, !isA1 && !fixesRow)) return VALUE_ERROR;
  if (!isValidPart(column, COLUMN_COUNT, !isA1 && !fixesColumn)) return VALUE_ERROR;
  const cell = isA1
    ? (fixesColumn ? "$" : "") + columnName(column - 1) + (fixesRow ? "$" : "") + rowName(row - 1)
    : r1c1Part("R", row, fixesRow) + r1c1Part("C", column, fixesColumn);
  return textOrError(args.has(4) ? sheetPrefix(args.text(4)) + cell : cell);
}

define(
  "ADDRESS",
  "row:int, column:int, fixing:int>=1<=4=1, is_a1:bool=TRUE, sheet:text?",
  "A cell's address as text, with both parts fixed (1), the row (2), the column (3) or neither (4).",
  withArgs(address),
  Flag.EmptyIsDefault | Flag.BoundsGiveValueError,
);
