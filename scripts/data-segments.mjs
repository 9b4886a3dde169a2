// The compiler leaves the zeros out of the core's data, which makes thousands of segments. Their addresses compress
// badly, and every workbook's start copies them one by one. Memory starts as zeros, so neighbours can be joined.
const [DATA, DATA_COUNT] = [11, 12];
const [ACTIVE, I32_CONST, END] = [0, 0x41, 0x0b];
const HEADER = 8;
const LONGEST_GAP = 64;

/** LEB128 of a number that is not negative, in a form that reads the same signed and unsigned. */
const encoded = (number) => (number < 64 ? [number] : [(number & 127) | 128, ...encoded(number >>> 7)]);

class Reader {
  at = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  number() {
    const byte = this.bytes[this.at++];
    return byte < 128 ? byte : byte - 128 + 128 * this.number();
  }

  /** Bytes that follow their length. */
  block() {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

const block = (start, bytes) => Buffer.concat([Buffer.from([...start, ...encoded(bytes.length)]), bytes]);

function joinedSegments(section) {
  const reader = new Reader(section);
  const joined = [];
  for (let count = reader.number(); count > 0; count--) {
    const [kind, opcode, start, end] = Array.from({ length: 4 }, () => reader.number());
    const [bytes, last] = [reader.block(), joined.at(-1)];
    if (kind !== ACTIVE || opcode !== I32_CONST || end !== END || start < last?.end)
      throw new Error("The core's data segments are not at fixed, rising addresses.");
    if (last && start - last.end <= LONGEST_GAP) last.parts.push(Buffer.alloc(start - last.end), bytes);
    else joined.push({ start, parts: [bytes] });
    joined.at(-1).end = start + bytes.length;
  }
  return joined.map(({ start, parts }) => block([ACTIVE, I32_CONST, ...encoded(start), END], Buffer.concat(parts)));
}

export function withJoinedData(wasm) {
  const sections = [];
  for (const reader = new Reader(wasm.subarray(HEADER)); reader.at < reader.bytes.length; )
    sections.push([reader.number(), reader.block()]);
  const segments = joinedSegments(sections.find(([id]) => id === DATA)[1]);
  const count = Buffer.from(encoded(segments.length));
  const renewed = { [DATA_COUNT]: count, [DATA]: Buffer.concat([count, ...segments]) };
  return Buffer.concat([wasm.subarray(0, HEADER), ...sections.map(([id, bytes]) => block([id], renewed[id] ?? bytes))]);
}
