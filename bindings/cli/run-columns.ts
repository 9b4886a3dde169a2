// Which columns of a CSV file are a workbook's inputs.

import { cellReference, isAddress, quotedSheetName } from "../address.js";
import { nameReferences } from "../editing/defined-names.js";
import { resolveReference } from "../editing/resolving.js";
import { AbacistError, FileError, type Workbook } from "../index.js";
import { suggestion } from "../model/nearest.js";
import { isOneCell } from "../rectangles.js";
import { numberFormatAt } from "../styles/cell-formats.js";
import { type FormatKind, kindOf } from "../styles/format-kind.js";
import { stateOf } from "../workbook/workbook.js";
import { onSheet } from "./settings.js";

const MOST_LISTED = 30;

export interface InputColumn {
  column: number;
  reference: string;
}

interface Target {
  /** The same for all references to one cell. */
  identity: string;
  isRange: boolean;
  hasFormula: boolean;
  kind: FormatKind;
}

/** Undefined for what is neither cells nor a name. */
export function targetOf(book: Workbook, reference: string): Target | undefined {
  const state = stateOf(book);
  const found = resolveReference(state, reference);
  if (!found) return undefined;
  if ("name" in found)
    return { identity: `${found.scope?.name ?? ""}:${found.name}`, isRange: false, hasFormula: false, kind: "general" };
  const { sheet, area } = found;
  const [top, left] = area;
  return {
    identity: cellReference(sheet.name, top, left),
    isRange: !isOneCell(area),
    hasFormula: book.sheet(sheet.name).formula([top + 1, left + 1]) !== null,
    kind: kindOf(numberFormatAt(state, sheet, top, left)),
  };
}

/** A sentence to append, or nothing. Any word of a header such as "Interest rate (%)" may be the name. */
function nearest(book: Workbook, header: string): string {
  const words = [header, ...header.split(/[^\p{L}\p{N}]+/u).filter((word) => word.length > 2)];
  return words.map((word) => suggestion(word, nameReferences(stateOf(book)))).find(Boolean) ?? "";
}

function inventory(book: Workbook): string {
  const names = nameReferences(stateOf(book));
  if (names.length === 0) return "The workbook has no names. A header may also be a reference, such as Inputs!B2.";
  return `The workbook has: ${names.slice(0, MOST_LISTED).join(", ")}${names.length > MOST_LISTED ? "…" : "."}`;
}

/** The reference that a header stands for, or why it stands for none. */
function match(book: Workbook, header: string, sheet: string | undefined): { reference: string } | { fault: string } {
  if (isAddress(header)) {
    // Headers such as Q1 and ID1 are seldom meant as cells.
    const reference = onSheet(header, sheet ?? book.sheets[0].name);
    if (sheet !== undefined && book.dependents(reference).length > 0) return { reference };
    return { fault: `matches no name.${nearest(book, header)} For the cell, write ${reference}.` };
  }
  const scoped = sheet === undefined ? [] : [`${quotedSheetName(sheet)}!${header}`];
  const reference = [...scoped, header].find((each) => targetOf(book, each));
  if (reference === undefined) return { fault: `matches no name.${nearest(book, header)}` };
  return targetOf(book, reference)?.isRange ? { fault: "stands for more than one cell." } : { reference };
}

export function inputColumns(
  book: Workbook,
  headers: string[],
  { file, sheet, outputs }: { file: string; sheet: string | undefined; outputs: string[] },
  warn: (message: string) => void,
): InputColumn[] {
  const results = new Set(outputs.map((output) => targetOf(book, output)?.identity));
  const columns = new Map<string, InputColumn>();
  const faults: string[] = [];
  for (const [column, padded] of headers.entries()) {
    const header = padded.trim();
    if (header === "") continue;
    const subject = `The column ${JSON.stringify(header)}`;
    const found = match(book, header, sheet);
    if ("fault" in found) {
      faults.push(`${subject} ${found.fault}`);
      continue;
    }
    const { identity, hasFormula } = targetOf(book, found.reference) as Target;
    if (hasFormula && results.has(identity)) {
      faults.push(`${subject} names a result.`);
      continue;
    }
    const earlier = columns.get(identity);
    if (earlier) {
      const pair = [headers[earlier.column], header].map((each) => JSON.stringify(each)).join(" and ");
      throw new AbacistError("BAD_VALUE", `${file}: The columns ${pair} name the same cell.`);
    }
    if (hasFormula) warn(`${subject} names a formula, and its values take that formula's place.`);
    columns.set(identity, { column, reference: found.reference });
  }
  if (columns.size === 0)
    throw new FileError(
      "BAD_REFERENCE",
      [`${file}: No header names an input cell.`, ...faults, inventory(book)].join("\n  "),
    );
  for (const fault of faults) warn(`${fault} It is passed through.`);
  return [...columns.values()];
}
