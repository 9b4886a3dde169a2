// A database is a range with headings in its first row. So is a table of criteria: a record is chosen if it meets all
// the criteria of any one row.
import { Area } from "../../grid/area";
import { mark, release } from "../../memory/arena";
import { CALL_STEPS, spendOn } from "../../memory/fuel";
import { spell } from "../../values/coerce";
import { Grid } from "../../values/grid";
import { equalIgnoringCase } from "../../values/letters";
import { isBlank, isNumber, isText, isTrue, textOf, Value } from "../../values/value";
import { machine } from "../context";
import { Line } from "../lookup/line";
import { Condition } from "./condition";
import { Query } from "./query";

export class Database {
  /** The rows under the headings. */
  records: Grid;

  constructor(private table: Grid) {
    this.records = table.slice(1, 0, table.rows - 1, table.columns);
  }

  /** The first column whose heading reads the same, or -1. */
  columnHeaded(heading: Value): i32 {
    if (isBlank(heading)) return -1;
    const name = spell(heading);
    for (let column = 0, count = this.table.distinctColumns; column < count; column++) {
      if (equalIgnoringCase(spell(this.table.at(0, column)), name)) return column;
    }
    return -1;
  }

  /** The chosen records' positions, ascending. Of the empty records at the foot, the first stands for all. */
  choose(criteria: Grid): i32[] {
    const end = this.records.distinctRows;
    const chosen = this.matching(criteria, 1, end);
    if (criteria.distinctRows <= 2) return chosen;
    const isChosen = new StaticArray<bool>(end);
    for (let i = 0; i < chosen.length; i++) isChosen[chosen[i]] = true;
    for (let row = 2; row < criteria.distinctRows; row++) {
      const matches = this.matching(criteria, row, end);
      for (let i = 0; i < matches.length; i++) {
        if (!isChosen[matches[i]]) chosen.push(matches[i]);
        isChosen[matches[i]] = true;
      }
    }
    return chosen.sort();
  }

  private matching(criteria: Grid, row: i32, end: i32): i32[] {
    const computed: i32[] = [];
    let conditions: Condition | null = null;
    for (let column = criteria.distinctColumns - 1; column >= 0; column--) {
      const given = criteria.at(row, column);
      if (isBlank(given) || (isText(given) && textOf(given).length === 0)) continue;
      const field = this.columnHeaded(criteria.at(0, column));
      if (field < 0) {
        computed.push(column);
        continue;
      }
      const condition = new Condition(given, true);
      condition.applyTo(Line.of(this.records, field, false));
      condition.next = conditions;
      conditions = condition;
    }
    // Copied first, since computed criteria may make lookups, which may drop the index that the matches lie in.
    const matches = new Query(conditions, end).matches();
    const records = new Array<i32>(matches.count);
    for (let i = 0; i < matches.count; i++) records[i] = matches.at(i);
    for (let i = 0; i < computed.length; i++) keepComputed(records, criteria.slice(row, computed[i], 1, 1));
    return records;
  }
}

/** A criterion under no field's heading is a formula about the first record, and is copied down for the others. */
function keepComputed(records: i32[], cell: Grid): void {
  const area = cell instanceof Area ? changetype<Area>(cell) : null;
  let kept = 0;
  for (let i = 0; i < records.length; i++) {
    spendOn(CALL_STEPS);
    const point = mark();
    const result = area ? machine.valueOfCopy(area.sheet, area.top, area.left, records[i]) : cell.at(0, 0);
    if (isNumber(result) ? result !== 0 : isTrue(result)) records[kept++] = records[i];
    release(point);
  }
  records.length = kept;
}
