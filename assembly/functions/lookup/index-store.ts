// Where lookups and criteria keep what they learn during a pass, each thing under a key of a few words. The store has an
// arena of its own, so that it can start afresh in mid-pass when formulas that share nothing have filled it.

import { pass } from "../../grid/pass";
import { Arena, arenaBytes, restart, useArena } from "../../memory/arena";
import { spendOn } from "../../memory/fuel";
import { COLLISION_STEPS } from "../../values/keys";
import { settings } from "../../values/settings";
import { Line } from "./line";
import { intAt, setIntAt } from "./positions";

/** The first word of a key. */
export const enum Topic {
  Allowance,
  LookupKeys,
  CriteriaKeys,
  SortedNumbers,
  SortedMatches,
  Tally,
}

// Shorter lines are scanned sooner than their indexes are found. A row is mostly searched by its own formulas alone.
const SHORTEST_COLUMN = 16;
const SHORTEST_ROW = 64;
const LEAST_ALLOWANCE: f64 = 4_000_000;
const ALLOWANCE_PER_CELL: f64 = 192;
const FIRST_BUCKETS = 64;
const LONGEST_KEY = 256;

/** Followed by the words of its key. */
@unmanaged
export class Entry {
  next: Entry | null;
  hash: u32;
  keyLength: i32;
  /** What is kept here, or 0 in a new entry. */
  content: usize;
}

const arena = changetype<Arena>(memory.data(8, 4));
const keyWords: usize = memory.data(LONGEST_KEY * 4, 4);
let keyLength = 0;
let keyHash: u32 = 0;
let buckets: usize = 0;
let bucketCount = 0;
let entryCount = 0;
let bytesLeft: f64 = 0;
/** The pass that the contents belong to, or 0 once they are to be dropped. */
let passNumber: u32 = 0;

/** Uninitialised bytes, which last as long as the store's contents. */
export function storeBytes(bytes: usize): usize {
  const previous = useArena(arena);
  const start = arenaBytes(bytes);
  useArena(previous);
  bytesLeft -= <f64>bytes;
  return start;
}

export function zeroedStoreBytes(bytes: usize): usize {
  const start = storeBytes(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

/**
 * Begins a search of `count` cells of a line, and gives whether the store is to be used for it.
 * Whatever an earlier search got from the store may be gone afterwards.
 */
export function opensStore(line: Line, count: i32): bool {
  if (count < (line.lane < 0 ? SHORTEST_ROW : SHORTEST_COLUMN) || !settings.fastPaths) return false;
  if (passNumber !== pass.number) emptyStore();
  return true;
}

function emptyStore(): void {
  const previous = useArena(arena);
  restart(arena);
  useArena(previous);
  passNumber = pass.number;
  bytesLeft = LEAST_ALLOWANCE;
  entryCount = bucketCount = 0;
  spreadOver(FIRST_BUCKETS);
}

/** To be called on starting a new thing. What is in use may outgrow the allowance, but then nothing joins it. */
export function checkAllowance(): void {
  if (bytesLeft < 0) passNumber = 0;
}

/** Makes room, once, for indexes of a sheet's row or column. */
export function allowFor(line: Line): void {
  if (!line.sheetCells) return;
  const entry = laneEntry(Topic.Allowance, line);
  if (!entry.content) bytesLeft += ALLOWANCE_PER_CELL * line.sheetCells;
  entry.content = 1;
}

export function beginKey(topic: Topic): void {
  keyLength = keyHash = 0;
  addToKey(topic);
}

export function addToKey(word: i32): void {
  if (keyLength < LONGEST_KEY) setIntAt(keyWords, keyLength, word);
  keyLength++;
  keyHash = (rotl<u32>(keyHash, 13) ^ word) * 0x9e3779b1;
}

export function addLineToKey(line: Line): void {
  addToKey(line.owner);
  addToKey(line.lane);
  addToKey(line.start);
}

/** The entry for the whole row or column that a line is a part of. */
export function laneEntry(topic: Topic, line: Line): Entry {
  beginKey(topic);
  addToKey(line.owner);
  addToKey(line.lane);
  return entryForKey();
}

function bucketFor(hash: u32): usize {
  return buckets + ((<usize>(hash >> (clz(bucketCount) + 1))) << 2);
}

function link(entry: Entry): void {
  entry.next = load<Entry | null>(bucketFor(entry.hash));
  store<Entry>(bucketFor(entry.hash), entry);
}

function spreadOver(count: i32): void {
  const old = buckets;
  const oldCount = bucketCount;
  buckets = zeroedStoreBytes((<usize>count) << 2);
  bucketCount = count;
  for (let i = 0; i < oldCount; i++) {
    let entry = changetype<Entry | null>(intAt(old, i));
    while (entry) {
      const next = entry.next;
      link(entry);
      entry = next;
    }
  }
}

function hasKey(entry: Entry): bool {
  if (entry.hash !== keyHash || entry.keyLength !== keyLength) return false;
  const words = changetype<usize>(entry) + offsetof<Entry>();
  for (let i = 0; i < keyLength; i++) if (intAt(words, i) !== intAt(keyWords, i)) return false;
  return true;
}

/** The entry for the key just built, made if need be. A key that is too long gets a new one every time. */
export function entryForKey(): Entry {
  let entry = load<Entry | null>(bucketFor(keyHash));
  for (; entry !== null && !hasKey(entry); entry = entry!.next) spendOn(COLLISION_STEPS);
  return entry ? entry : newEntry();
}

function newEntry(): Entry {
  checkAllowance();
  const keyBytes = keyLength > LONGEST_KEY ? 0 : (<usize>keyLength) << 2;
  const entry = changetype<Entry>(storeBytes(offsetof<Entry>() + keyBytes));
  entry.hash = keyHash;
  entry.keyLength = keyLength;
  entry.content = 0;
  if (!keyBytes) return entry;
  memory.copy(changetype<usize>(entry) + offsetof<Entry>(), keyWords, keyBytes);
  if (++entryCount > bucketCount) spreadOver(bucketCount << 2);
  link(entry);
  return entry;
}
