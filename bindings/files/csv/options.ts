// The option `csv`, for opening and for saving.

import type { Locale } from "../../locales/locale.js";
import { badOption, checkOptions } from "../../option-checks.js";

/** What is left out is told from the file. */
export interface CsvOptions {
  /** A label that TextDecoder knows, such as "windows-1251" or "shift_jis". A byte-order mark wins over it. */
  encoding?: string;
  /** The character between fields. */
  delimiter?: string;
  decimal?: "." | ",";
  dateOrder?: "mdy" | "dmy" | "ymd";
  /** With false, a field that starts with `=` is text. By default it is a formula, as in Excel. */
  formulas?: boolean;
}

export interface CsvSaveOptions {
  /** By default a tab for "tsv", and for "csv" a comma, or a semicolon if that is the decimal sign. */
  delimiter?: string;
  /** By default a point, in every locale. */
  decimal?: "." | ",";
  /** Begins the file with a byte-order mark, by which Excel knows that it is UTF-8. */
  bom?: boolean;
}

export interface CsvSettings extends CsvOptions {
  /** Only if the user chose one. It settles what the file leaves open. */
  locale?: Locale;
  warn(code: string, message: string): void;
}

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === "string" && Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

type Check = [accepts: (value: unknown) => boolean, wanted: string];

const SWITCH: Check = [(value) => typeof value === "boolean", "true or false"];
const COMMON: [string, Check][] = [
  ["decimal", [(value) => value === "." || value === ",", '"." or ","']],
  [
    "delimiter",
    [
      (value) => typeof value === "string" && /^[^\p{L}\p{N}"'\r\n\0\ufeff]$/u.test(value) && value.length === 1,
      "one character that is no letter, digit, quote or line end",
    ],
  ],
];
const CHECKS = {
  opening: new Map<string, Check>([
    ...COMMON,
    ["encoding", [isEncoding, 'the name of an encoding, such as "utf-8", "windows-1251" or "shift_jis"']],
    ["dateOrder", [(value) => value === "mdy" || value === "dmy" || value === "ymd", '"dmy", "mdy" or "ymd"']],
    ["formulas", SWITCH],
  ]),
  saving: new Map<string, Check>([...COMMON, ["bom", SWITCH]]),
};

export function checkCsvOptions(options: object, use: keyof typeof CHECKS): void {
  checkOptions(options, [...CHECKS[use].keys()], `For ${use}, the option \`csv\``);
  for (const [name, [accepts, wanted]] of CHECKS[use]) {
    const value: unknown = options[name as never];
    if (value !== undefined && !accepts(value)) throw badOption(`csv.${name}`, wanted);
  }
}

const LONGEST_EXCERPT = 40;

/** How every message about a field begins. */
export function cite(line: number, field: string): string {
  const excerpt = field.length > LONGEST_EXCERPT ? `${field.slice(0, LONGEST_EXCERPT)}…` : field;
  return `Line ${line}: ${JSON.stringify(excerpt)}`;
}
