import { type Rectangle, rangeReference } from "../address.js";
import type { FunctionInfo } from "../catalogue/functions.js";
import type { Core } from "../core/core.js";
import type { Pointer } from "../core/exports.js";
import { checkDefinedName } from "../editing/defined-names.js";
import { AbacistError } from "../errors.js";
import { messageOf, shown } from "../messages.js";
import type { BookState } from "../state/book-state.js";
import type { Warning } from "../state/warnings.js";
import { answer } from "./answering.js";
import { Answers } from "./answers.js";
import { AsyncCalls } from "./async-calls.js";
import {
  badDeclaration,
  checkFields,
  type Declaration,
  declarationOf,
  describeParameters,
  signatureOf,
} from "./declaration.js";
import type { AddIn, AddInInfo } from "./interface.js";

interface Bundle {
  name: string;
  description: string;
}

export interface Entry extends Declaration {
  key: Pointer;
  bundle: Bundle | undefined;
  /** Once it is known to be asynchronous. */
  answers?: Answers;
  /** The latest only, however many cells call it. */
  failure?: { cause: unknown; reference: string | undefined };
}

const ADD_IN_FIELDS = { name: "string", description: "string", functions: "object" };
/** Files write operators and prefixes with these. */
const RESERVED = /^(_xl.*\..*|_TRO_.*|SINGLE|ANCHORARRAY)$/i;

function awaitingWarnings({ core, sheets }: BookState): Warning[] {
  const blocks = core.decode(core.exports.listAwaiting()) as [sheet: number, ...Rectangle][];
  blocks.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
  return blocks.map(([sheet, ...rectangle]) => ({
    code: "AWAITING_CALL",
    message: "The formula needs the result of an asynchronous function. Call `await book.calculateAsync()`.",
    reference: rangeReference(sheets[sheet].name, rectangle),
  }));
}

/** One workbook's add-in functions. */
export class Registry {
  readonly calls: AsyncCalls;
  readonly #book: BookState;
  readonly #core: Core;
  readonly #entries = new Map<Pointer, Entry>();
  /** By name, in upper case. */
  readonly #bundles = new Map<string, Bundle>();

  constructor(book: BookState, core: Core) {
    this.#book = book;
    this.#core = core;
    this.calls = new AsyncCalls(core, this.#entries, () => book.date1904);
    core.callAddIn = (key, ...request) => answer(book, this.#entries.get(key) as Entry, ...request);
  }

  get functions(): FunctionInfo[] {
    const list = Array.from(this.#entries.values(), (entry) => ({
      name: entry.name,
      category: entry.bundle?.name ?? "User Defined",
      params: describeParameters(entry),
      description: entry.description,
    }));
    return list.sort((a, b) => (a.name.toUpperCase() < b.name.toUpperCase() ? -1 : 1));
  }

  get addIns(): AddInInfo[] {
    return Array.from(this.#bundles.values(), (bundle) => ({
      ...bundle,
      functions: this.#entriesOf(bundle).map((entry) => entry.name),
    }));
  }

  get warnings(): Warning[] {
    const failures = [...this.#entries.values()].flatMap(({ name, failure }) => {
      if (!failure) return [];
      const { cause, reference } = failure;
      const message = `The function ${name} failed: ${messageOf(cause)}`;
      return { code: "FUNCTION_FAILED", message, ...(reference && { reference }), cause };
    });
    return [...failures, ...awaitingWarnings(this.#book)];
  }

  /** Gives a function that forgets the failures that have come since. */
  holdFailures(): () => void {
    const held = [...this.#entries.values()].map((entry) => ({ entry, failure: entry.failure }));
    return () => {
      for (const { entry, failure } of held) entry.failure = failure;
    };
  }

  registerFunction(name: string, definition: unknown): void {
    this.#add(this.#checkedEntry(name, definition, undefined, undefined));
  }

  unregisterFunction(name: string): void {
    const entry = typeof name === "string" ? this.#entries.get(this.#keyOf(name)) : undefined;
    if (entry && !entry.bundle) {
      this.#remove(entry);
      return;
    }
    const why = entry ? `goes only with its add-in, "${entry.bundle?.name}"` : "is not a registered function";
    throw new AbacistError("NO_SUCH_FUNCTION", `${shown(name)} ${why}.`);
  }

  registerAddIn(addIn: unknown): void {
    checkFields("An add-in", addIn, ADD_IN_FIELDS);
    const { name, description = "", functions } = addIn as AddIn;
    if (typeof name !== "string" || !name) throw badDeclaration("An add-in", "needs a `name`");
    if (!functions || Symbol.iterator in functions)
      throw badDeclaration(`The add-in "${name}"`, "needs `functions`, an object with each definition under its name");
    const bundle = { name, description };
    const replaced = this.#bundles.get(name.toUpperCase());
    const entries = new Map<Pointer, Entry>();
    for (const [functionName, definition] of Object.entries(functions)) {
      const entry = this.#checkedEntry(functionName, definition, bundle, replaced);
      if (entries.has(entry.key))
        throw new AbacistError("DUPLICATE_FUNCTION", `The add-in "${name}" has ${functionName} twice.`);
      entries.set(entry.key, entry);
    }
    if (replaced) this.unregisterAddIn(name);
    this.#bundles.set(name.toUpperCase(), bundle);
    for (const entry of entries.values()) this.#add(entry);
  }

  unregisterAddIn(name: string): void {
    const bundle = typeof name === "string" ? this.#bundles.get(name.toUpperCase()) : undefined;
    if (!bundle) throw new AbacistError("NO_SUCH_ADD_IN", `There is no add-in called ${shown(name)}.`);
    for (const entry of this.#entriesOf(bundle)) this.#remove(entry);
    this.#bundles.delete(name.toUpperCase());
  }

  #keyOf(name: string): Pointer {
    return this.#core.exports.addInKey(this.#core.passText(name));
  }

  #entriesOf(bundle: Bundle): Entry[] {
    return [...this.#entries.values()].filter((entry) => entry.bundle === bundle);
  }

  /** A lone function may replace a lone one, and an add-in's may replace one of the add-in that it replaces. */
  #checkedEntry(name: string, definition: unknown, bundle: Bundle | undefined, replaced: Bundle | undefined): Entry {
    const key = typeof name === "string" && !RESERVED.test(name) ? this.#keyOf(name) : undefined;
    if (key === 0) throw new AbacistError("DUPLICATE_FUNCTION", `${name} is a built-in function.`);
    checkDefinedName(this.#book, name);
    if (key === undefined) throw new AbacistError("BAD_NAME", `"${name}" has a meaning of its own in files.`);
    const old = this.#entries.get(key);
    if (old && (old.bundle ? old.bundle !== replaced : bundle)) {
      const owner = old.bundle ? `by the add-in "${old.bundle.name}"` : "on its own";
      throw new AbacistError("DUPLICATE_FUNCTION", `${name} is already registered, ${owner}.`);
    }
    return { ...declarationOf(name, definition), key, bundle };
  }

  // The core may calculate with the old function before it takes a change, so the entries change after it.

  #add(entry: Entry): void {
    const core = this.#core;
    const least = entry.params.filter((param) => !param.optional).length;
    core.exports.setAddIn(entry.key, core.passText(signatureOf(entry)), least, entry.isVolatile, entry.isBatch);
    if (entry.isAsync) {
      entry.answers = new Answers();
      core.exports.expectWaits();
    }
    this.#entries.set(entry.key, entry);
  }

  #remove({ key }: Entry): void {
    this.#core.exports.removeAddIn(key);
    this.#entries.delete(key);
  }
}
