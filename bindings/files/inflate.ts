// A zip entry's content, a piece at a time, so that a large sheet is never in memory whole.
import { FileError } from "../errors.js";
import { damaged } from "./faults.js";
import { nodeModule } from "./node.js";
import type { ZipEntry } from "./zip.js";

export type Zlib = typeof import("node:zlib");

export const STORED = 0;
export const DEFLATED = 8;
const PIECE_SIZE = 1 << 20;
/** XML packs to about a tenth, and anything to a thousandth at best. */
export const PACKED_PIECE_SIZE = 1 << 14;

export function* slices(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export function wrongSize(name: string): FileError {
  return damaged(`${name} is not of the size that the zip directory says`);
}

/** What an inflater threw, as the user is to see it. zlib speaks of a Buffer when it reaches `maxOutputLength`. */
export function unpackingFault(name: string, error: unknown): FileError {
  if (error instanceof FileError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return code === "ERR_BUFFER_TOO_LARGE" ? wrongSize(name) : damaged(`${name} cannot be unpacked (${message})`);
}

async function* inflateInScript(packed: Uint8Array): AsyncGenerator<Uint8Array> {
  const { Inflate } = await import("fflate");
  const ready: Uint8Array[] = [];
  const inflater = new Inflate((piece) => ready.push(piece));
  for (const slice of slices(packed, PACKED_PIECE_SIZE)) {
    inflater.push(slice);
    yield* ready.splice(0);
  }
}

/** A stream inflates the next piece on another thread while this one is scanned, but costs more to start. */
function inflateInNode(zlib: Zlib, { packed, size }: ZipEntry): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  if (size <= PIECE_SIZE) return [zlib.inflateRawSync(packed, { maxOutputLength: PIECE_SIZE })];
  const options = { chunkSize: PIECE_SIZE, readableHighWaterMark: 2 * PIECE_SIZE };
  return zlib.createInflateRaw(options).end(packed);
}

export async function* inflate(entry: ZipEntry): AsyncGenerator<Uint8Array> {
  const { name, method, packed } = entry;
  if (method !== STORED && method !== DEFLATED) throw damaged(`${name} is packed by a method that workbooks don't use`);
  const zlib = await nodeModule("node:zlib");
  let size = 0;
  let checksum = 0;
  try {
    const isStored = method === STORED || packed.length === 0;
    const pieces = isStored ? slices(packed, PIECE_SIZE) : zlib ? inflateInNode(zlib, entry) : inflateInScript(packed);
    for await (const piece of pieces) {
      size += piece.length;
      if (size > entry.size) break;
      if (piece.length === 0) continue;
      if (zlib?.crc32) checksum = zlib.crc32(piece, checksum);
      yield piece;
    }
  } catch (error) {
    throw unpackingFault(name, error);
  }
  if (size !== entry.size) throw wrongSize(name);
  if (zlib?.crc32 && checksum !== entry.checksum) throw damaged(`${name} fails its checksum`);
}
