// What the page needs to know of an object that stays in the worker, and what it may ask of it.

type MemberKind = "method" | "generator" | "getter" | "accessor";
export type Members = [name: string, kind: MemberKind][];

/** Without `args`, a property is read. With `isAssignment`, it is given the first of them. */
export interface Use {
  target: object;
  name: string;
  args?: unknown[];
  isAssignment?: boolean;
}

function kindOf({ value, set }: PropertyDescriptor): MemberKind {
  if (typeof value !== "function") return set ? "accessor" : "getter";
  return /GeneratorFunction/.test(value[Symbol.toStringTag]) ? "generator" : "method";
}

export function membersOf(object: object): Members {
  const members = new Map<string, MemberKind>();
  for (let holder = object; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder)))
      if (name !== "constructor" && !members.has(name)) members.set(name, kindOf(descriptor));
  }
  return [...members];
}
