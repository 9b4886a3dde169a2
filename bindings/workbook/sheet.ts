import {
  type Address,
  COLUMN_COUNT,
  cellName,
  cellOf,
  columnOf,
  type Range,
  type Rectangle,
  rangeName,
  rectangleOf,
  rowOf,
} from "../address.js";
import type { SheetVisibility } from "../core/sheet-state.js";
import { dateOf } from "../dates.js";
import { moveRange, shiftCells } from "../editing/blocks.js";
import { tableIn } from "../editing/header-row.js";
import { shiftLines } from "../editing/lines.js";
import { formulaAt, readRange, valueAt } from "../editing/reading.js";
import { recordsOf, rowsOf } from "../editing/records.js";
import type { SheetAccess } from "../editing/sheet-access.js";
import { setVisibility } from "../editing/sheets.js";
import type { SortKey } from "../editing/sort.js";
import { fill, setCell, setNumbers, setText, writeRows } from "../editing/writing.js";
import { type AutoFillOptions, autoFill } from "../entering/auto-fill.js";
import { enter, inputAt } from "../entering/enter.js";
import { fillSeries, type SeriesOptions } from "../entering/fill-series.js";
import {
  type ColumnChange,
  type ColumnStretch,
  columnWidth,
  type Lines,
  listColumns,
  listRows,
  type RowChange,
  type RowStretch,
  rowHeight,
  setColumns,
} from "../layout/lines.js";
import { listMerges, merge, unmerge } from "../layout/merges.js";
import { type SheetView, setView, type ViewChange, viewOf } from "../layout/view.js";
import { checkOptions } from "../option-checks.js";
import { copyAll, sortAll } from "../report/carrying.js";
import { addChart } from "../report/drawings/charts.js";
import { listDrawings, removeDrawing } from "../report/drawings/drawings.js";
import { addImage } from "../report/drawings/images.js";
import { addShape } from "../report/drawings/shapes.js";
import { addSparklines, listSparklines, removeSparklines } from "../report/drawings/sparklines.js";
import type { Chart, Drawn, Image, Shape, Sparkline, SparklineOptions } from "../report/drawings/types.js";
import {
  type CellComment,
  type Hyperlink,
  listComments,
  listHyperlinks,
  setComment,
  setHyperlink,
} from "../report/notes.js";
import { type PageSetup, type PageSetupChange, pageSetupOf, setPageSetup } from "../report/printing/page-setup.js";
import { effectiveFormats, effectiveStyleAt } from "../report/rules/effective-style.js";
import type { ConditionalFormat, ConditionalFormatRule, EffectiveStyle } from "../report/rules/format-rule.js";
import { addConditionalFormat, FORMATS, listConditionalFormats } from "../report/rules/formats.js";
import { removeRules } from "../report/rules/placed.js";
import {
  type ProtectOptions,
  protect,
  protectionOf,
  type SheetProtection,
  unprotect,
} from "../report/rules/protection.js";
import {
  addValidation,
  type CellValidation,
  listValidations,
  VALIDATIONS,
  type Validation,
  type ValidationRule,
} from "../report/rules/validations.js";
import { invalidCells, validationAt } from "../report/rules/validity.js";
import { addTable, listTables, removeTable, type TableInfo, type TableOptions } from "../report/tables/editing.js";
import { type FilterCriteria, type FilterInfo, filterOf, setFilter } from "../report/tables/filter.js";
import { setTableRecords } from "../report/tables/records.js";
import { refiltering, setRowsInFilters } from "../report/tables/refiltering.js";
import type { SearchOptions } from "../scanning/scan.js";
import { type FoundCell, find } from "../search/find.js";
import { replace } from "../search/replace.js";
import { cellText } from "../services/number-format.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { numberFormatAt, styleAt } from "../styles/cell-formats.js";
import { type RichText, richTextAt, setRichText } from "../styles/rich-text.js";
import type { Style, StyleChange } from "../styles/style.js";
import { styleRange } from "../styles/style-range.js";
import type { CellInput, CellValue } from "../values.js";
import type { Directory, SheetOption } from "./directory.js";

