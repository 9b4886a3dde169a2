// A sheet's print area, its print titles and its filter's range are names of its own, which follow edits as names do.

import { columnName, quotedSheetName, type Rectangle } from "../../address.js";
import { areasIn } from "../../following/areas.js";
import { isWholeColumns, isWholeRows } from "../../rectangles.js";
import type { BookState, SheetState } from "../../state/book-state.js";

type BuiltInName = "Print_Area" | "Print_Titles" | "_FilterDatabase";

/** Such as `$A$1:$C$9`, `$1:$2` or `$A:$B`. */
export function absoluteName(area: Rectangle): string {
  const corner = (row: number, column: number): string =>
    (isWholeRows(area) ? "" : `$${columnName(column)}`) +
    (isWholeColumns(area) && !isWholeRows(area) ? "" : `$${row + 1}`);
  return `${corner(area[0], area[1])}:${corner(area[2], area[3])}`;
}

/** The ranges that the name lists. A name that calculates its range has none. */
export function namedAreas({ core, sheets }: BookState, sheet: SheetState, name: BuiltInName): Rectangle[] {
  const [wanted, position] = [`_xlnm.${name}`.toUpperCase(), sheets.indexOf(sheet)];
  const names = core.decode(core.exports.listNamesForFile()) as [string, number, string][];
  const source = names.find(([each, scope]) => scope === position && each.toUpperCase() === wanted)?.[2] ?? "";
  const list = source.replace(/'[^']*'/g, "").replace(/^\((.*)\)$/, "$1");
  const ranges = list.includes("(") ? [] : list.split(",").map((each) => each.slice(each.lastIndexOf("!") + 1));
  return ranges.flatMap(areasIn);
}

/** Without areas, the name is deleted. */
export function nameAreas(book: BookState, sheet: SheetState, builtIn: BuiltInName, areas: Rectangle[]): void {
  const { core, history } = book;
  const name = `_xlnm.${builtIn}`;
  const source = areas.map((area) => `${quotedSheetName(sheet.name)}!${absoluteName(area)}`).join(",");
  history.writeName(name, sheet, () => {
    if (source) core.exports.setName(core.passText(name), sheet.pointer, core.passText(source));
    else core.exports.deleteName(core.passText(name), sheet.pointer);
  });
}
