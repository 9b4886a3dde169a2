// References whose place is known without calculating: cells, areas, table parts, names for those, and `@` of those.
import { DefinedName, findName } from "../../grid/defined-name";
import { Identifier } from "../../grid/identifier";
import { Place } from "../../grid/readiness";
import { Rect } from "../../grid/rect";
import { Sheet } from "../../grid/sheet";
import { Table } from "../../grid/table";
import { arenaBytes } from "../../memory/arena";
import { LAST_COLUMN, LAST_ROW, Moves } from "../../syntax/address";
import { TableRows } from "../../syntax/term";
import { NameNode, Node, NodeKind, ReferenceNode, rootOf, TableNode } from "./node";

/** What a reference covers for the top left cell of a block of copies, and which sides move with the copies. */
@unmanaged
export class Extent extends Place {
  moves: i32;
  /** False if the sides cross or wrap within the block. Then this is a fixed area that holds all the copies' areas. */
  isExact: bool;

  static create(sheet: Sheet, top: i32, left: i32, bottom: i32, right: i32, moves: i32): Extent {
    const extent = changetype<Extent>(arenaBytes(offsetof<Extent>()));
    extent.set(top, left, bottom, right);
    extent.sheet = sheet;
    extent.moves = moves;
    extent.isExact = true;
    return extent;
  }

  /** Whether it is the same size for every copy. */
  get isRigid(): bool {
    return this.isExact && ((this.moves >> 2) ^ this.moves) % 4 === 0;
  }

  /** Puts the rows (`axis` 0) or columns (1) in order, for a block whose last copy is `distance` from its first. */
  order(axis: i32, distance: i32): void {
    const slot = changetype<usize>(this) + (axis << 2);
    const start = load<i32>(slot);
    const end = load<i32>(slot, 8);
    const startMoves = (this.moves >> axis) & 1;
    const endMoves = (this.moves >> (axis + 2)) & 1;
    const lastStart = start + startMoves * distance;
    const lastEnd = end + endMoves * distance;
    const limit = axis ? LAST_COLUMN : LAST_ROW;
    const wraps = max(lastStart, lastEnd) > limit;
    if (!wraps && start <= end && lastStart <= lastEnd) return;
    this.moves &= ~(Moves.Rows << axis);
    if (!wraps && start >= end && lastStart >= lastEnd) {
      store<i32>(slot, end);
      store<i32>(slot, start, 8);
      this.moves |= (endMoves | (startMoves << 2)) << axis;
    } else {
      store<i32>(slot, wraps ? 0 : min(start, end));
      store<i32>(slot, wraps ? limit : max(lastStart, lastEnd), 8);
      this.isExact = false;
    }
  }
}

export function sheetOf(identifier: Identifier | null, own: Sheet): Sheet | null {
  return identifier ? identifier.sheet : own;
}

export function nameOf(node: Node, own: Sheet): DefinedName | null {
  const name = changetype<NameNode>(node);
  const sheet = sheetOf(name.sheet, own);
  return sheet ? findName(name.name, sheet) : null;
}

/** The coordinates of a Cell, an Area or a SheetSpan, on the given sheet. */
export function extentOn(sheet: Sheet, reference: Node, block: Rect): Extent {
  const node = changetype<ReferenceNode>(reference);
  const moves = <i32>node.code;
  const top = (node.top + (moves & Moves.Top ? block.top : 0)) & LAST_ROW;
  const left = (<i32>node.count + (moves & Moves.Left ? block.left : 0)) & LAST_COLUMN;
  const extent = Extent.create(sheet, top, left, top, left, moves);
  if (node.kind !== NodeKind.Cell) {
    extent.bottom = (node.bottom + (moves & Moves.Bottom ? block.top : 0)) & LAST_ROW;
    extent.right = (node.right + (moves & Moves.Right ? block.left : 0)) & LAST_COLUMN;
  }
  extent.order(0, block.height - 1);
  extent.order(1, block.width - 1);
  return extent;
}

