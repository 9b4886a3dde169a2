// SheetJS, which hears no limit and no signal, and which a few wrong bytes can keep busy for ever. So it is stopped
// from outside: in a process of its own, or else by Node's watchdog. A browser has neither.
import type { WorkBook } from "@e965/xlsx";
import type { Budget } from "../budget.js";
import { damaged, encrypted, tooMuch } from "../faults.js";
import { nodeModule } from "../node.js";
import type { SheetJsBook } from "./from-sheetjs.js";
import { askProcess } from "./sheetjs-process.js";
import { type Answer, type Question, TIMED_OUT, unpackedBook } from "./sheetjs-script.js";

type SheetJs = typeof import("@e965/xlsx");

export const XLS_ROWS = 65_536;
export const XLS_COLUMNS = 256;

/** In milliseconds, for a reading without `limits.time`. */
const [LEAST_PATIENCE, PATIENCE_PER_MEGABYTE] = [5000, 3000];
const LONGEST_TIMER = 2 ** 31 - 1;
/** Widths and hidden rows come only with the styles. */
const READING = {
  type: "array",
  dense: true,
  cellNF: true,
  cellStyles: true,
  cellText: false,
  cellHTML: false,
} as const;

const asTimeout = (milliseconds: number): number => Math.min(Math.max(Math.ceil(milliseconds), 1), LONGEST_TIMER);

/** Gives undefined if the time runs out. Files from before Excel 97 need the code pages. */
async function callHere<T>(timeout: number, call: (library: SheetJs) => T): Promise<T | undefined> {
  const [library, codePages] = await Promise.all([import("@e965/xlsx"), import("@e965/xlsx/dist/cpexcel")]);
  library.set_cptable(codePages);
  const machine = await nodeModule("node:vm");
  try {
    return machine ? machine.runInNewContext("call(library)", { call, library }, { timeout }) : call(library);
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code === TIMED_OUT) return undefined;
    throw error;
  }
}

/** The time may run out, or the signal come, while the file waits its turn. */
async function readApart(question: Question, size: number, budget: Budget): Promise<Answer | undefined> {
  const { signal, timeLeft } = budget;
  const stopper = new AbortController();
  const abort = (): void => stopper.abort(signal?.reason);
  const timer = setTimeout(() => stopper.abort(budget.lateness), asTimeout(timeLeft));
  signal?.addEventListener("abort", abort);
  try {
    return await askProcess(question, size, stopper.signal);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}

function refusal(reason: string): Error {
  return /password|encryption scheme/i.test(reason) ? encrypted() : damaged(`its records cannot be read (${reason})`);
}

/** `size` is the number of bytes by which time and memory are granted. */
export async function readWithSheetJs(bytes: Uint8Array, size: number, budget: Budget): Promise<SheetJsBook> {
  budget.checkTime();
  const hasLimit = budget.timeLeft < Infinity;
  const timeout = asTimeout(hasLimit ? budget.timeLeft : LEAST_PATIENCE + (PATIENCE_PER_MEGABYTE * size) / 2 ** 20);
  const answer = await readApart({ bytes, options: READING, timeout }, size, budget);
  if (!answer) {
    const book = await callHere(timeout, (library) => library.read(bytes, READING)).catch((error) => {
      throw refusal(String(error?.message ?? error));
    });
    if (book) return book;
  } else if ("book" in answer) return unpackedBook(answer.book);
  else if ("fault" in answer) throw refusal(answer.fault);
  else if (answer.lacks === "memory") throw tooMuch("its records take more memory than a file of its size is given");
  if (hasLimit) throw budget.lateness;
  throw tooMuch(`its records were not read within ${timeout} ms. A \`limits.time\` allows more`);
}

/** Without shared strings, text is cut at 255 characters. */
export async function writeWithSheetJs(book: WorkBook, budget: Budget): Promise<Uint8Array> {
  const written = await callHere(asTimeout(budget.timeLeft), (library) =>
    library.write(book, { bookType: "biff8", type: "array", bookSST: true }),
  );
  if (!written) throw budget.lateness;
  return new Uint8Array(written);
}
