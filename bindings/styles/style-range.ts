import { type Rectangle, rangeName } from "../address.js";
import { isSame } from "../attachments/plain.js";
import { checkRoomIn } from "../calculation/room.js";
import { MAX_CELLS_AT_ONCE, tooLarge } from "../core/core.js";
import { cellCount, isWholeColumns, isWholeRows } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { restyle } from "./cell-formats.js";
import type { StyleChange, StylePatch } from "./style.js";
import { type RangeBorder, styleChange } from "./style-checks.js";

type Pass = [Rectangle, StylePatch];

const AXES = [
  { near: "top", far: "bottom", between: "horizontal", isWhole: isWholeColumns },
  { near: "left", far: "right", between: "vertical", isWhole: isWholeRows },
] as const;

/** The first pass is over the whole range, and takes every side that is the same for all its cells. */
function passesOf(range: Rectangle, patch: StylePatch, border: RangeBorder): Pass[] {
  const common = { ...patch };
  const passes: Pass[] = [[range, common]];
  for (const side of ["diagonalUp", "diagonalDown"] as const)
    if (border[side] !== undefined) common[side] = border[side];
  for (const [axis, { near, far, between, isWhole }] of AXES.entries()) {
    const [first, last] = [range[axis], range[axis + 2]];
    const part = (from: number, to: number): Rectangle =>
      axis ? [range[0], from, range[2], to] : [from, range[1], to, range[3]];
    for (const side of [near, far]) {
      const inner = first === last ? border[side] : border[between];
      const isEven = isSame(inner, border[side]);
      if (inner !== undefined && (isEven || isWhole(range))) common[side] = inner;
      else if (inner !== undefined)
        passes.push([side === near ? part(first + 1, last) : part(first, last - 1), { [side]: inner }]);
      // The far end of whole lines is the sheet's edge, where a border would only make the used range vast.
      if (isEven || border[side] === undefined || (side === far && isWhole(range))) continue;
      passes.push([side === near ? part(first, first) : part(last, last), { [side]: border[side] }]);
    }
  }
  return passes;
}

export function styleRange(book: BookState, sheet: SheetState, range: Rectangle, change: StyleChange): void {
  const { border = {}, ...patch } = styleChange(change, "style");
  if (!isWholeColumns(range) && !isWholeRows(range)) {
    if (cellCount(range) > MAX_CELLS_AT_ONCE) throw tooLarge(rangeName(range), "style");
    checkRoomIn(book.core, sheet, range);
  }

  // These two go back to the workbook's own usual font.
  if (patch.font === null) patch.font = book.styles.look(0).font ?? null;
  if (patch.size === null) patch.size = book.styles.look(0).size ?? null;
  const passes = passesOf(range, patch, border);
  const run = (): void => {
    for (const [rectangle, each] of passes) restyle(book, sheet, rectangle, () => each);
  };
  // A later pass may meet the limit on styles.
  if (passes.length > 1) book.history.transaction(run);
  else book.history.step(run);
}
