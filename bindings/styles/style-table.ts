import { compact, fingerprint, frozen, isSame } from "../attachments/plain.js";
import { LimitError } from "../errors.js";
import { type CellStyle, PLAIN } from "../services/cell-style.js";
import type { RichText } from "./rich-text.js";
import { DEFAULT_LOOK, type Look, type Style, type StylePatch, styleOf } from "./style.js";

export const GENERAL = "General";

/** A cell keeps its style in 16 bits, and one value of those is reserved. */
const MOST_STYLES = 0xffff;

/** What the file module supplies for an opened workbook. It parses nothing until it is asked. */
interface StyleReader {
  look(index: number): Look;
  /** From the XML of a string item. */
  runs(xml: string): RichText | null;
}

/** One of the file's styles, with some of its parts replaced. */
interface DerivedStyle {
  /** Always below `fileCount`. */
  base: number;
  /** Only what differs from the base, with null for the default. */
  patch: StylePatch;
}

/** What a cell's style index stands for: the file's cellXfs, and after them the derived styles, which are never removed. */
export class StyleTable {
  /** By index. The core's host shares this array. */
  readonly resolved: CellStyle[] = [PLAIN];
  /** `derived[i]` has the index `fileCount + i`. */
  readonly derived: DerivedStyle[] = [];
  reader: StyleReader | undefined;
  /** The rich text that has been set, by the number of its markup in the core. */
  readonly richTexts = new Map<number, RichText>();
  /** Whether the file's `<col>` elements may have the wrong styles. */
  hasRestyledColumns = false;
  readonly #indexes = new Map<string, number>();
  readonly #answers = new Map<string, number>();
  readonly #styles: Style[] = [];

  /** At least 1, as a workbook without styles has the plain one. */
  get fileCount(): number {
    return this.resolved.length - this.derived.length;
  }

  /** Takes a file's styles, before any is derived. */
  load(styles: readonly CellStyle[]): void {
    styles.forEach((style, index) => {
      this.resolved[index] = style;
    });
  }

  numberFormat(index: number): string {
    return this.resolved[index]?.format ?? GENERAL;
  }

  /** Only what differs from DEFAULT_LOOK. */
  look(index: number): Look {
    const { base, patch } = this.#partsOf(index);
    const look = { ...this.reader?.look(base), numberFormat: this.numberFormat(base), ...patch };
    return compact(look, DEFAULT_LOOK);
  }

  /** The same frozen object each time. */
  style(index: number): Style {
    this.#styles[index] ??= frozen(styleOf(this.look(index)));
    return this.#styles[index];
  }

  /** The index of the style that is like `index` but for the patch. */
  derive(index: number, change: StylePatch): number {
    // The same few changes are made over and over, a cell at a time.
    const question = `${index} ${JSON.stringify(change)}`;
    if (!this.#answers.has(question)) this.#answers.set(question, this.#derive(index, change));
    return this.#answers.get(question) as number;
  }

  #derive(index: number, change: StylePatch): number {
    const { base, patch: before } = this.#partsOf(index);
    const patch = this.#differences(base, { ...before, ...change });
    if (Object.keys(patch).length === 0) return base;
    const key = base + fingerprint(patch);
    const known = this.#indexes.get(key);
    if (known !== undefined) return known;
    const next = this.resolved.length;
    if (next >= MOST_STYLES) throw new LimitError("STYLE_LIMIT", `A workbook can have ${MOST_STYLES} cell styles.`);
    const { format, alignment, locked } = this.resolved[base];
    this.derived.push({ base, patch });
    this.resolved.push({
      format: "numberFormat" in patch ? (patch.numberFormat ?? GENERAL) : format,
      alignment: "align" in patch ? (patch.align ?? PLAIN.alignment) : alignment,
      locked: "locked" in patch ? (patch.locked ?? true) : locked,
    });
    this.#indexes.set(key, next);
    return next;
  }

  #partsOf(index: number): DerivedStyle {
    return this.derived[index - this.fileCount] ?? { base: index < this.fileCount ? index : 0, patch: {} };
  }

  #differences(base: number, patch: StylePatch): StylePatch {
    const keys = Object.keys(patch) as (keyof Look)[];
    // A number format alone is no reason to parse the file's fonts and fills.
    const isFormat = keys.every((key) => key === "numberFormat");
    const had: Look = isFormat ? compact({ numberFormat: this.numberFormat(base) }, DEFAULT_LOOK) : this.look(base);
    const wanted: StylePatch = compact(patch, DEFAULT_LOOK);
    const changed = keys.filter((key) => !isSame(wanted[key], had[key]));
    return Object.fromEntries(changed.map((key) => [key, wanted[key] ?? null]));
  }
}
