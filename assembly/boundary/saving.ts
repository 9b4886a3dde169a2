// What the host calls while it saves a file. Nothing may be edited or calculated between `beginSaving` and `endSaving`.
import { continueCalculation } from "../calc/recalculate";
import { updateGraph } from "../calc/schedule/passes";
import { Numbers } from "../functions/collect";
import { spelledIdentifiers } from "../grid/identifier";
import { Sheet } from "../grid/sheet";
import { restart, scratch } from "../memory/arena";
import { List } from "../memory/list";
import { columnName, rowName } from "../syntax/address";
import { Matrix } from "../values/grid";
import { settings } from "../values/settings";
import { text } from "../values/value";
import { leftoversAt } from "../xml/leftovers";
import { tally } from "../xml/writer/cells";
import { beginFormulas, fileFormOfName, forgetOversized, oversized } from "../xml/writer/formulas";
import { cellNotes, Holds, rowNotes } from "../xml/writer/notes";
import { Output, out } from "../xml/writer/output";
import { extentOf, writeRows } from "../xml/writer/rows";
import { forgetStrings, stringCount, writeStrings } from "../xml/writer/strings";
import { reply } from "./transfer";

function replyRows(fields: Numbers, width: i32): f64 {
  const count = fields.length / width;
  return reply(new Matrix(count, width, count, width, fields.data).value);
}

function replyList(list: List<i32>, width: i32): f64 {
  restart(scratch);
  const fields = new Numbers();
  for (let i = 0; i < list.length; i++) fields.add(list.at(i));
  return replyRows(fields, width);
}

function copyToPiece(bytes: Output): void {
  out.restart();
  out.bytes(bytes.start, bytes.length);
}

/** Makes a piece. xml/leftovers.ts says what this and the next two give. */
export function writeLeftoverFrame(position: i32): void {
  copyToPiece(leftoversAt(position).frame);
}

/** Makes a piece of the attributes, and gives a row for each stretch. */
export function writeLeftoverRows(position: i32): f64 {
  copyToPiece(leftoversAt(position).rowAttributes);
  return replyList(leftoversAt(position).rows, 2);
}

export function listLeftoverCells(position: i32): f64 {
  return replyList(leftoversAt(position).cells, 4);
}

/** Like Excel, this calculates even in manual mode. */
export function calculateForSaving(): void {
  restart(scratch);
  continueCalculation();
}

export function beginSaving(dynamicMark: i32): void {
  calculateForSaving();
  // Only a linked run is known to be volatile.
  updateGraph();
  tally.dynamicMark = dynamicMark;
  tally.hasDynamicArrays = false;
  tally.malformed = 0;
  forgetOversized();
}

/** For each `vm` of the file in turn. */
export function addRichError(code: i32): void {
  tally.richErrors.push(code);
}

export function addRowNote(first: i32, last: i32, attributes: string): void {
  restart(scratch);
  rowNotes.add(first, last, 0, Holds.Always, attributes);
}

export function addCellNote(row: i32, column: i32, holds: Holds, attributes: string): void {
  restart(scratch);
  cellNotes.add(row, row, column, holds, attributes);
}

/** Gives the sheet's dimension, such as `A1:C9`, or "" if it has no cells. Notes come after this. */
export function beginSheetXml(sheet: Sheet): string {
  restart(scratch);
  beginFormulas();
  rowNotes.clear();
  cellNotes.clear();
  const extent = extentOf(sheet);
  if (extent.isEmpty) return "";
  const corner = columnName(extent.left) + rowName(extent.top);
  return extent.isCell ? corner : `${corner}:${columnName(extent.right)}${rowName(extent.bottom)}`;
}

/** Makes a piece, and gives the row that the next one begins with. */
export function writeRowsXml(sheet: Sheet, from: i32): i32 {
  restart(scratch);
  out.restart();
  return writeRows(sheet, from);
}

/** Makes a piece, which is empty after the last. */
export function writeStringsXml(): void {
  restart(scratch);
  out.restart();
  writeStrings();
}

export function pieceStart(): usize {
  return out.start;
}

export function pieceLength(): usize {
  return out.length;
}

/** One row: the shared strings, whether there are dynamic arrays, the malformed and oversized formulas, and each `vm`'s error. */
export function tallyOfSaving(): f64 {
  restart(scratch);
  const fields = new Numbers();
  fields.add(stringCount());
  fields.add(<i32>tally.hasDynamicArrays);
  fields.add(tally.malformed);
  fields.add(oversized);
  for (let i = 0; i < tally.richErrors.length; i++) fields.add(tally.richErrors.at(i));
  return replyRows(fields, fields.length);
}

export function endSaving(): void {
  forgetStrings();
  rowNotes.clear();
  cellNotes.clear();
  tally.richErrors.clear();
  out.dispose();
}

/** A row for each of the workbook's own names: name, scope's position (or -1) and formula in file form. */
export function listNamesForFile(): f64 {
  restart(scratch);
  const fields = new Numbers();
  for (let i = 0; i < spelledIdentifiers.length; i++) {
    const spelling = spelledIdentifiers.at(i).spelling!;
    for (let name = spelledIdentifiers.at(i).names; name; name = name!.next) {
      const scope = name.scope;
      if (scope ? scope.position < 0 : spelling.startsWith("[")) continue;
      fields.add(text(spelling));
      fields.add(scope ? scope.position : -1);
      fields.add(text(fileFormOfName(name.template)));
    }
  }
  return replyRows(fields, 3);
}

/** 0 if cycles are errors. */
export function iterationCount(): i32 {
  return settings.maxIterations;
}

export function iterationChange(): f64 {
  return settings.maxChange;
}

/** An array with the first and the last line of each stretch of rows, or of columns, that is not hidden. */
export function listShownLines(sheet: Sheet, isRows: bool, first: i32, last: i32): f64 {
  restart(scratch);
  const ends = new Numbers();
  let wasShown = false;
  for (let line = first; line <= last + 1; line++) {
    const isShown = line <= last && (isRows ? sheet.rowStates.get(line) === 0 : sheet.widths.of(line) > 0);
    if (isShown !== wasShown) ends.add(isShown ? line : line - 1);
    wasShown = isShown;
  }
  return reply(new Matrix(ends.length, 1, ends.length, 1, ends.data).value);
}
