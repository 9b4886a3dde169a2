// What a process of SheetJS runs, and what it answers. The program is a text, so that it survives any bundler.
import type { ParsingOptions } from "@e965/xlsx";
import type { SheetJsBook, SheetJsCell, SheetJsSheet } from "./from-sheetjs.js";

export interface Question {
  bytes: Uint8Array;
  options: ParsingOptions;
  /** In milliseconds of the processor's time, which a busy machine does not use up. */
  patience: number;
}

/** A text is in a list of one, which cells share: a message has a copy of a string for each place that holds it. */
type Field = number | boolean | undefined | [string];

interface PackedBook {
  /** All but the sheets, as JSON. */
  rest: string;
  /** Each has the JSON of all but its cells. A row has its index, and then each cell's column and `FIELDS`. */
  sheets: { rest: string; rows: Field[][] }[];
}

export type Answer = { book: PackedBook } | { fault: string };

const FIELDS = ["t", "v", "f", "F", "z", "c", "l"] as const;

/** A thread that ends the process when a file's time is up, or when the parent is gone and its pipe closes. */
const WATCHDOG = `
const end = () => process.kill(process.pid, "SIGKILL");
const used = ({ user, system } = process.cpuUsage()) => (user + system) / 1000;
const { parentPort } = require("node:worker_threads");
new (require("node:net").Socket)({ fd: 0, readable: true, writable: false }).on("close", end).resume();
let timer;
parentPort.on("message", (patience) => {
  const last = used() + patience;
  clearInterval(timer);
  if (patience) timer = setInterval(() => used() > last && end(), 100);
});
parentPort.postMessage("ready");
`;

/** Its arguments are the paths of SheetJS and of its code pages. */
export const SCRIPT = `
// These reach a whole group of processes, and the application may want to finish its work first.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
const watchdog = new (require("node:worker_threads").Worker)(${JSON.stringify(WATCHDOG)}, { eval: true, execArgv: [] });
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
    // Its cells take five times as much memory.
    data[index] = undefined;
  });
  return { rest: JSON.stringify({ "!merges": merges, "!rows": lines, "!cols": columns }), rows };
}

function packedBook({ SheetNames, Sheets, Workbook, Styles }) {
  const rest = JSON.stringify({ SheetNames, Workbook, Styles: { Fonts: Styles?.Fonts } });
  return { rest, sheets: SheetNames.map((name) => packedSheet(Sheets[name])) };
}

function answer(bytes, options) {
  try {
    return { book: packedBook(library.read(bytes, options)) };
  } catch (error) {
    return { fault: String(error?.message ?? error) };
  }
}

process.on("message", ({ bytes, options, patience }) => {
  watchdog.postMessage(patience);
  process.send(answer(bytes, options));
  watchdog.postMessage(0);
});
watchdog.once("message", (ready) => process.send(ready));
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
