// A number format's code as OpenDocument's data styles: one for each section, of which the last points to the others.
import { XmlNode } from "../editable/xml-node.js";
import { LONGEST_FORMAT } from "./plain-book.js";

const NUMBER = /(?:[#0?]+ +)?[#0?]+\/(?:[#0?]+(?!\d)|\d+)|(?:[#0?][#0?,]*(?:\.[#0?]*)?|\.[#0?]+),*(?:e[-+]0+)?/.source;
const TOKEN = new RegExp(
  String.raw`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm|a/p|y+|m+|d+|h+|s+(?:\.0+)?|${NUMBER}|.`,
  "gis",
);
const TIME_PART = /^\[?(h+|s+(\.0+)?|m+(?=\]))\]?$/i;
const DATE_PART = /^(y+|m+|d+)$/i;
const COLOURS = new Map(Object.entries({ red: "#ff0000", blue: "#0000ff", green: "#00ff00", white: "#ffffff" }));
const USUAL_CONDITIONS = [[], [">=0"], [">0", "<0"], [">0", "<0", "=0"]];

const count = (text: string, sign: RegExp): number => text.match(sign)?.length ?? 0;

/** Its attributes are in the namespace of data styles, as it is. */
function addPart(style: XmlNode, name: string, attributes: Record<string, string | number | undefined> = {}): XmlNode {
  const named = Object.entries(attributes).map(([key, value]) => [`number:${key}`, value]);
  return style.append(name, Object.fromEntries(named));
}

function addNumber(style: XmlNode, token: string): void {
  const [, whole, above, below] = /^(?:(\S+) +)?(\S+)\/(\S+)$/.exec(token) ?? [];
  if (below) {
    addPart(style, "fraction", {
      "min-integer-digits": whole && count(whole, /0/g),
      "min-numerator-digits": above.length,
      "min-denominator-digits": below.length,
      "denominator-value": /^[1-9]/.test(below) ? below : undefined,
    });
    return;
  }
  const [, digits, decimals = "", thousands, power] = /^(.*?)(?:\.([#0?]*))?(,*)(?:e.(0+))?$/i.exec(token) ?? [];
  addPart(style, power ? "scientific-number" : "number", {
    "decimal-places": decimals.length,
    "min-decimal-places": count(decimals, /0/g),
    "min-integer-digits": count(digits, /0/g),
    grouping: digits.includes(",") ? "true" : undefined,
    "display-factor": thousands ? 1000 ** thousands.length : undefined,
    "min-exponent-digits": power?.length,
  });
}

function addDatePart(style: XmlNode, token: string, isMinutes: boolean): void {
  const [letters, decimals] = token.toLowerCase().replace(/[[\]]/g, "").split(".");
  const { length } = letters;
  const sized = (isLong: boolean): { style: string } => ({ style: isLong ? "long" : "short" });
  if (token.startsWith("[")) style.set({ "number:truncate-on-overflow": "false" });
  if (letters[0] === "y") addPart(style, "year", sized(length > 2));
  else if (letters[0] === "d") addPart(style, length > 2 ? "day-of-week" : "day", sized(length % 2 === 0));
  else if (letters[0] === "h") addPart(style, "hours", sized(length > 1));
  else if (letters[0] === "s") addPart(style, "seconds", { ...sized(length > 1), "decimal-places": decimals?.length });
  else if (isMinutes) addPart(style, "minutes", sized(length > 1));
  else addPart(style, "month", { ...sized(length % 2 === 0), textual: length > 2 ? "true" : undefined });
}

function addText(style: XmlNode, token: string): void {
  const text =
    token[0] === "_" ? " " : token[0] === "*" ? "" : token.replace(/^"(.*)"$|^\\|^\[(?:\$([^-\]]*))?.*\]$/s, "$1$2");
  const last = style.children.at(-1);
  if (text) (last?.name === "text" ? last : addPart(style, "text")).content.push(text);
}

function sectionOf(tokens: string[]): XmlNode {
  const parts = tokens.filter((token) => TIME_PART.test(token) || DATE_PART.test(token));
  const isMinutes = (at: number): boolean =>
    parts[at].length < 3 ? /^\[?h/i.test(parts[at - 1] ?? "") || /^s/i.test(parts[at + 1] ?? "") : parts[at][0] === "[";
  const hasDate = parts.some((part, at) => DATE_PART.test(part) && !(/m/i.test(part) && isMinutes(at)));
  const other = tokens.includes("@") ? "text" : tokens.includes("%") ? "percentage" : "number";
  const style = new XmlNode(`number:${hasDate ? "date" : parts.length ? "time" : other}-style`);
  const colour = tokens.map((token) => COLOURS.get(token.slice(1, -1).toLowerCase())).find(Boolean);
  if (colour) style.append("style:text-properties", { "fo:color": colour });
  let at = 0;
  for (const token of tokens) {
    if (token === parts[at]) addDatePart(style, token, isMinutes(at++));
    else if (/^a.*\//i.test(token)) addPart(style, "am-pm");
    else if (/^general$/i.test(token)) addPart(style, "number", { "min-integer-digits": 1 });
    else if (/^\.?[#0?]/.test(token)) addNumber(style, token);
    else if (token === "@") addPart(style, "text-content");
    else addText(style, token);
  }
  return style;
}

/** The last has this name. Undefined if a section has digits in several places, as "000-0000" has. */
export function dataStylesOf(code: string, name: string): XmlNode[] | undefined {
  if (code.length > LONGEST_FORMAT) return undefined;
  const sections: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ";") sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  if (sections.length > 4 || sections.some((tokens) => tokens.filter((token) => /^\.?[#0?]/.test(token)).length > 1))
    return undefined;
  const styles = sections.map((tokens, index) => sectionOf(tokens).set({ "style:name": `${name}P${index}` }));
  const last = styles[styles.length - 1].set({ "style:name": name });
  const usual = USUAL_CONDITIONS[styles.length - 1];
  for (const [index, tokens] of sections.slice(0, -1).entries()) {
    const own = tokens
      .find((token) => /^\[[<>=]/.test(token))
      ?.slice(1, -1)
      .replace("<>", "!=");
    // Before a section for text, the last one for numbers takes all that are left.
    const rest =
      last.name === "text-style" && index === styles.length - 2 && index < 2 ? "<=1.7976931348623157E+308" : "";
    last.append("style:map", {
      "style:condition": `value()${own ?? (rest || usual[index])}`,
      "style:apply-style-name": `${name}P${index}`,
    });
  }
  return styles;
}
