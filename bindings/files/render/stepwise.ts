import type { Steps } from "../budget.js";

/** Each item is a step. */
export function* mapInSteps<T, Made>(items: Iterable<T>, make: (item: T) => Made): Steps<Made[]> {
  const made: Made[] = [];
  for (const item of items) {
    made.push(make(item));
    yield;
  }
  return made;
}
