import { isAsciiLetter, isDigit, standsAt, unitAt } from "./letters";

export const enum Sign {
  Space = 32,
  Dollar = 36,
  Percent = 37,
  Apostrophe = 39,
  Open = 40,
  Close = 41,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Slash = 47,
  Colon = 58,
  HardSpace = 0xa0,
  Pound = 0xa3,
  Yen = 0xa5,
  CurlyApostrophe = 0x2019,
  NarrowSpace = 0x202f,
  Euro = 0x20ac,
}

/** Takes all that is not among Latin-1's signs, or among punctuation and symbols, for a letter. */
export function isLetter(unit: i32): bool {
  return isAsciiLetter(unit) || (unit >= 0xc0 && (unit < 0x2000 || unit >= 0x3040));
}

/** A place in text that is being read as a number, a date or a time. */
export class TypedCursor {
  constructor(
    public content: string,
    public at: i32,
  ) {}

  /** The unit at the cursor, or -1 at the end. */
  @inline
  get unit(): i32 {
    return this.at < this.content.length ? unitAt(this.content, this.at) : -1;
  }

  skip(unit: i32): bool {
    if (this.unit !== unit) return false;
    this.at++;
    return true;
  }

  /** Skips a word in any letter case, or nothing. */
  skipWord(word: string): bool {
    if (!standsAt(this.content, this.at, word, word.length, true)) return false;
    this.at += word.length;
    return true;
  }

  /** Gives whether there were any. */
  skipSpaces(): bool {
    const start = this.at;
    while (this.unit === Sign.Space) this.at++;
    return this.at > start;
  }

  /** Skips a sign and the spaces on both sides of it, or nothing. */
  skipSpaced(unit: i32): bool {
    const start = this.at;
    this.skipSpaces();
    const found = this.skip(unit);
    if (found) this.skipSpaces();
    else this.at = start;
    return found;
  }

  /** Whether only spaces are left. */
  get isDone(): bool {
    let at = this.at;
    while (this.content.charCodeAt(at) === Sign.Space) at++;
    return at >= this.content.length;
  }

  get isAtLetter(): bool {
    return isLetter(this.unit);
  }

  /** Reads digits, or gives -1. The result stops growing at 10^8. */
  wholeNumber(): i32 {
    if (!isDigit(this.unit)) return -1;
    let number = 0;
    for (; isDigit(this.unit); this.at++) number = min(number * 10 + this.unit - 48, 100_000_000);
    return number;
  }
}
