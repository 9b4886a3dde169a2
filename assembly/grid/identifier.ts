import { ChainedSet } from "../memory/chained-set";
import { List } from "../memory/list";
import { equalIgnoringCase, hashIgnoringCase } from "../values/letters";
import { dropText, keepText } from "../values/text-store";
import { DefinedName } from "./defined-name";
import { Sheet } from "./sheet";
import { Table } from "./table";

/**
 * A word that formulas use, in any letter case, with everything that it means just now. Compiled formulas point here,
 * so they may mention a name or a sheet before it exists.
 */
@unmanaged
export class Identifier {
  nextInSet: Identifier | null = null;
  sheet: Sheet | null = null;
  table: Table | null = null;
  /** One for each scope. */
  names: DefinedName | null = null;
  /** A Definition from functions/. */
  builtIn: usize = 0;
  /** An AddIn from functions/add-ins/. */
  addIn: usize = 0;
  /** The number that the file gives the workbook of this name, or 0. */
  bookNumber: i32 = 0;
  /** As it was written when it was defined as a name. `text` is as it was first met. */
  spelling: string | null = null;
  /** Its meaning has changed since the last calculation. */
  changed: bool = false;

  constructor(
    public text: string,
    public hash: u32,
  ) {}
}

const identifiers = new ChainedSet<Identifier>();

export function findIdentifier(text: string): Identifier | null {
  const hash = hashIgnoringCase(text);
  for (let identifier = identifiers.first(hash); identifier; identifier = identifier!.nextInSet) {
    if (identifier.hash === hash && equalIgnoringCase(identifier.text, text)) return identifier;
  }
  return null;
}

export function identifierFor(text: string): Identifier {
  const found = findIdentifier(text);
  if (found) return found;
  const isLiteral = changetype<usize>(text) < __heap_base;
  const identifier = new Identifier(isLiteral ? text : keepText(text), hashIgnoringCase(text));
  identifiers.add(identifier);
  return identifier;
}

/** Those that are defined names, or once were. */
export const spelledIdentifiers = new List<Identifier>();

/** To be called before a name is defined. Redefining keeps the spelling. */
export function noteSpelling(name: string): void {
  const identifier = identifierFor(name);
  if (identifier.spelling === null) spelledIdentifiers.push(identifier);
  else if (identifier.names) return;
  else dropText(identifier.spelling!);
  identifier.spelling = keepText(name);
}
