// One save while it is under way: what was asked for, its limits and its warnings.
import type { BookState, SheetState } from "../../state/book-state.js";
import { Budget, type Steps } from "../budget.js";
import type { SaveOptions } from "./save.js";

export class Saving {
  readonly budget: Budget;
  readonly #warnings = new Map<string, [code: string, message: string]>();

  constructor(
    readonly state: BookState,
    readonly options: SaveOptions,
    private readonly chosen: SheetState | undefined,
  ) {
    this.budget = new Budget(state.options.limits, options.signal, "Saving");
  }

  /** The one that the option `sheet` names, which may have been removed since. */
  get sheet(): SheetState | undefined {
    this.chosen?.checkIsPresent();
    return this.chosen;
  }

  /** The workbook only gets it from `succeed`. */
  warnOnce(code: string, message: string): void {
    this.#warnings.set(code + message, [code, message]);
  }

  succeed(): void {
    for (const warning of this.#warnings.values()) this.state.warnOnce(...warning);
  }

  /**
   * Takes steps that read the workbook, with pauses in which a signal can be heard. They all see it as it is now,
   * since whoever uses it during a pause first has the rest of them taken.
   */
  atOneMoment<T>(steps: Steps<T>): Promise<T> {
    const { state, budget } = this;
    state.checkIsUndisposed();
    return new Promise((resolve, reject) => {
      const finish = (): void => take(false);
      const resume = (): void => {
        if (state.finishSaving === finish) take(true);
      };
      const take = (mayPause: boolean): void => {
        state.finishSaving = undefined;
        try {
          do {
            budget.checkTime();
            const step = steps.next();
            if (step.done) return void resolve(step.value);
          } while (!(mayPause && budget.isPauseDue));
          state.finishSaving = finish;
          budget.pause().then(resume, resume);
        } catch (error) {
          reject(error);
          steps.return(undefined as T);
        }
      };
      // A linked workbook could change during a pause, without this one being used.
      take(!state.links.isLive);
    });
  }
}
