import { Area } from "../../grid/area";
import { findIdentifier } from "../../grid/identifier";
import { readCell } from "../../grid/readiness";
import { spendOn } from "../../memory/fuel";
import { List } from "../../memory/list";
import { spell, toNumber } from "../../values/coerce";
import { equalIgnoringCase } from "../../values/letters";
import { isBlank, isLogical, REF_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { category, define, Flag } from "../definition";
import { ANY, Axis, PivotField, PivotTable, pivotTables } from "./layout";

category("Lookup");

const NOT_FOUND = -2;

/** Of several in the range, Excel takes the newest. */
function pivotTableIn(area: Area): PivotTable | null {
  for (let i = pivotTables.length - 1; i >= 0; i--) {
    const table = pivotTables.at(i);
    if (table.sheet === area.sheet && table.overlaps(area.rect)) return table;
  }
  return null;
}

/** A caption such as "Sum of Sales" comes before a name in the source such as "Sales". */
function findField(fields: List<PivotField>, name: string): i32 {
  const identifier = findIdentifier(name);
  spendOn(2 * fields.length);
  for (let i = 0; i < fields.length; i++) if (fields.at(i).caption === identifier) return i;
  for (let i = 0; i < fields.length; i++) if (fields.at(i).sourceName === identifier) return i;
  return NOT_FOUND;
}

function findItem(field: PivotField, wanted: Value): i32 {
  const keys = field.keys;
  spendOn(8 * keys.length);
  const label = spell(wanted);
  for (let i = 0; i < keys.length; i++) if (equalIgnoringCase(keys.at(i).label, label)) return keys.at(i).item;
  const number = isBlank(wanted) || isLogical(wanted) ? NaN : toNumber(wanted);
  for (let i = 0; i < keys.length; i++) if (keys.at(i).number === number) return keys.at(i).item;
  return NOT_FOUND;
}

/** The items that a call asks for on one axis. */
class Choice {
  private items: StaticArray<i32>;

  constructor(private axis: Axis) {
    this.items = new StaticArray<i32>(axis.fields.length).fill(ANY);
  }

  /** False if the field is not on this axis. */
  choose(name: string, wanted: Value): bool {
    const field = findField(this.axis.fields, name);
    if (field === NOT_FOUND) return false;
    const item = findItem(this.axis.fields.at(field), wanted);
    this.items[field] = this.items[field] === ANY || this.items[field] === item ? item : NOT_FOUND;
    return true;
  }

  /** The place of the line with just these items. A filter need not be mentioned. */
  findLine(dataField: i32, isFilter: bool): i32 {
    const lines = this.axis.lines;
    const items = this.items;
    spendOn(lines.length);
    for (let at = 0; at < lines.length; at += items.length + 2) {
      let matches = lines.at(at + 1) === ANY || lines.at(at + 1) === dataField;
      for (let i = 0; matches && i < items.length; i++) {
        matches = lines.at(at + 2 + i) === items[i] || (isFilter && items[i] === ANY);
      }
      if (matches) return lines.at(at);
    }
    return NOT_FOUND;
  }
}

function getPivotData(args: Args): Value {
  const area = args.area(1);
  const table: PivotTable | null = area ? pivotTableIn(area) : null;
  if (!table) return REF_ERROR;
  const dataField = findField(table.dataFields, args.text(0));
  if (dataField === NOT_FOUND) return REF_ERROR;
  const rows = new Choice(table.axes.at(0));
  const columns = new Choice(table.axes.at(1));
  const filters = new Choice(table.axes.at(2));
  for (let i = 2; i + 1 < args.count; i += 2) {
    const name = args.text(i);
    const item = args.value(i + 1);
    if (!rows.choose(name, item) && !columns.choose(name, item) && !filters.choose(name, item)) return REF_ERROR;
  }
  const row = rows.findLine(dataField, false);
  const column = columns.findLine(dataField, false);
  const isShown = <u32>row < <u32>table.height && <u32>column < <u32>table.width;
  if (!isShown || filters.findLine(dataField, true) === NOT_FOUND) return REF_ERROR;
  const figure = readCell(table.sheet, table.top + row, table.left + column);
  return isBlank(figure) ? 0 : figure;
}

define(
  "GETPIVOTDATA",
  "data_field:text, pivot_table:place, field:text?..., item:value?...",
  "The figure that a pivot table shows for some of its items.",
  withArgs(getPivotData),
  Flag.FindsReferences,
);
