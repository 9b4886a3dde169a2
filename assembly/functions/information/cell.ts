import { Area, areaOf } from "../../grid/area";
import { firstValue } from "../../grid/readiness";
import { styleFact } from "../../host";
import { columnName, rowName } from "../../syntax/address";
import { Matrix } from "../../values/grid";
import { lowerCase } from "../../values/letters";
import { isArea, isBlank, isText, logical, text, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { caller } from "../context";
import { category, define, Flag } from "../definition";
import { sheetPrefix } from "../lookup/places";
import { notAReference } from "../lookup/references";

category("Information");

/** The sheet is named only if it is not the formula's own. */
function addressOf(cell: Area): string {
  const address = `$${columnName(cell.left)}$${rowName(cell.top)}`;
  return cell.sheet === caller.sheet ? address : `${sheetPrefix(cell.sheet.name)}${address}`;
}

/** The width in characters, and beside it, whether that is the standard one. */
function widthOf(cell: Area): Value {
  const widths = cell.sheet.widths;
  const result = Matrix.filled(1, 2, widths.of(cell.left));
  result.set(0, 1, logical(widths.of(cell.left) === widths.standard));
  return result.value;
}

function formattingOf(cell: Area, topic: string): Value {
  const style = cell.sheet.style(cell.top, cell.left);
  if (topic === "format") return text(styleFact(topic, style));
  if (topic === "prefix") return text(isText(firstValue(cell.value)) ? styleFact(topic, style) : "");
  if (topic !== "color" && topic !== "parentheses" && topic !== "protect") return VALUE_ERROR;
  return <f64>(styleFact(topic, style) === "1");
}

function factAbout(cell: Area, topic: string): Value {
  if (topic === "address") return text(addressOf(cell));
  if (topic === "row") return cell.top + 1;
  if (topic === "col") return cell.left + 1;
  if (topic === "contents") return firstValue(cell.value);
  if (topic === "type") {
    const value = firstValue(cell.value);
    return text(isBlank(value) ? "b" : isText(value) ? "l" : "v");
  }
  // Results never depend on where a file lies, but formulas cut the sheet's name from this.
  if (topic === "filename") return text(`[Book1]${cell.sheet.name}`);
  return topic === "width" ? widthOf(cell) : formattingOf(cell, topic);
}

function cellFact(args: Args): Value {
  const reference = args.has(1) ? args.value(1) : new Area(caller.sheet, caller.row, caller.column, 1, 1).value;
  if (!isArea(reference)) return notAReference(reference);
  return factAbout(areaOf(reference), lowerCase(args.text(0)));
}

define(
  "CELL",
  "topic:text, reference:reference?",
  "A fact about a cell, such as its address, contents, type, format or width.",
  withArgs(cellFact),
  Flag.PerCell | Flag.Volatile | Flag.ReturnsArray,
);
