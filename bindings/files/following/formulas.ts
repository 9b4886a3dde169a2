// Formulas that stand by themselves, whichever cells they belong to.

import { type Edit, followed } from "../../following/edit.js";
import type { Rearrangement } from "../../following/rearrangement.js";
import { onceEach } from "../../remembered.js";
import type { XmlNode } from "../editable/xml-node.js";
import type { Part, Parts } from "./parts.js";
import { spotsNamed } from "./spots.js";

/** By an element's name, the attributes that hold formulas, or "" if its text is one. */
type Holders = Record<string, string>;

export interface Slot {
  text: string;
}

const SHAPES = { sp: "textlink", cxnSp: "textlink", cameraTool: "cellRange" };

/** By the name of a part's root. */
const FORMULAS = new Map<string, Holders>([
  ["chartSpace", { f: "", nf: "", sqref: "" }],
  ["wsDr", SHAPES],
  ["userShapes", SHAPES],
  ["formControlPr", { formControlPr: "fmlaLink fmlaRange fmlaGroup fmlaTxbx" }],
  ["xml", { FmlaLink: "", FmlaRange: "", FmlaGroup: "", FmlaTxbx: "", FmlaPict: "" }],
]);
const SHEET_FORMULAS = { hyperlink: "location", controlPr: "linkedCell listFillRange" };

export function slotsIn(root: XmlNode, holders: Holders): Slot[] {
  return [root, ...root.descendants()].flatMap((node): Slot[] => {
    if (!Object.hasOwn(holders, node.name)) return [];
    if (!holders[node.name]) return node.children.length ? [] : [node];
    const names = holders[node.name].split(" ").filter((name) => node.attribute(name));
    return names.map((name) => ({
      get text(): string {
        return node.attribute(name) as string;
      },
      set text(text: string) {
        node.set({ [name]: text });
      },
    }));
  });
}

export function chartsOf(parts: Parts, sheet: Pick<Part, "name">): Part[] {
  return parts.related(sheet, "drawing").flatMap((drawing) => parts.related(drawing, "chart", "chartex"));
}

/** A chart's tree may be large, and is searched once however many edits there are. */
const formulasIn = onceEach((root: XmlNode) => slotsIn(root, FORMULAS.get(root.name) ?? {}));

function partsWithFormulas(parts: Parts, sheet: Part): Part[] {
  const charts = chartsOf(parts, sheet);
  const shapes = charts.flatMap((chart) => parts.related(chart, "chartusershapes"));
  return [...parts.related(sheet, "drawing", "vmldrawing", "ctrlprop"), ...charts, ...shapes];
}

/** False only if nothing that belongs to the sheet has this other sheet's name in it. */
export function mayMention(parts: Parts, sheet: Part, sheetName: string): boolean {
  // The rest of a name may be quoted or escaped.
  const words = sheetName.toUpperCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const all = [sheet, ...parts.related(sheet, "table"), ...partsWithFormulas(parts, sheet)];
  const texts = all.flatMap(({ name, root }) => [root, ...parts.links(name, "hyperlink").map(({ node }) => node)]);
  return texts
    .map((node) => String(node).toUpperCase())
    .some((xml) => xml.includes("!") && words.every((word) => xml.includes(word)));
}

export function followFormulas(edit: Edit<Rearrangement>): void {
  const { parts, part } = edit;
  const others = partsWithFormulas(parts, part);
  const slots = [
    ...(part.root.name === "worksheet" ? slotsIn(part.root, SHEET_FORMULAS) : []),
    ...spotsNamed(part.root, "sparklineGroup").flatMap(({ node }) => node.descendants("f")),
    ...others.flatMap(({ root }) => formulasIn(root)),
  ];
  for (const slot of slots) {
    const { text } = slot;
    const after = followed(edit, text.trim());
    if (after !== text.trim()) slot.text = after;
  }
  // A shape's link to a place in the workbook is a relationship.
  for (const { node } of others.flatMap(({ name }) => parts.links(name, "hyperlink"))) {
    const target = node.attribute("Target");
    if (target?.startsWith("#")) node.set({ Target: `#${followed(edit, target.slice(1))}` });
  }
}
