// Reads and sets the styles of cells.

import type { Rectangle } from "../address.js";
import { isWholeColumns } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";
import type { Style, StylePatch } from "./style.js";

export function numberFormatAt({ core, styles }: BookState, sheet: SheetState, row: number, column: number): string {
  return styles.numberFormat(core.exports.readStyle(sheet.pointer, row, column));
}

export function styleAt({ core, styles }: BookState, sheet: SheetState, row: number, column: number): Style {
  return styles.style(core.exports.readStyle(sheet.pointer, row, column));
}

/** Changes each cell's style by the patch that `choose` picks for its index. */
export function restyle(
  { core, styles, history }: BookState,
  sheet: SheetState,
  rectangle: Rectangle,
  choose: (index: number) => StylePatch,
): void {
  const pairs: number[] = [];
  for (const from of core.decodeNumbers(core.exports.listStyles(sheet.pointer, ...rectangle))) {
    const to = styles.derive(from, choose(from));
    if (to !== from) pairs.push(from, to);
  }
  if (pairs.length === 0) return;
  if (isWholeColumns(rectangle)) styles.hasRestyledColumns = true;
  history.write(sheet, rectangle, () => {
    core.exports.replaceStyles(sheet.pointer, ...rectangle, core.passBytes(Uint16Array.from(pairs)), pairs.length / 2);
    history.noteRestyling();
  });
}

/** Gives each cell the format that `choose` picks for its own. The rest of its style stays. */
export function reformat(
  book: BookState,
  sheet: SheetState,
  rectangle: Rectangle,
  choose: (format: string) => string,
): void {
  restyle(book, sheet, rectangle, (index) => ({ numberFormat: choose(book.styles.numberFormat(index)) }));
}
