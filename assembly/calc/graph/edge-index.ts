// Finds the edges that overlap a rectangle. An edge is filed by its top left corner, in a grid whose squares are at
// least as large as it is, so a search looks only at squares that touch the rectangle or lie just before it.
//
// A sheet has one SparseTable of strips for each width class. A strip has one of chains for each height class.
// Where searches keep passing over many edges of one chain, they are put into a tree of bundles (see bundles.ts).
import { Rect } from "../../grid/rect";
import { Sheet } from "../../grid/sheet";
import { allocateZeroed, free } from "../../memory/heap";
import { List } from "../../memory/list";
import { SparseTable } from "../../memory/sparse-table";
import { LAST_ROW } from "../../syntax/address";
import { addToChain, dropBundles, searchChain } from "./bundles";
import { Edge } from "./run";

/** Each class of sizes is 2^4 times the one before. */
const CLASS_SHIFT = 4;
const WIDTH_CLASSES = 5;
const HEIGHT_CLASSES = 6;

function classOf(size: i32): i32 {
  return (32 - clz(size - 1) + CLASS_SHIFT - 1) / CLASS_SHIFT;
}

function tableFor(tables: usize, size: i32): SparseTable {
  const slot = tables + (classOf(size) << 2);
  if (!load<usize>(slot)) store<SparseTable>(slot, new SparseTable());
  return load<SparseTable>(slot);
}

export function fileEdge(edge: Edge): void {
  const sheet = edge.sheet;
  if (!sheet.edgeIndex) sheet.edgeIndex = allocateZeroed(WIDTH_CLASSES << 2);
  const strip = tableFor(sheet.edgeIndex, edge.width).slot(edge.left >> (classOf(edge.width) * CLASS_SHIFT));
  if (!load<usize>(strip)) store<usize>(strip, allocateZeroed(HEIGHT_CLASSES << 2));
  const chain = tableFor(load<usize>(strip), edge.height).slot(edge.top >> (classOf(edge.height) * CLASS_SHIFT));
  addToChain(chain, edge);
}

/** Frees the SparseTables in a block of `count`, and the block. */
function dropTables(tables: usize, count: i32, holdsStrips: bool): void {
  for (let size = 0; size < count; size++) {
    const table = load<SparseTable | null>(tables + (size << 2));
    if (!table) continue;
    for (let i = table.nextUsed(0, LAST_ROW); i >= 0; i = table.nextUsed(i + 1, LAST_ROW)) {
      if (holdsStrips) dropTables(table.get(i), HEIGHT_CLASSES, false);
      else dropBundles(table.slot(i));
    }
    table.dispose();
  }
  free(tables);
}

/** For a sheet that no edge points into any longer. */
export function dropEdgeIndex(sheet: Sheet): void {
  if (sheet.edgeIndex) dropTables(sheet.edgeIndex, WIDTH_CLASSES, true);
  sheet.edgeIndex = 0;
}

function firstSquare(start: i32, shift: i32): i32 {
  return max(0, start - (1 << shift) + 1) >> shift;
}

function searchStrip(strip: usize, rect: Rect, found: List<Edge>): void {
  for (let size = 0; size < HEIGHT_CLASSES; size++) {
    const chains = load<SparseTable | null>(strip + (size << 2));
    if (!chains) continue;
    const shift = size * CLASS_SHIFT;
    const last = rect.bottom >> shift;
    for (let i = chains.nextUsed(firstSquare(rect.top, shift), last); i >= 0; i = chains.nextUsed(i + 1, last)) {
      searchChain(chains.slot(i), rect, found);
    }
  }
}

/** Adds the edges that read any of these cells to `found`. */
export function findEdges(sheet: Sheet, rect: Rect, found: List<Edge>): void {
  if (!sheet.edgeIndex) return;
  for (let size = 0; size < WIDTH_CLASSES; size++) {
    const strips = load<SparseTable | null>(sheet.edgeIndex + (size << 2));
    if (!strips) continue;
    const shift = size * CLASS_SHIFT;
    const last = rect.right >> shift;
    for (let i = strips.nextUsed(firstSquare(rect.left, shift), last); i >= 0; i = strips.nextUsed(i + 1, last)) {
      searchStrip(strips.get(i), rect, found);
    }
  }
}
