// Hands a pivot table's layout to the core, for GETPIVOTDATA. assembly/boundary/pivot-tables.ts is the other side.
import type { Core } from "../core/core.js";
import type { Pointer } from "../core/exports.js";
import { damaged } from "./faults.js";
import type { Package } from "./package.js";
import { type PivotField, PivotLayout, type PivotSource, sourcesIn } from "./pivot-layout.js";

export class PivotLoader {
  /** Many tables may share one large cache. */
  private readonly caches = new Map<string, PivotSource[]>();

  constructor(
    private readonly file: Package,
    private readonly core: Core,
  ) {}

  async load(part: string, sheet: Pointer): Promise<void> {
    const { core } = this;
    const table = await this.file.element(part);
    const layout = new PivotLayout(table, await this.cacheOf(part), this.file.budget);
    const location = table.first("location");
    const range = location?.attribute("ref") ?? "";
    if (!location || !core.exports.loadPivotTable(sheet, core.passText(range))) {
      throw damaged(`the pivot table in ${part} has no place on its sheet`);
    }
    for (const field of layout.dataFields) this.loadField(field);
    const rows = layout.axis("row", location.number("firstDataRow", 0));
    const columns = layout.axis("col", location.number("firstDataCol", 0));
    for (const { fields, lines } of [rows, columns, layout.filters]) {
      const numbers = Int32Array.from(lines.flat());
      core.exports.loadPivotAxis(core.passBytes(numbers), numbers.length);
      for (const field of fields) this.loadField(field);
    }
  }

  private loadField({ caption, sourceName, keys }: PivotField): void {
    const { core } = this;
    const characters = keys.reduce((sum, { label }) => sum + label.length, caption.length + sourceName.length);
    this.file.budget.add("characters in its cells", characters);
    core.exports.loadPivotField(core.passText(caption), core.passText(sourceName));
    for (const key of keys) core.exports.loadPivotItem(key.item, core.passText(key.label), key.number, key.isDate);
  }

  private async cacheOf(part: string): Promise<PivotSource[]> {
    const [cachePart] = this.file.partsOfType(await this.file.relationships(part), "pivotcachedefinition");
    if (!cachePart) throw damaged(`the pivot table in ${part} has no cache`);
    const cache = this.caches.get(cachePart) ?? sourcesIn(await this.file.element(cachePart));
    this.caches.set(cachePart, cache);
    return cache;
  }
}
