// A summary as an array. From the top, where there are any: the names of the column fields, a row for each of those
// fields, the names of the functions, the names of the row fields and values; and then a block for each pair of lines.

import { guard } from "../../../grid/readiness";
import { spendOn } from "../../../memory/fuel";
import { spell } from "../../../values/coerce";
import { Matrix } from "../../../values/grid";
import { NUM_ERROR, text, Value } from "../../../values/value";
import { textOrError } from "../../text/units";
import { Axis, Group } from "./axis";
import { Records } from "./records";

/** What a function's second argument holds. */
export const enum RelativeTo {
  ColumnTotal,
  RowTotal,
  GrandTotal,
  ParentColumnTotal,
  ParentRowTotal,
}

/** One row of names each. */
export class Headers {
  constructor(
    public rowFields: Matrix,
    public columnFields: Matrix,
    public values: Matrix,
  ) {}
}

/** The records of a row group, by the id of the column group that they are in. Null for none. */
type Split = StaticArray<i32[] | null>;

export class Layout {
  private splits: StaticArray<Split | null>;

  constructor(
    private records: Records,
    private down: Axis,
    private across: Axis,
    private headers: Headers | null,
    private relativeTo: RelativeTo,
  ) {
    this.splits = new StaticArray<Split | null>(down.groupCount);
  }

  private get top(): i32 {
    const fields = this.across.fieldCount;
    return fields + <i32>(this.records.functions.columns > 1) + (this.headers ? (fields ? 2 : 1) : 0);
  }

  private get left(): i32 {
    return this.down.fieldCount + <i32>(this.records.blockHeight > 1);
  }

  toArray(): Value {
    const rows = <f64>this.down.lines.length * this.records.blockHeight + this.top;
    const columns = <f64>this.across.lines.length * this.records.blockWidth + this.left;
    if (!Matrix.fits(rows, columns) || !Matrix.fits(this.down.groupCount, this.across.groupCount)) return NUM_ERROR;
    const result = Matrix.filled(<i32>rows, <i32>columns, text(""));
    this.writeColumnLabels(result);
    this.writeHeaders(result);
    for (let row = this.top; row < result.rows && !guard.isBlocked; row++) this.writeRow(result, row);
    return result.value;
  }

  private writeColumnLabels(result: Matrix): void {
    const records = this.records;
    const fields = this.across.fieldCount;
    const top = <i32>(this.headers !== null && fields > 0);
    for (let i = 0, left = this.left; left + i < result.columns; i++) {
      const line = this.across.lines[i / records.blockWidth];
      for (let field = 0; field < fields; field++) result.set(top + field, left + i, this.across.label(line, field));
      if (records.functions.columns > 1)
        result.set(top + fields, left + i, records.functionName(0, i % records.blockWidth));
    }
  }

  private writeHeaders(result: Matrix): void {
    const headers = this.headers;
    if (!headers) return;
    const row = this.top - 1;
    const left = this.left;
    for (let field = 0; field < this.down.fieldCount; field++) result.set(row, field, headers.rowFields.get(0, field));
    for (let i = 0; left + i < result.columns; i++)
      result.set(row, left + i, headers.values.get(0, i % headers.values.columns));
    const names: string[] = [];
    for (let field = 0; field < this.across.fieldCount; field++) names.push(spell(headers.columnFields.get(0, field)));
    if (names.length) result.set(0, left, textOrError(names.join(", ")));
  }

  private writeRow(result: Matrix, row: i32): void {
    const records = this.records;
    const line = this.down.lines[(row - this.top) / records.blockHeight];
    const blockRow = (row - this.top) % records.blockHeight;
    const left = this.left;
    for (let field = 0; field < this.down.fieldCount; field++) result.set(row, field, this.down.label(line, field));
    if (records.blockHeight > 1) result.set(row, left - 1, records.functionName(blockRow, 0));
    for (let i = 0; left + i < result.columns; i++) {
      spendOn(32);
      const column = this.across.lines[i / records.blockWidth];
      const group = this.shared(line, column);
      if (group)
        result.set(
          row,
          left + i,
          records.aggregate(group, this.whole(line, column)!, blockRow, i % records.blockWidth),
        );
    }
  }

  private whole(row: Group, column: Group): i32[] | null {
    switch (this.relativeTo) {
      case RelativeTo.ColumnTotal:
        return column.rows;
      case RelativeTo.RowTotal:
        return row.rows;
      case RelativeTo.ParentColumnTotal:
        return this.shared(row, column.enclosing);
      case RelativeTo.ParentRowTotal:
        return this.shared(row.enclosing, column);
      default:
        return this.records.rows;
    }
  }

  /** The records that are in both groups. */
  private shared(row: Group, column: Group): i32[] | null {
    if (!column.depth) return row.rows;
    if (!this.splits[row.id]) this.splits[row.id] = this.split(row.rows);
    return this.splits[row.id]![column.id];
  }

  private split(rows: i32[]): Split {
    const split = new StaticArray<i32[] | null>(this.across.groupCount);
    for (let i = 0; i < rows.length; i++) {
      spendOn(16);
      for (let group = this.across.innermost[rows[i]]; group.depth; group = group.enclosing) {
        if (!split[group.id]) split[group.id] = [] as i32[];
        split[group.id]!.push(rows[i]);
      }
    }
    return split;
  }
}
