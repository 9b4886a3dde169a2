// Words for what a caller gave or threw, which may be anything, so neither function throws.

const LONGEST_TEXT = 100;
const MOST_ITEMS = 5;

/** An argument, for a message about what is wrong with it. */
export function shown(given: unknown, depth = 0): string {
  if (typeof given === "string")
    return JSON.stringify(given.length > LONGEST_TEXT ? `${given.slice(0, LONGEST_TEXT)}…` : given);
  if (typeof given === "function") return "a function";
  if (typeof given !== "object" || given === null) return String(given);
  if (Array.isArray(given))
    return given.length > MOST_ITEMS || depth > 1 ? "an array" : `[${given.map((item) => shown(item, depth + 1))}]`;
  const keys = Object.keys(given);
  return keys.length && keys.length <= MOST_ITEMS ? `an object with the keys { ${keys.join(", ")} }` : "an object";
}

export function messageOf(thrown: unknown): string {
  try {
    return thrown instanceof Error ? thrown.message : String(thrown);
  } catch {
    return "It threw something that has no text.";
  }
}
