// The heap behind everything that outlives a formula: `@unmanaged` objects and raw buffers, freed by hand.
// AssemblyScript's own allocator doubles the memory whenever it grows, which a large workbook cannot afford.
//
// Block: [size: u32][next free block: u32][payload, 8-aligned]. Small blocks are recycled by size class;
// large ones sit in one list ordered by address, where neighbours merge. The blocks lie end to end.
import { outOfMemory } from "../host";

const HEADER: usize = 8;
const EXACT_CLASSES: usize = 64;
const SMALL_CLASSES: usize = 128;
const SMALL_LIMIT: usize = 32768;
const SLAB_SIZE: usize = 65536;
const LARGEST_REQUEST: usize = 0x7000_0000;

const smallLists: usize = memory.data(<i32>SMALL_CLASSES * 4, 4);
const largeList: usize = memory.data(8, 8);
let slabTop: usize = 0;
let slabEnd: usize = 0;
let heapEnd: usize = 0;

// The limit is on the bytes in use, and is looked at by those who can stop. All others draw on a reserve above it.
const LEAST_RESERVE: f64 = 0x1000_0000;
let bytesInUse: usize = 0;
export let memoryLimit: f64 = Infinity;
let reserve: f64 = 0;
let mostPages: i32 = 0xffff;

/** On top of what is in use now. */
export function limitMemory(bytes: f64): void {
  memoryLimit = bytes + <f64>bytesInUse;
  reserve = max<f64>(bytes / 2, LEAST_RESERVE);
  mostPages = <i32>min<f64>((memoryLimit + reserve) / 0x10000, 0xffff);
}

export function isOverLimit(moreBytes: f64): bool {
  return <f64>bytesInUse + moreBytes > memoryLimit;
}

/** A quarter of the reserve is kept back, for gaps between blocks and for what nobody has reckoned with. */
export function fitsReserve(moreBytes: f64): bool {
  return !isOverLimit(moreBytes - reserve * 0.75);
}

@unmanaged
class Block {
  size: usize;
  next: Block | null;
}

/** Sizes up to 512 have a class each; above that, each doubling has four. */
function roundedSize(size: usize): usize {
  const step: usize = size <= EXACT_CLASSES * 8 ? 8 : (<usize>1) << (29 - clz(size - 1));
  return (size + step - 1) & ~(step - 1);
}

function listFor(size: usize): usize {
  if (size <= EXACT_CLASSES * 8) return smallLists + (size >> 1);
  const shift = 29 - clz(size - 1);
  return smallLists + ((EXACT_CLASSES + (shift - 7) * 4 + (size >> shift) - 4) << 2);
}

function freeLarge(block: Block): void {
  const start = changetype<usize>(block);
  let before = changetype<Block>(largeList);
  while (before.next && changetype<usize>(before.next) < start) before = changetype<Block>(before.next);
  block.next = before.next;
  before.next = block;
  mergeWithNext(block);
  mergeWithNext(before);
}

function mergeWithNext(block: Block): void {
  const next = block.next;
  if (!next || changetype<usize>(block) + block.size !== changetype<usize>(next)) return;
  block.size += next.size;
  block.next = next.next;
}

function freeSmall(block: Block): void {
  const list = listFor(block.size);
  block.next = load<Block | null>(list);
  store<Block>(list, block);
}

/** Makes free blocks of a stretch of memory. */
function recycle(start: usize, end: usize): void {
  for (let block = changetype<Block>(start); start < end; block = changetype<Block>(start)) {
    const size = end - start;
    const isExact = size <= EXACT_CLASSES * 8 || size > SMALL_LIMIT;
    block.size = isExact ? size : size & ~(((<usize>1) << (29 - clz(size))) - 1);
    start += block.size;
    if (size > SMALL_LIMIT) freeLarge(block);
    else freeSmall(block);
  }
}

function heapStart(): usize {
  return (__heap_base + 7) & ~7;
}

/** Empties a free list, and gives its blocks an odd size. */
function markFree(list: usize): void {
  for (let block = load<Block | null>(list); block; block = block!.next) block.size |= 1;
  store<usize>(list, 0);
}

