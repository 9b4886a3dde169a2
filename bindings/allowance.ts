// Rules times cells, or series times points, can be vast in a small file. So such work is counted, as a formula's is.

import { LimitError } from "./errors.js";
import type { BookState } from "./state/book-state.js";
import type { CellValue } from "./values.js";

/** Takes steps of roughly a nanosecond, and throws once there are too many. */
export type Spend = (steps: number) => void;

/** For reading one cell into JavaScript. */
export const CELL_STEPS = 300;

/** The same for one with this value. Cells may share a long text, of which each gets a copy. */
export const stepsFor = (value: CellValue): number => CELL_STEPS + (typeof value === "string" ? 10 * value.length : 0);

/** `what` begins the error's message. */
export function allowance({ core: { limits } }: BookState, what: string): Spend {
  const deadline = limits.time < Infinity && performance.now() + limits.time;
  let left = limits.work;
  return (steps) => {
    left -= steps;
    if (left < 0)
      throw new LimitError("WORK_LIMIT", `${what} takes more steps than \`limits.work\`, which is ${limits.work}.`);
    if (deadline && performance.now() > deadline)
      throw new LimitError("TIME_LIMIT", `${what} took longer than \`limits.time\`, which is ${limits.time} ms.`);
  };
}
