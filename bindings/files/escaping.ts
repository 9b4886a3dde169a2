// Text on its way into XML or HTML.

const NAMED: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const entityFor = (sign: string): string => NAMED[sign] ?? `&#${sign.charCodeAt(0)};`;

export const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const NEEDS_UNDERSCORES = new RegExp(`_(?=x[\\dA-Fa-f]{4}[^ -^\`-\\ud7ff])|${NOT_IN_XML.source}`, "gu");

/** A parser would turn a carriage return into a line feed. */
export const xmlText = (text: string): string => text.replace(/[&<>\r]/g, entityFor);

/** For double quotes, in which a parser would turn tabs and line ends into spaces. */
export const xmlAttribute = (text: string): string => text.replace(/[&<>"\t\n\r]/g, entityFor);

/** For text and attributes alike. */
export const htmlText = (text: string): string => text.replace(/[&<>"']/g, entityFor);

/** The reverse of `unescaped`: `_x0001_` for what XML cannot hold, and for an underscore that would be misread. */
export function withUnderscores(text: string): string {
  return text.replace(
    NEEDS_UNDERSCORES,
    (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

/** In an address, what XML cannot hold is written as its bytes, with percent signs. */
export function withPercents(address: string): string {
  const spelled = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return address.replace(NOT_IN_XML, (sign) => Array.from(new TextEncoder().encode(sign), spelled).join(""));
}
