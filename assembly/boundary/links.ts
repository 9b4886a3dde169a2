// The copies that a workbook holds of other workbooks' cells and names.
import { BookPrinter } from "../calc/code/book-printer";
import { compileTemplate } from "../calc/code/templates";
import { noteChange } from "../calc/graph/changes";
import { findEdges } from "../calc/graph/edge-index";
import { revision } from "../calc/graph/revision";
import { Edge, graph } from "../calc/graph/run";
import { gatherRuns, noteNewMeaning } from "../calc/graph/upkeep";
import { prepareForEdit, wholeSheet } from "../calc/loading";
import { catchUp } from "../calc/recalculate";
import { updateGraph } from "../calc/schedule/passes";
import { Numbers } from "../functions/collect";
import { numberBook } from "../grid/books";
import { CellCursor } from "../grid/cell-cursor";
import { bindName } from "../grid/defined-name";
import { identifierFor, spelledIdentifiers } from "../grid/identifier";
import { isUnready } from "../grid/readiness";
import { Rect, rectOf } from "../grid/rect";
import { Sheet } from "../grid/sheet";
import { Mode, Template, Trait } from "../grid/template";
import { arenaBytes, mark, OBJECT_HEADER, release, restart, scratch } from "../memory/arena";
import { List } from "../memory/list";
import { parseFormula } from "../syntax/parser";
import { printPattern } from "../syntax/pattern";
import { Matrix } from "../values/grid";
import { BLANK, isBlank, isText, REF_ERROR, same, text, textOf, Value } from "../values/value";
import { replyWithRow } from "./tracing";
import { reply } from "./transfer";

/** A packed cell is its row and column, its value, and for text the string with its header, padded to 8 bytes. */
const CELL_BYTES: usize = 16;

function textBytes(content: string): usize {
  return (OBJECT_HEADER + ((<usize>content.length) << 1) + 7) & ~7;
}

/** Changes whenever a value may have. */
export function readRevision(): u32 {
  return revision.count;
}

/** Gives the next number in the file's order to a workbook. */
export function numberLinkedBook(name: string): void {
  restart(scratch);
  numberBook(name);
}

/** An array of the address and size of a sheet's values, packed column by column for `unpackCells`. */
export function packCells(sheet: Sheet): f64 {
  restart(scratch);
  catchUp();
  let bytes: usize = 0;
  for (const cursor = new CellCursor(sheet, wholeSheet()); cursor.next(); ) {
    if (!isBlank(cursor.value)) bytes += CELL_BYTES + (isText(cursor.value) ? textBytes(textOf(cursor.value)) : 0);
  }
  const start = arenaBytes(bytes);
  let at = start;
  for (const cursor = new CellCursor(sheet, wholeSheet()); cursor.next(); ) {
    const value = cursor.value;
    if (isBlank(value)) continue;
    store<i32>(at, cursor.row);
    store<i32>(at, cursor.column, 4);
    store<f64>(at, isUnready(value) ? REF_ERROR : value, 8);
    at += CELL_BYTES;
    if (!isText(value)) continue;
    const content = textOf(value);
    memory.copy(at, changetype<usize>(content) - OBJECT_HEADER, OBJECT_HEADER + ((<usize>content.length) << 1));
    at += textBytes(content);
  }
  const place = Matrix.filled(1, 2, <f64>start);
  place.set(0, 1, <f64>bytes);
  return reply(place.value);
}

function nextPacked(at: usize): usize {
  const hasText = isText(load<f64>(at, 8));
  return at + CELL_BYTES + (hasText ? textBytes(changetype<string>(at + CELL_BYTES + OBJECT_HEADER)) : 0);
}

/** Gives whether the cell had another value. */
function update(sheet: Sheet, cell: Rect, value: Value): bool {
  const old = sheet.get(cell.top, cell.left);
  if (isText(value) && isText(old) ? textOf(value) === textOf(old) : same(value, old)) return false;
  sheet.store(cell.top, cell.left, value);
  noteChange(sheet, cell, false);
  return true;
}

