// What the core set aside from an opened worksheet: all around its cells, and some attributes among them.

import type { Core } from "../../core/core.js";
import type { Budget } from "../budget.js";

/** The attributes are XML, with a space before each. */
export type RowNote = { first: number; last: number; attributes: string };
/** `holds` tells the core when they still describe the cell. */
type CellNote = { row: number; column: number; holds: number; attributes: string };

export interface SheetNotes {
  /** In order. */
  rows: RowNote[];
  cells: CellNote[];
}

/** The XML that the core has just made. It is a view, which is void after the next call. */
export function lastPiece({ exports }: Core): Uint8Array {
  return new Uint8Array(exports.memory.buffer, exports.pieceStart() >>> 0, exports.pieceLength());
}

/** The XML of the worksheet at this place in the file, with an empty sheetData. */
export function frameAt(core: Core, position: number, budget: Budget): string {
  core.exports.writeLeftoverFrame(position);
  return lastText(core, budget);
}

/** `marks` is how many `vm` the file has. One beyond those would take the meaning of the next that is added. */
export function notesAt(core: Core, position: number, marks: number, budget: Budget): SheetNotes {
  const { exports } = core;
  const stretches = core.decodeNumbers(exports.writeLeftoverRows(position));
  budget.add("rows and cells with attributes to keep", stretches.length / 2);
  budget.add("characters in its cells", exports.pieceLength());
  const rows = lastText(core, budget)
    .split("\0", stretches.length / 2)
    .map((attributes, index) => ({ first: stretches[2 * index], last: stretches[2 * index + 1], attributes }));
  const fields = core.decodeNumbers(exports.listLeftoverCells(position));
  budget.add("rows and cells with attributes to keep", fields.length / 4);
  const cells: CellNote[] = [];
  for (let at = 0; at < fields.length; at += 4) {
    const [row, column, holds, vm] = fields.subarray(at, at + 4);
    if (vm <= marks) cells.push({ row, column, holds, attributes: vm ? ` vm="${vm}"` : ' ph="1"' });
  }
  return { rows: rows.sort((a, b) => a.first - b.first), cells };
}

function lastText(core: Core, budget: Budget): string {
  budget.check("bytes of XML outside its cells", core.exports.pieceLength());
  return new TextDecoder().decode(lastPiece(core));
}
