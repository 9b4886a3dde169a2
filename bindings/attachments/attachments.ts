// What is attached to sheets and takes no part in calculation: for each kind, a list of plain descriptions by sheet.
import type { Meeting } from "../following/edit.js";
import { Effort } from "../following/effort.js";
import type { Rearrangement } from "../following/rearrangement.js";
import type { BookState, SheetState } from "../state/book-state.js";

/** One entry of the log of rearrangements, as the items of one sheet meet it. */
export interface Following<T> extends Meeting<Rearrangement> {
  book: BookState;
  /** Puts an item on another sheet, where it does not meet this entry again. */
  send(sheet: SheetState, item: T): void;
}

export interface Kind<T> {
  /**
   * What an item becomes on its sheet: itself, other items, or none. Items are never changed in place. It meets every
   * entry, but of a copySheet only the copy's items do.
   */
  follow(item: T, edit: Following<T>): T[];
}

/** What the file module supplies for an opened workbook. */
type AttachmentReader = <T>(kind: Kind<T>, sheet: SheetState) => T[];

/** One kind's lists after `position` entries of the log, of which `last` is the last. */
interface Version<T> {
  position: number;
  last: Rearrangement | undefined;
  lists: Map<SheetState, T[]>;
  /** It cannot be had again by following an earlier one. */
  isEdited: boolean;
}

/** A call takes only so many arguments. */
const ITEMS_AT_ONCE = 1 << 14;

/** The names that renamed sheets had before these entries. */
function namesBefore(entries: Rearrangement[]): Map<SheetState, string> {
  const renamings = entries.flatMap((entry) => (entry.kind === "renameSheet" ? entry : [])).reverse();
  return new Map(renamings.map(({ sheet, sheetName }) => [sheet, sheetName]));
}

function followed<T>(book: BookState, kind: Kind<T>, from: Version<T>): Version<T> {
  const entries = book.rearrangements.slice(from.position);
  const lists = new Map([...from.lists].map(([sheet, items]) => [sheet, [...items]]));
  const names = namesBefore(entries);
  for (const entry of entries) {
    const effort = new Effort(book);
    const sent: [SheetState, T][] = [];
    const send = (sheet: SheetState, item: T): void => void sent.push([sheet, item]);
    if (entry.kind === "copySheet") lists.set(entry.copy, lists.get(entry.sheet) ?? []);
    else if (entry.kind === "removeSheet") lists.delete(entry.sheet);
    for (const [sheet, items] of lists) {
      if (entry.kind === "copySheet" && sheet !== entry.copy) continue;
      const edit = { book, entry, sheet, sheetName: names.get(sheet) ?? sheet.name, effort, send };
      const after = items.flatMap((item) => kind.follow(item, edit));
      lists.set(sheet, after);
    }
    for (const [sheet, item] of sent) listIn(lists, sheet).push(item);
    if (entry.kind === "renameSheet") names.set(entry.sheet, entry.newName);
  }
  return { position: book.rearrangements.length, last: entries.at(-1), lists, isEdited: false };
}

function listIn<T>(lists: Map<SheetState, T[]>, sheet: SheetState): T[] {
  if (!lists.has(sheet)) lists.set(sheet, []);
  return lists.get(sheet) as T[];
}

/** A kind costs nothing until it is asked for. Then it is read from the file, and catches up with the log. */
export class Attachments {
  reader: AttachmentReader | undefined;
  readonly #book: BookState;
  /** The oldest comes first. */
  readonly #versions = new Map<Kind<unknown>, Version<unknown>[]>();
  /** How many edits of each kind stand. */
  readonly #edits = new Map<Kind<unknown>, number>();
  readonly #revisions = new WeakMap<object, number>();

  constructor(book: BookState) {
    this.#book = book;
  }

