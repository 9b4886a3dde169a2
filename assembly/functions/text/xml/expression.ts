// XPath expressions, apart from paths and function calls.

import { spendOn } from "../../../memory/fuel";
import { XmlNode } from "./document";
import { booleanResult, nodesResult, numberResult, Order, Result, satisfies } from "./result";

/** Nested predicates take exponential time, so a query has this many visits to nodes and no more. */
const MOST_VISITS: f64 = 100_000_000;

/** The state of one query. */
export class Query {
  failed: bool = false;
  private visits: f64 = 0;

  spend(visits: f64): void {
    spendOn(<i64>min<f64>(visits, MOST_VISITS) * 16);
    this.visits += visits;
    if (this.visits > MOST_VISITS) this.failed = true;
  }

  nodesOf(result: Result): XmlNode[] {
    const nodes = result.nodes;
    if (nodes) return nodes;
    this.failed = true;
    return [];
  }
}

/** XPath's context: a node, and its position, from 1, among those being tested. */
export class Focus {
  constructor(
    public query: Query,
    public node: XmlNode,
    public position: i32,
    public size: i32,
  ) {}
}

export abstract class Expression {
  abstract evaluate(focus: Focus): Result;
}

export class Literal extends Expression {
  constructor(private result: Result) {
    super();
  }

  evaluate(_focus: Focus): Result {
    return this.result;
  }
}

/** Sorts nodes into document order, and drops repeats. */
function inDocumentOrder(nodes: XmlNode[]): XmlNode[] {
  nodes.sort((a: XmlNode, b: XmlNode): i32 => a.index - b.index);
  return nodes.filter((node: XmlNode, i: i32, all: XmlNode[]): bool => i === 0 || node !== all[i - 1]);
}

export const enum Operator {
  Or,
  And,
  Equal,
  NotEqual,
  AtMost,
  AtLeast,
  Less,
  Greater,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Union,
}

/** By Operator, from Equal on. */
const ORDERS: StaticArray<i32> = [
  Order.Equal,
  Order.Less | Order.Greater | Order.None,
  Order.Less | Order.Equal,
  Order.Greater | Order.Equal,
  Order.Less,
  Order.Greater,
];

function sizeOf(result: Result): f64 {
  return result.nodes ? result.nodes!.length : 1;
}

function arithmetic(operator: Operator, a: f64, b: f64): f64 {
  if (operator === Operator.Add) return a + b;
  if (operator === Operator.Subtract) return a - b;
  if (operator === Operator.Multiply) return a * b;
  return operator === Operator.Divide ? a / b : a % b;
}

export class Operation extends Expression {
  constructor(
    private operator: Operator,
    private left: Expression,
    private right: Expression,
  ) {
    super();
  }

  evaluate(focus: Focus): Result {
    const operator = this.operator;
    const query = focus.query;
    spendOn(64);
    const left = this.left.evaluate(focus);
    if (operator === Operator.Or) return booleanResult(left.isTrue || this.right.evaluate(focus).isTrue);
    if (operator === Operator.And) return booleanResult(left.isTrue && this.right.evaluate(focus).isTrue);
    const right = this.right.evaluate(focus);
    if (operator === Operator.Union) {
      query.spend(sizeOf(left) + sizeOf(right));
      return nodesResult(inDocumentOrder(query.nodesOf(left).concat(query.nodesOf(right))));
    }
    if (operator >= Operator.Add) return numberResult(arithmetic(operator, left.number, right.number));
    query.spend(sizeOf(left) * sizeOf(right));
    return booleanResult(satisfies(left, right, ORDERS[operator - Operator.Equal]));
  }
}
