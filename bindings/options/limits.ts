import { type Limits, USUAL_LIMITS } from "../core/limits.js";
import { badOption, checkOptions } from "../option-checks.js";

export type { Limits };

const LEAST_MEMORY = 2 ** 22;
/** With its reserve, this is what 32-bit addresses reach. */
const MOST_MEMORY = 2 ** 31;

function check(isSound: boolean, name: string, takes: string): void {
  if (!isSound) throw badOption(`limits.${name}`, `a number of ${takes}`);
}

export function limitsOf(limits: Limits = {}): Required<Limits> {
  checkOptions(limits, Object.keys(USUAL_LIMITS), "The option `limits`");
  const {
    time = USUAL_LIMITS.time,
    memory = USUAL_LIMITS.memory,
    work = USUAL_LIMITS.work,
    fileSize = USUAL_LIMITS.fileSize,
  } = limits;
  check(typeof time === "number" && time > 0, "time", "milliseconds above 0");
  check(typeof memory === "number" && memory >= LEAST_MEMORY, "memory", `bytes from ${LEAST_MEMORY} up`);
  check(typeof work === "number" && work > 0, "work", "steps above 0");
  check(typeof fileSize === "number" && fileSize > 0, "fileSize", "bytes above 0");
  return { time, memory: Math.min(memory, MOST_MEMORY), work, fileSize };
}
