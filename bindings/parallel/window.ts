// Keeps a few chunks under way, and gives their results in order.
import { setMaxListeners } from "node:events";
import type { Chunk, Table } from "./chunk.js";

type Execute = (chunk: Chunk, signal: AbortSignal) => Promise<Table>;

export class Window {
  readonly #controller = new AbortController();
  readonly #execute: Execute;
  readonly #size: () => number;
  /** Those that have been sent and not yet taken. */
  readonly #slots: { table?: Table }[] = [];
  #sleepers: (() => void)[] = [];

  constructor(execute: Execute, size: () => number) {
    this.#execute = execute;
    this.#size = size;
    setMaxListeners(0, this.#controller.signal);
  }

  /** Whether the feeder has to await `room`. */
  get isShut(): boolean {
    return this.#slots.length >= this.#size() || this.#controller.signal.aborted;
  }

  /** Rejects once the run has stopped. */
  async room(): Promise<void> {
    for (this.#check(); this.isShut; this.#check()) await this.#change();
  }

  send(chunk: Chunk): void {
    if (this.#controller.signal.aborted) return;
    const slot: { table?: Table } = {};
    this.#slots.push(slot);
    this.#execute(chunk, this.#controller.signal).then(
      (table) => {
        slot.table = table;
        this.#wake();
      },
      (error) => this.stop(error),
    );
  }

  stop(reason?: unknown): void {
    this.#controller.abort(reason);
    this.#wake();
  }

  #check(): void {
    this.#controller.signal.throwIfAborted();
  }

  /** `feed` sends the chunks. If it fails, the results of what it has sent come first. */
  async *results(feed: () => Promise<void>): AsyncGenerator<Table> {
    let isFed = false;
    const feeding = feed().finally(() => {
      isFed = true;
      this.#wake();
    });
    feeding.catch(() => {});
    for (this.#check(); !isFed || this.#slots.length > 0; this.#check()) {
      const table = this.#slots[0]?.table;
      if (table) {
        this.#slots.shift();
        this.#wake();
        yield table;
      } else await this.#change();
    }
    await feeding;
  }

  #change(): Promise<void> {
    return new Promise((resolve) => this.#sleepers.push(resolve));
  }

  #wake(): void {
    for (const wake of this.#sleepers.splice(0)) wake();
  }
}
