// The one place where a file's format leads to its reader.

import { checkRoom } from "../calculation/room.js";
import { checkSignal } from "../option-checks.js";
import type { OpenOptions } from "../options/options.js";
import type { BookState } from "../state/book-state.js";
import { Budget } from "./budget.js";
import { asFault } from "./faults.js";
import { type FileFormat, formatOf } from "./format.js";
import { readXlsx } from "./read-xlsx.js";
import { bytesOf, type Source } from "./source.js";

export { findWorkbookPart } from "./format.js";
export { PLACEHOLDER_NAME } from "./read-xlsx.js";

/** Fills a workbook that has no sheets yet. */
type Reader = (bytes: Uint8Array, state: BookState, options: OpenOptions, budget: Budget) => Promise<void>;

/** All but the first load their code when they are first used. */
export async function readerFor(format: FileFormat): Promise<Reader> {
  if (format === "xlsx") return readXlsx;
  if (format === "text") return (await import("./csv/read.js")).readCsv;
  const { toXlsx } = await import("./other/convert.js");
  return async (bytes, state, options, budget) =>
    readXlsx(await toXlsx(bytes, format, state, budget), state, options, budget);
}

/** Whatever goes wrong in `read` comes out as one of our errors, or as the signal's reason. */
export async function withinLimits<T>(
  source: Source,
  { limits, signal }: OpenOptions,
  read: (bytes: Uint8Array, format: FileFormat, budget: Budget) => Promise<T>,
): Promise<T> {
  checkSignal(signal);
  const budget = new Budget(limits, signal);
  signal?.throwIfAborted();
  const bytes = await bytesOf(source, budget);
  try {
    const result = await read(bytes, await formatOf(bytes, budget), budget);
    await budget.pause();
    return result;
  } catch (error) {
    signal?.throwIfAborted();
    throw asFault(error);
  }
}

export async function load(source: Source, state: BookState, options: OpenOptions): Promise<void> {
  await withinLimits(source, options, async (bytes, format, budget) => {
    const read = await readerFor(format);
    await read(bytes, state, options, budget);
  });
  checkRoom(state.core, 0, "The file");
}
