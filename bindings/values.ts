import { AbacistError } from "./errors.js";
import { shown } from "./messages.js";

/** Each with its number in the core, which is also what ERROR.TYPE gives. */
export const ERROR_NUMBERS = {
  "#NULL!": 1,
  "#DIV/0!": 2,
  "#VALUE!": 3,
  "#REF!": 4,
  "#NAME?": 5,
  "#NUM!": 6,
  "#N/A": 7,
  "#GETTING_DATA": 8,
  "#SPILL!": 9,
  "#CONNECT!": 10,
  "#BLOCKED!": 11,
  "#UNKNOWN!": 12,
  "#FIELD!": 13,
  "#CALC!": 14,
  "#BUSY!": 16,
  "#EXTERNAL!": 18,
  "#PYTHON!": 19,
  "#CYCLE!": 31,
} as const;

export type ErrorCode = keyof typeof ERROR_NUMBERS;

const BRAND = Symbol.for("abacist.CellError");

/** A spreadsheet error such as #DIV/0!. It is a value, and is never thrown. */
export class CellError {
  readonly code: ErrorCode;

  constructor(code: ErrorCode) {
    if (typeof code !== "string" || !Object.hasOwn(ERROR_NUMBERS, code)) {
      throw new AbacistError("BAD_VALUE", `${shown(code)} is not a spreadsheet error, such as #N/A.`);
    }
    this.code = code;
  }

  toString(): string {
    return this.code;
  }

  static {
    // A program may load both the `import` and the `require` build, and each must know the other's errors.
    Object.defineProperty(CellError.prototype, BRAND, { value: true });
    Object.defineProperty(CellError, Symbol.hasInstance, { value: (value: unknown) => BRAND in Object(value) });
    // Bundlers rename a class, and logs show this one's name.
    Object.defineProperty(CellError, "name", { value: "CellError" });
  }
}

/** `null` is an empty cell. Dates are serial numbers. */
export type CellValue = number | string | boolean | null | CellError;

/** A string that starts with `=` is a formula. A Date is read in UTC. `undefined` counts as `null`. */
export type CellInput = CellValue | Date | undefined;
