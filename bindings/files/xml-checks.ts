// A quick walk over XML before it becomes a tree, which takes a hundred times the memory and is built by recursion.
import type { Budget } from "./budget.js";
import { damaged, tooMuch } from "./faults.js";

const DEEPEST = 256;
const LONGEST_TAG = 1 << 22;
const [QUOTE, APOSTROPHE, SLASH, GREATER_THAN] = [34, 39, 47, 62];

/** No reader expands an entity, so the text that uses one would be wrong. */
export const ownDefinitions = (part: string): Error =>
  tooMuch(`${part} has a DOCTYPE with definitions, which are never expanded`);

function endOf(xml: string, ending: string, from: number): number {
  const at = xml.indexOf(ending, from);
  return at < 0 ? xml.length : at + ending.length;
}

/** It must end just where the parser takes it to, or the tags after it would go uncounted. */
function endOfAside(xml: string, at: number, part: string): number {
  if (xml.startsWith("<!--", at)) return endOf(xml, "-->", at + 4);
  if (xml.startsWith("<![CDATA[", at)) return endOf(xml, "]]>", at);
  if (xml[at + 1] === "?") return endOf(xml, "?>", at + 2);
  const end = endOf(xml, ">", at);
  const declaration = xml.slice(at, end);
  if (declaration.startsWith("<!DOCTYPE") && declaration.includes("[")) throw ownDefinitions(part);
  if (/["']/.test(declaration.replace(/"[^"]*"|'[^']*'/g, "")))
    throw damaged(`${part} is not well-formed XML: its DOCTYPE has an open quote`);
  return end;
}

/** `change` is 1 for an opening tag, -1 for a closing one, and 0 for an empty element, a comment or the like. */
type Visitor = (start: number, end: number, change: number, attributes: number) => void;

/** What is not well-formed is left for the parser to report. */
export function eachTag(xml: string, part: string, visit: Visitor): void {
  let depth = 0;
  for (let start = xml.indexOf("<"), end = 0; start >= 0; start = xml.indexOf("<", end)) {
    const kind = xml[start + 1];
    if (kind === "!" || kind === "?") {
      end = endOfAside(xml, start, part);
      visit(start, end, 0, 0);
      continue;
    }
    let attributes = 0;
    for (end = start + 1; end < xml.length; ) {
      const code = xml.charCodeAt(end++);
      if (code === GREATER_THAN) break;
      if (code !== QUOTE && code !== APOSTROPHE) continue;
      end = endOf(xml, code === QUOTE ? '"' : "'", end);
      attributes++;
    }
    if (end - start > LONGEST_TAG) throw tooMuch(`${part} has a tag of more than ${LONGEST_TAG} characters`);
    const change = kind === "/" ? -1 : xml.charCodeAt(end - 2) === SLASH ? 0 : 1;
    depth += change;
    if (depth > DEEPEST) throw tooMuch(`${part} nests its elements more than ${DEEPEST} deep`);
    visit(start, end, change, attributes);
  }
}

/** Each of these takes an object or a call, on its way into a tree or out of it. */
function escapesIn(xml: string): number {
  let count = 0;
  for (const escapes = /[&>\r]|_x/g; escapes.test(xml); ) count++;
  return count;
}

export function checkTree(xml: string, part: string, budget: Budget): void {
  let [elements, allAttributes] = [0, 0];
  budget.add("bytes of XML outside its cells", xml.length);
  // The parser then lists the place of every character.
  if (/[\ud800-\udbff]/.test(xml)) budget.check("characters in one part that has emoji or the like", xml.length);
  eachTag(xml, part, (_start, _end, change, attributes) => {
    if (change >= 0) elements++;
    allAttributes += attributes;
  });
  budget.add("XML elements outside its cells", elements);
  budget.add("XML attributes outside its cells", allAttributes);
  budget.add("XML escapes and line ends outside its cells", Math.max(escapesIn(xml) - 2 * elements, 0));
}
