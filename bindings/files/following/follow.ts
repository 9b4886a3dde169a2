// Replays the log of structural edits over all that a file has and the core does not hold.

import type { SheetState } from "../../core/sheet-state.js";
import { disturbs, type Edit, isCellEdit } from "../../following/edit.js";
import { Effort } from "../../following/effort.js";
import type { Rearrangement } from "../../following/rearrangement.js";
import type { Steps } from "../budget.js";
import type { Draft } from "../xlsx/draft.js";
import { addNewSheets, dropSheet } from "../xlsx/sheets.js";
import { followAnchors } from "./anchors.js";
import { refreshCharts } from "./chart-caches.js";
import { followComments } from "./comments.js";
import { followFormulas, mayMention } from "./formulas.js";
import { followLines } from "./lines.js";
import { Parts } from "./parts.js";
import { followPivotTables, followSources, markStalePivots, renamePivotChartSources } from "./pivots.js";
import { followRanges } from "./ranges.js";
import { countRanges, countSharedParts } from "./repeats.js";
import { followRules } from "./rules.js";
import { copySheetParts } from "./sheet-copy.js";
import { dropOrphanedSlicers } from "./slicers.js";
import { followTables } from "./tables.js";
import { followTitles } from "./titles.js";

function followOnSheet(edit: Edit<Rearrangement>): void {
  const { parts, entry, part } = edit;
  followFormulas(edit);
  followRules(edit);
  followTables(edit);
  if (entry.kind === "renameSheet") renamePivotChartSources(parts, part, entry.sheetName, entry.newName);
  if (!isCellEdit(edit) || !disturbs(edit)) return;
  for (const each of [part, ...parts.related(part, "tablesinglecells")]) followRanges(edit, each);
  followAnchors(edit);
  followComments(edit);
  followPivotTables(edit);
  if (entry.kind === "shift" && !entry.band) followLines(part.root, entry);
}

/** By the sheet that shifts, those that have to follow. It holds for a run of shifts, which may be thousands long. */
type Watchers = Map<SheetState, SheetState[]>;

function sheetsConcerned(parts: Parts, entry: Rearrangement, watchers: Watchers): SheetState[] {
  const all = [...parts.draft.sheets.keys()];
  if (entry.kind !== "shift") {
    watchers.clear();
    return entry.kind === "copySheet" ? [entry.copy] : all;
  }
  const watches = (sheet: SheetState): boolean => {
    const part = parts.sheet(sheet);
    return part !== undefined && (sheet === entry.sheet || mayMention(parts, part, entry.sheetName));
  };
  if (!watchers.has(entry.sheet)) watchers.set(entry.sheet, all.filter(watches));
  return watchers.get(entry.sheet) as SheetState[];
}

/** `names` has the sheets that there are before the entry, by the names that they have then. */
function* replay(parts: Parts, entry: Rearrangement, names: Map<SheetState, string>, watchers: Watchers): Steps {
  if (entry.kind === "addSheet") {
    names.set(entry.sheet, entry.sheetName);
    return;
  }
  if (entry.kind === "copySheet") {
    copySheetParts(parts, entry);
    names.set(entry.copy, entry.copyName);
  } else if (entry.kind === "removeSheet") {
    dropSheet(parts.draft, entry.sheet);
    names.delete(entry.sheet);
  }
  const later: Edit["later"] = [];
  const effort = new Effort(parts.draft.state);
  for (const sheet of sheetsConcerned(parts, entry, watchers)) {
    const part = parts.sheet(sheet);
    if (part) followOnSheet({ parts, entry, sheet, sheetName: names.get(sheet) ?? sheet.name, part, later, effort });
    yield;
  }
  for (const work of later) work();
  followSources(parts, entry);
  if (entry.kind === "renameSheet") names.set(entry.sheet, entry.newName);
}

/** The windows and the custom views must point at sheets that are left. */
function settleViews({ workbook, state, sheets }: Draft): void {
  for (const view of workbook.all("bookViews/workbookView"))
    if (view.number("firstSheet", 0) >= state.sheets.length) view.set({ firstSheet: undefined });
  const ids = state.sheets.map((sheet) => sheets.get(sheet)?.entry.attribute("sheetId"));
  for (const view of workbook.all("customWorkbookViews/customWorkbookView"))
    if (!ids.includes(view.attribute("activeSheetId"))) view.set({ activeSheetId: ids[0] });
}

export function* followEdits(draft: Draft): Steps {
  const { state } = draft;
  if (!state.original) return;
  countSharedParts(draft);
  const parts = new Parts(draft);
  const names = new Map([...draft.sheets].map(([sheet, { entry }]) => [sheet, entry.attribute("name") ?? ""]));
  const kinds = new Map([...draft.sheets].map(([sheet, { kind }]) => [names.get(sheet), kind]));
  const watchers: Watchers = new Map();
  if (state.rearrangements.length) countRanges(draft);
  for (const entry of state.rearrangements) yield* replay(parts, entry, names, watchers);
  if (state.rearrangements.length) {
    addNewSheets(draft);
    dropOrphanedSlicers(parts);
    followTitles(parts, kinds);
    settleViews(draft);
  }
  refreshCharts(parts);
  markStalePivots(parts, draft.origin.pivotSources ?? new Map());
  parts.close();
}
