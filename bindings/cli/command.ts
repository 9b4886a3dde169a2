// What every command shares.
import { type ParseArgsConfig, parseArgs } from "node:util";
import { AbacistError, LimitError, type Workbook } from "../index.js";
import { tell } from "./terminal.js";

export enum Exit {
  Success,
  /** A difference, or a bad file. */
  Failure,
  BadUsage,
}

export interface Command {
  summary: string;
  help: string;
  run(args: string[]): Promise<Exit>;
}

export class UsageError extends Error {}

/** Stands for standard input or output where a file is asked for. */
export const STANDARD = "-";

export const nameOf = (file: string): string => (file === STANDARD ? "standard input" : file);

export function oneFile(command: string, positionals: string[]): string {
  if (positionals.length === 1) return positionals[0];
  if (positionals.length === 0) throw new UsageError(`${command} needs a workbook's file, or - for standard input.`);
  throw new UsageError(`${command} takes one file, but was given ${positionals.join(", ")}.`);
}

/** What the workbook refuses here is a fault in the option, not in the file. */
export function forOption<Result>(option: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof AbacistError) || error instanceof LimitError) throw error;
    throw new UsageError(`${option}: ${error.message.replace(/^The option `.*?`/, "It")}`);
  }
}

export function parse<Options extends ParseArgsConfig["options"]>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/\. To specify a positional.*/s, "."));
  }
}

export function numberOf(flag: string, text: string | undefined, least = -Infinity): number | undefined {
  if (text === undefined) return undefined;
  if (text.trim() !== "" && Number.isFinite(Number(text)) && Number(text) > least) return Number(text);
  throw new UsageError(`${flag} takes a number${least === 0 ? " above 0" : ""}, and not "${text}".`);
}

/** The library's messages name its options, and a user of the command line needs the flags. */
export function inFlags(message: string): string {
  return message
    .replace(
      /option `(?:csv\.)?(encoding|delimiter|decimal|dateOrder|locale|sheet|format)`/g,
      (_, name: string) => `option --${name.replace("Order", "-order")}`,
    )
    .replace(/`limits\.(time|work|memory|file)(?:Size)?`/g, "--$1-limit");
}

export function printWarnings(book: Workbook, file: string): void {
  for (const { message, reference } of book.warnings) {
    const place = reference && !message.includes(reference) ? `${reference}: ` : "";
    tell(`${nameOf(file)}: warning: ${place}${inFlags(message)}`);
  }
}
