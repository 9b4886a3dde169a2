import { standsAt } from "./letters";
import { ErrorCode, payloadOf, Value } from "./value";

/** By ErrorCode. */
const NAMES: StaticArray<string> = [
  "",
  "#NULL!",
  "#DIV/0!",
  "#VALUE!",
  "#REF!",
  "#NAME?",
  "#NUM!",
  "#N/A",
  "#GETTING_DATA",
  "#SPILL!",
  "#CONNECT!",
  "#BLOCKED!",
  "#UNKNOWN!",
  "#FIELD!",
  "#CALC!",
  "",
  "#BUSY!",
  "",
  "#EXTERNAL!",
  "#PYTHON!",
];

export function errorName(error: Value): string {
  const code = <i32>payloadOf(error);
  return code === ErrorCode.Cycle ? "#CYCLE!" : NAMES[code];
}

/** The code of the error whose name stands in `source` at `start`, in any letter case, or 0. */
export function errorCodeAt(source: string, start: i32): i32 {
  for (let code = 1; code < NAMES.length; code++) {
    const name = NAMES[code];
    if (name.length && standsAt(source, start, name, name.length, true)) return code;
  }
  return 0;
}
