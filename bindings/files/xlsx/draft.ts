// The file as it stands between the steps of saving.
import type { SheetState } from "../../core/sheet-state.js";
import type { BookState } from "../../state/book-state.js";
import type { EditablePackage } from "../editable/editable-package.js";
import { XmlNode } from "../editable/xml-node.js";
import type { PivotSources } from "../following/pivots.js";
import { resolve } from "../parts.js";
import type { Saving } from "../saving/saving.js";
import { contentTypeOf, type Dialect, STRICT, TRANSITIONAL } from "./schema.js";
import type { SheetNotes } from "./sheet-source.js";

export interface SheetDraft {
  /** Its `<sheet>` element, which `listSheets` names and puts in its place. */
  entry: XmlNode;
  /** Undefined for a module sheet from Excel 5. */
  part: string | undefined;
  /** The short type of its relationship: "worksheet", "chartsheet" and so on. */
  kind: string;
}

/** What was learnt from the opened file before the steps begin. */
export interface Origin {
  workbookPart: string;
  /** As `readRichErrors` gives them. */
  richErrors: number[];
  pivotSources?: PivotSources;
}

export class Draft {
  readonly workbookPart: string;
  readonly workbook: XmlNode;
  readonly dialect: Dialect;
  /** Removed sheets are here too, until `listSheets`. A worksheet's `file.tree(part)` has an empty sheetData. */
  readonly sheets = new Map<SheetState, SheetDraft>();
  readonly notes = new Map<SheetState, SheetNotes>();

  constructor(
    readonly state: BookState,
    readonly file: EditablePackage,
    readonly origin: Origin,
    /** Undefined for a draft that is only read. */
    private readonly saving: Saving | undefined,
  ) {
    this.workbookPart = origin.workbookPart;
    this.workbook = file.tree(origin.workbookPart);
    const isStrict = [...this.workbook.attributes.values()].includes(STRICT.main);
    this.dialect = isStrict ? STRICT : TRANSITIONAL;
  }

  /** Undefined keeps the kind of package that was opened. */
  get format(): "xlsx" | "xlsm" | undefined {
    const format = this.saving?.options.format;
    return format === "xlsx" || format === "xlsm" ? format : undefined;
  }

  /** A root element in the main namespace. */
  newRoot(name: string): XmlNode {
    return new XmlNode(name).set({ xmlns: this.dialect.main });
  }

  /** A free name from a pattern such as "worksheets/sheet#.xml", which starts at the workbook's folder. */
  freeName(pattern: string): string {
    const usual = resolve(this.workbookPart, pattern);
    return this.file.freeName(this.file.has(usual) ? usual.replace(".xml", "#.xml") : usual);
  }

  /** Adds a part of a kind such as "worksheet" or "table", and gives the id of the relationship from `source`. */
  addPart(source: string, kind: string, part: string, content: XmlNode | string): string {
    this.file.write(part, content);
    this.file.setContentType(part, contentTypeOf(kind));
    return this.file.link(source, `${this.dialect.relationships}/${kind}`, part);
  }

  /** The workbook's one part of a kind such as "styles", if it has one. */
  partOf(kind: string): string | undefined {
    return this.file.related(this.workbookPart, kind.toLowerCase())[0];
  }

  /** The same, made with this content if there is none. */
  ensurePart(kind: string, usualName: string, content: XmlNode | string): string {
    const known = this.partOf(kind);
    if (known) return known;
    this.unlinkAll(kind);
    const part = this.freeName(usualName);
    this.addPart(this.workbookPart, kind, part, content);
    return part;
  }

  /** Removes the workbook's parts of a kind, and says whether there were any. */
  unlinkAll(kind: string): boolean {
    const links = this.file.links(this.workbookPart, kind.toLowerCase());
    for (const link of links) this.file.unlink(this.workbookPart, link);
    return links.length > 0;
  }

  warn(code: string, message: string): void {
    (this.saving ?? this.state).warnOnce(code, message);
  }
}
