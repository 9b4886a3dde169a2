import { addInOf } from "../../functions/add-ins/add-in";
import { Flag } from "../../functions/definition";
import { Takes } from "../../functions/parameter";
import { DefinedName } from "../../grid/defined-name";
import { gaps, touchesGap } from "../../grid/gaps";
import { Identifier } from "../../grid/identifier";
import { Rect } from "../../grid/rect";
import { Sheet, sheets } from "../../grid/sheet";
import { providerAnswers } from "../../host";
import { spendOn } from "../../memory/fuel";
import { LAST_COLUMN, LAST_ROW, Moves } from "../../syntax/address";
import { Op } from "../../values/operators";
import { settings } from "../../values/settings";
import { Extent, extentOn, locate, nameOf } from "../code/extent";
import { NameNode, Node, NodeKind, ReferenceNode, rootOf, TableNode } from "../code/node";
import { mayBeReference, Overrun } from "./overrun";
import { RunFlag } from "./run";

/** A walk enters no name below this many nodes, so that it fits the stack. */
export const MAX_DEPTH_OF_NAMES = 256;
const NAME_STEPS = 128;
const READ_STEPS = 16;

/** Walks a formula, and the names that it uses, to learn what a block of its copies may read. */
export class Survey {
  /** For each reference, the cells that all the copies read together. */
  reads: Extent[] = [] as Extent[];
  /** RunFlags. */
  flags: i32 = 0;
  /** The first function, or other workbook, that is not to be had. */
  unknown: string | null = null;
  /** It mentions an identifier whose meaning has changed. */
  isStale: bool = false;
  /** It reads cells that were not loaded. */
  readsGap: bool = false;
  /** The DefinedNames that it uses, other than those for plain references. */
  names: usize[] | null = null;
  /** Counts what may give a reference that lies outside every area in the formula. */
  private unbounded: i32 = 0;
  private depth: i32 = 0;
  /** The roots of names that were met too deep down to walk them there. */
  private putOff: usize[] | null = null;
  private met: Set<usize> | null = null;

  constructor(
    private sheet: Sheet,
    private block: Rect,
  ) {}

  walk(node: Node): Survey {
    this.depth++;
    this.visit(node);
    while (this.depth === 1 && this.putOff !== null && this.putOff!.length)
      this.visit(changetype<Node>(this.putOff!.pop()));
    this.depth--;
    return this;
  }

  uses(name: DefinedName): bool {
    return this.met !== null && this.met!.has(changetype<usize>(name));
  }

  private visit(node: Node): void {
    const kind = node.kind;
    if (kind === NodeKind.Constant || kind === NodeKind.Text || kind === NodeKind.Array) return;
    const extent = locate(node, this.sheet, this.block);
    if (extent) this.locatedAt(node, extent);
    else if (kind === NodeKind.Binary) this.chain(node);
    else if (kind === NodeKind.Name) this.name(changetype<NameNode>(node));
    else if (kind === NodeKind.SheetSpan) this.sheetSpan(changetype<ReferenceNode>(node));
    else if (kind >= NodeKind.Call) this.call(node);
    else if (kind === NodeKind.ReferenceOperation && node.code === Op.Range) this.range(node);
    else if (!node.hasOperands) this.mention(node);
    else {
      if (kind === NodeKind.Local || kind === NodeKind.SpillRange) this.unbounded++;
      if (kind === NodeKind.Apply && node.first.kind === NodeKind.Name)
        this.callOfName(changetype<NameNode>(node.first));
      for (let operand = node.first; node.holds(operand); operand = operand.next) this.walk(operand);
    }
  }

  /** Loops over the left operands, as `A1+A2+…` nests thousands deep that way. */
  private chain(node: Node): void {
    let link = node.first;
    while (link.kind === NodeKind.Binary) link = link.first;
    for (this.walk(link); link !== node; link = link.parent) this.walk(link.next);
  }

  private locatedAt(node: Node, extent: Extent): void {
    this.mention(node);
    this.read(extent);
  }

  private read(extent: Extent): void {
    if (extent.moves & Moves.Bottom) extent.bottom += this.block.height - 1;
    if (extent.moves & Moves.Right) extent.right += this.block.width - 1;
    this.reads.push(extent);
    spendOn(READ_STEPS);
    if (!gaps.places.length || !touchesGap(extent.sheet!, extent)) return;
    this.readsGap = true;
    // That keeps it on the general machine. The mark tells a sheet from a function.
    this.flags |= RunFlag.Dynamic;
    this.lacks(`!${extent.sheet!.name}`);
  }

  private lacks(name: string): void {
    this.flags |= RunFlag.Unknown;
    if (this.unknown === null) this.unknown = name;
  }

  private notice(identifier: Identifier | null): void {
    if (!identifier) return;
    if (identifier.changed) this.isStale = true;
    const isMissing = !identifier.sheet && !identifier.names && !identifier.table;
    if (isMissing && identifier.text.includes("[")) this.lacks(identifier.text);
  }

  /** Notices the identifiers in a reference, and in the names that lead to it. */
  private mention(start: Node): void {
    let node = start;
    while (node.kind === NodeKind.Single || node.kind === NodeKind.Name) {
      if (node.kind === NodeKind.Single) node = node.first;
      else {
        this.notice(changetype<NameNode>(node).sheet);
        this.notice(changetype<NameNode>(node).name);
        const name = nameOf(node, this.sheet);
        if (!name) return;
        node = rootOf(name.template);
      }
    }
    if (node.kind !== NodeKind.Table) this.notice(changetype<ReferenceNode>(node).sheet);
    else if (changetype<TableNode>(node).table) this.notice(changetype<TableNode>(node).table);
    else {
      // Which table it means depends on the cell.
      this.isStale = true;
      const table = this.sheet.tableAt(this.block.top, this.block.left);
      if (!table || !table.contains(this.block)) this.flags |= RunFlag.Dynamic | RunFlag.Volatile;
    }
  }

