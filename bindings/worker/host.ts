// The worker's script: it holds the workbooks, and does what the page asks.

import type { Endpoint } from "comlink";
import type { Range } from "../address.js";
import { AbacistError } from "../errors.js";
import { messageOf } from "../messages.js";
import { Sheet } from "../workbook/sheet.js";
import { Workbook } from "../workbook/workbook.js";
import { afterSlices, calculateForPage } from "./calculating.js";
import { Channel, Fresh } from "./channel.js";
import { membersOf, type Use } from "./members.js";
import type { Recipe } from "./packet.js";
import { windowOf } from "./window.js";

const GIVE_FRESH_ARRAYS = new Set(["getNumbers", "save", "window"]);

const objects: object[] = [];
const ids = new Map<object, number>();
const modules = new Map<string, Record<string, unknown>>();

function perform({ target, name, args, isAssignment }: Use): unknown {
  if (!args) return Reflect.get(target, name);
  if (isAssignment) return void Reflect.set(target, name, args[0]);
  if (name === "window" && target instanceof Sheet) return windowOf(target, args[0] as Range);
  if (name === "calculateAsync" && target instanceof Workbook) return calculateForPage(target, args[0] as never);
  return Reflect.apply(Reflect.get(target, name), target, args);
}

const tasks = {
  /** Gives the name of a lock that is held for as long as the worker lives, since nothing else tells of its death. */
  greet: (): Promise<string | undefined> =>
    new Promise<string>((resolve, reject) => {
      const name = `abacist ${crypto.randomUUID()}`;
      navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
    }).catch(() => undefined),
  create: (...args: ConstructorParameters<typeof Workbook>) => new Workbook(...args),
  static: (name: string, args: unknown[]) => perform({ target: Workbook, name, args }),
  use(use: Use): unknown {
    const mayWait = use.name === "window";
    const result = mayWait ? afterSlices(use.target as Sheet, () => perform(use)) : perform(use);
    return GIVE_FRESH_ARRAYS.has(use.name) ? Promise.resolve(result).then((value) => new Fresh(value)) : result;
  },
  batch: (book: Workbook, uses: Use[]) => Promise.all(book.transaction(() => uses.map(perform))),
  transaction: (book: Workbook, action: (book: Workbook, ...args: unknown[]) => unknown, args: unknown[]) =>
    book.transaction(typeof action === "function" ? action.bind(undefined, book, ...args) : action),
};

/** @internal */
export type Task = keyof typeof tasks;

/** An instance of any class stays here, and the page gets a handle with the same members. */
function recipeFor(value: object): Recipe | undefined {
  if ([Object.prototype, null].includes(Object.getPrototypeOf(value))) return undefined;
  if (ids.has(value)) return ["handle", ids.get(value)];
  ids.set(value, objects.push(value) - 1);
  const members = membersOf(value);
  if (value instanceof Sheet) members.push(["window", "method"]);
  return ["handle", ids.get(value), members, value instanceof Workbook];
}

async function prepare(recipes: Iterable<Recipe>): Promise<void> {
  for (const [kind, url] of recipes as Iterable<[string, string]>) {
    if (kind !== "module" || modules.has(url)) continue;
    try {
      modules.set(url, await import(/* webpackIgnore: true */ /* @vite-ignore */ url));
    } catch (cause) {
      throw new AbacistError("MODULE_FAILED", `The worker could not load ${url}: ${messageOf(cause)}`, { cause });
    }
  }
}

function exportOf(url: string, name: string): unknown {
  const module = modules.get(url);
  if (module && name in module) return module[name];
  throw new AbacistError("MODULE_FAILED", `${url} has no export called "${name}".`);
}

new Channel(globalThis as unknown as Endpoint, {
  main: (task: Task, ...args: unknown[]) => Reflect.apply(tasks[task], undefined, args),
  recipeFor,
  builders: { handle: (id: number) => objects[id], module: exportOf },
  prepare,
});
