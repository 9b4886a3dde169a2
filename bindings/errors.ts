/** Misuse, or input that cannot be used. Nothing has changed when one is thrown. `code` is stable; the message may not be. */
export class AbacistError extends Error {
  override name = "AbacistError";
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A file that cannot be read or written. */
export class FileError extends AbacistError {
  override name = "FileError";
}

/** A limit was passed. */
export class LimitError extends AbacistError {
  override name = "LimitError";
}

const CONTEXT = 60;

export class FormulaSyntaxError extends AbacistError {
  override name = "FormulaSyntaxError";
  /** The index in the formula, as it was given, at which it went wrong. */
  readonly offset: number;
  /** What should have stood there. */
  readonly expected: string;

  constructor(formula: string, offset: number, expected: string) {
    const from = Math.max(0, offset - CONTEXT);
    const excerpt = formula.slice(from, offset + CONTEXT).replace(/\s/g, " ");
    super("FORMULA_SYNTAX", `Expected ${expected} at offset ${offset}:\n${excerpt}\n${" ".repeat(offset - from)}^`);
    this.offset = offset;
    this.expected = expected;
  }
}

/** The error for a fault that the core has found in a formula. assembly/syntax/parser.ts words its limits so. */
export function formulaError(formula: string, offset: number, expected: string): AbacistError {
  if (!expected.startsWith("no more than ")) return new FormulaSyntaxError(formula, offset, expected);
  return new LimitError("FORMULA_LIMIT", `A formula may have ${expected}. This one passes that at offset ${offset}.`);
}
