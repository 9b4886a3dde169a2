// How much of a sheet there is to draw.

import type { Rectangle } from "../../../address.js";
import { LINE_COUNTS } from "../../../following/areas.js";
import { MERGES } from "../../../layout/merges.js";
import { usedArea } from "../../../layout/used-area.js";
import { cellCount } from "../../../rectangles.js";
import { SPARKLINES } from "../../../report/drawings/sparklines.js";
import { areaOf, drawingsOf } from "./figures.js";
import { isPainted } from "./paint.js";
import type { SheetSource } from "./source.js";

/** Empty cells with a fill or a border count only this far beyond all else, by rows and by columns. */
const MOST_PAINTED = [200, 50];

/** The last row or column from `from` on with a fill or a border that does not go on and on. */
function lastPainted({ book, state, job }: SheetSource, axis: number, ends: number[]): number {
  const { core, styles } = book;
  const far = ends.map((end, i) => Math.min(end + MOST_PAINTED[i], LINE_COUNTS[i] - 1));
  const paintedIn = (line: number): number[] => {
    const area: Rectangle = axis ? [0, line, far[0], line] : [line, 0, line, far[1]];
    job.spend(cellCount(area));
    const indexes = core.decodeNumbers(core.exports.listStyles(state.pointer, ...area));
    return [...indexes].filter((index) => isPainted(styles.style(index)));
  };
  const endless = new Set(paintedIn(far[axis]));
  let line = far[axis];
  while (line > ends[axis] && paintedIn(line).every((index) => endless.has(index))) line--;
  return line;
}

/** From A1 to the last cell that has anything to show. Undefined if none has. */
export function extentOf(source: SheetSource): Rectangle | undefined {
  const used = usedArea(source.book, source.state);
  const areas = [
    ...(used ? [used] : []),
    ...drawingsOf(source).map((drawing) => areaOf(source, drawing)),
    ...source.list(SPARKLINES).map(({ cell }) => cell),
  ];
  const endsOf = (all: Rectangle[]): number[] =>
    [2, 3].map((i) => all.reduce((most, area) => Math.max(most, area[i]), -1));
  const filled = endsOf(areas);
  // Merged whole rows or columns don't count.
  const isNear = (merge: Rectangle): boolean => filled.every((end, i) => merge[i + 2] <= end + MOST_PAINTED[i]);
  const ends = endsOf([...areas, ...source.list(MERGES).filter(isNear)]);
  const [bottom, right] = [0, 1].map((axis) => lastPainted(source, axis, ends));
  return bottom < 0 || right < 0 ? undefined : [0, 0, bottom, right];
}
