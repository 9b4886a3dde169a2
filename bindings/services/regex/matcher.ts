// Backtracks as PCRE2 does, on a stack of its own, and counts its steps. JavaScript's RegExp cannot be stopped.
import type { Pattern } from "./pattern.js";
import { type Instruction, type Leaf, Op } from "./program.js";

/** For all the matches in one text. PCRE2 has such a limit too. */
const MOST_STEPS = 50_000_000;
const MOST_CHOICES = 3_000_000;
const STEPS_BETWEEN_REPORTS = 10_000;

/** Is told of steps as they are taken, and may throw to stop the matching. */
export type Meter = (steps: number) => void;

export class TooManySteps extends Error {}

const isTrail = (text: string, at: number): boolean => at > 0 && (text.codePointAt(at - 1) as number) > 0xffff;

export class Matcher {
  /** Where each capture starts and ends, or -1, at the slots that the pattern gives. */
  readonly slots: number[];
  readonly #pattern: Pattern;
  readonly #text: string;
  readonly #meter: Meter;
  /**
   * Triples. A choice is an instruction, a position, and the least position to try after it.
   * A write to take back is the complement of a slot, and its old value.
   */
  readonly #stack: number[] = [];
  #top = 0;
  #steps = 0;
  #reported = 0;

  constructor(pattern: Pattern, text: string, meter: Meter) {
    this.#pattern = pattern;
    this.#text = text;
    this.#meter = meter;
    this.slots = new Array(pattern.slotCount).fill(-1);
  }

  /** Looks for the next match, which slots 0 and 1 then enclose. Gives where the successful attempt began, or -1. */
  search(from: number): number {
    const { slots } = this;
    const text = this.#text;
    const { opening } = this.#pattern;
    slots.fill(-1);
    this.#top = 0;
    this.#steps += slots.length;
    let found = -1;
    for (let start = from; start <= text.length && found < 0; start++) {
      this.#steps++;
      if ((opening && opening.after(text, start) < 0) || isTrail(text, start)) continue;
      slots[0] = start;
      slots[1] = this.#run(0, start, -1);
      if (slots[1] >= 0) found = start;
    }
    this.#report();
    return found;
  }

  #report(): void {
    this.#meter(this.#steps - this.#reported);
    this.#reported = this.#steps;
    if (this.#steps > MOST_STEPS || this.#top > 3 * MOST_CHOICES) throw new TooManySteps();
  }

  #push(a: number, b: number, c: number): void {
    const stack = this.#stack;
    stack[this.#top++] = a;
    stack[this.#top++] = b;
    stack[this.#top++] = c;
  }

  #write(slot: number, position: number): void {
    this.#push(~slot, this.slots[slot], 0);
    this.slots[slot] = position;
  }

  /** Gives the position at the next End, which must be `goal` unless that is -1. On failing, it gives -1 and leaves no trace. */
  #run(first: number, from: number, goal: number): number {
    const { steps } = this.#pattern;
    const stack = this.#stack;
    const base = this.#top;
    for (let next = first, at = from; ; ) {
      if (++this.#steps - this.#reported > STEPS_BETWEEN_REPORTS) this.#report();
      const instruction = steps[next];
      const { op, a, b } = instruction;
      let distance = 1;
      if (op === Op.Test) {
        const after = (instruction.leaf as Leaf).after(this.#text, at);
        // `\X` takes any number of marks.
        if (after > at + 2) this.#steps += after - at;
        at = after;
      } else if (op === Op.Span) at = this.#span(instruction, next, at);
      else if (op === Op.Fork) {
        this.#push(next + b, at, at);
        distance = a;
      } else if (op === Op.Jump) distance = a;
      else if (op === Op.Save) this.#write(a, at);
      else if (op === Op.Close) {
        this.#write(a, this.slots[b]);
        this.#write(a + 1, at);
      } else if (op === Op.Progress) distance = this.slots[a] === at ? b : 1;
      else if (op === Op.Recall) at = this.#recall(a, b === 1, at);
      else if (op !== Op.End) {
        at = this.#enclosed(instruction, next + 1, at);
        distance = a;
      } else if (goal < 0 || at === goal) return at;
      else at = -1;
      next += distance;
      while (at < 0) {
        if (this.#top === base) return -1;
        const top = this.#top - 3;
        next = stack[top];
        if (next < 0) this.slots[~next] = stack[top + 1];
        else at = stack[top + 1];
        if (next >= 0 && at > stack[top + 2]) stack[top + 1] = at - (isTrail(this.#text, at - 1) ? 2 : 1);
        else this.#top = top;
      }
    }
  }

  #span({ a: least, b: most, leaf }: Instruction, index: number, from: number): number {
    let [at, floor, count] = [from, from, 0];
    while (count < most) {
      const after = (leaf as Leaf).after(this.#text, at);
      if (after < 0) break;
      at = after;
      if (++count === least) floor = at;
    }
    this.#steps += count;
    if (count < least) return -1;
    if (at > floor) this.#push(index + 1, at - (isTrail(this.#text, at - 1) ? 2 : 1), floor);
    return at;
  }

  #recall(capture: number, ignoresCase: boolean, at: number): number {
    const slot = this.#pattern.captureSlots[capture];
    if (this.slots[slot] < 0) return -1;
    const captured = this.#text.slice(this.slots[slot], this.slots[slot + 1]);
    const here = this.#text.slice(at, at + captured.length);
    this.#steps += captured.length >> 2;
    return here === captured || (ignoresCase && here.toLowerCase() === captured.toLowerCase()) ? at + here.length : -1;
  }

  /** For a lookaround, `b` is twice the most characters to go back, plus 1 if it is negative. */
  #enclosed({ op, b }: Instruction, body: number, at: number): number {
    const base = this.#top;
    let end = this.#run(body, at, op === Op.Behind ? at : -1);
    for (let start = at, left = b >> 1; end < 0 && left > 0 && start > 0; left--) {
      start -= isTrail(this.#text, start - 1) ? 2 : 1;
      end = this.#run(body, start, at);
    }
    this.#dropChoices(base);
    if (op === Op.Atomic) return end;
    return end < 0 === (b % 2 === 1) ? at : -1;
  }

  /** The writes among them stay, to be taken back with whatever fails later. */
  #dropChoices(base: number): void {
    const stack = this.#stack;
    const end = this.#top;
    this.#top = base;
    this.#steps += (end - base) >> 2;
    for (let i = base; i < end; i += 3) if (stack[i] < 0) this.#push(stack[i], stack[i + 1], 0);
  }
}
