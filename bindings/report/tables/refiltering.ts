// Keeps the rows that count as filtered out true to the filters, as they would be on saving and opening again.

import { ROW_COUNT, rowOf } from "../../address.js";
import type { SheetAccess } from "../../editing/sheet-access.js";
import { endsOf, hiddenRows, type Lines, type RowChange, RowState, setRowStates, setRows } from "../../layout/lines.js";
import type { SheetState } from "../../state/book-state.js";
import { applyFilter, unfilter } from "./filter.js";
import { FILTER, type Filtered, shapeOf, TABLES } from "./table.js";

interface PlacedFilter extends Filtered {
  /** What it is known by throughout an edit: its table's name, or else its sheet. */
  key: string | SheetState;
  state: SheetState;
  /** The last row of its data. */
  bottom: number;
}

function filtersOf({ book, state }: SheetAccess): PlacedFilter[] {
  const tables = book.attachments.list(TABLES, state);
  return [
    ...book.attachments.list(FILTER, state).map((filter) => ({ ...filter, key: state, state, bottom: filter.area[2] })),
    ...tables.map((table) => {
      const bottom = table.area[2] - shapeOf(book, state, table).totalsRows;
      return { ...table, key: table.name, state, bottom };
    }),
  ];
}

const hasFilteredRows = ({ book, state }: SheetAccess): boolean =>
  hiddenRows(book, state, 0, ROW_COUNT - 1).some(([, , why]) => why === RowState.Filtered);

/** Shows the rows that count as filtered out, though they are under no filter's headers. */
function showOrphans(access: SheetAccess, filters: PlacedFilter[]): void {
  const areas = filters.map(({ area }) => area).sort((a, b) => a[0] - b[0]);
  let first = 0;
  for (const [top, , bottom] of [...areas, [ROW_COUNT - 1, 0, 0]]) {
    if (first <= top) unfilter(access, [first, 0, top, 0]);
    first = Math.max(first, bottom + 1);
  }
}

/**
 * For an edit that may remove or move a filter, or remove a column that it has criteria for. The rows that those hid are
 * shown, and a filter that has moved is applied where it is now. `target` is the sheet that a move leads to.
 */
export function refiltering(access: SheetAccess, edit: () => void, target?: SheetAccess): void {
  const { book, state } = access;
  const accesses = [access, ...(target && target.state !== state ? [target] : [])];
  const before = accesses.flatMap((each) => (hasFilteredRows(each) ? filtersOf(each) : []));
  if (before.length === 0) {
    book.history.step(edit);
    return;
  }
  const olds = new Map(before.map((filter) => [filter.key, filter]));
  // Applying a filter may meet a limit.
  book.history.transaction(() => {
    edit();
    for (const each of accesses) {
      const filters = filtersOf(each);
      showOrphans(each, filters);
      for (const filter of filters) {
        const old = olds.get(filter.key);
        if (!old) continue;
        const hasMoved = target && (old.state !== filter.state || old.area[0] !== filter.area[0]);
        if (hasMoved ? filter.criteria.length : filter.criteria.length < old.criteria.length)
          applyFilter(each, filter, filter.bottom);
      }
    }
  });
}

/** As in Excel, a row that is hidden among those of a filter with criteria counts as filtered out. */
export function setRowsInFilters(access: SheetAccess, rows: Lines, change: RowChange): void {
  const { book, state } = access;
  book.history.step(() => {
    setRows(book, state, rows, change);
    const ends = endsOf(rows, rowOf);
    if (hiddenRows(book, state, ...ends).length === 0) return;
    for (const { area, bottom } of filtersOf(access).filter(({ criteria }) => criteria.length))
      for (const [first, last] of hiddenRows(book, state, Math.max(ends[0], area[0] + 1), Math.min(ends[1], bottom)))
        setRowStates(book, state, first, last, RowState.Filtered);
  });
}
