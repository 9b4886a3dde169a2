// A run is `beginScenarios`, then `nextScenarios` and `runScenarios` for each chunk, and always `endScenarios`.
// It counts as one call, with one time limit, so nothing else may come between.
import { locate } from "../calc/code/extent";
import { rootOf } from "../calc/code/node";
import { catchUpWithGraph } from "../calc/recalculate";
import { findName } from "../grid/defined-name";
import { findIdentifier } from "../grid/identifier";
import { rectOf } from "../grid/rect";
import { Sheet, sheets } from "../grid/sheet";
import { arenaBytes, mark, release, restart, scratch } from "../memory/arena";
import { chunk } from "../model/chunk";
import { obstacle } from "../model/obstacle";
import { columnCount, inputs, outputs, Port } from "../model/ports";
import { beginSession, endSession, forgetProgram, runChunk } from "../model/session";
import { Matrix } from "../values/grid";
import { reply } from "./transfer";

let chunkStart: usize = 0;

/** The address of a name for anything but cells that are known without calculating; else 0. */
export function namesFormula(spelling: string, sheet: Sheet): usize {
  restart(scratch);
  const identifier = findIdentifier(spelling);
  const name = identifier ? findName(identifier, sheet) : null;
  if (!name) return 0;
  const extent = locate(rootOf(name.template), sheets.at(0), rectOf(0, 0, 0, 0));
  return !extent || extent.sheet!.position < 0 ? changetype<usize>(name) : 0;
}

export function clearPorts(): void {
  forgetProgram();
  while (inputs.length) inputs.pop().dispose();
  while (outputs.length) outputs.pop().dispose();
}

export function addPort(
  isOutput: bool,
  name: string | null,
  sheet: Sheet,
  top: i32,
  left: i32,
  bottom: i32,
  right: i32,
): void {
  restart(scratch);
  const ports = isOutput ? outputs : inputs;
  const port = new Port();
  port.sheet = sheet;
  port.set(top, left, bottom, right);
  if (name !== null) port.identifier = findIdentifier(name);
  port.first = columnCount(ports);
  ports.push(port);
}

/** `capacity` is the most scenarios in a chunk. */
export function beginScenarios(seed: f64, capacity: i32): void {
  restart(scratch);
  catchUpWithGraph();
  chunk.seed = seed;
  chunk.capacity = capacity;
  beginSession();
  chunk.inputs = arenaBytes((<usize>(columnCount(inputs) * capacity)) << 3);
  chunk.outputs = arenaBytes((<usize>(columnCount(outputs) * capacity)) << 3);
  chunkStart = mark();
}

/** Drops the last chunk's text, and gives the address of the inputs' columns. */
export function nextScenarios(): usize {
  release(chunkStart);
  return chunk.inputs;
}

/** Gives the address of the outputs' columns. */
export function runScenarios(position: f64, count: i32): usize {
  chunk.position = position;
  runChunk(count);
  return chunk.outputs;
}

/** One row: the Cause that keeps the scenarios out of lanes, its sheet's position (or -1), its row and its column. */
export function readObstacle(): f64 {
  const fields = Matrix.filled(1, 4, obstacle.cause);
  fields.set(0, 1, obstacle.sheet ? obstacle.sheet!.position : -1);
  fields.set(0, 2, obstacle.row);
  fields.set(0, 3, obstacle.column);
  return reply(fields.value);
}

export function endScenarios(): void {
  restart(scratch);
  endSession();
}
