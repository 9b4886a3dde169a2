// What a writer tells the layout about itself, and the sheets that it is to draw.

import { allowance, type Spend } from "../../allowance.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import type { FontStyle } from "../../styles/style.js";
import type { ColorReader } from "../report/colors.js";
import { themeOf } from "../report/theme.js";
import type { Saving } from "../saving/saving.js";
import { COSTS } from "./costs.js";
import { drawingsOf } from "./layout/figures.js";
import type { Measure } from "./layout/text.js";
import { peer } from "./peers.js";

interface Medium {
  format: "HTML" | "PDF";
  measure: Measure;
  /** The size at which a font is set, in points. */
  drawnSize(font: FontStyle): number;
  canShow(image: Uint8Array): boolean;
}

export interface Job extends Medium {
  book: BookState;
  sheets: SheetState[];
  /** For the theme's colours. */
  colorOf: ColorReader;
  echarts: typeof import("echarts") | undefined;
  /** Drawn so far, which gives each its own ids. */
  chartCount: number;
  /** Laid out so far. */
  cellCount: number;
  spend: Spend;
  warn(code: string, message: string): void;
}

/** The steps of drawing must follow at once, so that these are still the workbook's sheets. */
export async function startJob(saving: Saving, medium: Medium): Promise<Job> {
  const book = saving.state;
  const chosen = (): SheetState[] =>
    saving.sheet ? [saving.sheet] : book.sheets.filter(({ visibility }) => visibility === "visible");
  const hasCharts = chosen().some((state) => drawingsOf({ book, state }).some(({ chart }) => chart));
  const echarts = hasCharts ? await peer("echarts") : undefined;
  const warn = (code: string, message: string): void => saving.warnOnce(code, message);
  const spend = allowance(book, `Drawing the ${medium.format}`);
  return {
    ...medium,
    measure(text, font) {
      spend(COSTS.word);
      return medium.measure(text, font);
    },
    book,
    spend,
    colorOf: themeOf(book),
    sheets: chosen(),
    echarts,
    chartCount: 0,
    cellCount: 0,
    warn,
  };
}
