// A zip archive's directory. fflate's own reader inflates each entry whole, and hides where the packed bytes lie.
import type { Budget } from "./budget.js";
import { cutShort, damaged, encrypted, tooMuch } from "./faults.js";

export interface ZipEntry {
  name: string;
  /** 0 for stored, 8 for deflated. */
  method: number;
  packed: Uint8Array;
  size: number;
  checksum: number;
}

export const END_RECORD = 0x06054b50;
const END_RECORD_SIZE = 22;
const LONGEST_NAME = 2048;
export const ZIP64_LOCATOR = 0x07064b50;
const ZIP64_LOCATOR_SIZE = 20;
const ZIP64_FIELD = 1;
export const DIRECTORY_RECORD = 0x02014b50;
export const ENTRY_HEADER = 0x04034b50;
/** In place of a size or an offset that is in the Zip64 field. */
export const IN_ZIP64 = 0xffffffff;

class Fields extends DataView<ArrayBufferLike> {
  u16(at: number): number {
    return this.getUint16(at, true);
  }

  u32(at: number): number {
    return this.getUint32(at, true);
  }

  u64(at: number): number {
    return Number(this.getBigUint64(at, true));
  }
}

function findDirectory(fields: Fields): { start: number; count: number } {
  let end = fields.byteLength - END_RECORD_SIZE;
  while (end >= 0 && fields.u32(end) !== END_RECORD) end--;
  if (end < 0) throw cutShort();
  const locator = end - ZIP64_LOCATOR_SIZE;
  if (locator < 0 || fields.u32(locator) !== ZIP64_LOCATOR) {
    return { start: fields.u32(end + 16), count: fields.u16(end + 10) };
  }
  const record = fields.u64(locator + 8);
  return { start: fields.u64(record + 48), count: fields.u64(record + 32) };
}

/** An entry's size, packed size and offset. */
function extentOf(fields: Fields, record: number): number[] {
  const extent = [24, 20, 42].map((offset) => fields.u32(record + offset));
  if (!extent.includes(IN_ZIP64)) return extent;
  let extra = record + 46 + fields.u16(record + 28);
  const end = extra + fields.u16(record + 30);
  while (extra < end && fields.u16(extra) !== ZIP64_FIELD) extra += 4 + fields.u16(extra + 2);
  if (extra >= end) throw damaged("its zip directory lacks the size or the place of a part");
  let taken = 0;
  return extent.map((number) => (number === IN_ZIP64 ? fields.u64(extra + 4 + 8 * taken++) : number));
}

function readEntries(bytes: Uint8Array, budget: Budget | undefined): ZipEntry[] {
  const fields = new Fields(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const { start, count } = findDirectory(fields);
  const decoder = new TextDecoder();
  const entries: ZipEntry[] = [];
  let [allPacked, allUnpacked] = [0, 0];
  for (let record = start; entries.length < count; ) {
    budget?.check("parts", entries.length + 1);
    if (fields.u32(record) !== DIRECTORY_RECORD) throw damaged("its zip directory cannot be read");
    if (fields.u16(record + 8) & 1) throw encrypted();
    const nameEnd = record + 46 + fields.u16(record + 28);
    if (nameEnd - record > LONGEST_NAME) throw damaged("the name of one of its parts never ends");
    const name = decoder.decode(bytes.subarray(record + 46, nameEnd));
    const [size = 0, packedSize = 0, header = 0] = extentOf(fields, record);
    if (fields.u32(header) !== ENTRY_HEADER) throw damaged(`${name} is not where the zip directory says`);
    const data = header + 30 + fields.u16(header + 26) + fields.u16(header + 28);
    const packed = bytes.subarray(data, data + packedSize);
    // No entry is ever unpacked beyond the size that it claims.
    allUnpacked += Math.max(size, packed.length);
    budget?.checkSize(allUnpacked);
    allPacked += packed.length;
    if (allPacked > bytes.length) throw tooMuch("its parts overlap, so that the same bytes unpack again and again");
    entries.push({ name, method: fields.u16(record + 10), packed, size, checksum: fields.u32(record + 16) });
    record = nameEnd + fields.u16(record + 30) + fields.u16(record + 32);
  }
  return entries;
}

export function zipEntries(bytes: Uint8Array, budget?: Budget): ZipEntry[] {
  try {
    return readEntries(bytes, budget);
  } catch (error) {
    throw error instanceof RangeError ? damaged("its zip directory points past the end") : error;
  }
}
