// The records of an xls file, out of the compound file that holds them ([MS-CFB]). SheetJS is only given the records,
// since it trusts the chains of sectors, which may run in circles.
import { cutShort, damaged } from "../faults.js";

const HEADER_SIZE = 512;
const [SECTOR_SHIFT, FIRST_DIRECTORY, FIRST_MINI_TABLE, FIRST_INDEX, INDEX_COUNT, HEADER_INDEX] = [
  30, 48, 60, 68, 72, 76,
];
const ENTRY_SIZE = 128;
const [NAME_LENGTH, LEFT, RIGHT, CHILD, START, SIZE] = [64, 68, 72, 76, 116, 120];
const MINI_SECTOR_SIZE = 64;
const SMALLEST_LARGE_STREAM = 4096;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The marks for the end of a chain and for a free sector are negative. */
function numbersIn(bytes: Uint8Array): Int32Array {
  const view = viewOf(bytes);
  return new Int32Array(bytes.length >> 2).map((_, i) => view.getInt32(4 * i, true));
}

class Sectors {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly size: number,
  ) {}

  get count(): number {
    return Math.ceil(this.bytes.length / this.size);
  }

  joined(numbers: number[]): Uint8Array {
    const { bytes, size } = this;
    const all = new Uint8Array(numbers.length * size);
    for (const [i, number] of numbers.entries()) {
      if (number >= this.count) throw cutShort();
      all.set(bytes.subarray(number * size, (number + 1) * size), i * size);
    }
    return all;
  }

  chain(first: number, next: (sector: number) => number): number[] {
    const numbers: number[] = [];
    for (let sector = first; sector >= 0; sector = next(sector)) {
      if (sector >= this.count) throw cutShort();
      if (numbers.push(sector) > this.count) throw damaged("a chain of its sectors runs in a circle");
    }
    return numbers;
  }

  stream(first: number, table: Int32Array): Uint8Array {
    return this.joined(this.chain(first, (sector) => table[sector]));
  }
}

/** The entries at the top, by their names in capitals. Those below may belong to embedded workbooks. */
function topEntries(directory: Uint8Array): Map<string, DataView> {
  const entryAt = (index: number): Uint8Array => directory.subarray(index * ENTRY_SIZE, (index + 1) * ENTRY_SIZE);
  const entries = new Map<string, DataView>();
  const decoder = new TextDecoder("utf-16le");
  const indexes = new Set([viewOf(directory).getInt32(CHILD, true)]);
  for (const index of indexes) {
    if (index <= 0 || entryAt(index).length < ENTRY_SIZE) continue;
    const entry = viewOf(entryAt(index));
    entries.set(decoder.decode(entryAt(index).subarray(0, NAME_LENGTH)).split("\0")[0].toUpperCase(), entry);
    indexes.add(entry.getInt32(LEFT, true)).add(entry.getInt32(RIGHT, true));
  }
  return entries;
}

export function readCompoundFile(bytes: Uint8Array): { records: Uint8Array; hasMacros: boolean } {
  if (bytes.length < HEADER_SIZE) throw cutShort();
  const header = viewOf(bytes);
  const size = 2 ** header.getUint16(SECTOR_SHIFT, true);
  if (size !== 512 && size !== 4096) throw damaged("its records lie in sectors of no known size");
  const sectors = new Sectors(bytes.subarray(size), size);
  const numbersOf = (sector: number): Int32Array => numbersIn(sectors.joined([sector]));
  const firstIndex = header.getUint32(INDEX_COUNT, true) ? header.getInt32(FIRST_INDEX, true) : -1;
  const more = sectors.chain(firstIndex, (sector) => numbersOf(sector)[size / 4 - 1]);
  const index = [
    numbersIn(bytes.subarray(HEADER_INDEX, HEADER_SIZE)),
    ...more.map((each) => numbersOf(each).slice(0, -1)),
  ];
  const needed = Math.ceil((4 * sectors.count) / size);
  const tableSectors = index.slice(0, needed).flatMap((list) => [...list].filter((sector) => sector >= 0));
  const table = numbersIn(sectors.joined(tableSectors.slice(0, needed)));
  const directory = sectors.stream(header.getInt32(FIRST_DIRECTORY, true), table);
  const entries = directory.length ? topEntries(directory) : undefined;
  const entry = entries?.get("WORKBOOK") ?? entries?.get("BOOK");
  if (!entries || !entry) throw damaged("its directory does not lead to a workbook");
  const [start, length] = [entry.getInt32(START, true), entry.getUint32(SIZE, true)];
  const small = (): Uint8Array =>
    new Sectors(sectors.stream(viewOf(directory).getInt32(START, true), table), MINI_SECTOR_SIZE).stream(
      start,
      numbersIn(sectors.stream(header.getInt32(FIRST_MINI_TABLE, true), table)),
    );
  const records = length < SMALLEST_LARGE_STREAM ? small() : sectors.stream(start, table);
  return { records: records.subarray(0, length), hasMacros: entries.has("_VBA_PROJECT_CUR") };
}
