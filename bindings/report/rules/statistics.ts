// What rules ask about all the cells of their range.
import { clamped } from "../../attachments/plain.js";
import type { CellValue } from "../../values.js";
import type { Trial } from "./formulas.js";
import { type Placed, usedCells } from "./placed.js";

/** Letter case counts for nothing, and 1 is the same as "1". */
const keyOf = (value: CellValue): string => String(value).toUpperCase();

class Statistics {
  /** In rising order. */
  readonly numbers: Float64Array;
  readonly mean: number;
  /** Of a sample. */
  readonly deviation: number;
  readonly #values: CellValue[];
  #counts: Map<string, number> | undefined;

  constructor(values: CellValue[]) {
    const numbers = Float64Array.from(values.filter((value) => typeof value === "number"));
    // Rounded as Excel compares, so that 0.1 is not above the mean of three of its kind.
    const mean = Number((numbers.reduce((sum, each) => sum + each, 0) / numbers.length).toPrecision(15));
    this.deviation = Math.sqrt(numbers.reduce((sum, each) => sum + (each - mean) ** 2, 0) / (numbers.length - 1));
    this.mean = mean;
    this.numbers = numbers.sort();
    this.#values = values;
  }

  /** As PERCENTILE.INC. */
  percentile(percent: number): number {
    const place = (clamped(percent, 0, 100) * (this.numbers.length - 1)) / 100;
    const [below, above] = [this.numbers[Math.floor(place)], this.numbers[Math.ceil(place)]];
    return below + (above - below) * (place % 1);
  }

  countOf(value: CellValue): number {
    if (!this.#counts) {
      this.#counts = new Map();
      for (const key of this.#values.map(keyOf)) this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
    }
    return this.#counts.get(keyOf(value)) ?? 0;
  }
}

/** By a rule's areas, which a copied sheet shares with its original. */
const known = new WeakMap<object, WeakMap<object, [revision: number, Statistics]>>();

/** The trial's value must have been read, so that the workbook is calculated. */
export function statisticsOf({ book, sheet, spend }: Trial, { areas }: Placed<unknown>): Statistics {
  const ofSheet = known.get(sheet) ?? new WeakMap();
  const revision = book.core.exports.readRevision();
  const kept = ofSheet.get(areas);
  if (kept?.[0] === revision) return kept[1];
  const statistics = new Statistics([...usedCells(book, sheet, areas, spend).values()]);
  known.set(sheet, ofSheet.set(areas, [revision, statistics]));
  return statistics;
}
