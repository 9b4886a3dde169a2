// A sheet's <row> elements, a piece at a time. The cells lie in columns, so rows are taken in bands, for each of which
// the columns that have cells there are listed.
import { DataTable, dataTables } from "../../calc/schedule/data-tables";
import { Rect, rectOf } from "../../grid/rect";
import { Sheet } from "../../grid/sheet";
import { mark, release } from "../../memory/arena";
import { LAST_ROW, ROW_COUNT } from "../../syntax/address";
import { hasCell, writeCell } from "./cells";
import { rowNotes } from "./notes";
import { out } from "./output";

const BAND = 512;

/** The rectangle around all the cells that are written. */
export function extentOf(sheet: Sheet): Rect {
  const extent = rectOf(0, 0, 0, 0).clear();
  const cells = rectOf(0, 0, 0, 0);
  for (let index = 0; index < sheet.columnCount; index++) {
    const column = sheet.column(index);
    for (let segment = column.segmentFrom(0); segment; segment = column.segmentFrom(segment!.end)) {
      let top = segment.first;
      let bottom = segment.end - 1;
      while (top <= bottom && !hasCell(segment, top)) top++;
      while (top < bottom && !hasCell(segment, bottom)) bottom--;
      if (top <= bottom) extent.include(cells.set(top, index, bottom, index));
    }
  }
  return extent;
}

function earlier(row: i32, other: i32): i32 {
  return other < 0 ? row : min(row, other);
}

/** The first row from here on that may have something to write. */
function nextRow(sheet: Sheet, from: i32): i32 {
  let row = rowNotes.nextRow(from);
  for (let index = 0; index < sheet.columnCount && row > from; index++) {
    const segment = sheet.column(index).segmentFrom(from);
    if (segment) row = min(row, max(segment.first, from));
  }
  if (row === from) return row;
  return earlier(earlier(row, sheet.rowStates.nextUsed(from, LAST_ROW)), sheet.lineStyles.nextStyledRow(from));
}

function columnsBetween(sheet: Sheet, top: i32, end: i32): i32[] {
  const columns: i32[] = [];
  for (let index = 0; index < sheet.columnCount; index++) {
    const segment = sheet.column(index).segmentFrom(top);
    if (segment !== null && segment.first < end) columns.push(index);
  }
  return columns;
}

/** Those that begin in these rows. */
function dataTablesBetween(sheet: Sheet, top: i32, end: i32): DataTable[] {
  const tables: DataTable[] = [];
  for (let i = 0; i < dataTables.length; i++) {
    const table = dataTables.at(i);
    if (table.top >= top && table.top < end && table.sheet === sheet) tables.push(table);
  }
  return tables;
}

function dataTableFrom(tables: DataTable[], row: i32, column: i32): DataTable | null {
  for (let i = 0; i < tables.length; i++) if (tables[i].top === row && tables[i].left === column) return tables[i];
  return null;
}

function writeRow(sheet: Sheet, row: i32, columns: i32[], tables: DataTable[]): void {
  out.reserve(0);
  const start = out.length;
  out.tag('<row r="').whole(row + 1);
  out.tag('"');
  const bare = out.length;
  const style = sheet.lineStyles.ofRow(row);
  if (style >= 0) out.tag(' s="').whole(style).tag('" customFormat="1"');
  if (sheet.rowStates.get(row)) out.tag(' hidden="1"');
  const note = rowNotes.at(row, 0);
  if (note) out.markup(note.attributes);
  const opened = out.tag(">").length;
  const point = mark();
  for (let i = 0; i < columns.length; i++) {
    const column = unchecked(columns[i]);
    const segment = sheet.column(column).segmentAt(row);
    if (!segment || !hasCell(segment, row)) continue;
    writeCell(sheet, segment, row, column, dataTableFrom(tables, row, column));
    release(point);
  }
  if (out.length > opened) out.tag("</row>");
  else if (opened === bare + 1) out.at = out.start + start;
  else {
    out.at--;
    out.tag("/>");
  }
}

/** Writes rows until the piece is full, and gives the row to go on from, or ROW_COUNT. */
export function writeRows(sheet: Sheet, from: i32): i32 {
  let row = from;
  for (const point = mark(); row < ROW_COUNT && !out.isFull; release(point)) {
    row = nextRow(sheet, row);
    const end = min(row + BAND, ROW_COUNT);
    const columns = columnsBetween(sheet, row, end);
    const tables = dataTablesBetween(sheet, row, end);
    while (row < end && !out.isFull) writeRow(sheet, row++, columns, tables);
  }
  return row;
}
