import { badOption } from "../option-checks.js";

export type Dialect = "excel" | "plain";

/** As the core numbers them. */
export const DIALECTS = { excel: 0, plain: 1, words: 2 };

export function dialectOf(option: unknown): Dialect {
  if (option == null) return "excel";
  if (option === "excel" || option === "plain") return option;
  throw badOption("dialect", '"excel" or "plain"');
}
