// Tables' renamed and calculated columns.
import { asRun } from "../calc/graph/runs";
import { noteNewMeaning } from "../calc/graph/upkeep";
import { Identifier, identifierFor } from "../grid/identifier";
import { Table } from "../grid/table";
import { Mode } from "../grid/template";
import { Term, TermKind } from "../syntax/term";
import { Follower } from "./follower";
import { FollowingFormulas } from "./following-formulas";
import { tableSpecifiers } from "./table-specifiers";

/** Follows columns of a table that are renamed all at once, so that two may change names with each other. */
export class ColumnFollower extends Follower {
  constructor(
    public table: Identifier,
    private names: string[],
    private newNames: string[],
  ) {
    super();
  }

  newNameOf(name: string): string {
    const identifier = identifierFor(name);
    for (let i = 0; i < this.names.length; i++)
      if (identifierFor(this.names[i]) === identifier) return this.newNames[i];
    return name;
  }

  protected term(term: Term): void {
    const selection = term.kind === TermKind.Table && this.readsTable(term) ? term.table : null;
    if (selection !== null && selection.firstColumn !== null) {
      const first = this.newNameOf(selection.firstColumn!);
      const last = this.newNameOf(selection.lastColumn!);
      if (first !== selection.firstColumn! || last !== selection.lastColumn!) {
        this.copy(term.start, term.bodyStart + term.name.length);
        this.out.add(tableSpecifiers(selection.rows, first, last));
        return;
      }
    }
    this.rest(term, term.start);
  }

  private readsTable(term: Term): bool {
    if (term.sheet !== null && term.sheet!.startsWith("[")) return false;
    if (term.name.length) return identifierFor(term.name) === this.table;
    return this.homeTable !== null && this.homeTable!.name === this.table;
  }
}

export function renameColumns(follower: ColumnFollower): void {
  const formulas = new FollowingFormulas(follower).lift();
  const names = follower.table.table!.columnNames;
  for (let i = 0; i < names.length; i++) names.set(i, identifierFor(follower.newNameOf(names.at(i).text)));
  noteNewMeaning(follower.table);
  formulas.putBack().settle();
}

/**
 * A column is calculated if most of its data rows have one formula. This gives the nearest of them above `at`, or else
 * the first, or -1 for any other column.
 */
export function modelRow(table: Table, column: i32, at: i32): i32 {
  const top = table.top + table.headerRows;
  const bottom = table.bottom - table.totalsRows;
  const counts = new Map<usize, i32>();
  const models = new Map<usize, i32>();
  let most: usize = 0;
  for (let row = top; row <= bottom; row++) {
    // A table may reach far beyond its cells.
    const segment = table.sheet.column(column).segmentFrom(row);
    if (!segment || segment.first > bottom) break;
    row = max(row, segment.first);
    const run = asRun(segment.owner(row));
    if (!run || run.template.mode === Mode.Array) continue;
    const key = changetype<usize>(run.template);
    const last = min(run.rect.bottom, bottom);
    if (row < at || !models.has(key)) models.set(key, row < at ? min(last, at - 1) : row);
    counts.set(key, (counts.has(key) ? counts.get(key) : 0) + last - row + 1);
    if (counts.get(key) * 2 > bottom - top + 1) most = key;
    row = last;
  }
  return most ? models.get(most) : -1;
}
