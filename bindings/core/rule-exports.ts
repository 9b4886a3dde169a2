import type { Rectangle } from "../address.js";
import type { Pointer, Reply } from "./exports.js";

/** What assembly/boundary/rules.ts exports. */
export interface RuleExports {
  evaluateRule(sheet: Pointer, ...rest: [...cells: Rectangle, source: Pointer, isList: boolean]): Reply;
  readRuleSteps(): number;
  respellRule(source: Pointer, isForFile: boolean): Reply;
}
