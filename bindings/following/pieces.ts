// Cuts a rule's cells into pieces. Within a piece the cells fare alike in an edit, and so do those that they refer to.
import type { Rectangle } from "../address.js";
import { AXES, type Axis, axisOf, type CellEdit, cut, LINE_COUNTS, placeOf, seamsOf } from "./areas.js";
import type { Meeting } from "./edit.js";
import { relativeLines } from "./references.js";

/** Beyond this, a rule for each cell would do more harm than a range that is a little off. */
const MOST_SPLITS = 1000;
/** What splitting a rule once more costs besides its formulas, as if in characters of those. */
const RULE_LENGTH = 20;

type Run = [first: number, last: number];

/** Pieces of one `zone` lie between the same seams, so their formulas fare alike. */
interface Piece {
  area: Rectangle;
  zone: number;
}

/** A range's end that is drawn back to the edge of deleted lines is at another distance from each cell. */
function edgesOf(entry: CellEdit, axis: Axis, hasRange: boolean): Run[] {
  const edges = seamsOf(entry, axis).map((line): Run => [line, line]);
  if (hasRange && entry.kind === "shift" && axisOf(entry) === axis && entry.by < 0 && -entry.by <= MOST_SPLITS)
    edges.push([entry.at, entry.at - entry.by]);
  return edges;
}

/** The lines within the areas from which the cells, or those at these distances, fare otherwise. */
function runsOf(areas: Rectangle[], axis: Axis, edges: Run[], distances: Set<number>): Run[] {
  const count = LINE_COUNTS[axis];
  const start = areas.reduce((least, area) => Math.min(least, area[axis]), count);
  const end = areas.reduce((most, area) => Math.max(most, area[axis + 2]), 0);
  const runs: Run[] = [];
  const add = (first: number, last: number): void => {
    if (last > start && first <= end) runs.push([Math.max(first, start + 1), Math.min(last, end)]);
  };
  for (const distance of edges.length ? distances : []) {
    // References wrap round the sheet's edges, so that the row above the first is the last.
    if (distance > count / 2) add(count - distance, count - distance);
    for (const [first, last] of edges)
      for (const wrap of [-count, 0, count]) add(first - distance + wrap, last - distance + wrap);
  }
  return runs;
}

const inOrder = (lines: Iterable<number>): number[] => [...new Set(lines)].sort((a, b) => a - b);

const linesIn = ([first, last]: Run): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

const seamsIn = (area: Rectangle, seams: number[][]): Run[] =>
  AXES.map((axis) => [placeOf(seams[axis], area[axis] + 1), placeOf(seams[axis], area[axis + 2] + 1)]);

/** By axis and in order. Undefined if the edit cannot afford to split the rule so often. */
function seamsFor({ entry, effort }: Meeting, areas: Rectangle[], formulas: string[]): number[][] | undefined {
  const text = formulas.join();
  const lines = formulas.map(relativeLines);
  const runs = AXES.map((axis) => {
    const distances = lines.flatMap((each) => each[axis].map((line) => line - areas[0][axis]));
    return runsOf(areas, axis, edgesOf(entry, axis, text.includes(":")), new Set(distances).add(0));
  });
  if (!effort.affordsSplitting(runs.flat().reduce((sum, [first, last]) => sum + last - first + 1, 0))) return undefined;
  const seams = runs.map((each) => inOrder(each.flatMap(linesIn)));
  const pieces = areas.reduce(
    (sum, area) => sum + seamsIn(area, seams).reduce((product, [from, to]) => product * (to - from + 1), 1),
    0,
  );
  const zones = Math.min(pieces, (seams[0].length + 1) * (seams[1].length + 1));
  const cost = (zones - 1) * (text.length + RULE_LENGTH) + pieces - areas.length;
  return effort.affordsSplitting(cost) ? seams : undefined;
}

export function piecesOf(edit: Meeting, areas: Rectangle[], formulas: string[]): Piece[] {
  const seams = seamsFor(edit, areas, formulas) ?? AXES.map((axis) => inOrder(seamsOf(edit.entry, axis)));
  return areas.flatMap((whole) => {
    const own = seamsIn(whole, seams).map((places, axis) => seams[axis].slice(...places));
    return cut(whole, own).map((area) => {
      const [down, across] = AXES.map((axis) => placeOf(seams[axis], area[axis] + 1));
      return { area, zone: down * (seams[1].length + 1) + across };
    });
  });
}
