// Sheet protection, which guards against slips and is no security.

import { cellName } from "../../address.js";
import type { Kind } from "../../attachments/attachments.js";
import { flag, shape, text } from "../../attachments/checks.js";
import { AbacistError } from "../../errors.js";
import { areasText } from "../../following/areas.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import type { CellPlace } from "./formulas.js";
import { covers, followPlaced, type Placed, replaceRules } from "./placed.js";

/** With their defaults. */
export const PERMISSIONS = {
  allowSelectLockedCells: true,
  allowSelectUnlockedCells: true,
  allowFormatCells: false,
  allowFormatColumns: false,
  allowFormatRows: false,
  allowInsertColumns: false,
  allowInsertRows: false,
  allowInsertHyperlinks: false,
  allowDeleteColumns: false,
  allowDeleteRows: false,
  allowSort: false,
  allowAutoFilter: false,
  allowPivotTables: false,
  allowObjects: false,
  allowScenarios: false,
};

export type Permissions = typeof PERMISSIONS;
export type ProtectOptions = Partial<Permissions> & { password?: string };
export type SheetProtection = Permissions & { hasPassword: boolean; editableRanges: string[] };

export interface Lock {
  permissions: Permissions;
  /** The attributes in which a file keeps the password's hash. */
  hash: Record<string, string>;
}

/** One for a protected sheet, and else none. */
export const LOCKS: Kind<Lock> = { follow: (lock) => [lock] };

/** A file's ranges that anyone may edit. They stay on their sheet. */
export const EDITABLE_RANGES: Kind<Placed<null>> = {
  follow: (item, edit) => followPlaced(item, { ...edit, send() {} }),
};

/** The 16-bit verifier of ECMA-376. Excel takes any password that gives the same. */
function verifierOf(password: string): string {
  let hash = 0;
  const bytes = [password.length, ...Array.from(password, (letter) => letter.charCodeAt(0))];
  for (const byte of bytes.reverse()) hash = (((hash >> 14) & 1) | ((hash << 1) & 0x7fff)) ^ byte;
  return (hash ^ 0xce4b).toString(16).toUpperCase().padStart(4, "0");
}

export function protect(book: BookState, sheet: SheetState, options: ProtectOptions): void {
  const flags = Object.fromEntries(Object.keys(PERMISSIONS).map((key) => [key, flag]));
  const { password, ...given } = shape({ password: text(255), ...flags })(options, "options");
  // Excel hashes other letters by the code page of its machine, so the password might not open the sheet.
  if (password && /[^ -~\xa0-\xff]/.test(password))
    throw new AbacistError("BAD_VALUE", "A sheet's password can only have the characters of Latin-1.");
  const hash: Lock["hash"] = password ? { password: verifierOf(password) } : {};
  book.attachments.set(LOCKS, sheet, [{ permissions: { ...PERMISSIONS, ...given }, hash }]);
}

export const unprotect = (book: BookState, sheet: SheetState): void => replaceRules(book, LOCKS, sheet, []);

export function protectionOf({ attachments }: BookState, sheet: SheetState): SheetProtection | null {
  const [lock] = attachments.list(LOCKS, sheet);
  if (!lock) return null;
  const editableRanges = attachments.list(EDITABLE_RANGES, sheet).map(({ areas }) => areasText(areas));
  return { ...lock.permissions, hasPassword: Object.keys(lock.hash).length > 0, editableRanges };
}

export function checkIsUnlocked({ book: { attachments, core, styles }, sheet, row, column }: CellPlace): void {
  if (attachments.list(LOCKS, sheet).length === 0) return;
  if (styles.resolved[core.exports.readStyle(sheet.pointer, row, column)]?.locked === false) return;
  if (attachments.list(EDITABLE_RANGES, sheet).some(({ areas }) => covers(areas, row, column))) return;
  throw new AbacistError(
    "CELL_LOCKED",
    `${cellName(row, column)} is locked, and the sheet "${sheet.name}" is protected.`,
  );
}