function tableOf(node: Node, sheet: Sheet, row: i32, column: i32): Table | null {
  const identifier = changetype<TableNode>(node).table;
  return identifier ? identifier.table : sheet.tableAt(row, column);
}

/** The part of a table. For this row, it is all the data rows: narrow it with `inLine`. */
export function tablePart(table: Table, rows: i32, first: Identifier | null, last: Identifier | null): Extent | null {
  const from = first ? table.columnNames.indexOf(first) : 0;
  const to = last ? table.columnNames.indexOf(last) : table.width - 1;
  const dataTop = table.top + table.headerRows;
  const dataBottom = table.bottom - table.totalsRows;
  const top = rows & TableRows.Headers ? table.top : rows === TableRows.Totals ? dataBottom + 1 : dataTop;
  const bottom = rows & TableRows.Totals ? table.bottom : rows === TableRows.Headers ? dataTop - 1 : dataBottom;
  if (from < 0 || to < 0 || bottom < top) return null;
  return Extent.create(table.sheet, top, table.left + min(from, to), bottom, table.left + max(from, to), 0);
}

/** Narrows one axis to the formula's own row or column, if that lies within it for every copy. */
function inLine(extent: Extent, axis: i32, block: Rect): void {
  const slot = changetype<usize>(extent) + (axis << 2);
  const own = changetype<usize>(block) + (axis << 2);
  const moves = (extent.moves >> axis) & Moves.Rows;
  if (load<i32>(slot) === load<i32>(slot, 8) && (moves === 0 || moves === Moves.Rows)) return;
  const lastNeeded = moves & Moves.Bottom ? load<i32>(own) : load<i32>(own, 8);
  const firstNeeded = load<i32>(own);
  if (load<i32>(slot) > firstNeeded || load<i32>(slot, 8) < lastNeeded) extent.isExact = false;
  else {
    store<i32>(slot, firstNeeded);
    store<i32>(slot, firstNeeded, 8);
    extent.moves |= Moves.Rows << axis;
  }
}

function locateTable(node: TableNode, sheet: Sheet, block: Rect): Extent | null {
  const table = tableOf(node, sheet, block.top, block.left);
  if (!table || (!node.table && !table.contains(block))) return null;
  const extent = tablePart(table, node.code, node.firstColumn, node.lastColumn);
  if (!extent || node.code !== TableRows.ThisRow) return extent;
  if (block.top < extent.top || block.bottom > extent.bottom) extent.isExact = false;
  else inLine(extent, 0, block);
  return extent;
}

/** A longer chain of names and `@`s is left to the general machine, which watches the stack. */
const MAX_DEPTH = 64;

function locateName(node: NameNode, sheet: Sheet, block: Rect, depth: i32): Extent | null {
  const name = nameOf(node, sheet);
  if (name) return depth < MAX_DEPTH ? locate(rootOf(name.template), sheet, block, depth + 1) : null;
  const table = node.name.table;
  return table ? tablePart(table, TableRows.Data, null, null) : null;
}

/** Where a node points for the copies in `block` on `sheet`; null if it is no such reference, or a broken one. */
export function locate(node: Node, sheet: Sheet, block: Rect, depth: i32 = 0): Extent | null {
  switch (node.kind) {
    case NodeKind.Cell:
    case NodeKind.Area: {
      const target = sheetOf(changetype<ReferenceNode>(node).sheet, sheet);
      return target ? extentOn(target, node, block) : null;
    }
    case NodeKind.Table:
      return locateTable(changetype<TableNode>(node), sheet, block);
    case NodeKind.Name:
      return locateName(changetype<NameNode>(node), sheet, block, depth);
    case NodeKind.Single: {
      const extent = depth < MAX_DEPTH ? locate(node.first, sheet, block, depth + 1) : null;
      if (extent !== null && extent.isExact) inLine(extent, 0, block);
      if (extent !== null && extent.isExact) inLine(extent, 1, block);
      return extent;
    }
    default:
      return null;
  }
}
