// Finds the series in one row or column of cells. Neighbours of a kind make one, even with empty cells between them.
import { hasDate, isMoment, kindOf, symbolsOf } from "../styles/format-kind.js";
import type { CellValue } from "../values.js";
import { type Continuation, evenMoments, monthlySeries, tidy, trend } from "./steps.js";
import { type NameList, type NumberedText, numberedSeries, numberedText, wrap } from "./text-series.js";

interface Seed {
  /** Null for an empty cell, and undefined for a formula. */
  value: CellValue | undefined;
  format: string;
}

/** Gives a cell's value in the nth repetition of the pattern, which is negative before the source. */
export type Repetition = (round: number) => number | string;

interface Group {
  /** Alike for the cells that can make a series together. Empty for those that are only copied. */
  kind: string;
  /** Those that hold every one of the cells. */
  lists: NameList[];
  places: number[];
}

const HOUR = 3600;

function kindOfSeed({ value, format }: Seed): string {
  if (typeof value === "number") return isMoment(kindOf(format)) ? "moment" : "number";
  const text = typeof value === "string" ? numberedText(value) : undefined;
  return text ? JSON.stringify([text.before, text.isOrdinal, text.after]).toLowerCase() : "";
}

function groupsIn(seeds: Seed[], allLists: NameList[]): Group[] {
  const groups: Group[] = [];
  seeds.forEach((seed, place) => {
    const { value } = seed;
    if (value === null) return;
    const lists = typeof value === "string" ? allLists.filter((list) => list.has(value)) : [];
    const kind = lists.length > 0 ? "list" : kindOfSeed(seed);
    const last = groups.at(-1);
    const shared = lists.filter((list) => last?.lists.includes(list));
    if (last?.kind === kind && (kind !== "list" || shared.length > 0)) {
      last.lists = shared;
      last.places.push(place);
    } else groups.push({ kind, lists, places: [place] });
  });
  return groups;
}

function momentSeries(serials: number[], format: string, date1904: boolean): Continuation<number> | undefined {
  const kind = kindOf(format);
  if (hasDate(kind)) {
    const mayBeMonthly = serials.length > 1 || !symbolsOf(format).includes("d");
    return (mayBeMonthly && monthlySeries(serials, date1904)) || evenMoments(serials, 24 * HOUR);
  }
  const series = evenMoments(serials, HOUR);
  // Before midnight comes the evening, as a negative time cannot be shown.
  return series && kind === "time" ? (index) => (series(index) < 0 ? wrap(series(index), 1) : series(index)) : series;
}

function seriesOf(group: Group, seeds: Seed[], date1904: boolean): Continuation<number | string> | undefined {
  const values = group.places.map((place) => seeds[place].value);
  const [numbers, texts] = [values as number[], values as string[]];
  switch (group.kind) {
    case "":
      return undefined;
    case "list":
      return group.lists[0].series(texts);
    case "moment":
      return momentSeries(numbers, seeds[group.places[0]].format, date1904);
    case "number":
      if (numbers.length > 1) return trend(numbers);
      // As in Excel, a number by itself is copied, but one among other cells counts.
      return seeds.length > 1 ? (index) => tidy(numbers[0] + index) : undefined;
    default:
      return numberedSeries(texts.map(numberedText) as NumberedText[]);
  }
}

/** For each cell, how it goes on, or undefined if it is just copied. */
export function patternOf(seeds: Seed[], lists: NameList[], date1904: boolean): (Repetition | undefined)[] {
  const pattern: (Repetition | undefined)[] = seeds.map(() => undefined);
  for (const group of groupsIn(seeds, lists)) {
    const series = seriesOf(group, seeds, date1904);
    if (!series) continue;
    group.places.forEach((place, i) => {
      pattern[place] = (round) => series(i + round * group.places.length);
    });
  }
  return pattern;
}
