// The host's side of the limits on memory and work.

import type { Rectangle } from "../address.js";
import { LimitError } from "../errors.js";
import type { Core } from "./core.js";
import type { Pointer } from "./exports.js";

/** What assembly/boundary/limits.ts exports. */
export interface LimitExports {
  limitMemory(bytes: number): void;
  limitWork(steps: number): void;
  spendSteps(steps: number): void;
  shedMemory(): void;
  cellsHeld(sheet: Pointer): number;
  isOverLimit(moreBytes: number): number;
  hasRoom(bytes: number): number;
  hasRoomFor(sheet: Pointer, ...rest: [...Rectangle, bytes: number]): number;
}

export interface Limits {
  /** The milliseconds that one calculation, or opening or saving a file, may take. By default, any number. */
  time?: number;
  /** The bytes that cells, formulas and calculation may take. By default, 2^30. */
  memory?: number;
  /** The steps, of roughly a nanosecond, that one formula, cycle or data table may take. By default, 5e9. */
  work?: number;
  /** The bytes of a file that is opened, packed or unpacked. By default, 2^30. */
  fileSize?: number;
}

export const USUAL_LIMITS: Required<Limits> = { time: Infinity, memory: 2 ** 30, work: 5e9, fileSize: 2 ** 30 };

/** What lacks memory, for each Refusal of assembly/memory/fuel.ts. The first is for work. */
const LACKING = [undefined, "The calculation", "The edit"];

export function lackOfMemory({ limits }: Core, what: string): LimitError {
  return new LimitError(
    "MEMORY_LIMIT",
    `${what} needs more memory than \`limits.memory\`, which is ${limits.memory} bytes.`,
  );
}

/** `refuse` of assembly/host.ts. */
export function refuse(core: Core, reason: number): never {
  const { exports, limits } = core;
  const lacking = LACKING[reason];
  exports.unwind(false);
  if (lacking) exports.shedMemory();
  exports.abandonSlices();
  if (lacking) throw lackOfMemory(core, lacking);
  const what = "A formula, an iterated cycle or a data table";
  throw new LimitError("WORK_LIMIT", `${what} takes more steps than \`limits.work\`, which is ${limits.work}.`);
}
