import { isAsciiLetter, isDigit } from "../../../values/letters";
import { sliceText } from "../../../values/text-builder";
import { Sign } from "../../../values/typed-cursor";

const UNDERSCORE = 95;

function startsName(unit: i32): bool {
  return isAsciiLetter(unit) || unit === UNDERSCORE || unit >= 0xc0;
}

/** What reading XML and reading XPath have in common. After `fail`, nothing is left to read. */
export class Scanner {
  failed: bool = false;
  protected at: i32 = 0;

  constructor(protected source: string) {}

  protected get isAtEnd(): bool {
    return this.at >= this.source.length;
  }

  protected fail(): void {
    this.failed = true;
    this.at = this.source.length;
  }

  protected sees(sign: string): bool {
    return this.source.startsWith(sign, this.at);
  }

  protected skip(sign: string): bool {
    if (!this.sees(sign)) return false;
    this.at += sign.length;
    return true;
  }

  protected skipSpace(): void {
    while (<u32>this.source.charCodeAt(this.at) <= <u32>Sign.Space) this.at++;
  }

  /** Skips a sign, and the space before it. */
  protected take(sign: string): bool {
    this.skipSpace();
    return this.skip(sign);
  }

  protected expect(sign: string): void {
    if (!this.take(sign)) this.fail();
  }

  /** A name with its prefix, or "" if none stands here. */
  protected name(): string {
    const start = this.at;
    if (!startsName(this.source.charCodeAt(start))) return "";
    for (; ; this.at++) {
      const unit = this.source.charCodeAt(this.at);
      const endsPrefix = unit === Sign.Colon && startsName(this.source.charCodeAt(this.at + 1));
      if (!(startsName(unit) || isDigit(unit) || unit === Sign.Minus || unit === Sign.Point || endsPrefix)) break;
    }
    return sliceText(this.source, start, this.at);
  }

  /** The text up to a sign, which is skipped too. */
  protected until(sign: string): string {
    const start = this.at;
    const end = this.source.indexOf(sign, start);
    if (end < 0) {
      this.fail();
      return "";
    }
    this.at = end + sign.length;
    return sliceText(this.source, start, end);
  }

  protected quoted(): string | null {
    if (this.take('"')) return this.until('"');
    return this.skip("'") ? this.until("'") : null;
  }
}
