// The large parts of a workbook, read a piece at a time: shared strings, worksheets and external links.
import { identifierFor } from "../grid/identifier";
import { Rect } from "../grid/rect";
import { allSheets, RowState, Sheet } from "../grid/sheet";
import { mark, release } from "../memory/arena";
import { ROW_COUNT } from "../syntax/address";
import { lasting } from "../values/text-store";
import { flagAttribute, rectAttribute, wholeNumberAttribute } from "./attributes";
import { readCell } from "./cell";
import { readColumns, readStandardWidth } from "./columns";
import { forgetSharedFormulas } from "./formula";
import { allLeftovers, Leftovers } from "./leftovers";
import { readStringItem } from "./markup";
import { keyOf, Tag, xml } from "./reader";
import { Part, scan } from "./scan";

const STRING_ITEM = keyOf("si");
const DIMENSION = keyOf("dimension");
const SHEET_DATA = keyOf("sheetData");
const SHEET_ID = keyOf("sheetId");
const REFRESH_ERROR = keyOf("refreshError");
const ROW = keyOf("row");
const ROW_NUMBER = keyOf("r");
const HIDDEN = keyOf("hidden");
const STYLE = keyOf("s");
const HAS_STYLE = keyOf("customFormat");
const SPANS = keyOf("spans");
const CELL = keyOf("c");
const LINKED_CELL = keyOf("cell");
const MERGE = keyOf("mergeCell");
const FILTER = keyOf("autoFilter");
const FILTER_COLUMN = keyOf("filterColumn");
const SHEET_FORMAT = keyOf("sheetFormatPr");
const COLUMN = keyOf("col");
const RANGE = keyOf("ref");
const TOO_MANY_CLAIMED = <usize>-1;
const HAS_ENTITIES = <usize>-2;

/** The depth of the rows while the reader is among them, and else -1. Other elements share their names. */
let rowDepth = -1;
/** Where an external link's sheets begin in `allSheets`. */
let firstLinkedSheet = 0;
/** The range of the sheet's own filter, while the reader is inside that. */
const filter = new Rect();
/** A sheet has one filter, however often its file says so. */
let hasMarkedRows = false;

/** The hidden rows below a filter's header are hidden by the filter. */
export function markFilteredRows(sheet: Sheet, range: Rect): void {
  const states = sheet.rowStates;
  for (let row = states.nextUsed(range.top + 1, range.bottom); row >= 0; row = states.nextUsed(row + 1, range.bottom)) {
    states.set(row, RowState.Filtered);
  }
}

function readRange(): Rect | null {
  let range: Rect | null = null;
  while (xml.nextAttribute()) if (xml.attribute === RANGE) range = rectAttribute();
  return range;
}

function readRow(): void {
  let isHidden = false;
  let hasStyle = false;
  let style = 0;
  scan.row++;
  scan.column = -1;
  const leftovers: Leftovers | null = scan.part === Part.Worksheet ? allLeftovers.last : null;
  for (let start = xml.at; xml.nextAttribute(); start = xml.at) {
    if (xml.attribute === ROW_NUMBER) scan.row = wholeNumberAttribute() - 1;
    else if (xml.attribute === HIDDEN) isHidden = flagAttribute();
    else if (xml.attribute === STYLE) style = wholeNumberAttribute();
    else if (xml.attribute === HAS_STYLE) hasStyle = flagAttribute();
    else if (leftovers !== null && xml.attribute !== SPANS) leftovers.rowAttributes.bytes(start, xml.at - start);
  }
  const isValid = <u32>scan.row < <u32>ROW_COUNT;
  if (leftovers) leftovers.endRow(scan.row, isValid);
  if (!isValid) return;
  if (isHidden) scan.sheet.rowStates.set(scan.row, RowState.Hidden);
  if (hasStyle && style >= 0) scan.sheet.lineStyles.setRow(scan.row, style);
}

