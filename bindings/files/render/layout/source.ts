// A sheet as the layout reads it. Rows and columns are counted from 0, and sizes are in points.

import type { Rectangle } from "../../../address.js";
import type { Kind } from "../../../attachments/attachments.js";
import { valueAt } from "../../../editing/reading.js";
import { columnWidth, rowHeight } from "../../../layout/lines.js";
import { SPARKLINES } from "../../../report/drawings/sparklines.js";
import { COMMENTS, HYPERLINKS } from "../../../report/notes.js";
import { styleUnder } from "../../../report/rules/effective-style.js";
import type { EffectiveStyle, FormatRule } from "../../../report/rules/format-rule.js";
import { FORMATS } from "../../../report/rules/formats.js";
import type { Placed } from "../../../report/rules/placed.js";
import type { BookState, SheetState } from "../../../state/book-state.js";
import { type RichText, richTextAt } from "../../../styles/rich-text.js";
import { lookOf, styleOf } from "../../../styles/style.js";
import { MAX_TEXT_LENGTH } from "../../../text.js";
import type { CellValue } from "../../../values.js";
import type { Steps } from "../../budget.js";
import { COSTS } from "../costs.js";
import { type Spark, sparksOf } from "../graphics/sparkline.js";
import type { Job } from "../job.js";
import { liveAddress } from "../markup.js";
import { rowIndex } from "./row-index.js";
import { tableLooks } from "./table-look.js";
import { digitWidth } from "./text.js";

/** What a cell may have besides its value and its style. */
export interface Extras {
  /** Only one that may be live. */
  link?: string;
  tooltip?: string;
  comment?: string;
  spark?: Spark;
}

export class SheetSource {
  readonly book: BookState;
  /** Of the workbook's usual font, in which columns are measured. */
  readonly digit: number;
  readonly #tableLook: ReturnType<typeof tableLooks>;
  readonly #rulesAt: (row: number) => Placed<FormatRule>[];
  /** By the number of the markup, which cells may share. */
  readonly #richTexts = new Map<number, RichText | null>();
  #extras: [Rectangle, Extras][] | undefined;

  constructor(
    readonly job: Job,
    readonly state: SheetState,
  ) {
    this.book = job.book;
    this.#tableLook = tableLooks(job, state);
    this.#rulesAt = rowIndex(this.list(FORMATS), ({ areas }) => areas, job.spend);
    this.digit = digitWidth(job.book.styles.style(0));
  }

  readonly rowHeight = (row: number): number => {
    this.job.spend(COSTS.size);
    return rowHeight(this.book, this.state, row);
  };

  readonly columnWidth = (column: number): number => {
    this.job.spend(COSTS.size);
    return columnWidth(this.book, this.state, column) * this.digit;
  };

  list<T>(kind: Kind<T>): readonly T[] {
    return this.book.attachments.list(kind, this.state);
  }

  value(row: number, column: number): CellValue {
    const value = valueAt(this.book, this.state, row, column);
    if (typeof value !== "string") return value;
    this.job.spend(value.length);
    // Excel holds no more in a cell.
    return value.slice(0, MAX_TEXT_LENGTH);
  }

  richText(row: number, column: number): RichText | null {
    const markup = this.book.core.exports.markupAt(this.state.pointer, row, column);
    if (!this.#richTexts.has(markup)) {
      const runs = richTextAt(this.book, this.state, row, column)?.filter(({ text }) => text);
      const length = runs?.reduce((sum, { text }) => sum + text.length, 0) ?? 0;
      this.#richTexts.set(markup, runs && length && length <= MAX_TEXT_LENGTH ? runs : null);
    }
    return this.#richTexts.get(markup) ?? null;
  }

  style(row: number, column: number): EffectiveStyle {
    const own = styleUnder(
      { book: this.book, sheet: this.state, row, column, spend: this.job.spend },
      this.#rulesAt(row),
    );
    const table = this.#tableLook(row, column);
    return table ? styleOf({ ...lookOf(table), ...lookOf(own) }) : own;
  }

  *extras(): Steps<[Rectangle, Extras][]> {
    this.#extras ??= yield* this.#readExtras();
    return this.#extras;
  }

  *#readExtras(): Steps<[Rectangle, Extras][]> {
    const sparklines = this.list(SPARKLINES);
    const extras = (yield* sparksOf(this.job, sparklines)).map((spark, i): [Rectangle, Extras] => [
      sparklines[i].cell,
      { spark },
    ]);
    for (const { area, url, tooltip } of this.list(HYPERLINKS))
      extras.push([area, { link: url && liveAddress(url), tooltip }]);
    for (const { area, author, text } of this.list(COMMENTS))
      extras.push([area, { comment: author && !text.startsWith(author) ? `${author}: ${text}` : text }]);
    return extras;
  }
}
