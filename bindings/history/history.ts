import type { Rectangle } from "../address.js";
import type { Pointer } from "../core/exports.js";
import { AbacistError } from "../errors.js";
import { checkWhole } from "../option-checks.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { Listeners } from "./listeners.js";

/** One change that has been made. `undo` and `redo` each meet the workbook just as the other left it. */
export interface Change {
  undo(): void;
  redo(): void;
  /** Frees what it holds, once it has left the history. */
  drop?(): void;
}

/** How the core keeps a copy of some part of the workbook. */
interface Keeper {
  save(): Pointer;
  restore(saved: Pointer): void;
  drop(saved: Pointer): void;
}

const isThenable = (value: unknown): boolean => typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

function notSynchronous(): AbacistError {
  const advice = "Await what it needs first, and then make the changes.";
  return new AbacistError("BAD_VALUE", `A transaction cannot be asynchronous. ${advice}`);
}

/** Steps, transactions, undo and redo. */
export class History {
  readonly listeners: Listeners;
  readonly #book: BookState;
  readonly #limit: number;
  readonly #done: Change[][] = [];
  readonly #undone: Change[][] = [];
  /** The changes of the step that is under way. */
  #open: Change[] = [];
  #depth = 0;
  #transactions = 0;
  #isReplaying = false;
  #isDisposed = false;

  constructor(book: BookState, limit: number = 0) {
    checkWhole("undoLimit", limit, 0, Infinity);
    this.#book = book;
    this.#limit = limit;
    this.listeners = new Listeners(book);
  }

  get canUndo(): boolean {
    return this.#depth === 0 && this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#depth === 0 && this.#undone.length > 0;
  }

  /** Whether `record` keeps what it is given. If not, there is no need to prepare an inverse. */
  get isRecording(): boolean {
    return (this.#limit > 0 || this.#transactions > 0) && !this.#isReplaying;
  }

  /** Runs a mutation or a calculation. Steps within it are part of it, and if it throws, what it recorded is undone. */
  step<T>(action: () => T): T {
    if (this.#isReplaying || (!this.isRecording && this.listeners.isEmpty)) return action();
    this.#checkIsUsable();
    const start = this.#open.length;
    const { isStructural, isRestyled } = this.listeners;
    this.#depth++;
    try {
      return action();
    } catch (error) {
      if (this.#open.length > start) {
        this.#rollBack(this.#open.splice(start));
        Object.assign(this.listeners, { isStructural, isRestyled });
      }
      throw error;
    } finally {
      if (--this.#depth === 0) this.#close();
    }
  }

  /** Adds a change that has just been made to the current step. Nothing is recorded while it is undone or redone. */
  record(change: Change): void {
    if (this.isRecording) this.step(() => this.#open.push(change));
    else change.drop?.();
  }

  /** The current step's event gets `restyled`, and so do those of its undo and redo. */
  noteRestyling(): void {
    const note = (): void => {
      this.listeners.isRestyled = true;
    };
    note();
    this.record({ undo: note, redo: note });
  }

  /** A step that changes only the contents and styles of a rectangle, and nothing if it throws. */
  write<T>(sheet: SheetState, rectangle: Rectangle, action: () => T): T {
    if (!this.isRecording) return this.step(action);
    const { exports } = this.#book.core;
    const save = (): Pointer => exports.saveCells(sheet.pointer, ...rectangle);
    return this.#exchange({ save, restore: exports.restoreCells, drop: exports.dropCells }, action);
  }

  /** A step that changes only what a name means in one scope, and nothing if it throws. */
  writeName<T>(name: string, scope: SheetState | undefined, action: () => T): T {
    if (!this.isRecording || typeof name !== "string") return this.step(action);
    const { core } = this.#book;
    const save = (): Pointer => core.exports.saveName(core.passText(name), scope?.pointer ?? 0);
    return this.#exchange({ save, restore: core.exports.restoreName, drop: core.exports.dropName }, action);
  }

  /** A step that changes tables and rewrites formulas, but leaves formulas in the same cells. */
  writeOutline<T>(action: () => T): T {
    if (!this.isRecording) return this.step(action);
    const { saveOutline, restoreOutline, dropOutline } = this.#book.core.exports;
    return this.#exchange({ save: () => saveOutline(0), restore: restoreOutline, drop: dropOutline }, action);
  }

  transaction<T>(action: () => T): T {
    if (typeof action !== "function") throw new AbacistError("BAD_VALUE", "transaction takes a function.");
    // Were it called, all that follows its first await would run outside the transaction.
    if (Object.prototype.toString.call(action) === "[object AsyncFunction]") throw notSynchronous();
    const outer = this.#transactions++;
    try {
      return this.step(() => {
        try {
          const result = action();
          if (isThenable(result)) throw notSynchronous();
          return result;
        } finally {
          // Listeners, which run as the step ends, are outside the transaction.
          this.#transactions = outer;
        }
      });
    } finally {
      this.#transactions = outer;
    }
  }

  undo(): boolean {
    return this.#travel("undo", this.#done, this.#undone);
  }

  redo(): boolean {
    return this.#travel("redo", this.#undone, this.#done);
  }

  /** Forgets every step. */
  clear(): void {
    dropSteps(this.#undone.splice(0));
    dropSteps(this.#done.splice(0));
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#done.length = this.#undone.length = 0;
    this.#open = [];
    this.listeners.dispose();
  }

  /** Undo and redo are the same: to change places with the copy. */
  #exchange<T>({ save, restore, drop }: Keeper, action: () => T): T {
    return this.step(() => {
      let held = save();
      const exchange = (): void => {
        const current = save();
        restore(held);
        drop(held);
        held = current;
      };
      const start = this.#open.length;
      try {
        const result = action();
        // It comes before any steps within the action, as its copy is the older.
        this.#open.splice(start, 0, { undo: exchange, redo: exchange, drop: () => drop(held) });
        return result;
      } catch (error) {
        drop(held);
        throw error;
      }
    });
  }

  #travel(verb: "undo" | "redo", from: Change[][], to: Change[][]): boolean {
    this.#checkIsUsable();
    if (this.#depth > 0) throw new AbacistError("IN_TRANSACTION", `Cannot ${verb} inside a transaction.`);
    const changes = from.pop();
    if (!changes) return false;
    this.#replay(verb, changes);
    to.push(changes);
    this.listeners.announce();
    return true;
  }

  #replay(verb: "undo" | "redo", changes: Change[]): void {
    this.#isReplaying = true;
    try {
      for (const change of verb === "undo" ? [...changes].reverse() : changes) change[verb]();
    } finally {
      this.#isReplaying = false;
    }
  }

  #rollBack(changes: Change[]): void {
    this.#checkIsUsable();
    this.#replay("undo", changes);
    dropSteps([changes]);
  }

  #close(): void {
    if (this.#open.length > 0 && !this.#isDisposed) {
      dropSteps(this.#undone.splice(0));
      this.#done.push(this.#open);
      this.#open = [];
      if (this.#done.length > this.#limit) dropSteps(this.#done.splice(0, 1));
    }
    this.listeners.announce();
  }

  /** Reaching for the core throws if the workbook is disposed, broken or busy. */
  #checkIsUsable(): void {
    void this.#book.core;
  }
}

function dropSteps(steps: Change[][]): void {
  for (const changes of steps) for (const change of changes) change.drop?.();
}
