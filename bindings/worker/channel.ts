// One end of the line between a page and its worker. Either end can call the functions that the other has sent it.
import { type Endpoint, expose, type Remote, transfer, wrap } from "comlink";
import type { CallContext } from "../add-ins/interface.js";
import { AbacistError } from "../errors.js";
import { type Packet, pack, type Recipe, unpack } from "./packet.js";
import { type Builders, DATA_BUILDERS, dataRecipe } from "./recipes.js";

type Callable = (...args: never[]) => unknown;

/** What differs between the two ends. */
interface Side {
  /** Is function number 0. */
  main: Callable;
  recipeFor(value: object): Recipe | undefined;
  builders: Builders;
  /** Fetches what the builders will need. Calls wait their turn behind it. */
  prepare?(recipes: Iterable<Recipe>): Promise<void>;
}

/** A result whose typed arrays nobody else holds, so that they can be moved without a copy. */
export class Fresh {
  constructor(readonly value: unknown) {}
}

interface Peer {
  call(id: number, packet: Packet): Promise<[isFailure: boolean, Packet]>;
  abort(id: number, reason: Packet): void;
  release(id: number): void;
}

const ITEMS_AT_ONCE = 2048;

function take(iterator: Iterator<unknown>): unknown[] {
  const items: unknown[] = [];
  for (let step = iterator.next(); !step.done; step = iterator.next())
    if (items.push(step.value) === ITEMS_AT_ONCE) break;
  return items;
}

async function* iterate(next: () => Promise<unknown[]>): AsyncGenerator<unknown> {
  for (let isFull = true; isFull; ) {
    const items = await next();
    isFull = items.length === ITEMS_AT_ONCE;
    yield* items;
  }
}

function unsendable(cause: unknown): AbacistError {
  if (cause instanceof AbacistError) return cause;
  const reason = cause instanceof RangeError ? "It holds itself, or is too deep." : String(cause);
  return new AbacistError("BAD_VALUE", `A value cannot pass between the page and the worker. ${reason}`, { cause });
}

export class Channel {
  readonly #side: Side;
  readonly #peer: Remote<Peer>;
  readonly #functions = new Map<number, Callable>();
  readonly #controllers = new Map<number, AbortController>();
  readonly #pending = new Set<(reason: unknown) => void>();
  readonly #collected = new FinalizationRegistry<number>((id) => this.#peer.release(id));
  #lastId = 0;
  #turn: Promise<unknown> = Promise.resolve();
  #closure: AbacistError | undefined;

  constructor(endpoint: Endpoint, side: Side) {
    this.#side = side;
    this.#functions.set(0, side.main);
    this.#peer = wrap<Peer>(endpoint);
    const own: Peer = {
      call: (id, packet) => this.#answer(id, packet),
      abort: (id, reason) => void this.#turn.then(() => this.#controllers.get(id)?.abort(this.#unpack(reason))),
      release: (id) => void this.#turn.then(() => this.#functions.delete(id)),
    };
    expose(own, endpoint);
  }

  /** Calls the other end's main function. */
  request(...args: unknown[]): Promise<unknown> {
    return this.#call(0, args);
  }

  /** A copy of the value as it is now, to be sent later. */
  snapshot(value: unknown): unknown {
    const kept: object[] = [];
    const keep = (each: object): Recipe | undefined =>
      [Object.prototype, null].includes(Object.getPrototypeOf(each)) ? undefined : ["kept", kept.push(each) - 1];
    try {
      return unpack(pack(value, keep, false)[0], ([, index]) => kept[index as number]);
    } catch (cause) {
      throw unsendable(cause);
    }
  }

