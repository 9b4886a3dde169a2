// The records of an xls file as they are written: each is a type and a length, of two bytes each, and then its data.

const HEADER_SIZE = 4;
const LONGEST_DATA = 8224;
const CONTINUE = 0x3c;
/** The flag before characters of two bytes each. */
const WIDE = 1;

export class RecordWriter {
  #bytes = new Uint8Array(2 * LONGEST_DATA);
  #view = new DataView(this.#bytes.buffer);
  /** Where the last record's data begins, and ends. */
  #start = 0;
  #end = 0;

  get bytes(): Uint8Array {
    return this.#bytes.subarray(0, this.#end);
  }

  /** Begins a record. Each digit of `widths` is the size in bytes of the number at its place, and 8 is a double. */
  add(type: number, widths = "", ...numbers: number[]): this {
    if (this.#end + HEADER_SIZE + LONGEST_DATA > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#bytes.length);
      larger.set(this.#bytes);
      [this.#bytes, this.#view] = [larger, new DataView(larger.buffer)];
    }
    this.#view.setUint16(this.#end, type, true);
    this.#start = this.#end += HEADER_SIZE;
    return this.put(widths, ...numbers);
  }

  /** More numbers for the last record, which must have room for them. */
  put(widths: string, ...numbers: number[]): this {
    for (const [index, number] of numbers.entries()) {
      const width = Number(widths[index]);
      if (width === 8) this.#view.setFloat64(this.#end, number, true);
      else for (let i = 0; i < width; i++) this.#bytes[this.#end + i] = number >> (8 * i);
      this.#end += width;
    }
    this.#view.setUint16(this.#start - 2, this.#end - this.#start, true);
    return this;
  }

  /** A text after its length. It runs on into further records, but not before its first character or inside one. */
  text(lengthWidth: "1" | "2", text: string): this {
    this.#continueUnlessRoom(7);
    this.put(`${lengthWidth}1`, text.length, WIDE);
    for (const character of text) {
      if (this.#continueUnlessRoom(2 * character.length)) this.put("1", WIDE);
      for (let i = 0; i < character.length; i++, this.#end += 2)
        this.#view.setUint16(this.#end, character.charCodeAt(i), true);
    }
    return this.put("");
  }

  #continueUnlessRoom(bytes: number): boolean {
    const isFull = this.#end - this.#start + bytes > LONGEST_DATA;
    if (isFull) this.put("").add(CONTINUE);
    return isFull;
  }
}
