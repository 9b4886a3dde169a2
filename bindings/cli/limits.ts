// The flags for the option `limits`.
import type { Limits } from "../index.js";
import { numberOf, UsageError } from "./command.js";

const MEGABYTE = 2 ** 20;
const LEAST_MEMORY = 4;

export const CALCULATION_LIMIT_FLAGS = {
  "time-limit": { type: "string" },
  "work-limit": { type: "string" },
  "memory-limit": { type: "string" },
} as const;

export const LIMIT_FLAGS = { ...CALCULATION_LIMIT_FLAGS, "file-limit": { type: "string" } } as const;

type LimitFlag = keyof typeof LIMIT_FLAGS;

export const CALCULATION_LIMIT_HELP = `Limits (Infinity lifts one):
  --time-limit SECONDS For each opening or calculation. By default, none.
  --work-limit STEPS   For one formula. By default 5e9, which is some seconds.
  --memory-limit MB    For cells, formulas and calculation. By default 1024.`;

export const LIMIT_HELP = `${CALCULATION_LIMIT_HELP}
  --file-limit MB      For the workbook's file, packed or unpacked. By default 1024.`;

export function limitsIn(flags: Partial<Record<LimitFlag, string>>): Limits {
  const amount = (flag: LimitFlag, unit: number): number | undefined => {
    const count = flags[flag] === "Infinity" ? Infinity : numberOf(`--${flag}`, flags[flag], 0);
    return count && Math.ceil(count * unit);
  };
  const memory = amount("memory-limit", MEGABYTE);
  if (memory && memory < LEAST_MEMORY * MEGABYTE)
    throw new UsageError(`--memory-limit takes ${LEAST_MEMORY} MB or more, and not "${flags["memory-limit"]}".`);
  return {
    time: amount("time-limit", 1000),
    work: amount("work-limit", 1),
    memory,
    fileSize: amount("file-limit", MEGABYTE),
  };
}
