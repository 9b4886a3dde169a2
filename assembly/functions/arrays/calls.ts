// Calling a lambda many times within one formula, without keeping what each call allocates.
import { dereference } from "../../grid/readiness";
import { Arena, release, restart, useArena } from "../../memory/arena";
import { matrixOf } from "../../values/grid";
import { Lambda } from "../../values/lambda";
import { sliceText } from "../../values/text-builder";
import { isMatrix, isScalar, isText, text, textOf, Value, valueAt } from "../../values/value";

/** Holds a result while the arena that it was made in is cut back. */
const refuge = changetype<Arena>(memory.data(8, 4));

/** A lambda or a reference leads to objects that `copyOf` knows nothing of. */
function canBeCopied(value: Value): bool {
  if (!isMatrix(value)) return isScalar(value);
  const matrix = matrixOf(value);
  for (let i = 0, count = matrix.storedCount; i < count; i++) if (!isScalar(valueAt(matrix.data, i))) return false;
  return !matrix.holdsReferences;
}

function copyOf(value: Value): Value {
  if (isText(value)) return text(sliceText(textOf(value), 0, textOf(value).length));
  return isMatrix(value) ? matrixOf(value).map(copyOf).value : value;
}

/** Drops everything made since `mark` returned this point, but for one value, which may move. */
export function keepOnly(value: Value, point: usize): Value {
  if (isScalar(value) && !isText(value)) {
    release(point);
    return value;
  }
  if (!canBeCopied(value)) return value;
  const home = useArena(refuge);
  const sheltered = copyOf(value);
  useArena(home);
  release(point);
  const kept = copyOf(sheltered);
  restart(refuge);
  useArena(home);
  return kept;
}

/** One element of a result. If this is an array, the result is #CALC!: arrays do not nest. */
export function callForElement(lambda: Lambda, values: StaticArray<Value>, point: usize): Value {
  const element = dereference(lambda.call(values));
  return isMatrix(element) ? element : keepOnly(element, point);
}
