// A file's sheets, without their cells.

import { type Rectangle, rangeName } from "../address.js";
import type { SheetVisibility } from "../core/sheet-state.js";
import { checkOptions } from "../option-checks.js";
import type { OpenOptions } from "../options/options.js";
import { BookState } from "../state/book-state.js";
import { notAWorkbook } from "./faults.js";
import { findWorkbookPart } from "./format.js";
import { readerFor, withinLimits } from "./open.js";
import { Package, type Relationship } from "./package.js";
import type { Source } from "./source.js";

export interface SheetInfo {
  name: string;
  visibility: SheetVisibility;
  /** As the file states it, which may take in empty cells that have a format. Null if it states none. */
  usedRange: string | null;
}

type ListOptions = Pick<OpenOptions, "limits" | "signal">;

/** Only the first piece is unpacked. */
async function statedRange(file: Package, part: string): Promise<string | null> {
  for await (const piece of file.pieces(part)) {
    const start = new TextDecoder().decode(piece.subarray(0, 1 << 16));
    if (/[<:]sheetData\s*(\/>|>\s*<\/)/.test(start)) return null;
    return /[<:]dimension\s+ref\s*=\s*["']([^"']+)/.exec(start)?.[1] ?? null;
  }
  return null;
}

async function listPackage(file: Package): Promise<SheetInfo[]> {
  const part = await findWorkbookPart(file);
  const [workbook, relationships] = [await file.element(part), await file.relationships(part)];
  if (workbook.name !== "workbook") throw notAWorkbook("it is another kind of Office document");
  const sheets: SheetInfo[] = [];
  const entries = workbook.all("sheets/sheet");
  file.budget.check("sheets", entries.length);
  const targets = new Map<string | undefined, Relationship>(relationships.reverse().map((each) => [each.id, each]));
  for (const entry of entries) {
    const [state, target] = [entry.attribute("state"), targets.get(entry.relationshipId)];
    sheets.push({
      name: entry.attribute("name") ?? "",
      visibility: state === "hidden" || state === "veryHidden" ? state : "visible",
      usedRange: target?.type === "worksheet" ? await statedRange(file, target.part) : null,
    });
  }
  return sheets;
}

export async function listSheets(source: Source, options: ListOptions): Promise<SheetInfo[]> {
  checkOptions(options, ["limits", "signal"], "listSheets");
  const { limits, signal } = options;
  const state = new BookState({ limits });
  return withinLimits(source, { limits, signal }, async (bytes, format, budget) => {
    if (format === "xlsx") return listPackage(new Package(bytes, budget));
    // The other formats have to be read whole.
    await (await readerFor(format))(bytes, state, { trustStored: true }, budget);
    return state.sheets.map(({ name, visibility, pointer }) => {
      const sides = state.core.decode(state.core.exports.readUsedRange(pointer)) as [Rectangle] | null;
      return { name, visibility, usedRange: sides && rangeName(sides[0]) };
    });
  });
}