export interface Cell {
  address: string;
  value: CellValue;
  formula: string | null;
}

/** @internal */
export let accessOf: (sheet: Sheet) => SheetAccess;

export class Sheet {
  readonly #owner: BookState;
  readonly #state: SheetState;
  readonly #directory: Directory;

  static {
    accessOf = (sheet) => ({
      sheet,
      book: sheet.#book,
      state: sheet.#state,
      writeConstants: (topLeft, rows) => writeRows(sheet.#book, sheet.#state, topLeft, rows, false),
    });
  }

  /** @internal */
  constructor(book: BookState, state: SheetState, directory: Directory) {
    this.#directory = directory;
    this.#owner = book;
    this.#state = state;
  }

  /** Every member but `name` comes through here, and so refuses a disposed workbook or a removed sheet. */
  get #book(): BookState {
    this.#owner.checkIsUndisposed();
    this.#state.checkIsPresent();
    return this.#owner;
  }

  get name(): string {
    return this.#state.name;
  }

  get visibility(): SheetVisibility {
    return accessOf(this).state.visibility;
  }

  set visibility(visibility: SheetVisibility) {
    setVisibility(this.#book, this.#state, visibility);
  }

  /** The smallest range that holds every cell that is not empty, such as `"A1:C9"`, or null if all are. */
  get usedRange(): string | null {
    const { core } = this.#book;
    const sides = core.decode(core.exports.readUsedRange(this.#state.pointer)) as [Rectangle] | null;
    return sides && rangeName(sides[0]);
  }

  /** The cells that are not empty, row by row. */
  *cells(): Generator<Cell, void, undefined> {
    const { core } = this.#book;
    for (const key of core.decodeNumbers(core.exports.readUsedCells(this.#state.pointer)).sort()) {
      const [row, column] = [Math.floor(key / COLUMN_COUNT), key % COLUMN_COUNT];
      const address = [row + 1, column + 1] as const;
      yield { address: cellName(row, column), value: this.get(address), formula: this.formula(address) };
    }
  }

  get(address: Address): CellValue {
    const [row, column] = cellOf(address);
    return valueAt(this.#book, this.#state, row, column);
  }

  /** Such as `"=A2*B2"`, as Excel 365 shows it. Null for a constant, and for a cell that an array has spilled into. */
  formula(address: Address): string | null {
    return formulaAt(this.#book, this.#state, ...cellOf(address));
  }

  /** The value as the cell's number format, or that of a conditional format, shows it. */
  text(address: Address): string {
    return cellText(this.get(address), effectiveFormats(this.#book, this.#state)(...cellOf(address)), this.#book);
  }

  /** The code of the cell's number format, such as `"0.00%"` or `"General"`, as a file spells it. */
  numberFormat(address: Address): string {
    return numberFormatAt(this.#book, this.#state, ...cellOf(address));
  }

  /** The cell's serial number as a UTC Date, or null if it holds no number that a Date can hold. */
  getDate(address: Address): Date | null {
    const value = this.get(address);
    const date = typeof value === "number" ? dateOf(value, this.#book.date1904) : null;
    return date && !Number.isNaN(date.getTime()) ? date : null;
  }

  getRange(range: Range): CellValue[][] {
    return this.#book.core.decode(readRange(this.#book, this.#state, range)) as CellValue[][];
  }

  /** Row by row, with NaN for each cell that holds no number. */
  getNumbers(range: Range): Float64Array {
    return this.#book.core.decodeNumbers(readRange(this.#book, this.#state, range));
  }

  set(address: Address, input: CellInput): void {
    setCell(this.#book, this.#state, address, input);
  }

  /** Never makes a formula, whatever the text starts with. */
  setText(address: Address, text: string): void {
    setText(this.#book, this.#state, address, text);
  }

  /** Reads `"12%"` or `"3/14/2026"` as Excel reads what is typed, and sets the number format to match. */
  enter(address: Address, typed: string): void {
    this.#book.history.step(() => enter(accessOf(this), ...cellOf(address), typed));
  }

  /** What a formula bar would show. Entering it changes nothing. */
  input(address: Address): string {
    return inputAt(accessOf(this), ...cellOf(address));
  }

  /** A bad formula among the rows gives #NAME? and a warning, and does not stop the rest. */
  setRange(topLeft: Range, rows: readonly (readonly CellInput[])[]): void {
    writeRows(this.#book, this.#state, topLeft, rows, true);
  }

  /** One value, or one formula written for the top left cell, over a whole range. */
  fill(range: Range, input: CellInput): void {
    fill(this.#book, this.#state, range, input);
  }

  /** Row by row. NaN empties a cell. */
  setNumbers(range: Range, numbers: ArrayLike<number>): void {
    setNumbers(this.#book, this.#state, range, numbers);
  }

  /** An object for each row under the range's first, which holds the headers. Without a range, less any title and empty rows. */
  getRecords(range?: Range): Record<string, CellValue>[] {
    if (range != null) return recordsOf(this.getRange(range));
    const whole = this.usedRange;
    return whole === null ? [] : recordsOf(tableIn(this.getRange(whole)));
  }

  /** A row of headers, and a row for each object. Records are data, so no string becomes a formula. */
  setRecords(topLeft: Range, records: readonly object[], options: { columns?: readonly string[] } = {}): void {
    checkOptions(options, ["columns"], "setRecords");
    writeRows(this.#book, this.#state, topLeft, rowsOf(records, options.columns), false);
  }

  /** Empties the cells, which keep their formats. */
  clear(range: Range): void {
    this.fill(range, null);
  }

  /** Cells, with all that belongs to them. `to` is the top left cell, or a larger range to repeat them over. */
  copy(range: Range, to: Range, options: SheetOption = {}): void {
    copyAll(this.#book, this.#state, rectangleOf(range), this.#target(options), rectangleOf(to));
  }

  /** Carries the source's series, formulas and formats on over the target, as Excel's fill handle does. */
  autoFill(source: Range, target: Range, options: AutoFillOptions = {}): void {
    this.#book.history.step(() => autoFill(accessOf(this), rectangleOf(source), rectangleOf(target), options));
  }

  /** Counts on from the first cell of each column or row, as Excel's Series dialog does. */
  fillSeries(range: Range, options: SeriesOptions = {}): void {
    this.#book.history.step(() => fillSeries(accessOf(this), rectangleOf(range), options));
  }

  /** The cells that match, row by row. Text may have the wildcards `*`, `?` and `~`. */
  find(query: string | RegExp, options: SearchOptions = {}): FoundCell[] {
    return find([accessOf(this)], query, options);
  }

  /** Gives the number of cells changed. It changes none if a formula would go bad. */
  replace(query: string | RegExp, replacement: string, options: SearchOptions = {}): number {
    return this.#book.history.step(() => replace([accessOf(this)], query, replacement, options));
  }

  /** Cut and paste: references to the cells follow them, and those to overwritten cells become #REF!. */
  move(range: Range, to: Range, options: SheetOption = {}): void {
    const target = this.#target(options);
    const move = (): void => moveRange(this.#book, this.#state, rectangleOf(range), target, rectangleOf(to));
    refiltering(accessOf(this), move, accessOf(this.#directory.sheetFor(target)));
  }

  /** Sorts the range's rows. A later key settles what the earlier ones leave equal. */
  sort(range: Range, keys: SortKey | readonly SortKey[]): void {
    sortAll(this.#book, this.#state, rectangleOf(range), keys);
  }

  /** The first new row has the number `row`. Every reference follows. */
  insertRows(row: number, count = 1): void {
    shiftLines(this.#book, this.#state, "insert", "rows", row, count);
  }

  /** Every reference follows, and one to what is gone becomes #REF!. */
  deleteRows(row: number, count = 1): void {
    refiltering(accessOf(this), () => shiftLines(this.#book, this.#state, "delete", "rows", row, count));
  }

  /** The first new column is `column`, such as `"B"` or `2`. Every reference follows. */
  insertColumns(column: string | number, count = 1): void {
    shiftLines(this.#book, this.#state, "insert", "columns", column, count);
  }

  /** Every reference follows, and one to what is gone becomes #REF!. */
  deleteColumns(column: string | number, count = 1): void {
    refiltering(accessOf(this), () => shiftLines(this.#book, this.#state, "delete", "columns", column, count));
  }

  /** Makes the range empty, by pushing its cells and those beyond them aside. */
  insertCells(range: Range, direction: "down" | "right"): void {
    shiftCells(this.#book, this.#state, "insert", rectangleOf(range), direction);
  }

  /** The cells beyond the range close the gap. */
  deleteCells(range: Range, direction: "up" | "left"): void {
    refiltering(accessOf(this), () => shiftCells(this.#book, this.#state, "delete", rectangleOf(range), direction));
  }

  /** Only what differs from the default. Cells with the same style give the same frozen object. */
  getStyle(address: Address): Style {
    return styleAt(this.#book, this.#state, ...cellOf(address));
  }

  /** Changes only the keys that are given, and null resets one. */
  style(range: Range, change: StyleChange): void {
    styleRange(this.#book, this.#state, rectangleOf(range), change);
  }

  /** The runs of a text in several fonts, or null for any other cell. */
  getRichText(address: Address): RichText | null {
    return richTextAt(this.#book, this.#state, ...cellOf(address));
  }

  /** Formulas and `get` see the plain text. */
  setRichText(address: Address, runs: RichText): void {
    setRichText(accessOf(this), ...cellOf(address), runs);
  }

  /** Such as `["A1:C1"]`. */
  get merges(): string[] {
    return listMerges(this.#book, this.#state);
  }

  /** All but the top left cell must be empty. */
  merge(range: Range): void {
    merge(this.#book, this.#state, rectangleOf(range));
  }

  /** Parts all merged cells that the range touches. */
  unmerge(range: Range): void {
    unmerge(this.#book, this.#state, rectangleOf(range));
  }

  /** In digits, each about 7 pixels. 0 for a hidden column. */
  columnWidth(column: string | number): number {
    return columnWidth(this.#book, this.#state, columnOf(column));
  }

  /** In points. 0 for a hidden row. */
  rowHeight(row: number): number {
    return rowHeight(this.#book, this.#state, rowOf(row));
  }

  /** The stretches of columns that have a width of their own, are hidden, or are in an outline. */
  getColumns(): ColumnStretch[] {
    return listColumns(this.#book, this.#state);
  }

  /** The same for rows. */
  getRows(): RowStretch[] {
    return listRows(this.#book, this.#state);
  }

  setColumns(columns: Lines, change: ColumnChange): void {
    setColumns(this.#book, this.#state, columns, change);
  }

  setRows(rows: Lines, change: RowChange): void {
    setRowsInFilters(accessOf(this), rows, change);
  }

  /** Frozen panes, the zoom, gridlines, the tab's colour, and the usual sizes of rows and columns. */
  get view(): Readonly<SheetView> {
    return viewOf(this.#book, this.#state);
  }

  setView(change: ViewChange): void {
    setView(this.#book, this.#state, change);
  }

  /** How the sheet is printed. */
  get pageSetup(): Readonly<PageSetup> {
    return pageSetupOf(this.#book, this.#state);
  }

  setPageSetup(change: PageSetupChange): void {
    setPageSetup(this.#book, this.#state, change);
  }

  get charts(): Drawn<Chart>[] {
    return listDrawings(this.#book, this.#state, "chart");
  }

  /** Gives its name. */
  addChart(chart: Chart): string {
    return addChart(this.#book, this.#state, chart);
  }

  get images(): Drawn<Image>[] {
    return listDrawings(this.#book, this.#state, "image");
  }

  /** Gives its name. */
  addImage(image: Image): string {
    return addImage(this.#book, this.#state, image);
  }

  get shapes(): Drawn<Shape>[] {
    return listDrawings(this.#book, this.#state, "shape");
  }

  /** Gives its name. */
  addShape(shape: Shape): string {
    return addShape(this.#book, this.#state, shape);
  }

  /** Removes the chart, image or shape of this name. */
  removeDrawing(name: string): void {
    removeDrawing(this.#book, this.#state, name);
  }

  get sparklines(): Sparkline[] {
    return listSparklines(this.#book, this.#state);
  }

  /** One in each cell of a row or a column, in place of any that is there. */
  addSparklines(range: Range, options: SparklineOptions): void {
    addSparklines(this.#book, this.#state, rectangleOf(range), options);
  }

  removeSparklines(range: Range): void {
    removeSparklines(this.#book, this.#state, rectangleOf(range));
  }

  /** In the order of their priority. */
  get conditionalFormats(): ConditionalFormat[] {
    return listConditionalFormats(this.#book, this.#state);
  }

  /** Its formulas are written for the range's first cell. It comes last, unless it has a `priority`. */
  addConditionalFormat(range: Range, rule: ConditionalFormatRule): void {
    addConditionalFormat(this.#book, this.#state, range, rule);
  }

  /** Takes these cells out of every rule. */
  removeConditionalFormats(range: Range): void {
    removeRules(this.#book, FORMATS, this.#state, range);
  }

  /** The cell's own style under the conditional formats that hold, with any data bar and icon. */
  effectiveStyle(address: Address): EffectiveStyle {
    return effectiveStyleAt(this.#book, this.#state, ...cellOf(address));
  }

  get validations(): Validation[] {
    return listValidations(this.#book, this.#state);
  }

  /** It replaces any that the cells had. `enter` heeds it, and `set` does not. */
  addValidation(range: Range, rule: ValidationRule): void {
    addValidation(this.#book, this.#state, range, rule);
  }

  removeValidations(range: Range): void {
    removeRules(this.#book, VALIDATIONS, this.#state, range);
  }

  /** The cell's rule, with its `choices` if it is a list. */
  getValidation(address: Address): CellValidation | null {
    return validationAt(this.#book, this.#state, ...cellOf(address));
  }

  /** The addresses of the cells that break their validation, row by row. */
  invalidCells(range: Range = "A:XFD"): string[] {
    return invalidCells(this.#book, this.#state, rectangleOf(range));
  }

  /** Null unless the sheet is protected. */
  get protection(): SheetProtection | null {
    return protectionOf(this.#book, this.#state);
  }

  /** Makes `enter` refuse locked cells. It is no security. */
  protect(options: ProtectOptions = {}): void {
    protect(this.#book, this.#state, options);
  }

  unprotect(): void {
    unprotect(this.#book, this.#state);
  }

  get tables(): TableInfo[] {
    return listTables(accessOf(this));
  }

  /** The range's first row holds the headers. Gives the table's name. */
  addTable(range: Range, options: TableOptions = {}): string {
    return addTable(accessOf(this), rectangleOf(range), options);
  }

  /** Replaces a table's data, and makes it longer or shorter to fit. */
  setTableRecords(name: string, records: readonly object[]): void {
    setTableRecords(accessOf(this), name, records);
  }

  /** Its cells stay, and structured references to it become plain ones. */
  removeTable(name: string): void {
    removeTable(accessOf(this), name);
  }

  /** The sheet's own autofilter. Each table has another. */
  get filter(): FilterInfo | null {
    return filterOf(accessOf(this));
  }

  /** Filters a range, or a table by its name, and hides the rows that fail. Null removes the sheet's filter. */
  setFilter(range: Range | null, criteria: FilterCriteria = {}): void {
    setFilter(accessOf(this), range, criteria);
  }

  get hyperlinks(): (Hyperlink & { range: string })[] {
    return listHyperlinks(this.#book, this.#state);
  }

  /** A string is a URL, and null removes the range's links. */
  setHyperlink(range: Range, link: string | Hyperlink | null): void {
    setHyperlink(this.#book, this.#state, rectangleOf(range), link);
  }

  get comments(): (CellComment & { address: string })[] {
    return listComments(this.#book, this.#state);
  }

  setComment(address: Address, comment: string | CellComment | null): void {
    setComment(this.#book, this.#state, cellOf(address), comment);
  }

  /** The sheet that the option `sheet` names, or else this one. */
  #target(options: SheetOption): SheetState {
    const state = this.#directory.sheetIn(options) ?? this.#state;
    state.checkIsLoaded();
    return state;
  }
}
