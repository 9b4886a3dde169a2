// Reads an xlsx or xlsm file into a new workbook.

import type { Rectangle } from "../address.js";
import { FileError } from "../errors.js";
import { applyIteration, MOST_ITERATIONS, type OpenOptions, USUAL_ITERATION } from "../options/options.js";
import type { BookState, SheetState } from "../state/book-state.js";
import type { Budget } from "./budget.js";
import type { Element } from "./element.js";
import { loadExternalLink } from "./external-links.js";
import { damaged, notAWorkbook } from "./faults.js";
import { findWorkbookPart } from "./format.js";
import { cellStylesIn } from "./number-formats.js";
import { Package, type Relationship } from "./package.js";
import { keyOf } from "./parts.js";
import { PivotLoader } from "./pivot-tables.js";
import { supplyReaders } from "./report/attachments.js";
import { readRichErrors } from "./rich-errors.js";
import { Part, scanPart } from "./scanner.js";
import { selectionOf } from "./selection.js";

/** Excel defines these as #NAME? for the sake of older versions, which lack the functions and parameters. */
export const PLACEHOLDER_NAME = /^_xl(fn|pm|op|eta)\./;

class Loader {
  private readonly sheets: Element[];
  private readonly targets: Map<string | undefined, Relationship>;
  private readonly sheetParts = new Set<string>();
  private readonly pivots: PivotLoader;

  constructor(
    private readonly file: Package,
    private readonly state: BookState,
    private readonly workbook: Element,
    private readonly relationships: Relationship[],
  ) {
    this.sheets = workbook.all("sheets/sheet");
    file.budget.check("sheets", this.sheets.length);
    this.targets = new Map([...relationships].reverse().map((each) => [each.id, each]));
    this.pivots = new PivotLoader(file, state.core);
  }

  async load(options: OpenOptions): Promise<void> {
    const { file, state, relationships } = this;
    state.date1904 = this.workbook.first("workbookPr")?.flag("date1904") ?? false;
    if (this.sheets.length === 0) throw damaged("it has no sheets");
    for (const sheet of this.sheets) this.addSheet(sheet);
    const selection = selectionOf(state, options);
    await this.unlessDamaged("The number formats are left out.", async () => {
      const styles = await file.optionalElement(relationships, "styles");
      if (styles) state.styles.load(cellStylesIn(styles));
    });
    for (const code of await readRichErrors(file, relationships)) state.core.exports.loadRichError(code);
    const [strings] = file.partsOfType(relationships, "sharedstrings");
    if (strings) await scanPart(file, state, strings, Part.SharedStrings);
    await this.loadLinks();
    this.loadNames();
    for (const [index, entry] of this.sheets.entries())
      await this.loadSheet(entry, state.sheets[index], selection ? selection.get(state.sheets[index]) : null);
  }

  private addSheet(entry: Element): void {
    const [name, visibility] = [entry.attribute("name"), entry.attribute("state")];
    if (!name) throw damaged("a sheet has no name");
    // It parts the names of a list on their way to the core.
    if (name.includes("\0")) throw damaged("a sheet has a null character in its name");
    if (this.state.findSheet(name)) throw damaged(`two sheets are called "${name}"`);
    const sheet = this.state.addSheet(name);
    if (visibility === "hidden" || visibility === "veryHidden") sheet.visibility = visibility;
  }

  /** For the parts that the cells can be calculated without. */
  private async unlessDamaged(consequence: string, load: () => Promise<void>): Promise<void> {
    try {
      await load();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.state.warn("DAMAGED_PART", `${error.message} ${consequence}`);
    }
  }

  private target(element: Element): Relationship | undefined {
    return this.targets.get(element.relationshipId);
  }

  private async loadLinks(): Promise<void> {
    for (const link of this.workbook.all("externalReferences/externalReference")) {
      const part = this.target(link)?.part;
      await loadExternalLink(this.file, this.state, part && this.file.has(part) ? part : undefined);
    }
  }

