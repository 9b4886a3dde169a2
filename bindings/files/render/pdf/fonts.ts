// The fonts of a PDF: those that every reader has, or the one that was given.
import { AbacistError } from "../../../errors.js";
import type { FontStyle } from "../../../styles/style.js";
import type { SaveOptions } from "../../saving/save.js";
import { bytesOf, type Source } from "../../source.js";
import { digitWidth, type Measure, sizeOf } from "../layout/text.js";
import { kindOfFont } from "../markup.js";

const VARIANTS = ["regular", "bold", "italic", "boldItalic"] as const;
const STANDARD = {
  "sans-serif": ["Helvetica", "Helvetica-Bold", "Helvetica-Oblique", "Helvetica-BoldOblique"],
  serif: ["Times-Roman", "Times-Bold", "Times-Italic", "Times-BoldItalic"],
  monospace: ["Courier", "Courier-Bold", "Courier-Oblique", "Courier-BoldOblique"],
};
/** All that the standard fonts have: Windows-1252. */
const WESTERN = /[ -~\xa0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/;
const LOOKALIKES: [RegExp, string][] = [
  [/[\p{Cf}\p{Variation_Selector}]/u, ""],
  [/\s/, " "],
  [/[\u2010-\u2012\u2212]/, "-"],
];
const MOST_NAMED = 8;

type Variants = (Uint8Array | undefined)[];

/** The part of pdfkit's current font that it does not declare. */
type WithFont = { _font: { font: { hasGlyphForCodePoint(code: number): boolean } } };

const badFont = (fault: string): AbacistError => new AbacistError("BAD_OPTION", `The option \`font\` ${fault}.`);

export async function readFonts(option: SaveOptions["font"]): Promise<Variants> {
  if (option === undefined) return [];
  const isFamily = typeof option === "object" && option !== null && VARIANTS.some((name) => name in option);
  const family = (isFamily ? option : { regular: option }) as Record<string, Source | undefined>;
  const usage = `takes a font's bytes or path, or an object of those with the keys ${VARIANTS.join(", ")}`;
  if (!family.regular || Object.keys(family).some((key) => !VARIANTS.includes(key as never))) throw badFont(usage);
  const read = (source: Source): Promise<Uint8Array> =>
    bytesOf(source).catch((error) => Promise.reject(error.code === "BAD_VALUE" ? badFont(usage) : error));
  return Promise.all(VARIANTS.map((name) => (family[name] === undefined ? undefined : read(family[name]))));
}

interface Face {
  name: string;
  /** The variant is missing, so it is imitated. */
  fauxBold: boolean;
  fauxItalic: boolean;
}

export class Fonts {
  readonly #missing = new Set<string>();
  /** Of each face, for a size of 1. */
  readonly #digits = new Map<string, number>();

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly given: Variants,
  ) {
    for (const [index, bytes] of given.entries()) {
      try {
        if (bytes) document.registerFont(VARIANTS[index], bytes).font(VARIANTS[index]).widthOfString("0");
      } catch {
        throw badFont(`needs single TrueType or OpenType fonts, and the ${VARIANTS[index]} one is none`);
      }
    }
  }

  face({ font, bold, italic }: FontStyle): Face {
    const wanted = (bold ? 1 : 0) + (italic ? 2 : 0);
    if (!this.given.length) return { name: STANDARD[kindOfFont(font)][wanted], fauxBold: false, fauxItalic: false };
    const found = [wanted, wanted & 1, wanted & 2].find((index) => index && this.given[index]) ?? 0;
    return { name: VARIANTS[found], fauxBold: (wanted & ~found & 1) > 0, fauxItalic: (wanted & ~found & 2) > 0 };
  }

  /** Columns were made to fit the cell's own font, so a wider one is scaled down to the same width of digits. */
  readonly drawnSize = (font: FontStyle): number => {
    const { name } = this.face({ font: font.font });
    if (!this.#digits.has(name)) this.#digits.set(name, this.document.font(name, 1).widthOfString("0") || 0.5);
    return sizeOf(font) * Math.min(digitWidth({ font: font.font, size: 1 }) / (this.#digits.get(name) as number), 1);
  };

  /** Makes it the document's current font. */
  use(font: FontStyle): Face {
    const [face, size] = [this.face(font), this.drawnSize(font)];
    this.document.font(face.name, size);
    return face;
  }

  readonly measure: Measure = (text, font) => {
    this.use(font);
    return this.document.widthOfString(this.spelled(text, false));
  };

  /** With a question mark for each character that the current font lacks. */
  spelled(text: string, isDrawn = true): string {
    const { font } = (this.document as unknown as WithFont)._font;
    return text.normalize().replace(this.given.length ? /./gsu : /[^ -~]/gu, (sign) => {
      if (this.given.length ? font.hasGlyphForCodePoint(sign.codePointAt(0) as number) : WESTERN.test(sign))
        return sign;
      const other = LOOKALIKES.find(([pattern]) => pattern.test(sign))?.[1];
      if (other === undefined && isDrawn) this.#missing.add(sign);
      return other ?? "?";
    });
  }

  /** About what has been drawn. */
  get warning(): string | undefined {
    if (this.#missing.size === 0) return undefined;
    const more = this.#missing.size > MOST_NAMED ? ` and ${this.#missing.size - MOST_NAMED} more` : "";
    const signs = [...this.#missing].slice(0, MOST_NAMED).join(" ") + more;
    const advice = "Give one that has them with the option `font`, or with --font on the command line.";
    return `The PDF shows ? for characters that its font lacks: ${signs}. ${advice}`;
  }
}
