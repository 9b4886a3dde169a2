import { quotedSheetName } from "../address.js";
import type { Sheet, Workbook } from "../index.js";
import { type Command, Exit, forOption, oneFile, parse, printWarnings, STANDARD, UsageError } from "./command.js";
import { INPUT_FLAGS, INPUT_HELP } from "./input.js";
import { OUTPUT_FLAGS, OUTPUT_HELP, outputOf, writeOutput } from "./output.js";
import { onSheet, openWithSettings } from "./settings.js";
import { harmless } from "./terminal.js";
import { field, json } from "./values.js";

const HELP = `Opens a workbook, changes its inputs, and prints calculated values or saves it.

Usage: abacist calc FILE [--set REF=VALUE]... [--get REF]... [--out FILE] [--json] [options]

  --set REF=VALUE      Changes a cell. VALUE is read as if typed into Excel: 12, 4.5%, 2030-01-31,
                       TRUE, text or =formula. 'VALUE is always text, and nothing clears the cell.
  --get REF            Prints a cell's value, or a range's rows with tabs between the values.
                       Without --get or --out, every cell that is not empty is printed.
  --json               Prints one JSON object, with numbers in full.
  --records            Prints a sheet as a JSON array, with an object for each row under the header.
  --sheet NAME         The sheet to print, to save as CSV, HTML or PDF, and to find an address
                       such as B2 on.

REF is a defined name, or a reference such as Inputs!B2 or 'Cash flow'!A1:C9.

${OUTPUT_HELP}

${INPUT_HELP}

Examples:
  abacist calc examples/loan.xlsx --set Rate=4.5% --get Payment
  abacist calc examples/loan.xlsx --set Years=20 --out shorter.xlsx
  abacist calc examples/loan.xlsx --sheet Schedule --out - --format csv
  cat orders.csv | abacist calc - --date-order dmy --records`;

function referencesText(book: Workbook, references: string[], sheet: string | undefined, asJson: boolean): string {
  const results = references.map((each) => forOption(`--get ${each}`, () => book.get(onSheet(each, sheet))));
  if (asJson) return json(Object.fromEntries(references.map((reference, index) => [reference, results[index]])));
  const rows = results.flatMap((result) => (Array.isArray(result) ? result : [[result]]));
  return rows.map((row) => row.map(field).join("\t")).join("\n");
}

function sheetsTexts(sheets: Sheet[], asJson: boolean): string[] {
  if (asJson) {
    const entries = sheets.map((sheet) => {
      const cells = Array.from(sheet.cells(), (cell) => [cell.address, cell.value]);
      return [sheet.name, Object.fromEntries(cells)];
    });
    return [json(Object.fromEntries(entries))];
  }
  return sheets.flatMap((sheet) => {
    const prefix = harmless(quotedSheetName(sheet.name));
    return Array.from(sheet.cells(), (cell) => `${prefix}!${cell.address}\t${field(cell.value)}`).join("\n") || [];
  });
}

function recordsText(sheets: Sheet[]): string {
  if (sheets.length === 1) return json(sheets[0].getRecords());
  throw new UsageError(`--records needs --sheet, with one of ${sheets.map(({ name }) => `"${name}"`).join(", ")}.`);
}

async function run(args: string[]): Promise<Exit> {
  const { values: flags, positionals } = parse(args, {
    ...INPUT_FLAGS,
    ...OUTPUT_FLAGS,
    set: { type: "string", multiple: true },
    get: { type: "string", multiple: true },
    json: { type: "boolean" },
    records: { type: "boolean" },
    sheet: { type: "string" },
  });
  const { get, records, sheet, json: asJson = false } = flags;
  const file = oneFile("calc", positionals);
  const output = outputOf(flags);
  if (get && records) throw new UsageError("--get and --records cannot be used together.");
  if (output?.file === STANDARD && (get || records || asJson))
    throw new UsageError("--out - takes standard output, so it cannot be used with --get, --json or --records.");
  const book = await openWithSettings(file, flags);
  const sheets = sheet === undefined ? book.sheets : [book.sheet(sheet)];
  // Nothing is saved if a reference is bad, and nothing is printed if saving fails.
  let texts: string[] = [];
  if (get) texts = [referencesText(book, get, sheet, asJson)];
  else if (records) texts = [recordsText(sheets)];
  else if (!output || asJson) texts = sheetsTexts(sheets, asJson);
  if (output) await writeOutput(book, file, output);
  for (const text of texts) console.log(text);
  printWarnings(book, file);
  return Exit.Success;
}

export const calc: Command = {
  summary: "change a workbook's inputs, and print its values or save it",
  help: HELP,
  run,
};
