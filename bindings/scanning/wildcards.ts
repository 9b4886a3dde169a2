// Text with `*`, `?` and `~`. The earliest place for what lies between two `*`s is never a wrong choice, so nothing is
// tried twice, and a search costs at most the pattern's length times the text's.

/** What lies between two `*`s: plain text, and null for each `?`. */
type Piece = (string | null)[];
type Span = [start: number, end: number];

const NONE = -1;

function foldedCharacter(character: string): string {
  const upper = character.toUpperCase();
  // The dotless i is a letter of its own, though its capital is I.
  const lower = (upper.length === character.length && character !== "ı" ? upper : character).toLowerCase();
  return lower.length === character.length ? lower : character;
}

/** In one letter case, with every character in its place. */
function folded(text: string): string {
  return /\P{ASCII}/u.test(text) ? text.replace(/[A-Z]+|\P{ASCII}/gu, foldedCharacter) : text.toLowerCase();
}

function piecesOf(pattern: string): Piece[] {
  const pieces: Piece[] = [[]];
  for (const [token] of pattern.matchAll(/~[*?~]?|\*+|\?|[^~*?]+/g)) {
    if (token.startsWith("*")) pieces.push([]);
    else pieces[pieces.length - 1].push(token === "?" ? null : token.startsWith("~") ? token.slice(-1) : token);
  }
  return pieces;
}

const widthAt = (text: string, at: number): number => ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);

/** Where a piece that starts just here would end. */
function endOf(piece: Piece, text: string, start: number): number {
  let at = start;
  for (const part of piece) {
    if (part === null ? at >= text.length : !text.startsWith(part, at)) return NONE;
    at += part === null ? widthAt(text, at) : part.length;
  }
  return at;
}

function earliest(piece: Piece, text: string, from: number, endsText = false): Span | undefined {
  for (let start = from; start <= text.length; start += widthAt(text, start)) {
    if (piece[0]) start = text.indexOf(piece[0], start);
    if (start === NONE) break;
    const end = endOf(piece, text, start);
    if (endsText ? end === text.length : end !== NONE) return [start, end];
  }
  return undefined;
}

export class Wildcards {
  readonly #pieces: Piece[];
  readonly #matchCase: boolean;
  readonly #isWhole: boolean;

  constructor(pattern: string, matchCase: boolean, isWhole: boolean) {
    this.#pieces = piecesOf(matchCase ? pattern : folded(pattern));
    this.#matchCase = matchCase;
    this.#isWhole = isWhole;
  }

  isIn(text: string): boolean {
    return this.#next(this.#compared(text), 0) !== undefined;
  }

  /** What is left of the text before, between and after the matches. */
  split(text: string): string[] {
    const compared = this.#compared(text);
    const parts: string[] = [];
    let from = 0;
    do {
      const match = this.#next(compared, from);
      if (!match) break;
      parts.push(text.slice(from, match[0]));
      from = match[1];
    } while (from < text.length);
    parts.push(text.slice(from));
    return parts;
  }

  #compared(text: string): string {
    return this.#matchCase ? text : folded(text);
  }

  /** A `*` takes as little as it can, unless it ends the pattern. */
  #next(text: string, from: number): Span | undefined {
    const [pieces, isWhole] = [this.#pieces, this.#isWhole];
    const last = pieces.length - 1;
    const first = isWhole ? [from, endOf(pieces[0], text, from)] : earliest(pieces[0], text, from);
    if (!first) return undefined;
    let end = first[1];
    for (let i = 1; i <= last && end !== NONE; i++) {
      if (pieces[i].length === 0) end = text.length;
      else end = earliest(pieces[i], text, end, isWhole && i === last)?.[1] ?? NONE;
    }
    return (isWhole ? end === text.length : end !== NONE) ? [first[0], end] : undefined;
  }
}
