import { spendOn } from "../../memory/fuel";
import { Grid, gridOf, isGrid, READ_STEPS } from "../../values/grid";
import { BLANK, isBlank, isError, isNumber, NA, VALUE_ERROR, Value } from "../../values/value";
import { Numbers } from "../collect";

/** How many of a grid's values, counted row by row, come before the blank rows at its foot. */
function filledLength(grid: Grid): f64 {
  const rows = grid.distinctRows;
  for (let column = 0; column < grid.distinctColumns; column++) {
    if (!isBlank(grid.at(rows - 1, column))) return grid.size;
  }
  return <f64>(rows - 1) * grid.columns;
}

/** How many of a grid's columns come before the blank ones at its right. */
function filledWidth(grid: Grid): i32 {
  const columns = grid.distinctColumns;
  for (let row = 0; row < grid.distinctRows; row++) if (!isBlank(grid.at(row, columns - 1))) return grid.columns;
  return columns - 1;
}

/** Two arguments of one size, read side by side. A pair counts only if both of its values are numbers. */
export class Pairs {
  first: Numbers = new Numbers();
  second: Numbers = new Numbers();
  error: Value = BLANK;

  get failed(): bool {
    return isError(this.error);
  }

  get length(): i32 {
    return this.first.length;
  }

  add(a: Value, b: Value): void {
    if (isNumber(a) && isNumber(b)) {
      this.first.add(a);
      this.second.add(b);
    } else if (isError(a) || isError(b)) this.error = isError(a) ? a : b;
  }
}

/** A lone value must be a number: only inside a range or an array is anything else passed over. */
export function isUnusable(argument: Value): bool {
  if (isGrid(argument) && !gridOf(argument).isSingle) return false;
  const value = gridOf(argument).at(0, 0);
  return isGrid(argument) ? isBlank(value) : !isNumber(value);
}

/** Check `failed`, and return `error` if so. */
export function collectPairs(first: Value, second: Value): Pairs {
  const pairs = new Pairs();
  const a = gridOf(first).toMatrix();
  const b = gridOf(second).toMatrix();
  if (isUnusable(first) || isUnusable(second)) pairs.error = VALUE_ERROR;
  else if (a.size !== b.size) pairs.error = NA;
  else if (a.columns === b.columns) {
    const rows = <i32>(max(filledLength(a), filledLength(b)) / a.columns);
    const columns = max(filledWidth(a), filledWidth(b));
    for (let row = 0; row < rows && !pairs.failed; row++) {
      spendOn(2 * READ_STEPS * columns);
      for (let column = 0; column < columns && !pairs.failed; column++)
        pairs.add(a.get(row, column), b.get(row, column));
    }
  } else {
    const length = <i32>min<f64>(max(filledLength(a), filledLength(b)), i32.MAX_VALUE);
    for (let i = 0; i < length && !pairs.failed; i++) pairs.add(a.item(i), b.item(i));
  }
  return pairs;
}
