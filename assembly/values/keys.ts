// Values as the keys of a hash table.
import { equalIgnoringCase, hashIgnoringCase } from "./letters";
import { isText, same, textOf, Value } from "./value";

/** The cost of passing over another key. Keys can be chosen to collide, so a table must spend it. */
export const COLLISION_STEPS = 8;

/** Stricter than `=`: numbers agree to the last bit, and a blank is neither 0 nor "". Text may be in any case. */
export function isSameKey(a: Value, b: Value): bool {
  return a === b || same(a, b) || (isText(a) && isText(b) && equalIgnoringCase(textOf(a), textOf(b)));
}

export function hashOfKey(key: Value): u32 {
  if (isText(key)) return hashIgnoringCase(textOf(key));
  const bits = key === 0 ? 0 : reinterpret<u64>(key);
  const hash = <u32>(((bits ^ (bits >> 32)) * 0x9e37_79b9_7f4a_7c15) >> 32);
  return hash ^ (hash >> 16);
}