/** Makes a linked sheet hold just these cells. Only those that differ count as changes. Gives whether any did. */
export function unpackCells(sheet: Sheet, packed: usize, bytes: usize): bool {
  restart(scratch);
  prepareForEdit();
  const cell = rectOf(0, 0, 0, 0);
  const end = packed + bytes;
  let isChanged = false;
  let at = packed;
  for (const cursor = new CellCursor(sheet, wholeSheet()); cursor.next(); ) {
    if (isBlank(cursor.value)) continue;
    const key = ((<u64>cursor.column) << 32) | <u64>cursor.row;
    while (at < end && load<u64>(at) < key) at = nextPacked(at);
    if (at < end && load<u64>(at) === key) continue;
    isChanged = update(sheet, cell.set(cursor.row, cursor.column, cursor.row, cursor.column), BLANK);
  }
  const start = mark();
  for (at = packed; at < end; at = nextPacked(at), release(start)) {
    let value = load<f64>(at, 8);
    if (isText(value)) {
      // The header came from the other workbook, where it marked the text as lasting.
      const content = changetype<string>(at + CELL_BYTES + OBJECT_HEADER);
      store<u32>(at + CELL_BYTES, idof<string>());
      value = text(content);
    }
    cell.set(load<i32>(at), load<i32>(at, 4), load<i32>(at), load<i32>(at, 4));
    if (update(sheet, cell, value)) isChanged = true;
  }
  return isChanged;
}

/** Lets formulas find a linked sheet, or not. Gives whether that is a change. */
export function offerLinkedSheet(sheet: Sheet, isThere: bool): bool {
  restart(scratch);
  const identifier = identifierFor(sheet.name);
  if ((identifier.sheet !== null) === isThere) return false;
  prepareForEdit();
  identifier.sheet = isThere ? sheet : null;
  noteNewMeaning(identifier);
  return true;
}

/** An empty source takes the name away. */
export function setLinkedName(name: string, scope: Sheet | null, source: string): void {
  restart(scratch);
  prepareForEdit();
  const identifier = identifierFor(name);
  bindName(identifier, scope, source.length ? compileTemplate(source, 0, 0, Mode.Dynamic) : null);
  noteNewMeaning(identifier);
}

function addMentions(template: Template, mentions: Set<string>): void {
  if (!template.has(Trait.UsesIdentifiers) || !template.pattern.includes("!")) return;
  const source = printPattern(template.pattern, 0, 0);
  const root = parseFormula(source);
  if (!root) return;
  const printer = new BookPrinter(source);
  printer.print(root);
  for (let i = 0; i < printer.mentions.length; i++) mentions.add(printer.mentions[i]);
}

/** One row: what formulas and names mention of other workbooks, as BookPrinter lists it. */
export function listMentions(): f64 {
  restart(scratch);
  gatherRuns();
  const mentions = new Set<string>();
  for (let i = 0; i < graph.runs.length; i++) addMentions(graph.runs.at(i).template, mentions);
  for (let i = 0; i < spelledIdentifiers.length; i++) {
    for (let name = spelledIdentifiers.at(i).names; name; name = name!.next) addMentions(name.template, mentions);
  }
  const names = mentions.values();
  const fields = new Numbers();
  for (let i = 0; i < names.length; i++) fields.add(text(names[i]));
  return replyWithRow(fields);
}

/** One row: the row, column and value of each cell of a linked sheet that a formula names. */
export function listLinkedCells(sheet: Sheet): f64 {
  restart(scratch);
  updateGraph();
  const fields = new Numbers();
  const readers = new List<Edge>();
  const cell = rectOf(0, 0, 0, 0);
  for (const cursor = new CellCursor(sheet, wholeSheet()); cursor.next(); readers.length = 0) {
    if (isBlank(cursor.value)) continue;
    findEdges(sheet, cell.set(cursor.row, cursor.column, cursor.row, cursor.column), readers);
    if (!readers.length) continue;
    fields.add(cursor.row);
    fields.add(cursor.column);
    fields.add(cursor.value);
  }
  readers.dispose();
  return replyWithRow(fields);
}
