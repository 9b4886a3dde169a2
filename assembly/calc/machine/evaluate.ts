// The general machine: any formula, for the one cell in `caller`. It recurses on a formula's nesting, and never from
// cell to cell. Branches and calls in tail position loop, so a LAMBDA may call itself last any number of times.

import { AddIn, addInOf } from "../../functions/add-ins/add-in";
import { BUSY, mayWait, waits } from "../../functions/add-ins/waiting";
import { Args } from "../../functions/args";
import { caller } from "../../functions/context";
import { Definition } from "../../functions/definition";
import { dispatch, newArgs } from "../../functions/dispatch";
import { branchResult } from "../../functions/logic/choice";
import { dereference, guard } from "../../grid/readiness";
import { stackHasRoom } from "../../host";
import { mark, release } from "../../memory/arena";
import { beginFormula, spend, spendOn } from "../../memory/fuel";
import { binaryOnArrays } from "../../values/broadcast";
import { toLogical, toNumber } from "../../values/coerce";
import { Matrix } from "../../values/grid";
import { Lambda, lambdaOf } from "../../values/lambda";
import { binary, Op } from "../../values/operators";
import {
  FALSE,
  isError,
  isLambda,
  isMatrix,
  isNumber,
  isTrue,
  NA,
  NAME_ERROR,
  NUM_ERROR,
  OMITTED,
  REF_ERROR,
  same,
  setValueAt,
  text,
  VALUE_ERROR,
  Value,
} from "../../values/value";
import { nameOf } from "../code/extent";
import { NameNode, Node, NodeKind, ReferenceNode, rootOf } from "../code/node";
import { cellOf, located, ReferenceChain, sheetSpan, single, spillRange } from "./references";

/** Nested calls of `evaluate`. */
const MAX_DEPTH = 4200;
/** Frames differ in size from host to host, so from the first depth on, the host is asked for room at every step. */
const FIRST_CHECKED_DEPTH = 128;
const CHECK_STEP = 64;
/** Calls in tail position, one after the other. */
const MAX_TAIL_CALLS = 1 << 20;
const OPERATOR_STEPS = 16;
/** What a lambda or a name costs beyond a call. */
const BINDING_STEPS = 48;

let depth = 0;
/** The depth for which the host's stack is known to have room. */
let roomyDepth = 0;
/** Set on passing a limit, until the recursion has been left, so that one with two branches gives up at once. */
let isTooDeep = false;
/** The node of the outermost call. */
let outermost: usize = 0;

/** For when the host has stopped the machine in the middle of a formula. */
export function resetMachine(): void {
  depth = 0;
  caller.rows = caller.columns = 1;
}

/** Whether REDUCE or its kin are handing on what a call that waits has given. */
function holdsBusy(values: StaticArray<Value>): bool {
  for (let i = 0; i < values.length; i++) if (same(values[i], BUSY)) return true;
  return false;
}

/** The variables of LET and LAMBDA, innermost first. */
export class Scope {
  constructor(
    public value: Value,
    public outer: Scope | null,
  ) {}
}

class Closure extends Lambda {
  constructor(
    public node: Node,
    public scope: Scope | null,
  ) {
    super();
  }

  accepts(count: i32): bool {
    return count >= <i32>this.node.code && count <= <i32>this.node.count;
  }

  bind(values: StaticArray<Value>): Scope | null {
    let scope = this.scope;
    for (let i = 0; i < <i32>this.node.count; i++) scope = new Scope(i < values.length ? values[i] : OMITTED, scope);
    return scope;
  }

  call(values: StaticArray<Value>): Value {
    if (!this.accepts(values.length)) return VALUE_ERROR;
    if (mayWait && holdsBusy(values)) return BUSY;
    spend();
    spendOn(BINDING_STEPS);
    const waitsBefore = waits;
    const result = evaluate(this.node.first, this.bind(values));
    return waits === waitsBefore ? result : BUSY;
  }

  get name(): string | null {
    return null;
  }
}

/** A built-in or add-in function as a value. */
class FunctionLambda extends Lambda {
  constructor(private definition: Definition) {
    super();
  }

  accepts(count: i32): bool {
    return this.definition.accepts(count);
  }

  call(values: StaticArray<Value>): Value {
    if (!this.accepts(values.length)) return VALUE_ERROR;
    if (mayWait && holdsBusy(values)) return BUSY;
    const args = newArgs(this.definition, values.length);
    for (let i = 0; i < values.length; i++) args.set(i, values[i]);
    const definition = this.definition;
    return definition instanceof AddIn ? changetype<AddIn>(definition).call(args) : dispatch(definition, args);
  }

