// Saves one sheet's values as delimited text in UTF-8.

import type { Rectangle } from "../../address.js";
import { AbacistError } from "../../errors.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { numberFormatAt } from "../../styles/cell-formats.js";
import { isMoment, kindOf } from "../../styles/format-kind.js";
import type { CellValue } from "../../values.js";
import type { Steps } from "../budget.js";
import type { Saving } from "../saving/saving.js";
import { DOUBTFUL_NUMBER, POINT_NUMBER } from "./field-reader.js";
import { FieldWriter } from "./field-writer.js";
import { checkCsvOptions } from "./options.js";

const CELLS_AT_ONCE = 1 << 16;
/** Each takes a delimiter even if it is empty, so one far cell can ask for gigabytes. */
const MOST_FIELDS = 2 ** 28;

function usedRange({ core }: BookState, sheet: SheetState): Rectangle | undefined {
  return (core.decode(core.exports.readUsedRange(sheet.pointer)) as [Rectangle] | null)?.[0];
}

function chosenSheet(saving: Saving): SheetState | undefined {
  if (saving.sheet) return saving.sheet;
  const { state } = saving;
  const { sheets } = state;
  const used = sheets.filter((sheet) => usedRange(state, sheet));
  const first = used.find((sheet) => sheet.visibility === "visible") ?? used[0];
  const others = used.filter((sheet) => sheet !== first);
  if (others.length > 0) {
    const names = others.map(({ name }) => JSON.stringify(name)).join(", ");
    const loss = `The format holds one sheet, so "${first.name}" was saved without ${names}`;
    saving.warnOnce("SHEETS_DROPPED", `${loss}. The option \`sheet\` chooses one.`);
  }
  return first;
}

/** From A1 on, so that every cell keeps its place. */
function* blocksOf(state: BookState, sheet: SheetState, [, , bottom, right]: Rectangle) {
  const { core } = state;
  const step = Math.floor(CELLS_AT_ONCE / (right + 1));
  for (let top = 0; top <= bottom; top += step) {
    const block: Rectangle = [top, 0, Math.min(bottom, top + step - 1), right];
    yield { block, rows: core.decode(core.exports.readRange(sheet.pointer, ...block)) as CellValue[][] };
  }
}

/** What has to be known of all cells before the first is written. `showsSign` is by column. */
function* lookAhead(
  { state, budget }: Saving,
  sheet: SheetState,
  range: Rectangle,
): Steps<{ hasReturns: boolean; showsSign: boolean[] }> {
  let [hasReturns, characters] = [false, 0];
  const showsSign: boolean[] = [];
  for (const { block, rows } of blocksOf(state, sheet, range)) {
    for (const [index, row] of rows.entries()) {
      for (let column = 0; column < row.length; column++) {
        const value = row[column];
        if (typeof value === "string") {
          hasReturns ||= value.includes("\r\n");
          characters += value.length;
        } else if (typeof value === "number" && value % 1 !== 0)
          showsSign[column] ||=
            POINT_NUMBER.test(String(value)) &&
            !isMoment(kindOf(numberFormatAt(state, sheet, block[0] + index, column)));
      }
    }
    budget.check("characters in its cells", characters);
    yield;
  }
  return { hasReturns, showsSign };
}

function* textOf(
  saving: Saving,
  sheet: SheetState,
  range: Rectangle,
  delimiter: string,
  decimal: string,
): Steps<string[]> {
  const { state } = saving;
  const { core, styles } = state;
  // One column shows no delimiter, so a reader would split it at any comma outside quotes.
  const writer = new FieldWriter(range[3] === 0 && decimal === "," ? "," : delimiter, decimal, state);
  const { hasReturns, showsSign } = yield* lookAhead(saving, sheet, range);
  // Within a field, the file's own line end is read as LF.
  const lineEnd = hasReturns ? "\n" : "\r\n";
  const isSignClear = delimiter === "," && decimal === "." && range[3] > 0;
  const pieces: string[] = [];
  for (const { block, rows } of blocksOf(state, sheet, range)) {
    const [top, , bottom] = block;
    const mayHoldMoments = rows[0].map((_, column) =>
      core
        .decodeNumbers(core.exports.listStyles(sheet.pointer, top, column, bottom, column))
        .some((style) => isMoment(kindOf(styles.numberFormat(style)))),
    );
    const lines = rows.map((row, index) => {
      const fields = row.map((value, column) => {
        if (typeof value !== "number") return writer.write(value);
        const kind = mayHoldMoments[column] ? kindOf(numberFormatAt(state, sheet, top + index, column)) : "general";
        const field = writer.write(value, kind);
        const isDoubtful = !isSignClear && !showsSign[column] && !isMoment(kind) && DOUBTFUL_NUMBER.test(String(value));
        return isDoubtful ? field.replace(/"?$/, "0$&") : field;
      });
      return fields.join(delimiter) + lineEnd;
    });
    pieces.push(lines.join(""));
    yield;
  }
  return pieces;
}

export async function writeCsv(saving: Saving): Promise<Uint8Array> {
  const { state } = saving;
  const { format, csv = {} } = saving.options;
  checkCsvOptions(csv, "saving");
  const { decimal = ".", delimiter = format === "tsv" ? "\t" : decimal === "," ? ";" : "," } = csv;
  const sheet = chosenSheet(saving);
  const range = sheet && usedRange(state, sheet);
  if (range && (range[2] + 1) * (range[3] + 1) > MOST_FIELDS) {
    const size = `${range[2] + 1} rows of ${range[3] + 1} fields`;
    throw new AbacistError("BAD_VALUE", `"${sheet.name}" would take ${size}. Clear its far cells, or save it as xlsx.`);
  }
  const pieces = range ? await saving.atOneMoment(textOf(saving, sheet, range, delimiter, decimal)) : ["\r\n"];
  return new Uint8Array(await new Blob([csv.bom ? "\ufeff" : "", ...pieces]).arrayBuffer());
}
