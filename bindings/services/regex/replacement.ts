// PCRE2's extended replacements: $1, ${name}, ${1:-default}, ${1:+yes:no}, escapes, and \U \L \E \u \l for letter case.
import { MAX_TEXT_LENGTH } from "../../text.js";
import { readCodePoint } from "./characters.js";
import type { Pattern } from "./pattern.js";
import { Reader } from "./reader.js";

/** The whole match, then each capture, or undefined for one that took no part. */
export type Captures = (string | undefined)[];

type Piece = ((captures: Captures) => string) | { letterCase: string };

function inCase(content: string, letterCase: string): string {
  if (letterCase === "U" || letterCase === "u") return content.toUpperCase();
  return letterCase === "L" || letterCase === "l" ? content.toLowerCase() : content;
}

function expand(pieces: Piece[], captures: Captures): string {
  let result = "";
  let lasting = "E";
  let next = "";
  for (const piece of pieces) {
    if (typeof piece === "function") {
      const content = piece(captures);
      result += inCase(content.slice(0, 1), next || lasting) + inCase(content.slice(1), lasting);
      if (content) next = "";
      if (result.length > MAX_TEXT_LENGTH) throw new RangeError("The replacement is too long");
    } else if (piece.letterCase === "u" || piece.letterCase === "l") next = piece.letterCase;
    else lasting = piece.letterCase;
  }
  return result;
}

class ReplacementReader extends Reader {
  constructor(
    source: string,
    private readonly pattern: Pattern,
  ) {
    super(source);
  }

  piecesUntil(end: RegExp): Piece[] {
    const pieces: Piece[] = [];
    while (!this.take(end)) pieces.push(this.piece());
    return pieces;
  }

  private piece(): Piece {
    const letterCase = this.take(/\\([ULEul])/y)?.[1];
    if (letterCase) return { letterCase };
    if (this.take(/\$\{/y)) return this.braced(this.captureNumber());
    if (this.take(/\$(?!\$)|\\(?=[1-9])/y)) {
      const number = this.captureNumber();
      return (captures) => captures[number] ?? "";
    }
    const character = this.take(/\$\$/y) ? "$" : String.fromCodePoint(readCodePoint(this));
    return () => character;
  }

  private captureNumber(): number {
    const [name] = this.expect(/\d+|\w+|&/y);
    const number = name === "&" ? 0 : (this.pattern.names.get(name) ?? Number(name));
    if (!(number <= this.pattern.captures)) throw new SyntaxError(`The pattern has no group ${name}`);
    return number;
  }

  private braced(number: number): Piece {
    const ifSet = this.take(/:\+/y) ? this.piecesUntil(/:|(?=\})/y) : undefined;
    if (!ifSet) this.expect(/:-|(?=\})/y);
    const ifUnset = this.piecesUntil(/\}/y);
    return (captures) => {
      const captured = captures[number];
      if (captured === undefined) return expand(ifUnset, captures);
      return ifSet ? expand(ifSet, captures) : captured;
    };
  }
}

/** Throws if the replacement is malformed, or names a group that the pattern lacks. */
export function readReplacement(source: string, pattern: Pattern): (captures: Captures) => string {
  const pieces = new ReplacementReader(source, pattern).piecesUntil(/$/y);
  return (captures) => expand(pieces, captures);
}
