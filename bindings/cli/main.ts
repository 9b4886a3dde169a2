#!/usr/bin/env node
import { createRequire } from "node:module";
import { AbacistError } from "../index.js";
import { calc } from "./calc.js";
import { type Command, Exit, inFlags, UsageError } from "./command.js";
import { evalCommand } from "./eval.js";
import { explain } from "./explain.js";
import { runCommand } from "./run.js";
import { sheets } from "./sheets.js";
import { tell } from "./terminal.js";
import { verify } from "./verify.js";
import { worker } from "./worker.js";

const COMMANDS = new Map<string, Command>([
  ["calc", calc],
  ["eval", evalCommand],
  ["explain", explain],
  ["run", runCommand],
  ["sheets", sheets],
  ["verify", verify],
  ["worker", worker],
]);

const HELP = `Calculates and converts workbooks: xlsx, xlsm, xls, xlsb, ods, CSV, TSV and others.

Usage: abacist COMMAND [options]

${[...COMMANDS].map(([name, command]) => `  ${name.padEnd(8)} ${command.summary}`).join("\n")}

Examples:
  abacist calc loan.xlsx --set Rate=4.5% --get Payment
  abacist calc prices.csv --out prices.xlsx

A FILE of - is standard input. "abacist COMMAND --help" describes a command, and "abacist --version" gives the version.
Exit status: 0 for success, 1 for a difference, a bad file or a limit, 2 for bad usage.`;

function asksForHelp(word: string | undefined): boolean {
  return word === "--help" || word === "-h";
}

async function run([name, ...args]: string[]): Promise<Exit> {
  if (name === undefined) {
    console.error(HELP);
    return Exit.BadUsage;
  }
  const command = COMMANDS.get(name);
  if (asksForHelp(name) || name === "help") console.log(COMMANDS.get(args[0] ?? "")?.help ?? HELP);
  else if (name === "--version") console.log(createRequire(import.meta.url)("abacist/package.json").version);
  else if (!command) throw new UsageError(`There is no command "${name}".`);
  else if (args.some(asksForHelp)) console.log(command.help);
  else return command.run(args);
  return Exit.Success;
}

/** A queue's URL may have been typed where a message quotes it. */
function withoutPasswords(message: string): string {
  const secrets = args.flatMap((arg) => /(?:rediss?:\/*|:\/\/)(.+)@/is.exec(arg)?.[1] ?? []);
  const forms = secrets.flatMap((secret) => [`${secret}@`, `${JSON.stringify(secret).slice(1, -1)}@`]);
  return forms.reduce((text, form) => text.replaceAll(form, "***@"), message);
}

function report(error: unknown, command: string): Exit {
  if (!(error instanceof UsageError || error instanceof AbacistError)) throw error;
  for (const line of `abacist: ${inFlags(withoutPasswords(error.message))}`.split("\n")) tell(line);
  if (error instanceof AbacistError) return Exit.Failure;
  console.error(`See "abacist ${COMMANDS.has(command) ? `${command} ` : ""}--help".`);
  return Exit.BadUsage;
}

// A reader such as `head` may close the pipe early, which is no fault.
// The command still runs to its end, so that it saves what it was asked to, and its status is true.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`abacist: Cannot write to standard output: ${error.message}.`);
  process.exit(Exit.Failure);
});
process.stderr.on("error", () => {});

const args = process.argv.slice(2);
process.exitCode = await run(args).catch((error) => report(error, args[0] ?? ""));
