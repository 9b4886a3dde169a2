// The style that a cell ends up with.

import { CELL_STEPS } from "../../allowance.js";
import { compact, frozen } from "../../attachments/plain.js";
import { remembered } from "../../remembered.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { numberFormatAt, styleAt } from "../../styles/cell-formats.js";
import { DEFAULT_LOOK, type Look, lookOf, styleOf } from "../../styles/style.js";
import { conditionFormula } from "./conditions.js";
import type { EffectiveStyle, FormatRule } from "./format-rule.js";
import { FORMATS } from "./formats.js";
import { evaluated, firstCellOf, holds, ruleAllowance, spelled, type Trial, valueTried } from "./formulas.js";
import { covers, type Placed } from "./placed.js";
import { barOf, iconOf, type Measure, scaleColor } from "./scales.js";
import { statisticsOf } from "./statistics.js";

type Item = Placed<FormatRule>;
type Overlay = Look & Pick<EffectiveStyle, "dataBar" | "icon" | "hideValue">;

/** For a look at whether one of a rule's ranges has the cell. */
const AREA_STEPS = 5;

function isMet(trial: Trial, item: Item): boolean {
  const { rule } = item;
  const formula = conditionFormula(firstCellOf(item), rule);
  if (formula !== undefined) return holds(trial, item, formula);
  const value = valueTried(trial);
  if (value === null || value === "") return false;
  const statistics = statisticsOf(trial, item);
  if (rule.type === "duplicates" || rule.type === "uniques")
    return statistics.countOf(value) > 1 === (rule.type === "duplicates");
  if (typeof value !== "number") return false;
  const { numbers, mean, deviation } = statistics;
  if ("count" in rule) {
    const wanted = rule.percent ? Math.floor((numbers.length * rule.count) / 100) : rule.count;
    const count = Math.max(1, Math.min(wanted, numbers.length));
    return rule.type === "top" ? value >= numbers[numbers.length - count] : value <= numbers[count - 1];
  }
  const { orEqual, deviations } = rule as { orEqual?: boolean; deviations?: number };
  const excess =
    (rule.type === "aboveAverage" ? value - mean : mean - value) - (deviations ? deviations * deviation : 0);
  return orEqual ? excess >= 0 : excess > 0;
}

function measureOf(trial: Trial, item: Item): Measure {
  return ({ type, value }) => {
    const amount = typeof value === "string" ? (evaluated(trial, item, spelled(value)) ?? 0) : (value ?? 0);
    if (typeof amount !== "number") return Number.NaN;
    if (type === "number") return amount;
    const statistics = statisticsOf(trial, item);
    if (type !== "percent") return statistics.percentile(type === "max" ? 100 : amount);
    const [least, most] = [statistics.percentile(0), statistics.percentile(100)];
    return least + ((most - least) * amount) / 100;
  };
}

/** Undefined if the rule does not hold. */
function overlayOf(trial: Trial, item: Item): Overlay | undefined {
  trial.spend(CELL_STEPS);
  const { rule } = item;
  if (rule.type !== "colorScale" && rule.type !== "dataBar" && rule.type !== "iconSet")
    return isMet(trial, item) ? lookOf(rule.style ?? {}) : undefined;
  const [value, measure] = [valueTried(trial), measureOf(trial, item)];
  if (typeof value !== "number") return undefined;
  if (rule.type === "colorScale") return compact({ fill: scaleColor(rule.stops, value, measure) }) as Overlay;
  const drawn =
    rule.type === "dataBar" ? { dataBar: barOf(rule, value, measure) } : { icon: iconOf(rule, value, measure) };
  return compact({ ...drawn, hideValue: rule.hideValue }) as Overlay;
}

/** Where rules set the same key, the first has it. */
function overlayAt(trial: Trial, items: readonly Item[]): Overlay | undefined {
  let all: Overlay | undefined;
  for (const item of items) {
    trial.spend(AREA_STEPS * item.areas.length);
    const overlay = covers(item.areas, trial.row, trial.column) && overlayOf(trial, item);
    if (!overlay) continue;
    all = { ...overlay, ...all };
    if ("stopIfTrue" in item.rule) break;
  }
  return all;
}

/** Equal styles are mostly one object, so that they can be keys of a cache. */
const shared = remembered((json): EffectiveStyle => frozen(JSON.parse(json)));

export const effectiveStyleAt = (book: BookState, sheet: SheetState, row: number, column: number): EffectiveStyle =>
  styleUnder({ book, sheet, row, column, spend: ruleAllowance(book) }, book.attachments.list(FORMATS, sheet));

/** `items` has at least those of the sheet's rules that cover the cell, in their order. */
export function styleUnder(trial: Trial, items: readonly Item[]): EffectiveStyle {
  const own = styleAt(trial.book, trial.sheet, trial.row, trial.column);
  const overlay = overlayAt(trial, items);
  return overlay ? shared(JSON.stringify(styleOf(compact({ ...lookOf(own), ...overlay }, DEFAULT_LOOK)))) : own;
}

/** The cells' number formats, until the next edit. No rule is evaluated unless one of the cell's has a format. */
export function effectiveFormats(
  book: BookState,
  sheet: SheetState,
  spend = ruleAllowance(book),
): (row: number, column: number) => string {
  const items = book.attachments.list(FORMATS, sheet);
  const formatted = items.filter(({ rule }) => "style" in rule && rule.style?.numberFormat);
  return (row, column) => {
    const mayDiffer = formatted.some(({ areas }) => {
      spend(AREA_STEPS * areas.length);
      return covers(areas, row, column);
    });
    const overlay = mayDiffer ? overlayAt({ book, sheet, row, column, spend }, items) : undefined;
    return overlay?.numberFormat ?? numberFormatAt(book, sheet, row, column);
  };
}
