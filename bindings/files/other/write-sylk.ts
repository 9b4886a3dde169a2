// Writes a workbook's first sheet as SYLK.
import { COLUMN_COUNT, quotedSheetName } from "../../address.js";
import type { Steps } from "../budget.js";
import { joined } from "../bytes.js";
import type { FormatWriter, Translation } from "./export.js";
import type { PlainBook, PlainCell } from "./plain-book.js";
import { inR1C1 } from "./references.js";
import { toSylkText } from "./sylk-text.js";
import { fromWindows1252 } from "./text.js";

const BYTES = new Map(Array.from({ length: 256 }, (_, byte) => [fromWindows1252(String.fromCharCode(byte)), byte]));
const QUESTION_MARK = 63;
const PIECE_LENGTH = 1 << 16;

function fit(book: PlainBook): void {
  if (book.sheets.length > 1) book.leftOut.add("the sheets after the first");
  book.sheets.length = 1;
  if (book.sheets[0].merges.length) book.leftOut.add("the merging of cells");
}

/** The one sheet has no name there, so a reference to it goes without. */
function translation({ sheets: [{ name }] }: PlainBook): Translation {
  const own = [`${quotedSheetName(name)}!`, `'${name.replaceAll("'", "''")}'!`].map((each) => each.toUpperCase());
  return (formula, row, column) => {
    const local = formula.replace(/"[^"]*"|(?:'(?:[^']|'')*'|[\p{L}\p{N}_.#/]+)!?/gu, (word) =>
      own.includes(word.toUpperCase()) ? "" : word,
    );
    const bare = local.replace(/"[^"]*"|#(N\/A|[A-Z/0]+[!?])/g, "");
    if (/[![#@]|\b(LET|LAMBDA)\(/i.test(bare)) return undefined;
    const converted = inR1C1(local, [row, column]);
    return converted.fault ? undefined : converted.formula;
  };
}

function cellRecord({ row, column, value, formula, array }: PlainCell): string {
  const spelled = typeof value === "string" ? `"${toSylkText(value)}"` : String(value ?? 0).toUpperCase();
  const start = `C;Y${row + 1};X${column + 1};K${spelled}`;
  if (!formula) return start;
  return `${start};${array ? `R${array[2] + 1};C${array[3] + 1};M` : "E"}${toSylkText(formula)}`;
}

function* recordsOf({ sheets: [sheet], names, date1904, iteration }: PlainBook): Generator<string> {
  const formats = new Map([["General", 0]]);
  for (const { format = "General" } of sheet.cells) if (!formats.has(format)) formats.set(format, formats.size);
  yield "ID;PAbacist;N;E";
  for (const format of formats.keys()) yield `P;P${toSylkText(format)}`;
  yield `O;L;V${date1904 ? 4 : 0}${iteration ? `;A${iteration.maxIterations} ${iteration.maxChange}` : ""}`;
  for (const { first, last, width = 9, isHidden } of sheet.columns)
    yield `F;W${first + 1} ${last + 1} ${isHidden ? 0 : Math.max(Math.trunc(width), 1)}`;
  for (const row of sheet.hiddenRows) yield `F;M0;R${row + 1}`;
  // A sheet's own name comes last, as it outranks the workbook's.
  for (const { name, formula } of [...names].sort((a, b) => (a.sheet ?? -1) - (b.sheet ?? -1)))
    yield `NN;N${toSylkText(name)};E${toSylkText(formula)}`;
  /** By column, the last array formula that reached into it. */
  const arrays = new Array<PlainCell["array"]>(COLUMN_COUNT);
  for (const cell of sheet.cells) {
    const { row, column, format = "General" } = cell;
    if (format !== "General") yield `F;P${formats.get(format)};Y${row + 1};X${column + 1}`;
    const array = arrays[column];
    yield cellRecord(cell) + (array && array[2] >= row ? `;I;R${array[0] + 1};C${array[1] + 1}` : "");
    if (cell.formula && cell.array) arrays.fill(cell.array, column, cell.array[3] + 1);
  }
  yield "E";
}

function* encoded(book: PlainBook): Steps<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const byteOf = (letter: string): number => {
    if (!BYTES.has(letter)) book.leftOut.add("letters that Windows-1252 lacks, which have become ?");
    return BYTES.get(letter) ?? QUESTION_MARK;
  };
  let text = "";
  for (const record of recordsOf(book)) {
    text += `${record}\r\n`;
    if (text.length < PIECE_LENGTH) continue;
    pieces.push(Uint8Array.from(text, byteOf));
    text = "";
    yield;
  }
  return joined([...pieces, Uint8Array.from(text, byteOf)]);
}

export const sylkWriter: FormatWriter = { fit, translation, write: (book, budget) => budget.take(encoded(book)) };
