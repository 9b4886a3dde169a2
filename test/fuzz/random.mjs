// Seeded choices, and small changes to text, XML and bytes.
import { createHash } from "node:crypto";

const NUMBERS = "0 -1 1 2 255 16384 16385 65536 1048576 1048577 2147483647 4294967295 1e308 1e999 0.5 NaN".split(" ");
const RANGES = "A1 A0 B2:A1 A1:XFD1048576 XFD1048576 XFE1 A:A 1:1 A1:B2 B2:D9 $A$1 : #REF! __proto__".split(" ");
const MARKUP = [
  ..."<>/\"'=&:\0\u00e9",
  "<!--",
  "-->",
  "<![CDATA[",
  "]]>",
  "<?x",
  "&#0;",
  "&#x110000;",
  "_xD800_",
  "&e;",
];

export class Random {
  #state;

  constructor(seed) {
    this.#state = createHash("sha1").update(String(seed)).digest().readInt32LE() || 1;
  }

  /** From 0 up to, but without, `count`. */
  below(count) {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return Math.floor(((this.#state >>> 0) / 2 ** 32) * count);
  }

  oneIn(count) {
    return this.below(count) === 0;
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Applies `change` from 1 to `most` times. */
  repeat(most, value, change) {
    return Array.from({ length: 1 + this.below(most) }).reduce(change, value);
  }

  /** Cuts, copies or inserts at one place. */
  text(text, inserts = MARKUP) {
    const [at, from] = [this.below(text.length + 1), this.below(text.length)];
    const insert = this.pick(["", this.pick(inserts), this.pick(inserts), text.slice(from, from + this.below(30))]);
    return text.slice(0, at) + insert + text.slice(at + this.pick([0, 0, 1, this.below(12)]));
  }

  /** Replaces one match of the pattern. */
  replace(text, pattern, replacement) {
    const matches = [...text.matchAll(pattern)];
    const match = this.pick(matches);
    if (!match) return text;
    return (
      text.slice(0, match.index) +
      replacement(match[0], this.pick(matches)[0]) +
      text.slice(match.index + match[0].length)
    );
  }

  /** Mostly stays well-formed, so as to get past the parser. */
  xml(xml) {
    const odd = (_, other) => this.pick([other, "", this.pick(NUMBERS), this.pick(NUMBERS), this.pick(RANGES)]);
    const moved = (own, other) => this.pick(["", other, own + own, own + other]);
    return this.pick([
      () => this.replace(xml, /(?<==")[^"]*(?=")/g, odd),
      () => this.replace(xml, /(?<==")[A-Z]*\d[^"]*(?=")/g, odd),
      () => this.replace(xml, /(?<=>)[^<]+(?=<)/g, odd),
      () => this.replace(xml, / [\w:-]+="[^"]*"/g, (_, other) => this.pick(["", other])),
      () => this.replace(xml, /<[^<>]*\/>|<([\w:-]+)[^<>]*>[^<]*<\/\1>/g, moved),
      () => this.replace(xml, /(?<!^)<([\w:-]+)(?: [^<>]*[^/])?>.*?<\/\1>/g, moved),
      () => this.text(xml),
    ])();
  }

  /** Changes one place from `from` on. */
  bytes(bytes, from = 0) {
    const at = from + this.below(bytes.length - from);
    if (this.oneIn(20)) return bytes.slice(0, at);
    const changed = Uint8Array.from(bytes);
    const byte = this.pick([0, 255, 127, 1, this.below(256), bytes[at] + 1]);
    return changed.fill(byte, at, at + this.pick([1, 1, 2, 4]));
  }
}
