import { Registry } from "../add-ins/registry.js";
import { Attachments } from "../attachments/attachments.js";
import { CellStream } from "../core/cell-stream.js";
import { Core } from "../core/core.js";
import { SheetState } from "../core/sheet-state.js";
import { checkedReader, type Reader } from "../entering/reader.js";
import { AbacistError, formulaError } from "../errors.js";
import type { Rearrangement } from "../following/rearrangement.js";
import { History } from "../history/history.js";
import { Properties } from "../layout/properties.js";
import { Links } from "../links/links.js";
import { applyLocale, englishFormula } from "../locales/apply.js";
import type { Locale } from "../locales/locale.js";
import { localeOf } from "../options/locale.js";
import {
  applyCalculationOptions,
  checkWorkbookOptions,
  clockOf,
  type OpenOptions,
  seedOf,
  type WorkbookOptions,
} from "../options/options.js";
import { ProviderSession } from "../services/provider/session.js";
import { StyleTable } from "../styles/style-table.js";
import type { Warning } from "./warnings.js";

export type { SheetState };

interface Live {
  core: Core;
  stream: CellStream;
  registry: Registry;
}

/** What a Workbook, its Sheets and the file readers share. None of it is public. */
export class BookState {
  readonly sheets: SheetState[] = [];
  /** Every structural edit since opening, in order, for the parts of a file that the engine does not read. */
  readonly rearrangements: Rearrangement[] = [];
  /** Those from reading a file. The ones about formulas are looked up when asked for. */
  readonly warnings: Warning[] = [];
  readonly styles = new StyleTable();
  /** The file that was opened, so that saving can keep all that the engine does not read. */
  original: Uint8Array | undefined;
  /** The sheets that it lists, in its order. */
  originalSheets: SheetState[] = [];
  /** Set while a save has paused. It does the rest of the reading, so that the file shows one moment. */
  finishSaving: (() => void) | undefined;
  /** As they were given, for making the same workbook in a worker. */
  readonly options: OpenOptions;
  readonly locale: Locale;
  readonly reader: Reader | undefined;
  /** The option, if it was given. */
  readonly seed: number | undefined;
  readonly history: History;
  readonly attachments = new Attachments(this);
  readonly properties = new Properties(this);
  readonly links = new Links(this);
  #live: Live | undefined;
  readonly #sheetsByName = new Map<string, SheetState>();

  constructor(options: WorkbookOptions) {
    checkWorkbookOptions(options);
    this.locale = localeOf(options.locale);
    this.reader = checkedReader(options.reader);
    this.options = { ...options };
    this.seed = options.seed;
    this.history = new History(this, options.undoLimit);
    const [now, seed] = [clockOf(options, (message) => this.warn("CLOCK_FAILED", message)), seedOf(options)];
    const provider = new ProviderSession(options.provider, (message) => this.warn("PROVIDER_FAILED", message));
    const core = new Core();
    this.#live = { core, stream: new CellStream(core), registry: new Registry(this, core) };
    applyLocale(core, this.locale);
    core.now = now;
    core.cellStyles = this.styles.resolved;
    core.provider = provider;
    core.exports.configure(seed, options.provider !== undefined);
    this.date1904 = options.date1904 ?? false;
    applyCalculationOptions(this, options);
  }

  /** With what it holds of linked workbooks brought up to date. */
  get core(): Core {
    const { core } = this.#alive();
    if (this.links.isLive) this.links.refresh();
    return core;
  }

  /** Neither disposed nor broken. */
  get isUsable(): boolean {
    return this.#live !== undefined && !this.#live.core.failure;
  }

  get stream(): CellStream {
    return this.#alive().stream;
  }

  get registry(): Registry {
    return this.#alive().registry;
  }

  get date1904(): boolean {
    return this.stream.date1904;
  }

  set date1904(isOn: boolean) {
    this.stream.date1904 = isOn;
    this.core.exports.useDate1904(isOn);
  }

  findSheet(name: string): SheetState | undefined {
    return this.#sheetsByName.get(name.toUpperCase());
  }

  addSheet(name: string): SheetState {
    const { core } = this;
    const sheet = new SheetState(name, core.exports.createSheet(core.passText(name), false));
    this.sheets.push(sheet);
    this.#sheetsByName.set(name.toUpperCase(), sheet);
    return sheet;
  }

  /** To be called once `sheets`, or the name of one, has been changed. */
  indexSheets(): void {
    this.#sheetsByName.clear();
    for (const sheet of this.sheets) this.#sheetsByName.set(sheet.name.toUpperCase(), sheet);
  }

  warn(code: string, message: string, reference?: string): void {
    this.warnings.push(reference === undefined ? { code, message } : { code, message, reference });
  }

  /** For what may be found again, as each time that the workbook is saved. */
  warnOnce(code: string, message: string): void {
    if (!this.warnings.some((warning) => warning.code === code && warning.message === message))
      this.warn(code, message);
  }

  /** A typed formula in English, and without its `=`, if it has one. Throws if it is not sound. */
  checkedSource(formula: string): string {
    const { core } = this;
    const source = formula.startsWith("=") ? formula.slice(1) : formula;
    const fault = core.decode(core.exports.checkFormula(core.passText(source))) as [[number, string]] | null;
    if (fault) throw formulaError(formula, fault[0][0] + formula.length - source.length, fault[0][1]);
    return englishFormula(core, source);
  }

  dispose(): void {
    this.#checkIsIdle();
    this.finishSaving?.();
    this.#live?.registry.calls.giveUp();
    this.#live = undefined;
    this.history.dispose();
    this.links.dispose();
    this.original = this.styles.reader = this.attachments.reader = this.properties.reader = undefined;
  }

  /** Every use of the workbook begins here. */
  checkIsUndisposed(): void {
    this.finishSaving?.();
    if (!this.#live) throw new AbacistError("DISPOSED", "This workbook has been disposed.");
  }

  #alive(): Live {
    this.checkIsUndisposed();
    const live = this.#live as Live;
    if (live.core.failure) throw live.core.failure;
    this.#checkIsIdle();
    return live;
  }

  #checkIsIdle(): void {
    if (this.#live?.core.isCallingBack)
      throw new AbacistError("BUSY", "A workbook cannot be used by a function that it is calling.");
  }
}
