// XML whose rows become trees one at a time, so that a large sheet is never a tree whole.
import type { Budget } from "../budget.js";
import { Element } from "../element.js";
import { eachTag } from "../xml-checks.js";

export class RowDocument {
  /** Each row in it is an empty stand-in. */
  readonly root: Element;
  /** Where each row begins and ends. */
  readonly #bounds: number[] = [];

  constructor(
    private readonly xml: string,
    private readonly part: string,
    rowName: string,
    readonly budget: Budget,
  ) {
    // It must find every row, whatever its prefix, or one could pass for another's stand-in.
    const opening = new RegExp(String.raw`<(?:[^\s:<>]*:)?${rowName}[\s/>]`, "y");
    let [frame, copied, depth] = ["", 0, 0];
    eachTag(xml, part, (start, end, change) => {
      if (depth === 0) {
        opening.lastIndex = start;
        if (!opening.test(xml)) return;
        budget.add("rows", 1);
        frame += `${xml.slice(copied, start)}<${rowName} at="${this.#bounds.length}"/>`;
        this.#bounds.push(start);
      }
      depth += change;
      copied = end;
      if (depth === 0) this.#bounds.push(end);
    });
    this.root = Element.parseLoosely(frame + xml.slice(copied), part, budget.sparing(this.#bounds.length / 2));
  }

  row(standIn: Element): Element {
    const at = standIn.number("at", 0);
    this.budget.checkTime();
    return Element.parseLoosely(this.xml.slice(this.#bounds[at], this.#bounds[at + 1]), this.part, this.budget.afresh);
  }
}
