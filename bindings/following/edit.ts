// One entry of the log, as the parts of one sheet meet it.

import type { Part, Parts } from "../files/following/parts.js";
import type { BookState, SheetState } from "../state/book-state.js";
import type { CellEdit } from "./areas.js";
import type { Effort } from "./effort.js";
import { followFormula } from "./follow-formula.js";
import type { Rearrangement } from "./rearrangement.js";

export interface Meeting<Entry extends Rearrangement = CellEdit> {
  entry: Entry;
  sheet: SheetState;
  /** As it was just before the edit. */
  sheetName: string;
  effort: Effort;
}

export interface Edit<Entry extends Rearrangement = CellEdit> extends Meeting<Entry> {
  parts: Parts;
  /** The sheet's own. */
  part: Part;
  /** Work that waits until every sheet has met the entry, so that what moves to another sheet follows only once. */
  later: (() => void)[];
}

export const isCellEdit = <M extends Meeting<Rearrangement>>(edit: M): edit is M & Meeting =>
  edit.entry.kind === "shift" || edit.entry.kind === "move";

/** Whether cells of this very sheet move or vanish. */
export const disturbs = ({ entry, sheet }: Meeting): boolean =>
  entry.sheet === sheet || (entry.kind === "move" && entry.targetSheet === sheet);

/** How a formula of this sheet reads afterwards. */
export function followedIn(book: BookState, edit: Meeting<Rearrangement>, formula: string): string {
  if (!formula || (isCellEdit(edit) && !disturbs(edit) && !formula.includes("!"))) return formula;
  const sign = formula.startsWith("=") ? "=" : "";
  return sign + followFormula(book, formula.slice(sign.length), edit.sheetName, edit.entry);
}

export const followed = (edit: Edit<Rearrangement>, formula: string): string =>
  followedIn(edit.parts.draft.state, edit, formula);

/** Runs `arrive` on another sheet's part, once that has met the entry. */
export function sendTo({ parts, later }: Edit, sheet: SheetState, arrive: (target: Part) => void): void {
  later.push(() => {
    const target = parts.sheet(sheet);
    if (target?.root.name === "worksheet") arrive(target);
  });
}
