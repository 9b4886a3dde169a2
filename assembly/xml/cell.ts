// A <c> element. Nothing is stored until all of it has been read, so one that a piece cuts off is simply read again.

import { OWN_PLAIN_STYLE } from "../grid/line-styles";
import { COLUMN_COUNT, ROW_COUNT } from "../syntax/address";
import { errorCodeAt } from "../values/error-names";
import { isAsciiLetter, lowerCase } from "../values/letters";
import { BLANK, errorValue, FALSE, isBlank, same, TRUE, text, VALUE_ERROR, Value } from "../values/value";
import { flagAttribute, keyAttribute, rectAttribute, wholeNumberAttribute, wholeNumberIn } from "./attributes";
import { readText } from "./characters";
import { Formula } from "./formula";
import { allLeftovers } from "./leftovers";
import { limit, passOver } from "./limit";
import { readStringItem } from "./markup";
import { byteAt, keyOf, xml } from "./reader";
import { Flaw, Part, scan } from "./scan";
import { dateIn, numberIn, plainNumberIn } from "./stored-values";
import { Holds } from "./writer/notes";

// One-letter names are their own keys.
const ADDRESS: u64 = 114;
const STYLE: u64 = 115;
const TYPE: u64 = 116;
const VALUE: u64 = 118;
const FORMULA: u64 = 102;
const NUMBER: u64 = 110;
const SHARED_STRING: u64 = 115;
const LOGICAL: u64 = 98;
const ERROR: u64 = 101;
const DATE: u64 = 100;
const INLINE_STRING = keyOf("is");
const CELL_METADATA = keyOf("cm");
const VALUE_METADATA = keyOf("vm");
const SHOWS_PHONETIC = keyOf("ph");

let row = 0;
let column = 0;
/** A Flaw, or -1. */
let flaw = -1;

function readAddress(): void {
  let at = xml.valueStart;
  let letters = 0;
  for (; isAsciiLetter(byteAt(at)) && letters <= COLUMN_COUNT; at++) letters = letters * 26 + (byteAt(at) & 31);
  row = wholeNumberIn(at, xml.valueEnd) - 1;
  column = letters - 1;
  if (row >= 0) return;
  const rect = rectAttribute();
  if (!rect) return;
  row = rect.top;
  column = rect.left;
}

function sharedString(index: f64): Value {
  if (index >= 0 && index < scan.sharedStrings.length) return scan.sharedStrings.at(<i32>index);
  flaw = Flaw.SharedString;
  return VALUE_ERROR;
}

/** BLANK if the text is not of this type. */
function convert(content: string, type: u64): Value {
  if (type === NUMBER) return numberIn(content);
  if (type === SHARED_STRING) return sharedString(numberIn(content));
  if (type === DATE) return dateIn(content);
  if (type === ERROR) return errorCodeAt(content, 0) ? errorValue(errorCodeAt(content, 0)) : BLANK;
  const word = lowerCase(content);
  return word === "1" || word === "true" ? TRUE : word === "0" || word === "false" ? FALSE : BLANK;
}

function isTextType(type: u64): bool {
  return type !== NUMBER && type !== SHARED_STRING && type !== LOGICAL && type !== ERROR && type !== DATE;
}

function readValue(type: u64): Value {
  if (!xml.enter()) return isTextType(type) ? text("") : BLANK;
  if (type === NUMBER || type === SHARED_STRING) {
    const start = xml.at;
    xml.skipText();
    const number = plainNumberIn(start, xml.at);
    if (!isBlank(number) && !xml.atAside) {
      xml.leave();
      return type === NUMBER ? number : sharedString(number);
    }
    xml.at = start;
  }
  const content = readText();
  if (isTextType(type)) return text(content);
  const trimmed = content.trim();
  if (!trimmed.length) return BLANK;
  const value = convert(trimmed, type);
  if (!isBlank(value)) return value;
  flaw = Flaw.Value;
  return text(content);
}

/**
 * A file holds #SPILL!, #CALC! and other new errors as #VALUE!, with the true one in its metadata. Any other metadata,
 * such as a picture, is set aside.
 */
function withMetadata(value: Value, metadata: i32, hasFormula: bool): Value {
  const code = metadata <= scan.richErrors.length ? scan.richErrors.at(metadata - 1) : 0;
  if (code) return same(value, VALUE_ERROR) ? errorValue(code) : value;
  const forError = hasFormula ? Holds.ForErrorFormula : Holds.ForErrorConstant;
  setAside(same(value, VALUE_ERROR) ? forError : Holds.ForCubeFormula, metadata);
  return value;
}

function setAside(holds: Holds, metadata: i32): void {
  if (scan.part === Part.Worksheet) allLeftovers.last.addCell(row, column, holds, metadata);
}

/** Reads the cell whose name the reader has just passed. False if the piece ends inside it. */
export function readCell(): bool {
  let type = NUMBER;
  let style = 0;
  let isDynamic = false;
  let metadata = 0;
  let showsPhonetic = false;
  row = scan.row;
  column = scan.column + 1;
  flaw = -1;
  while (xml.nextAttribute()) {
    const attribute = xml.attribute;
    if (attribute === ADDRESS) readAddress();
    else if (attribute === STYLE) style = wholeNumberAttribute();
    else if (attribute === TYPE) type = keyAttribute();
    else if (attribute === CELL_METADATA) isDynamic = wholeNumberAttribute() > 0;
    else if (attribute === VALUE_METADATA) metadata = wholeNumberAttribute();
    else if (attribute === SHOWS_PHONETIC) showsPhonetic = flagAttribute();
  }
  let value = BLANK;
  let formula: Formula | null = null;
  if (!xml.isEmpty) {
    while (xml.nextChild()) {
      if (xml.name === VALUE && isBlank(value)) value = readValue(type);
      else if (xml.name === FORMULA) formula = new Formula().read();
      else if (xml.name === INLINE_STRING) value = readStringItem();
      else xml.skipElement();
    }
    if (xml.hasRunOut) return false;
  }
  if (<u32>row >= <u32>ROW_COUNT || <u32>column >= <u32>COLUMN_COUNT) {
    scan.noteFlaw(Flaw.Address);
    return true;
  }
  scan.row = row;
  scan.column = column;
  if (limit.sheet === scan.sheet && !limit.has(row, column) && !(formula !== null && formula.fills(limit))) {
    passOver(row, column);
    if (formula) formula.shareOnly();
    return true;
  }
  if (flaw >= 0) scan.noteFlaw(flaw);
  if (style > 0 && style < OWN_PLAIN_STYLE) scan.sheet.setStyle(row, column, style);
  else if (scan.sheet.lineStyles.at(row, column)) scan.sheet.setStyle(row, column, OWN_PLAIN_STYLE);
  if (formula) formula.place(isDynamic);
  if (metadata > 0) value = withMetadata(value, metadata, formula !== null);
  else if (showsPhonetic) setAside(Holds.Always, 0);
  if (!isBlank(value)) scan.sheet.store(row, column, value);
  return true;
}
