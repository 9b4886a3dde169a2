// Chains of edges. Many unlike formulas that read one large range share a chain, which a search for any cell near that
// range would go through. So a chain can hold bundles: stand-ins that cover a chain of their own.
import { Rect } from "../../grid/rect";
import { spendOn } from "../../memory/fuel";
import { allocateZeroed, free } from "../../memory/heap";
import { List } from "../../memory/list";
import { Edge } from "./run";

/** A search that passes over more edges than this in one chain has them bundled. */
const MOST_MISSES = 64;
const SMALL_BUNDLE = 8;
const EDGE_STEPS = 4;

/** A bundle has no run, and keeps the start of its chain in `moves`. */
function isBundle(edge: Edge): bool {
  return changetype<usize>(edge.run) === 0;
}

function chainOf(bundle: Edge): usize {
  return changetype<usize>(bundle) + offsetof<Edge>("moves");
}

/** `chain` is the address of the word that points to its first edge. */
export function addToChain(chain: usize, edge: Edge): void {
  const next = load<Edge | null>(chain);
  if (next) next.link = changetype<usize>(edge) + offsetof<Edge>("next");
  edge.next = next;
  edge.link = chain;
  store<Edge>(chain, edge);
}

export function unfileEdge(edge: Edge): void {
  const next = edge.next;
  store<Edge | null>(edge.link, next);
  if (next) next.link = edge.link;
}

function sideOf(edge: Edge, side: i32): i32 {
  return load<i32>(changetype<usize>(edge) + (side << 2));
}

/** Moves the edges of a chain whose side lies at or before `limit` into a new bundle in that chain. */
function bundle(chain: usize, side: i32, limit: i32): void {
  const cover = changetype<Edge>(allocateZeroed(offsetof<Edge>()));
  let count = 0;
  cover.clear();
  for (let edge = load<Edge | null>(chain); edge; ) {
    const next = edge.next;
    if (!isBundle(edge) && sideOf(edge, side) <= limit) {
      unfileEdge(edge);
      addToChain(chainOf(cover), edge);
      cover.include(edge);
      count++;
    }
    edge = next;
  }
  addToChain(chain, cover);
  if (count > SMALL_BUNDLE) halve(chainOf(cover));
}

/** Makes two bundles of a chain of edges, by the side in which they differ most. So a tree is no deeper than a Rect has bits. */
function halve(chain: usize): void {
  let least = i32x4.splat(i32.MAX_VALUE);
  let most = i32x4.splat(0);
  for (let edge = load<Edge | null>(chain); edge; edge = edge!.next) {
    least = i32x4.min_s(least, v128.load(changetype<usize>(edge)));
    most = i32x4.max_s(most, v128.load(changetype<usize>(edge)));
  }
  const bounds = memory.data(32, 16);
  v128.store(bounds, least);
  v128.store(bounds, i32x4.sub(most, least), 16);
  let side = 0;
  for (let i = 1; i < 4; i++) if (load<i32>(bounds + (i << 2), 16) > load<i32>(bounds + (side << 2), 16)) side = i;
  const spread = load<i32>(bounds + (side << 2), 16);
  if (!spread) return;
  bundle(chain, side, load<i32>(bounds + (side << 2)) + (spread >> 1));
  bundle(chain, side, i32.MAX_VALUE);
}

/** Gives how many edges of the chain itself it passed over. Frees the empty bundles that it meets. */
function search(chain: usize, rect: Rect, found: List<Edge>): i32 {
  let count = 0;
  let misses = 0;
  for (let edge = load<Edge | null>(chain); edge; count++) {
    const next = edge.next;
    if (!isBundle(edge)) {
      if (edge.overlaps(rect)) found.push(edge);
      else misses++;
    } else if (!load<usize>(chainOf(edge))) {
      unfileEdge(edge);
      free(changetype<usize>(edge));
    } else if (edge.overlaps(rect)) search(chainOf(edge), rect, found);
    edge = next;
  }
  spendOn(EDGE_STEPS * count);
  return misses;
}

export function searchChain(chain: usize, rect: Rect, found: List<Edge>): void {
  if (search(chain, rect, found) > MOST_MISSES) bundle(chain, 0, i32.MAX_VALUE);
}

/** For a chain that holds no edges any longer. */
export function dropBundles(chain: usize): void {
  for (let cover = load<Edge | null>(chain); cover; cover = load<Edge | null>(chain)) {
    dropBundles(chainOf(cover));
    unfileEdge(cover);
    free(changetype<usize>(cover));
  }
}
