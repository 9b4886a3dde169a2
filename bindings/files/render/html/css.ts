// Styles as CSS, each as one class.

import { type BorderLine, DEFAULT_LOOK, type FontStyle, type Style } from "../../../styles/style.js";
import { ICON_SIZE, PADDING } from "../layout/builder.js";
import { fillOf, LINES } from "../layout/paint.js";
import { LEADING, POINTS_PER_PIXEL, sizeOf } from "../layout/text.js";
import { fontFamily, hexColor, pt } from "../markup.js";

/** Where Calibri is missing, its stand-in is scaled to the same width of digits. */
const LIKE_CALIBRI = "font-size-adjust:ch-width .507";

// A cell's text lies in a box of its own, so that it can neither widen a column nor heighten a row.
const FIXED = `
body{margin:24px;background:#FFF;color:#000;font:${DEFAULT_LOOK.size}pt/${LEADING} ${fontFamily()};print-color-adjust:exact}
h2{margin:0 0 10px;font-size:12pt;color:#595959}
section+section{margin-top:36px;break-before:page}
.sheet{position:relative;z-index:0}
table{border-collapse:collapse;table-layout:fixed}
td{position:relative;padding:0;background-clip:padding-box!important;vertical-align:bottom}
.ruled td:not(.bare){box-shadow:inset -1px -1px #E1E1E1}
td>div{position:absolute;z-index:1;inset:0;display:flex;align-items:flex-end;padding:0 ${pt(PADDING)};overflow-x:clip;white-space:pre}
td>div>span{flex:none}
td>div.low{overflow:clip}
td>div.wrap{white-space:pre-wrap;overflow-wrap:anywhere}
td>div.wrap>span{flex:1}
td>div.grows{position:relative}
td>div>.lead{margin-right:auto}
td>div>.turned{display:flex;align-items:center;justify-content:center}
td>svg,td>i,figure,figure>*{position:absolute;margin:0;inset:0}
td>svg,figure>*{width:100%;height:100%;overflow:visible}
td>i.bar{top:1.5pt;bottom:1.5pt;box-sizing:border-box}
td>i.axis{right:auto;border-left:1px dashed #000}
td>i.icon{left:${pt(PADDING)};width:${pt(ICON_SIZE)};height:${pt(ICON_SIZE)};line-height:0}
td>i.note{inset:0 0 auto auto;border:3px solid;border-color:#D6452F #D6452F transparent transparent}
figure{z-index:2}
a{color:inherit;text-decoration:inherit}
`;

export function fontCss(font: FontStyle): string[] {
  const { bold, italic, underline, strike, script, color } = font;
  const lines = [underline && "underline", strike && "line-through", /^double/.test(String(underline)) && "double"];
  return [
    font.font ? `font-family:${fontFamily(font.font)}` : LIKE_CALIBRI,
    `font-size:${pt(sizeOf(font))}`,
    bold ? "font-weight:bold" : "",
    italic ? "font-style:italic" : "",
    color ? `color:${hexColor(color)}` : "",
    underline || strike ? `text-decoration:${lines.filter(Boolean).join(" ")}` : "",
    script ? `position:relative;top:${script === "subscript" ? ".2em" : "-.5em"}` : "",
  ];
}

function lineCss({ style, color }: BorderLine): string {
  const [width, dash] = LINES[style];
  const kind = style === "double" ? style : style === "hair" || dash === 1 ? "dotted" : dash ? "dashed" : "solid";
  return `${Math.ceil(width / POINTS_PER_PIXEL)}px ${kind} ${hexColor(color)}`;
}

export function boxCss(style: Style): string[] {
  const fill = fillOf(style);
  const sides = (["top", "right", "bottom", "left"] as const).map((side) => {
    const line = style.border?.[side];
    return line ? `border-${side}:${lineCss(line)}` : "";
  });
  return [fill ? `background:${fill}` : "", ...sides];
}

export class Classes {
  readonly #names = new Map<string, string>();

  /** Empty declarations are left out, and without any there is no class. */
  of(declarations: (string | false | undefined)[]): string | undefined {
    const rule = declarations.filter(Boolean).join(";");
    if (rule && !this.#names.has(rule)) this.#names.set(rule, `s${this.#names.size}`);
    return this.#names.get(rule);
  }

  get css(): string {
    return FIXED + Array.from(this.#names, ([rule, name]) => `.sheet .${name}{${rule}}\n`).join("");
  }
}
