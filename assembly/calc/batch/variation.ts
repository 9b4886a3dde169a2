import { AddIn, addInOf } from "../../functions/add-ins/add-in";
import { Flag } from "../../functions/definition";
import { Rect } from "../../grid/rect";
import { Extent, locate, nameOf } from "../code/extent";
import { NameNode, Node, NodeKind, rootOf } from "../code/node";
import { Argument } from "./argument";
import { Batch } from "./lanes";

/** A name that leads to more code than this is taken to vary, as following it might overflow the stack or never end. */
const MOST_NAME_BYTES: usize = 16_384;

/** Whether a node gives a value as such, so that a function that takes ranges cannot tell it from a constant. */
export function isPlainValue(node: Node): bool {
  const kind = node.kind;
  if (kind === NodeKind.Call) {
    return !node.definition.has(Flag.ReturnsReference | Flag.FindsReferences | Flag.ReturnsArray);
  }
  if (kind < NodeKind.If) return kind === NodeKind.Binary || kind === NodeKind.Constant || kind === NodeKind.Text;
  for (let branch = node.first.next; node.holds(branch); branch = branch.next) if (!isPlainValue(branch)) return false;
  return true;
}

/** Knows how the parts of a formula change along one line of its copies. */
export class Variation {
  /** How many branches and LAMBDAs lie around the part at hand. No lane may need it, so it cannot call add-ins ahead. */
  protected conditions: i32 = 0;
  /** The DefinedNames that lie around it, and the size of all that the outermost has led to. */
  private names: usize[] | null = null;
  private nameBytes: usize = 0;

  constructor(
    protected batch: Batch,
    protected line: Rect,
  ) {}

  /** The variable that a Local means, given how many more are bound between it and `batch.variables`. */
  protected variable(local: Node, inner: i32 = 0): Argument {
    let variable = this.batch.variables!;
    for (let i = <i32>local.count - inner; i > 0; i--) variable = variable.next!;
    return variable;
  }

  protected locate(node: Node): Extent | null {
    return node.kind === NodeKind.Local ? this.variable(node).extent : locate(node, this.batch.sheet, this.line);
  }

  protected isPlain(node: Node): bool {
    return node.kind === NodeKind.Local ? this.variable(node).lanes !== null : isPlainValue(node);
  }

  /** Whether a node may differ from lane to lane. */
  protected varies(node: Node, inner: i32 = 0): bool {
    const kind = node.kind;
    if (kind === NodeKind.Constant || kind === NodeKind.Text || kind === NodeKind.Array) return false;
    if (kind >= NodeKind.Cell && kind <= NodeKind.SheetSpan) return this.referenceVaries(node);
    if (kind === NodeKind.Local) return <i32>node.count >= inner && this.variable(node, inner).varies;
    if (kind === NodeKind.Binary) return this.chainVaries(node, inner);
    const extent = this.locate(node);
    if (extent) return !extent.isExact || this.extentVaries(extent);
    if (kind === NodeKind.Name) return this.nameVaries(node);
    if (kind === NodeKind.Table || kind === NodeKind.Single) return true;
    if (kind >= NodeKind.Call && node.definition.has(Flag.PerCell)) return true;
    if (kind === NodeKind.Lambda) return this.lambdaVaries(node, inner);
    let bound = inner;
    const first = kind === NodeKind.Apply && this.mayBeCalledOnce(node.first) ? node.first.next : node.first;
    for (let operand = first; node.holds(operand); operand = operand.next) {
      if (this.varies(operand, bound)) return true;
      if (kind === NodeKind.Let) bound++;
    }
    return false;
  }

  protected referenceVaries(node: Node): bool {
    return (node.code & this.batch.axis) !== 0;
  }

  protected extentVaries(extent: Extent): bool {
    return (extent.moves & this.batch.axis) !== 0;
  }

  private lambdaVaries(node: Node, inner: i32): bool {
    this.conditions++;
    const varies = this.varies(node.first, inner + <i32>node.count);
    this.conditions--;
    return varies;
  }

  protected addInCalled(callee: Node): AddIn | null {
    if (callee.kind !== NodeKind.Name || nameOf(callee, this.batch.sheet) !== null) return null;
    return addInOf(changetype<NameNode>(callee).name);
  }

  /** Whether a callee is an add-in whose one result, for the same arguments, serves every lane. */
  private mayBeCalledOnce(callee: Node): bool {
    const addIn = !this.conditions ? this.addInCalled(callee) : null;
    return addIn !== null && !addIn.has(Flag.Volatile);
  }

  /** Loops over the left operands, as `A1+A2+…` nests thousands deep that way. */
  private chainVaries(node: Node, inner: i32): bool {
    let link = node;
    for (; link.kind === NodeKind.Binary; link = link.first) if (this.varies(link.first.next, inner)) return true;
    return this.varies(link, inner);
  }

  private nameVaries(node: Node): bool {
    const name = nameOf(node, this.batch.sheet);
    if (!name) return changetype<NameNode>(node).name.addIn !== 0;
    if (!this.names) this.names = [] as usize[];
    const names = this.names!;
    if (names.includes(changetype<usize>(name))) return false;
    const root = rootOf(name.template);
    this.nameBytes = (names.length ? this.nameBytes : 0) + root.size;
    if (this.nameBytes > MOST_NAME_BYTES) return true;
    names.push(changetype<usize>(name));
    const varies = this.varies(root);
    names.pop();
    return varies;
  }
}
