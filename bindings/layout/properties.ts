// The document's title, author and the like.
import { type Check, nullable, refuse, shape, text } from "../attachments/checks.js";
import { compact, isSame } from "../attachments/plain.js";
import type { BookState } from "../state/book-state.js";
import { MAX_TEXT_LENGTH } from "../text.js";

export interface DocumentProperties {
  title?: string;
  subject?: string;
  author?: string;
  keywords?: string;
  description?: string;
  category?: string;
  lastModifiedBy?: string;
  company?: string;
  manager?: string;
  created?: Date;
  modified?: Date;
}

/** What is left out stays, and null removes. */
export type PropertiesChange = { [Key in keyof DocumentProperties]?: DocumentProperties[Key] | null };

const words = text(MAX_TEXT_LENGTH);
export const isFileDate = (date: Date): boolean => date.getUTCFullYear() >= 1601 && date.getUTCFullYear() <= 9999;
const moment: Check<Date> = (value, path) =>
  value instanceof Date && isFileDate(value)
    ? new Date(Math.floor(value.getTime() / 1000) * 1000)
    : refuse(path, "a Date between the years 1601 and 9999", value);

const propertiesChange = shape(
  nullable({
    title: words,
    subject: words,
    author: words,
    keywords: words,
    description: words,
    category: words,
    lastModifiedBy: words,
    company: words,
    manager: words,
    created: moment,
    modified: moment,
  }),
);

export class Properties {
  /** What the file module supplies for an opened workbook. */
  reader: (() => DocumentProperties) | undefined;
  /** All that has been set since opening. */
  changes: PropertiesChange = {};

  constructor(private readonly book: BookState) {}

  get(): DocumentProperties {
    void this.book.core;
    return structuredClone(compact({ ...this.reader?.(), ...this.changes }));
  }

  set(given: PropertiesChange): void {
    void this.book.core;
    let other: PropertiesChange = { ...this.changes, ...propertiesChange(given, "properties") };
    if (isSame(other, this.changes)) return;
    const exchange = (): void => {
      [this.changes, other] = [other, this.changes];
    };
    exchange();
    this.book.history.record({ undo: exchange, redo: exchange });
  }
}
