// The types of the synchronous API, as they are across the boundary.

import type { Range } from "../address.js";
import type { CellError } from "../values.js";
import type { Sheet as LocalSheet } from "../workbook/sheet.js";
import type { Workbook as LocalWorkbook } from "../workbook/workbook.js";
import type { ModuleExport } from "./from-module.js";
import type { CellWindow } from "./window.js";
import type { Workbook } from "./workbook.js";

type AnyFunction = (...args: never[]) => unknown;
type Copied = CellError | Date | RegExp | Error | URL | Blob | ArrayBuffer | ArrayBufferView | AbortSignal;

type HasMethods<T> = true extends { [K in keyof T]-?: T[K] extends AnyFunction ? true : never }[keyof T] ? true : false;

/** A result, as the page gets it. */
type Received<T> = T extends LocalSheet
  ? Sheet
  : T extends LocalWorkbook
    ? Workbook
    : T extends Copied | ReadonlyMap<unknown, unknown> | string | number | boolean | null | undefined
      ? T
      : T extends AnyFunction
        ? Method<T>
        : T extends readonly unknown[]
          ? { [K in keyof T]: Received<T[K]> }
          : T extends object
            ? HasMethods<T> extends true
              ? Remote<T>
              : { [K in keyof T]: Received<T[K]> }
            : T;

/** An argument, as the page gives it. */
type Sent<T> = T extends LocalSheet
  ? Sheet
  : T extends LocalWorkbook
    ? Workbook
    : T extends Copied
      ? T
      : T extends AnyFunction
        ? T | ModuleExport
        : T extends object
          ? { [K in keyof T]: Sent<T[K]> }
          : T;

type SentAll<Args extends unknown[]> = { [K in keyof Args]: Sent<Args[K]> };

type Method<F> = F extends (...args: infer Args) => infer Result
  ? (
      ...args: SentAll<Args>
    ) => [Result] extends [Generator<infer Item>]
      ? AsyncGenerator<Received<Item>, void, undefined>
      : Promise<Received<Awaited<Result>>>
  : never;

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type SetterName<T, K extends keyof T> = T[K] extends AnyFunction
  ? never
  : IsSame<Pick<T, K>, Readonly<Pick<T, K>>> extends true
    ? never
    : Exclude<`set${Capitalize<K & string>}`, keyof T>;

/** Methods and properties give promises, and a property that can be assigned to has a method for that. */
export type Remote<T> = {
  readonly [K in keyof T]: T[K] extends AnyFunction ? Method<T[K]> : Promise<Received<T[K]>>;
} & { [K in keyof T as SetterName<T, K>]: (value: Sent<T[K]>) => Promise<void> };

export interface Sheet extends Remote<LocalSheet> {
  /** All that a grid needs to draw the range, in one message. */
  window(range: Range): Promise<CellWindow>;
}
