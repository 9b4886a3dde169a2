// A zip archive of entries that are packed already. It holds no time of day, so the same entries give the same bytes.
import { joined, lengthOf } from "../bytes.js";
import { DIRECTORY_RECORD, END_RECORD, ENTRY_HEADER, IN_ZIP64, ZIP64_LOCATOR } from "../zip.js";
import type { Packed } from "./codec.js";

const ZIP64_END_RECORD = 0x06064b50;
const MOST_PLAIN_ENTRIES = 0xffff;
const [PLAIN_VERSION, ZIP64_VERSION] = [20, 45];
const UTF8_NAME = 1 << 11;
/** 1980-01-01, as Excel writes it. */
const DATE = 0x21;

/** Each digit of `widths` is the size in bytes of the number at its place. */
function fields(widths: string, ...numbers: number[]): Uint8Array {
  const bytes: number[] = [];
  for (const [index, number] of numbers.entries()) {
    for (let left = Number(widths[index]), rest = number; left > 0; left--, rest = Math.floor(rest / 256))
      bytes.push(rest % 256);
  }
  return new Uint8Array(bytes);
}

/** An entry's header, and its record in the directory. */
function describe(path: string, entry: Packed, offset: number): [Uint8Array[], Uint8Array[]] {
  const name = new TextEncoder().encode(path);
  const [size, packedSize] = [entry.size, lengthOf(entry.pieces)];
  const isLarge = Math.max(size, packedSize, offset) >= IN_ZIP64;
  const plain = (number: number): number => (isLarge ? IN_ZIP64 : number);
  const version = isLarge ? ZIP64_VERSION : PLAIN_VERSION;
  const flags = name.length === path.length ? 0 : UTF8_NAME;
  const common = [
    fields("22222", version, flags, entry.method, 0, DATE),
    fields("4442", entry.checksum, plain(packedSize), plain(size), name.length),
  ];
  const extra = isLarge ? fields("2288", 1, 16, size, packedSize) : fields("");
  const longExtra = isLarge ? fields("22888", 1, 24, size, packedSize, offset) : fields("");
  const place = fields("222244", longExtra.length, 0, 0, 0, 0, plain(offset));
  return [
    [fields("4", ENTRY_HEADER), ...common, fields("2", extra.length), name, extra],
    [fields("42", DIRECTORY_RECORD, version), ...common, place, name, longExtra],
  ];
}

function ending(count: number, start: number, size: number): Uint8Array[] {
  const few = Math.min(count, MOST_PLAIN_ENTRIES);
  const end = fields("42222442", END_RECORD, 0, 0, few, few, size, Math.min(start, IN_ZIP64), 0);
  if (count < MOST_PLAIN_ENTRIES && start < IN_ZIP64) return [end];
  return [
    fields("4822448888", ZIP64_END_RECORD, 44, ZIP64_VERSION, ZIP64_VERSION, 0, 0, count, count, size, start),
    fields("4484", ZIP64_LOCATOR, 0, start + size, 1),
    end,
  ];
}

export function zipOf(entries: [name: string, content: Packed][]): Uint8Array {
  const body: Uint8Array[][] = [];
  const directory: Uint8Array[] = [];
  let offset = 0;
  for (const [name, entry] of entries) {
    const [header, record] = describe(name, entry, offset);
    body.push(header, entry.pieces);
    directory.push(...record);
    offset += lengthOf(header) + lengthOf(entry.pieces);
  }
  return joined([...body, directory, ending(entries.length, offset, lengthOf(directory))].flat());
}
