// Most formulas are calculated after all that they read. Where no such order is known beforehand (cycles, INDIRECT),
// the cells still to do hold PENDING and reads are guarded. A read that meets such a cell notes the obstacle and goes on
// with an error; the formula's result is then thrown away, and calc/schedule/demand.ts does the obstacle first.
import { free } from "../memory/heap";
import { Grid, gridOf, isGrid, Matrix, matrixOf } from "../values/grid";
import {
  hasKind,
  isArea,
  isMatrix,
  Kind,
  NA,
  NUM_ERROR,
  REF_ERROR,
  setValueAt,
  VALUE_ERROR,
  Value,
  valueAt,
} from "../values/value";
import { allNumbers } from "../values/vector";
import { Area, areaOf } from "./area";
import { Rect } from "./rect";
import { Sheet } from "./sheet";

export const PENDING: Value = reinterpret<f64>(0x7ffc_0008_0000_0000);
/** Begun, and waiting for other cells. To meet one is to have gone round a cycle. */
export const WAITING: Value = reinterpret<f64>(0x7ffc_0008_0000_0001);
/** On a cycle, or reading one. No formula can catch it, so the result is the same from wherever a cycle is entered. */
export const CYCLE: Value = reinterpret<f64>(0x7ffc_0008_0000_0002);
/** Awaits an asynchronous call, or reads a cell that does. No formula can catch this either. */
export const AWAITING: Value = reinterpret<f64>(0x7ffc_0008_0000_0003);

export function isUnready(value: Value): bool {
  return hasKind(value, Kind.Unready);
}

/** A rectangle on a sheet, kept on the heap. */
@unmanaged
export class Place extends Rect {
  sheet: Sheet | null = null;

  touches(sheet: Sheet, rect: Rect): bool {
    return this.sheet === sheet && this.overlaps(rect);
  }

  dispose(): void {
    free(changetype<usize>(this));
  }
}

@unmanaged
class Guard {
  /** Some cells may be unready, so ranges are checked before they are read. */
  isOn: bool = false;
  /** What the current formula could not read. Its sheet is null if there was nothing. */
  obstacle: Place = new Place();

  @inline
  get isBlocked(): bool {
    return this.obstacle.sheet !== null;
  }
}

export const guard = new Guard();

// Rows of columns that are known to be ready, by a hash of the column, so that a growing range is checked only where
// it has grown. Each is [sheet, column, top, bottom].
const KNOWN_COUNT = 64;
const known: usize = memory.data(KNOWN_COUNT * 16, 16);

/** To be called whenever cells are made PENDING. */
export function forgetReadyCells(): void {
  memory.fill(known, 0, KNOWN_COUNT * 16);
}

function scanRows(sheet: Sheet, index: i32, top: i32, bottom: i32): i32 {
  const column = sheet.column(index);
  let segment = top <= bottom ? column.segmentFrom(top) : null;
  for (; segment !== null && segment.first <= bottom; segment = column.segmentFrom(segment!.end)) {
    if (!segment.owners) continue;
    const end = min(bottom + 1, segment.end);
    for (let row = max(top, segment.first); row < end; row += 16) {
      const count = min(16, end - row);
      const values = segment.valueSlot(row);
      if (!allNumbers(values, count)) for (let i = 0; i < count; i++) if (isUnready(valueAt(values, i))) return row + i;
    }
  }
  return -1;
}

/** The first unready row of a column between `top` and `bottom`, or -1. */
export function firstUnreadyRow(sheet: Sheet, column: i32, top: i32, bottom: i32): i32 {
  if (bottom - top < 32) return scanRows(sheet, column, top, bottom);
  const entry = known + (((<i32>(changetype<usize>(sheet) >> 3) + column) & (KNOWN_COUNT - 1)) << 4);
  const knownTop = load<i32>(entry, 8);
  const knownBottom = load<i32>(entry, 12);
  const helps =
    load<Sheet>(entry) === sheet && load<i32>(entry, 4) === column && knownTop <= bottom && knownBottom >= top;
  let row = scanRows(sheet, column, top, helps ? knownTop - 1 : bottom);
  if (row < 0 && helps) row = scanRows(sheet, column, knownBottom + 1, bottom);
  if (row >= 0) return row;
  store<Sheet>(entry, sheet);
  store<i32>(entry, column, 4);
  store<i32>(entry, helps ? min(top, knownTop) : top, 8);
  store<i32>(entry, helps ? max(bottom, knownBottom) : bottom, 12);
  return -1;
}

function block(sheet: Sheet, top: i32, left: i32, bottom: i32, right: i32): void {
  if (guard.isBlocked) return;
  guard.obstacle.sheet = sheet;
  guard.obstacle.set(top, left, bottom, right);
}

/** Whether a reference's cells may be read. If not, return any error: the result will not be used. */
export function isReadable(reference: Area): bool {
  if (!guard.isOn) return true;
  if (guard.isBlocked) return false;
  for (let area: Area | null = reference; area; area = area.next) {
    for (let column = area.left, right = min(area.right, area.sheet.columnCount - 1); column <= right; column++) {
      if (firstUnreadyRow(area.sheet, column, area.top, area.bottom) < 0) continue;
      block(area.sheet, area.top, column, area.bottom, right);
      return false;
    }
  }
  return true;
}

export function readCell(sheet: Sheet, row: i32, column: i32): Value {
  const value = sheet.get(row, column);
  if (!isUnready(value)) return value;
  block(sheet, row, column, row, column);
  return NA;
}

/** The first scalar of a reference or an array, and anything else as it is. */
export function firstValue(value: Value): Value {
  if (isMatrix(value)) return firstValue(matrixOf(value).get(0, 0));
  return isArea(value) ? readCell(areaOf(value).sheet, areaOf(value).top, areaOf(value).left) : value;
}

function readEach(references: Matrix): Value {
  const values = Matrix.compact(references.rows, references.columns, references.storedRows, references.storedColumns);
  for (let i = 0; i < values.storedCount; i++) setValueAt(values.data, i, firstValue(valueAt(references.data, i)));
  return values.value;
}

/** Reads a reference: one cell gives a scalar, and more give an array. An array of one becomes a scalar too. */
export function dereference(value: Value): Value {
  if (!isGrid(value)) return value;
  const grid: Grid = gridOf(value);
  if (isArea(value) && areaOf(value).next) return areaOf(value).spansSheets ? REF_ERROR : VALUE_ERROR;
  if (grid.isSingle) return firstValue(value);
  if (isMatrix(value)) return matrixOf(value).holdsReferences ? readEach(matrixOf(value)) : value;
  if (!isReadable(areaOf(value))) return NA;
  return Matrix.fits(grid.distinctRows, grid.distinctColumns) ? grid.toMatrix().value : NUM_ERROR;
}
