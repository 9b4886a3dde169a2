// Has the core write each worksheet's cells, and the shared strings that they use.

import { ROW_COUNT } from "../../address.js";
import type { SheetState } from "../../core/sheet-state.js";
import type { Steps } from "../budget.js";
import { utf8 } from "../editable/part-store.js";
import { DECLARATION, XmlNode } from "../editable/xml-node.js";
import type { Draft } from "./draft.js";
import { addDynamicMark, addRichErrors, dynamicMarkOf, valueMarksOf } from "./metadata.js";
import { notesOf } from "./notes.js";
import { isMacroSheet } from "./package-kind.js";
import { WORKSHEET_ORDER } from "./schema.js";
import { lastPiece } from "./sheet-source.js";

const TOO_LARGE =
  "Excel cannot keep a cell of over 32,767 characters, or a formula that has over 8,192 characters, 64 levels of functions, or a text of over 255 characters.";
/** No XML has this character. */
const GAP = "\0";

/** A part's XML, with the pieces at the start of one of its elements. They have no prefixes. */
function* spliced(draft: Draft, root: XmlNode, holder: XmlNode, pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  if (holder.prefix) holder.set({ xmlns: draft.dialect.main });
  holder.content.unshift({ verbatim: GAP });
  const [head, tail] = root.toString().split(GAP);
  yield utf8(DECLARATION + head);
  yield* pieces;
  yield utf8(tail);
}

/** Formulas' results are written out in each cell, though all may share one long text. */
function countedPiece({ state, file }: Draft): Uint8Array {
  if (state.original) file.budget.add("bytes of cells to save", state.core.exports.pieceLength());
  return lastPiece(state.core);
}

function* rowPieces(draft: Draft, sheet: SheetState): Generator<Uint8Array> {
  for (let row = 0; row < ROW_COUNT; ) {
    row = draft.state.core.exports.writeRowsXml(sheet.pointer, row);
    yield countedPiece(draft);
  }
}

function* stringPieces(draft: Draft): Generator<Uint8Array> {
  const { exports } = draft.state.core;
  do {
    exports.writeStringsXml();
    yield countedPiece(draft);
  } while (exports.pieceLength());
}

function* writeSheet(draft: Draft, sheet: SheetState, part: string): Steps {
  const { core } = draft.state;
  const { exports } = core;
  const root = draft.file.tree(part);
  root.ensure("dimension", WORKSHEET_ORDER).set({ ref: core.readText(exports.beginSheetXml(sheet.pointer)) || "A1" });
  const { rows, cells } = notesOf(draft, sheet);
  for (const { first, last, attributes } of rows) exports.addRowNote(first, last, core.passText(attributes));
  for (const note of cells) exports.addCellNote(note.row, note.column, note.holds, core.passText(note.attributes));
  yield* draft.file.writePieces(
    part,
    spliced(draft, root, root.ensure("sheetData", WORKSHEET_ORDER), rowPieces(draft, sheet)),
  );
}

/** The core does not hold a macro sheet's cells. Gives the old items that they use, to go from `count` on. */
function renumberMacroStrings({ file, sheets }: Draft, part: string, count: number): XmlNode[] {
  const values = [...sheets.values()]
    .flatMap((sheet) => (sheet.part && isMacroSheet(sheet.kind) ? file.tree(sheet.part).all("sheetData/row/c") : []))
    .flatMap((cell) => (cell.attribute("t") === "s" ? cell.all("v") : []));
  const items = values.length ? file.tree(part).all("si") : [];
  const numbers = new Map<XmlNode, number>();
  for (const value of values) {
    const item = items[Number(value.text)] ?? new XmlNode("si");
    if (!numbers.has(item)) numbers.set(item, count + numbers.size);
    value.text = String(numbers.get(item));
  }
  return [...numbers.keys()];
}

function* writeStrings(draft: Draft, count: number): Steps {
  if (count === 0 && !draft.partOf("sharedStrings")) return;
  const { file } = draft;
  const part = draft.ensurePart("sharedStrings", "sharedStrings.xml", "");
  const root = draft.newRoot("sst");
  // Rich text may use the namespaces of the old root.
  const opening = /<(?:[\w.-]+:)?sst\s[^>]*/.exec(file.textStart(part))?.[0] ?? "";
  for (const [, name, , value] of opening.matchAll(/\s(xmlns:[\w.-]+|[\w.-]+:Ignorable)\s*=\s*(["'])(.*?)\2/g))
    root.set({ [name]: value });
  root.content = renumberMacroStrings(draft, part, count);
  root.set({ uniqueCount: count + root.content.length });
  yield* file.writePieces(part, spliced(draft, root, root, stringPieces(draft)));
}

export function* writeCells(draft: Draft): Steps {
  const { core, sheets } = draft.state;
  const { exports } = core;
  const known = valueMarksOf(draft);
  exports.beginSaving(dynamicMarkOf(draft));
  try {
    for (const code of known) exports.addRichError(code);
    for (const sheet of sheets) {
      const { part, kind } = draft.sheets.get(sheet) ?? {};
      if (part && kind === "worksheet") yield* writeSheet(draft, sheet, part);
      else if (core.readText(exports.beginSheetXml(sheet.pointer)))
        draft.warn("CELLS_DROPPED", `"${sheet.name}" is not a worksheet, so the cells set on it were not saved.`);
    }
    const [[strings, hasDynamicArrays, malformed, oversized, ...errors]] = core.decode(
      exports.tallyOfSaving(),
    ) as number[][];
    yield* writeStrings(draft, strings);
    if (hasDynamicArrays) addDynamicMark(draft);
    addRichErrors(draft, errors.slice(known.length));
    if (malformed)
      draft.warn("SAVED_AS_TEXT", "Formulas that cannot be read were saved as text, as Excel would refuse the file.");
    if (oversized) draft.warn("BEYOND_EXCEL", TOO_LARGE);
  } finally {
    exports.endSaving();
  }
}
