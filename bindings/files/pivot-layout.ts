// Works out, from a pivot table's definition, which items each of its rows and columns stands for.
import type { Budget } from "./budget.js";
import type { Element } from "./element.js";

interface ItemKey {
  item: number;
  label: string;
  /** NaN if the item cannot be asked for by a number. */
  number: number;
  /** The label is an ISO date. */
  isDate: boolean;
}

export interface PivotField {
  caption: string;
  sourceName: string;
  keys: ItemKey[];
}

interface PivotAxis {
  fields: PivotField[];
  /** For each line that shows figures: its row or column in the table, its data field, and an item of each field. */
  lines: number[][];
}

/** A field of the cache, which many tables may share. */
export interface PivotSource {
  name: string;
  values: Omit<ItemKey, "item">[];
}

const ANY = -1;
/** Stands among an axis's fields where the data fields are laid out side by side. */
const DATA_FIELDS = -2;
/** Groups whose place in the list is their number. The first entry is for the dates before the range. */
const NUMBERED_GROUPS = new Set(["days", "months", "quarters"]);

function sourceKey(value: Element, index: number, grouping: string | undefined): Omit<ItemKey, "item"> {
  const label = value.attribute("v") ?? "";
  if (value.name === "b") return { label: value.flag("v") ? "TRUE" : "FALSE", number: Number.NaN, isDate: false };
  let number = value.name === "n" ? Number(label) : Number.NaN;
  if (grouping) number = NUMBERED_GROUPS.has(grouping) ? index : Number.parseFloat(label);
  return { label, number, isDate: value.name === "d" };
}

export function sourcesIn(cache: Element): PivotSource[] {
  return cache.all("cacheFields/cacheField").map((source) => {
    const range = source.first("fieldGroup/rangePr");
    const grouping = range && (range.attribute("groupBy") ?? "range");
    const values = (source.first("fieldGroup/groupItems") ?? source.first("sharedItems"))?.children ?? [];
    return { name: source.attribute("name") ?? "", values: values.map((value, at) => sourceKey(value, at, grouping)) };
  });
}

function fieldOf(definition: Element | undefined, source: PivotSource | undefined): PivotField {
  const sourceName = source?.name ?? "";
  const keys = (definition?.all("items/item") ?? []).flatMap((entry, item) => {
    const value = source?.values[entry.number("x", -1)];
    const caption = entry.attribute("n");
    const own = caption === undefined ? [] : [{ item, label: caption, number: Number.NaN, isDate: false }];
    return value ? [...own, { item, ...value }] : own;
  });
  return { caption: definition?.attribute("name") ?? sourceName, sourceName, keys };
}

/** Whether the heading of each of its groups shows the group's subtotal. */
function headingsHaveTotals(definition: Element): boolean {
  const subtotals = definition.all("items/item").filter((item) => item.attribute("t"));
  return definition.flag("subtotalTop", true) && subtotals.length === 1;
}

export class PivotLayout {
  private readonly definitions: Element[];
  private readonly withHeadingTotals: boolean[];
  private readonly fields = new Map<number, PivotField>();

  constructor(
    private readonly table: Element,
    private readonly sources: PivotSource[],
    private readonly budget: Budget,
  ) {
    this.definitions = table.all("pivotFields/pivotField");
    this.withHeadingTotals = this.definitions.map(headingsHaveTotals);
  }

  get dataFields(): PivotField[] {
    return this.table.all("dataFields/dataField").map((field) => {
      const sourceName = this.sources[field.number("fld", -1)]?.name ?? "";
      return { caption: field.attribute("name") ?? sourceName, sourceName, keys: [] };
    });
  }

  get filters(): PivotAxis {
    const filters = this.table.all("pageFields/pageField");
    return {
      fields: filters.map((filter) => this.field(filter.number("fld", -1))),
      lines: [[0, ANY, ...filters.map((filter) => filter.number("item", ANY))]],
    };
  }

  /** `first` is the row or column of the first line. */
  axis(kind: "row" | "col", first: number): PivotAxis {
    const order = this.table.all(`${kind}Fields/field`).map((field) => field.number("x", -1));
    const entries = this.table.all(`${kind}Items/i`);
    this.budget.add("entries in its pivot tables", entries.length * order.length);
    const lines: number[][] = entries.length || order.length ? [] : [[first, ANY]];
    let path: number[] = [];
    for (const [offset, entry] of entries.entries()) {
      const type = entry.attribute("t") ?? "data";
      path = [...path.slice(0, entry.number("r", 0)), ...entry.all("x").map((item) => item.number("v", 0))];
      path.length = Math.min(path.length, order.length);
      const hasChildren = (entries[offset + 1]?.number("r", 0) ?? 0) >= path.length && path.length < order.length;
      if (type === "blank" || (type === "data" && hasChildren && !this.headingHasTotal(order, path.length))) continue;
      const items = order.map((_, level) => (type === "grand" ? ANY : (path[level] ?? ANY)));
      const dataField = order.includes(DATA_FIELDS) ? entry.number("i", 0) : ANY;
      lines.push([first + offset, dataField, ...items.filter((_, level) => order[level] !== DATA_FIELDS)]);
    }
    return { fields: order.filter((index) => index !== DATA_FIELDS).map((index) => this.field(index)), lines };
  }

  private headingHasTotal(order: number[], depth: number): boolean {
    return order.indexOf(DATA_FIELDS) < depth && this.withHeadingTotals[order[depth - 1]];
  }

  private field(index: number): PivotField {
    const field = this.fields.get(index) ?? fieldOf(this.definitions[index], this.sources[index]);
    this.fields.set(index, field);
    this.budget.add("entries in its pivot tables", field.keys.length);
    return field;
  }
}
