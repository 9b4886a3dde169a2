// A plain book as an xlsx package, which is then opened and saved like any other.
import type { Budget } from "../budget.js";
import { Codec } from "../editable/codec.js";
import { EditablePackage } from "../editable/editable-package.js";
import type { XmlNode } from "../editable/xml-node.js";
import { tooMuch } from "../faults.js";
import { nodeModule } from "../node.js";
import { builtInNumberOf } from "../number-formats.js";
import { BLANK_WORKBOOK_PART, blankStyles, fillBlankPackage } from "../xlsx/blank.js";
import { contentTypeOf, TRANSITIONAL, WORKBOOK_ORDER } from "../xlsx/schema.js";
import type { PlainBook } from "./plain-book.js";
import { worksheetPieces } from "./sheet-xml.js";

const FIRST_CUSTOM_FORMAT = 164;
const MOST_FORMATS = 65_000;

/** Gives each number format a style, when it is first asked for. */
function styleMaker(styles: XmlNode): (format: string) => number {
  const indexes = new Map([["General", 0]]);
  const list = styles.ensure("cellXfs");
  return (formatCode) => {
    const known = indexes.get(formatCode);
    if (known !== undefined) return known;
    const index = indexes.size;
    if (index > MOST_FORMATS) throw tooMuch(`it has more than ${MOST_FORMATS} number formats`);
    const numFmtId = builtInNumberOf(formatCode) ?? FIRST_CUSTOM_FORMAT + index;
    if (numFmtId >= FIRST_CUSTOM_FORMAT)
      styles.ensure("numFmts", ["numFmts", "fonts"]).append("numFmt", { numFmtId, formatCode });
    list.set({ count: index + 1 });
    list.append("xf", { numFmtId, fontId: 0, fillId: 0, borderId: 0, xfId: 0, applyNumberFormat: true });
    indexes.set(formatCode, index);
    return index;
  };
}

export async function packageOf(book: PlainBook, budget: Budget): Promise<Uint8Array> {
  const file = new EditablePackage(new Codec(await nodeModule("node:zlib"), budget));
  fillBlankPackage(file);
  const link = (kind: string, part: string): string => {
    file.setContentType(part, contentTypeOf(kind));
    return file.link(BLANK_WORKBOOK_PART, `${TRANSITIONAL.relationships}/${kind}`, part);
  };
  const workbook = file.tree(BLANK_WORKBOOK_PART);
  const styles = blankStyles(TRANSITIONAL.main);
  const styleOf = styleMaker(styles);
  for (const [index, sheet] of book.sheets.entries()) {
    const part = `xl/worksheets/sheet${index + 1}.xml`;
    const state = sheet.visibility === "visible" ? undefined : sheet.visibility;
    await budget.take(file.writePieces(part, worksheetPieces(sheet, styleOf, budget)));
    const entry = { name: sheet.name, sheetId: index + 1, state, "r:id": link("worksheet", part) };
    workbook.ensure("sheets").append("sheet", entry);
  }
  file.write("xl/styles.xml", styles);
  link("styles", "xl/styles.xml");
  for (const { name, formula, sheet } of book.names)
    workbook.ensure("definedNames", WORKBOOK_ORDER).append("definedName", { name, localSheetId: sheet }).text = formula;
  if (book.date1904) workbook.ensure("workbookPr", WORKBOOK_ORDER).set({ date1904: true });
  if (book.iteration) {
    const { maxIterations: iterateCount, maxChange: iterateDelta } = book.iteration;
    workbook.ensure("calcPr").set({ iterate: true, iterateCount, iterateDelta });
  }
  return file.toBytes();
}
