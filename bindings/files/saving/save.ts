// The one place where a format's name leads to its writer.
import { calculateAsync, nextTask } from "../../calculation/calculate-async.js";
import { Slices } from "../../core/timekeeper.js";
import { AbacistError } from "../../errors.js";
import { badOption, checkOptions, checkSignal } from "../../option-checks.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import type { Sheet } from "../../workbook/sheet.js";
import type { CsvSaveOptions } from "../csv/options.js";
import type { Source } from "../source.js";
import { Saving } from "./saving.js";

export interface SaveOptions {
  /** By default "xlsx", or the kind of package that was opened, so that a workbook with macros keeps them. */
  format?: "xlsx" | "xlsm" | "xls" | "ods" | "sylk" | "csv" | "tsv" | "html" | "pdf";
  /** For CSV, TSV, SYLK, HTML and PDF: the one sheet to save. By default, HTML and PDF have all visible ones. */
  sheet?: string | Sheet | null;
  csv?: CsvSaveOptions;
  /** For a PDF: a TrueType or OpenType font, as bytes or a path, or one for each variant. */
  font?: Source | { regular: Source; bold?: Source; italic?: Source; boldItalic?: Source };
  /** Stops the saving, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

type Format = NonNullable<SaveOptions["format"]>;
type Writer = (saving: Saving) => Promise<Uint8Array>;

const writePackage: Writer = async (saving) => (await import("../xlsx/write.js")).writeXlsx(saving);
const writeText: Writer = async (saving) => (await import("../csv/write.js")).writeCsv(saving);

/** Each loads its code when it is first used. */
const WRITERS: Record<Format, Writer> = {
  xlsx: writePackage,
  xlsm: writePackage,
  xls: async (saving) => (await import("../other/export.js")).exportAs(saving, "xls"),
  ods: async (saving) => (await import("../other/export.js")).exportAs(saving, "ods"),
  sylk: async (saving) => (await import("../other/export.js")).exportAs(saving, "sylk"),
  csv: writeText,
  tsv: writeText,
  html: async (saving) => (await import("../render/html/write.js")).writeHtml(saving),
  pdf: async (saving) => (await import("../render/pdf/write.js")).writePdf(saving),
};

/** By file extension, in lower case and without the dot. */
export const EXTENSIONS = new Map(Object.keys(WRITERS).map((format) => [format, format as Format]))
  .set("slk", "sylk")
  .set("htm", "html");

const OPTION_NAMES = ["format", "sheet", "csv", "font", "signal"];

/** These are saved with all their sheets. */
export const WHOLE_FORMATS: readonly Format[] = ["xlsx", "xlsm", "xls", "ods"];

export function formatOfExtension(extension: string): Format {
  const format = EXTENSIONS.get(extension.slice(1).toLowerCase());
  if (format) return format;
  const known = [...EXTENSIONS.keys()].map((each) => `.${each}`).join(", ");
  const fault = extension ? `${extension} is not a format that can be saved` : "The path has no extension";
  throw new AbacistError("BAD_OPTION", `${fault}. End the name in one of ${known}, or give the option \`format\`.`);
}

function checkCanSave({ sheets }: BookState): void {
  if (sheets.length === 0)
    throw new AbacistError("NO_SUCH_SHEET", "A workbook needs a sheet to be saved. Add one with `addSheet`.");
  const partial = sheets.find(({ loaded }) => loaded !== "all");
  if (partial) {
    const advice = "Open the file without `sheets` and `ranges` to save it.";
    throw new AbacistError("NOT_LOADED", `Saving would lose what was not loaded of "${partial.name}". ${advice}`);
  }
}

/** Unlike `calculateAsync`, it leaves volatile cells as they are if nothing has changed. */
async function calculate(state: BookState, signal: AbortSignal | undefined): Promise<void> {
  const { exports } = state.core;
  for (const slices = new Slices(signal); signal; await nextTask()) {
    signal.throwIfAborted();
    if (state.core.timekeeper.runSlice(slices, exports.continueSlices)) break;
  }
  exports.calculateForSaving();
  if (exports.needsAnswers()) await calculateAsync(state, { signal });
}

/** `sheet` is the one that the options name. If `deliver` fails, so does the save, which then leaves no warnings. */
export async function save(
  state: BookState,
  options: SaveOptions,
  sheet: SheetState | undefined,
  deliver?: (bytes: Uint8Array) => Promise<void>,
): Promise<Uint8Array> {
  checkOptions(options, OPTION_NAMES, "Saving");
  const { format = "xlsx", signal } = options;
  checkSignal(signal);
  if (typeof format !== "string" || !Object.hasOwn(WRITERS, format)) {
    const known = Object.keys(WRITERS).map((each) => `"${each}"`);
    throw badOption("format", `one of ${known.join(", ")}`);
  }
  if (sheet && WHOLE_FORMATS.includes(format))
    throw new AbacistError(
      "BAD_OPTION",
      `An ${format} file has all the sheets, so it does not take the option \`sheet\`.`,
    );
  checkCanSave(state);
  await calculate(state, signal);
  const saving = new Saving(state, options, sheet);
  const bytes = await WRITERS[format](saving);
  signal?.throwIfAborted();
  await deliver?.(bytes);
  saving.succeed();
  return bytes;
}
