// The one way into a function: reads references, runs over arrays, converts and checks arguments, passes errors on.

import { areaOf } from "../grid/area";
import { gaps, touchesGap } from "../grid/gaps";
import { dereference, firstValue, guard, isReadable } from "../grid/readiness";
import { spend, spendOn } from "../memory/fuel";
import { Broadcast, elementAt } from "../values/broadcast";
import { toLogical, toNumber, toText } from "../values/coerce";
import { isGrid, matrixOf } from "../values/grid";
import {
  checked,
  isArea,
  isError,
  isLambda,
  isLogical,
  isMatrix,
  isNumber,
  isOmitted,
  isScalar,
  isText,
  NA,
  NUM_ERROR,
  textOf,
  VALUE_ERROR,
  Value,
} from "../values/value";
import { Args } from "./args";
import { Definition, Flag } from "./definition";
import { Parameter, Takes } from "./parameter";

/** From a number to a text. */
const CONVERSION_STEPS = 100;

export function newArgs(definition: Definition, count: i32): Args {
  return Args.create(count, definition.parameters.length);
}

function takesAnything(definition: Definition, parameter: Parameter): bool {
  return parameter.takes === Takes.List || (parameter.takes === Takes.Array && definition.has(Flag.TakesAnyArray));
}

/** An argument in the form that its parameter takes, or an error. For a scalar parameter it is already a scalar. */
export function convert(definition: Definition, parameter: Parameter, value: Value): Value {
  if (isOmitted(value) && parameter.optional && definition.has(Flag.EmptyIsDefault)) return parameter.fallback;
  switch (parameter.takes) {
    case Takes.Number:
    case Takes.Integer: {
      if (definition.has(Flag.ToolPak) && isLogical(value)) return VALUE_ERROR;
      if (definition.has(Flag.ToolPak) && isOmitted(value)) return parameter.optional ? parameter.fallback : NA;
      const number = toNumber(value);
      return parameter.takes === Takes.Integer && isNumber(number) ? trunc(number) : number;
    }
    case Takes.Text:
      return toText(value);
    case Takes.Logical:
      return toLogical(value);
    case Takes.Lambda:
      return isLambda(value) || isError(value) ? value : VALUE_ERROR;
    case Takes.Range:
    case Takes.Array:
    case Takes.List:
      if (!isArea(value)) return value;
      if (areaOf(value).next !== null && !takesAnything(definition, parameter)) return VALUE_ERROR;
      return isReadable(areaOf(value)) ? value : NA;
    case Takes.Value:
      return isScalar(value) ? value : VALUE_ERROR;
    default:
      return value;
  }
}

/** Whether an error in this argument is the call's result, without the body being run. */
export function passesErrorsOn(parameter: Parameter): bool {
  const takes = parameter.takes;
  return takes <= Takes.Value || takes === Takes.Range || takes === Takes.Array || takes === Takes.Lambda;
}

/** Includes one look through a text. */
function stepsToTake(parameter: Parameter, value: Value): i32 {
  if (!isText(value)) return parameter.takes === Takes.Text ? CONVERSION_STEPS : 4;
  return parameter.takes <= Takes.Value ? textOf(value).length : 4;
}

function callOnce(definition: Definition, args: Args): Value {
  spend();
  const count = args.count;
  let inBounds = true;
  let given: u32 = 0;
  for (let i = 0; i < count; i++) {
    const parameter = definition.parameter(i, count);
    let value = args.value(i);
    if (i < 32 && !isOmitted(value)) given |= 1 << i;
    if (parameter.takes !== Takes.Number || !isNumber(value)) {
      spendOn(stepsToTake(parameter, value));
      value = convert(definition, parameter, value);
      if (isError(value) && passesErrorsOn(parameter) && !takesAnything(definition, parameter)) return value;
      args.set(i, value);
    }
    if (isNumber(value) && !parameter.allows(value)) inBounds = false;
  }
  if (guard.isBlocked) return NA;
  if (!inBounds) return definition.has(Flag.BoundsGiveValueError) ? VALUE_ERROR : NUM_ERROR;
  for (let i = count; i < definition.parameters.length; i++) args.set(i, definition.parameters[i].fallback);
  args.given = given;
  const result = checked(definition.body.run(args));
  if (gaps.places.length && isArea(result) && touchesGap(areaOf(result).sheet, areaOf(result).rect))
    gaps.wasReached = true;
  return result;
}

function holdsReferences(value: Value): bool {
  return isMatrix(value) && matrixOf(value).holdsReferences;
}

function variesByElement(parameter: Parameter, value: Value): bool {
  return parameter.takes <= Takes.Branch ? isMatrix(value) : holdsReferences(value);
}

function callForEachElement(definition: Definition, args: Args): Value {
  const count = args.count;
  const broadcast = new Broadcast();
  for (let i = 0; i < count; i++) {
    const parameter = definition.parameter(i, count);
    if (parameter.takes === Takes.Branch) args.set(i, dereference(args.value(i)));
    if (variesByElement(parameter, args.value(i))) broadcast.include(args.value(i));
  }
  const result = broadcast.createResult(definition.has(Flag.PerCell));
  if (!result) return NUM_ERROR;
  result.holdsReferences = definition.has(Flag.FindsReferences);
  const element = newArgs(definition, count);
  for (let row = 0; row < result.storedRows; row++) {
    for (let column = 0; column < result.storedColumns; column++) {
      for (let i = 0; i < count; i++) {
        const value = args.value(i);
        element.set(i, variesByElement(definition.parameter(i, count), value) ? elementAt(value, row, column) : value);
      }
      const value = callOnce(definition, element);
      result.set(row, column, result.holdsReferences ? value : firstValue(value));
    }
  }
  return result.value;
}

/** Calls a function with arguments as the formula gave them, which it overwrites. */
export function dispatch(definition: Definition, args: Args): Value {
  const count = args.count;
  let isLifted = false;
  for (let i = 0; i < count; i++) {
    const value = args.value(i);
    if (!isGrid(value)) continue;
    const parameter = definition.parameter(i, count);
    if (parameter.isScalar) {
      const read = dereference(value);
      const isRefused = isArea(value) && isMatrix(read) && definition.has(Flag.ToolPak);
      args.set(i, isRefused ? VALUE_ERROR : read);
    }
    if (parameter.takes !== Takes.Branch && variesByElement(parameter, args.value(i))) isLifted = true;
  }
  return isLifted ? callForEachElement(definition, args) : callOnce(definition, args);
}
