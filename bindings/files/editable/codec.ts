// Packing and unpacking that never wait, so that a save can be finished at any moment.

import { Deflate, Inflate } from "fflate";
import { Budget, type Steps } from "../budget.js";
import { DEFLATED, PACKED_PIECE_SIZE, STORED, slices, unpackingFault, wrongSize, type Zlib } from "../inflate.js";
import type { ZipEntry } from "../zip.js";

/** An entry's content, ready for the archive. */
export interface Packed {
  method: number;
  pieces: Uint8Array[];
  size: number;
  checksum: number;
}

/** A small window suits rows that are like the last, and this still packs a sheet to about a quarter. */
const QUICKEST = { level: 1, windowBits: 12 } as const;
const PIECE_SIZE = 1 << 20;
const START_SIZE = 1 << 13;
/** What other threads are given stays in memory until all the steps are done. */
const MOST_HANDED_OVER = 1 << 26;
/** An empty last block, which ends a row of flushed ones. */
const LAST_BLOCK = Uint8Array.of(3, 0);

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function inflateInScript({ name, packed, size }: ZipEntry): Uint8Array {
  const bytes = new Uint8Array(size);
  let at = 0;
  const inflater = new Inflate((piece) => {
    if (at + piece.length > size) throw wrongSize(name);
    bytes.set(piece, at);
    at += piece.length;
  });
  for (const slice of slices(packed, PACKED_PIECE_SIZE)) inflater.push(slice);
  inflater.push(new Uint8Array(), true);
  return bytes.subarray(0, at);
}

export function stored(bytes: Uint8Array): Packed {
  return { method: STORED, pieces: [bytes], size: bytes.length, checksum: crc32(bytes, 0) };
}

/** Uses Node's zlib if it is given, and else fflate. */
export class Codec {
  #handedOver = 0;

  /** `budget` is for what is read of the package. */
  constructor(
    private readonly zlib: Zlib | undefined,
    readonly budget = new Budget(),
  ) {}

  pack(content: Iterable<Uint8Array>): Promise<Packed> {
    const steps = this.packInSteps(content);
    for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
  }

  /** A step for each piece, which is done with by then. */
  *packInSteps(content: Iterable<Uint8Array>): Steps<Promise<Packed>> {
    const { zlib } = this;
    const pieces: (Uint8Array | Promise<Uint8Array>)[] = [];
    const inScript = zlib ? undefined : new Deflate({ level: QUICKEST.level }, (piece) => pieces.push(piece));
    let [size, checksum] = [0, 0];
    for (const piece of content) {
      if (piece.length === 0) continue;
      size += piece.length;
      checksum = (zlib?.crc32 ?? crc32)(piece, checksum);
      if (zlib) pieces.push(this.#deflate(zlib, piece));
      else inScript?.push(piece);
      yield;
    }
    if (inScript) inScript.push(new Uint8Array(), true);
    else pieces.push(LAST_BLOCK);
    return Promise.all(pieces).then((done) => ({ method: DEFLATED, pieces: done, size, checksum }));
  }

  /** A large piece is packed on another thread while the next is made. The bytes are the same either way. */
  #deflate(zlib: Zlib, piece: Uint8Array): Uint8Array | Promise<Uint8Array> {
    const options = { ...QUICKEST, finishFlush: zlib.constants.Z_SYNC_FLUSH, chunkSize: (piece.length >> 1) + 64 };
    if (piece.length < PIECE_SIZE || this.#handedOver > MOST_HANDED_OVER)
      return new Uint8Array(zlib.deflateRawSync(piece, options));
    this.#handedOver += piece.length;
    return new Promise((resolve, reject) => {
      zlib.deflateRaw(piece.slice(), options, (error, packed) => (error ? reject(error) : resolve(packed)));
    });
  }

  unpack(entry: ZipEntry, onlyStart: boolean): Uint8Array {
    const { name, method, packed, size } = entry;
    if (method === STORED || packed.length === 0) return onlyStart ? packed.subarray(0, START_SIZE) : packed;
    try {
      if (!onlyStart) return this.zlib?.inflateRawSync(packed, { maxOutputLength: size + 1 }) ?? inflateInScript(entry);
      let start: Uint8Array = new Uint8Array();
      new Inflate((piece) => {
        start = piece;
      }).push(packed.subarray(0, START_SIZE));
      return start;
    } catch (error) {
      throw unpackingFault(name, error);
    }
  }
}
