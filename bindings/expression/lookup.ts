// Finds a variable among what the application passed, and nothing that it didn't.

export const MISSING = Symbol("missing");

export type List = ArrayLike<unknown>;
type NumberList = ArrayBufferView & ArrayLike<number>;

export function isList(value: unknown): value is List {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** Whether it is a typed array that a Float64Array can copy. */
export function isNumberList(list: List): list is NumberList {
  return ArrayBuffer.isView(list) && typeof list[0] === "number";
}

function isNative(getter: () => unknown): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(getter));
}

const gettersByPrototype = new WeakMap<object, readonly string[]>();

/** The getters that the application's classes define. Methods, inherited data and JavaScript's own getters are out. */
function gettersOf(prototype: object | null): readonly string[] {
  const parent = prototype && Object.getPrototypeOf(prototype);
  // The root is Object.prototype, of this realm or another.
  if (!prototype || !parent) return [];
  let getters = gettersByPrototype.get(prototype);
  if (!getters) {
    const own = Object.entries(Object.getOwnPropertyDescriptors(prototype))
      .filter(([, { get }]) => get && !isNative(get))
      .map(([key]) => key);
    getters = [...own, ...gettersOf(parent).filter((key) => !Object.hasOwn(prototype, key))];
    gettersByPrototype.set(prototype, getters);
  }
  return getters;
}

function keyLike(name: string, keys: Iterable<unknown>): string | undefined {
  const folded = name.toLowerCase();
  for (const key of keys) if (typeof key === "string" && key.toLowerCase() === folded) return key;
  return undefined;
}

/** In any letter case, but an exact match wins. */
export function entryOf<T>(map: ReadonlyMap<unknown, T>, name: string): T | typeof MISSING {
  const key = map.has(name) ? name : keyLike(name, map.keys());
  return key === undefined ? MISSING : (map.get(key) as T);
}

function memberOf(holder: unknown, name: string): unknown {
  if (typeof holder !== "object" || holder === null || isList(holder)) return MISSING;
  if (holder instanceof Map) return entryOf(holder, name);
  let key: string | undefined = name;
  if (!Object.hasOwn(holder, name)) {
    const getters = gettersOf(Object.getPrototypeOf(holder));
    if (!getters.includes(name)) key = keyLike(name, Object.keys(holder)) ?? keyLike(name, getters);
  }
  if (key === undefined) return MISSING;
  const value = (holder as Record<string, unknown>)[key];
  return typeof value === "function" ? value.bind(holder) : value;
}

/** An item that lacks the member leaves a blank, so that the lists of two members stay in line. */
function memberOfEach(items: List, name: string): unknown {
  if (!Array.isArray(items)) return items.length > 0 ? MISSING : [];
  const members = (items.some(Array.isArray) ? items.flat() : items).map((item) => memberOf(item, name));
  if (members.length > 0 && members.every((member) => member === MISSING)) return MISSING;
  return members.map((member) => (member === MISSING ? null : member));
}

/** `path` is the name's parts between dots. A key that has the dots in it comes first. */
export function variableIn(variables: object, name: string, path: readonly string[]): unknown {
  let value = memberOf(variables, name);
  if (value !== MISSING || path.length === 1) return value;
  value = variables;
  for (const step of path) {
    if (!isList(value)) value = memberOf(value, step);
    else if (/^\d+$/.test(step)) value = Object.hasOwn(value, step) ? value[Number(step)] : MISSING;
    else value = memberOfEach(value, step);
  }
  return value;
}
