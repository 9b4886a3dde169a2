// The shared strings of the file being written. It is made afresh, so text that was deleted is not left in it.
import { ChainedSet } from "../../memory/chained-set";
import { free } from "../../memory/heap";
import { List } from "../../memory/list";
import { hashIgnoringCase, unitAt } from "../../values/letters";
import { MAX_TEXT_LENGTH } from "../../values/text-builder";
import { markupOf } from "../../values/text-store";
import { payloadOf, same, textOf, Value } from "../../values/value";
import { markups } from "../markup";
import { countOversized } from "./formulas";
import { out } from "./output";

@unmanaged
class Item {
  nextInSet: Item | null = null;

  constructor(
    public value: Value,
    public hash: u32,
    public index: i32,
  ) {}
}

/** Only texts that are made to collide fill a chain. Those that don't fit are written once for each use. */
const LONGEST_CHAIN = 32;
/** A longer text is found by its address too, as millions of cells may share it. */
const LONGEST_REHASHED = 256;

const strings = new List<Value>();
/** All that are in `known`. */
const items = new List<Item>();
let known: ChainedSet<Item> | null = null;
let written = 0;

export function stringCount(): i32 {
  return strings.length;
}

function isAlike(value: Value, other: Value): bool {
  return same(value, other) || (markupOf(value) === markupOf(other) && textOf(value) === textOf(other));
}

function addString(value: Value): i32 {
  if (textOf(value).length > MAX_TEXT_LENGTH) countOversized();
  strings.push(value);
  return strings.length - 1;
}

function indexBy(value: Value, isByAddress: bool): i32 {
  const hash = isByAddress
    ? rotl<u32>(payloadOf(value) * 0x9e37_79b1, 16)
    : hashIgnoringCase(textOf(value)) + markupOf(value);
  let passed = 0;
  for (let item = known!.first(hash); item; item = item!.nextInSet) {
    if (item.hash === hash && isAlike(item.value, value)) return item.index;
    passed++;
  }
  const index = isByAddress ? indexBy(value, false) : addString(value);
  if (passed < LONGEST_CHAIN) {
    items.push(new Item(value, hash, index));
    known!.add(items.last);
  }
  return index;
}

/** The index of a lasting text. Nothing may be calculated until `forgetStrings`, as that moves texts. */
export function shareString(value: Value): i32 {
  if (!known) known = new ChainedSet<Item>();
  return indexBy(value, textOf(value).length > LONGEST_REHASHED);
}

/** Without `xml:space`, Excel drops the spaces at either end, and line breaks. */
export function needsSpaceKept(content: string): bool {
  for (let i = 0, last = content.length - 1; i <= last; i++) {
    const unit = unitAt(content, i);
    if (unit < 32 || (unit === 32 && (i === 0 || i === last))) return true;
  }
  return false;
}

/** Writes the next `<si>` elements. */
export function writeStrings(): void {
  for (; written < strings.length && !out.isFull; written++) {
    const value = strings.at(written);
    out.reserve(0);
    if (markupOf(value)) {
      const markup = markups.at(markupOf(value) - 1);
      out.tag("<si>").bytes(markup + 4, load<u32>(markup));
      out.tag("</si>");
    } else {
      out.tag(needsSpaceKept(textOf(value)) ? '<si><t xml:space="preserve">' : "<si><t>");
      out.text(textOf(value)).tag("</t></si>");
    }
  }
}

export function forgetStrings(): void {
  for (let i = items.length - 1; i >= 0; i--) {
    known!.remove(items.at(i));
    free(changetype<usize>(items.at(i)));
  }
  items.clear();
  strings.clear();
  written = 0;
}
