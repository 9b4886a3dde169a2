// What a process of SheetJS runs, and what it answers. The program is a text, so that it survives any bundler.
import type { ParsingOptions } from "@e965/xlsx";
import type { SheetJsBook, SheetJsCell, SheetJsSheet } from "./from-sheetjs.js";

export interface Question {
  bytes: Uint8Array;
  options: ParsingOptions;
  /** In milliseconds. It also ends a process whose parent has died. */
  timeout: number;
}

/** A text is in a list of one, which cells share: a message has a copy of a string for each place that holds it. */
type Field = number | boolean | undefined | [string];

export interface PackedBook {
  /** All but the sheets, as JSON. */
  rest: string;
  /** Each has the JSON of all but its cells. A row has its index, and then each cell's column and `FIELDS`. */
  sheets: { rest: string; rows: Field[][] }[];
}

export type Answer = { book: PackedBook } | { fault: string } | { lacks: "time" | "memory" };

export const TIMED_OUT = "ERR_SCRIPT_EXECUTION_TIMEOUT";
const FIELDS = ["t", "v", "f", "F", "z", "c", "l"] as const;

/** Its arguments are the paths of SheetJS and of its code pages. */
export const SCRIPT = `
const [library, codePages] = process.argv.slice(1).map((path) => require(path));
library.set_cptable(codePages);

function packedSheet({ "!data": data = [], "!merges": merges, "!rows": lines, "!cols": columns } = {}) {
  const texts = new Map();
  const shared = (text) => texts.get(text) ?? texts.set(text, [text]).get(text);
  const field = (value) => (typeof value === "string" ? shared(value) : typeof value === "object" ? !!value : value);
  const rows = [];
  data.forEach((cells, index) => {
    const row = [index];
    cells?.forEach((cell, column) => cell && row.push(column, ${FIELDS.map((name) => `field(cell.${name})`)}));
    rows.push(row);
  });
  return { rest: JSON.stringify({ "!merges": merges, "!rows": lines, "!cols": columns }), rows };
}

function packedBook({ SheetNames, Sheets, Workbook, Styles }) {
  const rest = JSON.stringify({ SheetNames, Workbook, Styles: { Fonts: Styles?.Fonts } });
  return { rest, sheets: SheetNames.map((name) => packedSheet(Sheets[name])) };
}

process.on("message", ({ bytes, options, timeout }) => {
  const read = () => packedBook(library.read(bytes, options));
  try {
    process.send({ book: require("node:vm").runInNewContext("read()", { read }, { timeout }) });
  } catch (error) {
    process.send(error?.code === "${TIMED_OUT}" ? { lacks: "time" } : { fault: String(error?.message ?? error) });
  }
});
process.send("ready");
`;

function unpackedSheet({ rest, rows }: PackedBook["sheets"][number]): SheetJsSheet {
  const data: SheetJsCell[][] = [];
  for (const row of rows) {
    let at = 0;
    const next = (): unknown => {
      const field = row[at++];
      return Array.isArray(field) ? field[0] : field;
    };
    const cells: SheetJsCell[] = [];
    data[next() as number] = cells;
    while (at < row.length) {
      const cell: Partial<Record<keyof SheetJsCell, unknown>> = {};
      cells[next() as number] = cell as SheetJsCell;
      for (const name of FIELDS) cell[name] = next();
    }
  }
  return { ...JSON.parse(rest), "!data": data };
}

export function unpackedBook({ rest, sheets }: PackedBook): SheetJsBook {
  const book: SheetJsBook = JSON.parse(rest);
  book.Sheets = Object.fromEntries(sheets.map((sheet, index) => [book.SheetNames[index], unpackedSheet(sheet)]));
  return book;
}
