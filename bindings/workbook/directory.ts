import { nameReferences } from "../editing/defined-names.js";
import { type Block, type NamedFormula, resolveReference } from "../editing/resolving.js";
import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import { suggestion } from "../model/nearest.js";
import { checkIsOptions, checkOptions } from "../option-checks.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { accessOf, Sheet } from "./sheet.js";

/** `null` counts as none, as in a name that `names` lists. */
export type SheetOption = { sheet?: string | Sheet | null };

/** Finds what a caller of Workbook means by a sheet or a reference, or says why there is no such thing. */
export class Directory {
  readonly #book: BookState;
  readonly #sheets = new Map<SheetState, Sheet>();

  constructor(book: BookState) {
    this.#book = book;
  }

  /** Always the same object for one sheet. */
  sheetFor(state: SheetState): Sheet {
    state.checkIsLoaded();
    const sheet = this.#sheets.get(state) ?? new Sheet(this.#book, state, this);
    this.#sheets.set(state, sheet);
    return sheet;
  }

  stateNamed(name: string): SheetState {
    this.#book.checkIsUndisposed();
    const state = typeof name === "string" ? this.#book.findSheet(name) : undefined;
    if (state) return state;
    const names = this.#book.sheets.map((sheet) => JSON.stringify(sheet.name)).join(", ") || "none";
    throw new AbacistError("NO_SUCH_SHEET", `There is no sheet called ${shown(name)}. The workbook has: ${names}.`);
  }

  stateOf(sheet: string | Sheet): SheetState {
    if (!(sheet instanceof Sheet)) return this.stateNamed(sheet);
    const { book, state } = accessOf(sheet);
    if (book === this.#book) return state;
    throw new AbacistError("NO_SUCH_SHEET", `The sheet "${sheet.name}" belongs to another workbook.`);
  }

  /** The sheet that the option `sheet` names. */
  sheetIn(options: SheetOption): SheetState | undefined {
    checkOptions(options, ["sheet"], "This method");
    return this.sheetAmong(options, "This method");
  }

  /** The same, for a caller that checks the other options itself. */
  sheetAmong(options: SheetOption, owner: string): SheetState | undefined {
    checkIsOptions(options, owner);
    return options.sheet == null ? undefined : this.stateOf(options.sheet);
  }

  /** Cells on a sheet that is loaded, or a name that stands for something else. */
  resolve(reference: string): Block | NamedFormula {
    this.#book.checkIsUndisposed();
    const found = typeof reference === "string" ? resolveReference(this.#book, reference) : undefined;
    if (found && "area" in found) found.sheet.checkIsLoaded();
    if (found) return found;
    const [, quoted, plain] =
      /^(?:'((?:[^']|'')*)'|([^!]*))!/.exec(typeof reference === "string" ? reference : "") ?? [];
    if (quoted ?? plain) this.stateNamed(quoted?.replaceAll("''", "'") ?? plain);
    const hint = plain?.includes(" ") ? ` Put the sheet's name in quotes: '${plain}'!A1.` : this.#hintFor(reference);
    throw new AbacistError("BAD_REFERENCE", `${shown(reference)} is neither a cell nor a defined name.${hint}`);
  }

  #hintFor(reference: string): string {
    if (this.#book.sheets.length === 0) return " The workbook has no sheet yet.";
    return typeof reference === "string" ? suggestion(reference, nameReferences(this.#book)) : "";
  }
}
