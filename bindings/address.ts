import { AbacistError } from "./errors.js";
import { shown } from "./messages.js";

export const ROW_COUNT = 1_048_576;
export const COLUMN_COUNT = 16_384;

/** `"B2"`, or `[row, column]` counted from 1. */
export type Address = string | readonly [row: number, column: number];
/** `"A1:C9"`, `"A:C"`, `"2:4"`, one cell, or two corners. */
export type Range = Address | readonly [Address, Address];

/** Counted from 0, both ends included. */
export type Rectangle = [top: number, left: number, bottom: number, right: number];

const CORNER = /^(?:\$?([A-Za-z]{1,3}))?(?:\$?(\d{1,7}))?$/;

export function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function cellName(row: number, column: number): string {
  return columnName(column) + (row + 1);
}

export function rangeName([top, left, bottom, right]: Rectangle): string {
  return top === bottom && left === right ? cellName(top, left) : `${cellName(top, left)}:${cellName(bottom, right)}`;
}

/** Whether a word would be read as a cell, in either style, or as a logical. */
export function looksLikeCell(word: string): boolean {
  return isCellName(word) || /^(r\d*(c\d*)?|c\d*|true|false)$/i.test(word);
}

/** Whether a formula can name the sheet without quotes. The core asks here too. */
export function isPlainSheetName(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{M}\d_.]*$/u.test(name) && !looksLikeCell(name);
}

/** A sheet's name as a formula writes it. */
export function quotedSheetName(name: string): string {
  return isPlainSheetName(name) ? name : `'${name.replaceAll("'", "''")}'`;
}

/** Such as `Data!B2`. */
export function cellReference(sheetName: string, row: number, column: number): string {
  return `${quotedSheetName(sheetName)}!${cellName(row, column)}`;
}

/** Such as `Data!A1:C9`. */
export function rangeReference(sheetName: string, rectangle: Rectangle): string {
  return `${quotedSheetName(sheetName)}!${rangeName(rectangle)}`;
}

function badAddress(given: unknown, wanted: string): AbacistError {
  return new AbacistError("BAD_ADDRESS", `${shown(given)} is not ${wanted} between A1 and XFD1048576.`);
}

/** The row and column from 1, with undefined for one that is left out. */
function cornerOf(text: string): [number | undefined, number | undefined] {
  const [, letters, digits] = CORNER.exec(text) ?? [];
  let column = 0;
  for (let i = 0; letters && i < letters.length; i++) column = column * 26 + (letters.charCodeAt(i) & 31);
  return [digits ? Number(digits) : undefined, letters ? column : undefined];
}

function isWithin(index: unknown, count: number): index is number {
  return Number.isInteger(index) && (index as number) >= 1 && (index as number) <= count;
}

export function isCellName(text: string): boolean {
  const [row, column] = cornerOf(text);
  return isWithin(row, ROW_COUNT) && isWithin(column, COLUMN_COUNT);
}

export function cellOf(address: Address): [row: number, column: number] {
  const corner = typeof address === "string" ? cornerOf(address) : address;
  if (corner?.length === 2 && isWithin(corner[0], ROW_COUNT) && isWithin(corner[1], COLUMN_COUNT)) {
    return [corner[0] - 1, corner[1] - 1];
  }
  throw badAddress(address, 'a cell, such as "B2" or [2, 2],');
}

/** The index from 0 of a row that is counted from 1. */
export function rowOf(row: unknown): number {
  if (isWithin(row, ROW_COUNT)) return row - 1;
  throw badAddress(row, "the number of a row");
}

/** The index from 0 of a column, such as `"B"` or `2`. */
export function columnOf(given: unknown): number {
  const [row, column] = typeof given === "string" ? cornerOf(given) : [undefined, given];
  if (row === undefined && isWithin(column, COLUMN_COUNT)) return column - 1;
  throw badAddress(given, 'a column, such as "B" or 2,');
}

function cornersOf(range: Range): readonly Address[] {
  if (typeof range !== "string")
    return typeof range[0] === "number" || range.length !== 2 ? [range as Address] : (range as readonly Address[]);
  const parts = range.split(":");
  if (parts.length !== 2) return [range];
  const [[top, left], [bottom, right]] = parts.map(cornerOf);
  if (top === undefined && bottom === undefined) return [`${parts[0]}1`, `${parts[1]}${ROW_COUNT}`];
  return left === undefined && right === undefined ? [`A${parts[0]}`, `XFD${parts[1]}`] : parts;
}

export function rectangleOf(range: Range): Rectangle {
  try {
    const [first, second = first] = cornersOf(range).map(cellOf);
    const [rows, columns] = [0, 1].map((axis) => [first[axis], second[axis]]);
    return [Math.min(...rows), Math.min(...columns), Math.max(...rows), Math.max(...columns)];
  } catch {
    throw badAddress(range, 'a range, such as "A1:C9",');
  }
}

/** A cell or two corners, without a sheet. */
export const isAddress = (reference: string): boolean => reference.replaceAll("$", "").split(":").every(isCellName);
