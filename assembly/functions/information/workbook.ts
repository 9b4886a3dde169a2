// The workbook's sheets, and the surroundings in which it is calculated.

import { areaOf } from "../../grid/area";
import { findIdentifier } from "../../grid/identifier";
import { firstValue } from "../../grid/readiness";
import { Sheet, sheets } from "../../grid/sheet";
import { spell } from "../../values/coerce";
import { lowerCase } from "../../values/letters";
import { isArea, isError, NA, REF_ERROR, text, VALUE_ERROR, Value } from "../../values/value";
import { Args } from "../args";
import { withArgs } from "../body";
import { caller } from "../context";
import { category, define, Flag } from "../definition";
import { areaCount } from "../lookup/references";

category("Information");

function numberOf(sheet: Sheet | null): Value {
  return sheet !== null && sheet.position >= 0 ? <f64>(sheet.position + 1) : NA;
}

function sheetNumber(args: Args): Value {
  if (!args.has(0)) return numberOf(caller.sheet);
  if (isArea(args.value(0))) return numberOf(areaOf(args.value(0)).sheet);
  const name = firstValue(args.value(0));
  if (isError(name)) return name;
  const identifier = findIdentifier(spell(name));
  return numberOf(identifier ? identifier.sheet : null);
}

function sheetCount(args: Args): Value {
  if (!args.has(0)) return sheets.length;
  const reference = args.value(0);
  if (!isArea(reference)) return isError(reference) ? reference : REF_ERROR;
  return areaOf(reference).spansSheets ? areaCount(areaOf(reference)) : 1;
}

define(
  "SHEET",
  "sheet:place?",
  "The position of a sheet, given by name or by a reference into it. Without either, that of the formula's own.",
  withArgs(sheetNumber),
  Flag.PerCell | Flag.Volatile,
);

define(
  "SHEETS",
  "reference:place?",
  "How many sheets a reference spans, or the workbook has.",
  withArgs(sheetCount),
  Flag.Volatile,
);

/** No result may depend on the machine, so the answers are those of the Excel that is followed: 365 on Windows. */
function surroundings(topic: string): Value {
  if (topic === "numfile") return sheets.length;
  if (topic === "recalc") return text("Automatic");
  if (topic === "release") return text("16.0");
  if (topic === "system") return text("pcdos");
  if (topic === "osversion") return text("Windows (64-bit) NT 10.00");
  if (topic === "origin") return text("$A:$A$1");
  if (topic === "directory") return text("");
  return topic === "memavail" || topic === "memused" || topic === "totmem" ? NA : VALUE_ERROR;
}

define(
  "INFO",
  "topic:text",
  "A fact about the surroundings: directory, numfile, origin, osversion, recalc, release or system.",
  withArgs((args) => surroundings(lowerCase(args.text(0)))),
  Flag.Volatile,
);
