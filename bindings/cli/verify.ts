import { quotedSheetName } from "../address.js";
import { AbacistError, CellError, type CellValue, type OpenOptions, type Workbook } from "../index.js";
import { counted } from "../text.js";
import { type Command, Exit, inFlags, nameOf, parse, printWarnings, UsageError } from "./command.js";
import { INPUT_FLAGS, INPUT_HELP, Input, openOptionsOf } from "./input.js";
import { print, tell } from "./terminal.js";
import { shown } from "./values.js";

const DEFAULT_TOLERANCE = "1e-9";
/** A result this small is what is left of a zero, so it is not held to a share of itself. */
const LEAST_SCALE = 1e-3;
/** Excel stops these searches early, so its own digits end sooner. */
const SEARCH = /\b(IRR|XIRR|RATE|YIELD|ODDFYIELD)\(/i;
const SEARCH_TOLERANCE = 1e-6;
/** Long before any workbook was saved, and at an hour that no other run is likely to share. */
const OTHER_TIME = new Date("1971-02-03T04:05:06Z");

const HELP = `Calculates workbooks afresh, and lists the cells that differ from the results stored in the files.

Usage: abacist verify FILE... [--tolerance SHARE] [options]

  --tolerance SHARE  How far two numbers may differ, as a share of the stored one (default ${DEFAULT_TOLERANCE}).

${INPUT_HELP}

Cells that change with the clock or with random numbers are counted, but not listed.
Exit status: 0 if every file agrees, 1 for a difference, a bad file or a limit, 2 for bad usage.

Examples:
  abacist verify examples/loan.xlsx
  abacist verify reports/*.xlsx --tolerance 1e-6`;

interface Difference {
  sheet: string;
  address: string;
  formula: string | null;
  stored: CellValue;
  calculated: CellValue;
}

function agree(stored: CellValue, calculated: CellValue, tolerance: number): boolean {
  if (stored instanceof CellError && calculated instanceof CellError) return stored.code === calculated.code;
  if (typeof stored !== "number" || typeof calculated !== "number") return stored === calculated;
  return Math.abs(stored - calculated) <= tolerance * Math.max(Math.abs(stored), LEAST_SCALE);
}

function compare(saved: Workbook, fresh: Workbook, tolerance: number): { formulas: number; differences: Difference[] } {
  const differences: Difference[] = [];
  let formulas = 0;
  for (const savedSheet of saved.sheets) {
    const sheet = savedSheet.name;
    const freshSheet = fresh.sheet(sheet);
    for (const { address, formula, value: calculated } of freshSheet.cells()) {
      const stored = savedSheet.get(address);
      const allowed = formula && SEARCH.test(formula) ? Math.max(tolerance, SEARCH_TOLERANCE) : tolerance;
      if (formula) formulas++;
      if (!agree(stored, calculated, allowed)) differences.push({ sheet, address, formula, stored, calculated });
    }
    // An array that has shrunk leaves stored results where there is now no cell.
    for (const { address, formula, value: stored } of savedSheet.cells()) {
      if (stored === null || freshSheet.get(address) !== null) continue;
      differences.push({ sheet, address, formula, stored, calculated: null });
    }
  }
  return { formulas, differences };
}

/** Those that come out the same at another time and with other random numbers. */
function lasting(differences: Difference[], other: Workbook): Difference[] {
  return differences.filter(({ sheet, address, calculated }) => agree(calculated, other.sheet(sheet).get(address), 0));
}

function report(file: string, formulas: number, differences: Difference[], changeable: number): void {
  const lines = differences.map(({ sheet, address, formula, stored, calculated }) => {
    const values = `stored ${shown(stored)}, calculated ${shown(calculated)}`;
    return `${file}: ${quotedSheetName(sheet)}!${address}: ${values}${formula ? `, by ${formula}` : ""}`;
  });
  const summary = [counted(formulas, "formula")];
  summary.push(differences.length ? counted(differences.length, "cell differs", "cells differ") : "no differences");
  if (changeable) summary.push(`${counted(changeable, "cell depends", "cells depend")} on the clock or on chance`);
  for (const line of [...lines, `${file}: ${summary.join(", ")}`]) print(line);
}

async function verifyFile(file: string, tolerance: number, common: OpenOptions): Promise<boolean> {
  const input = new Input(file);
  const books: Workbook[] = [];
  const open = async (options: OpenOptions): Promise<Workbook> => {
    const book = await input.open({ ...options, ...common });
    books.push(book);
    return book;
  };
  try {
    const fresh = await open({ seed: 1 });
    const { formulas, differences } = compare(await open({ seed: 1, trustStored: true }), fresh, tolerance);
    const listed = differences.length ? lasting(differences, await open({ seed: 2, now: OTHER_TIME })) : [];
    printWarnings(fresh, file);
    report(nameOf(file), formulas, listed, differences.length - listed.length);
    return listed.length === 0;
  } catch (error) {
    if (!(error instanceof AbacistError)) throw error;
    tell(`${nameOf(file)}: ${inFlags(error.message)}`);
    return false;
  } finally {
    for (const book of books) book.dispose();
  }
}

async function run(args: string[]): Promise<Exit> {
  const { values: options, positionals: files } = parse(args, {
    tolerance: { type: "string" },
    ...INPUT_FLAGS,
  });
  if (files.length === 0) throw new UsageError("verify needs at least one workbook's file.");
  const tolerance = Number(options.tolerance ?? DEFAULT_TOLERANCE);
  if (!(tolerance >= 0)) throw new UsageError(`--tolerance takes a number such as 1e-6, not "${options.tolerance}".`);
  const common = openOptionsOf(options);
  let status = Exit.Success;
  for (const file of files) if (!(await verifyFile(file, tolerance, common))) status = Exit.Failure;
  return status;
}

export const verify: Command = { summary: "list the cells that differ from a file's stored results", help: HELP, run };
