import { AbacistError } from "../errors.js";
import type { Pointer } from "./exports.js";

/** Excel lets its users unhide a hidden sheet, but not a very hidden one. */
export type SheetVisibility = "visible" | "hidden" | "veryHidden";

export class SheetState {
  name: string;
  /** How much of it was taken from its file. */
  loaded: "all" | "range" | "none" = "all";
  visibility: SheetVisibility = "visible";
  /** While the sheet is removed, what the core keeps in order to put it back. Else 0. */
  remains: Pointer = 0;
  readonly #pointer: Pointer;

  constructor(name: string, pointer: Pointer) {
    this.name = name;
    this.#pointer = pointer;
  }

  get pointer(): Pointer {
    this.checkIsPresent();
    return this.#pointer;
  }

  checkIsPresent(): void {
    if (this.remains) throw new AbacistError("SHEET_REMOVED", `The sheet "${this.name}" has been removed.`);
  }

  checkIsLoaded(): void {
    if (this.loaded === "none") throw new AbacistError("NOT_LOADED", `The sheet "${this.name}" was not loaded.`);
  }
}