  private loadNames(): void {
    const { core } = this.state;
    for (const definition of this.workbook.all("definedNames/definedName")) {
      this.file.budget.checkTime();
      const name = definition.attribute("name");
      const source = definition.text.trim().replace(/^=/, "");
      if (!name || !source || PLACEHOLDER_NAME.test(name)) continue;
      const scope = this.state.sheets[definition.number("localSheetId", -1)]?.pointer ?? 0;
      core.exports.setName(core.passText(name), scope, core.passText(source));
    }
  }

  /** `range` is null for all of the sheet, and undefined for none. */
  private async loadSheet(entry: Element, sheet: SheetState, range: Rectangle | null | undefined): Promise<void> {
    const { file } = this;
    const target = this.target(entry);
    // A module sheet from Excel 5 has an empty id, and charts, dialogs and macro sheets have no cells to calculate.
    if (!target && entry.relationshipId !== "") throw damaged(`it does not say where the sheet "${sheet.name}" is`);
    if (!target) return;
    if (this.sheetParts.has(keyOf(target.part))) throw damaged(`two of its sheets are the same part, ${target.part}`);
    this.sheetParts.add(keyOf(target.part));
    if (/(chart|dialog|macro)sheet$/.test(target.type)) return;
    if (target.type !== "worksheet") throw damaged(`the sheet "${sheet.name}" is a part of no known kind`);
    const { exports } = this.state.core;
    sheet.loaded = range ? "range" : range === null ? "all" : "none";
    if (range) exports.limitScan(sheet.pointer, ...range);
    if (range === undefined) exports.skipSheet(sheet.pointer);
    else await scanPart(file, this.state, target.part, Part.Worksheet, sheet);
    const relationships = await file.relationships(target.part);
    for (const part of file.partsOfType(relationships, "table")) this.loadTable(await file.element(part), sheet);
    for (const part of file.partsOfType(relationships, "pivottable")) {
      await this.unlessDamaged("GETPIVOTDATA cannot read that pivot table.", () =>
        this.pivots.load(part, sheet.pointer),
      );
    }
  }

  private loadTable(table: Element, sheet: SheetState): void {
    const { core } = this.state;
    const name = table.attribute("displayName") ?? table.attribute("name") ?? "";
    const isLoaded = core.exports.loadTable(
      sheet.pointer,
      core.passText(name),
      core.passText(table.attribute("ref") ?? ""),
      table.number("headerRowCount", 1),
      table.number("totalsRowCount", 0),
      table.first("autoFilter/filterColumn") !== undefined,
    );
    if (!isLoaded) throw damaged(`the table ${name} has no valid range`);
    for (const column of table.all("tableColumns/tableColumn")) {
      core.exports.loadTableColumn(sheet.pointer, core.passText(column.attribute("name") ?? ""));
    }
  }
}

function loadIteration(settings: Element | undefined, state: BookState, { iteration }: OpenOptions): void {
  if (!settings) return;
  const count = Math.trunc(settings.number("iterateCount", USUAL_ITERATION.maxIterations));
  applyIteration(state, iteration ?? settings.flag("iterate"), {
    maxIterations: Math.min(Math.max(count, 1), MOST_ITERATIONS),
    maxChange: Math.max(settings.number("iterateDelta", USUAL_ITERATION.maxChange), 0),
  });
}

export async function readXlsx(
  bytes: Uint8Array,
  state: BookState,
  options: OpenOptions,
  budget: Budget,
): Promise<void> {
  const file = new Package(bytes, budget);
  const part = await findWorkbookPart(file);
  const workbook = await file.element(part);
  if (workbook.name !== "workbook") throw notAWorkbook("it is another kind of Office document");
  loadIteration(workbook.first("calcPr"), state, options);
  await new Loader(file, state, workbook, await file.relationships(part)).load(options);
  state.original = bytes;
  state.originalSheets = [...state.sheets];
  supplyReaders(state, part);
  state.core.exports.finishFile(options.trustStored ?? false);
}
