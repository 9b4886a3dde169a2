// Saves a workbook in another format, with a warning for each kind of thing that is lost.
import { cellReference } from "../../address.js";
import type { Budget, Steps } from "../budget.js";
import type { Saving } from "../saving/saving.js";
import { lostNameIn, spreadLoss } from "./formula-checks.js";
import type { PlainBook } from "./plain-book.js";
import { type Snapshot, snapshotOf } from "./snapshot.js";

/** Gives a formula as the format has it, or undefined if it cannot. The row and column of a name are 0. */
export type Translation = (formula: string, row: number, column: number) => string | undefined;

export interface FormatWriter {
  /** Leaves in the book only what the format has room for, or throws. It adds to `leftOut`, as `write` may. */
  fit?(book: PlainBook): void;
  translation(book: PlainBook): Translation;
  /** The book's formulas have been translated. */
  write(book: PlainBook, budget: Budget): Promise<Uint8Array>;
}

const WRITERS = {
  xls: async () => (await import("./write-xls.js")).xlsWriter,
  ods: async () => (await import("./write-ods.js")).odsWriter,
  sylk: async () => (await import("./write-sylk.js")).sylkWriter,
};

/** Gives the cells whose formulas are lost. */
function* translateFormulas(book: Snapshot, translate: Translation): Steps<string[]> {
  const lost = new Set(book.tableNames);
  for (const { name, formula } of book.names) {
    if (!translate(formula, 0, 0)) lost.add(name.toUpperCase());
    yield;
  }
  spreadLoss(book.names, lost);
  const kept = book.names.filter(({ name }) => !lost.has(name.toUpperCase()));
  if (kept.length < book.names.length) book.leftOut.add(kept.length ? "some defined names" : "defined names");
  book.names = kept.map((name) => ({ ...name, formula: translate(name.formula, 0, 0) as string }));
  const places: string[] = [];
  for (const { name, cells } of book.sheets) {
    for (const cell of cells) {
      if (!cell.formula) continue;
      cell.formula =
        cell.fault || lostNameIn(cell.formula, lost) ? undefined : translate(cell.formula, cell.row, cell.column);
      if (!cell.formula) places.push(cellReference(name, cell.row, cell.column));
      yield;
    }
  }
  return places;
}

function keepOnly(book: PlainBook, index: number): void {
  book.sheets = [book.sheets[index]];
  book.names = book.names.flatMap((name) =>
    name.sheet === undefined ? name : name.sheet === index ? { ...name, sheet: 0 } : [],
  );
}

export async function exportAs(saving: Saving, format: keyof typeof WRITERS): Promise<Uint8Array> {
  const { budget } = saving;
  const writer = await WRITERS[format]();
  const book = await snapshotOf(saving);
  if (book.chosen !== undefined) keepOnly(book, book.chosen);
  writer.fit?.(book);
  book.names = book.names.filter(({ sheet = 0 }) => sheet < book.sheets.length);
  const places = await budget.take(translateFormulas(book, writer.translation(book)));
  const bytes = await writer.write(book, budget);
  if (places.length) {
    const which = places.length > 1 ? `${places.length} formulas, from ${places[0]} on` : `the formula of ${places[0]}`;
    saving.warnOnce("SAVED_AS_VALUES", `The ${format} file has only the results of ${which}.`);
  }
  for (const kind of book.leftOut) saving.warnOnce("NOT_SAVED", `Left out of the ${format} file: ${kind}.`);
  return bytes;
}