function readSheetData(): void {
  let hasSheet = scan.part === Part.Worksheet;
  let wasUnreachable = false;
  while (xml.nextAttribute()) {
    if (xml.attribute === REFRESH_ERROR) wasUnreachable = scan.part === Part.ExternalLink && flagAttribute();
    if (hasSheet || xml.attribute !== SHEET_ID) continue;
    const index = wholeNumberAttribute();
    hasSheet = index >= 0 && index < allSheets.length - firstLinkedSheet;
    if (hasSheet) scan.sheet = allSheets.at(firstLinkedSheet + index);
  }
  scan.row = -1;
  if (hasSheet && !xml.isEmpty) rowDepth = scan.depth + 1;
  // The cells of a linked sheet that Excel never managed to read are unknown, not empty.
  else if (hasSheet && wasUnreachable) identifierFor(scan.sheet.name).sheet = null;
}

/** The opening tags around a worksheet's cells. */
function readSheetSetting(): void {
  const name = xml.name;
  const range = readRange();
  if (scan.depth === 1) filter.clear();
  if (name === FILTER_COLUMN && scan.depth === 2 && !filter.isEmpty && !hasMarkedRows) {
    markFilteredRows(scan.sheet, filter);
    hasMarkedRows = true;
  }
  if (!range) return;
  if (name === DIMENSION && scan.depth === 1) scan.sheet.expectedRows = range.bottom + 1;
  else if (name === FILTER && scan.depth === 1) filter.copy(range);
  else if (name === MERGE && scan.depth === 2) scan.sheet.merges.push(new Rect().copy(range));
}

function readSharedString(): bool {
  const content = readStringItem();
  if (xml.hasRunOut) return false;
  scan.sharedStrings.push(lasting(content));
  return true;
}

/** Reads a whole cell or string, or else just the opening tag. False if the piece ends first. */
function readElement(): bool {
  const name = xml.name;
  if (rowDepth >= 0 && (name === CELL || name === LINKED_CELL)) return readCell();
  if (scan.part === Part.SharedStrings) {
    if (name === STRING_ITEM) return readSharedString();
    xml.enter();
  } else if (name === ROW && scan.depth === rowDepth) readRow();
  else if (name === SHEET_DATA) readSheetData();
  else if (scan.part !== Part.Worksheet) xml.enter();
  else if (name === SHEET_FORMAT && scan.depth === 1) readStandardWidth(scan.sheet.widths);
  else if (name === COLUMN && scan.depth === 2) readColumns(scan.sheet);
  else readSheetSetting();
  scan.hasRoot = true;
  if (!xml.isEmpty) scan.depth++;
  return true;
}

/** `sheet` is the worksheet, or the first of an external link's sheets, which are the last to have been added. */
export function beginPart(part: Part, sheet: Sheet | null): void {
  scan.part = part;
  scan.depth = 0;
  scan.hasRoot = false;
  hasMarkedRows = false;
  rowDepth = -1;
  if (!sheet) return;
  scan.sheet = sheet;
  firstLinkedSheet = allSheets.indexOf(sheet);
  if (part === Part.Worksheet) allLeftovers.push(new Leftovers(sheet.position));
}

function keepFrame(start: usize, end: usize): void {
  if (scan.part === Part.Worksheet) allLeftovers.last.frame.bytes(start, end - start);
}

function usedUpTo(end: usize, start: usize): usize {
  return scan.hasClaimedTooMany ? TOO_MANY_CLAIMED : xml.hasEntities ? HAS_ENTITIES : end - start;
}

/** Reads what is whole, and returns how many bytes that was, or why the file is refused. The rest must begin the next piece. */
export function readPiece(start: usize, length: usize): usize {
  const point = mark();
  xml.begin(start, length);
  let frameStart = start;
  for (let tag = xml.nextTag(); tag !== Tag.None; tag = xml.nextTag()) {
    const tagStart = xml.tagStart;
    const wasInFrame = rowDepth < 0;
    if (tag === Tag.Close) {
      if (--scan.depth < rowDepth) {
        rowDepth = -1;
        frameStart = tagStart;
      }
    } else if (!readElement()) return usedUpTo(tagStart, start);
    else if (wasInFrame && rowDepth >= 0) keepFrame(frameStart, xml.at);
    release(point);
  }
  if (rowDepth < 0) keepFrame(frameStart, xml.at);
  return usedUpTo(xml.at, start);
}

/** Whether the part was whole, with every element closed. */
export function endPart(): bool {
  if (scan.part === Part.Worksheet) scan.sheet.expectedRows = 0;
  forgetSharedFormulas();
  return scan.hasRoot && scan.depth === 0;
}
