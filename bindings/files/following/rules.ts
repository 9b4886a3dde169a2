// Conditional formats and data validation.

import type { SheetState } from "../../core/sheet-state.js";
import { areasIn, areasText } from "../../following/areas.js";
import { type Edit, followed, isCellEdit, sendTo } from "../../following/edit.js";
import type { Rearrangement } from "../../following/rearrangement.js";
import { followShare } from "../../following/shares.js";
import type { XmlNode } from "../editable/xml-node.js";
import { type Slot, slotsIn } from "./formulas.js";
import { derivedGuid } from "./guids.js";
import { field, graft, replaceSpots, type Spot, setField, spotsNamed, twinOf } from "./spots.js";

const RULE_FORMULAS = { formula: "", formula1: "", formula2: "", f: "", cfvo: "val" };

const formulasOf = (node: XmlNode): Slot[] => slotsIn(node, RULE_FORMULAS);

/** No two rules of a sheet have the same priority, so the parts of one that has split take the next ones. */
function renumber(root: XmlNode): void {
  const rules = root.descendants("cfRule").filter((rule) => rule.attributes.has("priority"));
  rules.sort((a, b) => a.number("priority", 0) - b.number("priority", 0));
  for (const [index, rule] of rules.entries()) rule.set({ priority: index + 1 });
}

/** An element for each of the rules that this one has. */
function separate(node: XmlNode): XmlNode[] {
  const shell = twinOf(node);
  shell.removeAll(shell.all("cfRule"));
  return node.all("cfRule").map((rule) => {
    const single = shell.clone();
    single.content.unshift(rule);
    return single;
  });
}

/** The elements that it becomes, each with its sheet. */
function followRule(edit: Edit, node: XmlNode): [XmlNode, SheetState][] {
  const areas = areasIn(field(node, "sqref"));
  const formulas = formulasOf(node).map((slot) => slot.text);
  const shares = areas.length ? followShare(edit.parts.draft.state, edit, areas, formulas) : undefined;
  if (!shares) return [[node, edit.sheet]];
  // A rule such as "top 10" must not be split for the sake of its neighbour's formula.
  if (shares.length > 1 && node.all("cfRule").length > 1)
    return separate(node).flatMap((each) => followRule(edit, each));
  const staying = shares.find((share) => share.sheet === edit.sheet);
  return shares.map((share) => {
    const [target, sqref] = [share === staying ? node : twinOf(node), areasText(share.areas)];
    setField(target, "sqref", sqref);
    for (const [index, slot] of formulasOf(target).entries()) slot.text = share.formulas[index];
    for (const rule of share !== staying && share.sheet === edit.sheet ? target.all("cfRule") : []) {
      const id = rule.attribute("id");
      if (id) rule.set({ id: derivedGuid(id, sqref) });
    }
    return [target, share.sheet];
  });
}

function followCells(edit: Edit, spots: Spot[]): void {
  const changes: [Spot, XmlNode[]][] = [];
  const leaving: [Spot, XmlNode][] = [];
  let hasSplit = false;
  for (const spot of spots) {
    const [results, staying] = [followRule(edit, spot.node), [] as XmlNode[]];
    for (const [node, sheet] of results) {
      if (sheet === edit.sheet) staying.push(node);
      else leaving.push([spot, node]);
    }
    hasSplit ||= results.length > 1;
    if (staying.length !== 1 || staying[0] !== spot.node) changes.push([spot, staying]);
  }
  replaceSpots(changes);
  if (hasSplit) renumber(edit.part.root);
  if (edit.entry.kind !== "move" || leaving.length === 0) return;
  sendTo(edit, edit.entry.targetSheet, ({ root }) => {
    graft(leaving, root);
    renumber(root);
  });
}

export function followRules(edit: Edit<Rearrangement>): void {
  const spots = spotsNamed(edit.part.root, "conditionalFormatting", "dataValidation");
  if (isCellEdit(edit)) followCells(edit, spots);
  else for (const slot of spots.flatMap(({ node }) => formulasOf(node))) slot.text = followed(edit, slot.text);
}
