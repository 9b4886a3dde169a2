import { advice, spawn } from "#spawn";
import type { AddIn, FunctionDefinition, Parameter } from "../add-ins/interface.js";
import { AbacistError } from "../errors.js";
import type { SheetInfo } from "../files/list-sheets.js";
import type { Source } from "../files/source.js";
import type { ChangeEvent } from "../history/change-event.js";
import type { ChangeListener } from "../history/listeners.js";
import { checkIsOptions } from "../option-checks.js";
import type { OpenOptions, WorkbookOptions } from "../options/options.js";
import type { Workbook as LocalWorkbook } from "../workbook/workbook.js";
import { Connection, connectionOf } from "./connection.js";
import { ModuleExport } from "./from-module.js";
import type { Remote } from "./remote.js";

/** These are called in the middle of the worker's work, which cannot wait for the page. */
const CALLED_AT_ONCE = ["now", "reader", "provider"] as const;

export interface WorkerOptions {
  /** Your own worker, whose script imports "abacist/worker/host", or a workbook whose worker is to be shared. */
  worker?: Worker | Workbook;
}

type InWorker<Options> = Omit<Options, (typeof CALLED_AT_ONCE)[number]> &
  WorkerOptions & { now?: Date | ModuleExport; reader?: ModuleExport; provider?: ModuleExport };

type Rewritten = "transaction" | "on" | "off" | "dispose" | "registerFunction" | "registerAddIn";

export interface Workbook extends Remote<Omit<LocalWorkbook, Rewritten>> {
  /** A function of the page's is asynchronous, so only `calculateAsync` calls it. */
  registerFunction<const Params extends readonly Parameter[]>(
    name: string,
    definition: FunctionDefinition<Params> | ModuleExport,
  ): Promise<void>;
  registerAddIn<const Signatures extends Record<string, readonly Parameter[]>>(
    addIn: AddIn<Signatures> | ModuleExport,
  ): Promise<void>;
}

const ownWorkers = new WeakMap<Worker, Connection>();

function checkOptions(options: InWorker<WorkbookOptions>): void {
  checkIsOptions(options, "A workbook");
  for (const name of CALLED_AT_ONCE) {
    const option = options[name];
    const isCode = name === "provider" ? option != null : typeof option === "function";
    if (isCode && !(option instanceof ModuleExport))
      throw new AbacistError("BAD_OPTION", `The option \`${name}\` has to run in the worker: use fromModule.`);
  }
}

