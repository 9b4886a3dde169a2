// What a chart shows at present, for those who draw it. The main entry point does not load this.

import type { ScannedCell } from "../../scanning/scan.js";
import { cellText } from "../../services/number-format.js";
import { isRound } from "./charts.js";
import type { Contents } from "./drawings.js";
import type { PointReader } from "./points.js";
import type { Chart } from "./types.js";

const LONGEST_LABEL = 1000;

export interface SeriesData {
  name: string;
  /** As the cells show them. There is one for each value. */
  categories: string[];
  /** For a scatter chart: the categories if they are numbers, or else 1, 2, 3… */
  x: (number | null)[];
  /** Null is a gap. */
  values: (number | null)[];
  /** Those of the first cells. */
  numberFormat: string;
  categoryFormat: string;
}

/** A title or a series' name, which may be a reference. */
export function labelText(reader: PointReader, label: string | undefined): string | undefined {
  if (label?.[0] !== "=") return label?.slice(0, LONGEST_LABEL);
  const [, [points]] = reader.levels(reader.blocks(label.slice(1)), 1);
  const texts = Array.from(points.values(), ({ value, format }) => cellText(value, format, reader.book));
  return texts.join(" ").slice(0, LONGEST_LABEL);
}

export const legendOf = ({ legend, type, series }: Contents["chart"]): NonNullable<Chart["legend"]> =>
  legend ?? (isRound(type) || (series.length > 1 && type !== "stock") ? "bottom" : "none");

export const numberIn = (cell: ScannedCell | undefined): number | null =>
  typeof cell?.value === "number" ? cell.value : null;

export function chartData(reader: PointReader, { series }: Contents["chart"]): SeriesData[] {
  return series.map(({ name, values, categories = series[0].categories }, index) => {
    const cells = reader.cells(values);
    const labels = reader.cells(categories, reader.depth(categories, values));
    const isNumeric = labels.length > 0 && labels.every((cell) => typeof cell?.value !== "string");
    return {
      name: labelText(reader, name) ?? `Series${index + 1}`,
      categories: cells.map((_, i) => {
        const cell = labels[i];
        return cell
          ? cellText(cell.value, cell.format, reader.book).slice(0, LONGEST_LABEL)
          : labels.length
            ? ""
            : String(i + 1);
      }),
      x: cells.map((_, i) => (isNumeric ? numberIn(labels[i]) : i + 1)),
      values: cells.map(numberIn),
      numberFormat: cells.find(Boolean)?.format ?? "General",
      categoryFormat: labels.find(Boolean)?.format ?? "General",
    };
  });
}
