// A pattern as instructions for matcher.ts. Jumps are relative, so pieces of code can be joined and repeated as they are.

export enum Op {
  Test,
  /** Any number of characters of one set, giving them back one at a time. */
  Span,
  Fork,
  Jump,
  Save,
  /** Ends a capture, whose start waits in the slot `b`. */
  Close,
  /** Leaves a loop by `b` if its last round, which began at the position in slot `a`, took no text. */
  Progress,
  Recall,
  Atomic,
  Ahead,
  Behind,
  End,
}

/** What matches in at most one way and so needs no backtracking: a character, a class or an assertion. */
export class Leaf {
  readonly #expression: RegExp;
  /** For each ASCII character: 0 if it is yet to be tried, 1 if it does not match, and 2 if it does. */
  readonly #known: Uint8Array | undefined;

  constructor(source: string, ignoresCase: boolean, isCharacter: boolean) {
    this.#expression = new RegExp(source, ignoresCase ? "iuy" : "uy");
    this.#known = isCharacter ? new Uint8Array(128) : undefined;
  }

  get isCharacter(): boolean {
    return this.#known !== undefined;
  }

  /** The position after it, or -1. */
  after(text: string, at: number): number {
    const known = this.#known;
    const unit = at < text.length ? text.charCodeAt(at) : 128;
    if (known === undefined || unit >= 128) return this.#ask(text, at);
    known[unit] ||= this.#ask(text, at) < 0 ? 1 : 2;
    return known[unit] === 2 ? at + 1 : -1;
  }

  #ask(text: string, at: number): number {
    this.#expression.lastIndex = at;
    return this.#expression.test(text) ? this.#expression.lastIndex : -1;
  }
}

export interface Instruction {
  op: Op;
  a: number;
  b: number;
  leaf: Leaf | undefined;
}

export interface Code {
  steps: Instruction[];
  /** The most characters that it can match. */
  longest: number;
}

/** Counted repeats are written out, as in PCRE2, which also refuses a pattern that grows too large by that. */
const MOST_INSTRUCTIONS = 40_000;

export const step = (op: Op, a = 0, b = 0, leaf?: Leaf): Instruction => ({ op, a, b, leaf });

export function checkSize(count: number): void {
  if (count > MOST_INSTRUCTIONS) throw new SyntaxError("The pattern is too large");
}

export function append(code: Code, { steps, longest }: Code): void {
  for (const each of steps) code.steps.push(each);
  code.longest += longest;
}

export function anyOf(branches: Code[]): Code {
  const steps: Instruction[] = [];
  const end = branches.reduce((sum, branch) => sum + branch.steps.length + 2, -2);
  for (const [i, branch] of branches.entries()) {
    const isLast = i === branches.length - 1;
    if (!isLast) steps.push(step(Op.Fork, 1, branch.steps.length + 2));
    for (const each of branch.steps) steps.push(each);
    if (!isLast) steps.push(step(Op.Jump, end - steps.length));
  }
  return { steps, longest: branches.reduce((most, branch) => Math.max(most, branch.longest), 0) };
}

/** A body that is matched apart, and never gone back into. `b` is the instruction's own. */
export function enclosed(op: Op, body: Code, b = 0): Code {
  const steps = [step(op, body.steps.length + 2, b), ...body.steps, step(Op.End)];
  return { steps, longest: op === Op.Atomic ? body.longest : 0 };
}

/** `slot` is for the loop's own use. */
export function repeated(body: Code, least: number, most: number, isLazy: boolean, slot: number): Code {
  if (most < least) throw new SyntaxError("The numbers are out of order");
  const { length } = body.steps;
  if (length === 0) return body;
  const longest = body.longest && most && body.longest * most;
  const leaf = length === 1 ? body.steps[0].leaf : undefined;
  if (leaf?.isCharacter && body.steps[0].op === Op.Test && !isLazy)
    return { steps: [step(Op.Span, least, Math.min(most, 2 ** 30), leaf)], longest };
  checkSize((most === Infinity ? least + 1 : most) * (length + 1));
  const fork = (exit: number): Instruction => (isLazy ? step(Op.Fork, exit, 1) : step(Op.Fork, 1, exit));
  const rounds: Instruction[][] = new Array(least).fill(body.steps);
  if (most === Infinity)
    rounds.push([fork(length + 4), step(Op.Save, slot)], body.steps, [
      step(Op.Progress, slot, 2),
      step(Op.Jump, -length - 3),
    ]);
  else for (let left = most - least; left > 0; left--) rounds.push([fork(left * (length + 1))], body.steps);
  return { steps: rounds.flat(), longest };
}
