// Defined names. The core has their formulas, and the opened file whatever else they say, such as `hidden`.
import type { SheetState } from "../../core/sheet-state.js";
import { XmlNode } from "../editable/xml-node.js";
import { PLACEHOLDER_NAME } from "../open.js";
import type { Draft } from "./draft.js";
import { WORKBOOK_ORDER } from "./schema.js";

/** By scope, and then by name in capitals. */
type Definitions = Map<SheetState | null, Map<string, XmlNode>>;

function within(definitions: Definitions, scope: SheetState | null): Map<string, XmlNode> {
  if (!definitions.has(scope)) definitions.set(scope, new Map());
  return definitions.get(scope) as Map<string, XmlNode>;
}

/** The file's elements, under the names and scopes that they have now. */
function definitionsIn({ state }: Draft, nodes: XmlNode[]): Definitions {
  const definitions: Definitions = new Map();
  for (const node of nodes) {
    const scope = state.originalSheets[node.number("localSheetId", -1)] ?? null;
    within(definitions, scope).set(node.attribute("name")?.toUpperCase() ?? "", node);
  }
  for (const entry of state.rearrangements) {
    if (entry.kind === "copySheet") {
      for (const [name, node] of within(definitions, entry.sheet))
        within(definitions, entry.copy).set(name, node.clone());
    } else if (entry.kind === "renameName") {
      const names = within(definitions, entry.sheet);
      const node = names.get(entry.name.toUpperCase());
      names.delete(entry.name.toUpperCase());
      if (node) names.set(entry.newName.toUpperCase(), node);
    }
  }
  return definitions;
}

/** One that the core was never given. */
const isUnread = (node: XmlNode): boolean => PLACEHOLDER_NAME.test(node.attribute("name") ?? "") || !node.text.trim();

export function writeNames(draft: Draft): void {
  const { workbook, state } = draft;
  const { core, sheets } = state;
  const old = workbook.all("definedNames/definedName");
  const definitions = definitionsIn(draft, old);
  const list = workbook.first("definedNames") ?? new XmlNode(`${workbook.prefix}definedNames`);
  const kept = new Set<XmlNode>();
  for (const [name, position, formula] of core.decode(core.exports.listNamesForFile()) as [string, number, string][]) {
    const node =
      within(definitions, sheets[position] ?? null).get(name.toUpperCase()) ??
      new XmlNode(`${list.prefix}definedName`).set({ hidden: name === "_xlnm._FilterDatabase" || undefined });
    node.set({ name, localSheetId: position < 0 ? undefined : position }).text = formula;
    kept.add(node);
  }
  for (const [scope, nodes] of definitions) {
    const localSheetId = scope ? sheets.indexOf(scope) : undefined;
    if (localSheetId === -1) continue;
    for (const node of nodes.values()) if (isUnread(node)) kept.add(node.set({ localSheetId }));
  }
  const nodes = new Set([...old.filter((node) => kept.has(node)), ...kept]);
  if (nodes.size === old.length && old.every((node) => kept.has(node))) return;
  if (nodes.size) workbook.ensure("definedNames", WORKBOOK_ORDER).content = [...nodes];
  else workbook.remove(list);
}
