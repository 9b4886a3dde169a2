// Matching for the REGEX functions. Each gives undefined for a pattern or replacement that it cannot use,
// or that takes too many steps.
import { remembered } from "../../remembered.js";
import { MAX_TEXT_LENGTH } from "../../text.js";
import { Matcher, type Meter, TooManySteps } from "./matcher.js";
import { compilePattern, type Pattern } from "./pattern.js";
import { type Captures, readReplacement } from "./replacement.js";

/** REGEXEXTRACT's return modes. */
const ALL_MATCHES = 1;
const GROUPS = 2;
/** In characters. Groups may overlap, so together they can be far longer than the text. */
const MOST_EXTRACTED = 2 ** 24;
const LONGEST_KEPT = 1024;
const STEPS_PER_CALL = 50;
const STEPS_PER_MATCH = 20;
/** For each character. */
const STEPS_TO_COMPILE = 100;

interface Match {
  start: number;
  end: number;
  captures: Captures;
}

const heedingCase = remembered((source) => compilePattern(source, false));
const ignoringCase = remembered((source) => compilePattern(source, true));

/** What a function is given, and who is told of its steps. */
export interface Search {
  text: string;
  source: string;
  ignoresCase: boolean;
  meter: Meter;
}

/** The steps do not depend on which patterns are remembered just now, so that the count of work is repeatable. */
function withPattern<Result>(search: Search, use: (pattern: Pattern) => Result): Result | undefined {
  const { source, ignoresCase, meter } = search;
  try {
    const isKept = source.length <= LONGEST_KEPT;
    meter(STEPS_PER_CALL + source.length * (isKept ? 1 : STEPS_TO_COMPILE));
    const pattern = isKept ? (ignoresCase ? ignoringCase : heedingCase)(source) : compilePattern(source, ignoresCase);
    meter(pattern.steps.length);
    return use(pattern);
  } catch (error) {
    // The last is for a character's code that is out of range, or a replacement that is nested too deeply or too long.
    if (error instanceof SyntaxError || error instanceof TooManySteps || error instanceof RangeError) return undefined;
    throw error;
  }
}

function* matchesOf({ text, meter }: Search, pattern: Pattern): Generator<Match, undefined> {
  const matcher = new Matcher(pattern, text, meter);
  const { slots } = matcher;
  for (let begun = matcher.search(0); begun >= 0; ) {
    meter(STEPS_PER_MATCH);
    const [start, end] = slots;
    const captures = pattern.captureSlots.map((at) =>
      slots[at] < 0 ? undefined : text.slice(slots[at], slots[at + 1]),
    );
    yield { start, end, captures };
    begun = matcher.search(end > begun ? end : end + 1);
  }
}

export function testPattern(search: Search): boolean | undefined {
  return withPattern(search, (pattern) => new Matcher(pattern, search.text, search.meter).search(0) >= 0);
}

function partsOf(matches: Generator<Match, undefined>, mode: number): Captures {
  if (mode === ALL_MATCHES) return Array.from(matches, (match) => match.captures[0]);
  const captures = matches.next().value?.captures ?? [];
  return mode === GROUPS ? captures.slice(1) : captures.slice(0, 1);
}

/** The first match, all matches, or the first match's captures. Empty if nothing matches. */
export function extractMatches(search: Search, mode: number): string[] | undefined {
  return withPattern(search, (pattern) => {
    if (mode === GROUPS && pattern.captures === 0) return undefined;
    const parts = partsOf(matchesOf(search, pattern), mode).map((part) => part ?? "");
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    if (length > MOST_EXTRACTED || parts.some((part) => part.length > MAX_TEXT_LENGTH)) return undefined;
    search.meter(length >> 4);
    return parts;
  });
}

/** Replaces every match if `occurrence` is 0, and else that one, counting from the end if it is negative. */
export function replaceMatches(search: Search, replacement: string, occurrence: number): string | undefined {
  return withPattern(search, (pattern) => {
    const { text, meter } = search;
    meter(10 * replacement.length);
    const expand = readReplacement(replacement, pattern);
    const matches = [...matchesOf(search, pattern)];
    const chosen = matches.at(occurrence > 0 ? occurrence - 1 : occurrence);
    let result = "";
    let copied = 0;
    for (const match of matches) {
      if (occurrence !== 0 && match !== chosen) continue;
      meter(replacement.length);
      result += text.slice(copied, match.start) + expand(match.captures);
      copied = match.end;
      if (result.length > MAX_TEXT_LENGTH) return undefined;
    }
    return result + text.slice(copied);
  });
}
