// Reads Excel 2003 XML, whose formulas are in R1C1, or in OpenFormula if an old OpenOffice wrote it.

import { COLUMN_COUNT, rectangleOf } from "../../address.js";
import type { CellValue } from "../../values.js";
import type { Budget } from "../budget.js";
import type { Element } from "../element.js";
import { fromOpenFormula } from "./open-formula.js";
import {
  hideRows,
  LOOKS,
  type PlainBook,
  type PlainCell,
  type PlainSheet,
  plainBook,
  plainSheet,
} from "./plain-book.js";
import { type Converted, fromR1C1 } from "./references.js";
import { RowDocument } from "./row-document.js";
import { errorIn, serialIn, widthOfPixels } from "./spellings.js";

const NAMED_FORMATS = new Map([
  ["General Number", "General"],
  ["General Date", "m/d/yyyy h:mm"],
  ["Long Date", "dddd, mmmm d, yyyy"],
  ["Medium Date", "d-mmm-yy"],
  ["Short Date", "m/d/yyyy"],
  ["Long Time", "h:mm:ss AM/PM"],
  ["Medium Time", "h:mm AM/PM"],
  ["Short Time", "h:mm"],
  ["Currency", '"$"#,##0.00_);[Red]\\("$"#,##0.00\\)'],
  ["Euro Currency", "[$€-2] #,##0.00_);[Red]\\([$€-2] #,##0.00\\)"],
  ["Fixed", "0.00"],
  ["Standard", "#,##0.00"],
  ["Percent", "0.00%"],
  ["Scientific", "0.00E+00"],
  ["Yes/No", '"Yes";"Yes";"No"'],
  ["True/False", '"True";"True";"False"'],
  ["On/Off", '"On";"On";"Off"'],
]);

const LEFT_OUT = new Map([
  ["ConditionalFormatting", "conditional formats"],
  ["DataValidation", "validation rules"],
  ["AutoFilter", "filters"],
  ["PivotTable", "pivot tables"],
]);

function formulaIn(text: string, row: number, column: number): Converted {
  return /^\w+:=/.test(text) ? { formula: fromOpenFormula(text) } : fromR1C1(text.replace(/^=/, ""), [row, column]);
}

function valueIn(data: Element | undefined, date1904: boolean): CellValue {
  if (!data) return null;
  const [type, { text }] = [data.attribute("Type"), data];
  const trimmed = text.trim();
  if (type === "String" || type === undefined) return text;
  if (!trimmed) return null;
  if (type === "Boolean") return /^(1|true)$/i.test(trimmed);
  const number = type === "DateTime" ? serialIn(trimmed, date1904) : Number(trimmed);
  return Number.isFinite(number) ? number : (errorIn(trimmed) ?? text);
}

/** Each element with the first and last index that it covers. One without an index follows the one before. */
function* placed(
  elements: Element[],
  span: string,
  whole = (element: Element): Element => element,
): Generator<[Element, number, number]> {
  let next = 0;
  for (const each of elements) {
    const element = whole(each);
    const first = Math.max(Math.trunc(element.number("Index", next + 1)) - 1, 0);
    next = first + Math.max(Math.trunc(element.number(span, 0)), 0) + 1;
    yield [element, first, next - 1];
  }
}

function formatsIn(root: Element): Map<string | undefined, string | undefined> {
  const formats = new Map<string | undefined, string | undefined>();
  for (const style of root.all("Styles/Style")) {
    const own = style.first("NumberFormat");
    const code = own ? (own.attribute("Format") ?? "General") : formats.get(style.attribute("Parent"));
    formats.set(style.attribute("ID"), code && (NAMED_FORMATS.get(code) ?? code));
  }
  return formats;
}

