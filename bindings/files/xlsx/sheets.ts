// Which sheets the file has, and their names, order and visibility.

import type { SheetState } from "../../core/sheet-state.js";
import { AbacistError } from "../../errors.js";
import { XmlNode } from "../editable/xml-node.js";
import { damaged } from "../faults.js";
import { blankWorksheet } from "./blank.js";
import type { Draft, SheetDraft } from "./draft.js";
import { valueMarksOf } from "./metadata.js";
import { contentTypeOf, WORKBOOK_ORDER } from "./schema.js";
import { frameAt, notesAt } from "./sheet-source.js";

/** Pairs the file's sheets with the workbook's, and leaves each worksheet as a tree without its cells. */
export function readSheets(draft: Draft): void {
  const { file, state, workbook } = draft;
  // Of two relationships with one id the first counts, as it did when the cells were read.
  const links = new Map(
    file
      .links(draft.workbookPart)
      .reverse()
      .map((link) => [link.id, link]),
  );
  const marks = valueMarksOf(draft).length;
  for (const [index, entry] of workbook.all("sheets/sheet").entries()) {
    const sheet = state.originalSheets[index];
    const { part, type: kind = "module" } = links.get(entry.relationshipId ?? "") ?? {};
    draft.sheets.set(sheet, { entry, part, kind });
    if (kind !== "worksheet" || sheet.loaded === "none") continue;
    if (!part) throw damaged(`it says that the sheet "${sheet.name}" lies outside it`);
    file.write(part, XmlNode.parse(frameAt(state.core, index, file.budget), part, file.budget));
    file.setContentType(part, contentTypeOf(kind));
    draft.notes.set(sheet, notesAt(state.core, index, marks, file.budget));
  }
}

/** Gives a sheet the part that a relationship of the workbook's leads to. */
export function enterSheet(draft: Draft, sheet: SheetState, id: string, part: string, kind: string): void {
  const { workbook, sheets } = draft;
  const list = workbook.ensure("sheets", WORKBOOK_ORDER);
  const sheetId = list.children.reduce((last, entry) => Math.max(last, entry.number("sheetId", 0) || 0), 0) + 1;
  const idName = `${workbook.prefixFor(draft.dialect.relationships, "r")}id`;
  sheets.set(sheet, { entry: list.append("sheet", { name: sheet.name, sheetId, [idName]: id }), part, kind });
}

export function addBlankSheet(draft: Draft, sheet: SheetState): void {
  const part = draft.freeName("worksheets/sheet#.xml");
  const id = draft.addPart(draft.workbookPart, "worksheet", part, blankWorksheet(draft.dialect.main));
  enterSheet(draft, sheet, id, part, "worksheet");
  // A sheet's view points to one of the workbook's.
  draft.workbook.ensure("bookViews", WORKBOOK_ORDER).ensure("workbookView");
}

export function addNewSheets(draft: Draft): void {
  for (const sheet of draft.state.sheets) if (!draft.sheets.has(sheet)) addBlankSheet(draft, sheet);
}

/** Its part goes, with all that only it uses. */
export function dropSheet(draft: Draft, sheet: SheetState): void {
  const { file, workbookPart } = draft;
  const id = draft.sheets.get(sheet)?.entry.relationshipId;
  for (const link of file.links(workbookPart)) if (link.id === id) file.unlink(workbookPart, link);
  draft.sheets.delete(sheet);
}

/** Each window stays on its sheet if that can still be shown. Two selected tabs would be edited together. */
function followActiveTabs(draft: Draft): void {
  const { sheets, originalSheets } = draft.state;
  const originals = new Set(originalSheets);
  const firstVisible = sheets.findIndex((sheet) => sheet.visibility === "visible");
  if (firstVisible < 0 && sheets.some((sheet) => !originals.has(sheet)))
    throw new AbacistError("NO_SUCH_SHEET", "A workbook needs a visible sheet to be saved.");
  const shown = new Map(sheets.flatMap((sheet, index) => (sheet.visibility === "visible" ? [[sheet, index]] : [])));
  const windows = draft.workbook.all("bookViews/workbookView").map((view) => {
    const [before, first] = [view.number("activeTab", 0), view.number("firstSheet", 0)];
    const active = shown.get(originalSheets[before]) ?? Math.max(firstVisible, 0);
    if (active !== before) view.set({ activeTab: active, firstSheet: first > active ? undefined : first || undefined });
    return { active, stays: shown.has(originalSheets[before]) };
  });
  const allStay = windows.every(({ stays }) => stays);
  for (const [index, sheet] of sheets.entries()) {
    const { part } = draft.sheets.get(sheet) as SheetDraft;
    const isKept = originals.has(sheet) && shown.has(sheet);
    if (!part || (allStay && isKept)) continue;
    for (const tab of draft.file.tree(part).all("sheetViews/sheetView")) {
      const window = windows[tab.number("workbookViewId", 0)];
      if (window && !(window.stays && isKept) && tab.flag("tabSelected") !== (index === window.active))
        tab.set({ tabSelected: index === window.active || undefined });
    }
  }
}

export function listSheets(draft: Draft): void {
  const { state, workbook } = draft;
  const present = new Set(state.sheets);
  for (const sheet of [...draft.sheets.keys()]) if (!present.has(sheet)) dropSheet(draft, sheet);
  const list = workbook.ensure("sheets", WORKBOOK_ORDER);
  const entries = state.sheets.map((sheet) => {
    const { entry } = draft.sheets.get(sheet) as SheetDraft;
    if ((entry.attribute("state") ?? "visible") !== sheet.visibility)
      entry.set({ state: sheet.visibility === "visible" ? undefined : sheet.visibility });
    return entry.set({ name: sheet.name });
  });
  const listed = list.children;
  if (entries.length !== listed.length || entries.some((entry, i) => entry !== listed[i])) list.content = entries;
  followActiveTabs(draft);
}
