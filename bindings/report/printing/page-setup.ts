import { COLUMN_COUNT, columnOf, type Range, type Rectangle, ROW_COUNT, rectangleOf, rowOf } from "../../address.js";
import {
  between,
  type Check,
  flag,
  listOf,
  nullable,
  oneOf,
  refuse,
  shape,
  text,
  whole,
} from "../../attachments/checks.js";
import { compact, frozen, isSame } from "../../attachments/plain.js";
import { AbacistError } from "../../errors.js";
import { endsOf, type Lines } from "../../layout/lines.js";
import { isWholeColumns, isWholeRows } from "../../rectangles.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { absoluteName, nameAreas, namedAreas } from "./built-in-names.js";
import { DEFAULT_PAGE, type Margins, PAGE, PAPERS, type Page, type Paper, type RunningText } from "./page.js";
import { runningCode } from "./running-text.js";

export interface PageSetup extends Page {
  /** Such as `["A1:F40"]`. Without any, all that is used is printed. */
  printAreas: string[];
  /** Such as `"1:2"` and `"A:A"`. */
  repeatRows: string | null;
  repeatColumns: string | null;
}

interface Inputs {
  margins: number | Partial<Margins>;
  fitToPages: { wide?: number; tall?: number };
  header: string | RunningText;
  footer: string | RunningText;
  printAreas: readonly Range[];
  repeatRows: Lines;
  repeatColumns: Lines;
  rowBreaks: readonly number[];
  columnBreaks: readonly (string | number)[];
}

/** What is left out stays, and null resets. */
export type PageSetupChange = {
  [Key in keyof PageSetup]?: (Key extends keyof Inputs ? Inputs[Key] : PageSetup[Key]) | null;
};

// Excel's limits.
const LONGEST_TEXT = 255;
const MOST_BREAKS = 1023;
export const MOST_PAGES = 32_767;
export const WIDEST_MARGIN = 48;

const inches = between(0, WIDEST_MARGIN);
const sides = shape({ left: inches, right: inches, top: inches, bottom: inches, header: inches, footer: inches });
const sections = shape({ left: text(LONGEST_TEXT), center: text(LONGEST_TEXT), right: text(LONGEST_TEXT) });
const pages = shape({ wide: whole(0, MOST_PAGES), tall: whole(0, MOST_PAGES) });
const PAPER_NAMES = Object.keys(PAPERS) as Paper[];

export const paperOf = (code: number): Paper | number => PAPER_NAMES.find((name) => PAPERS[name][0] === code) ?? code;

const runningText: Check<RunningText> = (value, path) => {
  const given = sections(typeof value === "string" ? { center: value } : value, path);
  if (runningCode(given).length > LONGEST_TEXT) refuse(path, "about 250 characters in all", value);
  return compact(given, { left: "", center: "", right: "" });
};

const breaks =
  (indexOf: (line: unknown) => number): Check<number[]> =>
  (value, path) => {
    const lines = new Set(listOf((line) => indexOf(line) + 1)(value, path));
    lines.delete(1);
    return lines.size > MOST_BREAKS
      ? refuse(path, `at most ${MOST_BREAKS} breaks`, lines.size)
      : [...lines].sort((a, b) => a - b);
  };

const pageChange = shape(
  nullable({
    paper: (value, path) =>
      typeof value === "number" ? paperOf(whole(1, 118)(value, path)) : oneOf(PAPER_NAMES)(value, path),
    orientation: oneOf(["portrait", "landscape"]),
    margins: (value, path) =>
      sides(typeof value === "number" ? { left: value, right: value, top: value, bottom: value } : value, path),
    scale: whole(10, 400),
    fitToPages: (value, path) => ({ wide: 0, tall: 0, ...pages(value, path) }),
    centerHorizontally: flag,
    centerVertically: flag,
    gridlines: flag,
    headings: flag,
    pageOrder: oneOf(["down", "across"]),
    firstPageNumber: whole(0, MOST_PAGES),
    header: runningText,
    footer: runningText,
    rowBreaks: breaks(rowOf),
    columnBreaks: breaks(columnOf),
    printAreas: listOf((range) => rectangleOf(range as Range)),
    repeatRows: (lines): Rectangle => {
      const [first, last] = endsOf(lines as Lines, rowOf);
      return [first, 0, last, COLUMN_COUNT - 1];
    },
    repeatColumns: (lines): Rectangle => {
      const [first, last] = endsOf(lines as Lines, columnOf);
      return [0, first, ROW_COUNT - 1, last];
    },
  }),
);

const pageOf = (book: BookState, sheet: SheetState): Page => book.attachments.list(PAGE, sheet)[0] ?? DEFAULT_PAGE;
const shown = (area: Rectangle): string => absoluteName(area).replaceAll("$", "");

export function pageSetupOf(book: BookState, sheet: SheetState): Readonly<PageSetup> {
  const titles = namedAreas(book, sheet, "Print_Titles");
  const [repeatRows = null] = titles.filter(isWholeRows).map(shown);
  const [repeatColumns = null] = titles.filter((area) => isWholeColumns(area) && !isWholeRows(area)).map(shown);
  const printAreas = namedAreas(book, sheet, "Print_Area").map(shown);
  return frozen({ ...pageOf(book, sheet), printAreas, repeatRows, repeatColumns });
}

export function setPageSetup(book: BookState, sheet: SheetState, given: PageSetupChange): void {
  const { printAreas, repeatRows, repeatColumns, margins, ...change } = pageChange(given, "pageSetup");
  if (change.fitToPages && !change.fitToPages.wide && !change.fitToPages.tall)
    throw new AbacistError("BAD_VALUE", "`pageSetup.fitToPages` needs `wide` or `tall`, or both.");
  const before = pageOf(book, sheet);
  const implied = {
    ...(change.scale && { fitToPages: null }),
    margins: margins === null ? null : { ...before.margins, ...margins },
  };
  const page = { ...DEFAULT_PAGE, ...compact({ ...before, ...implied, ...change }) } as Page;
  const titles = namedAreas(book, sheet, "Print_Titles");
  const rows = repeatRows === undefined ? titles.find(isWholeRows) : repeatRows;
  const columns = repeatColumns === undefined ? titles.find((area) => !isWholeRows(area)) : repeatColumns;
  book.history.step(() => {
    if (!isSame(page, before)) book.attachments.set(PAGE, sheet, [page]);
    if (printAreas !== undefined) nameAreas(book, sheet, "Print_Area", printAreas ?? []);
    if (repeatRows !== undefined || repeatColumns !== undefined)
      nameAreas(
        book,
        sheet,
        "Print_Titles",
        [columns, rows].flatMap((area) => (area ? [area] : [])),
      );
  });
}
