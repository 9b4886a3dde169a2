// What kind of value something is.
import { dereference, firstValue } from "../../grid/readiness";
import { matrixOf } from "../../values/grid";
import {
  isArea,
  isBlank,
  isError,
  isLambda,
  isLogical,
  isMatrix,
  isNumber,
  isOmitted,
  isText,
  isTrue,
  logical,
  NA,
  payloadOf,
  same,
  Value,
} from "../../values/value";
import { numbers1, withArgs } from "../body";
import { category, define, Flag } from "../definition";

category("Information");

define(
  "ISBLANK",
  "value:any",
  "Whether a cell is empty.",
  withArgs((args) => logical(isBlank(args.value(0)))),
);
define(
  "ISNUMBER",
  "value:any",
  "Whether a value is a number.",
  withArgs((args) => logical(isNumber(args.value(0)))),
);
define(
  "ISTEXT",
  "value:any",
  "Whether a value is text.",
  withArgs((args) => logical(isText(args.value(0)))),
);
define(
  "ISNONTEXT",
  "value:any",
  "Whether a value is anything but text.",
  withArgs((args) => logical(!isText(args.value(0)))),
);
define(
  "ISLOGICAL",
  "value:any",
  "Whether a value is TRUE or FALSE.",
  withArgs((args) => logical(isLogical(args.value(0)))),
);
define(
  "ISERROR",
  "value:any",
  "Whether a value is an error.",
  withArgs((args) => logical(isError(args.value(0)))),
);
define(
  "ISNA",
  "value:any",
  "Whether a value is #N/A.",
  withArgs((args) => logical(same(args.value(0), NA))),
);
define(
  "ISERR",
  "value:any",
  "Whether a value is an error other than #N/A.",
  withArgs((args) => logical(isError(args.value(0)) && !same(args.value(0), NA))),
);
define(
  "ISREF",
  "value:place",
  "Whether a value is a reference.",
  withArgs((args) => logical(isArea(args.value(0)))),
);
define(
  "ISOMITTED",
  "parameter:place",
  "Whether a LAMBDA was called without one of its arguments.",
  withArgs((args) => logical(isOmitted(args.value(0)))),
);

function isEven(whole: f64): bool {
  return trunc(whole / 2) * 2 === whole;
}

define(
  "ISEVEN",
  "number:int",
  "Whether a number's whole part is even.",
  numbers1((whole) => logical(isEven(whole))),
  Flag.ToolPak,
);
define(
  "ISODD",
  "number:int",
  "Whether a number's whole part is odd.",
  numbers1((whole) => logical(!isEven(whole))),
  Flag.ToolPak,
);

define(
  "NA",
  "",
  "The error #N/A, which marks a missing value.",
  withArgs(() => NA),
);

define(
  "ERROR.TYPE",
  "value:any",
  "The number of an error's kind, or #N/A for a value that is no error.",
  withArgs((args) => (isError(args.value(0)) ? <f64>payloadOf(args.value(0)) : NA)),
);

function numberIn(value: Value): Value {
  return isNumber(value) || isError(value) ? value : <f64>isTrue(value);
}

/** An array is taken element by element, but of a range only the first cell. */
function numbersIn(value: Value): Value {
  return isMatrix(value) ? matrixOf(value).map(numberIn).value : numberIn(firstValue(value));
}

define(
  "N",
  "value:reference",
  "A number or an error as it is, 1 for TRUE, and 0 for anything else.",
  withArgs((args) => numbersIn(args.value(0))),
);

function typeCode(value: Value): f64 {
  if (isText(value)) return 2;
  if (isLogical(value)) return 4;
  if (isError(value)) return 16;
  if (isMatrix(value)) return 64;
  return isLambda(value) ? 128 : 1;
}

define(
  "TYPE",
  "value:reference",
  "1 for a number, 2 for text, 4 for a logical, 16 for an error, 64 for an array and 128 for a function.",
  withArgs((args) => typeCode(isArea(args.value(0)) ? dereference(args.value(0)) : args.value(0))),
  Flag.IntersectsRanges,
);
