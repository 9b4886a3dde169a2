// What a cell's `cm` and `vm` point to: the mark of a dynamic array, and the errors that are newer than the format.
import { XmlNode } from "../editable/xml-node.js";
import type { Draft } from "./draft.js";
import { METADATA_ORDER } from "./schema.js";

const DYNAMIC = "XLDAPR";
const RICH = "XLRICHVALUE";
const MICROSOFT = "http://schemas.microsoft.com/office";
const RICH_DATA = `${MICROSOFT}/spreadsheetml/2017/richdata`;
const BEHAVIOURS = "copy pasteAll pasteValues merge splitFirst rowColShift clearFormats clearComments assign coerce";

const named = (name: string) => (node: XmlNode) => node.attribute("name") === name;

function metadataOf(draft: Draft): XmlNode | undefined {
  const part = draft.partOf("sheetMetadata");
  return part === undefined ? undefined : draft.file.tree(part);
}

const ensureMetadata = (draft: Draft): XmlNode =>
  draft.file.tree(draft.ensurePart("sheetMetadata", "metadata.xml", draft.newRoot("metadata")));

/** The `cm` of a dynamic array, or that which `addDynamicMark` will add. */
export function dynamicMarkOf(draft: Draft): number {
  const metadata = metadataOf(draft);
  if (!metadata) return 1;
  const type = metadata.all("metadataTypes/metadataType").findIndex(named(DYNAMIC)) + 1;
  const properties = metadata.all("futureMetadata").find(named(DYNAMIC))?.all("bk") ?? [];
  const arePlain = properties
    .map((block) => block.first("extLst/ext/dynamicArrayProperties"))
    .map((found) => found?.flag("fDynamic") && !found.flag("fCollapsed"));
  const isPlain = (record: XmlNode): unknown => record.number("t", 0) === type && arePlain[record.number("v", -1)];
  const blocks = metadata.all("cellMetadata/bk");
  return blocks.findIndex((block) => block.all("rc").some(isPlain)) + 1 || blocks.length + 1;
}

/** For each `vm` that the file has, its error's number, or 0. */
export function valueMarksOf(draft: Draft): number[] {
  return (metadataOf(draft)?.all("valueMetadata/bk") ?? []).map((_, index) => draft.origin.richErrors[index] ?? 0);
}

/** Adds a block to the cell or value metadata, and gives the extension that it leads to, still empty. */
function addBlock(metadata: XmlNode, name: string, uri: string): XmlNode {
  const types = metadata.ensure("metadataTypes", METADATA_ORDER);
  if (!types.children.some(named(name))) {
    const behaviours = Object.fromEntries(BEHAVIOURS.split(" ").map((each) => [each, true]));
    const cellMeta = name === DYNAMIC || undefined;
    types.append("metadataType", { name, minSupportedVersion: 120000, ...behaviours, cellMeta });
    types.recount();
  }
  const future =
    metadata.all("futureMetadata").find(named(name)) ?? metadata.insert("futureMetadata", METADATA_ORDER, { name });
  const extension = future.insert("bk", ["bk", "extLst"]).append("extLst").append("ext", { uri });
  const blocks = metadata.ensure(name === DYNAMIC ? "cellMetadata" : "valueMetadata", METADATA_ORDER);
  blocks.append("bk").append("rc", { t: types.children.findIndex(named(name)) + 1, v: future.recount() - 1 });
  blocks.recount();
  return extension;
}

export function addDynamicMark(draft: Draft): void {
  const metadata = ensureMetadata(draft);
  if (dynamicMarkOf(draft) <= metadata.all("cellMetadata/bk").length) return;
  const prefix = metadata.prefixFor(`${MICROSOFT}/spreadsheetml/2017/dynamicarray`, "xda");
  const extension = addBlock(metadata, DYNAMIC, "{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}");
  extension.append(`${prefix}dynamicArrayProperties`, { fDynamic: true, fCollapsed: false });
}

function richDataTree(draft: Draft, kind: string, root: string): XmlNode {
  const { file } = draft;
  const known = draft.partOf(kind);
  if (known) return file.tree(known);
  const part = draft.freeName(`richData/${kind.toLowerCase()}.xml`);
  file.write(part, new XmlNode(root).set({ xmlns: RICH_DATA }));
  file.setContentType(part, `application/vnd.ms-excel.${kind.toLowerCase()}+xml`);
  file.link(draft.workbookPart, `${MICROSOFT}/2017/06/relationships/${kind}`, part);
  return file.tree(part);
}

/** Each error, as ERROR.TYPE numbers it, gets the next `vm`. */
export function addRichErrors(draft: Draft, codes: number[]): void {
  if (codes.length === 0) return;
  const metadata = ensureMetadata(draft);
  const values = richDataTree(draft, "rdRichValue", "rvData");
  const structures = richDataTree(draft, "rdRichValueStructure", "rvStructures");
  const structure = structures.insert("s", ["s", "extLst"], { t: "_error" });
  for (const key of ["errorType", "subType"]) structure.append("k", { n: key, t: "i" });
  const s = structures.recount() - 1;
  for (const code of codes) {
    const value = values.insert("rv", ["rv", "extLst"], { s });
    for (const field of [code - 1, 0]) value.append("v").text = String(field);
    const extension = addBlock(metadata, RICH, "{3e2802c4-a4d2-4d8b-9148-e3be6c30e623}");
    extension.append(`${metadata.prefixFor(RICH_DATA, "xlrd")}rvb`, { i: values.recount() - 1 });
  }
}
