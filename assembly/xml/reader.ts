// Walks the tags of one piece of UTF-8 XML, without making an object.
// A piece is cut at its last "<". So every tag in it is whole, and that "<" stops each loop without a bounds check.

export const LESS_THAN = 60;
const GREATER_THAN = 62;
const QUESTION_MARK = 63;
const SLASH = 47;
const EQUALS = 61;
const COLON = 58;
const SPACE = 32;
const CDATA_START = "<![CDATA[";

export const enum Tag {
  Open,
  Close,
  /** The piece has run out. */
  None,
}

/** A name as one number, which is exact for up to nine letters. */
export function keyOf(name: string): u64 {
  let key: u64 = 0;
  for (let i = 0; i < name.length; i++) key = rotl(key, 7) ^ <u64>name.charCodeAt(i);
  return key;
}

export function byteAt(address: usize): i32 {
  return load<u8>(address);
}

@unmanaged
class Reader {
  at: usize = 0;
  end: usize = 0;
  /** Where the last tag begins, or what could not be read because the piece ran out. */
  tagStart: usize = 0;
  /** The last tag's name without its namespace prefix. */
  name: u64 = 0;
  /** The last tag ends in "/>". Known once its attributes are read. */
  isEmpty: bool = false;
  attribute: u64 = 0;
  /** The bytes of the last attribute's value, or of the last CDATA section. */
  valueStart: usize = 0;
  valueEnd: usize = 0;
  /** A DOCTYPE has defined some. They are never expanded, so the text that uses them would be wrong. */
  hasEntities: bool = false;

  begin(start: usize, length: usize): void {
    let end = start + length;
    while (end > start && byteAt(--end) !== LESS_THAN);
    this.at = this.tagStart = start;
    this.end = end;
  }

  /** After Tag.Open, read or skip the attributes before anything else. */
  nextTag(): Tag {
    do {
      if (this.at < this.end) this.skipText();
      this.tagStart = this.at;
      if (this.at >= this.end) return Tag.None;
      if (!this.atAside) return this.readName();
    } while (this.skipAside());
    return Tag.None;
  }

  /** Moves to the next child of the open element. False at that element's end, and when the piece runs out. */
  @inline
  nextChild(): bool {
    return this.nextTag() === Tag.Open;
  }

  /** Whether the last search for a tag found none. */
  @inline
  get hasRunOut(): bool {
    return this.tagStart === this.at;
  }

  @inline
  skipText(): void {
    let at = this.at;
    while (byteAt(at) !== LESS_THAN) at++;
    this.at = at;
  }

  /** At a comment, a CDATA section, a declaration or a processing instruction. */
  @inline
  get atAside(): bool {
    const byte = byteAt(this.at + 1);
    return this.at < this.end && (byte === 33 || byte === QUESTION_MARK);
  }

  get atCdata(): bool {
    return this.startsWith(this.at, CDATA_START);
  }

  /** False if it does not end within the piece. */
  skipAside(): bool {
    const isComment = this.startsWith(this.at, "<!--");
    const isInstruction = byteAt(this.at + 1) === QUESTION_MARK;
    const ending = this.atCdata ? "]]>" : isComment ? "-->" : isInstruction ? "?>" : ">";
    this.valueStart = this.at + CDATA_START.length;
    for (let at = this.at + (isComment ? 4 : 2); at < this.end; at++) {
      if (ending.length === 1 && this.startsWith(at, "ENTITY")) this.hasEntities = true;
      if (!this.startsWith(at, ending)) continue;
      this.valueEnd = at;
      this.at = at + ending.length;
      return true;
    }
    return false;
  }

  nextAttribute(): bool {
    let at = this.at;
    let key: u64 = 0;
    let byte = byteAt(at);
    for (; byte !== EQUALS; byte = byteAt(++at)) {
      if (byte === GREATER_THAN || byte === LESS_THAN) {
        this.isEmpty = byteAt(at - 1) === SLASH;
        this.at = at + <usize>(byte === GREATER_THAN);
        return false;
      }
      if (byte > SPACE) key = rotl(key, 7) ^ <u64>byte;
    }
    let quote = byteAt(++at);
    while (quote <= SPACE) quote = byteAt(++at);
    if (quote !== LESS_THAN) at++;
    this.valueStart = at;
    for (byte = byteAt(at); byte !== quote && byte !== LESS_THAN; ) byte = byteAt(++at);
    this.valueEnd = at;
    this.attribute = key;
    this.at = at + <usize>(byte !== LESS_THAN);
    return true;
  }

  /** Skips the rest of an opening tag, and says whether content follows. */
  enter(): bool {
    while (this.nextAttribute());
    return !this.isEmpty;
  }

  /** Skips to the end of the element that has been entered. */
  leave(): void {
    for (let depth = 1; depth; ) {
      const tag = this.nextTag();
      if (tag === Tag.None) return;
      depth += tag === Tag.Close ? -1 : <i32>this.enter();
    }
  }

  skipElement(): void {
    if (this.enter()) this.leave();
  }

  @inline
  private readName(): Tag {
    let at = this.at + 1;
    if (byteAt(at) === SLASH) {
      this.at = at;
      return Tag.Close;
    }
    let key: u64 = 0;
    for (let byte = byteAt(at); byte > GREATER_THAN || Reader.isLowNameByte(byte); byte = byteAt(++at)) {
      key = byte === COLON ? 0 : rotl(key, 7) ^ <u64>byte;
    }
    this.name = key;
    this.at = at;
    return Tag.Open;
  }

  @inline
  private static isLowNameByte(byte: i32): bool {
    return byte > SPACE && byte <= COLON && byte !== SLASH;
  }

  private startsWith(at: usize, content: string): bool {
    if (at + content.length > this.end) return false;
    for (let i = 0; i < content.length; i++) if (byteAt(at + i) !== content.charCodeAt(i)) return false;
    return true;
  }
}

export const xml = new Reader();
