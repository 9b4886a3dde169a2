// The imports that lead to services/: number formats, regular expressions and the application's provider.
import { localeIn } from "../locales/apply.js";
import { remembered } from "../remembered.js";
import { formatLocally } from "../services/number-format.js";
import type { Operand } from "../services/provider/meanings.js";
import { extractMatches, replaceMatches, type Search, testPattern } from "../services/regex/index.js";
import { type CellValue, ERROR_NUMBERS } from "../values.js";
import type { Core } from "./core.js";
import type { Pointer } from "./exports.js";
import { Kind, TAG } from "./layout.js";

/** In the core's steps of work. */
const COST_OF_MATCHING = 16;
const COST_OF_SERVICE = 1000;
/** Reading a number format takes so many times as long as using it. A bad one is read each time. */
const READING_FACTOR = 20;

const costOfFormat = (code: string): number => COST_OF_SERVICE + 50 * code.length;

const originOf = (sheet: number, place: number): string => `${sheet >>> 0}:${place}`;

/** Laid out by assembly/functions/external/request.ts. */
function readOperands(core: Core, count: number, request: Pointer, length: number): Operand[][] {
  const operands: Operand[][] = Array.from({ length: count }, () => []);
  for (let at = request >>> 3, end = at + length; at < end; at += 4) {
    const [position, sheet, place] = core.numbers.subarray(at, at + 3);
    operands[position].push({ value: core.readValue((at + 3) * 8), origin: originOf(sheet, place), isCell: sheet > 0 });
  }
  return operands;
}

function kindAndPayload(core: Core, value: Exclude<CellValue, number>): [kind: number, payload: number] {
  if (typeof value === "string") return [Kind.Text, core.newText(value)];
  if (typeof value === "boolean") return [Kind.Boolean, Number(value)];
  return value === null ? [Kind.Blank, 0] : [Kind.Error, ERROR_NUMBERS[value.code]];
}

export function writeValue(core: Core, pointer: Pointer, value: CellValue): void {
  if (typeof value === "number") {
    // A NaN could pass for a tagged value. The dispatcher turns infinity into #NUM!.
    core.numbers[pointer >>> 3] = Number.isNaN(value) ? Number.POSITIVE_INFINITY : value;
    return;
  }
  const [kind, payload] = kindAndPayload(core, value);
  const { words } = core;
  words[pointer >>> 2] = payload;
  words[(pointer >>> 2) + 1] = TAG + kind;
}

export function serviceImports(core: Core): WebAssembly.ModuleImports {
  const read = (text: Pointer): string => core.readText(text);
  const textOrNull = (text: string | undefined): Pointer => (text === undefined ? 0 : core.newText(text));
  const meter = (steps: number): void => core.exports.spendSteps(steps * COST_OF_MATCHING);
  const search = (text: Pointer, pattern: Pointer, ignoresCase: number): Search => ({
    text: read(text),
    source: read(pattern),
    ignoresCase: ignoresCase !== 0,
    meter,
  });
  const payForReading = (code: string): void => core.exports.spendSteps(READING_FACTOR * costOfFormat(code));
  // The formats themselves are shared by all workbooks, but a workbook's steps must not depend on the others.
  const payIfNew = remembered(payForReading);
  const formatted = (value: number | string, pattern: Pointer, date1904: boolean): Pointer => {
    const code = read(pattern);
    core.exports.spendSteps(costOfFormat(code));
    payIfNew(code);
    const text = formatLocally(value, code, date1904, localeIn(core));
    if (text === undefined) payForReading(code);
    return textOrNull(text);
  };
  return {
    formatNumber: (number: number, pattern: Pointer, date1904: number): Pointer =>
      formatted(number, pattern, date1904 !== 0),
    formatText: (text: Pointer, pattern: Pointer): Pointer => formatted(read(text), pattern, false),
    regexTest: (text: Pointer, pattern: Pointer, ignoresCase: number): number =>
      Number(testPattern(search(text, pattern, ignoresCase)) ?? -1),
    regexExtract(text: Pointer, pattern: Pointer, mode: number, ignoresCase: number): Pointer {
      const found = extractMatches(search(text, pattern, ignoresCase), mode);
      return textOrNull(found?.map((part) => String.fromCharCode(part.length) + part).join(""));
    },
    regexReplace: (
      text: Pointer,
      pattern: Pointer,
      insert: Pointer,
      occurrence: number,
      ignoresCase: number,
    ): Pointer => textOrNull(replaceMatches(search(text, pattern, ignoresCase), read(insert), occurrence)),
    providerAnswers: (name: Pointer): boolean => core.provider.answers(read(name)),
    askProvider(
      name: Pointer,
      count: number,
      request: Pointer,
      length: number,
      sheet: Pointer,
      cell: number,
      answer: Pointer,
    ) {
      core.exports.spendSteps(COST_OF_SERVICE);
      const { value, meaning } = core.callBack(() =>
        core.provider.ask(read(name), readOperands(core, count, request, length)),
      );
      writeValue(core, answer, value);
      if (meaning)
        core.provider.meanings.remember(meaning, [originOf(sheet, cell), originOf(0, core.words[answer >>> 2])]);
    },
  };
}
