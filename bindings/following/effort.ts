// What one entry of the log may cost, on all sheets together.
import { allowance, type Spend } from "../allowance.js";
import type { BookState } from "../state/book-state.js";

export class Effort {
  readonly spend: Spend;
  /** In characters of the formulas that splitting adds. */
  #splitting = 3_000_000;

  constructor(book: BookState) {
    this.spend = allowance(book, "Following an edit through the rules and drawings");
  }

  /** A rule that it cannot afford splits only where the edit cuts its own cells. */
  affordsSplitting(characters: number): boolean {
    if (characters > this.#splitting) return false;
    this.#splitting -= characters;
    return true;
  }
}