  get name(): string | null {
    return this.definition.name;
  }
}

/** A node's result with any reference read: a scalar, an array or a lambda. */
export function evaluateValue(node: Node, scope: Scope | null): Value {
  if (node.kind === NodeKind.Cell) return cellOf(changetype<ReferenceNode>(node), false);
  if (node.kind === NodeKind.Constant) return node.value;
  const value = evaluate(node, scope);
  return isNumber(value) ? value : dereference(value);
}

function endRecursion(): void {
  isTooDeep = false;
  roomyDepth = FIRST_CHECKED_DEPTH;
}

/** Whether a node lies in the formula itself, and in none of its LAMBDAs. */
function isOutsideRecursion(node: Node): bool {
  const at = changetype<usize>(node);
  let holder = changetype<Node>(outermost);
  if (at < outermost || !holder.holds(node)) return false;
  let level = 0;
  for (; holder !== node; level++) {
    if (holder.kind === NodeKind.Lambda) return false;
    for (holder = holder.first; !holder.holds(node); holder = holder.next) spendOn(1);
    spendOn(1);
  }
  // Any deeper, and a name has led back into its own formula.
  return depth <= level;
}

/** A node's result, which may be a reference. */
export function evaluate(node: Node, scope: Scope | null): Value {
  if (depth === 0) {
    beginFormula();
    outermost = changetype<usize>(node);
    endRecursion();
  } else if (depth > roomyDepth && !isTooDeep) {
    isTooDeep = depth > MAX_DEPTH || !stackHasRoom();
    roomyDepth += CHECK_STEP;
  }
  if (isTooDeep) return NUM_ERROR;
  depth++;
  const kind = node.kind;
  const point = mark();
  const value = kind === NodeKind.Binary ? operate(node, scope) : follow(node, scope);
  // A recursion that branches would otherwise keep the variables of all its calls.
  if ((kind === NodeKind.Apply || kind === NodeKind.Name) && isNumber(value)) release(point);
  depth--;
  if (isTooDeep && isOutsideRecursion(node)) endRecursion();
  return value;
}

/** Loops over the left operands, as `A1+A2+…` nests thousands deep that way. */
function operate(node: Node, scope: Scope | null): Value {
  let link = node.first;
  while (link.kind === NodeKind.Binary) link = link.first;
  let left = evaluateValue(link, scope);
  while (link !== node) {
    spendOn(OPERATOR_STEPS);
    const right = evaluateValue(link.next, scope);
    link = link.parent;
    if (isMatrix(left) || isMatrix(right)) {
      spend();
      left = binaryOnArrays(link.code, left, right);
    } else left = binary(link.code, left, right);
  }
  return left;
}

function operateOnReferences(node: Node, scope: Scope | null): Value {
  let link = node.first;
  while (link.kind === NodeKind.ReferenceOperation) link = link.first;
  const chain = new ReferenceChain(evaluate(link, scope));
  for (; link !== node; link = link.parent) chain.apply(<Op>link.parent.code, evaluate(link.next, scope));
  return chain.value;
}

/** A call whose first argument has been calculated already. */
function callWith(node: Node, scope: Scope | null, first: Value): Value {
  const args = newArgs(node.definition, node.count);
  args.set(0, first);
  return completeCall(node, scope, args, 1);
}

function completeCall(node: Node, scope: Scope | null, args: Args, from: i32): Value {
  const definition = node.definition;
  const count = <i32>node.count;
  const waitsBefore = waits;
  let operand = node.operand(from);
  for (let i = from; i < count; i++, operand = operand.next) {
    const isCellValue = operand.kind === NodeKind.Cell && definition.parameter(i, count).isScalar;
    args.set(
      i,
      isCellValue || operand.kind === NodeKind.Constant ? evaluateValue(operand, scope) : evaluate(operand, scope),
    );
  }
  if (waits !== waitsBefore) return BUSY;
  // Functions have frames of their own, and may call lambdas.
  depth += 4;
  const result = dispatch(definition, args);
  depth -= 4;
  return result;
}

function argumentValues(node: Node, scope: Scope | null): StaticArray<Value> {
  const values = new StaticArray<Value>(<i32>node.count - 1);
  let operand = node.first;
  for (let i = 0; i < values.length; i++) {
    operand = operand.next;
    values[i] = evaluate(operand, scope);
  }
  return values;
}

