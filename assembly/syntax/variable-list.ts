import { equalIgnoringCase } from "../values/letters";

/** Every name in a text is compared with them all, and the text may be far longer than a formula. */
const MOST_VARIABLES = 1024;

/** The variables of LET and LAMBDA that have been met among a text's tokens. */
export class VariableList {
  names: string[] = [];

  add(name: string): void {
    if (this.names.length < MOST_VARIABLES) this.names.push(name);
  }

  has(name: string): bool {
    for (let i = 0; i < this.names.length; i++) if (equalIgnoringCase(this.names[i], name)) return true;
    return false;
  }
}
