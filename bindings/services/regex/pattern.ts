// Compiles a PCRE2 pattern, as Excel reads it. Characters, classes and assertions are left to JavaScript's RegExp.
import { literal, readClass, readCodePoint, readEscapedSet, VERTICAL_SPACE, WORD_CHARACTER } from "./characters.js";
import {
  anyOf,
  append,
  type Code,
  checkSize,
  enclosed,
  type Instruction,
  Leaf,
  Op,
  repeated,
  step,
} from "./program.js";
import { Reader } from "./reader.js";

export interface Pattern {
  steps: Instruction[];
  /** What every match begins with, if that is plain to see. */
  opening: Leaf | undefined;
  captures: number;
  /** The numbers of the named captures. */
  names: Map<string, number>;
  /** By capture: the slot for its start, which is followed by that for its end. The whole match is capture 0. */
  captureSlots: number[];
  slotCount: number;
}

/** As in PCRE2. */
const MOST_NESTING = 250;
const MOST_REPEATS = 65_535;
/** JavaScript is slow to compile a Unicode property, so each counts as this many instructions. */
const PROPERTY_SIZE = 50;

const W = WORD_CHARACTER;
const END_BEFORE_LAST_NEWLINE = "(?=\\n?$)";
const ESCAPED_ASSERTIONS: Record<string, string> = {
  A: "^",
  b: `(?:(?<=${W})(?!${W})|(?<!${W})(?=${W}))`,
  B: `(?:(?<=${W})(?=${W})|(?<!${W})(?!${W}))`,
  N: "[^\\n]",
  R: `(?:\\r\\n|(?!\\r\\n)[${VERTICAL_SPACE}])`,
  X: "(?:\\r\\n|\\P{M}\\p{M}*(?!\\p{M}))",
  z: "$",
  Z: END_BEFORE_LAST_NEWLINE,
};
const ESCAPED_LENGTHS: Record<string, number> = { N: 1, R: 2, X: Infinity };

