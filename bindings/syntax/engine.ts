// The one instance of the core that reads formulas for parse, tokenize and their kin.

import { DIALECTS, type Dialect, dialectOf } from "../catalogue/dialect.js";
import { Core } from "../core/core.js";
import type { Pointer, Reply } from "../core/exports.js";
import { AbacistError, formulaError, LimitError } from "../errors.js";
import { applyLocale } from "../locales/apply.js";
import type { LocaleOption } from "../locales/locale.js";
import { checkOptions } from "../option-checks.js";
import { localeOf } from "../options/locale.js";

export interface SyntaxOptions {
  dialect?: Dialect;
  /** Whose separators and function names the formula has. */
  locale?: LocaleOption;
}

const MAX_LENGTH = 2 ** 20;
/** A notation is never freed, so the instance is replaced when it holds this many. */
const MAX_NOTATIONS = 32;

let shared: { core: Core; notations: Map<string, Pointer> } | undefined;

function engineFor(option: LocaleOption | undefined): { core: Core; notation: Pointer } {
  const locale = localeOf(option);
  const key = option != null && typeof option === "object" ? JSON.stringify(locale) : locale.tag;
  if (!shared || shared.core.failure || (shared.notations.size === MAX_NOTATIONS && !shared.notations.has(key))) {
    shared = { core: new Core(), notations: new Map() };
  }
  const { core, notations } = shared;
  if (!notations.has(key)) {
    applyLocale(core, locale);
    notations.set(key, core.exports.takeNotation());
  }
  return { core, notation: notations.get(key) as Pointer };
}

/** A text on its way through the core, which sees it without the first `shift` characters. */
export class Reading {
  readonly dialect: number;
  readonly #locale: LocaleOption | undefined;

  constructor(
    readonly text: string,
    readonly shift: number,
    dialect: keyof typeof DIALECTS,
    locale?: LocaleOption,
  ) {
    if (text.length > MAX_LENGTH) {
      throw new LimitError(
        "FORMULA_LIMIT",
        `A formula of ${text.length} characters is over the limit of ${MAX_LENGTH}.`,
      );
    }
    this.dialect = DIALECTS[dialect];
    this.#locale = locale;
  }

  static ofFormula(formula: string, options: SyntaxOptions = {}, known = ["dialect", "locale"]): Reading {
    if (typeof formula !== "string") throw new AbacistError("BAD_VALUE", "A formula must be a string.");
    checkOptions(options, known, "The parser");
    const { dialect, locale } = options;
    return new Reading(formula, /^\s*=/.exec(formula)?.[0].length ?? 0, dialectOf(dialect), locale);
  }

  list<Row>(name: "listTerms" | "listTokens" | "listReferences"): Row[] {
    return this.ask((core, source, notation) => core.exports[name](source, notation, this.dialect));
  }

  /** Throws if the reply is a fault. */
  ask<T>(call: (core: Core, source: Pointer, notation: Pointer) => Reply): T {
    const { core, notation } = engineFor(this.#locale);
    const reply = core.decode(call(core, core.passText(this.text.slice(this.shift)), notation));
    if (!Array.isArray(reply) || reply[0]?.length !== 2) return reply as T;
    const [offset, expected] = reply[0] as [number, string];
    throw formulaError(this.text, offset + this.shift, expected);
  }
}
