// The application's own reader of typed text.

import { checkInput, isFormulaText } from "../core/cell-stream.js";
import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import { badOption } from "../option-checks.js";
import { formatValue } from "../services/number-format.js";
import type { Entry } from "../typing/entry.js";
import type { CellInput } from "../values.js";

export interface ReaderContext {
  /** The sheet's name. */
  sheet: string;
  address: string;
  /** The format that the cell has now. */
  numberFormat: string;
}

/** Reads typed text in the application's own way, or gives undefined to have it read as usual. */
export type Reader = (typed: string, context: ReaderContext) => { value: CellInput; numberFormat?: string } | undefined;

const LONGEST_FORMAT = 255;

export function checkedReader(reader: Reader | undefined): Reader | undefined {
  if (reader == null || typeof reader === "function") return reader;
  throw badOption("reader", "a function");
}

function isFormat(format: unknown): boolean {
  if (typeof format !== "string" || format === "" || format.length > LONGEST_FORMAT) return false;
  return formatValue(1, format, false) !== undefined;
}

export function applicationEntry(typed: string, reader: Reader, context: ReaderContext): Entry | undefined {
  const answer = reader(typed, context);
  if (answer == null) return undefined;
  if (typeof answer !== "object" || !("value" in answer))
    throw new AbacistError("BAD_VALUE", "A reader gives { value, numberFormat? }, or undefined.");
  const { value, numberFormat } = answer;
  checkInput(value);
  if (numberFormat !== undefined && !isFormat(numberFormat))
    throw new AbacistError("BAD_VALUE", `The reader gave ${shown(numberFormat)}, which is not a number format.`);
  return { value, numberFormat, isFormula: isFormulaText(value) };
}
