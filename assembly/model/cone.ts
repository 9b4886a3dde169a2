// Backwards from the outputs, within the inputs' reach: the cells that differ from scenario to scenario, in order.
import { rootOf } from "../calc/code/node";
import { graph, RunFlag } from "../calc/graph/run";
import { asRun } from "../calc/graph/runs";
import { Survey } from "../calc/graph/survey";
import { dataTables } from "../calc/schedule/data-tables";
import { CellCursor } from "../grid/cell-cursor";
import { OwnerKind } from "../grid/owner";
import { AWAITING, isUnready } from "../grid/readiness";
import { Rect, rectOf } from "../grid/rect";
import { Sheet, sheets } from "../grid/sheet";
import { Spill, spillAnchoredAt } from "../grid/spill";
import { Trait } from "../grid/template";
import { spend } from "../memory/fuel";
import { isBlank, same } from "../values/value";
import { Member, State } from "./member";
import { Cause, obstacle } from "./obstacle";
import { inputs, outputs, Port } from "./ports";
import { Reach } from "./reach";

const MAX_MEMBERS = 100_000;
/** Where many cells each read a range of many others, calculating shares work between them that lanes would repeat. */
const READS_PER_MEMBER = 32;
const SPARE_READS = 1 << 14;

function keyOf(sheet: Sheet, row: i32, column: i32): i64 {
  return ((<i64>sheet.position) << 34) | ((<i64>row) << 14) | <i64>column;
}

export class Cone {
  /** By their columns. */
  inputs: Member[] = [];
  /** By their columns. Null for a cell that is the same in every scenario. */
  outputs: (Member | null)[] = [];
  /** The formulas that vary, each after all that it reads. */
  steps: Member[] = [];
  private members: Map<i64, Member> = new Map<i64, Member>();
  private reach: Reach = new Reach();
  /** Its reads are what must be calculated. */
  private root: Member = new Member(sheets.at(0), 0, 0);
  private readCount: i32 = 0;

  constructor() {
    for (let i = 0; i < inputs.length; i++) this.addInput(inputs.at(i));
    const named: Member[] = [];
    for (let i = 0; i < outputs.length; i++) {
      const port = outputs.at(i);
      if (port.identifier) named.push(this.namedOutput(port));
      else this.read(this.root, port.sheet!, port);
    }
    this.search();
    for (let i = 0, names = 0; i < outputs.length; i++) {
      const port = outputs.at(i);
      for (let row = port.top; row <= port.bottom && !obstacle.isMet; row++) {
        for (let column = port.left; column <= port.right; column++)
          this.outputs.push(port.identifier ? named[names++] : this.varyingAt(port.sheet!, row, column));
      }
    }
  }

  varyingAt(sheet: Sheet, row: i32, column: i32): Member | null {
    const key = keyOf(sheet, row, column);
    return this.members.has(key) && this.members.get(key).state === State.Varies ? this.members.get(key) : null;
  }

  private addInput(port: Port): void {
    for (let row = port.top; row <= port.bottom; row++) {
      for (let column = port.left; column <= port.right; column++) {
        const member = new Member(port.sheet!, row, column);
        member.state = State.Varies;
        if (port.identifier) member.port = port;
        else this.members.set(keyOf(port.sheet!, row, column), member);
        this.inputs.push(member);
      }
    }
  }

  private namedOutput(port: Port): Member {
    const member = new Member(sheets.at(0), 0, 0);
    member.port = port;
    member.template = port.name.template;
    if (!port.isCell) member.refuse(Cause.Spills);
    for (let i = 0; i < inputs.length; i++) {
      if (inputs.at(i).identifier !== null && inputs.at(i).name === port.name) return this.inputs[inputs.at(i).first];
    }
    this.root.reads.push(member);
    return member;
  }

  /** Depth first, without recursion. */
  private search(): void {
    const path = [this.root];
    while (path.length && !obstacle.isMet) {
      const member = path[path.length - 1];
      if (member.searched === member.reads.length) {
        if (path.pop() !== this.root) this.finish(member);
        continue;
      }
      const read = member.reads[member.searched++];
      if (read.state === State.Open) read.refuse(Cause.Cycle);
      if (read.state !== State.Unseen) continue;
      this.open(read);
      path.push(read);
    }
  }

