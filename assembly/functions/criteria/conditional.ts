// COUNTIF, SUMIF and their relatives. Ranges are taken column by column, or as one row.

import { Area } from "../../grid/area";
import { guard, isReadable, readCell } from "../../grid/readiness";
import { mark, release } from "../../memory/arena";
import { spendOn } from "../../memory/fuel";
import { COLUMN_COUNT } from "../../syntax/address";
import { BLANK, NA, text, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { Numbers } from "../collect";
import { caller } from "../context";
import { category, define, Flag } from "../definition";
import { isTooLong } from "../lookup/classic";
import { Line } from "../lookup/line";
import { Condition } from "./condition";
import { Query } from "./query";
import { Goal, Tally } from "./tally";

class RangeCondition extends Condition {
  constructor(
    public range: Area,
    given: Value,
  ) {
    super(given);
  }
}

/** Conditions on ranges of one shape. */
class Question {
  private first: Condition | null = null;
  private acceptsBlanks: bool = true;
  private isRow: bool;
  /** All lanes from this one on are blank in every range. */
  private usedLanes: i32 = 0;

  constructor(private shape: Area) {
    this.isRow = shape.rows === 1;
  }

  /** Gives false if the range or the criterion will not do. */
  add(range: Area | null, criterion: Value): bool {
    if (!range || range.rows !== this.shape.rows || range.columns !== this.shape.columns) return false;
    if (isTooLong(criterion)) return false;
    const condition = new RangeCondition(range, criterion);
    condition.next = this.first;
    this.first = condition;
    this.acceptsBlanks = this.acceptsBlanks && condition.accepts(BLANK);
    this.usedLanes = max(this.usedLanes, this.lanesIn(range));
    return true;
  }

  count(): f64 {
    const length = this.isRow ? this.shape.columns : this.shape.rows;
    let count: f64 = 0;
    let examined: f64 = 0;
    for (let lane = 0; lane < this.usedLanes; lane++) {
      const point = mark();
      const end = this.applyTo(lane, length, 0);
      count += new Query(this.first, end).tally(Goal.Count, null).count;
      examined += end;
      release(point);
    }
    return this.acceptsBlanks ? count + (<f64>this.shape.rows * this.shape.columns - examined) : count;
  }

  /** With `isUnchecked`, some of the values may not be calculated yet. */
  aggregate(goal: Goal, values: Area, isUnchecked: bool = false): Value {
    const point = mark();
    const lanes = this.lanesIn(values);
    const line = Line.of(values, 0, this.isRow);
    const tally =
      lanes > 1 || isUnchecked ? this.tallyByRows(goal, values, lanes) : this.queryFor(0, line).tally(goal, line);
    const result = tally.result;
    release(point);
    return result;
  }

  private lanesIn(range: Area): i32 {
    return this.isRow ? 1 : min(range.columns, range.sheet.columnCount - range.left);
  }

  /** Points the conditions at one lane. Gives where to stop, from `least` to `most`: beyond, blanks decide. */
  private applyTo(lane: i32, most: i32, least: i32): i32 {
    let longest = least;
    let end = most;
    for (let condition = this.first; condition; condition = condition!.next) {
      spendOn(64);
      const line = Line.of(changetype<RangeCondition>(condition).range, lane, this.isRow);
      condition.applyTo(line);
      longest = max(longest, line.distinct);
      if (line.distinct < end && !condition.accepts(BLANK)) end = line.distinct;
    }
    return min(end, longest);
  }

  private queryFor(lane: i32, values: Line): Query {
    return new Query(this.first, this.applyTo(lane, values.distinct, values.distinct));
  }

  /** Matches are found by column, but Excel adds row by row. */
  private tallyByRows(goal: Goal, values: Area, lanes: i32): Tally {
    const cells = new Numbers();
    for (let lane = 0; lane < lanes; lane++) {
      const matches = this.queryFor(lane, Line.of(values, lane, this.isRow)).matches();
      for (let i = 0; i < matches.count; i++) cells.add(<f64>matches.at(i) * COLUMN_COUNT + lane);
    }
    cells.sort();
    const tally = Tally.create(goal);
    for (let i = 0; i < cells.length; i++) {
      const cell = <i64>cells.at(i);
      const position = <i32>(cell / COLUMN_COUNT);
      const column = this.isRow ? position : <i32>(cell % COLUMN_COUNT);
      tally.add(readCell(values.sheet, values.top + (this.isRow ? 0 : position), values.left + column));
    }
    return tally;
  }
}

/** The pairs of range and criterion from argument `from` up to `to`, or null if one will not do. */
function questionIn(args: Args, from: i32, to: i32): Question | null {
  const shape = args.area(0);
  if (!shape) return null;
  const question = new Question(shape);
  for (let i = to - 2; i >= from; i -= 2) if (!question.add(args.area(i), args.value(i + 1))) return null;
  return question;
}

function countIfs(args: Args): Value {
  const question = questionIn(args, 0, args.count);
  return question ? question.count() : VALUE_ERROR;
}

function countBlank(args: Args): Value {
  const range = args.area(0);
  if (!range) return VALUE_ERROR;
  const question = new Question(range);
  question.add(range, text(""));
  return question.count();
}

function aggregateIfs(args: Args, goal: Goal): Value {
  const question = questionIn(args, 1, args.count);
  return question ? question.aggregate(goal, args.area(0)!) : VALUE_ERROR;
}

/** Only the corner of the values' range counts: it takes the shape of the tested one. */
function aggregateIf(args: Args, goal: Goal): Value {
  const question = questionIn(args, 0, 2);
  const corner = args.area(args.has(2) ? 2 : 0);
  if (!question || !corner) return VALUE_ERROR;
  const shape = args.area(0)!;
  const values = new Area(corner.sheet, corner.top, corner.left, shape.rows, shape.columns);
  // Stretching over the formula's own cell makes no cycle, unless that cell is one of the matches.
  const hasCaller = guard.isOn && values.sheet === caller.sheet && values.rect.has(caller.row, caller.column);
  return hasCaller || isReadable(values) ? question.aggregate(goal, values, hasCaller) : NA;
}

const PAIRS = "range:range..., criterion:any...";
const VALUES_AND_PAIRS = "values:range, range:range..., criterion:any...";
const PAIR_AND_VALUES = "range:range, criterion:any, values:range?";

category("Statistics");

define("COUNTIF", "range:range, criterion:any", "How many cells of a range meet a criterion.", withArgs(countIfs));
define("COUNTIFS", PAIRS, "At how many positions each range meets its criterion.", withArgs(countIfs));
define("COUNTBLANK", "range:range", "How many cells of a range are empty or hold empty text.", withArgs(countBlank));

define(
  "AVERAGEIF",
  PAIR_AND_VALUES,
  "The mean of the cells that meet a criterion, or of the values at their positions.",
  withArgs((args) => aggregateIf(args, Goal.Average)),
  Flag.StretchesThird,
);

define(
  "AVERAGEIFS",
  VALUES_AND_PAIRS,
  "The mean of the values at the positions where each range meets its criterion.",
  withArgs((args) => aggregateIfs(args, Goal.Average)),
);

define(
  "MAXIFS",
  VALUES_AND_PAIRS,
  "The largest of the values at the positions where each range meets its criterion.",
  withArgs((args) => aggregateIfs(args, Goal.Largest)),
);

define(
  "MINIFS",
  VALUES_AND_PAIRS,
  "The smallest of the values at the positions where each range meets its criterion.",
  withArgs((args) => aggregateIfs(args, Goal.Smallest)),
);

category("Math");

define(
  "SUMIF",
  PAIR_AND_VALUES,
  "The sum of the cells that meet a criterion, or of the values at their positions.",
  withArgs((args) => aggregateIf(args, Goal.Sum)),
  Flag.StretchesThird,
);

define(
  "SUMIFS",
  VALUES_AND_PAIRS,
  "The sum of the values at the positions where each range meets its criterion.",
  withArgs((args) => aggregateIfs(args, Goal.Sum)),
);
