// The other workbooks that this one refers to, and those among them that the application has linked in.

import { AbacistError } from "../errors.js";
import { shown } from "../messages.js";
import type { BookState } from "../state/book-state.js";
import type { Warning } from "../state/warnings.js";
import { Link } from "./link.js";

export interface LinkInfo {
  /** As formulas write it between brackets, such as `"Rates.xlsx"`. */
  name: string;
  /** Whether a workbook gives it live values. */
  linked: boolean;
}

/** Something in another workbook that a formula or a name refers to. What it does not say is "". */
export interface Mention {
  link: Link;
  folder: string;
  sheet: string;
  name: string;
}

interface Source {
  book: BookState;
  /** Of the copy. */
  revision?: number;
}

export class Links {
  /** Whether `refresh` has anything to look at. */
  isLive = false;
  readonly #book: BookState;
  /** By their names in capitals. */
  readonly #byName = new Map<string, Link>();
  readonly #sources = new Map<Link, Source>();
  #numbered = 0;

  constructor(book: BookState) {
    this.#book = book;
  }

  /** Those of the opened file first, in its order. */
  get all(): Link[] {
    return [...this.#byName.values()];
  }

  /** The file's links in its order, and then by name the others that are mentioned or linked. */
  get infos(): LinkInfo[] {
    const linked = new Set([...this.#sources].filter(([, { book }]) => book.isUsable).map(([link]) => link));
    const known = new Set([...this.mentions().map(({ link }) => link), ...linked]);
    const others = [...known].filter((link) => !link.number).sort((a, b) => (a.name < b.name ? -1 : 1));
    return [...this.#inFile(), ...others].map((link) => ({ name: link.name, linked: linked.has(link) }));
  }

  get warnings(): Warning[] {
    return [...this.#sources]
      .filter(([, { book }]) => !book.isUsable)
      .map(([{ name }]) => ({
        code: "LINK_DISPOSED",
        message: `The workbook linked as ${name} can no longer be used. The values last read from it stand.`,
      }));
  }

  /** Adds the next link of a file. One without a name of its own goes by its number. */
  load(name: string | undefined): Link {
    const isOwn = name && !/^\d+$|[[\]]/.test(name) && !this.#find(name);
    return this.#number(this.#named(isOwn ? name : String(this.#numbered + 1)));
  }

  mentions(): Mention[] {
    const { core } = this.#book;
    const [rows] = core.decode(core.exports.listMentions()) as string[][];
    return rows.map((row) => {
      const [book, folder, sheet, name] = row.split("\0");
      return { link: this.#named(book), folder, sheet, name };
    });
  }

  /** For a file: numbers the links that formulas have gained, and gives all in order. */
  numbered(mentions: Mention[]): Link[] {
    for (const { link } of mentions) if (!link.number && !/^\d+$/.test(link.name)) this.#number(link);
    return this.#inFile();
  }

  link(name: string, other: BookState | undefined): void {
    if (typeof name !== "string" || name === "" || name === "0" || /[\\/[\]:]/.test(name)) {
      const rule = 'Give its file\'s name without folder or brackets, such as "Rates.xlsx".';
      throw new AbacistError("BAD_NAME", `${shown(name)} cannot name a linked workbook. ${rule}`);
    }
    if (!other)
      throw new AbacistError("BAD_VALUE", "link takes a name and a Workbook. Open a file with Workbook.open.");
    void other.core;
    if (other.links.#leadsTo(this.#book, new Set())) {
      const cause =
        other === this.#book ? "is this workbook" : "is itself linked to this one, directly or through others";
      throw new AbacistError("CIRCULAR_LINK", `The workbook given for ${name} ${cause}. Links cannot go round.`);
    }
    this.#sources.set(this.#named(name), { book: other });
    this.isLive = true;
    this.refresh();
  }

  unlink(name: string): void {
    void this.#book.core;
    const link = typeof name === "string" ? this.#find(name) : undefined;
    if (!link || !this.#sources.delete(link))
      throw new AbacistError("NO_SUCH_LINK", `No workbook is linked as ${shown(name)}.`);
    this.isLive = this.#sources.size > 0;
  }

  /** Copies from the linked workbooks that have changed. Reaching for their cores does the same for their own links. */
  refresh(): void {
    for (const [link, source] of this.#sources) {
      if (!source.book.isUsable) continue;
      const { exports } = source.book.core;
      if (exports.readRevision() === source.revision) continue;
      link.copyFrom(source.book);
      source.revision = exports.readRevision();
    }
  }

  dispose(): void {
    this.#byName.clear();
    this.#sources.clear();
    this.isLive = false;
  }

  #leadsTo(book: BookState, passed: Set<Links>): boolean {
    if (this.#book === book) return true;
    if (passed.has(this)) return false;
    passed.add(this);
    return [...this.#sources.values()].some((source) => source.book.links.#leadsTo(book, passed));
  }

  #inFile(): Link[] {
    return this.all.filter((link) => link.number).sort((a, b) => Number(a.number) - Number(b.number));
  }

  #find(name: string): Link | undefined {
    return this.#byName.get(name.toUpperCase());
  }

  #named(name: string): Link {
    const link = this.#find(name) ?? new Link(this.#book.core, name);
    this.#byName.set(name.toUpperCase(), link);
    return link;
  }

  #number(link: Link): Link {
    const { core } = this.#book;
    core.exports.numberLinkedBook(core.passText(link.name));
    link.number = ++this.#numbered;
    return link;
  }
}
