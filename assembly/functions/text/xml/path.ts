// Location paths: axes, node tests and predicates.
import { mark, release } from "../../../memory/arena";
import { NodeKind, XmlNode } from "./document";
import { Expression, Focus, Query } from "./expression";
import { nodesResult, Result, ResultKind } from "./result";

/** From Parent on, they run backwards. */
export const enum Axis {
  Self,
  Child,
  Attribute,
  Descendant,
  DescendantOrSelf,
  FollowingSibling,
  Following,
  Parent,
  Ancestor,
  AncestorOrSelf,
  PrecedingSibling,
  Preceding,
}

/** By Axis. */
export const AXIS_NAMES: StaticArray<string> = [
  "self",
  "child",
  "attribute",
  "descendant",
  "descendant-or-self",
  "following-sibling",
  "following",
  "parent",
  "ancestor",
  "ancestor-or-self",
  "preceding-sibling",
  "preceding",
];

export const ANY_KIND = -1;

/** Whether `node` is on the axis, given that it lies where `Step.select` looks for that axis. */
function isOnAxis(axis: Axis, origin: XmlNode, node: XmlNode): bool {
  if (node === origin) return axis === Axis.Self || axis === Axis.DescendantOrSelf || axis === Axis.AncestorOrSelf;
  if ((node.kind === NodeKind.Attribute) !== (axis === Axis.Attribute)) return false;
  switch (axis) {
    case Axis.Child:
    case Axis.Attribute:
      return node.parent === origin;
    case Axis.FollowingSibling:
    case Axis.PrecedingSibling:
      return node.parent === origin.parent && origin.kind !== NodeKind.Attribute;
    case Axis.Preceding:
      return node.end <= origin.index;
    default:
      return true;
  }
}

/** The nodes for which every predicate holds. A number is true at that position. */
function filtered(query: Query, candidates: XmlNode[], predicates: Expression[]): XmlNode[] {
  let nodes = candidates;
  for (let p = 0; p < predicates.length; p++) {
    const kept: XmlNode[] = [];
    for (let i = 0; i < nodes.length && !query.failed; i++) {
      query.spend(1);
      const start = mark();
      const result = predicates[p].evaluate(new Focus(query, nodes[i], i + 1, nodes.length));
      const holds = result.kind === ResultKind.Number ? result.number === <f64>(i + 1) : result.isTrue;
      release(start);
      if (holds) kept.push(nodes[i]);
    }
    nodes = kept;
  }
  return nodes;
}

export class Step {
  predicates: Expression[] = [];

  /** `kinds` is a set of NodeKind. `name` is "" for any name, and ends in a colon for any with that prefix. */
  constructor(
    private axis: Axis,
    private kinds: i32,
    private name: string,
  ) {}

  /** In document order, although predicates count along the axis. */
  select(query: Query, origin: XmlNode): XmlNode[] {
    const axis = this.axis;
    const all = origin.document;
    const parent = origin.parent;
    const found: XmlNode[] = [];
    if (axis >= Axis.PrecedingSibling) {
      const first = axis === Axis.PrecedingSibling && parent !== null ? parent.index : 0;
      for (let i = origin.index - 1; i > first; i--) this.consider(query, origin, all[i], found);
    } else if (axis >= Axis.Parent) {
      for (let node: XmlNode | null = origin; node !== null; node = node.parent) {
        this.consider(query, origin, node, found);
        if (axis === Axis.Parent && node !== origin) break;
      }
    } else if (axis >= Axis.FollowingSibling) {
      const end = axis === Axis.FollowingSibling && parent !== null ? parent.end : all.length;
      for (let i = origin.end; i < end; i++) this.consider(query, origin, all[i], found);
    } else {
      const end = axis === Axis.Self ? origin.index + 1 : origin.end;
      for (let i = origin.index; i < end; i++) this.consider(query, origin, all[i], found);
    }
    const kept = filtered(query, found, this.predicates);
    return axis >= Axis.Parent ? kept.reverse() : kept;
  }

  private consider(query: Query, origin: XmlNode, node: XmlNode, found: XmlNode[]): void {
    query.spend(1);
    if (!(node.kind & this.kinds) || !isOnAxis(this.axis, origin, node)) return;
    const name = this.name;
    if (!name.length || node.name === name || (name.endsWith(":") && node.name.startsWith(name))) found.push(node);
  }
}

/** The node in focus, or the root of its document. */
export class Origin extends Expression {
  constructor(private isRoot: bool) {
    super();
  }

  evaluate(focus: Focus): Result {
    return nodesResult([this.isRoot ? focus.node.document[0] : focus.node]);
  }
}

export class Filter extends Expression {
  constructor(
    private source: Expression,
    private predicates: Expression[],
  ) {
    super();
  }

  evaluate(focus: Focus): Result {
    return nodesResult(filtered(focus.query, focus.query.nodesOf(this.source.evaluate(focus)), this.predicates));
  }
}

/** One step from each node that `source` gives. */
export class Path extends Expression {
  constructor(
    private source: Expression,
    private step: Step,
  ) {
    super();
  }

  evaluate(focus: Focus): Result {
    const query = focus.query;
    const origins = query.nodesOf(this.source.evaluate(focus));
    if (origins.length === 1) return nodesResult(this.step.select(query, origins[0]));
    const all = focus.node.document;
    const isReached = new StaticArray<bool>(all.length);
    query.spend(all.length);
    for (let i = 0; i < origins.length && !query.failed; i++) {
      const start = mark();
      const reached = this.step.select(query, origins[i]);
      for (let j = 0; j < reached.length; j++) isReached[reached[j].index] = true;
      release(start);
    }
    const nodes: XmlNode[] = [];
    for (let i = 0; i < all.length; i++) if (isReached[i]) nodes.push(all[i]);
    return nodesResult(nodes);
  }
}
