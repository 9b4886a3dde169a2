// A rule's formulas are written for the first of its cells, and each other cell has a copy. Those follow an edit as
// cells' formulas do, so a rule splits where they are copies no longer. This knows no XML, as live rules use it too.
import type { Rectangle } from "../address.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { followPiece, joined } from "./areas.js";
import { disturbs, followedIn, type Meeting } from "./edit.js";
import type { Place } from "./follow-rectangle.js";
import { piecesOf } from "./pieces.js";
import { offsetFormula, qualified, unqualified } from "./references.js";

/** For following one of a rule's ranges, and one character of its formulas. */
const PIECE_STEPS = 2000;
const CHARACTER_STEPS = 200;

/** Cells that share their formulas, which are written for the first of them. */
interface Share {
  sheet: SheetState;
  areas: Rectangle[];
  formulas: string[];
}

export const between = (from: number[], to: number[]): number[] => [to[0] - from[0], to[1] - from[1]];

/** What becomes of cells that share formulas, or undefined if the edit leaves them as they are. */
export function followShare(
  book: BookState,
  edit: Meeting,
  areas: Rectangle[],
  formulas: string[],
): Share[] | undefined {
  const { entry, sheet, sheetName, effort } = edit;
  if (!disturbs(edit) && !formulas.some((formula) => formula.includes("!"))) return undefined;
  const [anchor] = areas;
  const shares = new Map<SheetState, Map<string, Share>>();
  const byZone = new Map<number, Share>();
  let isChanged = false;
  const shareOf = (piece: Rectangle, place: Place): Share => {
    const atOrigin = formulas.map((formula) => {
      effort.spend(CHARACTER_STEPS * formula.length);
      const before = offsetFormula(formula, between(anchor, piece));
      const after =
        entry.kind === "move" && place.sheet !== sheet
          ? unqualified(followedIn(book, edit, qualified(before, sheetName)), entry.targetSheetName)
          : followedIn(book, edit, before);
      isChanged ||= after !== before;
      return offsetFormula(after, between(place.rectangle, [0, 0]));
    });
    const [key, onSheet] = [atOrigin.join("\0"), shares.get(place.sheet) ?? new Map<string, Share>()];
    const share = onSheet.get(key) ?? { sheet: place.sheet, areas: [], formulas: atOrigin };
    shares.set(place.sheet, onSheet.set(key, share));
    return share;
  };
  for (const { area, zone } of piecesOf(edit, areas, formulas)) {
    effort.spend(PIECE_STEPS);
    const place = followPiece(area, sheet, entry);
    isChanged ||= place?.sheet !== sheet || String(place.rectangle) !== String(area);
    if (!place) continue;
    const share = byZone.get(zone) ?? shareOf(area, place);
    byZone.set(zone, share);
    share.areas.push(place.rectangle);
  }
  if (!isChanged) return undefined;
  return [...shares.values()].flatMap((onSheet) =>
    Array.from(onSheet.values(), (share) => {
      const all = joined(share.areas);
      return { sheet: share.sheet, areas: all, formulas: share.formulas.map((each) => offsetFormula(each, all[0])) };
    }),
  );
}
