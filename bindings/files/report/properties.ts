// The document's properties, in docProps/core.xml and docProps/app.xml.

import { type DocumentProperties, isFileDate } from "../../layout/properties.js";
import { XmlNode } from "../editable/xml-node.js";
import type { Draft } from "../xlsx/draft.js";
import { STRICT } from "../xlsx/schema.js";
import { unlessDamaged } from "./reading.js";

const OPEN_XML = "http://schemas.openxmlformats.org";
const NAMESPACES: Record<string, string> = {
  cp: `${OPEN_XML}/package/2006/metadata/core-properties`,
  dc: "http://purl.org/dc/elements/1.1/",
  dcterms: "http://purl.org/dc/terms/",
  xsi: "http://www.w3.org/2001/XMLSchema-instance",
};

/** Those with a prefix are core properties, and the others extended ones. */
const ELEMENTS: Record<keyof DocumentProperties, [name: string, prefix?: string]> = {
  title: ["title", "dc"],
  subject: ["subject", "dc"],
  author: ["creator", "dc"],
  keywords: ["keywords", "cp"],
  description: ["description", "dc"],
  category: ["category", "cp"],
  lastModifiedBy: ["lastModifiedBy", "cp"],
  company: ["Company"],
  manager: ["Manager"],
  created: ["created", "dcterms"],
  modified: ["modified", "dcterms"],
};

function rootOf({ file }: Draft, isCore: boolean): XmlNode | undefined {
  const types = isCore ? ["core-properties"] : ["extended-properties", "extendedproperties"];
  const [part] = types.flatMap((type) => file.related("", type));
  return part === undefined ? undefined : file.tree(part);
}

function addRoot({ file, dialect }: Draft, isCore: boolean): XmlNode {
  const extended = dialect === STRICT ? "extendedProperties" : "extended-properties";
  const usual = isCore ? "docProps/core.xml" : "docProps/app.xml";
  const part = file.has(usual) ? file.freeName(usual.replace(".", "#.")) : usual;
  const root = isCore
    ? new XmlNode("cp:coreProperties").set({ "xmlns:cp": NAMESPACES.cp })
    : new XmlNode("Properties").set({ xmlns: dialect.relationships.replace("relationships", extended) });
  const contentType = isCore ? "package.core-properties" : "officedocument.extended-properties";
  file.write(part, root);
  file.setContentType(part, `application/vnd.openxmlformats-${contentType}+xml`);
  file.link(
    "",
    isCore ? `${OPEN_XML}/package/2006/relationships/metadata/core-properties` : `${dialect.relationships}/${extended}`,
    part,
  );
  return root;
}

export function readProperties(draft: Draft): DocumentProperties {
  const entries = Object.entries(ELEMENTS).flatMap(([key, [name, prefix]]) => {
    const text = unlessDamaged(() => rootOf(draft, prefix !== undefined))?.first(name)?.text;
    if (!text || (prefix === "dcterms" && !isFileDate(new Date(text)))) return [];
    return [[key, prefix === "dcterms" ? new Date(text) : text]];
  });
  return Object.fromEntries(entries);
}

export function writeProperties(draft: Draft): void {
  for (const [key, value] of Object.entries(draft.state.properties.changes)) {
    const [name, prefix] = ELEMENTS[key as keyof DocumentProperties];
    const root = rootOf(draft, prefix !== undefined) ?? addRoot(draft, prefix !== undefined);
    root.removeAll(root.all(name));
    if (value === null) continue;
    const prefixed = (usual: string): string => root.prefixFor(NAMESPACES[usual], usual);
    const node = root.append(prefix ? prefixed(prefix) + name : name);
    node.text = value instanceof Date ? value.toISOString().replace(".000", "") : value;
    if (value instanceof Date) node.set({ [`${prefixed("xsi")}type`]: `${prefixed("dcterms")}W3CDTF` });
  }
}
