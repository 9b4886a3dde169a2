// Follows tokens to tell where a bare name stands for a built-in function, as SUM does in `BYROW(A1:C3,SUM)`.
import { equalIgnoringCase } from "../values/letters";
import { Lexer, Token } from "./lexer";
import { TermKind } from "./term";
import { VariableList } from "./variable-list";

/** An open bracket, with the function that it belongs to, or "". */
class OpenCall {
  argument: i32 = 0;

  constructor(
    public name: string,
    public outer: OpenCall | null,
  ) {}

  is(name: string): bool {
    return equalIgnoringCase(this.name, name);
  }

  takesFunction(isLast: bool): bool {
    if (this.is("BYROW") || this.is("BYCOL")) return this.argument === 1;
    if (this.is("REDUCE") || this.is("SCAN") || this.is("MAKEARRAY") || this.is("GROUPBY")) return this.argument === 2;
    if (this.is("PIVOTBY")) return this.argument === 3;
    if (this.is("MAP")) return isLast;
    const outer = this.outer;
    if (!outer || !(outer.is("GROUPBY") || outer.is("PIVOTBY"))) return false;
    return (this.is("HSTACK") || this.is("VSTACK")) && outer.takesFunction(false);
  }
}

export class FunctionValues {
  private call: OpenCall | null = null;
  private variables: VariableList = new VariableList();

  /** Takes each token in turn, and gives whether it is a name in the place of a function. */
  follow(lexer: Lexer): bool {
    const token = lexer.token;
    const call = this.call;
    if (token === Token.Function) this.call = new OpenCall(lexer.term!.name, call);
    else if (token === Token.Open) this.call = new OpenCall("", call);
    else if (!call) return false;
    else if (token === Token.Close) this.call = call.outer;
    else if (token === Token.Comma && !lexer.isInArray) call.argument++;
    else if (token === Token.Operand && lexer.term!.kind === TermKind.Name && lexer.term!.sheet === null) {
      return this.isFunction(lexer, call);
    }
    return false;
  }

  private isFunction(lexer: Lexer, call: OpenCall): bool {
    const name = lexer.term!.name;
    let next = lexer.end;
    while (next < lexer.source.length && lexer.source.charCodeAt(next) <= 32) next++;
    const isLast = lexer.source.charCodeAt(next) === Token.Close;
    if (!isLast && lexer.source.charCodeAt(next) !== lexer.notation.list) return false;
    if (!isLast && (call.is("LAMBDA") || (call.is("LET") && call.argument % 2 === 0))) this.variables.add(name);
    return call.takesFunction(isLast) && !this.variables.has(name);
  }
}
