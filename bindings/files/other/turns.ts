/** Lets so many pieces of work run at once. More wait their turn, in order, or until they are aborted. */
export class Turns {
  readonly #waiting = new Set<() => void>();

  constructor(private free: number) {}

  async take<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    if (this.free > 0) this.free--;
    else
      await new Promise<void>((resolve, reject) => {
        this.#waiting.add(resolve);
        signal.addEventListener("abort", () => this.#waiting.delete(resolve) && reject(signal.reason));
      });
    try {
      return await work();
    } finally {
      const [next] = this.#waiting;
      if (this.#waiting.delete(next)) next();
      else this.free++;
    }
  }
}
