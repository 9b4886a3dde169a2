// What is looked for: text with wildcards, or a RegExp.
import { AbacistError } from "../errors.js";
import { Wildcards } from "./wildcards.js";

function expressionOf({ source, flags }: RegExp, matchCase: boolean | undefined, wholeCell: boolean): RegExp {
  const ignoresCase = matchCase === undefined ? flags.includes("i") : !matchCase;
  return new RegExp(
    wholeCell ? `(?<![^])(?:${source})(?![^])` : source,
    `${flags.replace(/[giy]/g, "")}g${ignoresCase ? "i" : ""}`,
  );
}

export class Query {
  readonly #pattern: Wildcards | RegExp;

  /** A RegExp keeps its own `i` flag unless `matchCase` is given. */
  constructor(query: string | RegExp, matchCase: boolean | undefined, wholeCell: boolean) {
    if (query instanceof RegExp) this.#pattern = expressionOf(query, matchCase, wholeCell);
    else if (typeof query === "string" && query) this.#pattern = new Wildcards(query, matchCase ?? false, wholeCell);
    else throw new AbacistError("BAD_VALUE", "A query is a string that is not empty, or a RegExp.");
  }

  matches(text: string): boolean {
    const pattern = this.#pattern;
    return pattern instanceof RegExp ? text.search(pattern) >= 0 : pattern.isIn(text);
  }

  /**
   * Replaces every match. After a RegExp, `$1` and its kin stand for what was matched. Gives undefined if that changes
   * the text, and leaves it longer than `longest`.
   */
  replace(text: string, replacement: string, longest: number): string | undefined {
    const pattern = this.#pattern;
    const result =
      pattern instanceof RegExp
        ? replacedByExpression(text, pattern, replacement)
        : joined(pattern.split(text), replacement, Math.max(longest, text.length));
    return result === text || (result !== undefined && result.length <= longest) ? result : undefined;
  }
}

function joined(parts: string[], separator: string, longest: number): string | undefined {
  const length = parts.reduce((sum, part) => sum + part.length, (parts.length - 1) * separator.length);
  return length > longest ? undefined : parts.join(separator);
}

function replacedByExpression(text: string, expression: RegExp, replacement: string): string | undefined {
  try {
    return text.replace(expression, replacement);
  } catch (error) {
    // It would be longer than any string can be.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
