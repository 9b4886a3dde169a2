import type { Rectangle } from "../address.js";
import type { BookState, SheetState } from "../state/book-state.js";

/** The smallest that holds all cells that are not empty. */
export const usedArea = ({ core }: BookState, sheet: SheetState): Rectangle | undefined =>
  (core.decode(core.exports.readUsedRange(sheet.pointer)) as [Rectangle] | null)?.[0];
