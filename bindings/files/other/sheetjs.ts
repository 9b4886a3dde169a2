// SheetJS, which hears no limit and no signal, and which a few wrong bytes can keep busy for ever. So it is stopped
// from outside: in a process of its own, or else by Node's watchdog. A browser has neither.
import { messageOf } from "../../messages.js";
import { type Budget, beyondScale } from "../budget.js";
import { damaged, encrypted } from "../faults.js";
import { nodeModule } from "../node.js";
import type { SheetJsBook } from "./from-sheetjs.js";
import { askProcess, SMALL_HEAP } from "./sheetjs-process.js";
import { type Question, unpackedBook } from "./sheetjs-script.js";

type Outcome = { book: SheetJsBook } | { fault: string } | "exhausted";

/** In milliseconds. */
const [LEAST_PATIENCE, PATIENCE_PER_MEGABYTE] = [5000, 3000];
/** In megabytes. */
const [HEAP_PER_MEGABYTE, MOST_HEAP] = [256, 1536];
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

const whole = (number: number): number => Math.min(Math.max(Math.ceil(number), 1), LONGEST_TIMER);

/** Files from before Excel 97 need the code pages. */
async function readHere({ bytes, options, patience }: Question, budget: Budget): Promise<Outcome> {
  const [library, codePages] = await Promise.all([import("@e965/xlsx"), import("@e965/xlsx/dist/cpexcel")]);
  library.set_cptable(codePages);
  const read = (): SheetJsBook => library.read(bytes, options);
  const [machine, { timeLeft }] = [await nodeModule("node:vm"), budget];
  const timeout = whole(Math.min(patience, timeLeft));
  try {
    return { book: machine ? machine.runInNewContext("read()", { read }, { timeout }) : read() };
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") return { fault: messageOf(error) };
    if (timeLeft < patience) throw budget.lateness;
    return "exhausted";
  }
}

/** The time may run out, or the signal come, while the file waits its turn. */
async function readApart(question: Question, heap: number, budget: Budget): Promise<Outcome | undefined> {
  const { signal, timeLeft } = budget;
  const stopper = new AbortController();
  const abort = (): void => stopper.abort(signal?.reason);
  const timer = setTimeout(() => stopper.abort(budget.lateness), whole(timeLeft));
  signal?.addEventListener("abort", abort);
  try {
    const answer = await askProcess(question, heap, stopper.signal);
    return typeof answer === "object" && "book" in answer ? { book: unpackedBook(answer.book) } : answer;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", abort);
  }
}

/** `size` is the number of bytes by which time and memory are granted. */
export async function readWithSheetJs(bytes: Uint8Array, size: number, budget: Budget): Promise<SheetJsBook> {
  budget.checkTime();
  const megabytes = size / 2 ** 20;
  const patience = whole((LEAST_PATIENCE + PATIENCE_PER_MEGABYTE * megabytes) * budget.scale);
  const heap = whole(Math.max(Math.min(HEAP_PER_MEGABYTE * megabytes, MOST_HEAP) * budget.scale, SMALL_HEAP));
  const question = { bytes, options: READING, patience };
  const isBounded = budget.scale < Infinity || budget.signal;
  const outcome = (isBounded && (await readApart(question, heap, budget))) || (await readHere(question, budget));
  if (outcome === "exhausted")
    throw beyondScale("its records take more time or memory than a file of its size is given");
  if ("book" in outcome) return outcome.book;
  const { fault } = outcome;
  throw /password|encryption scheme/i.test(fault) ? encrypted() : damaged(`its records cannot be read (${fault})`);
}
