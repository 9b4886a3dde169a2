// A workbook file is a package: a zip archive of parts, which find each other through relationships.
import type { Budget, Counted } from "./budget.js";
import { Element } from "./element.js";
import { damaged } from "./faults.js";
import { inflate } from "./inflate.js";
import { decoderFor, keyOf, relationshipsPartOf, resolve, shortType } from "./parts.js";
import { type ZipEntry, zipEntries } from "./zip.js";

export interface Relationship {
  id: string;
  /** As `shortType` gives it. */
  type: string;
  part: string;
}

export class Package {
  private readonly entries: Map<string, ZipEntry>;
  /** Many relationships may lead to one part, which counts each time that it is read. */
  private unpacked = 0;

  constructor(
    bytes: Uint8Array,
    readonly budget: Budget,
  ) {
    this.entries = new Map(zipEntries(bytes, budget).map((entry) => [keyOf(entry.name), entry]));
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(part: string): boolean {
    return this.entries.has(keyOf(part));
  }

  /** A part's XML in UTF-8, a piece at a time. */
  async *pieces(part: string): AsyncGenerator<Uint8Array> {
    const entry = this.entries.get(keyOf(part));
    if (!entry) throw damaged(`its part ${part} is missing`);
    let decoder: ReturnType<typeof decoderFor> | null = null;
    for await (const piece of inflate(entry)) {
      this.unpacked += piece.length;
      this.budget.checkSize(this.unpacked);
      await this.budget.pause();
      if (decoder === null) decoder = decoderFor(piece, part);
      yield decoder ? new TextEncoder().encode(decoder.decode(piece, { stream: true })) : piece;
    }
  }

  async text(part: string, countsAs: Counted = "bytes of XML outside its cells"): Promise<string> {
    this.budget.check(countsAs, this.entries.get(keyOf(part))?.size ?? 0);
    const decoder = new TextDecoder();
    let text = "";
    for await (const piece of this.pieces(part)) text += decoder.decode(piece, { stream: true });
    return text;
  }

  async element(part: string): Promise<Element> {
    return Element.parse(await this.text(part), part, this.budget);
  }

  /** The first part of a type among the relationships, if the package has it. */
  async optionalElement(relationships: Relationship[], type: string): Promise<Element | undefined> {
    const part = this.partsOfType(relationships, type)[0];
    return part === undefined ? undefined : this.element(part);
  }

  partsOfType(relationships: Relationship[], type: string): string[] {
    return relationships.filter((each) => each.type === type && this.has(each.part)).map((each) => each.part);
  }

  /** The relationships from a part, or with "", from the package itself. */
  async relationships(part: string): Promise<Relationship[]> {
    const list = relationshipsPartOf(part);
    if (!this.has(list)) return [];
    const entries = (await this.element(list)).all("Relationship");
    // Each target is spelt out with the folder of its source.
    this.budget.add("bytes of XML outside its cells", entries.length * part.length);
    return entries.map((each) => ({
      id: each.attribute("Id") ?? "",
      type: shortType(each.attribute("Type") ?? ""),
      part: resolve(part, each.attribute("Target") ?? ""),
    }));
  }
}
