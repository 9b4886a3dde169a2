import { equalIgnoringCase } from "../values/letters";
import { RANGE_SIGNS } from "./address";
import { AddressReader, isNameUnit } from "./address-reader";
import { bareName, OPTIONAL_PARAMETER, TRIM_FUNCTIONS } from "./file-names";
import { Printer } from "./printer";
import { TableRows, Term, TermKind } from "./term";

const THIS_ROW = "[[#This Row],";

/** Prints a formula from a file as Excel 365 shows it: no prefixes, and with `@` and `#`. */
export class TypedFormPrinter extends Printer {
  /** Where the body of the last LAMBDA begins. Only its parameters may be in brackets. */
  private parametersEnd: i32 = 0;

  protected term(term: Term): void {
    if (term.intersected) this.out.add("@");
    if (term.kind === TermKind.Call) this.call(term);
    else if (term.kind === TermKind.Table) this.table(term);
    else if (term.kind !== TermKind.Name) this.rest(term, term.start);
    else if (term.start < this.parametersEnd && term.name.startsWith(OPTIONAL_PARAMETER))
      this.out.add("[").add(bareName(term.name)).add("]");
    else this.named(term);
  }

  private named(term: Term): void {
    this.copy(term.start, term.bodyStart);
    const bare = bareName(term.name);
    const wouldBeCell = term.kind === TermKind.Name && bare !== term.name && new AddressReader(bare).read(0) !== null;
    this.out.add(wouldBeCell ? term.name : bare);
    this.rest(term, term.bodyStart + term.name.length);
  }

  private call(term: Term): void {
    const name = bareName(term.name);
    const operand = term.count === 1 && name.length < term.name.length ? term.first : null;
    const trim = TRIM_FUNCTIONS.indexOf(name);
    if (term.last !== null && equalIgnoringCase(name, "LAMBDA")) this.parametersEnd = term.last!.start;
    if (!operand) this.named(term);
    else if (equalIgnoringCase(name, "ANCHORARRAY")) {
      this.term(operand);
      this.out.add("#");
    } else if (equalIgnoringCase(name, "SINGLE")) {
      const needsBrackets = operand.kind === TermKind.Infix;
      this.out.add(needsBrackets ? "@(" : "@");
      this.term(operand);
      if (needsBrackets) this.out.add(")");
    } else if (trim > 0 && operand.kind === TermKind.Reference) {
      this.copy(operand.start, operand.bodyStart);
      this.out.add(this.source.slice(operand.bodyStart, operand.end).replace(":", RANGE_SIGNS[trim]));
    } else this.named(term);
  }

  private table(term: Term): void {
    const open = term.bodyStart + term.name.length;
    if (term.table!.rows !== TableRows.ThisRow || !this.source.startsWith(THIS_ROW, open)) {
      this.rest(term, term.start);
      return;
    }
    const columns = this.source.slice(open + THIS_ROW.length, term.end - 1).trim();
    let isPlain = true;
    for (let i = 1; i < columns.length - 1; i++) isPlain = isPlain && isNameUnit(columns.charCodeAt(i));
    this.copy(term.start, open);
    this.out.add("[@").add(isPlain ? columns.slice(1, -1) : columns);
    this.out.add("]");
  }
}
