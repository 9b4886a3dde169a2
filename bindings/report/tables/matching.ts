// Whether a row meets a filter's criterion.
import { allowance, stepsFor } from "../../allowance.js";
import { valueAt } from "../../editing/reading.js";
import type { SheetAccess } from "../../editing/sheet-access.js";
import { Query } from "../../scanning/query.js";
import { cellText } from "../../services/number-format.js";
import type { CellValue } from "../../values.js";
import { effectiveFormats } from "../rules/effective-style.js";
import { type Comparison, type Criterion, comparisonsOf } from "./criteria.js";

type Test = (row: number) => boolean;

interface Cells {
  value(row: number, column: number): CellValue;
  text(row: number, column: number): string;
}

/** All that is read through these shares one allowance. */
export function cellsOf({ book, state }: SheetAccess): Cells {
  const spend = allowance(book, "Filtering");
  const formatAt = effectiveFormats(book, state, spend);
  const value: Cells["value"] = (row, column) => {
    const found = valueAt(book, state, row, column);
    spend(stepsFor(found));
    return found;
  };
  return { value, text: (row, column) => cellText(value(row, column), formatAt(row, column), book) };
}

function comparing(cells: Cells, column: number, name: Comparison, bound: string | number): Test {
  const query = typeof bound === "string" && bound ? new Query(bound, false, true) : undefined;
  return (row) => {
    const value = cells.value(row, column);
    if (name === "equal" || name === "notEqual") {
      const isEqual = query
        ? query.matches(cells.text(row, column))
        : typeof bound === "number"
          ? value === bound
          : (value ?? "") === "";
      return isEqual === (name === "equal");
    }
    if (typeof value !== typeof bound) return false;
    const order =
      typeof bound === "number"
        ? (value as number) - bound
        : (value as string).toLowerCase().localeCompare(bound.toLowerCase(), "en");
    return order === 0 ? name.endsWith("OrEqual") : order > 0 === name.startsWith("greater");
  };
}

export function testOf(cells: Cells, column: number, criterion: Criterion): Test {
  const plain = (text: string): string => text.trim().toUpperCase();
  const values = criterion.values && new Set(criterion.values.map(plain));
  if (values) return (row) => values.has(plain(cells.text(row, column)));
  const tests = comparisonsOf(criterion).map((name) =>
    comparing(cells, column, name, criterion[name] as string | number),
  );
  return (row) => (criterion.or ? tests.some((test) => test(row)) : tests.every((test) => test(row)));
}