function readTable(
  table: Element,
  sheet: PlainSheet,
  book: PlainBook,
  formats: ReturnType<typeof formatsIn>,
  document: RowDocument,
): void {
  const { budget } = document;
  /** Null if it has no style of its own. */
  const formatOf = (element: Element): string | undefined | null => {
    const style = element.attribute("StyleID");
    return style === undefined ? null : formats.get(style);
  };
  const columnFormats = new Array<string | undefined | null>(COLUMN_COUNT);
  for (const [source, first, end] of placed(table.all("Column"), "Span")) {
    const [last, isHidden] = [Math.min(end, COLUMN_COUNT - 1), source.flag("Hidden")];
    const width = widthOfPixels((source.number("Width", 0) * 4) / 3);
    budget.add("spanned or skipped columns", Math.max(last - first, 0));
    columnFormats.fill(formatOf(source), first, last + 1);
    if (first <= last && (width || isHidden)) sheet.columns.push({ first, last, width, isHidden });
  }
  for (const [line, row, lastRow] of placed(table.all("Row"), "Span", (standIn) => document.row(standIn))) {
    if (line.flag("Hidden")) hideRows(sheet, row, lastRow, budget);
    const rowFormat = formatOf(line);
    for (const [source, column, right] of placed(line.all("Cell"), "MergeAcross")) {
      budget.add("cells", 1);
      const bottom = row + Math.max(Math.trunc(source.number("MergeDown", 0)), 0);
      if (bottom > row || right > column) sheet.merges.push([row, column, bottom, right]);
      if (source.first("Comment")) book.leftOut.add("comments");
      if (source.attribute("HRef")) book.leftOut.add("hyperlinks");
      const data = source.first("Data");
      const styled = [formatOf(source), rowFormat, columnFormats[column]].find((each) => each !== null);
      const format = styled ?? (data?.attribute("Type") === "DateTime" ? "m/d/yyyy" : undefined);
      const cell: PlainCell = { row, column, value: valueIn(data, book.date1904), format };
      const [formula, range] = [source.attribute("Formula"), source.attribute("ArrayRange")];
      if (formula) Object.assign(cell, formulaIn(formula, row, column));
      if (formula && range) cell.array = rectangleOf(fromR1C1(range, [row, column]).formula);
      if (cell.value !== null || formula || (format ?? "General") !== "General") sheet.cells.push(cell);
    }
  }
}

export function readXml2003(text: string, budget: Budget): PlainBook {
  const document = new RowDocument(text, "its content", "Row", budget);
  const [book, root] = [plainBook(), document.root];
  const readNames = (parent: Element, sheet?: number): void => {
    for (const each of parent.all("Names/NamedRange")) {
      const name = each.attribute("Name")?.replace(/^(Print_Area|Print_Titles|_FilterDatabase)$/, "_xlnm.$1") ?? "";
      book.names.push({ name, ...formulaIn(each.attribute("RefersTo") ?? "", 0, 0), sheet });
    }
  };
  const setting = (name: string): string | undefined => root.first(`ExcelWorkbook/${name}`)?.text;
  book.date1904 = setting("Date1904") !== undefined;
  if (setting("Iteration") !== undefined)
    book.iteration = {
      maxIterations: Number(setting("MaxIterations") ?? 100),
      maxChange: Number(setting("MaxChange") ?? 0.001),
    };
  readNames(root);
  const formats = formatsIn(root);
  const hasLook = (style: Element): boolean => ["Font", "Interior", "Borders/Border"].some((path) => style.first(path));
  if (root.all("Styles/Style").some((style) => style.attribute("ID") !== "Default" && hasLook(style)))
    book.leftOut.add(LOOKS);
  for (const [index, source] of root.all("Worksheet").entries()) {
    budget.add("sheets", 1);
    const sheet = plainSheet(source.attribute("Name") ?? `Sheet${index + 1}`);
    const visibility = source.first("WorksheetOptions/Visible")?.text ?? "";
    if (visibility.includes("Hidden")) sheet.visibility = visibility.includes("Very") ? "veryHidden" : "hidden";
    for (const { name } of source.children) if (LEFT_OUT.has(name)) book.leftOut.add(LEFT_OUT.get(name) as string);
    const table = source.first("Table");
    if (table) readTable(table, sheet, book, formats, document);
    readNames(source, index);
    book.sheets.push(sheet);
  }
  return book;
}
