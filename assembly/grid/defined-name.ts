import { free } from "../memory/heap";
import { Identifier } from "./identifier";
import { Sheet } from "./sheet";
import { Template } from "./template";

/** A named formula. Its relative references are written as seen from A1, and follow the cell that uses the name. */
@unmanaged
export class DefinedName {
  /** `scope` is null for the whole workbook. */
  constructor(
    public scope: Sheet | null,
    public template: Template,
    public next: DefinedName | null,
  ) {}
}

/** What a name means on a sheet: the sheet's own definition, else the workbook's. */
export function findName(identifier: Identifier, sheet: Sheet | null): DefinedName | null {
  let global: DefinedName | null = null;
  for (let name = identifier.names; name; name = name!.next) {
    if (name.scope === sheet) return name;
    if (!name.scope) global = name;
  }
  return global;
}

/** Whether a name belongs to another workbook. */
export function isForeign(identifier: Identifier, scope: Sheet | null): bool {
  return identifier.text.startsWith("[") || (scope !== null && scope.position < 0);
}

/** Gives a name its meaning in one scope, or with null, takes that away. */
export function bindName(identifier: Identifier, scope: Sheet | null, template: Template | null): void {
  if (template) template.retain();
  let before: DefinedName | null = null;
  let old = identifier.names;
  for (; old !== null && old.scope !== scope; old = old!.next) before = old;
  if (old) {
    if (before) before.next = old.next;
    else identifier.names = old.next;
    old.template.release();
    free(changetype<usize>(old));
  }
  if (template) identifier.names = new DefinedName(scope, template, identifier.names);
}
