// A package that is being saved: its parts, with their relationships and content types kept in step.

import { FileError } from "../../errors.js";
import { withPercents } from "../escaping.js";
import { keyOf, relationshipsPartOf, resolve, shortType } from "../parts.js";
import type { Codec } from "./codec.js";
import { PartStore } from "./part-store.js";
import { type Content, XmlNode } from "./xml-node.js";

const CONTENT_TYPES = "[Content_Types].xml";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONSHIPS_TYPE = "application/vnd.openxmlformats-package.relationships+xml";

export interface Link {
  id: string;
  /** As `shortType` gives it. */
  type: string;
  /** Undefined if the target is outside the package, or is missing. */
  part: string | undefined;
  node: XmlNode;
}

function relativePath(source: string, part: string): string {
  const [from, to] = [source.split("/").slice(0, -1), part.split("/")];
  let common = 0;
  while (common < from.length && common < to.length - 1 && from[common] === to[common]) common++;
  return "../".repeat(from.length - common) + to.slice(common).join("/");
}

export class EditablePackage extends PartStore {
  readonly #types: XmlNode;
  /** The children of `#types`, by their parts' keys and by their extensions. */
  readonly #overrides = new Map<string, XmlNode>();
  readonly #defaults = new Map<string, XmlNode>();
  /** The ids among the first `count` items of a list of relationships. Removing one makes a new list. */
  readonly #ids = new WeakMap<Content[], { ids: Set<string | undefined>; count: number }>();
  /** The targets of removed relationships, which go unless something else still leads to them. */
  readonly #released: string[] = [];

  /** Without `original`, it is empty. */
  constructor(codec: Codec, original?: Uint8Array) {
    super(codec, original);
    if (!this.has(CONTENT_TYPES))
      this.write(CONTENT_TYPES, new XmlNode("Types").set({ xmlns: `${PACKAGE}/content-types` }));
    this.#types = this.tree(CONTENT_TYPES);
    for (const node of this.#types.children.reverse()) {
      if (node.name === "Override") this.#overrides.set(keyOf(node.attribute("PartName") ?? ""), node);
      else if (node.name === "Default") this.#defaults.set(node.attribute("Extension")?.toLowerCase() ?? "", node);
    }
    if (this.contentType("_rels/.rels")) return;
    this.addDefaultType("rels", RELATIONSHIPS_TYPE);
    this.addDefaultType("xml", "application/xml");
  }

  contentType(part: string): string | undefined {
    const extension = part.slice(part.lastIndexOf(".") + 1).toLowerCase();
    return (this.#overrides.get(keyOf(part)) ?? this.#defaults.get(extension))?.attribute("ContentType");
  }

  setContentType(part: string, type: string): void {
    if (this.contentType(part) === type) return;
    const node = this.#overrides.get(keyOf(part)) ?? this.#types.append("Override", { PartName: `/${part}` });
    this.#overrides.set(keyOf(part), node.set({ ContentType: type }));
  }

  /** For all parts with this extension, unless it has a type already. */
  addDefaultType(extension: string, type: string): void {
    if (this.#defaults.has(extension.toLowerCase())) return;
    const node = this.#types.insert("Default", ["Default", "Override"], { Extension: extension, ContentType: type });
    this.#defaults.set(extension.toLowerCase(), node);
  }

  /** The relationships from a part, or with "", from the package itself. `type` is a short one. */
  links(source: string, type?: string): Link[] {
    const list = relationshipsPartOf(source);
    return (this.has(list) ? this.tree(list).all("Relationship") : []).flatMap((node) => {
      const own = shortType(node.attribute("Type") ?? "");
      if (type !== undefined && own !== type) return [];
      const target = resolve(source, node.attributes.get("Target") ?? "");
      const part = node.attribute("TargetMode") !== "External" && this.has(target) ? target : undefined;
      return { id: node.attribute("Id") ?? "", type: own, part, node };
    });
  }

  /** The parts that relationships of a short type lead to. */
  related(source: string, type: string): string[] {
    return this.links(source, type).flatMap((link) => link.part ?? []);
  }

  /** Adds a relationship of a full type, and gives its id. An external target is an address, and no part. */
  link(source: string, type: string, target: string, isExternal = false): string {
    return this.linkAll(source, type, [target], isExternal)[0];
  }

  /** The same for many targets, in one pass. */
  linkAll(source: string, type: string, targets: string[], isExternal: boolean): string[] {
    if (targets.length === 0) return [];
    const list = relationshipsPartOf(source);
    if (!this.has(list)) {
      this.write(list, new XmlNode("Relationships").set({ xmlns: `${PACKAGE}/relationships` }));
      this.addDefaultType("rels", RELATIONSHIPS_TYPE);
    }
    const ids = this.#idsIn(this.tree(list));
    let number = ids.size;
    return targets.map((target) => {
      while (ids.has(`rId${++number}`));
      const { attributes } = this.tree(list).append("Relationship", { Id: `rId${number}`, Type: type });
      attributes.set("Target", isExternal ? withPercents(target) : relativePath(source, target));
      if (isExternal) attributes.set("TargetMode", "External");
      return `rId${number}`;
    });
  }

  /** Removes a relationship, and in the end every part that could only be reached through it. */
  unlink(source: string, link: Link): void {
    this.unlinkAll(source, [link]);
  }

  unlinkAll(source: string, links: Link[]): void {
    if (links.length) this.tree(relationshipsPartOf(source)).removeAll(links.map(({ node }) => node));
    for (const { part } of links) if (part) this.#released.push(part);
  }

  override toBytes(): Promise<Uint8Array> {
    const needed = this.#released.length ? this.#reach([""]) : new Map();
    const unneeded = [...this.#reach(this.#released)].filter(([key]) => !needed.has(key));
    const gone = unneeded.flatMap(([, part]) => [part, relationshipsPartOf(part)]);
    for (const name of gone) this.delete(name);
    this.#types.removeAll(gone.map((name) => this.#overrides.get(keyOf(name))));
    return super.toBytes();
  }

  /** These parts and all that they lead to, by their keys. */
  #reach(starts: string[]): Map<string, string> {
    const reached = new Map(starts.map((part) => [keyOf(part), part]));
    for (const source of reached.values())
      for (const part of this.#targets(source)) if (!reached.has(keyOf(part))) reached.set(keyOf(part), part);
    return reached;
  }

  /** A list that cannot be read did not stop the file from opening, and does not stop it from being saved. */
  #targets(source: string): string[] {
    try {
      return this.links(source).flatMap((link) => link.part ?? []);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return [];
    }
  }

  #idsIn({ content }: XmlNode): Set<string | undefined> {
    const { ids, count } = this.#ids.get(content) ?? { ids: new Set<string | undefined>(), count: 0 };
    for (const node of content.slice(count)) if (node instanceof XmlNode) ids.add(node.attribute("Id"));
    this.#ids.set(content, { ids, count: content.length });
    return ids;
  }
}