  /** The sheet's items as they are now. The list is only valid until the next edit. */
  list<T>(kind: Kind<T>, sheet: SheetState): readonly T[] {
    void this.#book.core;
    sheet.checkIsPresent();
    return listIn(this.#current(kind).lists, sheet);
  }

  /** How often a list has been changed in place, by an edit or by its undoing. */
  revisionOf(list: readonly unknown[]): number {
    return this.#revisions.get(list) ?? 0;
  }

  add<T>(kind: Kind<T>, sheet: SheetState, ...items: T[]): void {
    this.append(kind, sheet, items);
  }

  /** For any number of items. Adding none is no edit. */
  append<T>(kind: Kind<T>, sheet: SheetState, items: readonly T[]): void {
    if (items.length) this.splice(kind, sheet, this.list(kind, sheet).length, 0, items);
  }

  /** Gives the items that it has removed. */
  remove<T>(kind: Kind<T>, sheet: SheetState, isUnwanted: (item: T) => boolean): T[] {
    const items = this.list(kind, sheet);
    // Only the stretch that changes is rewritten, and kept for undo.
    const first = items.findIndex(isUnwanted);
    if (first < 0) return [];
    const stretch = items.slice(first, items.findLastIndex(isUnwanted) + 1);
    const [kept, gone]: T[][] = [[], []];
    for (const item of stretch) (isUnwanted(item) ? gone : kept).push(item);
    this.splice(kind, sheet, first, stretch.length, kept);
    return gone;
  }

  set<T>(kind: Kind<T>, sheet: SheetState, items: readonly T[]): void {
    this.splice(kind, sheet, 0, this.list(kind, sheet).length, items);
  }

  /** Every edit comes here. It is one step, and gives a change event with `restyled`. */
  splice<T>(kind: Kind<T>, sheet: SheetState, start: number, count: number, items: readonly T[]): void {
    const { history } = this.#book;
    let [held, length] = [items, count];
    const exchange = (edits: number): void => {
      const version = this.#current(kind);
      const list = listIn(version.lists, sheet);
      const removed = list.splice(start, length, ...held.slice(0, ITEMS_AT_ONCE));
      for (let at = ITEMS_AT_ONCE; at < held.length; at += ITEMS_AT_ONCE)
        list.splice(start + at, 0, ...held.slice(at, at + ITEMS_AT_ONCE));
      [held, length] = [removed, held.length];
      version.isEdited = true;
      this.#revisions.set(list, this.revisionOf(list) + 1);
      this.#edits.set(kind, (this.#edits.get(kind) ?? 0) + edits);
      history.listeners.isRestyled = true;
    };
    this.list(kind, sheet);
    history.step(() => {
      exchange(1);
      // No undo can go back beyond an edit that is not recorded.
      if (!history.isRecording) this.#versions.set(kind, [this.#current(kind)]);
      history.record({ undo: () => exchange(-1), redo: () => exchange(1) });
    });
  }

  /** If not, saving leaves the kind to bindings/files/following/. */
  isEdited(kind: Kind<unknown>): boolean {
    return (this.#edits.get(kind) ?? 0) > 0;
  }

  #current<T>(kind: Kind<T>): Version<T> {
    const { rearrangements: log, originalSheets } = this.#book;
    let versions = this.#versions.get(kind) as Version<T>[] | undefined;
    if (!versions) {
      const lists = new Map(originalSheets.map((sheet) => [sheet, this.reader?.(kind, sheet) ?? []]));
      versions = [{ position: 0, last: undefined, lists, isEdited: true }];
      this.#versions.set(kind, versions);
    }
    const isUndone = ({ position, last }: Version<T>): boolean => position > 0 && log[position - 1] !== last;
    while (isUndone(versions[versions.length - 1])) versions.pop();
    const latest = versions[versions.length - 1];
    if (latest.position < log.length)
      versions[versions.length - Number(!latest.isEdited)] = followed(this.#book, kind, latest);
    return versions[versions.length - 1];
  }
}
