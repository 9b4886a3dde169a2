// Where pivot tables stand, and where their caches get their data.

import { quotedSheetName, rangeName } from "../../address.js";
import { allowance, CELL_STEPS, type Spend, stepsFor } from "../../allowance.js";
import { blockOf } from "../../editing/resolving.js";
import { LimitError } from "../../errors.js";
import { areasIn } from "../../following/areas.js";
import { type Edit, sendTo } from "../../following/edit.js";
import { followRectangle } from "../../following/follow-rectangle.js";
import type { Rearrangement } from "../../following/rearrangement.js";
import { visitCells } from "../../scanning/blocks.js";
import { BookState } from "../../state/book-state.js";
import { isSameName } from "../../text.js";
import type { Link } from "../editable/editable-package.js";
import type { Element } from "../element.js";
import type { Package } from "../package.js";
import { readXlsx } from "../read-xlsx.js";
import { chartsOf } from "./formulas.js";
import { hashed } from "./guids.js";
import type { Part, Parts } from "./parts.js";

/** A fingerprint of each cache's source as the file stores it, by the cache's part. */
export type PivotSources = Map<string, number | undefined>;

type Source = Pick<Element, "attribute" | "relationshipId">;

const CACHE = "pivotcachedefinition";

export function followPivotTables(edit: Edit): void {
  const { parts, part, sheet, entry } = edit;
  const [gone, leaving]: Link[][] = [[], []];
  for (const link of parts.links(part.name, "pivottable")) {
    const location = parts.read(link.part)?.root.first("location");
    const [area] = areasIn(location?.attribute("ref"));
    if (!location || !area) continue;
    const place = followRectangle(area, sheet, entry);
    if (place && String(place.rectangle) !== String(area)) location.set({ ref: rangeName(place.rectangle) });
    if (place?.sheet !== sheet) (place ? leaving : gone).push(link);
  }
  parts.draft.file.unlinkAll(part.name, [...gone, ...leaving]);
  if (entry.kind === "move" && leaving.length)
    sendTo(edit, entry.targetSheet, (target) => parts.relinkAll(leaving, target.name));
}

/** A pivot chart names its table as `[Book.xlsx]Sheet!Table`, without quotes. */
export function renamePivotChartSources(parts: Parts, sheet: Part, name: string, newName: string): void {
  for (const node of chartsOf(parts, sheet).flatMap(({ root }) => root.all("pivotSource/name"))) {
    const [, file, sheetName, table] = /^(\[[^\]]*\]|)(.*)(![^!]*)$/s.exec(node.text) ?? [];
    if (isSameName(sheetName, name)) node.text = file + newName + table;
  }
}

/** The sources of pivot caches and of consolidations. As in Excel, one whose cells are all gone stays as it was. */
export function followSources(parts: Parts, entry: Rearrangement): void {
  const sources = [
    ...parts.ofWorkbook(CACHE).flatMap(({ root }) => root.first("cacheSource")?.descendants() ?? []),
    ...[...parts.draft.sheets].flatMap(([sheet, { kind }]) =>
      kind === "worksheet" ? (parts.sheet(sheet)?.root.all("dataConsolidate/dataRefs/dataRef") ?? []) : [],
    ),
  ];
  for (const source of sources.filter((each) => !each.relationshipId)) {
    const isOn = (name: string | null): boolean => isSameName(source.attribute("sheet"), name ?? undefined);
    if (entry.kind === "renameSheet" && isOn(entry.sheetName)) source.set({ sheet: entry.newName });
    if (entry.kind === "renameName" && isSameName(source.attribute("name"), entry.name)) {
      if (entry.sheet ? isOn(entry.sheetName) : !entry.hiddenOn.some(isOn)) source.set({ name: entry.newName });
    }
    const [area] = areasIn(source.attribute("ref"));
    if (!area || (entry.kind !== "shift" && entry.kind !== "move") || !isOn(entry.sheetName)) continue;
    const place = followRectangle(area, entry.sheet, entry);
    if (place && String(place.rectangle) !== String(area)) source.set({ ref: rangeName(place.rectangle) });
    if (place && place.sheet !== entry.sheet && entry.kind === "move") source.set({ sheet: entry.targetSheetName });
  }
}

/** Undefined for a source that Excel could not refresh from: one that is gone, or lacks a header. */
function fingerprint(book: BookState, source: Source, spend: Spend): number | undefined {
  const [sheet, name] = [source.attribute("sheet"), source.attribute("name")];
  const isTable = name !== undefined && book.core.exports.namesTable(book.core.passText(name));
  const prefix = sheet && !isTable ? `${quotedSheetName(sheet)}!` : "";
  const block = source.relationshipId ? undefined : blockOf(book, prefix + (name ?? source.attribute("ref")));
  if (!block) return undefined;
  if (isTable) block.area[0] = Math.max(block.area[0] - 1, 0);
  spend(CELL_STEPS);
  const [top, left, , right] = block.area;
  let [hash, headers] = [hashed(""), 0];
  visitCells(book, block, ({ row, column, value }) => {
    spend(stepsFor(value));
    if (row === top) headers++;
    // A result that differs from Excel's in its last digits has not changed.
    hash = hashed(
      `${row - top} ${column - left} ${typeof value === "number" ? value.toExponential(11) : value}\0`,
      hash,
    );
  });
  return isTable || headers > right - left ? hash : undefined;
}

/** Sources that are too large to compare get NaN, which differs from everything. */
function fingerprints(book: BookState): (source: Source) => number | undefined {
  const spend = allowance(book, "Comparing pivot tables");
  return (source) => {
    try {
      return fingerprint(book, source, spend);
    } catch (error) {
      if (error instanceof LimitError) return Number.NaN;
      throw error;
    }
  };
}

/** Opens the file once more if it has pivot tables, so that opening and editing need keep no account of them. */
export async function readPivotSources(bytes: Uint8Array, file: Package, workbookPart: string): Promise<PivotSources> {
  const sources: PivotSources = new Map();
  let book: BookState | undefined;
  let fingerprintOf: ReturnType<typeof fingerprints> | undefined;
  for (const part of file.partsOfType(await file.relationships(workbookPart), CACHE)) {
    const source = (await file.element(part).catch(() => undefined))?.first("cacheSource/worksheetSource");
    if (!source || source.relationshipId) continue;
    if (!book) {
      book = new BookState({});
      await readXlsx(bytes, book, { trustStored: true }, file.budget.afresh);
    }
    fingerprintOf ??= fingerprints(book);
    sources.set(part, fingerprintOf(source));
  }
  book?.dispose();
  return sources;
}

/** Excel is asked to refresh the caches whose sources have changed. */
export function markStalePivots(parts: Parts, opened: PivotSources): void {
  const fingerprintOf = fingerprints(parts.draft.state);
  for (const [name, before] of opened) {
    const cache = parts.read(name)?.root;
    const source = cache?.first("cacheSource/worksheetSource");
    const now = source && fingerprintOf(source);
    if (now !== undefined && now !== before) cache?.set({ refreshOnLoad: true });
  }
}
