// What is printed for people. A file's text may hold control characters, which a terminal would obey.

const ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Takes away a line of progress. */
export const WIPE = "\r\x1b[K";

export const hasTerminal = (): boolean => Boolean(process.stderr.isTTY) && process.env.TERM !== "dumb";

/** On one line, with each control character spelled out. */
export function harmless(text: string): string {
  return text.replace(/\p{Cc}/gu, (sign) => ESCAPES[sign] ?? `\\x${sign.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** A line on standard output. */
export function print(line: string): void {
  console.log(harmless(line));
}

/** A line on standard error, in place of any progress that is showing. */
export function tell(line: string): void {
  console.error((hasTerminal() ? WIPE : "") + harmless(line));
}
