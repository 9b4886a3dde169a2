// The copy that a workbook holds of another: from a file at first, and renewed while that workbook is linked.

import { cellName, quotedSheetName } from "../address.js";
import type { Core } from "../core/core.js";
import type { Pointer } from "../core/exports.js";
import { SheetState } from "../core/sheet-state.js";
import { blockOf } from "../editing/resolving.js";
import type { BookState } from "../state/book-state.js";
import { quoted } from "../text.js";
import { CellError, type CellValue } from "../values.js";

interface LinkedName {
  name: string;
  scope: SheetState | undefined;
  /** As the other workbook would write it, without the `=`: a range, or a constant. */
  refersTo: string;
}

const SHEET_AND_RANGE = /^(?:'((?:[^']|'')+)'|([^'"{!#]+))!(.+)$/s;

export const isRange = (refersTo: string): boolean => SHEET_AND_RANGE.test(refersTo);

const keyOf = (name: string, scope: SheetState | undefined): string => `${scope?.pointer}!${name.toUpperCase()}`;

function literal(value: CellValue | CellValue[][]): string {
  if (Array.isArray(value)) return `{${value.map((row) => row.map(literal)).join(";")}}`;
  if (value instanceof CellError) return value.code === "#CYCLE!" ? "#REF!" : value.code;
  return typeof value === "string" ? quoted(value) : String(value ?? 0).toUpperCase();
}

/** The range that a name stands for just now, or else its value. */
function meaningOf(book: BookState, reference: string): string {
  const { core } = book;
  const block = blockOf(book, reference);
  if (!block) return literal(core.decode(core.exports.evaluateFormula(core.passText(reference))));
  const [top, left, bottom, right] = block.area;
  const corners = new Set([cellName(top, left), cellName(bottom, right)]);
  return `${quotedSheetName(block.sheet.name)}!${[...corners].join(":").replace(/[A-Z]+|\d+/g, "$$$&")}`;
}

export class Link {
  /** In the order in which they were met. One that has since gone from the other workbook stays, empty. */
  readonly sheets: SheetState[] = [];
  readonly goneSheets = new Set<SheetState>();
  /** The part of the opened file that holds the copy. */
  part: string | undefined;
  /** The copy is not what that part holds. */
  isChanged = false;
  readonly #core: Core;
  /** By their names in capitals. */
  readonly #sheetsByName = new Map<string, SheetState>();
  readonly #names = new Map<string, LinkedName>();

  /** `number` is the 1 of `[1]Sheet1!A1`. A link that no file has had yet has none. */
  constructor(
    core: Core,
    readonly name: string,
    public number?: number,
  ) {
    this.#core = core;
  }

  get names(): LinkedName[] {
    return [...this.#names.values()];
  }

  /** The cells that formulas name, column by column. The rest of a linked workbook has no place in this one's file. */
  cellsRead({ pointer }: SheetState): [row: number, column: number, value: CellValue][] {
    const [fields] = this.#core.decode(this.#core.exports.listLinkedCells(pointer)) as CellValue[][];
    return Array.from(
      { length: fields.length / 3 },
      (_, i) => fields.slice(3 * i, 3 * i + 3) as [number, number, CellValue],
    );
  }

  /** Whether the copy has this sheet and this name, either of which may be "". */
  has({ sheet, name }: { sheet: string; name: string }): boolean {
    const scope = this.#sheetNamed(sheet);
    return (!sheet || scope !== undefined) && (!name || this.#names.has(keyOf(name, scope)));
  }

  addSheet(name: string): SheetState {
    const core = this.#core;
    const sheet = new SheetState(name, core.exports.createSheet(core.passText(`[${this.name}]${name}`), true));
    this.sheets.push(sheet);
    if (!this.#sheetNamed(name)) this.#sheetsByName.set(name.toUpperCase(), sheet);
    return sheet;
  }

  /** Gives the name's key. */
  define(definition: LinkedName): string {
    const key = keyOf(definition.name, definition.scope);
    if (this.#names.get(key)?.refersTo === definition.refersTo) return key;
    const [, inQuotes, bare, range] = SHEET_AND_RANGE.exec(definition.refersTo) ?? [];
    const source = range ? `'[${this.name.replaceAll("'", "''")}]${inQuotes ?? bare}'!${range}` : definition.refersTo;
    // Anything else that mentions cells or names would be read as if they were this workbook's.
    this.#bind(definition, range || /^([-\d"{#]|TRUE$|FALSE$)/.test(source) ? source : "#REF!");
    this.#names.set(key, definition);
    return key;
  }

  copyFrom(other: BookState): void {
    const core = this.#core;
    for (const { name } of other.sheets) if (!this.#sheetNamed(name)) this.addSheet(name);
    for (const sheet of this.sheets) {
      const source = other.findSheet(sheet.name);
      this.goneSheets[source ? "delete" : "add"](sheet);
      const packed = source ? this.#pack(other.core, source.pointer) : new Uint8Array(0);
      if (core.exports.unpackCells(sheet.pointer, core.passBytes(packed), packed.length)) this.isChanged = true;
      if (core.exports.offerLinkedSheet(sheet.pointer, source !== undefined)) this.isChanged = true;
    }
    const gone = new Map(this.#names);
    for (const [name, position] of other.core.decode(other.core.exports.listNames()) as [string, number][]) {
      const home = other.sheets[position]?.name;
      const refersTo = meaningOf(other, home ? `${quotedSheetName(home)}!${name}` : name);
      gone.delete(this.define({ name, scope: home ? this.#sheetNamed(home) : undefined, refersTo }));
    }
    for (const [key, definition] of gone) {
      this.#bind(definition, "");
      this.#names.delete(key);
    }
  }

  #pack(from: Core, sheet: Pointer): Uint8Array {
    const [start, bytes] = from.decodeNumbers(from.exports.packCells(sheet));
    return new Uint8Array(from.exports.memory.buffer, start, bytes);
  }

  #sheetNamed(name: string): SheetState | undefined {
    return this.#sheetsByName.get(name.toUpperCase());
  }

  #bind({ name, scope }: LinkedName, source: string): void {
    const core = this.#core;
    const identifier = core.passText(scope ? name : `[${this.name}]!${name}`);
    core.exports.setLinkedName(identifier, scope?.pointer ?? 0, core.passText(source));
    this.isChanged = true;
  }
}
