// Feeds a large part to the core's scanner, assembly/xml/.

import { quotedSheetName } from "../address.js";
import { checkRoom } from "../calculation/room.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { joined } from "./bytes.js";
import { damaged, tooMuch } from "./faults.js";
import type { Package } from "./package.js";
import { ownDefinitions } from "./xml-checks.js";

/** As in assembly/xml/scan.ts. */
export enum Part {
  SharedStrings,
  Worksheet,
  ExternalLink,
}

/** By Flaw, in assembly/xml/scan.ts. */
const FLAWS = [
  "A cell after this one has no valid address, and is left out.",
  "The stored value is not of the cell's type, and is read as text.",
  "The cell points to a shared string that the file lacks, and is read as #VALUE!.",
  "The cell copies a shared formula that the file lacks, and keeps its stored value.",
  "The data table has lost an input cell, and keeps its stored values.",
];

/** Far more than the longest text or formula that a cell can hold, however it is escaped. */
const LONGEST_ELEMENT = 1 << 23;
/** As in assembly/xml/parts.ts. */
const [TOO_MANY_CLAIMED, HAS_ENTITIES] = [-1, -2];
/** The scanner reads a piece up to its last "<", so one more brings out the last tag. */
const LAST_PIECE = Uint8Array.of(60);

/** `sheet` is the worksheet, or the first of an external link's sheets. */
export function startScan(
  state: BookState,
  part: string,
  kind: Part,
  sheet?: SheetState,
): { feed(piece: Uint8Array): void; end(): void } {
  const { core } = state;
  let unread: Uint8Array = new Uint8Array();
  const feed = (piece: Uint8Array): void => {
    const used = core.exports.scanPiece(core.passBytes(unread, piece), unread.length + piece.length);
    if (used === TOO_MANY_CLAIMED) throw tooMuch("its array formulas and data tables take more than 16,777,216 cells");
    if (used === HAS_ENTITIES) throw ownDefinitions(part);
    checkRoom(core, 0, "The file");
    unread = used < unread.length ? joined([unread.subarray(used), piece]) : piece.subarray(used - unread.length);
    if (unread.length > LONGEST_ELEMENT)
      throw tooMuch(`${part} has a cell or a tag of more than ${LONGEST_ELEMENT} bytes`);
  };
  core.exports.beginScan(kind, sheet?.pointer ?? 0);
  const end = (): void => {
    feed(LAST_PIECE);
    if (!core.exports.endScan()) throw damaged(`${part} is not well-formed XML: its elements are not all closed`);
    for (const [, address, flaw] of core.readText(core.exports.takeScanFlaws()).matchAll(/(\w+):(\d+)/g)) {
      state.warn("DAMAGED_CELL", FLAWS[Number(flaw)], `${quotedSheetName(sheet?.name ?? "")}!${address}`);
    }
  };
  return { feed, end };
}

export async function scanPart(
  file: Package,
  state: BookState,
  part: string,
  kind: Part,
  sheet?: SheetState,
): Promise<void> {
  const scan = startScan(state, part, kind, sheet);
  for await (const piece of file.pieces(part)) scan.feed(piece);
  scan.end();
}
