// The parts that belong to each sheet, as trees.

import { grouped } from "../../attachments/plain.js";
import type { SheetState } from "../../core/sheet-state.js";
import { FileError } from "../../errors.js";
import type { Link } from "../editable/editable-package.js";
import { XmlNode } from "../editable/xml-node.js";
import type { Draft } from "../xlsx/draft.js";
import { addBlankSheet } from "../xlsx/sheets.js";
import { removeSpots, spotsNamed } from "./spots.js";

export interface Part {
  name: string;
  root: XmlNode;
}

/** The attribute `r:id`, as the part with this root spells it. */
export const idAttribute = ({ dialect }: Draft, root: XmlNode, id: string): Record<string, string> => ({
  [`${root.prefixFor(dialect.relationships, "r")}id`]: id,
});

/** Excel's VML has some habits of HTML. */
const wellFormed = (vml: string): string => vml.replace(/<br>/gi, "<br/>").replace(/<!\[(if [^\]<]*|endif)\]>/g, "");

export class Parts {
  /** VML that had to be mended to be read, with its text before and after. */
  readonly #mended = new Map<string, [original: string, mended: string]>();
  readonly #unreadable = new Set<string>();

  constructor(readonly draft: Draft) {}

  /** A sheet that has no part yet gets a blank one. Only a module sheet is left without. */
  sheet(sheet: SheetState): Part | undefined {
    if (!this.draft.sheets.has(sheet)) addBlankSheet(this.draft, sheet);
    return this.read(this.draft.sheets.get(sheet)?.part);
  }

  links(source: string | undefined, type?: string): Link[] {
    return (
      (source !== undefined && this.#unlessDamaged(`${source}#links`, () => this.draft.file.links(source, type))) || []
    );
  }

  related(source: Pick<Part, "name"> | undefined, ...types: string[]): Part[] {
    return this.links(source?.name).flatMap((link) => (types.includes(link.type) && this.read(link.part)) || []);
  }

  ofWorkbook(...types: string[]): Part[] {
    return this.related({ name: this.draft.workbookPart }, ...types);
  }

  /** Removes the relationships that only these elements, which have left the part, made use of. */
  release({ name, root }: Part, gone: XmlNode[]): void {
    const idsIn = (node: XmlNode): string[] =>
      [node, ...node.descendants()].flatMap((each) =>
        [...each.attributes].flatMap(([key, value]) => (/^(?!xmlns:).+:/.test(key) ? value : [])),
      );
    const ids = new Set(gone.flatMap(idsIn));
    const links = ids.size ? this.links(name).filter((link) => ids.has(link.id)) : [];
    const used = new Set(links.length ? idsIn(root) : []);
    this.draft.file.unlinkAll(
      name,
      links.filter((link) => !used.has(link.id)),
    );
  }

  /** Removes relationships, and the elements of these names that list them. */
  unlist({ name, root }: Part, links: Link[], ...names: string[]): void {
    if (links.length === 0) return;
    const ids = new Set<string | undefined>(links.map(({ id }) => id));
    removeSpots(spotsNamed(root, ...names).filter(({ node }) => ids.has(node.relationshipId)));
    this.draft.file.unlinkAll(name, links);
  }

  /** Gives another part relationships like these. The map has the new one for each. */
  relinkAll(links: Link[], source: string): Map<Link, Link> {
    const made = new Map<Link, Link>();
    for (const [isExternal, own] of grouped(links, ({ part }) => !part)) {
      const targets = own.map(({ part, node }) => part ?? node.attributes.get("Target") ?? "");
      this.draft.file.linkAll(source, "", targets, isExternal);
      for (const [index, link] of this.links(source).slice(-own.length).entries()) {
        const { node } = own[index];
        // A link to a place in the workbook is no part, and yet not external.
        link.node.set({
          Type: node.attribute("Type") ?? "",
          TargetMode: isExternal ? node.attribute("TargetMode") : undefined,
        });
        made.set(own[index], link);
      }
    }
    return made;
  }

  /** The same for one, whose id it gives. */
  relink(link: Link, source: string, part = link.part): string {
    const [made] = this.relinkAll([{ ...link, part }], source).values();
    return made.id;
  }

  /** Copies a part's content and type to a free name beside it. */
  duplicate(name: string): string {
    const { file } = this.draft;
    const copy = file.freeName(name.replaceAll("#", "").replace(/\d*(\.[^./]*)?$/, "#$1"));
    const type = file.contentType(name);
    file.copy(name, copy);
    if (type) file.setContentType(copy, type);
    return copy;
  }

  read(name: string | undefined): Part | undefined {
    return name === undefined ? undefined : this.#unlessDamaged(name, () => ({ name, root: this.#tree(name) }));
  }

  /** Mended VML goes back to what it was, unless an edit has changed it. */
  close(): void {
    const { file } = this.draft;
    for (const [name, [original, mended]] of this.#mended) if (file.text(name) === mended) file.write(name, original);
  }

  #tree(name: string): XmlNode {
    const { file } = this.draft;
    try {
      return file.tree(name);
    } catch (error) {
      if (!/\.vml$/i.test(name)) throw error;
      const original = file.text(name);
      file.write(name, XmlNode.parse(wellFormed(original), name, file.budget));
      this.#mended.set(name, [original, file.text(name)]);
      return file.tree(name);
    }
  }

  #unlessDamaged<T>(key: string, read: () => T): T | undefined {
    if (this.#unreadable.has(key)) return undefined;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.#unreadable.add(key);
      this.draft.warn("PART_NOT_UPDATED", `${error.message} It is saved as it was, and does not follow any edit.`);
      return undefined;
    }
  }
}
