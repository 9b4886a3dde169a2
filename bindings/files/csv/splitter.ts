// From text to rows of fields, a chunk at a time.

import Papa from "papaparse";
import { quoted } from "../../text.js";
import { tooMuch } from "../faults.js";
import { type CsvSettings, cite } from "./options.js";

export interface Row {
  fields: string[];
  /** The line of the file on which it begins. */
  line: number;
}

/** A quote that is still open after this many characters is taken for a stray one, so that memory stays flat. */
const LONGEST_WAIT = 1 << 22;
const LONGEST_LINE = 1 << 24;
/** On one letter. Composing more takes time by their square. */
const MOST_ACCENTS = 30;
const QUOTED = '"[^"]*(?:""[^"]*)*';

/** All that papaparse would not take as people mean it. Quoted fields are matched so that their content is passed over. */
function untidiness(delimiter: string): RegExp {
  const sign = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const pad = `[${" \t\u00a0\0".replace(delimiter, "")}]`;
  const [start, end] = [`(?<![^${sign}\\r\\n])`, `(?![^${sign}\\r\\n])`];
  const field = `${start}${pad}*(?:(${QUOTED}")${pad}*${end}|("[^${sign}\\r\\n]*))`;
  const padding = `${start}${pad}+|(?<!${pad})${pad}+${end}`;
  return new RegExp(
    `${field}|(\\r\\n?|\\n)|${padding}|(\\p{L}[\\u0300-\\u036f\\u3099\\u309a]{1,${MOST_ACCENTS}})`,
    "gu",
  );
}

export class Splitter {
  readonly #parser: Papa.Parser;
  readonly #untidiness: RegExp;
  readonly #warn: CsvSettings["warn"];
  #line: number;
  #held = "";
  #lineEnd: string | undefined;
  /** How many fields began with a quote that did not end with them. */
  strayQuotes = 0;

  constructor(delimiter: string, firstLine: number, warn: CsvSettings["warn"]) {
    this.#parser = new Papa.Parser({ delimiter, newline: "\n" });
    this.#untidiness = untidiness(delimiter);
    this.#line = firstLine;
    this.#warn = warn;
  }

  /** The rows that this chunk completes. */
  split(chunk: string, isLast: boolean): Row[] {
    let text = this.#held + chunk;
    if (isLast) text = text.replace(/\cZ\s*$/, "");
    if (isLast && /[^\r\n]/.test(text.slice(-1))) text += "\n";
    // A final CR may be half of a line end.
    const whole = isLast ? text.length : Math.max(text.lastIndexOf("\n"), text.slice(0, -1).lastIndexOf("\r")) + 1;
    const { tidy, used } = this.#tidy(text.slice(0, whole), isLast || this.#held.length > LONGEST_WAIT);
    this.#held = text.slice(used);
    if (this.#held.length > LONGEST_LINE) throw tooMuch(`a line has more than ${LONGEST_LINE} characters`);
    const hasQuotes = tidy.includes('"');
    return (this.#parser.parse(tidy, 0, true).data as string[][]).map((fields) => {
      const line = this.#line++;
      if (hasQuotes) for (const field of fields) if (field.includes("\n")) this.#line += field.split("\n").length - 1;
      return { fields, line };
    });
  }

  /** Gives whole rows, with LF for every line end, no padding, composed accents and sound quotes. */
  #tidy(text: string, isFinal: boolean): { tidy: string; used: number } {
    const pattern = this.#untidiness;
    const stillOpen = new RegExp(`[^"]*${QUOTED}$`, "y");
    let [tidy, row, used, copied] = ["", "", 0, 0];
    let line = this.#line;
    let strays: [line: number, field: string][] = [];
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const [, field, stray, lineEnd, accented] = match;
      row += text.slice(copied, match.index);
      copied = pattern.lastIndex;
      if (lineEnd) {
        this.#lineEnd ??= lineEnd;
        // A break within a cell is LF, however the file ends its lines.
        tidy += `${this.#lineEnd === "\n" || !row.includes("\r") ? row : row.replaceAll(this.#lineEnd, "\n")}\n`;
        for (const each of strays) this.#noteStray(...each);
        [row, used, strays] = ["", copied, []];
        line++;
      } else if (field) {
        row += field;
        if (field.includes("\n")) line += field.split("\n").length - 1;
      } else if (stray) {
        stillOpen.lastIndex = match.index;
        if (!isFinal && stillOpen.test(text)) break;
        strays.push([line, stray]);
        row += quoted(stray);
      } else if (accented) row += accented.normalize();
    }
    return { tidy, used };
  }

  #noteStray(line: number, field: string): void {
    if (this.strayQuotes++ > 0) return;
    const fault = "begins with a quote that does not close at the field's end";
    this.#warn(
      "CSV_QUOTE",
      `${cite(line, field)} ${fault}. It, and any like it, is kept as it stands, quotes and all.`,
    );
  }
}
