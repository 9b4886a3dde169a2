// What a model's inputs and outputs stand for, as the workbook is now.

import { COLUMN_COUNT, cellReference, isAddress, type Rectangle } from "../address.js";
import { AbacistError, LimitError } from "../errors.js";
import { shown } from "../messages.js";
import { sizeOf } from "../rectangles.js";
import type { BookState, SheetState } from "../state/book-state.js";
import { isSameName } from "../text.js";
import { placeOf } from "../tracing/precedents.js";
import { CellError, type CellValue } from "../values.js";
import type { Workbook } from "../workbook/workbook.js";

export interface Port {
  reference: string;
  sheet: SheetState;
  /** For a name that stands for a formula or a constant. Its rectangle is then the shape of its result. */
  name?: string;
  rectangle: Rectangle;
  /** One for each of its columns in a row of scenarios. */
  labels: string[];
}

const QUALIFIED = /^(?:'((?:[^']|'')*)'!|([^!]*)!)?(.*)$/s;

function formulaNamed(state: BookState, reference: string): { name: string; sheet: SheetState } | undefined {
  const [, quoted, plain, name] = QUALIFIED.exec(reference.trim()) as string[];
  const sheetName = quoted?.replaceAll("''", "'") ?? plain;
  const sheet = sheetName === undefined ? state.sheets[0] : state.findSheet(sheetName);
  const { core } = state;
  return sheet && core.exports.namesFormula(core.passText(name), sheet.pointer) ? { name, sheet } : undefined;
}

function refuse(book: Workbook, reference: string): never {
  // This says what is wrong with a reference that means nothing.
  book.get(reference);
  throw new AbacistError("BAD_REFERENCE", `A model cannot use ${shown(reference)}: it is on no sheet.`);
}

function labelsOf(reference: string, rectangle: Rectangle, label: (row: number, column: number) => string): string[] {
  const [top, left] = rectangle;
  const [height, width] = sizeOf(rectangle);
  const length = height * width;
  if (length > COLUMN_COUNT) {
    const message = `${shown(reference)} has ${length} cells. A model takes ranges of up to ${COLUMN_COUNT}.`;
    throw new LimitError("RANGE_LIMIT", message);
  }
  if (length === 1) return [reference];
  return Array.from({ length }, (_, i) => label(top + Math.floor(i / width), left + (i % width)));
}

/** What `book.get` gives, but a name with RAND in it leaves the workbook's random numbers alone. */
export function ownValue(book: Workbook, { core }: BookState, reference: string): CellValue | CellValue[][] {
  // What is due to be calculated draws first.
  book.evaluate("0");
  const state = core.exports.randomState();
  const value = book.get(reference);
  core.exports.setRandomState(state);
  return value;
}

function portOf(book: Workbook, state: BookState, reference: string, isOutput: boolean): Port {
  const named = formulaNamed(state, reference);
  // As an output, a name such as =IF(A1,B1,C1) must be worked out for each scenario.
  const place = named && isOutput ? undefined : placeOf(state, reference);
  if (place) {
    const { sheet, rectangle } = place;
    const label = (row: number, column: number): string => cellReference(sheet.name, row, column);
    return { reference, sheet, rectangle, labels: labelsOf(reference, rectangle, label) };
  }
  if (!named) refuse(book, reference);
  const value = isOutput ? ownValue(book, state, reference) : null;
  const [height, width] = Array.isArray(value) ? [value.length, value[0].length] : [1, 1];
  const rectangle: Rectangle = [0, 0, height - 1, width - 1];
  const labels = labelsOf(reference, rectangle, (row, column) => `${reference}[${row * width + column + 1}]`);
  return { reference, ...named, rectangle, labels };
}

export const outputOf = (book: Workbook, state: BookState, reference: string): Port =>
  portOf(book, state, reference, true);

/** Once its sheet is removed, a name would quietly give #REF!, and a bare address would mean another sheet. */
export function checkKeepsSheet(book: Workbook, state: BookState, before: Port, now: Port): void {
  if (before.name !== undefined || state.sheets.includes(before.sheet)) return;
  const value = now.name === undefined ? null : ownValue(book, state, now.reference);
  const hasStrayed = isAddress(now.reference) && !isSameName(before.sheet.name, now.sheet.name);
  if (hasStrayed || (value instanceof CellError && value.code === "#REF!")) before.sheet.checkIsPresent();
}

/** What tells one cell, or one name, from another. */
function keysOf(state: BookState, { name, sheet, rectangle, labels }: Port): string[] {
  const [top, left, , right] = rectangle;
  const width = right - left + 1;
  if (name === undefined)
    return labels.map((_, i) => `${sheet.pointer} ${top + Math.floor(i / width)} ${left + (i % width)}`);
  return [`${state.core.exports.namesFormula(state.core.passText(name), sheet.pointer)}`];
}

export function inputsOf(book: Workbook, state: BookState, references: readonly string[]): Port[] {
  const taken = new Map<string, string>();
  return references.map((reference) => {
    const port = portOf(book, state, reference, false);
    if (port.name === undefined && state.core.exports.touchesArray(port.sheet.pointer, ...port.rectangle)) {
      const message = `${shown(reference)} cannot be an input: it is part of an array formula or a data table.`;
      throw new AbacistError("BAD_REFERENCE", message);
    }
    for (const key of keysOf(state, port)) {
      const other = taken.get(key);
      if (other !== undefined)
        throw new AbacistError("BAD_REFERENCE", `The inputs "${other}" and "${reference}" would set the same value.`);
      taken.set(key, reference);
    }
    return port;
  });
}
