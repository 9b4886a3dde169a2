// The small parts of a workbook as trees. Names go without their prefixes, so strict and transitional files read alike.

import { parseXml, XmlElement, XmlText } from "@rgrove/parse-xml";
import { Budget } from "./budget.js";
import { damaged } from "./faults.js";
import { checkTree } from "./xml-checks.js";

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** `_x000D_` is how a workbook writes a character that XML cannot hold. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

export function parseRoot(xml: string, part: string, budget: Budget, preserveComments = false): XmlElement {
  checkTree(xml, part, budget);
  try {
    // The parser would copy a text for each CR in it.
    return parseXml(xml.trimStart().replace(/\r\n?/g, "\n"), { preserveComments }).root as XmlElement;
  } catch (error) {
    throw damaged(`${part} is not well-formed XML: ${(error as Error).message.split("\n")[0]}`);
  }
}

export class Element {
  private constructor(private readonly node: XmlElement) {}

  static parse(xml: string, part: string, budget = new Budget()): Element {
    return new Element(parseRoot(xml, part, budget));
  }

  /** For formats whose attributes have prefixes: each can be had without its prefix too. */
  static parseLoosely(xml: string, part: string, budget: Budget): Element {
    const root = parseRoot(xml, part, budget);
    for (const pending = [root]; pending.length; ) {
      const { attributes, children } = pending.pop() as XmlElement;
      for (const name of Object.keys(attributes)) attributes[localName(name)] ??= attributes[name];
      for (const child of children) if (child instanceof XmlElement) pending.push(child);
    }
    return new Element(root);
  }

  get name(): string {
    return localName(this.node.name);
  }

  get text(): string {
    return unescaped(this.node.text);
  }

  get children(): Element[] {
    return this.node.children.filter((child) => child instanceof XmlElement).map((child) => new Element(child));
  }

  /** Its children and its text, in order. */
  get content(): (Element | string)[] {
    return this.node.children.map((child) =>
      child instanceof XmlElement ? new Element(child) : child instanceof XmlText ? child.text : "",
    );
  }

  /** The elements at a path such as "sheets/sheet". */
  all(path: string): Element[] {
    const step = (parents: Element[], name: string): Element[] =>
      parents.flatMap((parent) => parent.children.filter((child) => child.name === name));
    return path.split("/").reduce(step, [this]);
  }

  first(path: string): Element | undefined {
    return this.all(path)[0];
  }

  attribute(name: string): string | undefined {
    const value = this.node.attributes[name];
    return value && unescaped(value);
  }

  number(name: string, fallback: number): number {
    const number = Number.parseFloat(this.attribute(name) ?? "");
    return Number.isFinite(number) ? number : fallback;
  }

  flag(name: string, fallback = false): boolean {
    const value = this.attribute(name);
    return value === undefined ? fallback : value === "1" || value === "true";
  }

  /** Its `r:id`, whatever the prefix. */
  get relationshipId(): string | undefined {
    const attributes = Object.entries(this.node.attributes);
    return attributes.find(([name]) => name.endsWith(":id") && !name.startsWith("xmlns:"))?.[1];
  }
}
