// A line on standard error that says how long work is going. It shows only on a terminal, and is wiped afterwards.
import type { Workbook } from "../index.js";
import { harmless, hasTerminal, WIPE } from "./terminal.js";

/** Work that is over sooner shows nothing. */
const PATIENCE = 500;
const REDRAW_INTERVAL = 100;
const BAR_WIDTH = 24;

/** Without a total, only the count is shown. */
export type Report = (done: number, total?: number) => void;

function describe(done: number, total: number | undefined): string {
  if (!total) return done.toLocaleString("en-US");
  const share = Math.min(1, done / total);
  return `[${"#".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-")}] ${Math.floor(share * 100)}%`;
}

/** With `isLong` the label shows at once, for work that keeps timers from running. The work must print nothing. */
export async function withProgress<Result>(
  label: string,
  work: (report: Report) => Promise<Result>,
  isLong = false,
): Promise<Result> {
  if (!hasTerminal()) return work(() => {});
  let due = performance.now() + PATIENCE;
  let isShown = false;
  let state = "...";
  const draw = (): void => {
    // A line that wraps cannot be wiped.
    process.stderr.write(WIPE + harmless(`${label} ${state}`).slice(0, (process.stderr.columns || 80) - 1));
    isShown = true;
    due = performance.now() + REDRAW_INTERVAL;
  };
  const timer = setTimeout(draw, PATIENCE);
  if (isLong) draw();
  try {
    return await work((done, total) => {
      if (performance.now() < due) return;
      state = describe(done, total);
      draw();
    });
  } finally {
    clearTimeout(timer);
    if (isShown) process.stderr.write(WIPE);
  }
}

/** Where no one is watching, the first read calculates, in one piece. */
export async function calculateWithProgress(book: Workbook): Promise<void> {
  if (!hasTerminal()) return;
  await withProgress("Calculating", (report) =>
    book.calculateAsync({ onProgress: ({ done, total }) => report(done, total) }),
  );
}
