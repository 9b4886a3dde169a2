// Edits of the selection. One that is refused shows its message, as any rejected promise does.
import type { StyleChange } from "abacist";
import { type Area, addressOf, COLUMNS, heightOf, ROWS, rangeOf, widthOf } from "../area.js";
import type { Page } from "../page.js";
import { PIXELS_PER } from "./looks.js";

type LineKind = "rows" | "columns";

/** Which lines an area is made of, if it is of whole ones. */
export const linesOf = (area: Area): LineKind | null =>
  widthOf(area) === COLUMNS ? "rows" : heightOf(area) === ROWS ? "columns" : null;

export function clear({ grid, session }: Page): void {
  const range = rangeOf(grid.selection.area);
  session.edit((sheet) => sheet.clear(range));
}

export function insertLines({ grid, session }: Page, kind: LineKind): void {
  const { area } = grid.selection;
  session.edit((sheet) =>
    kind === "rows" ? sheet.insertRows(area.top, heightOf(area)) : sheet.insertColumns(area.left, widthOf(area)),
  );
}

export function deleteLines({ grid, session }: Page, kind: LineKind): void {
  const { area } = grid.selection;
  session.edit((sheet) =>
    kind === "rows" ? sheet.deleteRows(area.top, heightOf(area)) : sheet.deleteColumns(area.left, widthOf(area)),
  );
}

/** Copies the selection's first row down it. A selection of one row takes the row above. */
export function fillDown({ grid, session }: Page): void {
  const { area } = grid.selection;
  const row = heightOf(area) > 1 ? area.top : area.top - 1;
  if (row) session.edit((sheet) => sheet.copy(rangeOf({ ...area, top: row, bottom: row }), rangeOf(area)));
}

export function restyle({ grid, session }: Page, change: StyleChange): void {
  const range = rangeOf(grid.selection.area);
  session.edit((sheet) => sheet.style(range, change));
}

export function toggleStyle({ grid, session }: Page, key: "bold" | "italic"): void {
  const { area, active } = grid.selection;
  session.edit(async (sheet) => sheet.style(rangeOf(area), { [key]: !(await sheet.getStyle(addressOf(active)))[key] }));
}

export function resizeLine({ session }: Page, kind: LineKind, line: number, pixels: number): void {
  const size = pixels / PIXELS_PER[kind];
  session.edit((sheet) =>
    kind === "rows" ? sheet.setRows(line, { height: size }) : sheet.setColumns(line, { width: size }),
  );
}

export function fitColumn({ session }: Page, column: number): void {
  session.edit((sheet) => sheet.setColumns(column, { width: "auto" }));
}
