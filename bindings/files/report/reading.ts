// What the readers of attachments share. They take a file's odd values for the nearest that Excel allows.
import { clamped } from "../../attachments/plain.js";
import { FileError } from "../../errors.js";
import { LONGEST_FORMULA } from "../../following/references.js";
import type { XmlNode } from "../editable/xml-node.js";

/** Of a name, such as a font's or an author's, which any number of things may share. */
export const LONGEST_NAME = 255;

/** Undefined for what a damaged part keeps from being read. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}

export const among = <T>(choices: readonly T[], value: unknown): T | undefined =>
  choices.find((each) => each === value);

export const keysOf = <T extends object>(object: T): (keyof T)[] => Object.keys(object) as (keyof T)[];

/** The key under which a table has this value. */
export const keyOf = <Key extends string>(table: Record<Key, string>, value: string | undefined): Key | undefined =>
  keysOf(table).find((key) => table[key] === value);

/** An attribute's whole number, within bounds. */
export const wholeIn = (node: XmlNode | undefined, name: string, usual: number, least: number, most: number): number =>
  clamped(Math.trunc(node?.number(name, usual) ?? usual), least, most);

/** Without the `=` that some programs write. One that is too long to be parsed counts as missing. */
export const bareFormula = (formula = ""): string =>
  formula.length > LONGEST_FORMULA ? "" : formula.trim().replace(/^=/, "");

/** Of a `numFmt`. Excel allows 255 characters as they are typed, which a file spells with more. */
export function formatCodeIn(node: XmlNode | undefined): string | undefined {
  const code = node?.attribute("formatCode");
  return code && code.length <= 1024 ? code : undefined;
}
