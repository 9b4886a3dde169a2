// A call, laid out for the host: four values for each operand. bindings/core/service-imports.ts reads them.
//
//   [argument's position][its sheet's address, or 0][its cell's number, or else its text's address][value]

import { askProvider } from "../../host";
import { spendOn } from "../../memory/fuel";
import { COLUMN_COUNT } from "../../syntax/address";
import { isBlank, isError, isText, payloadOf, textOf, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { caller } from "../context";
import { textOrError } from "../text/units";

const NO_CELL: f64 = -1;
// In characters. The host copies every operand into memory that no limit covers.
const LARGEST_REQUEST = 1 << 24;
const OPERAND_SIZE = 64;
const answerSlot: usize = memory.data(8, 8);

function cellNumber(row: i32, column: i32): f64 {
  return <f64>row * COLUMN_COUNT + column;
}

/** Gives the provider's answer, or the first error among the arguments. */
export function ask(name: string, args: Args): Value {
  const request: Value[] = [];
  let size = 0;
  for (let position = 0; position < args.count; position++) {
    const grid = args.grid(position);
    const area = args.area(position);
    for (let row = 0, rows = grid.distinctRows; row < rows; row++) {
      for (let column = 0, columns = grid.distinctColumns; column < columns; column++) {
        const value = grid.at(row, column);
        if (isError(value)) return value;
        if (isBlank(value)) continue;
        size += OPERAND_SIZE + (isText(value) ? textOf(value).length : 0);
        if (size > LARGEST_REQUEST) return VALUE_ERROR;
        request.push(position);
        request.push(area ? <f64>changetype<usize>(area.sheet) : 0);
        request.push(area ? cellNumber(area.top + row, area.left + column) : <f64>payloadOf(value));
        request.push(value);
      }
    }
  }
  spendOn(4 * size);
  const cell = caller.isCell ? cellNumber(caller.row, caller.column) : NO_CELL;
  askProvider(name, args.count, request.dataStart, request.length, changetype<usize>(caller.sheet), cell, answerSlot);
  const answer = load<f64>(answerSlot);
  return isText(answer) ? textOrError(textOf(answer)) : answer;
}