const OPTIONS = /\(\?([imsxnU]*)(?:-([imsxnU]*))?([:)])/y;
const QUANTIFIER = /([*+?]|\{(?:\d+(?:,\d*)?|,\d+)\})([+?]?)/y;
const NAMED_GROUP = /\(\?(?:P?<([A-Za-z_]\w*)>|'([A-Za-z_]\w*)')/y;
const BACK_REFERENCE = /\\([1-9](?!\d))|\\g(-?\d+)|\\[gk]\{(-?\w+)\}|\\k[<'](\w+)[>']|\(\?P=(\w+)\)|\\([1-9]\d)(?!\d)/y;

function countsOf(quantifier: string): [least: number, most: number] {
  if (!quantifier.startsWith("{")) return [Number(quantifier === "+"), quantifier === "?" ? 1 : Infinity];
  const [least, most = least] = quantifier.slice(1, -1).split(",");
  if (Math.max(Number(least), Number(most)) > MOST_REPEATS) throw new SyntaxError("The number is too large");
  return [Number(least), most === "" ? Infinity : Number(most)];
}

class Compiler {
  private readonly names = new Map<string, number>();
  private readonly captureSlots = [0];
  private readonly leaves = new Map<string, Leaf>();
  private slotCount = 2;
  private depth = 0;
  /** What compiling has cost beyond the pattern's length, in instructions. Those that `{0}` drops count too. */
  private effort = 0;

  /** `options` are the letters in force. */
  constructor(
    private readonly reader: Reader,
    private options: string,
  ) {}

  compile(): Pattern {
    const { steps } = this.alternatives();
    this.reader.expect(/$/y);
    steps.push(step(Op.End));
    const { names, captureSlots, slotCount } = this;
    if (steps.some(({ op, a }) => op === Op.Recall && !captureSlots[a])) throw new SyntaxError("No such group");
    const { op, a, leaf } = steps.find((each) => each.op !== Op.Save) as Instruction;
    const opening = op === Op.Test || a > 0 ? leaf : undefined;
    return { steps, opening, captures: captureSlots.length - 1, names, captureSlots, slotCount };
  }

  private has(option: string): boolean {
    return this.options.includes(option);
  }

  private spend(instructions: number): void {
    this.effort += instructions;
    checkSize(this.effort);
  }

  private alternatives(): Code {
    const branches: Code[] = [{ steps: [], longest: 0 }];
    let size = 0;
    while (this.hasMore()) {
      if (this.reader.take(/\|/y)) branches.push({ steps: [], longest: 0 });
      else {
        const piece = this.quantified(this.atom());
        size += piece.steps.length;
        checkSize(size);
        append(branches[branches.length - 1], piece);
      }
    }
    return anyOf(branches);
  }

  private hasMore(): boolean {
    this.reader.take(this.has("x") ? /(?:\(\?#[^)]*\)|\s|#.*)+/y : /(?:\(\?#[^)]*\))+/y);
    return !this.reader.isAtEnd && !this.reader.take(/(?=\))/y);
  }

  private quantified(atom: Code): Code {
    const quantifier = this.hasMore() && this.reader.take(QUANTIFIER);
    if (!quantifier) return atom;
    const isPossessive = quantifier[2] === "+";
    const isLazy = !isPossessive && (quantifier[2] === "?") !== this.has("U");
    const code = repeated(atom, ...countsOf(quantifier[1]), isLazy, this.slotCount++);
    this.spend(Math.max(code.steps.length - atom.steps.length, 0));
    return isPossessive ? enclosed(Op.Atomic, code) : code;
  }

  private test(source: string, longest: number, ignoresCase = false): Code {
    const key = `${ignoresCase}${source}`;
    if (!this.leaves.has(key)) {
      this.spend(PROPERTY_SIZE * (source.split("\\p").length - 1));
      this.leaves.set(key, new Leaf(source, ignoresCase, longest === 1));
    }
    return { steps: [step(Op.Test, 0, 0, this.leaves.get(key))], longest };
  }

  private atom(): Code {
    const { reader } = this;
    if (reader.take(QUANTIFIER)) throw new SyntaxError("Nothing to repeat");
    if (reader.take(/\./y)) return this.test(this.has("s") ? "[^]" : "[^\\n]", 1);
    if (reader.take(/\^/y)) return this.test(this.has("m") ? "(?:^|(?<=\\n)(?!$))" : "^", 0);
    if (reader.take(/\$/y)) return this.test(this.has("m") ? "(?=\\n|$)" : END_BEFORE_LAST_NEWLINE, 0);
    if (reader.take(/\[/y)) return this.test(readClass(reader), 1, this.has("i"));
    if (reader.take(/\(\*F(?:AIL)?\)/y)) return this.test("(?!)", 0);
    if (reader.take(/\\K/y)) return { steps: [step(Op.Save, 0)], longest: 0 };
    const letter = reader.take(/\\(?!N\{U)([AbBNRXzZ])/y)?.[1];
    if (letter) return this.test(ESCAPED_ASSERTIONS[letter], ESCAPED_LENGTHS[letter] ?? 0);
    const code = this.backReference() ?? this.group();
    return code ?? this.test(readEscapedSet(reader) ?? literal(readCodePoint(reader)), 1, this.has("i"));
  }

  private backReference(): Code | undefined {
    const target = this.reader.take(BACK_REFERENCE)?.slice(1).join("");
    if (!target) return undefined;
    const number = this.names.get(target) ?? Number(target);
    const capture = number < 0 ? this.captureSlots.length + number : number;
    return { steps: [step(Op.Recall, capture, Number(this.has("i")))], longest: Infinity };
  }

  private group(): Code | undefined {
    const { reader } = this;
    const outer = this.options;
    const options = reader.take(OPTIONS);
    if (options) {
      this.options = [...new Set(outer + options[1])].filter((option) => !options[2]?.includes(option)).join("");
      return options[3] === ")" ? { steps: [], longest: 0 } : this.groupBody(outer);
    }
    if (reader.take(/\(\?>/y)) return enclosed(Op.Atomic, this.groupBody(outer));
    const [, behind, sign] = reader.take(/\(\?(<?)([=!])/y) ?? [];
    if (sign) {
      const body = this.groupBody(outer);
      const reach = behind ? Math.min(body.longest, MOST_REPEATS) : 0;
      return enclosed(behind ? Op.Behind : Op.Ahead, body, 2 * reach + Number(sign === "!"));
    }
    const name = reader.take(NAMED_GROUP)?.slice(1).join("");
    if (name) this.names.set(name, this.captureSlots.length);
    else if (!reader.take(/\(/y)) return undefined;
    return name || !this.has("n") ? this.capture(outer) : this.groupBody(outer);
  }

  private capture(outerOptions: string): Code {
    const slot = this.slotCount;
    this.slotCount += 3;
    this.captureSlots.push(slot);
    const { steps, longest } = this.groupBody(outerOptions);
    return { steps: [step(Op.Save, slot + 2), ...steps, step(Op.Close, slot, slot + 2)], longest };
  }

  private groupBody(outerOptions: string): Code {
    if (++this.depth > MOST_NESTING) throw new SyntaxError("The brackets are nested too deeply");
    const code = this.alternatives();
    this.reader.expect(/\)/y);
    this.options = outerOptions;
    this.depth--;
    return code;
  }
}

/** Spells out `\Q…\E`, between which every character stands for itself. */
function withoutQuoting(source: string): string {
  return source.replace(
    /\\Q(.*?)(?:\\E|$)|\\E|(\\.)/gs,
    (_, quoted = "", other) => other ?? quoted.replace(/\W/gu, "\\$&"),
  );
}

/** Throws a SyntaxError if the pattern is malformed or too large, or has recursion, conditions or backtracking verbs. */
export function compilePattern(source: string, ignoresCase: boolean): Pattern {
  return new Compiler(new Reader(withoutQuoting(source)), ignoresCase ? "i" : "").compile();
}
