import { Matrix } from "../../../values/grid";
import { text, Value } from "../../../values/value";
import { Grouping } from "../grouping";
import { Criterion, sortedRows } from "../ordering";
import { Records } from "./records";

/** The records that agree in their first `depth` fields. At depth 0, all of them. */
export class Group {
  rows: i32[] = [];
  children: Group[] = [];

  constructor(
    public id: i32,
    public depth: i32,
    public parent: Group | null,
  ) {}

  /** The root is its own. */
  get enclosing(): Group {
    const parent = this.parent;
    return parent ? parent : this;
  }
}

/** The rows, or the columns, of a summary: a tree of groups, and the order in which they are shown. */
export class Axis {
  /** What is shown: the innermost groups, with totals among them. */
  lines: Group[] = [];
  root: Group = new Group(0, 0, null);
  groupCount: i32 = 1;
  /** By record, its innermost group. */
  innermost: Group[] = [];
  /** How many levels have totals. Negative puts them before what they add up. */
  totalDepth: i32 = 1;
  /** Positions among the fields and then the results, from 1. Negative is descending. */
  sortOrder: i32[] = [];
  /** The fields are sorted as one flat table, and not level by level. */
  isFlat: bool = false;

  /** Without fields, the axis is its root alone. */
  constructor(public fields: Matrix | null) {}

  get fieldCount(): i32 {
    const fields = this.fields;
    return fields ? fields.columns : 0;
  }

  build(records: Records): void {
    this.root.rows = records.rows;
    this.innermost = new Array<Group>(records.lastDistinctRow + 1).fill(this.root);
    const step = this.isFlat ? this.fieldCount : 1;
    for (let from = 0; from < this.fieldCount; from += step) this.addLevel(records, from, from + step);
    this.addLines(this.root);
  }

  /** What a line shows under one of the fields. */
  label(line: Group, field: i32): Value {
    if (field < line.depth) return this.fields!.get(line.rows[0], field);
    return text(field ? "" : abs(this.totalDepth) > 1 ? "Grand Total" : "Total");
  }

  private addLevel(records: Records, from: i32, to: i32): void {
    const grouping = new Grouping(this.fields!, 0, to);
    const groups: Group[] = [];
    for (let i = 0; i < records.rows.length; i++) {
      const row = records.rows[i];
      const index = grouping.groupOf(row);
      if (index === groups.length) groups.push(new Group(this.groupCount++, to, this.innermost[row]));
      groups[index].rows.push(row);
      this.innermost[row] = groups[index];
    }
    const criteria: Criterion[] = [];
    for (let i = 0; i < this.sortOrder.length; i++) {
      const position = abs(this.sortOrder[i]) - 1;
      if (position >= this.fieldCount || (position >= from && position < to)) {
        criteria.push(new Criterion(this.sortKeys(records, groups, position), 0, this.sortOrder[i] < 0));
      }
    }
    for (let field = from; field < to; field++)
      criteria.push(new Criterion(this.sortKeys(records, groups, field), 0, false));
    const order = sortedRows(criteria, groups.length);
    for (let i = 0; i < order.length; i++) groups[order[i]].enclosing.children.push(groups[order[i]]);
  }

  private sortKeys(records: Records, groups: Group[], position: i32): Matrix {
    const keys = Matrix.create(groups.length, 1);
    const result = position - this.fieldCount;
    for (let i = 0; i < groups.length; i++) {
      keys.set(
        i,
        0,
        result < 0 ? this.label(groups[i], position) : records.aggregate(groups[i].rows, records.rows, 0, result),
      );
    }
    return keys;
  }

  private addLines(group: Group): void {
    const isShown = !group.children.length || group.depth < abs(this.totalDepth);
    if (isShown && this.totalDepth < 0) this.lines.push(group);
    for (let i = 0; i < group.children.length; i++) this.addLines(group.children[i]);
    if (isShown && this.totalDepth >= 0) this.lines.push(group);
  }
}
