// An XML document as a list of nodes in document order, so that no walk over it needs to recurse.

import { spendOn } from "../../../memory/fuel";
import { TextBuilder } from "../../../values/text-builder";
import { readInBase } from "../../math/numerals";
import { Scanner } from "./scanner";

export const enum NodeKind {
  Root = 1,
  Element = 2,
  Attribute = 4,
  Text = 8,
  Comment = 16,
  Instruction = 32,
}

/** An element is followed by its attributes, and then by its descendants. */
export class XmlNode {
  /** The index after its last descendant. */
  end: i32;

  constructor(
    public document: XmlNode[],
    public index: i32,
    public parent: XmlNode | null,
    public kind: NodeKind,
    public name: string,
    private content: string,
  ) {
    this.end = index + 1;
  }

  /** XPath's string value. */
  get text(): string {
    spendOn(4 * (this.end - this.index) + this.content.length);
    if (this.kind > NodeKind.Element) return this.content;
    const out = new TextBuilder();
    for (let i = this.index + 1; i < this.end; i++) {
      if (this.document[i].kind === NodeKind.Text) out.add(this.document[i].content);
    }
    return out.finish();
  }
}

const ENTITY_NAMES: StaticArray<string> = ["lt", "gt", "amp", "quot", "apos"];
const ENTITY_UNITS = "<>&\"'";

/** The code point that `&name;` stands for, or 0. */
function entityCode(name: string): i32 {
  const known = ENTITY_NAMES.indexOf(name);
  if (known >= 0) return ENTITY_UNITS.charCodeAt(known);
  if (!name.startsWith("#")) return 0;
  const code = name.startsWith("#x") ? readInBase(name.slice(2), 16) : readInBase(name.slice(1), 10);
  return code <= 0x10ffff ? <i32>code : 0;
}

class XmlReader extends Scanner {
  private nodes: XmlNode[] = [];
  private open: XmlNode | null = null;
  private topElements: i32 = 0;

  read(): XmlNode | null {
    const root = this.add(NodeKind.Root, "", "");
    this.open = root;
    while (!this.isAtEnd) this.item();
    root.end = this.nodes.length;
    return this.failed || this.open !== root || this.topElements !== 1 ? null : root;
  }

  private add(kind: NodeKind, name: string, content: string): XmlNode {
    const node = new XmlNode(this.nodes, this.nodes.length, this.open, kind, name, content);
    this.nodes.push(node);
    return node;
  }

  private item(): void {
    if (this.skip("<!--")) this.add(NodeKind.Comment, "", this.until("-->"));
    else if (this.skip("<![CDATA[")) this.addText(this.until("]]>"));
    else if (this.skip("<!DOCTYPE")) this.skipDocumentType();
    else if (this.skip("<?")) this.instruction();
    else if (this.skip("</")) this.endTag();
    else if (this.skip("<")) this.startTag();
    else {
      const content = this.until("<");
      if (this.failed) return;
      this.at--;
      if (content.trim().length) this.addText(this.decode(content));
    }
  }

  private addText(content: string): void {
    if (this.open!.kind === NodeKind.Root) this.fail();
    else this.add(NodeKind.Text, "", content);
  }

  /** Its declarations are not read, so an entity that it defines is an error where it is used. */
  private skipDocumentType(): void {
    const head = this.until(">");
    if (!head.includes("[") || head.includes("]")) return;
    this.until("]");
    this.expect(">");
  }

  private instruction(): void {
    const target = this.name();
    const content = this.until("?>").trimStart();
    if (target !== "xml") this.add(NodeKind.Instruction, target, content);
  }

  private startTag(): void {
    const name = this.name();
    if (!name.length) this.fail();
    if (this.open!.kind === NodeKind.Root) this.topElements++;
    this.open = this.add(NodeKind.Element, name, "");
    while (!this.failed && !this.take(">")) {
      if (this.skip("/>")) {
        this.close();
        return;
      }
      this.attribute();
    }
  }

  private attribute(): void {
    const name = this.name();
    this.expect("=");
    const content = this.quoted();
    if (content === null || !name.length || content.includes("<")) this.fail();
    else if (name !== "xmlns" && !name.startsWith("xmlns:")) this.add(NodeKind.Attribute, name, this.decode(content));
  }

  private endTag(): void {
    if (this.name() === this.open!.name && this.open!.kind === NodeKind.Element && this.take(">")) this.close();
    else this.fail();
  }

  private close(): void {
    this.open!.end = this.nodes.length;
    this.open = this.open!.parent;
  }

  private decode(content: string): string {
    const out = new TextBuilder(content.length);
    let copied = 0;
    for (let at = content.indexOf("&"); at >= 0 && !this.failed; at = content.indexOf("&", copied)) {
      const end = content.indexOf(";", at);
      const code = end < 0 ? 0 : entityCode(content.slice(at + 1, end));
      if (!code) this.fail();
      out.addSlice(content, copied, at).add(String.fromCodePoint(code));
      copied = end + 1;
    }
    return out.addSlice(content, copied, content.length).finish();
  }
}

/** The root node, or null if the text is not well-formed XML. */
export function readXml(source: string): XmlNode | null {
  return new XmlReader(source.trim().replaceAll("\r\n", "\n")).read();
}
