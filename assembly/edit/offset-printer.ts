import { LAST_COLUMN, LAST_ROW, Moves } from "../syntax/address";
import { AddressReader } from "../syntax/address-reader";
import { Term, TermKind } from "../syntax/term";
import { ReferencePrinter } from "./reference-printer";

/** Prints a formula as its copy reads `down` and `right` of it, with #REF! for a reference that leaves the sheet. */
export class OffsetPrinter extends ReferencePrinter {
  /** Sorting leaves a reference that names a sheet as it is. */
  keepsQualified: bool = false;
  /** How many rows and columns of copies, from this one on, lose the same references. */
  alikeRows: i32 = i32.MAX_VALUE;
  alikeColumns: i32 = i32.MAX_VALUE;
  private isOff: bool = false;

  constructor(
    source: string,
    private down: i32,
    private right: i32,
  ) {
    super(source);
  }

  protected term(term: Term): void {
    const kept = term.keptAddressStart;
    if ((term.kind !== TermKind.Reference && kept >= term.end) || (this.keepsQualified && term.sheet !== null)) {
      this.rest(term, term.start);
      return;
    }
    const address = kept < term.end ? new AddressReader(this.source).read(kept)! : term.address!;
    this.isOff = false;
    if (address.moves & Moves.Top) address.top = this.moved(address.top, true);
    if (address.moves & Moves.Bottom) address.bottom = this.moved(address.bottom, true);
    if (address.moves & Moves.Left) address.left = this.moved(address.left, false);
    if (address.moves & Moves.Right) address.right = this.moved(address.right, false);
    if (this.isOff) this.broken(term);
    else {
      this.copy(term.start, kept < term.end ? kept : term.bodyStart);
      this.address(address);
    }
  }

  private moved(from: i32, isRow: bool): i32 {
    const to = from + (isRow ? this.down : this.right);
    const last = isRow ? LAST_ROW : LAST_COLUMN;
    const alike = to < 0 ? -to : to <= last ? last + 1 - to : i32.MAX_VALUE;
    if (isRow) this.alikeRows = min(this.alikeRows, alike);
    else this.alikeColumns = min(this.alikeColumns, alike);
    if (to < 0 || to > last) this.isOff = true;
    return to;
  }
}
