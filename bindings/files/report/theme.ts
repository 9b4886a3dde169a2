// The opened file's colours, for the writers that draw cells themselves.
import type { Kind } from "../../attachments/attachments.js";
import type { BookState } from "../../state/book-state.js";
import { type ColorReader, colorReader } from "./colors.js";
import type { KindXml } from "./kind-xml.js";
import { styleSheetOf } from "./style-sheet.js";

/** No edit changes it. */
const THEME: Kind<ColorReader> = { follow: (reader) => [reader] };

export const THEME_XML: KindXml<ColorReader> = {
  kind: THEME,
  read: ({ draft }) => [styleSheetOf(draft).colorOf],
  write() {},
};

export const themeOf = ({ originalSheets, attachments }: BookState): ColorReader =>
  originalSheets.flatMap((sheet) => attachments.reader?.(THEME, sheet) ?? [])[0] ?? colorReader(undefined, undefined);
