// The parts of a package that is being saved. One that nothing changes is copied as it was packed.
import type { Budget, Steps } from "../budget.js";
import { damaged } from "../faults.js";
import { decoderFor, keyOf } from "../parts.js";
import { type ZipEntry, zipEntries } from "../zip.js";
import type { Codec, Packed } from "./codec.js";
import { DECLARATION, XmlNode } from "./xml-node.js";
import { zipOf } from "./zip-writer.js";

/** The last of `entry`, `bytes`, `tree` and `packed` that is there is the content. */
interface Part {
  name: string;
  entry?: ZipEntry;
  bytes?: Uint8Array;
  tree?: XmlNode;
  /** The tree as it was read, to tell whether it has changed. */
  pristine?: string;
  packed?: Promise<Packed>;
}

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export class PartStore {
  readonly #parts = new Map<string, Part>();
  /** By pattern, the number that `freeName` gave last. */
  readonly #lastNumbers = new Map<string, number>();

  constructor(
    private readonly codec: Codec,
    original?: Uint8Array,
  ) {
    for (const entry of original ? zipEntries(original) : [])
      this.#parts.set(keyOf(entry.name), { name: entry.name.replaceAll("\\", "/").replace(/^\/+/, ""), entry });
  }

  get budget(): Budget {
    return this.codec.budget;
  }

  get names(): string[] {
    return [...this.#parts.values()].map((part) => part.name);
  }

  has(name: string): boolean {
    return this.#parts.has(keyOf(name));
  }

  /** The first free name with a number in place of the `#`, as in "xl/tables/table#.xml". */
  freeName(pattern: string): string {
    let number = this.#lastNumbers.get(pattern) ?? 1;
    while (this.has(pattern.replace("#", String(number)))) number++;
    this.#lastNumbers.set(pattern, number);
    return pattern.replace("#", String(number));
  }

  /** Of a part that is not XML, such as a picture. */
  bytes(name: string, onlyStart = false): Uint8Array {
    const { entry, bytes } = this.#part(name);
    return bytes ?? (entry ? this.codec.unpack(entry, onlyStart) : new Uint8Array());
  }

  text(name: string): string {
    return this.#part(name).tree?.toString() ?? this.#decoded(name, false);
  }

  /** At least the first few thousand characters, as they were read. A large part is not unpacked for them. */
  textStart(name: string): string {
    return this.#decoded(name, true);
  }

  /** Always the same tree. Whatever is changed in it is saved. */
  tree(name: string): XmlNode {
    const part = this.#part(name);
    this.budget.checkTime();
    if (!part.tree) {
      part.tree = XmlNode.parse(this.text(name), name, this.budget);
      part.pristine = part.tree.toString();
    }
    return part.tree;
  }

  /** Replaces a part's content, or makes the part. */
  write(name: string, content: XmlNode | Uint8Array | string): void {
    if (content instanceof XmlNode) this.#put(name, { tree: content });
    else this.#put(name, { bytes: typeof content === "string" ? utf8(content) : content });
  }

  /** The same for a large part, which is packed at once and cannot be read again. */
  *writePieces(name: string, pieces: Iterable<Uint8Array>): Steps {
    this.#put(name, { packed: yield* this.codec.packInSteps(pieces) });
  }

  /** Copies the content alone. */
  copy(name: string, copyName: string): void {
    const part = this.#part(name);
    this.#parts.set(keyOf(copyName), { ...part, name: copyName, tree: part.tree?.clone() });
  }

  delete(name: string): void {
    this.#parts.delete(keyOf(name));
  }

  async toBytes(): Promise<Uint8Array> {
    const parts = [...this.#parts.values()];
    const packing: (Packed | Promise<Packed>)[] = [];
    for (const part of parts) {
      packing.push(this.#packed(part));
      await this.budget.pause();
    }
    const contents = await Promise.all(packing);
    return zipOf(parts.map((part, index) => [part.name, contents[index]]));
  }

  #decoded(name: string, onlyStart: boolean): string {
    if (!onlyStart) this.budget.check("bytes of XML outside its cells", this.#part(name).entry?.size ?? 0);
    const bytes = this.bytes(name, onlyStart);
    return (decoderFor(bytes.subarray(0, 1024), name) ?? new TextDecoder()).decode(bytes);
  }

  #put(name: string, content: Partial<Part>): void {
    this.#parts.set(keyOf(name), { name: this.#parts.get(keyOf(name))?.name ?? name, ...content });
  }

  #part(name: string): Part {
    const part = this.#parts.get(keyOf(name));
    if (!part) throw damaged(`its part ${name} is missing`);
    return part;
  }

  #packed({ entry, bytes, tree, pristine, packed }: Part): Packed | Promise<Packed> {
    if (packed) return packed;
    const xml = tree?.toString();
    if (xml !== pristine) return this.codec.pack([utf8(DECLARATION + xml)]);
    return entry ? { ...entry, pieces: [entry.packed] } : this.codec.pack(bytes ? [bytes] : []);
  }
}
