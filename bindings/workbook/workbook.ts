import type { AddIn, AddInInfo, FunctionDefinition, Parameter } from "../add-ins/interface.js";
import { rangeName } from "../address.js";
import { type CalculateOptions, calculateAsync } from "../calculation/calculate-async.js";
import type { FunctionInfo } from "../catalogue/functions.js";
import { checkDefinedName, definedNames, type NameInfo } from "../editing/defined-names.js";
import { defineName, deleteName, renameName } from "../editing/names.js";
import { evaluateFormula } from "../editing/reading.js";
import { addSheet, copySheet, moveSheet, removeSheet, renameSheet } from "../editing/sheets.js";
import { AbacistError } from "../errors.js";
import type { SheetInfo } from "../files/list-sheets.js";
import type { SaveOptions } from "../files/saving/save.js";
import type { Source } from "../files/source.js";
import type { ChangeListener } from "../history/listeners.js";
import type { DocumentProperties, PropertiesChange } from "../layout/properties.js";
import type { LinkInfo } from "../links/links.js";
import { Model, type ModelOptions } from "../model/model.js";
import { type OpenOptions, splitOpenOptions, type WorkbookOptions } from "../options/options.js";
import { isOneCell } from "../rectangles.js";
import type { SearchOptions } from "../scanning/scan.js";
import { type FoundCell, find } from "../search/find.js";
import { replace } from "../search/replace.js";
import { BookState } from "../state/book-state.js";
import { formulaWarnings, type Warning } from "../state/warnings.js";
import { type Goal, type GoalResult, goalSeek } from "../tracing/goal-seek.js";
import { type TracedRange, type TraceOptions, trace } from "../tracing/trace.js";
import type { CellInput, CellValue } from "../values.js";
import { Directory, type SheetOption } from "./directory.js";
import { accessOf, type Sheet } from "./sheet.js";

/** The work of one calculation, counted in formula cells. */
export interface CalculationCounts {
  evaluated: number;
  /** Those among them that were calculated in batches. */
  vectorized: number;
}

type Rows = readonly (readonly CellInput[])[];

/** `Uint8Array<ArrayBuffer>`, which a Blob asks for, in words that TypeScript before 5.7 knows too. */
type Bytes = ReturnType<Uint8Array["slice"]>;

/** @internal For tests and the command line. */
export let stateOf: (book: Workbook) => BookState;

export class Workbook {
  readonly #ownState: BookState;
  readonly #directory: Directory;

  static {
    stateOf = (book) => book.#ownState;
  }

  constructor(options: WorkbookOptions = {}) {
    this.#ownState = new BookState(options);
    this.#directory = new Directory(this.#ownState);
  }

