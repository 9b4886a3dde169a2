// A draft's styles.xml: its colours, and the lists that styles are added to.

import { onceEach } from "../../remembered.js";
import { lookOf, type Style, type StylePatch } from "../../styles/style.js";
import { XmlNode } from "../editable/xml-node.js";
import { builtInNumberOf } from "../number-formats.js";
import { blankStyles } from "../xlsx/blank.js";
import type { Draft } from "../xlsx/draft.js";
import { STYLES_ORDER } from "../xlsx/schema.js";
import { type ColorReader, colorReader } from "./colors.js";
import { styleOfDxf } from "./read-styles.js";
import { unlessDamaged } from "./reading.js";
import { FORMAT_ORDER, partsChangedBy, patchSettings } from "./write-styles.js";

const FIRST_CUSTOM_FORMAT = 164;

/** The fonts, the fills, the borders or the dxfs. */
class Pool {
  readonly items: XmlNode[];
  readonly #indexes: Map<string, number>;

  constructor(
    private readonly list: XmlNode,
    name: string,
  ) {
    this.items = list.all(name);
    this.#indexes = new Map(this.items.map((item, index) => [item.toString(), index] as const).reverse());
  }

  /** It is added unless there is one just like it. */
  indexOf(item: XmlNode): number {
    const key = item.toString();
    if (!this.#indexes.has(key)) {
      this.#indexes.set(key, this.items.length);
      this.list.content.push(item);
      this.list.set({ count: this.items.push(item) });
    }
    return this.#indexes.get(key) as number;
  }
}

/** Gives each format's number, and adds those that the file lacks. */
function formatNumbering(styles: XmlNode): (code: string) => number {
  const formats = styles.all("numFmts/numFmt");
  const numbers = new Map(formats.map((format) => [format.attribute("formatCode"), format.number("numFmtId", 0)]));
  const taken = new Set(styles.descendants("numFmt").map((format) => format.number("numFmtId", 0)));
  let next = FIRST_CUSTOM_FORMAT;
  return (code) => {
    const builtIn = builtInNumberOf(code);
    const known = numbers.get(code) ?? (builtIn === undefined || taken.has(builtIn) ? undefined : builtIn);
    if (known !== undefined) return known;
    while (taken.has(next)) next++;
    const list = styles.ensure("numFmts", STYLES_ORDER);
    list.append("numFmt", { numFmtId: next, formatCode: code });
    list.recount();
    numbers.set(code, next);
    return next++;
  };
}

export class StyleSheet {
  readonly colorOf: ColorReader;
  /** Undefined if there is none, or it is damaged. */
  readonly opened: XmlNode | undefined;
  readonly #pools = new Map<string, Pool>();
  readonly #styleOf = onceEach((dxf: XmlNode) => styleOfDxf(dxf, this.colorOf));
  #numberOf: ((code: string) => number) | undefined;
  #dxfs: XmlNode[] | undefined;

  constructor(private readonly draft: Draft) {
    const treeOf = (kind: string): XmlNode | undefined =>
      unlessDamaged(() => {
        const part = draft.partOf(kind);
        return part === undefined ? undefined : draft.file.tree(part);
      });
    this.opened = treeOf("styles");
    this.colorOf = colorReader(this.opened, treeOf("theme"));
  }

  /** The style of a `dxfId`, or of a `<dxf>` that stands in place, as it does in extensions. */
  dxfStyle(dxf: number | XmlNode | undefined): Style | undefined {
    this.#dxfs ??= this.opened?.all("dxfs/dxf");
    const node = typeof dxf === "number" ? this.#dxfs?.[dxf] : dxf;
    return node && this.#styleOf(node);
  }

  /** The `dxfId` of a style as `overlayStyle` gives it. */
  dxfId(style: Style): number {
    const patch: StylePatch = lookOf(style);
    const dxf = new XmlNode(`${this.#root.prefix}dxf`);
    for (const { name, apply } of partsChangedBy(patch)) apply(dxf.insert(name, FORMAT_ORDER), patch, true);
    const { numberFormat: formatCode } = patch;
    if (formatCode) dxf.insert("numFmt", FORMAT_ORDER, { numFmtId: this.#numberFor(formatCode), formatCode });
    patchSettings(dxf, patch);
    const pool = this.#pool("dxf");
    this.#dxfs = pool.items;
    return pool.indexOf(dxf);
  }

  /** The element of a `dxfId` that has been given out. */
  dxf(id: number): XmlNode {
    return this.#pool("dxf").items[id];
  }

  /** Appends the derived styles to the file's own, so that every cell's index stays what it is. */
  appendDerived(): void {
    const list = this.#root.ensure("cellXfs", STYLES_ORDER);
    if (!list.first("xf")) list.append("xf", { numFmtId: 0 });
    const bases = list.all("xf");
    for (const { base, patch } of this.draft.state.styles.derived) {
      const format = (bases[base] ?? bases[0]).clone();
      const applies = (name: string): XmlNode =>
        format.set({ [`apply${name[0].toUpperCase()}${name.slice(1)}`]: true });
      if (patch.numberFormat !== undefined)
        applies("numberFormat").set({ numFmtId: this.#numberFor(patch.numberFormat ?? "General") });
      for (const { name, apply } of partsChangedBy(patch)) {
        const pool = this.#pool(name);
        const node = (pool.items[format.number(`${name}Id`, 0)] ?? pool.items[0]).clone();
        apply(node, patch, false);
        applies(name).set({ [`${name}Id`]: pool.indexOf(node) });
      }
      for (const name of patchSettings(format, patch)) applies(name);
      list.content.push(format);
    }
    list.recount();
  }

  get #root(): XmlNode {
    const { draft } = this;
    return this.opened ?? draft.file.tree(draft.partOf("styles") ?? ensureStyles(draft));
  }

  #numberFor(code: string): number {
    this.#numberOf ??= formatNumbering(this.#root);
    return this.#numberOf(code);
  }

  #pool(name: string): Pool {
    if (!this.#pools.has(name)) {
      const root = this.#root;
      const pool = new Pool(root.ensure(`${name}s`, STYLES_ORDER), name);
      // Excel takes the first font and border, and the first two fills, for its own.
      const usual = blankStyles(this.draft.dialect.main).all(`${name}s/${name}`).slice(pool.items.length);
      for (const item of usual) pool.indexOf(root.prefix ? item.set({ xmlns: this.draft.dialect.main }) : item);
      this.#pools.set(name, pool);
    }
    return this.#pools.get(name) as Pool;
  }
}

export const ensureStyles = (draft: Draft): string =>
  draft.ensurePart("styles", "styles.xml", blankStyles(draft.dialect.main));

export const styleSheetOf = onceEach((draft: Draft) => new StyleSheet(draft));
