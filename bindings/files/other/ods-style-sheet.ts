// What the styles of an OpenDocument spreadsheet say of its cells, columns and sheets.

import { remembering } from "../../remembered.js";
import type { Element } from "../element.js";
import { formatCoder } from "./ods-formats.js";
import { LONGEST_FORMAT } from "./plain-book.js";
import { widthOfPixels } from "./spellings.js";

export interface OdsCellStyle {
  format?: string;
  /** Whether it shows a number as TRUE or FALSE. */
  isLogical: boolean;
  /** Whether it sets a font, a fill or a border. */
  hasLook: boolean;
}

const MOST_PARENTS = 32;
const PIXELS: Record<string, number> = { in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16, px: 1 };
const LOOK_ATTRIBUTES =
  "font-weight font-style font-size font-name color background-color border border-top border-bottom".split(" ");

function hasLook(style: Element | undefined): boolean {
  const isSet = (value = "none"): boolean => !/^(none|normal|transparent)$/.test(value);
  return style?.children.some((each) => LOOK_ATTRIBUTES.some((name) => isSet(each.attribute(name)))) ?? false;
}

/** Its members take a style's name. */
export class OdsStyleSheet {
  /** By family and name. */
  readonly #styles = new Map<string, Element>();
  readonly #dataStyles = new Map<string, Element>();
  readonly #codeOf = formatCoder(this.#dataStyles);

  constructor(documents: Element[]) {
    for (const list of documents.flatMap((root) => [...root.all("styles"), ...root.all("automatic-styles")]))
      for (const style of list.children) {
        const name = style.attribute("name");
        if (name && style.name === "style") this.#styles.set(`${style.attribute("family")} ${name}`, style);
        else if (name) this.#dataStyles.set(name, style);
      }
  }

  readonly #parentOf = remembering((style: Element) =>
    this.#styles.get(`table-cell ${style.attribute("parent-style-name")}`),
  );

  /** Null if the style names none, and so has its parent's. */
  readonly #dataStyleOf = remembering((style: Element) => {
    const name = style.attribute("data-style-name");
    return name ? this.#dataStyles.get(name) : null;
  });

  readonly cell = remembering((name: string | undefined): OdsCellStyle => {
    const own = this.#styles.get(`table-cell ${name}`);
    let style = own;
    for (let i = 0; style && this.#dataStyleOf(style) === null && i < MOST_PARENTS; i++) style = this.#parentOf(style);
    const data = style && this.#dataStyleOf(style);
    const code = data ? this.#codeOf(data) : "General";
    const isLogical =
      data?.name === "boolean-style" || (code.length <= LONGEST_FORMAT && /^(\[[^"]*\])?"TRUE";.*"FALSE"$/.test(code));
    const format = isLogical || code === "General" ? undefined : code;
    return { format, isLogical, hasLook: name !== "Default" && hasLook(own) };
  });

  readonly columnWidth = remembering((name: string | undefined): number | undefined => {
    const length =
      this.#styles.get(`table-column ${name}`)?.first("table-column-properties")?.attribute("column-width") ?? "";
    return widthOfPixels(Number.parseFloat(length) * PIXELS[length.slice(-2)]);
  });

  readonly hidesSheet = remembering(
    (name: string | undefined): boolean =>
      this.#styles.get(`table ${name}`)?.first("table-properties")?.flag("display", true) === false,
  );
}
