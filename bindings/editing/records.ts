// Between rows of cells under a row of headers, and objects. Only an object's own properties count.

import { AbacistError } from "../errors.js";
import { badOption } from "../option-checks.js";
import type { CellInput, CellValue } from "../values.js";

function checkDistinct(headers: readonly string[]): void {
  const seen = new Set<string>();
  for (const header of headers) {
    if (seen.has(header)) throw new AbacistError("BAD_VALUE", `Two columns have the header ${JSON.stringify(header)}.`);
    seen.add(header);
  }
}

function fieldsOf(records: readonly object[]): string[] {
  const fields = new Set<string>();
  for (const record of records) for (const field of Object.keys(record)) fields.add(field);
  return [...fields];
}

const isRecord = (record: unknown): boolean => typeof record === "object" && record !== null && !Array.isArray(record);

/** The values are still to be checked. */
export function rowsOf(records: readonly object[], columns: readonly string[] | undefined): CellInput[][] {
  if (!Array.isArray(records) || !Array.from(records).every(isRecord))
    throw new AbacistError("BAD_VALUE", "Records are given as an array of objects.");
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((column) => typeof column === "string")))
    throw badOption("columns", "an array of strings");
  const headers = columns ? [...columns] : fieldsOf(records);
  checkDistinct(headers);
  const rowOf = (record: Record<string, CellInput>): CellInput[] =>
    headers.map((header) => (Object.hasOwn(record, header) ? (record[header] ?? null) : null));
  return [headers, ...records.map(rowOf)];
}

/** A column without a header is left out. */
export function recordsOf([headers, ...rows]: CellValue[][]): Record<string, CellValue>[] {
  const fields = headers.flatMap((header, index) => (header === null ? [] : [{ name: String(header), index }]));
  checkDistinct(fields.map(({ name }) => name));
  return rows.map((row) => Object.fromEntries(fields.map(({ name, index }) => [name, row[index]])));
}
