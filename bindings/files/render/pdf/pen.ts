// Draws text, lines, SVG and images on a PDF's current page.

import type { Spend } from "../../../allowance.js";
import type { TextRun } from "../../../styles/rich-text.js";
import type { BorderLine } from "../../../styles/style.js";
import { COSTS } from "../costs.js";
import type { Figure } from "../layout/figures.js";
import { LINES } from "../layout/paint.js";
import { DESCENT, LEADING, sizeOf, type TextBlock } from "../layout/text.js";
import { hexColor } from "../markup.js";
import type { Fonts } from "./fonts.js";
import type { Images } from "./images.js";

export const SHARES = { left: 0, center: 0.5, right: 1 };

export class Pen {
  constructor(
    readonly document: PDFKit.PDFDocument,
    readonly fonts: Fonts,
    private readonly images: Images,
    private readonly drawSvg: typeof import("svg-to-pdfkit"),
    readonly spend: Spend,
  ) {}

  /** It holds until `document.restore`. */
  clip(x: number, y: number, width: number, height: number): void {
    this.document.save().rect(x, y, width, height).clip();
  }

  run(run: TextRun, x: number, baseline: number, width: number): void {
    const { document, fonts } = this;
    this.spend(COSTS.pdfText + COSTS.character * run.text.length);
    const { fauxBold, fauxItalic } = fonts.use(run);
    const [size, color] = [sizeOf(run), hexColor(run.color)];
    const y = baseline + (run.script ? size * (run.script === "subscript" ? 0.2 : -0.5) : 0);
    if (fauxBold) document.strokeColor(color).lineWidth(size / 30);
    const options = {
      lineBreak: false,
      baseline: "alphabetic",
      fill: true,
      stroke: fauxBold,
      oblique: fauxItalic,
    } as const;
    document.fillColor(color).text(fonts.spelled(run.text), x, y, options);
    const rules = [run.underline && 0.12, /^double/.test(String(run.underline)) && 0.23, run.strike && -0.27];
    for (const below of rules) if (below) document.rect(x, y + below * size, width, size / 18).fill(color);
  }

  /** From its top left corner. `share` is how much of a line's spare width is before it. */
  block({ lines, width }: TextBlock, left: number, top: number, share: number): void {
    let y = top;
    for (const line of lines) {
      let x = left + (width - line.width) * share;
      y += line.size * LEADING;
      for (const piece of line.pieces) {
        this.run(piece.run, x, y - line.size * DESCENT, piece.width);
        x += piece.width;
      }
    }
  }

  line({ style, color }: BorderLine, x1: number, y1: number, x2: number, y2: number): void {
    const { document } = this;
    const [width, ...dashes] = LINES[style];
    document.lineWidth(style === "double" ? width / 3 : width).lineCap(dashes.length ? "butt" : "square");
    // pdfkit takes a pattern too, though its types don't say so.
    if (dashes.length) document.dash(dashes as never, {});
    for (const shift of style === "double" ? [-width / 3, width / 3] : [0]) {
      const [dx, dy] = y1 === y2 ? [0, shift] : [shift, 0];
      document.moveTo(x1 + dx, y1 + dy).lineTo(x2 + dx, y2 + dy);
    }
    document.stroke(hexColor(color));
    if (dashes.length) document.undash();
  }

  svg(markup: string, x: number, y: number, width: number, height: number): void {
    const { document, fonts } = this;
    this.spend(COSTS.pdfFigure + COSTS.pdfSvg * markup.length);
    fonts.use({});
    const spelled = markup
      .replace(/>[^<]+/g, (text) => fonts.spelled(text))
      .replace("<svg ", '<svg overflow="visible" ');
    this.drawSvg(document, spelled, x, y, {
      width,
      height,
      assumePt: true,
      // Only the first family is the text's own.
      fontCallback: (families, bold, italic) => fonts.face({ font: families.split(",")[0], bold, italic }).name,
      warningCallback: () => undefined,
    });
  }

  figure({ x, y, width, height, svg, image }: Figure): void {
    if (image) {
      this.spend(COSTS.pdfFigure);
      this.document.image(this.images.opened(image.data) as never, x, y, { width, height });
    } else this.svg(svg as string, x, y, width, height);
  }
}
