// The `autoFilter` element of a sheet or a table.

import { type Rectangle, rangeName } from "../../address.js";
import { areasIn } from "../../following/areas.js";
import {
  COMPARISONS,
  type Comparison,
  type Criterion,
  comparisonsOf,
  distinctValues,
  operandFrom,
} from "../../report/tables/criteria.js";
import { FILTER, type Filtered } from "../../report/tables/table.js";
import type { XmlNode } from "../editable/xml-node.js";
import { WORKSHEET_ORDER } from "../xlsx/schema.js";
import type { KindXml } from "./kind-xml.js";

/** Undefined for one by colour, by rank or by periods of dates. */
function criterionIn(column: XmlNode): Criterion | undefined {
  const [list, custom] = [column.first("filters"), column.first("customFilters")];
  if (list) {
    const values = [
      ...list.all("filter").map((each) => each.attribute("val") ?? ""),
      ...(list.flag("blank") ? [""] : []),
    ];
    return values.length && !list.first("dateGroupItem") ? { values: distinctValues(values) } : undefined;
  }
  const pairs = (custom?.all("customFilter") ?? []).map((each) => [
    each.attribute("operator") ?? "equal",
    operandFrom(each.attribute("val") ?? ""),
  ]);
  const criterion: Criterion = Object.fromEntries(pairs.filter(([name]) => COMPARISONS.includes(name as Comparison)));
  if (!pairs.length || comparisonsOf(criterion).length !== pairs.length) return undefined;
  return pairs.length > 1 && !custom?.flag("and") ? { ...criterion, or: true } : criterion;
}

export function criteriaIn(filter: XmlNode | undefined, [, left, , right]: Rectangle): Filtered["criteria"] {
  const criteria = (filter?.all("filterColumn") ?? []).flatMap((node): Filtered["criteria"] => {
    const [column, criterion] = [left + Math.trunc(node.number("colId", 0)), criterionIn(node)];
    return criterion && column >= left && column <= right ? [[column, criterion]] : [];
  });
  return [...new Map(criteria)];
}

export function writeCriteria(filter: XmlNode, { area, criteria }: Filtered): void {
  const columns = new Set(criteria.map(([column]) => column - area[1]));
  const isKept = (node: XmlNode): boolean =>
    (node.flag("hiddenButton") || !node.flag("showButton", true)) && !columns.has(node.number("colId", 0));
  filter.removeAll(filter.all("filterColumn").filter((node) => !isKept(node)));
  for (const node of filter.all("filterColumn")) node.content = [];
  for (const [column, criterion] of criteria) {
    const node = filter.insert("filterColumn", ["filterColumn", "sortState", "extLst"], { colId: column - area[1] });
    const { values } = criterion;
    if (values) {
      const list = node.append("filters", { blank: values.includes("") || undefined });
      for (const val of values) if (val) list.append("filter", { val });
      continue;
    }
    const names: Comparison[] = comparisonsOf(criterion);
    const list = node.append("customFilters", { and: (names.length > 1 && !criterion.or) || undefined });
    // Excel writes a space for an empty cell.
    for (const operator of names)
      list.append("customFilter", { operator, val: criterion[operator] === "" ? " " : criterion[operator] });
  }
}

export const FILTER_XML: KindXml<Filtered> = {
  kind: FILTER,
  read({ root }) {
    const filter = root.first("autoFilter");
    return areasIn(filter?.attribute("ref"))
      .slice(0, 1)
      .map((area) => ({ area, criteria: criteriaIn(filter, area) }));
  },
  write({ root }, [wanted]) {
    const had = root.first("autoFilter");
    if (wanted ? !wanted.isRefiltered : !had) return;
    root.remove(had);
    if (wanted) writeCriteria(root.insert("autoFilter", WORKSHEET_ORDER, { ref: rangeName(wanted.area) }), wanted);
    if (wanted?.criteria.length) root.ensure("sheetPr", WORKSHEET_ORDER).set({ filterMode: true });
    else root.first("sheetPr")?.set({ filterMode: undefined });
  },
};
