// The ranges that a formula only finds as it runs: those of INDIRECT, OFFSET and `A1#`. They are calculated again here.
import { nameOf } from "../calc/code/extent";
import { NameNode, Node, NodeKind, rootOf } from "../calc/code/node";
import { graph } from "../calc/graph/run";
import { MAX_DEPTH_OF_NAMES } from "../calc/graph/survey";
import { evaluate, Scope } from "../calc/machine/evaluate";
import { caller } from "../functions/context";
import { Flag } from "../functions/definition";
import { Takes } from "../functions/parameter";
import { Area, areaOf } from "../grid/area";
import { DefinedName } from "../grid/defined-name";
import { forgetReadyCells, guard } from "../grid/readiness";
import { Sheet } from "../grid/sheet";
import { spendOn } from "../memory/fuel";
import { matrixOf } from "../values/grid";
import { isArea, isMatrix, NA, Value, valueAt } from "../values/value";

const NODE_STEPS = 8;

type Test = (node: Node) => bool;

function findsRange(node: Node): bool {
  return node.kind === NodeKind.SpillRange || (node.kind >= NodeKind.Call && node.definition.has(Flag.FindsReferences));
}

/** Whether calculating it again could give another answer, or would be noticed by the application. */
function isUnrepeatable(node: Node): bool {
  if (node.kind === NodeKind.Name) return changetype<NameNode>(node).name.addIn !== 0;
  return node.kind >= NodeKind.Call && (node.definition.has(Flag.External) || node.definition.name.startsWith("RAND"));
}

function isLocal(node: Node): bool {
  return node.kind === NodeKind.Local;
}

/** Whether a formula, or a name that it uses, has a node that passes the test. */
function contains(root: Node, sheet: Sheet, test: Test): bool {
  const names = new Set<usize>();
  const stack: Node[] = [root];
  while (stack.length) {
    const node = stack.pop();
    spendOn(NODE_STEPS);
    if (test(node)) return true;
    const name = node.kind === NodeKind.Name ? nameOf(node, sheet) : null;
    if (name !== null && !names.has(changetype<usize>(name))) {
      names.add(changetype<usize>(name));
      stack.push(rootOf(name.template));
    }
    if (!node.hasOperands) continue;
    for (let operand = node.first; node.holds(operand); operand = operand.next) stack.push(operand);
  }
  return false;
}

export function findsRanges(root: Node, sheet: Sheet): bool {
  return contains(root, sheet, findsRange);
}

/** Sets the machine up to calculate for a cell outside a pass. The caller must `endTrial`. */
export function beginTrial(sheet: Sheet, row: i32, column: i32): void {
  caller.moveTo(sheet, row, column);
  guard.isOn = graph.hasCycles;
  if (guard.isOn) forgetReadyCells();
}

export function endTrial(): void {
  guard.isOn = false;
  guard.obstacle.sheet = null;
}

export class FoundReads {
  areas: Area[] = [] as Area[];
  /** Some could not be found: they depend on chance, on the application, or on a LAMBDA's parameter. */
  isPartial: bool = false;
  private names: DefinedName[] = [] as DefinedName[];
  private depth: i32 = 0;

  constructor(private sheet: Sheet) {}

  at(root: Node, row: i32, column: i32): FoundReads {
    beginTrial(this.sheet, row, column);
    this.walk(root, null, true, true);
    endTrial();
    return this;
  }

  /** `isBound` says that `scope` holds every variable. */
  private walk(node: Node, scope: Scope | null, isBound: bool, isRead: bool): void {
    spendOn(NODE_STEPS);
    this.depth++;
    if (node.kind === NodeKind.Name) this.name(node, isRead);
    else if (node.kind === NodeKind.Let) this.bindings(node, scope, isBound);
    else if (node.hasOperands) {
      if (isRead && findsRange(node)) {
        if (this.canRepeat(node, isBound)) this.add(this.tried(node, scope));
        else this.isPartial = true;
      }
      let index = 0;
      for (let operand = node.first; node.holds(operand); operand = operand.next, index++) {
        const isPlace =
          node.kind >= NodeKind.Call && node.definition.parameter(index, node.count).takes === Takes.Place;
        this.walk(operand, scope, isBound && node.kind !== NodeKind.Lambda, !isPlace);
      }
    }
    this.depth--;
  }

  private name(node: Node, isRead: bool): void {
    const name = nameOf(node, this.sheet);
    if (!name || this.names.includes(name)) return;
    this.names.push(name);
    if (this.depth < MAX_DEPTH_OF_NAMES) this.walk(rootOf(name.template), null, true, isRead);
    else if (findsRanges(rootOf(name.template), this.sheet)) this.isPartial = true;
    if (!isRead) this.names.splice(this.names.indexOf(name), 1);
  }

  private bindings(node: Node, outer: Scope | null, isOuterBound: bool): void {
    if (!findsRanges(node, this.sheet)) return;
    let scope = outer;
    let isBound = isOuterBound;
    for (let operand = node.first; node.holds(operand); operand = operand.next) {
      this.walk(operand, scope, isBound, true);
      isBound = isBound && node.holds(operand.next) && this.canRepeat(operand, true);
      if (isBound) scope = new Scope(this.tried(operand, scope), scope);
    }
  }

  private canRepeat(node: Node, isBound: bool): bool {
    return !contains(node, this.sheet, isUnrepeatable) && (isBound || !contains(node, this.sheet, isLocal));
  }

  private tried(node: Node, scope: Scope | null): Value {
    const value = evaluate(node, scope);
    if (!guard.isBlocked) return value;
    guard.obstacle.sheet = null;
    this.isPartial = true;
    return NA;
  }

  private add(value: Value): void {
    if (isArea(value)) for (let area: Area | null = areaOf(value); area; area = area.next) this.areas.push(area);
    else if (isMatrix(value) && matrixOf(value).holdsReferences) {
      for (let i = 0; i < matrixOf(value).storedCount; i++) this.add(valueAt(matrixOf(value).data, i));
    }
  }
}