  private name(node: NameNode): void {
    this.notice(node.sheet);
    this.notice(node.name);
    const name = nameOf(node, this.sheet);
    const addIn = !name ? addInOf(node.name) : null;
    if (addIn !== null && addIn.has(Flag.Volatile)) this.flags |= RunFlag.Volatile;
    if (!name) return;
    if (!this.names) {
      this.names = [] as usize[];
      this.putOff = [] as usize[];
      this.met = new Set<usize>();
    }
    // A name is walked once, so a second mention adds no areas for an enclosing range to be bounded by.
    if (this.uses(name)) this.unbounded++;
    else {
      spendOn(NAME_STEPS + (rootOf(name.template).size >> 1));
      this.names!.push(changetype<usize>(name));
      this.met!.add(changetype<usize>(name));
      if (this.depth < MAX_DEPTH_OF_NAMES) this.walk(rootOf(name.template));
      else {
        this.putOff!.push(changetype<usize>(rootOf(name.template)));
        this.unbounded++;
      }
    }
  }

  private callOfName(node: NameNode): void {
    if (!nameOf(node, this.sheet) && !node.name.addIn) this.lacks(node.name.text);
  }

  private sheetSpan(node: ReferenceNode): void {
    // Any change to the sheets may change which lie between the two.
    this.isStale = true;
    this.notice(node.sheet);
    const first = node.sheet!.sheet;
    const last = node.lastSheet.sheet;
    if (!first || !last || min(first.position, last.position) < 0) return;
    for (let i = min(first.position, last.position); i <= max(first.position, last.position); i++) {
      this.read(extentOn(sheets.at(i), node, this.block));
    }
  }

  /** `A1:INDEX(…)` lies within the bounds of the areas on its two sides. */
  private range(node: Node): void {
    const from = this.reads.length;
    const unbounded = this.unbounded;
    this.walk(node.first).walk(node.first.next);
    if (this.unbounded > unbounded) this.flags |= RunFlag.Dynamic | RunFlag.Volatile;
    for (let i = this.reads.length - 1; i > from; i--) {
      const extent = this.reads[i];
      let j = from;
      while (this.reads[j].sheet !== extent.sheet) j++;
      spendOn(1 + j - from);
      if (j === i) continue;
      this.reads[j].include(extent);
      this.reads[j].moves &= extent.moves;
      this.reads.splice(i, 1);
    }
  }

  private call(node: Node): void {
    const definition = node.definition;
    if (definition.has(Flag.Volatile)) this.flags |= RunFlag.Volatile;
    if (definition.has(Flag.FindsReferences | Flag.CopiesFormulas)) this.flags |= RunFlag.Dynamic | RunFlag.Volatile;
    if (definition.has(Flag.External) && !(settings.hasProvider && providerAnswers(definition.name)))
      this.lacks(definition.name);
    const stretches = definition.has(Flag.StretchesThird) && node.count > 2 && !this.haveOneShape(node);
    let height = 1;
    let width = 1;
    let index = 0;
    for (let operand = node.first; node.holds(operand); operand = operand.next, index++) {
      const from = this.reads.length;
      const unbounded = this.unbounded;
      const isPlace = definition.parameter(index, node.count).takes === Takes.Place;
      if (isPlace && locate(operand, this.sheet, this.block)) this.mention(operand);
      else this.walk(operand);
      if (index === 2 && definition.has(Flag.OverrunsThird)) this.overrun(node.operand(1), operand);
      if (!stretches || index === 1) continue;
      if (this.unbounded > unbounded) this.flags |= RunFlag.Dynamic | RunFlag.Volatile;
      for (let i = from; i < this.reads.length; i++) {
        const extent = this.reads[i];
        if (index === 0) {
          height = max(height, extent.height);
          width = max(width, extent.width);
        } else this.stretch(extent, height, width);
      }
    }
  }

  /** Adds what LOOKUP may read past the end of its results, which have just been walked. */
  private overrun(keys: Node, results: Node): void {
    const extent = locate(results, this.sheet, this.block);
    if (extent !== null && extent.isExact) {
      const overrun = new Overrun(this.sheet, keys, results).over(this.block);
      this.stretch(this.reads[this.reads.length - 1], overrun.rows + 1, overrun.columns + 1);
    } else if (mayBeReference(results)) this.flags |= RunFlag.Dynamic | RunFlag.Volatile;
  }

  private stretch(extent: Extent, height: i32, width: i32): void {
    if (height > 1) extent.moves &= ~Moves.Bottom;
    if (width > 1) extent.moves &= ~Moves.Right;
    extent.bottom = min(extent.bottom + height - 1, LAST_ROW);
    extent.right = min(extent.right + width - 1, LAST_COLUMN);
  }

  private haveOneShape(node: Node): bool {
    const a = locate(node.first, this.sheet, this.block);
    const b = locate(node.operand(2), this.sheet, this.block);
    if (!a || !b || !a.isExact || !b.isExact || a.height !== b.height || a.width !== b.width) return false;
    return a.moves === b.moves || (a.isRigid && b.isRigid);
  }
}