/** Merges small free blocks with their neighbours. Gives whether it freed enough to be worth a walk of the heap. */
function mergeSmallBlocks(): bool {
  recycle(slabTop, slabEnd);
  slabTop = slabEnd;
  for (let i: usize = 0; i < SMALL_CLASSES; i++) markFree(smallLists + (i << 2));
  markFree(largeList + offsetof<Block>("next"));
  let gained: usize = 0;
  let start = heapStart();
  for (let at = start; at < heapEnd; ) {
    const size = changetype<Block>(at).size;
    const next = at + (size & ~1);
    if (!(size & 1) || next === heapEnd) {
      const end = size & 1 ? next : at;
      if (end - start > SLAB_SIZE) gained += end - start;
      recycle(start, end);
      start = next;
    }
    at = next;
  }
  return gained > heapEnd >> 6;
}

function addPages(count: i32): bool {
  return memory.size() + count <= mostPages && memory.grow(count) >= 0;
}

function grow(size: usize): bool {
  if (!heapEnd) heapEnd = heapStart();
  const needed = <i32>((size + 0xffff) >> 16);
  if (!addPages(max(needed, max(memory.size() >> 3, 4))) && !addPages(needed)) return false;
  const block = changetype<Block>(heapEnd);
  // The last 8 bytes stay out of use, so that a vector may read one lane past any buffer.
  heapEnd = ((<usize>memory.size()) << 16) - 8;
  block.size = heapEnd - changetype<usize>(block);
  freeLarge(block);
  return true;
}

function takeFree(size: usize): Block | null {
  let before = changetype<Block>(largeList);
  for (let block = before.next; block; block = block!.next) {
    if (block.size >= size) {
      before.next = block.next;
      if (block.size - size >= 64) {
        const rest = changetype<Block>(changetype<usize>(block) + size);
        rest.size = block.size - size;
        rest.next = block.next;
        before.next = rest;
        block.size = size;
      }
      return block;
    }
    before = block;
  }
  return null;
}

function takeLarge(size: usize): Block | null {
  const block = takeFree(size);
  return block ? block : grow(size) || mergeSmallBlocks() ? takeFree(size) : null;
}

function beginSlab(): void {
  recycle(slabTop, slabEnd);
  slabTop = slabEnd;
  const slab = takeLarge(SLAB_SIZE);
  if (!slab) outOfMemory();
  slabTop = changetype<usize>(slab);
  slabEnd = slabTop + slab!.size;
}

/** For more than SMALL_LIMIT bytes. Gives 0 if the memory cannot grow by enough. */
export function tryAllocateLarge(bytes: usize): usize {
  const block = bytes <= LARGEST_REQUEST ? takeLarge((bytes + HEADER + 7) & ~7) : null;
  if (!block) return 0;
  bytesInUse += block.size;
  return changetype<usize>(block) + HEADER;
}

export function allocate(bytes: usize): usize {
  if (bytes > SMALL_LIMIT - HEADER) {
    const pointer = tryAllocateLarge(bytes);
    if (!pointer) outOfMemory();
    return pointer;
  }
  const size = roundedSize((bytes + HEADER + 7) & ~7);
  bytesInUse += size;
  const list = listFor(size);
  let block = load<usize>(list);
  if (block) store<usize>(list, changetype<usize>(changetype<Block>(block).next));
  else {
    if (slabEnd - slabTop < size) beginSlab();
    block = slabTop;
    slabTop += size;
    changetype<Block>(block).size = size;
  }
  return block + HEADER;
}

export function allocateZeroed(bytes: usize): usize {
  const pointer = allocate(bytes);
  memory.fill(pointer, 0, bytes);
  return pointer;
}

/** Does nothing for 0. */
export function free(pointer: usize): void {
  if (!pointer) return;
  const block = changetype<Block>(pointer - HEADER);
  bytesInUse -= block.size;
  if (block.size > SMALL_LIMIT) freeLarge(block);
  else freeSmall(block);
}

/** Moves a buffer to a larger one, whose new part is zero. */
export function enlarge(pointer: usize, oldBytes: usize, newBytes: usize): usize {
  const larger = allocate(newBytes);
  memory.copy(larger, pointer, oldBytes);
  memory.fill(larger + oldBytes, 0, newBytes - oldBytes);
  free(pointer);
  return larger;
}

/** The bytes that an allocation takes. */
export function sizeOf(pointer: usize): usize {
  return changetype<Block>(pointer - HEADER).size;
}
