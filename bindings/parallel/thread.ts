// What runs in each worker thread.
import { Piscina } from "piscina";
import { AbacistError, Workbook } from "../index.js";
import type { Model } from "../model/model.js";
import { stateOf } from "../workbook/workbook.js";
import { registerAddIns } from "./add-ins.js";
import { answer } from "./answer.js";
import { faultOf } from "./chunk.js";
import { limitsFor, type Parcel, type Plan, Recent } from "./parcel.js";
import type { Task } from "./threads.js";
import { forgetStoredResults } from "./unknown-calls.js";

const models = new Recent<Model>();

/** Iteration is on, but a cycle keeps the values that it has. */
const NO_ROUNDS = -1;

/** Registering is an edit, which may calculate too. */
async function prepare(book: Workbook, { isCalculated, failing }: Plan): Promise<void> {
  const { exports } = stateOf(book).core;
  const [count, change] = [exports.iterationCount(), exports.iterationChange()];
  const holdsCycles = isCalculated && count > 0;
  if (holdsCycles) exports.useIteration(NO_ROUNDS, change);
  await registerAddIns(book, Piscina.workerData);
  forgetStoredResults(book, failing, holdsCycles);
  if (!holdsCycles) return;
  book.calculate();
  exports.useIteration(count, change);
}

async function load({ file, plan }: Parcel): Promise<Model> {
  const { options, inputs, outputs, functions } = plan;
  const book = await Workbook.open(file, { ...options, limits: limitsFor(plan) });
  await prepare(book, plan);
  const present = new Set(book.registeredFunctions.map(({ name }) => name.toUpperCase()));
  const missing = functions.filter((name) => !present.has(name.toUpperCase()));
  if (missing.length > 0) {
    const fault = `A worker lacks the function${missing.length > 1 ? "s" : ""} ${missing.join(", ")}.`;
    const fix = "Code reaches a worker only as a module: name it in the worker's option `addIns`, or with --add-in.";
    throw new AbacistError("MISSING_FUNCTION", `${fault} ${fix}`);
  }
  return book.model({ inputs, outputs });
}

export default async function run({ parcel, chunk }: Task): Promise<unknown> {
  try {
    const result = answer(models.get(parcel.key) ?? models.set(parcel.key, await load(parcel)), chunk);
    const buffers = "table" in result ? [result.table.numbers.buffer] : [];
    return Piscina.move({ [Piscina.transferableSymbol]: buffers, [Piscina.valueSymbol]: result } as never);
  } catch (error) {
    // The workbook may be of no more use.
    models.delete(parcel.key);
    return { fault: faultOf(error) };
  }
}