  /** Every member but `dispose` comes through here or the directory, and so refuses a disposed workbook. */
  get #state(): BookState {
    this.#ownState.checkIsUndisposed();
    return this.#ownState;
  }

  /** A workbook from each sheet's name and its rows. */
  static fromArrays(sheets: Readonly<Record<string, Rows>>, options?: WorkbookOptions): Workbook {
    if (typeof sheets !== "object" || sheets === null || Symbol.iterator in sheets) {
      throw new AbacistError("BAD_VALUE", "fromArrays takes an object with each sheet's rows: { Sheet1: [[1, 2]] }.");
    }
    const book = new Workbook(options);
    for (const [name, rows] of Object.entries(sheets)) book.addSheet(name).setRange("A1", rows);
    book.#state.history.clear();
    return book;
  }

  /** Opens a workbook or a CSV file, or rejects with a FileError that says why it cannot. */
  static async open(source: Source, options: OpenOptions = {}): Promise<Workbook> {
    const { load } = await import("../files/open.js");
    const [own, forReading] = splitOpenOptions(options);
    const book = new Workbook(own);
    Object.assign(book.#state.options, forReading);
    await load(source, book.#state, options);
    return book;
  }

  /** A file's sheets. From xlsx, no cell is read. */
  static async listSheets(source: Source, options: Pick<OpenOptions, "limits" | "signal"> = {}): Promise<SheetInfo[]> {
    return (await import("../files/list-sheets.js")).listSheets(source, options);
  }

  /** In order. */
  get sheets(): Sheet[] {
    return this.#state.sheets.filter(({ loaded }) => loaded !== "none").map((state) => this.#directory.sheetFor(state));
  }

  /** Whatever was not understood, or cannot be calculated as the workbook stands. */
  get warnings(): Warning[] {
    // This calculates, which may add to the others.
    const aboutFormulas = formulaWarnings(this.#state);
    return [...this.#state.warnings, ...this.#state.registry.warnings, ...this.#state.links.warnings, ...aboutFormulas];
  }

  /** The defined names, in alphabetical order. */
  get names(): NameInfo[] {
    return definedNames(this.#state);
  }

  /** The application's functions, those of add-ins included, in alphabetical order. */
  get registeredFunctions(): FunctionInfo[] {
    return this.#state.registry.functions;
  }

  /** In the order in which they were registered. */
  get addIns(): AddInInfo[] {
    return this.#state.registry.addIns;
  }

  /** The document's title, author and the like. */
  get properties(): DocumentProperties {
    return this.#state.properties.get();
  }

  setProperties(change: PropertiesChange): void {
    this.#state.properties.set(change);
  }

  get canUndo(): boolean {
    return this.#state.history.canUndo;
  }

  get canRedo(): boolean {
    return this.#state.history.canRedo;
  }

  /** The name matches in any letter case. */
  sheet(name: string): Sheet {
    return this.#directory.sheetFor(this.#directory.stateNamed(name));
  }

  addSheet(name: string): Sheet {
    return this.#directory.sheetFor(addSheet(this.#state, name));
  }

  /** Every reference follows. */
  renameSheet(sheet: string | Sheet, name: string): void {
    renameSheet(this.#state, this.#directory.stateOf(sheet), name);
  }

  /** The copy comes just after the original, and is called such as `"Plan (2)"` unless it is given a name. */
  copySheet(sheet: string | Sheet, name?: string): Sheet {
    return this.#directory.sheetFor(copySheet(this.#state, this.#directory.stateOf(sheet), name));
  }

  /** The position counts from 1. */
  moveSheet(sheet: string | Sheet, position: number): void {
    moveSheet(this.#state, this.#directory.stateOf(sheet), position);
  }

  /** References to the sheet become #REF!. */
  removeSheet(sheet: string | Sheet): void {
    removeSheet(this.#state, this.#directory.stateOf(sheet));
  }

  /** The value of `"Sheet!A1"` or of a defined name. A range of several cells gives its rows. */
  get(reference: string): CellValue | CellValue[][] {
    const found = this.#directory.resolve(reference);
    if ("name" in found) return this.evaluate(reference);
    const [sheet, { area }] = [this.#directory.sheetFor(found.sheet), found];
    return isOneCell(area) ? sheet.get([area[0] + 1, area[1] + 1]) : sheet.getRange(rangeName(area));
  }

  /** Sets the cells of `"Sheet!A1"` or of a defined name. A name that stands for no cells is given the new meaning. */
  set(reference: string, input: CellInput): void {
    const found = this.#directory.resolve(reference);
    if ("name" in found) {
      this.defineName(found.name, input, { sheet: found.scope?.name });
      return;
    }
    const [sheet, { area }] = [this.#directory.sheetFor(found.sheet), found];
    if (isOneCell(area)) sheet.set([area[0] + 1, area[1] + 1], input);
    else sheet.fill(rangeName(area), input);
  }

  /** A formula's value, or its rows of values, as if it stood in A1 of the first sheet. The `=` is optional. */
  evaluate(formula: string): CellValue | CellValue[][] {
    return evaluateFormula(this.#state, formula);
  }

  /** The cells that match, sheet by sheet and row by row. Text may have the wildcards `*`, `?` and `~`. */
  find(query: string | RegExp, options: SearchOptions = {}): FoundCell[] {
    return find(this.sheets.map(accessOf), query, options);
  }

  /** Gives the number of cells changed. It changes none if a formula would go bad. */
  replace(query: string | RegExp, replacement: string, options: SearchOptions = {}): number {
    return this.#state.history.step(() => replace(this.sheets.map(accessOf), query, replacement, options));
  }

  /** Gives a name to a constant, a range such as `"=Sheet1!$A$1:$A$9"`, or any formula. */
  defineName(name: string, input: CellInput, options: SheetOption = {}): void {
    checkDefinedName(this.#state, name);
    defineName(this.#state, name, input, this.#directory.sheetIn(options));
  }

  /** The formulas and names that use it follow. */
  renameName(name: string, newName: string, options: SheetOption = {}): void {
    renameName(this.#state, name, newName, this.#directory.sheetIn(options));
  }

  /** Formulas that use the name keep their text, and give #NAME? until it has a meaning again. */
  deleteName(name: string, options: SheetOption = {}): void {
    deleteName(this.#state, name, this.#directory.sheetIn(options));
  }

  /** Lets formulas call a function of the application's. Registering a name again replaces its function. */
  registerFunction<const Params extends readonly Parameter[]>(
    name: string,
    definition: FunctionDefinition<Params>,
  ): void {
    this.#state.history.step(() => this.#state.registry.registerFunction(name, definition));
  }

  unregisterFunction(name: string): void {
    this.#state.history.step(() => this.#state.registry.unregisterFunction(name));
  }

  /** Registers all of an add-in's functions, or none. It replaces an add-in of the same name. */
  registerAddIn<const Signatures extends Record<string, readonly Parameter[]>>(addIn: AddIn<Signatures>): void {
    this.#state.history.step(() => this.#state.registry.registerAddIn(addIn));
  }

  unregisterAddIn(name: string): void {
    this.#state.history.step(() => this.#state.registry.unregisterAddIn(name));
  }

  /** Brings every formula up to date, and calculates the volatile ones afresh. Reading does this by itself. */
  calculate(): CalculationCounts {
    const { exports } = this.#state.core;
    return this.#state.history.step(() => ({ evaluated: exports.calculate(), vectorized: exports.vectorizedCount() }));
  }

  /** The same in slices, between which the event loop runs. It awaits asynchronous functions. */
  async calculateAsync(options: CalculateOptions = {}): Promise<CalculationCounts> {
    return calculateAsync(this.#state, options);
  }

  /** Makes all of the function's edits one step, or none of them if it throws. Gives the function's result. */
  transaction<T>(action: () => T): T {
    return this.#state.history.transaction(action);
  }

  /** Takes back the last step, and gives whether there was one. It needs the option `undoLimit`. */
  undo(): boolean {
    return this.#state.history.undo();
  }

  /** Makes the last undone step again, and gives whether there was one. */
  redo(): boolean {
    return this.#state.history.redo();
  }

  /** Forgets every step, as after building a workbook that is then handed to a user. */
  clearHistory(): void {
    this.#state.history.clear();
  }

  /** The listener is told of the cells whose values have changed. Gives a function that unsubscribes it. */
  on(event: "change", listener: ChangeListener): () => void {
    return this.#state.history.listeners.add(event, listener);
  }

  off(event: "change", listener: ChangeListener): void {
    this.#state.history.listeners.remove(event, listener);
  }

  /** The workbook as a file, with fresh results and all else that the opened file had. */
  async save(options: SaveOptions = {}): Promise<Bytes> {
    const { save } = await import("../files/saving/save.js");
    return save(this.#state, options, this.#directory.sheetAmong(options, "Saving")) as Promise<Bytes>;
  }

  /** In Node, saves in the format of the path's extension. If that fails, a file that was there stays whole. */
  async saveAs(path: string | URL, options: SaveOptions = {}): Promise<void> {
    const { saveAs } = await import("../files/saving/save-as.js");
    return saveAs(this.#state, path, options, this.#directory.sheetAmong(options, "Saving"));
  }

  /** The ranges that a cell, a range or a name reads. */
  precedents(reference: string, options: TraceOptions = {}): TracedRange[] {
    return trace(this.#state, "precedents", this.#directory.resolve(reference), options);
  }

  /** The ranges that read a cell, a range or a name. */
  dependents(reference: string, options: TraceOptions = {}): TracedRange[] {
    return trace(this.#state, "dependents", this.#directory.resolve(reference), options);
  }

  /** Changes one cell until a formula has the given value. If none does that, the cell is left as it was. */
  goalSeek(goal: Goal): GoalResult {
    return goalSeek(this, this.#state, goal);
  }

  /** The workbook as a function from some cells to others, for running many scenarios. */
  model(options: ModelOptions): Model {
    return new Model(this, this.#state, options);
  }

  /** The other workbooks that the file or formulas mention, or that are linked. */
  get links(): LinkInfo[] {
    return this.#state.links.infos;
  }

  /** Gives formulas such as `=[Rates.xlsx]Sheet1!A1` the live values of another workbook. */
  link(name: string, other: Workbook): void {
    this.#state.history.step(() => this.#state.links.link(name, other instanceof Workbook ? other.#state : undefined));
  }

  /** The values last read from the other workbook stand. */
  unlink(name: string): void {
    this.#state.links.unlink(name);
  }

  /** Lets go of the memory now, and not when the workbook is collected. It cannot be used afterwards. */
  dispose(): void {
    this.#ownState.dispose();
  }
}
