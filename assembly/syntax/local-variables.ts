// Follows tokens to tell the variables of LET and LAMBDA from names and cells. The formula may be unfinished.
import { lowerCase } from "../values/letters";
import { bareName } from "./file-names";
import { Lexer, Token } from "./lexer";
import { TermKind } from "./term";
import { VariableList } from "./variable-list";

class Bracket {
  argument: i32 = 0;
  /** A LET's variable, while its value is being read. */
  pending: string | null = null;

  constructor(
    public name: string,
    public outerVariables: i32,
  ) {}
}

/** The word that a token would be as a variable, or null. In R1C1, `r` and `c` are read as references. */
function wordOf(lexer: Lexer): string | null {
  const term = lexer.token === Token.Operand ? lexer.term : null;
  if (!term || term.sheet !== null) return null;
  if (term.kind === TermKind.Name) return bareName(term.name);
  if (term.kind === TermKind.Table) return !term.name.length ? term.table!.firstColumn : null;
  const word = lowerCase(lexer.source.slice(term.start, term.end));
  return word === "r" || word === "c" || word === "rc" ? word : null;
}

export class LocalVariables {
  private brackets: Bracket[] = [];
  private variables: VariableList = new VariableList();
  private startsArgument: bool = false;

  has(word: string): bool {
    return this.variables.has(word);
  }

  /** Takes each token in turn, and gives whether it declares or uses a variable. */
  follow(lexer: Lexer): bool {
    const token = lexer.token;
    const brackets = this.brackets;
    const startsArgument = this.startsArgument;
    this.startsArgument = token === Token.Function || token === Token.Comma;
    if (token === Token.Function || token === Token.Open || token === Token.OpenArray) {
      const name = token === Token.Function ? lowerCase(bareName(lexer.term!.name)) : "";
      brackets.push(new Bracket(name, this.variables.names.length));
    }
    if (!brackets.length) return false;
    const bracket = brackets[brackets.length - 1];
    if (token === Token.Close || token === Token.CloseArray)
      this.variables.names.length = brackets.pop().outerVariables;
    else if (token === Token.Comma && ++bracket.argument % 2 === 0 && bracket.pending !== null) {
      this.variables.add(bracket.pending!);
      bracket.pending = null;
    }
    const word = wordOf(lexer);
    if (word === null) return false;
    if (startsArgument && lexer.source.charCodeAt(lexer.afterSpaces(lexer.end)) === lexer.notation.list) {
      if (bracket.name === "lambda") this.variables.add(word);
      else if (bracket.name === "let" && bracket.argument % 2 === 0) bracket.pending = word;
      else return lexer.term!.kind !== TermKind.Table && this.has(word);
      return true;
    }
    return lexer.term!.kind !== TermKind.Table && this.has(word);
  }
}