function arrayOf(node: Node): Value {
  let count = 0;
  for (let item = node.first; node.holds(item); item = item.next) count++;
  spendOn(OPERATOR_STEPS * count);
  const matrix = Matrix.create(count / node.count, node.count);
  count = 0;
  for (let item = node.first; node.holds(item); item = item.next) setValueAt(matrix.data, count++, leaf(item, null));
  return matrix.value;
}

function undefinedName(node: NameNode): Value {
  const sheet = node.sheet;
  if (sheet !== null && !sheet.sheet) return REF_ERROR;
  if (node.name.table) return located(node);
  if (node.name.builtIn) return new FunctionLambda(changetype<Definition>(node.name.builtIn).prepare()).value;
  const addIn = addInOf(node.name);
  if (addIn) return new FunctionLambda(addIn).value;
  return node.name.text.startsWith("[") ? REF_ERROR : NAME_ERROR;
}

/** The nodes that don't hand over to another. */
function leaf(node: Node, scope: Scope | null): Value {
  switch (node.kind) {
    case NodeKind.Constant:
      return node.value;
    case NodeKind.Text:
      return text(changetype<string>(changetype<usize>(node) + 16));
    case NodeKind.Cell:
      return cellOf(changetype<ReferenceNode>(node), true);
    case NodeKind.Area:
    case NodeKind.Table:
      return located(node);
    case NodeKind.SheetSpan:
      return sheetSpan(changetype<ReferenceNode>(node));
    case NodeKind.Array:
      return arrayOf(node);
    case NodeKind.Plus:
      return evaluateValue(node.first, scope);
    case NodeKind.Single:
      return single(evaluate(node.first, scope), node.code !== 0);
    case NodeKind.SpillRange:
      return spillRange(evaluate(node.first, scope));
    case NodeKind.ReferenceOperation:
      return operateOnReferences(node, scope);
    case NodeKind.Lambda:
      return new Closure(node, scope).value;
    case NodeKind.Local: {
      let holder = scope!;
      for (let i = <i32>node.count; i > 0; i--) holder = holder.outer!;
      return holder.value;
    }
    default:
      return completeCall(node, scope, newArgs(node.definition, node.count), 0);
  }
}

function follow(start: Node, startScope: Scope | null): Value {
  let node = start;
  let scope = startScope;
  const waitsBefore = waits;
  for (let steps = 0; steps < MAX_TAIL_CALLS; steps++) {
    const kind = node.kind;
    if (kind > NodeKind.Call) {
      const first = evaluateValue(node.first, scope);
      if (guard.isBlocked) return NA;
      if (waits !== waitsBefore) return BUSY;
      if (isMatrix(first)) return callWith(node, scope, first);
      let index = 1;
      if (kind === NodeKind.If) {
        const condition = toLogical(first);
        if (isError(condition)) return condition;
        if (!isTrue(condition) && ++index === node.count) return FALSE;
      } else if (kind === NodeKind.Choose) {
        const position = toNumber(first);
        if (!(position >= 1 && position < <f64>node.count)) return isError(position) ? position : VALUE_ERROR;
        index = <i32>position;
      } else if (kind === NodeKind.IfError ? !isError(first) : !same(first, NA)) return branchResult(first);
      node = node.operand(index);
      if (node.kind === NodeKind.Constant) return branchResult(node.value);
    } else if (kind === NodeKind.Name) {
      const name = nameOf(node, caller.sheet);
      if (!name) return undefinedName(changetype<NameNode>(node));
      spend();
      spendOn(BINDING_STEPS);
      node = rootOf(name.template);
      scope = null;
    } else if (kind === NodeKind.Let) {
      const count = <i32>node.count;
      spendOn(OPERATOR_STEPS * count);
      node = node.first;
      for (let i = 1; i < count; i++, node = node.next) {
        scope = new Scope(evaluate(node, scope), scope);
        if (waits !== waitsBefore) return BUSY;
      }
    } else if (kind === NodeKind.Apply) {
      const callee = evaluate(node.first, scope);
      if (!isLambda(callee)) return isError(callee) ? callee : VALUE_ERROR;
      const values = argumentValues(node, scope);
      const lambda = lambdaOf(callee);
      if (guard.isBlocked || isTooDeep) return NUM_ERROR;
      if (waits !== waitsBefore) return BUSY;
      spend();
      spendOn(BINDING_STEPS);
      if (!(lambda instanceof Closure) || !lambda.accepts(values.length)) return lambda.call(values);
      node = changetype<Closure>(lambda).node.first;
      scope = changetype<Closure>(lambda).bind(values);
    } else return kind === NodeKind.Binary ? operate(node, scope) : leaf(node, scope);
  }
  isTooDeep = true;
  return NUM_ERROR;
}
