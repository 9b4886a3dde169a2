import { quotedSheetName } from "../address.js";
import { counted } from "../text.js";
import { originOfError, type Place, placeOf } from "../tracing/precedents.js";
import { CellError } from "../values.js";
import { stateOf, type Workbook } from "../workbook/workbook.js";
import { type Command, Exit, forOption, parse, printWarnings, UsageError } from "./command.js";
import { INPUT_FLAGS, INPUT_HELP } from "./input.js";
import { openWithSettings } from "./settings.js";
import { print } from "./terminal.js";
import { plain, shown } from "./values.js";

const DEFAULT_DEPTH = "10";
/** Deeper lines are numbered and not indented further, or a long chain's output would grow as its square. */
const MOST_INDENTS = 30;

const HELP = `Prints a tree from a cell down to its inputs, with formulas and values, and says where an error began.

Usage: abacist explain FILE REF [--set REF=VALUE]... [--depth LEVELS] [options]

  --set REF=VALUE  Changes a cell first, as for "abacist calc".
  --depth LEVELS   How many levels to show below the cell (default ${DEFAULT_DEPTH}).

${INPUT_HELP}

REF is a defined name, or a reference such as Loan!B3. A range is summarised, and followed through one of its cells.

Example: abacist explain examples/loan.xlsx Payment --set Years=0`;

interface Description {
  text: string;
  below: Place[];
}

function describeCell(cell: Place): Description {
  const { formula, value } = cell;
  const { places, isPartial } = cell.precedents();
  const parts = [cell.reference, shown(value, plain)];
  if (formula) parts.push(formula);
  else if (places.length) parts.push("(part of an array)");
  const names = cell.names().map(([name, meaning]) => `${name} ${meaning}`);
  if (names.length) parts.push(`(where ${names.join(", ")})`);
  if (isPartial) parts.push("(may read other cells too)");
  return { text: parts.join("  "), below: places };
}

function describeRange(range: Place): Description {
  const { used, calculated, errors, samples } = range.summary();
  const counts = [counted(used, "value")];
  if (calculated) counts.push(`${calculated} calculated`);
  if (errors) counts.push(counted(errors, "error"));
  return {
    text: `${range.reference}  ${counts.join(", ")}`,
    below: errors ? samples.filter((cell) => cell.error) : samples,
  };
}

/** For a name that stands for no one range. */
function describeName(book: Workbook, reference: string): Description & { error?: string } {
  const value = forOption(reference, () => book.get(reference));
  const { formula = "" } =
    book.names.find(({ name, sheet }) =>
      [name, sheet && `${quotedSheetName(sheet)}!${name}`].some(
        (each) => each?.toUpperCase() === reference.toUpperCase(),
      ),
    ) ?? {};
  const shownValue = Array.isArray(value) ? counted(value.flat().length, "value") : shown(value, plain);
  const below = book
    .precedents(reference)
    .flatMap(({ workbook, sheet, range }) =>
      workbook ? [] : (placeOf(stateOf(book), `${quotedSheetName(sheet)}!${range}`) ?? []),
    );
  const error = value instanceof CellError ? value.code : undefined;
  return { text: [reference, shownValue, formula].join("  "), below, error };
}

function printTree(roots: Place[], firstLevel: number, depth: number, origin: Place | undefined): void {
  const opened = new Set<string>();
  const stack = roots.map((place) => ({ place, level: firstLevel })).reverse();
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { place, level } = next;
    const { text, below } = place.isCell ? describeCell(place) : describeRange(place);
    let line = `${"  ".repeat(Math.min(level, MOST_INDENTS))}${level > MOST_INDENTS ? `[${level}] ` : ""}${text}`;
    const isRepeat = opened.has(place.reference);
    if (isRepeat) line += "  (see above)";
    else if (below.length && level >= depth) line += "  ...";
    else if (below.length) {
      opened.add(place.reference);
      for (const each of below.reverse()) stack.push({ place: each, level: level + 1 });
    }
    print(!isRepeat && place.reference === origin?.reference ? `${line}  <- the error begins here` : line);
  }
}

async function run(args: string[]): Promise<Exit> {
  const { values: options, positionals } = parse(args, {
    set: { type: "string", multiple: true },
    ...INPUT_FLAGS,
    depth: { type: "string" },
  });
  if (positionals.length !== 2) throw new UsageError("explain takes a workbook's file and one reference.");
  const [file, reference] = positionals;
  const depth = options.depth ?? DEFAULT_DEPTH;
  if (!/^\d+$/.test(depth)) throw new UsageError(`--depth takes a whole number, and "${depth}" is not one.`);
  const book = await openWithSettings(file, options);
  const root = placeOf(stateOf(book), reference);
  const named = root ? undefined : describeName(book, reference);
  const roots = named?.below ?? [root as Place];
  const cells = roots.flatMap((place) => (place.isCell ? [place] : place.summary().samples));
  const failed = cells.find(({ error }) => error && (!named || error === named.error));
  const origin = failed && originOfError(failed);
  if (named) print(named.text);
  printTree(roots, named ? 1 : 0, Number(depth), origin);
  if (origin) for (const line of ["", `The error begins at ${describeCell(origin).text}`]) print(line);
  printWarnings(book, file);
  return Exit.Success;
}

export const explain: Command = { summary: "show why a cell has its value", help: HELP, run };
