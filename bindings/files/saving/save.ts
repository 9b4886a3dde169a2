// The one place where a format's name leads to its writer.

import { calculateAsync } from "../../calculation/calculate-async.js";
import { AbacistError } from "../../errors.js";
import { checkOptions } from "../../option-checks.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import type { CsvSaveOptions } from "../csv/options.js";
import type { Source } from "../source.js";

export interface SaveOptions {
  /** By default "xlsx", or the kind of package that was opened, so that a workbook with macros keeps them. */
  format?: "xlsx" | "xlsm" | "xls" | "ods" | "sylk" | "csv" | "tsv" | "html" | "pdf";
  /** The one sheet to save. By default, HTML and PDF have all visible ones, and CSV the first that is not empty. */
  sheet?: string;
  csv?: CsvSaveOptions;
  /** For a PDF: a TrueType or OpenType font, as bytes or a path, or one for each variant. */
  font?: Source | { regular: Source; bold?: Source; italic?: Source; boldItalic?: Source };
}

type Format = NonNullable<SaveOptions["format"]>;
type Writer = (state: BookState, options: SaveOptions) => Promise<Uint8Array>;

const writePackage: Writer = async (state, options) => (await import("../xlsx/write.js")).writeXlsx(state, options);
const writeText: Writer = async (state, options) => (await import("../csv/write.js")).writeCsv(state, options);

/** Each loads its code when it is first used. */
const WRITERS: Record<Format, Writer> = {
  xlsx: writePackage,
  xlsm: writePackage,
  xls: async (state) => (await import("../other/export.js")).exportAs(state, "xls"),
  ods: async (state) => (await import("../other/export.js")).exportAs(state, "ods"),
  sylk: async (state, { sheet }) => (await import("../other/export.js")).exportAs(state, "sylk", sheet),
  csv: writeText,
  tsv: writeText,
  html: async (state, options) => (await import("../render/html/write.js")).writeHtml(state, options),
  pdf: async (state, options) => (await import("../render/pdf/write.js")).writePdf(state, options),
};

/** By file extension, in lower case and without the dot. */
export const EXTENSIONS = new Map(Object.keys(WRITERS).map((format) => [format, format as Format]))
  .set("slk", "sylk")
  .set("htm", "html");

const OPTION_NAMES = ["format", "sheet", "csv", "font"];

export function formatOfExtension(extension: string): Format {
  const format = EXTENSIONS.get(extension.slice(1).toLowerCase());
  if (format) return format;
  const known = [...EXTENSIONS.keys()].map((each) => `.${each}`).join(", ");
  const fault = extension ? `${extension} is not a format that can be saved` : "The path has no extension";
  throw new AbacistError("BAD_OPTION", `${fault}. End the name in one of ${known}, or give the option \`format\`.`);
}

export async function save(state: BookState, options: SaveOptions): Promise<Uint8Array> {
  checkOptions(options, OPTION_NAMES, "Saving");
  const { format = "xlsx" } = options;
  if (typeof format !== "string" || !Object.hasOwn(WRITERS, format)) {
    const known = Object.keys(WRITERS).map((each) => `"${each}"`);
    throw new AbacistError("BAD_OPTION", `The option \`format\` takes one of ${known.join(", ")}.`);
  }
  const partial = state.sheets.find(({ loaded }) => loaded !== "all");
  if (partial) {
    const advice = "Open the file without `sheets` and `ranges` to save it.";
    throw new AbacistError("NOT_LOADED", `Saving would lose what was not loaded of "${partial.name}". ${advice}`);
  }
  const { exports } = state.core;
  exports.calculateForSaving();
  if (exports.needsAnswers()) await calculateAsync(state, {});
  return WRITERS[format](state, options);
}

export const sheetNames = (sheets: SheetState[]): string => sheets.map(({ name }) => JSON.stringify(name)).join(", ");

/** The one that the option `sheet` names. */
export function namedSheet(state: BookState, name: unknown): SheetState {
  if (typeof name !== "string") throw new AbacistError("BAD_OPTION", "The option `sheet` takes a sheet's name.");
  const sheet = state.findSheet(name);
  if (sheet) return sheet;
  const known = sheetNames(state.sheets);
  throw new AbacistError("NO_SUCH_SHEET", `There is no sheet called "${name}". The workbook has: ${known}.`);
}

/** However often the workbook is saved. */
export function warnOnce(state: BookState, code: string, message: string): void {
  if (!state.warnings.some((warning) => warning.code === code && warning.message === message))
    state.warn(code, message);
}
