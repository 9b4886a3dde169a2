// What counts as a finding, which is any error that is not a clean refusal, and how far the cases get.
import { AbacistError } from "abacist";

/** Steps are counted and time is not, so a case goes the same way on any machine. */
export const OPTIONS = { seed: 1, now: new Date(0), limits: { work: 200_000, memory: 2 ** 24 } };

/** A reader's TypeError reaches users as a FileError, but still shows a check that is missing. */
function isRefusal(error) {
  return error instanceof AbacistError && error.code !== "INTERNAL" && (!error.cause || isRefusal(error.cause));
}

/** Gives undefined if the action is refused. */
export async function unlessRefused(action, codes = /./) {
  try {
    return await action();
  } catch (error) {
    if (isRefusal(error) && codes.test(error.code)) return undefined;
    throw error;
  }
}

export const unlessLimited = (action) => unlessRefused(action, /_LIMIT$/);

/** The stages that the present case has reached, each as often as it did. */
export const reached = [];

/** Notes the stage if it gave a result, and passes that on. */
export function reach(stage, result) {
  if (result) reached.push(stage);
  return result;
}
