// A workbook as a plain book, for the writers of other formats. The cells come from the core, and the rest from the
// workbook saved as xlsx, in which everything has followed the edits.

import { COLUMN_COUNT, isCellName, type Rectangle, rectangleOf } from "../../address.js";
import { englishFormula } from "../../locales/apply.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { numberFormatAt } from "../../styles/cell-formats.js";
import type { CellValue } from "../../values.js";
import { Budget, type Steps } from "../budget.js";
import { Element } from "../element.js";
import { findWorkbookPart } from "../format.js";
import { Package, type Relationship } from "../package.js";
import type { Saving } from "../saving/saving.js";
import { writeXlsx } from "../xlsx/write.js";
import { kindsOfParts } from "./part-kinds.js";
import {
  charactersIn,
  LOOKS,
  type PlainBook,
  type PlainCell,
  type PlainColumns,
  type PlainSheet,
  plainBook,
  plainSheet,
} from "./plain-book.js";
import { QUOTED } from "./references.js";

export interface Snapshot extends PlainBook {
  /** In capitals. No other format has them. */
  tableNames: string[];
  /** The index of the sheet that the option `sheet` names. */
  chosen?: number;
}

const CELLS_AT_ONCE = 1024;
const CELLS = /<((?:[\w.-]+:)?sheetData)\b[^>]*>.*<\/\1>/s;
const INTERSECTION = new RegExp(`(${QUOTED})|@`, "g");
const PREFIX = new RegExp(`(${QUOTED})|_xl(?:fn|ws|pm)\\.`, "g");

const LEFT_OUT = new Map([
  ["conditionalFormatting", "conditional formats"],
  ["dataValidations", "validation rules"],
  ["autoFilter", "filters"],
  ["hyperlinks", "hyperlinks"],
  ["sheetProtection", "protections of sheets"],
]);

function* cellsOf(state: BookState, source: SheetState, budget: Budget): Steps<PlainSheet> {
  const { core } = state;
  const sheet = { ...plainSheet(source.name), visibility: source.visibility };
  const keys = core.decodeNumbers(core.exports.readUsedCells(source.pointer));
  budget.add("cells", keys.length);
  for (const key of keys.sort()) {
    const [row, column] = [Math.floor(key / COLUMN_COUNT), key % COLUMN_COUNT];
    const value = core.decode(core.exports.readValue(source.pointer, row, column)) as CellValue;
    const typed = core.decode(core.exports.readFormula(source.pointer, row, column)) as string | null;
    const formula = typed === null ? undefined : englishFormula(core, typed);
    const cell: PlainCell = { row, column, value, formula, format: numberFormatAt(state, source, row, column) };
    if (formula && !core.exports.isFileFormula(core.passText(formula))) cell.fault = "it cannot be read";
    budget.add("characters in its cells", charactersIn(cell));
    if (sheet.cells.push(cell) % CELLS_AT_ONCE === 0) yield;
  }
  return sheet;
}

function* readCells({ state, budget, sheet: chosen }: Saving, book: Snapshot): Steps {
  book.chosen = chosen && state.sheets.indexOf(chosen);
  for (const sheet of state.sheets) book.sheets.push(yield* cellsOf(state, sheet, budget));
}

/** What was around the cells is as the opened file had it, and may be anything. */
const rangesIn = (text = ""): Rectangle[] =>
  /^[^:]+(:[^:]+)?$/.test(text) && text.split(":").every(isCellName) ? [rectangleOf(text)] : [];

/** In order, and without overlaps. */
function columnsIn(root: Element): PlainColumns[] {
  let next = 0;
  return root
    .all("cols/col")
    .sort((a, b) => a.number("min", 1) - b.number("min", 1))
    .flatMap((column) => {
      const first = Math.max(Math.trunc(column.number("min", 1)) - 1, next);
      const last = Math.min(Math.trunc(column.number("max", 1)), COLUMN_COUNT) - 1;
      if (first > last) return [];
      next = last + 1;
      return {
        first,
        last,
        width: Math.max(column.number("width", 0), 0) || undefined,
        isHidden: column.flag("hidden"),
      };
    });
}

function addLayout(xml: string, sheet: PlainSheet, { leftOut }: PlainBook): void {
  const arrays = new Map<number, Rectangle>();
  for (const [, range] of xml.matchAll(/<f t="array" ref="([^"]+)"/g))
    for (const array of rangesIn(range)) arrays.set(array[0] * COLUMN_COUNT + array[1], array);
  for (const cell of sheet.cells) {
    if (!cell.formula) continue;
    cell.array = arrays.get(cell.row * COLUMN_COUNT + cell.column);
    // A plain formula in these formats intersects wherever one value is wanted.
    if (!cell.array) cell.formula = cell.formula.replace(INTERSECTION, "$1");
    if (/^TABLE\(/.test(cell.formula)) cell.fault = "it is a data table";
  }
  for (const [, row] of xml.matchAll(/<row r="(\d+)"[^>]* hidden="1"/g)) sheet.hiddenRows.push(Number(row) - 1);
  const root = Element.parse(xml.replace(CELLS, ""), sheet.name);
  sheet.merges = root.all("mergeCells/mergeCell").flatMap((merge) => rangesIn(merge.attribute("ref")));
  sheet.columns = columnsIn(root);
  for (const { name } of root.children) if (LEFT_OUT.has(name)) leftOut.add(LEFT_OUT.get(name) as string);
}

export async function snapshotOf(saving: Saving): Promise<Snapshot> {
  const book: Snapshot = { ...plainBook(), date1904: saving.state.date1904, tableNames: [] };
  const file = new Package(await writeXlsx(saving, readCells(saving, book)), new Budget());
  const part = await findWorkbookPart(file);
  const [workbook, relationships] = [await file.element(part), await file.relationships(part)];
  const targets = new Map<string | undefined, Relationship>(relationships.map((each) => [each.id, each]));
  for (const [index, entry] of workbook.all("sheets/sheet").entries()) {
    await saving.budget.pause();
    const target = targets.get(entry.relationshipId);
    if (target?.type !== "worksheet") continue;
    addLayout(await file.text(target.part, "characters in its cells"), book.sheets[index], book);
    for (const table of file.partsOfType(await file.relationships(target.part), "table"))
      book.tableNames.push((await file.element(table)).attribute("displayName")?.toUpperCase() ?? "");
  }
  for (const each of workbook.all("definedNames/definedName")) {
    const [name = "_xl", sheet] = [each.attribute("name"), each.number("localSheetId", -1)];
    if (!name.startsWith("_xl"))
      book.names.push({ name, formula: each.text.replace(PREFIX, "$1"), sheet: sheet < 0 ? undefined : sheet });
  }
  const settings = workbook.first("calcPr");
  if (settings?.flag("iterate"))
    book.iteration = {
      maxIterations: settings.number("iterateCount", 100),
      maxChange: settings.number("iterateDelta", 0.001),
    };
  const styles = await file.optionalElement(relationships, "styles");
  if (styles?.all("cellXfs/xf").some((xf) => ["fontId", "fillId", "borderId"].some((id) => xf.number(id, 0))))
    book.leftOut.add(LOOKS);
  for (const kind of kindsOfParts(file.names)) book.leftOut.add(kind);
  return book;
}
