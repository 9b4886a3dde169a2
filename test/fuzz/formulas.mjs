// Formulas, sound and broken: parsed, calculated, printed and parsed again, and then moved about and saved.
import { equal, ok } from "node:assert";
import { evaluate, parse, references, toA1, tokenize, toR1C1, Workbook } from "abacist";
import { formula, SIGNS } from "./grammar.mjs";
import { OPTIONS, reach, unlessLimited, unlessRefused } from "./oracle.mjs";
import { editAndSave } from "./use.mjs";

const FORMULAS_AT_ONCE = 40;
const ROWS_APART = 6;
const DATA = [
  ["a", "b", "c", null, null, null, "={1;2}"],
  [1, -2.5, true],
  [3, null, "=A2+A3"],
];

async function tryParser(source, options) {
  const tokens = tokenize(source, options);
  equal(tokens.map(({ text }) => text).join(""), source);
  references(source, options);
  const root = await unlessRefused(() => parse(source, options), /^FORMULA_/);
  for (const { start, end, up } of root?.listTerms() ?? [])
    ok(start <= end && start >= (up?.start ?? 0) && end <= (up?.end ?? source.length), "A term is outside its parent.");
  await unlessRefused(() => evaluate(source, { x: 2 }, { ...OPTIONS, ...options }));
}

/** The formula stays in its cell, unless it passes a limit, which would stop every later read. */
async function tryInCell(sheet, row, source, locale) {
  const cell = `E${row}`;
  await unlessRefused(() => sheet.set(cell, source), /^FORMULA_/);
  const printed = reach("parsed", sheet.formula(cell));
  if (!printed) return;
  // A variable's prefix is not shown, so one that nothing declares may read as a function or a column.
  if (/_xl(pm|op)\./.test(source)) return sheet.clear(cell);
  const relative = await unlessRefused(() => toR1C1(printed, cell, { locale }));
  if (relative) equal(toR1C1(toA1(relative, cell, { locale }), cell, { locale }), relative);
  sheet.set(cell, printed);
  equal(sheet.formula(cell), printed);
  const copies = `${cell}:E${row + 3}`;
  const shown = await unlessLimited(() => sheet.text(cell));
  reach("without an error", shown !== undefined && !shown.startsWith("#"));
  if (shown !== undefined && row % 4 === 0) sheet.fill(copies, printed);
  if (shown === undefined || !(await unlessLimited(() => sheet.getRange(copies)))) sheet.clear(copies);
}

export async function tryFormulas(random) {
  const locale = random.oneIn(4) ? "de" : "en-US";
  const book = Workbook.fromArrays({ S: DATA, "T+t": DATA }, { ...OPTIONS, undoLimit: random.pick([0, 9]), locale });
  const sheet = book.sheet("S");
  sheet.addTable("A1:C3", { name: "T" });
  book.defineName("total", "=S!$A$2:$B$3");
  for (let i = 1; i <= FORMULAS_AT_ONCE; i++) {
    let body = formula(random);
    if (locale === "de") body = body.replace(/\{.*?\}|[,.]/g, inGerman);
    if (random.oneIn(3)) body = random.repeat(3, body, (text) => random.text(text, SIGNS));
    const source = reach("formulas", `=${body}`);
    try {
      for (const dialect of ["excel", "plain"]) await tryParser(source, { dialect, locale });
      await tryInCell(sheet, i * ROWS_APART, source, locale);
    } catch (error) {
      throw Object.assign(error, { input: JSON.stringify(source) });
    }
  }
  await editAndSave(book, random);
}

function inGerman(signOrArray) {
  const separator = signOrArray.length > 1 ? "." : ";";
  return signOrArray.replace(/[,.]/g, (sign) => (sign === "," ? separator : ","));
}