/** A workbook in a Web Worker. It has the members of the synchronous one, and each gives a promise. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the worker lists the other members at run time.
export class Workbook {
  readonly #listeners = new Map<ChangeListener, Promise<unknown>>();
  #isDisposed = false;

  private constructor(key: unknown) {
    if (key !== ownWorkers)
      throw new AbacistError("BAD_VALUE", "A workbook in a worker is made by `await Workbook.create(options)`.");
  }

  static create(options: InWorker<WorkbookOptions> = {}): Promise<Workbook> {
    return Workbook.#start(options, (connection, rest) => connection.request("create", rest));
  }

  static fromArrays(
    sheets: Parameters<typeof LocalWorkbook.fromArrays>[0],
    options: InWorker<WorkbookOptions> = {},
  ): Promise<Workbook> {
    return Workbook.#start(options, (connection, rest) => connection.request("static", "fromArrays", [sheets, rest]));
  }

  static open(source: Exclude<Source, string | URL>, options: InWorker<OpenOptions> = {}): Promise<Workbook> {
    return Workbook.#start(options, (connection, rest) => connection.request("static", "open", [source, rest]));
  }

  static listSheets(
    source: Exclude<Source, string | URL>,
    options: InWorker<Pick<OpenOptions, "limits" | "signal">> = {},
  ): Promise<SheetInfo[]> {
    return Workbook.#start(options, (connection, rest) => connection.request("static", "listSheets", [source, rest]));
  }

  static async #start<T>(
    options: InWorker<WorkbookOptions>,
    request: (connection: Connection, rest: object) => Promise<unknown>,
  ): Promise<T> {
    checkOptions(options);
    const { worker, ...rest } = options;
    const connection = Workbook.#connect(worker);
    connection.retain();
    let result: unknown;
    try {
      [, result] = await Promise.all([connection.ready, request(connection, rest)]);
      return result as T;
    } finally {
      if (!(result instanceof Workbook)) connection.release();
    }
  }

  static #connect(given: WorkerOptions["worker"]): Connection {
    if (given instanceof Workbook) return given.#connection;
    const newWorkbook = () => new Workbook(ownWorkers);
    if (given === undefined) {
      try {
        return new Connection(spawn(), advice, newWorkbook);
      } catch (cause) {
        const hint = typeof Worker === "function" ? advice : 'There are no Web Workers here: import "abacist".';
        throw new AbacistError("WORKER_FAILED", `The worker could not be started. ${hint}`, { cause });
      }
    }
    if (typeof given?.terminate !== "function" || typeof given.addEventListener !== "function")
      throw new AbacistError("BAD_OPTION", "The option `worker` takes a Web Worker, or a workbook that is in one.");
    const hint = 'Check its address, and that it imports "abacist/worker/host".';
    const connection = ownWorkers.get(given) ?? new Connection(given, hint, newWorkbook);
    ownWorkers.set(given, connection);
    return connection;
  }

  get #connection(): Connection {
    return connectionOf(this) as Connection;
  }

  /** The calls that the function makes are sent together, and are one step: all of them, or none if one fails. */
  transaction<T>(action: () => T): Promise<Awaited<T>>;
  /** A module's function runs in the worker, so it can read between its edits. It gets the workbook, then `args`. */
  transaction<T = unknown>(action: ModuleExport, ...args: unknown[]): Promise<T>;
  transaction(action: (() => unknown) | ModuleExport, ...args: unknown[]): Promise<unknown> {
    if (typeof action !== "function") return this.#connection.request("transaction", this, action, args);
    if (Object.prototype.toString.call(action) !== "[object AsyncFunction]")
      return this.#connection.batch(this, action);
    const message =
      "A transaction cannot be asynchronous. Await what it needs first, and make its calls without await.";
    return Promise.reject(new AbacistError("BAD_VALUE", message));
  }

  /** The listener hears of an edit before the edit's promise resolves. Gives a function that unsubscribes it. */
  async on(event: "change", listener: ChangeListener): Promise<() => Promise<void>> {
    const forward = (change: ChangeEvent): void => {
      try {
        if (this.#listeners.get(listener) === stop) listener(change);
      } catch (error) {
        reportError(error);
      }
    };
    const isValid = event === "change" && typeof listener === "function";
    const known = isValid ? this.#listeners.get(listener) : undefined;
    const stop = known ?? this.#request("on", event, isValid ? forward : listener);
    if (isValid) this.#listeners.set(listener, stop);
    await stop;
    return () => this.off(event, listener);
  }

  async off(event: "change", listener: ChangeListener): Promise<void> {
    const stop = event === "change" && this.#listeners.get(listener);
    if (!stop) return void (await this.#request("off", event, listener));
    this.#listeners.delete(listener);
    await ((await stop) as () => Promise<void>)();
  }

  /** Ends the worker at once, unless another workbook shares it, and rejects what is pending. */
  async dispose(): Promise<void> {
    if (this.#isDisposed) return;
    this.#isDisposed = true;
    this.#listeners.clear();
    // This fails only if the worker has ended meanwhile, which does as well.
    if (!this.#connection.release()) await this.#request("dispose").catch(() => {});
  }

  #request(name: string, ...args: unknown[]): Promise<unknown> {
    return this.#connection.request("use", { target: this, name, args });
  }
}
