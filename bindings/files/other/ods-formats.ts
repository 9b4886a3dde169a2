// OpenDocument describes a number format as a row of elements. This makes a format code of them.

import { remembering } from "../../remembered.js";
import type { Element } from "../element.js";

const COLOURS = new Map(Object.entries({ "#ff0000": "[Red]", "#0000ff": "[Blue]", "#00ff00": "[Green]" }));
/** The conditions that a code's sections have without saying so. */
const USUAL_CONDITIONS = /^(>=?0|>0 <0|>0 <0 =0)$/;
const MOST_DIGITS = 30;
const MOST_CONDITIONS = 3;

const repeated = (sign: string, count: number): string => sign.repeat(Math.min(Math.max(count, 0), MOST_DIGITS));

function decimalsOf(part: Element): string {
  const most = part.number("decimal-places", 0);
  const least = part.number("min-decimal-places", most);
  return most > 0 ? `.${repeated("0", least)}${repeated("#", most - least)}` : "";
}

function digitsOf(part: Element): string {
  const zeros = repeated("0", part.number("min-integer-digits", 1));
  const whole = part.flag("grouping") ? zeros.padStart(4, "#").replace(/...$/, ",$&") : zeros || "#";
  return whole + decimalsOf(part) + repeated(",", Math.round(Math.log10(part.number("display-factor", 1)) / 3));
}

function fractionOf(part: Element): string {
  const places = (name: string): string => repeated("?", part.number(name, 1));
  const whole = part.attribute("min-integer-digits") === undefined ? "" : "# ";
  const below = part.attribute("denominator-value") ?? places("min-denominator-digits");
  return `${whole}${places("min-numerator-digits")}/${below}`;
}

function literal(text: string, kind: string): string {
  const quoted = (run: string): string => (/^[-+ :()$/]*$/.test(run) ? run : `"${run.replaceAll('"', '"\\""')}"`);
  return kind === "percentage-style" ? text.split("%").map(quoted).join("%") : quoted(text);
}

function codeOf(part: Element, kind: string): string {
  const isLong = part.attribute("style") === "long";
  const sized = (short: string, long = short + short): string => (isLong ? long : short);
  switch (part.name) {
    case "number":
      return part.attribute("decimal-places") === undefined && !part.flag("grouping") ? "General" : digitsOf(part);
    case "scientific-number":
      return `${digitsOf(part)}E+${repeated("0", part.number("min-exponent-digits", 2))}`;
    case "fraction":
      return fractionOf(part);
    case "year":
      return sized("yy");
    case "month":
      return part.flag("textual") ? sized("mmm", "mmmm") : sized("m");
    case "day":
      return sized("d");
    case "day-of-week":
      return sized("ddd", "dddd");
    case "hours":
      return sized("h");
    case "minutes":
      return sized("m");
    case "seconds":
      return sized("s") + decimalsOf(part);
    case "am-pm":
      return "AM/PM";
    case "text-content":
      return "@";
    case "fill-character":
      return `*${part.text || " "}`;
    case "text":
    case "currency-symbol":
      return literal(part.text, kind);
    default:
      return "";
  }
}

function sectionOf(style: Element): string {
  const code = style.children.map((part) => codeOf(part, style.name)).join("");
  const colour = COLOURS.get(style.first("text-properties")?.attribute("color") ?? "") ?? "";
  return colour + (style.flag("truncate-on-overflow", true) ? code : code.replace(/h+|m+|s+/, "[$&]"));
}

/** `styles` are the data styles by name: a format with several sections points to the others. */
export function formatCoder(styles: Map<string, Element>): (style: Element) => string {
  const knownSection = remembering(sectionOf);
  return remembering((style) => {
    const maps = style.all("map").slice(0, MOST_CONDITIONS);
    const conditions = maps.map((map) => map.attribute("condition")?.replace("value()", "").replace("!=", "<>") ?? "");
    const isUsual = USUAL_CONDITIONS.test(conditions.join(" ")) || style.name === "text-style";
    // Added and not joined, so that a long section is not copied into each format that points to it.
    let code = "";
    for (const [index, map] of maps.entries()) {
      const section = styles.get(map.attribute("apply-style-name") ?? "");
      code += `${isUsual ? "" : `[${conditions[index]}]`}${section ? knownSection(section) : "General"};`;
    }
    return code + knownSection(style) || "General";
  });
}
