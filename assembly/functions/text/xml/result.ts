// XPath's four types, with their conversions and comparisons.

import { spendOn } from "../../../memory/fuel";
import { numberToText, scanNumber, scannedEnd } from "../../../values/number-text";
import { Sign } from "../../../values/typed-cursor";
import { XmlNode } from "./document";

export const enum ResultKind {
  Boolean,
  Number,
  Text,
  Nodes,
}

export class Result {
  constructor(
    public kind: ResultKind,
    private amount: f64,
    private content: string,
    /** In document order. Null unless the kind is Nodes. */
    public nodes: XmlNode[] | null,
  ) {}

  get isTrue(): bool {
    if (this.kind === ResultKind.Nodes) return this.nodes!.length > 0;
    return this.kind === ResultKind.Text ? this.content.length > 0 : abs(this.amount) > 0;
  }

  get number(): f64 {
    if (this.kind <= ResultKind.Number) return this.amount;
    const digits = this.text.trim();
    const isNegative = digits.startsWith("-");
    const number = scanNumber(digits, <i32>isNegative, 17);
    if (scannedEnd() !== digits.length) return NaN;
    return isNegative ? -number : number;
  }

  /** Pays for one look through it. */
  get text(): string {
    spendOn(2 * this.content.length);
    if (this.kind === ResultKind.Nodes) return this.isTrue ? this.nodes![0].text : "";
    if (this.kind === ResultKind.Boolean) return this.isTrue ? "true" : "false";
    if (this.kind === ResultKind.Text) return this.content;
    return isFinite(this.amount) ? numberToText(this.amount, Sign.Point) : this.amount.toString();
  }
}

export function booleanResult(condition: bool): Result {
  return new Result(ResultKind.Boolean, <f64>condition, "", null);
}

export function numberResult(number: f64): Result {
  return new Result(ResultKind.Number, number, "", null);
}

export function textResult(content: string): Result {
  return new Result(ResultKind.Text, 0, content, null);
}

export function nodesResult(nodes: XmlNode[]): Result {
  return new Result(ResultKind.Nodes, 0, "", nodes);
}

/** A comparison is the set of these for which it holds. */
export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
  /** Differing texts or booleans, or NaN. */
  None = 8,
}

function orderOf(left: Result, right: Result, isEquality: bool): Order {
  const simpler = min(left.kind, right.kind);
  if (isEquality && simpler === ResultKind.Boolean) return left.isTrue === right.isTrue ? Order.Equal : Order.None;
  if (isEquality && simpler === ResultKind.Text) return left.text === right.text ? Order.Equal : Order.None;
  const a = left.number;
  const b = right.number;
  if (a === b) return Order.Equal;
  return a < b ? Order.Less : a > b ? Order.Greater : Order.None;
}

/** What takes part in a comparison: each node of a set, unless the other side is a boolean. */
function members(result: Result, other: Result): Result[] {
  const nodes = result.nodes;
  if (!nodes) return [result];
  if (other.kind === ResultKind.Boolean) return [booleanResult(result.isTrue)];
  return nodes.map<Result>((node: XmlNode): Result => textResult(node.text));
}

export function satisfies(left: Result, right: Result, orders: i32): bool {
  const isEquality = orders === Order.Equal || (orders & Order.None) !== 0;
  const lefts = members(left, right);
  const rights = members(right, left);
  for (let i = 0; i < lefts.length; i++) {
    for (let j = 0; j < rights.length; j++) if (orderOf(lefts[i], rights[j], isEquality) & orders) return true;
  }
  return false;
}
