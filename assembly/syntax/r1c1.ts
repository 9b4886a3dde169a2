// Formulas between the A1 and R1C1 styles, token by token. All else stays as it was written.
import { Notation } from "../values/locale";
import { TextBuilder } from "../values/text-builder";
import { isError } from "../values/value";
import { Address, columnName, Moves, RANGE_SIGNS, rowName, Shape } from "./address";
import { AddressReader } from "./address-reader";
import { Lexer, Token } from "./lexer";
import { LocalVariables } from "./local-variables";
import { Parser } from "./parser";
import { SyntaxFault, Term, TermKind } from "./term";

const COLON = 58;

function r1c1Part(letter: string, index: i32, origin: i32, moves: i32): string {
  if (!moves) return letter + rowName(index);
  return index === origin ? letter : `${letter}[${index - origin}]`;
}

/** Converts a formula that stands in the cell at `row` and `column`. */
export class StyleConverter {
  /** Why `convert` gave null. */
  fault: SyntaxFault | null = null;
  private variables: LocalVariables = new LocalVariables();

  constructor(
    private source: string,
    private notation: Notation,
    private toR1C1: bool,
    private row: i32,
    private column: i32,
  ) {}

  convert(): string | null {
    const source = this.source;
    const checked = this.newLexer();
    new Parser(checked, false).parse();
    this.fault = checked.fault;
    const lexer = this.newLexer();
    const out = new TextBuilder(source.length + 16);
    let done = 0;
    for (lexer.advance(); lexer.token !== Token.End && !this.fault; lexer.advance()) {
      if (this.variables.follow(lexer) || lexer.token !== Token.Operand) continue;
      const term = lexer.term!;
      if (term.kind === TermKind.Name || term.kind === TermKind.Table) this.checkName(term);
      if (term.kind !== TermKind.Reference && !isError(term.value)) continue;
      // A reference to a deleted sheet keeps its address after #REF!.
      const start = term.bodyStart + this.notation.errorNameAt(source, term.bodyStart).length;
      if (start === term.end) continue;
      out.addSlice(source, done, start).add(this.spell(lexer.addresses.read(start)!, term));
      done = term.end;
    }
    return !this.fault ? out.addSlice(source, done, source.length).finish() : null;
  }

  private newLexer(): Lexer {
    return new Lexer(this.source, this.notation, new AddressReader(this.source, !this.toR1C1, this.row, this.column));
  }

  /** A name must not turn into a cell. */
  private checkName(term: Term): void {
    if (!new AddressReader(term.name, this.toR1C1).read(0)) return;
    this.fault = new SyntaxFault(term.bodyStart, `a name, or a reference in the ${this.toR1C1 ? "A1" : "R1C1"} style`);
  }

  private spell(address: Address, term: Term): string {
    const first = this.corner(address.shape, address.top, address.left, address.moves);
    if (address.shape === Shape.Cell) return first;
    const last = this.corner(address.shape, address.bottom, address.right, address.moves >> 2);
    // R1C1 names one whole row or column once, unless that would join it to a neighbour.
    const isJoined = this.source.charCodeAt(term.end) === COLON;
    const isOneLine = this.toR1C1 && address.shape !== Shape.Area && first === last && !address.trim && !isJoined;
    return isOneLine ? first : first + RANGE_SIGNS[address.trim] + last;
  }

  private corner(shape: Shape, row: i32, column: i32, moves: i32): string {
    const hasRow = shape !== Shape.Columns;
    const hasColumn = shape !== Shape.Rows;
    if (!this.toR1C1) {
      const letters = hasColumn ? (moves & Moves.Left ? "" : "$") + columnName(column) : "";
      return hasRow ? letters + (moves & Moves.Top ? "" : "$") + rowName(row) : letters;
    }
    const down = hasRow ? r1c1Part("R", row, this.row, moves & Moves.Top) : "";
    const corner = hasColumn ? down + r1c1Part("C", column, this.column, moves & Moves.Left) : down;
    return this.variables.has(corner) ? `${corner}[0]` : corner;
  }
}
