import { arenaBytes } from "../../memory/arena";
import { spendOn } from "../../memory/fuel";
import { BLANK, DIV0, isError, isNumber, Value } from "../../values/value";
import { Line } from "../lookup/line";
import { Positions } from "../lookup/positions";

export const enum Goal {
  Count,
  Sum,
  Average,
  Largest,
  Smallest,
}

/** A running count, sum or extreme, which can be kept and taken further. */
@unmanaged
export class Tally {
  count: f64;
  private total: f64;
  /** The first error among the values, or BLANK. */
  private error: Value;
  /** The positions before this one have been taken into account. */
  end: i32;
  goal: Goal;

  static create(goal: Goal): Tally {
    return changetype<Tally>(arenaBytes(offsetof<Tally>())).reset(goal);
  }

  reset(goal: Goal): Tally {
    this.goal = goal;
    this.count = this.total = 0;
    this.error = BLANK;
    this.end = 0;
    return this;
  }

  @inline
  add(value: Value): void {
    if (isNumber(value)) {
      if (this.goal <= Goal.Average) this.total += value;
      else if (!this.count || (this.goal === Goal.Largest ? value > this.total : value < this.total))
        this.total = value;
      this.count++;
    } else if (isError(value) && !isError(this.error)) this.error = value;
  }

  /** The values at some positions, or without values, just how many the positions are. */
  addAll(values: Line | null, positions: Positions): void {
    if (values) spendOn(2 * positions.count);
    if (!values) this.count += positions.count;
    else if (this.goal <= Goal.Average) this.addUp(values, positions);
    else for (let i = 0; i < positions.count; i++) this.add(values.at(positions.at(i)));
  }

  /** Keeps the sum in a register. */
  private addUp(values: Line, positions: Positions): void {
    let total = this.total;
    let others = 0;
    for (let i = 0; i < positions.count; i++) {
      const value = values.at(positions.at(i));
      if (isNumber(value)) total += value;
      else {
        this.add(value);
        others++;
      }
    }
    this.total = total;
    this.count += positions.count - others;
  }

  get result(): Value {
    if (isError(this.error)) return this.error;
    if (this.goal === Goal.Average) return this.count ? this.total / this.count : DIV0;
    return this.goal === Goal.Count ? this.count : this.total;
  }
}
