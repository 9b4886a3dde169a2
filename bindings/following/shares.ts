// A rule's formulas are written for the first of its cells, and each other cell has a copy. Those follow an edit as
// cells' formulas do, so a rule splits where they are copies no longer. This knows no XML, as live rules use it too.
import type { Rectangle } from "../address.js";
import type { BookState, SheetState } from "../state/book-state.js";
import {
  AXES,
  type Axis,
  axisOf,
  type CellEdit,
  cut,
  followPiece,
  joined,
  LINE_COUNTS,
  seamsOf,
  spansOf,
} from "./areas.js";
import { disturbs, followedIn, type Meeting } from "./edit.js";
import { offsetFormula, qualified, relativeLines, unqualified } from "./references.js";

/** Beyond this, a rule for each cell would do more harm than a range that is a little off. */
const MOST_SPLITS = 1000;

/** Cells that share their formulas, which are written for the first of them. */
interface Share {
  sheet: SheetState;
  areas: Rectangle[];
  formulas: string[];
}

export const between = (from: number[], to: number[]): number[] => [to[0] - from[0], to[1] - from[1]];

/** A range's end that is drawn back to the edge of these lines is at another distance from each cell. */
function deletedLines(entry: CellEdit, axis: Axis): number[] {
  const length = entry.kind === "shift" && axisOf(entry) === axis ? -entry.by : 0;
  return entry.kind === "shift" && length <= MOST_SPLITS ? Array.from({ length }, (_, i) => entry.at + i) : [];
}

/** Within a piece, the cells fare alike, and so do those that they refer to. */
function piecesOf({ entry, splitting }: Meeting, areas: Rectangle[], formulas: string[]): Rectangle[] {
  const affords = (steps: number): boolean => {
    splitting.steps -= steps;
    return splitting.steps >= 0;
  };
  const cutAt = (seams: number[][]): Rectangle[] => areas.flatMap((area) => cut(area, seams));
  const own = AXES.map((axis) => seamsOf(entry, axis));
  if (splitting.steps < 0) return cutAt(own);
  const text = formulas.join();
  const lines = formulas.map(relativeLines);
  const distances = AXES.map((axis) => [
    ...new Set([0, ...lines.flatMap((each) => each[axis].map((line) => line - areas[0][axis]))]),
  ]);
  const edges = AXES.map((axis) => (text.includes(":") ? [...own[axis], ...deletedLines(entry, axis)] : own[axis]));
  const count = edges[0].length * distances[0].length + edges[1].length * distances[1].length;
  if (!affords(5 * count * areas.length)) return cutAt(own);
  const seams = AXES.map((axis) =>
    edges[axis].flatMap((edge) => distances[axis].map((each) => (edge - each + LINE_COUNTS[axis]) % LINE_COUNTS[axis])),
  );
  const along = (area: Rectangle, axis: Axis): number => spansOf(area, axis, seams[axis]).length;
  const added = areas.reduce((sum, area) => sum + along(area, 0) * along(area, 1) - 1, 0);
  return cutAt(affords(10 * added * (text.length + 20)) ? seams : own);
}

/** What becomes of cells that share formulas, or undefined if the edit leaves them as they are. */
export function followShare(
  book: BookState,
  edit: Meeting,
  areas: Rectangle[],
  formulas: string[],
): Share[] | undefined {
  const { entry, sheet, sheetName } = edit;
  if (!disturbs(edit) && !formulas.some((formula) => formula.includes("!"))) return undefined;
  const [anchor] = areas;
  const shares = new Map<SheetState, Map<string, Share>>();
  let isChanged = false;
  for (const piece of piecesOf(edit, areas, formulas)) {
    const place = followPiece(piece, sheet, entry);
    isChanged ||= place?.sheet !== sheet || String(place.rectangle) !== String(piece);
    if (!place) continue;
    const atOrigin = formulas.map((formula) => {
      const before = offsetFormula(formula, between(anchor, piece));
      const after =
        entry.kind === "move" && place.sheet !== sheet
          ? unqualified(followedIn(book, edit, qualified(before, sheetName)), entry.targetSheetName)
          : followedIn(book, edit, before);
      isChanged ||= after !== before;
      return offsetFormula(after, between(place.rectangle, [0, 0]));
    });
    const onSheet = shares.get(place.sheet) ?? new Map<string, Share>();
    const share = onSheet.get(atOrigin.join("\0")) ?? { sheet: place.sheet, areas: [], formulas: atOrigin };
    shares.set(place.sheet, onSheet.set(atOrigin.join("\0"), share));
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
