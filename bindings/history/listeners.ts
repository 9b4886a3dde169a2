import { type Differences, takeDifferences } from "../core/history-exports.js";
import { AbacistError, LimitError } from "../errors.js";
import { shown } from "../messages.js";
import type { BookState } from "../state/book-state.js";
import type { Warning } from "../state/warnings.js";
import { type ChangeEvent, changeEvent } from "./change-event.js";

export type ChangeListener = (event: ChangeEvent) => void;

/** Listeners that answer every event with a further change would never end. */
const MOST_EVENTS_IN_A_ROW = 100;

function checkListener(type: string, listener: ChangeListener): void {
  if (type !== "change") throw new AbacistError("BAD_VALUE", `There is no event ${shown(type)}, only "change".`);
  if (typeof listener !== "function") throw new AbacistError("BAD_VALUE", "A listener is a function.");
}

export class Listeners {
  /** Whether the next event is of a structural edit. */
  isStructural = false;
  /** Whether it is of a change to styles, sizes or anything else that is attached to a sheet. */
  isRestyled = false;
  readonly #book: BookState;
  readonly #all = new Set<ChangeListener>();
  #isAnnouncing = false;

  constructor(book: BookState) {
    this.#book = book;
  }

  get isEmpty(): boolean {
    return this.#all.size === 0;
  }

  add(type: string, listener: ChangeListener): () => void {
    checkListener(type, listener);
    const { exports } = this.#book.core;
    if (this.isEmpty) {
      exports.watchValues(true);
      this.isStructural = this.isRestyled = false;
    }
    this.#all.add(listener);
    return () => this.remove(type, listener);
  }

  remove(type: string, listener: ChangeListener): void {
    checkListener(type, listener);
    if (!this.#all.has(listener)) return;
    if (this.#all.size === 1) this.#book.core.exports.watchValues(false);
    this.#all.delete(listener);
  }

  /** What a listener changes makes the next event, once all have had this one. */
  announce(): void {
    if (this.#isAnnouncing) return;
    this.#isAnnouncing = true;
    try {
      for (let count = 0; count < MOST_EVENTS_IN_A_ROW; count++) if (this.isEmpty || !this.#announceOnce()) return;
      const message = `Listeners answered ${MOST_EVENTS_IN_A_ROW} events in a row with further changes.`;
      this.#warn({ code: "LISTENER_FAILED", message });
    } finally {
      this.#isAnnouncing = false;
    }
  }

  dispose(): void {
    this.#all.clear();
  }

  #announceOnce(): boolean {
    const differences = this.#differences();
    if (!differences) return false;
    if (differences.numbers.length === 0 && !this.isStructural && !this.isRestyled) return false;
    const names = this.#book.sheets.map((sheet) => sheet.name);
    const event = changeEvent(differences, names, this.isStructural, this.isRestyled);
    this.isStructural = this.isRestyled = false;
    for (const listener of [...this.#all]) {
      try {
        if (this.#all.has(listener)) listener(event);
      } catch (cause) {
        const detail = cause instanceof Error ? `: ${cause.message}` : ".";
        this.#warn({ code: "LISTENER_FAILED", message: `A change listener threw${detail}`, cause });
      }
    }
    return true;
  }

  /** The edit stands even if its calculation passes a limit, so it must not throw. A later event has its changes. */
  #differences(): Differences | undefined {
    try {
      return takeDifferences(this.#book.core);
    } catch (error) {
      if (error instanceof LimitError && this.#book.isUsable) return undefined;
      throw error;
    }
  }

  /** Only the latest is kept, since a faulty listener fails at every edit. */
  #warn(warning: Warning): void {
    const { warnings } = this.#book;
    const index = warnings.findIndex(({ code }) => code === warning.code);
    warnings[index < 0 ? warnings.length : index] = warning;
  }
}
