// What SheetJS does not tell of an xls file. A record is a type and a length, of two bytes each, and then its data.
import { LOOKS, type PlainBook } from "./plain-book.js";
import { XLS } from "./xls-format.js";

const [CHART_KIND, BIFF_8] = [0x20, 0x600];
const [CALC_COUNT, CALC_DELTA, CALC_ITERATE, NAME, LINKED_BOOK] = [0x0c, 0x10, 0x11, 0x18, 0x1ae];
/** One for this workbook, or for add-ins, has no more than this. */
const OWN_BOOK_LENGTH = 4;
const NAME_TEXT = 14;

const LEFT_OUT = new Map([
  [0x1b0, "conditional formats"],
  [0x1be, "validation rules"],
  [0x9d, "filters"],
  [0xb0, "pivot tables"],
  [0x236, "data tables"],
]);
const IS_STYLE = 4;
const [OBJECT, PICTURE_KIND] = [0x5d, 8];

export interface XlsFacts {
  /** The defined names, in the order in which formulas number them. */
  names: string[];
  /** Those of other workbooks. */
  linkedSheets: Set<string>;
}

/** A flag for wide characters, and then the characters. Gives the offset after them too. */
function textAt(data: DataView, at: number, length: number): [text: string, end: number] {
  const size = data.getUint8(at) & 1 ? 2 : 1;
  const unit = (_: unknown, i: number): number =>
    size === 1 ? data.getUint8(at + 1 + i) : data.getUint16(at + 1 + 2 * i, true);
  return [String.fromCharCode(...Array.from({ length }, unit)), at + 1 + length * size];
}

function readLinkedBook(data: DataView, sheets: Set<string>): void {
  let [, at] = textAt(data, 4, data.getUint16(2, true));
  for (let count = data.getUint16(0, true); count > 0 && at < data.byteLength; count--) {
    const [name, end] = textAt(data, at + 2, data.getUint16(at, true));
    sheets.add(name.toUpperCase());
    at = end;
  }
}

/** A cell format's font, and the bytes for its borders and its fill. */
function lookOf(data: DataView, isBiff8: boolean): string {
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  // The first four fonts are the same.
  return `${Math.max(data.getUint16(0, true), 3)} ${bytes.subarray(isBiff8 ? 10 : 8)}`;
}

/** Notes the iteration settings and what is left out in `book`. */
export function surveyRecords(stream: Uint8Array, book: PlainBook): XlsFacts {
  const facts: XlsFacts = { names: [], linkedSheets: new Set() };
  const all = new DataView(stream.buffer, stream.byteOffset, stream.length);
  const iteration = { maxIterations: 100, maxChange: 0.001 };
  const isBiff8 = stream.length > 6 && all.getUint16(4, true) === BIFF_8;
  const looks = new Set<string>();
  for (let at = 0; at + 4 <= stream.length; at += 4 + all.getUint16(at + 2, true)) {
    const [type, length] = [all.getUint16(at, true), all.getUint16(at + 2, true)];
    try {
      const data = new DataView(stream.buffer, stream.byteOffset + at + 4, length);
      if (LEFT_OUT.has(type)) book.leftOut.add(LEFT_OUT.get(type) as string);
      else if (type === XLS.begin && data.getUint16(2, true) === CHART_KIND) book.leftOut.add("charts and pictures");
      else if (type === OBJECT && data.getUint16(4, true) === PICTURE_KIND) book.leftOut.add("charts and pictures");
      else if (type === XLS.cellFormat && !(data.getUint8(4) & IS_STYLE)) looks.add(lookOf(data, isBiff8));
      else if (type === CALC_COUNT) iteration.maxIterations = data.getUint16(0, true);
      else if (type === CALC_DELTA) iteration.maxChange = data.getFloat64(0, true);
      else if (type === CALC_ITERATE && data.getUint16(0, true)) book.iteration = iteration;
      else if (type === NAME && isBiff8) facts.names.push(textAt(data, NAME_TEXT, data.getUint8(3))[0]);
      else if (type === LINKED_BOOK && length > OWN_BOOK_LENGTH) readLinkedBook(data, facts.linkedSheets);
    } catch {
      // A record that is too short tells nothing, and SheetJS has read the cells in spite of it.
      if (type === NAME) facts.names.push("");
    }
  }
  if (looks.size > 1) book.leftOut.add(LOOKS);
  return facts;
}
