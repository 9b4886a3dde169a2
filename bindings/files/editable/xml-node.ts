// A part as a tree that can be changed and written back. Prefixes, comments and unknown elements all survive.
// Elements are found by their names without prefixes, and attributes by their names as written.

import { XmlComment, XmlElement, XmlProcessingInstruction, XmlText } from "@rgrove/parse-xml";
import { Budget } from "../budget.js";
import { localName, parseRoot, unescaped } from "../element.js";
import { withUnderscores, xmlAttribute, xmlText } from "../escaping.js";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';

/** A value of undefined stands for no attribute, and true and false for "1" and "0". */
export type Attributes = Record<string, string | number | boolean | undefined>;
/** A string is text. `verbatim` is XML that is written as it is, such as a comment. */
export type Content = XmlNode | string | { verbatim: string };

function converted(source: XmlElement): XmlNode {
  const node = new XmlNode(source.name);
  for (const [name, value] of Object.entries(source.attributes)) node.attributes.set(name, value);
  for (const child of source.children) {
    if (child instanceof XmlElement) node.content.push(converted(child));
    else if (child instanceof XmlText) node.content.push(child.text);
    else if (child instanceof XmlComment) node.content.push({ verbatim: `<!--${child.content}-->` });
    else if (child instanceof XmlProcessingInstruction)
      node.content.push({ verbatim: `<?${child.name} ${child.content}?>` });
  }
  return node;
}

export class XmlNode {
  /** As in the file, where `attribute` and `set` undo and apply `_x000D_`. */
  readonly attributes = new Map<string, string>();
  content: Content[] = [];

  /** `tag` is the name with its prefix. */
  constructor(readonly tag: string) {}

  /** `part` names the XML in an error. */
  static parse(xml: string, part: string, budget = new Budget()): XmlNode {
    return converted(parseRoot(xml, part, budget, true));
  }

  get name(): string {
    return localName(this.tag);
  }

  /** With its colon, or "". */
  get prefix(): string {
    return this.tag.slice(0, -this.name.length);
  }

  get text(): string {
    return unescaped(this.content.filter((each) => typeof each === "string").join(""));
  }

  set text(text: string) {
    if (text !== this.text) this.content = [withUnderscores(text)];
  }

  get children(): XmlNode[] {
    return this.content.filter((each) => each instanceof XmlNode);
  }

  /** The elements at a path such as "sheets/sheet". */
  all(path: string): XmlNode[] {
    let found: XmlNode[] = [this];
    for (const name of path.split("/")) found = found.flatMap((node) => node.children).filter((n) => n.name === name);
    return found;
  }

  first(path: string): XmlNode | undefined {
    const [name, rest] = path.split(/\/(.*)/);
    for (const child of this.content) {
      const found = child instanceof XmlNode && child.name === name && (rest ? child.first(rest) : child);
      if (found) return found;
    }
    return undefined;
  }

  /** The elements below this one, at any depth and in the order of the file. */
  descendants(name?: string): XmlNode[] {
    const found: XmlNode[] = [];
    const visit = (child: Content): void => {
      if (!(child instanceof XmlNode)) return;
      if (name === undefined || child.name === name) found.push(child);
      child.content.forEach(visit);
    };
    this.content.forEach(visit);
    return found;
  }

  attribute(name: string): string | undefined {
    const value = this.attributes.get(name);
    return value && unescaped(value);
  }

  number(name: string, fallback: number): number {
    const number = Number(this.attributes.get(name));
    return Number.isFinite(number) ? number : fallback;
  }

  flag(name: string, fallback = false): boolean {
    return this.attributes.has(name) ? /^(1|true)$/.test(this.attributes.get(name) as string) : fallback;
  }

  /** Its `r:id`, whatever the prefix. */
  get relationshipId(): string | undefined {
    for (const [name, value] of this.attributes) if (/^(?!xmlns:).+:id$/.test(name)) return value;
    return undefined;
  }

  set(attributes: Attributes): this {
    for (const [name, given] of Object.entries(attributes)) {
      const value = typeof given === "boolean" ? String(Number(given)) : given?.toString();
      if (value === undefined) this.attributes.delete(name);
      else if (value !== this.attribute(name)) this.attributes.set(name, withUnderscores(value));
    }
    return this;
  }

  /** On a root: the prefix of a namespace, with its colon. It is declared if need be, as `usual` if that is free. */
  prefixFor(namespace: string, usual: string): string {
    for (const [name, value] of this.attributes)
      if (value === namespace && name.startsWith("xmlns:")) return `${localName(name)}:`;
    if (this.attributes.has(`xmlns:${usual}`)) return this.prefixFor(namespace, `${usual}_`);
    this.attributes.set(`xmlns:${usual}`, namespace);
    return `${usual}:`;
  }

  /** Adds a new last child, in this element's namespace unless its name has a prefix. */
  append(name: string, attributes: Attributes = {}): XmlNode {
    return this.insert(name, [], attributes);
  }

  /** Adds a new child before the first one that `order`, the schema's list of names, puts after it. */
  insert(name: string, order: readonly string[], attributes: Attributes = {}): XmlNode {
    const child = new XmlNode(name.includes(":") ? name : this.prefix + name).set(attributes);
    const later = order.includes(child.name) ? order.slice(order.indexOf(child.name) + 1) : [];
    const at = later.length ? this.content.findIndex((each) => each instanceof XmlNode && each.ranksAs(later)) : -1;
    this.content.splice(at < 0 ? this.content.length : at, 0, child);
    return child;
  }

  /** The child of this name, which is inserted if there is none. */
  ensure(name: string, order: readonly string[] = []): XmlNode {
    return this.first(localName(name)) ?? this.insert(name, order);
  }

  remove(...children: (XmlNode | undefined)[]): void {
    this.removeAll(children);
  }

  /** For any number of them, as a call takes only so many arguments. */
  removeAll(children: Iterable<XmlNode | undefined>): void {
    const gone = new Set<Content | undefined>(children);
    this.content = this.content.filter((each) => !gone.has(each));
  }

  /** Sets `count` to the number of children, and gives that. */
  recount(): number {
    const count = this.children.filter((child) => child.name !== "extLst").length;
    this.set({ count });
    return count;
  }

  clone(): XmlNode {
    const copy = new XmlNode(this.tag);
    for (const [name, value] of this.attributes) copy.attributes.set(name, value);
    copy.content = this.content.map((each) => (each instanceof XmlNode ? each.clone() : each));
    return copy;
  }

  toString(): string {
    let xml = `<${this.tag}`;
    for (const [name, value] of this.attributes) xml += ` ${name}="${xmlAttribute(value)}"`;
    if (this.content.length === 0) return `${xml}/>`;
    xml += ">";
    for (const each of this.content) {
      if (typeof each === "string") xml += xmlText(each);
      else xml += each instanceof XmlNode ? each.toString() : each.verbatim;
    }
    return `${xml}</${this.tag}>`;
  }

  /** An mc:AlternateContent stands where the element inside it would. */
  private ranksAs(names: readonly string[]): boolean {
    const stands = this.name === "AlternateContent" ? this.children[0]?.children[0] : this;
    return stands !== undefined && names.includes(stands.name);
  }
}