  private open(member: Member): void {
    spend();
    member.state = State.Open;
    const template = member.template!;
    const cell = rectOf(member.row, member.column, member.row, member.column);
    const survey = new Survey(member.sheet, cell).walk(rootOf(template));
    if (template.has(Trait.Private) || survey.readsGap) member.refuse(Cause.NotCalculable);
    if (survey.flags & RunFlag.Dynamic) member.refuse(Cause.FindsReferences);
    member.isVolatile = (survey.flags & RunFlag.Volatile) !== 0 || member.port !== null;
    for (let i = 0; i < survey.reads.length; i++) this.read(member, survey.reads[i].sheet!, survey.reads[i]);
    for (let i = 0; i < inputs.length; i++) {
      const port = inputs.at(i);
      if (port.identifier !== null && survey.uses(port.name)) member.reads.push(this.inputs[port.first]);
    }
    this.readCount += member.reads.length;
    const size = this.members.size;
    if (size > MAX_MEMBERS || this.readCount > size * READS_PER_MEMBER + SPARE_READS) obstacle.meet(Cause.TooLarge);
  }

  private finish(member: Member): void {
    const reads = member.reads;
    let kept = 0;
    for (let i = 0; i < reads.length; i++) if (reads[i].state === State.Varies) reads[kept++] = reads[i];
    reads.length = kept;
    member.state = kept > 0 || member.isVolatile ? State.Varies : State.Constant;
    if (member.state === State.Varies) this.steps.push(member);
  }

  private read(reader: Member, sheet: Sheet, rect: Rect): void {
    const before = reader.reads.length;
    for (let i = 0; i < dataTables.length; i++) {
      const table = dataTables.at(i);
      if (table.sheet === sheet && table.overlaps(rect)) obstacle.meet(Cause.DataTable, sheet, table.top, table.left);
    }
    for (let i = 0; i < inputs.length; i++) {
      const port = inputs.at(i);
      if (port.identifier !== null || port.sheet !== sheet || !port.overlaps(rect)) continue;
      for (let row = max(rect.top, port.top); row <= min(rect.bottom, port.bottom); row++) {
        for (let column = max(rect.left, port.left); column <= min(rect.right, port.right); column++)
          reader.reads.push(this.inputs[port.columnOf(row, column)]);
      }
    }
    this.watchSpills(sheet, rect, reader.reads.length > before);
    this.readFormulas(reader, sheet, rect);
    if (!rect.isCell && reader.reads.length > before) reader.readsRange = true;
  }

  private readFormulas(reader: Member, sheet: Sheet, rect: Rect): void {
    for (const cursor = new CellCursor(sheet, rect); !obstacle.isMet && cursor.nextOwned(); ) {
      if (graph.hasCycles && isUnready(cursor.value))
        obstacle.meet(same(cursor.value, AWAITING) ? Cause.Awaits : Cause.Cycle, sheet, cursor.row, cursor.column);
      const spill = cursor.owner!.kind === OwnerKind.Spill ? changetype<Spill>(cursor.owner) : null;
      const row = spill ? spill.area.top : cursor.row;
      const column = spill ? spill.area.left : cursor.column;
      const run = asRun(sheet.owner(row, column))!;
      const part = this.reach.partOf(run);
      if (!part && !graph.hasCycles) cursor.skipTo(spill ? spill.area.bottom : run.rect.bottom);
      if (!part || !part.has(row, column)) continue;
      const own = spillAnchoredAt(sheet, row, column);
      if (own !== null && !own.wanted.isCell) obstacle.meet(Cause.Spills, sheet, row, column);
      const key = keyOf(sheet, row, column);
      if (!this.members.has(key)) this.members.set(key, new Member(sheet, row, column));
      this.members.get(key).template = run.template;
      reader.reads.push(this.members.get(key));
      if (this.members.size > MAX_MEMBERS) obstacle.meet(Cause.TooLarge);
    }
  }

  /** A formula that could spill into empty cells that are read is calculated too, to see that it never does. */
  private watchSpills(sheet: Sheet, rect: Rect, holdsInput: bool): void {
    const parts = this.reach.maySpill;
    let hasRoom = holdsInput;
    for (let i = parts.length - 1; i >= 0; i--) {
      const part = parts[i];
      if (part.run.sheet !== sheet || part.top > rect.bottom || part.left > rect.right) continue;
      hasRoom = hasRoom || hasRoomForSpill(sheet, rect);
      if (!hasRoom) return;
      parts[i] = parts[parts.length - 1];
      parts.pop();
      this.readFormulas(this.root, sheet, part);
    }
  }
}

function hasRoomForSpill(sheet: Sheet, rect: Rect): bool {
  let taken: f64 = 0;
  for (const cursor = new CellCursor(sheet, rect); cursor.next(); taken++) {
    if (cursor.owner ? cursor.owner!.kind === OwnerKind.Spill : isBlank(cursor.value)) return true;
  }
  return taken < rect.cellCount;
}
