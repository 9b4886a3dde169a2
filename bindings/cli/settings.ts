// The options --set and --sheet.

import { isAddress, quotedSheetName } from "../address.js";
import type { Workbook } from "../index.js";
import { forOption, UsageError } from "./command.js";
import { Input, type InputFlags, openOptionsOf } from "./input.js";
import { calculateWithProgress } from "./progress.js";
import { typedInput } from "./values.js";

/** The first "=" outside a quoted sheet name ends the reference. */
function splitSetting(setting: string): [reference: string, typed: string] {
  const [, reference, typed = ""] = /^((?:'[^']*'|[^='])+)=(.*)$/s.exec(setting) ?? [];
  if (!reference) throw new UsageError(`--set takes REF=VALUE, and "${setting}" is not of that form.`);
  return [reference.trim(), typed];
}

/** An address without a sheet is on that of --sheet. */
export function onSheet(reference: string, sheet: string | undefined): string {
  return sheet !== undefined && isAddress(reference) ? `${quotedSheetName(sheet)}!${reference}` : reference;
}

export async function openWithSettings(
  file: string,
  flags: InputFlags & { set?: string[]; sheet?: string },
): Promise<Workbook> {
  const { set = [], sheet } = flags;
  const settings = set.map(splitSetting);
  const book = await new Input(file).open(openOptionsOf(flags));
  if (sheet !== undefined) forOption("--sheet", () => book.sheet(sheet));
  for (const [reference, typed] of settings) {
    forOption(`--set ${reference}`, () => book.set(onSheet(reference, sheet), typedInput(book, typed)));
  }
  await calculateWithProgress(book);
  return book;
}