  /** Rejects every call that is under way, and all later ones. */
  close(reason: AbacistError): void {
    this.#closure ??= reason;
    for (const reject of this.#pending) reject(this.#closure);
    for (const controller of this.#controllers.values()) controller.abort(this.#closure);
    this.#functions.clear();
  }

  #call(id: number, args: unknown[], context?: CallContext): Promise<unknown> {
    const signals = new Map<AbortSignal, () => void>();
    let cancel: (reason: unknown) => void;
    return new Promise((resolve, reject) => {
      if (this.#closure) throw this.#closure;
      cancel = reject;
      this.#pending.add(cancel);
      const [packet, buffers] = this.#pack([args, context], false, signals);
      const settle = ([isFailure, reply]: [boolean, Packet]): void => {
        const aborted = isFailure && [...signals.keys()].find((signal) => signal.aborted);
        (isFailure ? reject : resolve)(aborted ? aborted.reason : this.#unpack(reply));
      };
      this.#peer
        .call(id, transfer(packet, buffers))
        .then(settle)
        .catch((cause) => reject(unsendable(cause)));
    }).finally(() => {
      this.#pending.delete(cancel);
      for (const [signal, listener] of signals) signal.removeEventListener("abort", listener);
    });
  }

  async #answer(id: number, packet: Packet): Promise<[boolean, Packet]> {
    const reply = (isFailure: boolean, result: unknown): [boolean, Packet] => {
      const [answer, buffers] = result instanceof Fresh ? this.#pack(result.value, true) : this.#pack(result, false);
      return transfer([isFailure, answer], buffers);
    };
    // The result is wrapped, so that the next call waits for this one to start, and not to end.
    const started = this.#turn.then(async () => {
      await this.#side.prepare?.(packet.recipes.values());
      const [args, context] = this.#unpack(packet) as [never[], CallContext | undefined];
      return { result: this.#functions.get(id)?.apply(context, args) };
    });
    this.#turn = started.catch(() => {});
    try {
      return reply(false, await (await started).result);
    } catch (error) {
      return reply(true, error);
    } finally {
      for (const [kind, signal] of packet.recipes.values())
        if (kind === "signal") this.#controllers.delete(signal as number);
    }
  }

  #pack(value: unknown, isOurs: boolean, signals?: Map<AbortSignal, () => void>): [Packet, ArrayBuffer[]] {
    const recipeFor = (each: object): Recipe | undefined => {
      if (each instanceof AbortSignal && signals) return this.#signalRecipe(each, signals);
      if (typeof each === "function") {
        this.#functions.set(++this.#lastId, each as Callable);
        return ["function", this.#lastId];
      }
      if (Symbol.iterator in each && "next" in each) return ["iterator", () => take(each as Iterator<unknown>)];
      return dataRecipe(each) ?? this.#side.recipeFor(each);
    };
    try {
      return pack(value, recipeFor, isOurs);
    } catch (cause) {
      throw unsendable(cause);
    }
  }

  #signalRecipe(signal: AbortSignal, signals: Map<AbortSignal, () => void>): Recipe {
    const id = ++this.#lastId;
    const listener = (): void => {
      const reason = signal.reason instanceof Error ? signal.reason : String(signal.reason);
      this.#peer.abort(id, this.#pack(reason, false)[0]);
    };
    signals.set(signal, listener);
    signal.addEventListener("abort", listener);
    return ["signal", id, signal.aborted];
  }

  #unpack(packet: Packet): unknown {
    return unpack(packet, ([kind, ...parts]) => {
      if (kind === "function") return this.#functionFor(parts[0] as number);
      if (kind === "iterator") return iterate(parts[0] as () => Promise<unknown[]>);
      if (kind !== "signal") return (DATA_BUILDERS[kind] ?? this.#side.builders[kind])(...(parts as never[]));
      if (parts[1]) return AbortSignal.abort();
      const controller = new AbortController();
      this.#controllers.set(parts[0] as number, controller);
      return controller.signal;
    });
  }

  /** It is `async`, which tells a workbook that it is an asynchronous add-in function. */
  #functionFor(id: number): Callable {
    const channel = this;
    async function remote(this: Partial<CallContext> | undefined, ...args: unknown[]): Promise<unknown> {
      return channel.#call(id, args, this?.signal && { signal: this.signal });
    }
    this.#collected.register(remote, id);
    return remote;
  }
}
