// The document's properties list its sheets and names, in groups under headings in the author's language.
import { followFormula } from "../../following/follow-formula.js";
import type { XmlNode } from "../editable/xml-node.js";
import type { Parts } from "./parts.js";

/** `kinds` has the kind of each sheet that the file had, by the name that it had. */
export function followTitles(parts: Parts, kinds: Map<string | undefined, string>): void {
  const { state, sheets } = parts.draft;
  const [properties] = parts.related({ name: "" }, "extended-properties", "extendedproperties");
  const [headings, list] = ["HeadingPairs", "TitlesOfParts"].map((name) => properties?.root.first(`${name}/vector`));
  if (!headings || !list) return;
  const followName = (title: string): string =>
    state.rearrangements.reduce((text, entry) => followFormula(state, text, null, entry), title);
  const before = list.children.map((title) => title.text);
  const [pairs, titles, kept] = [headings.children, [] as string[], [] as XmlNode[]];
  for (let i = 1, start = 0; i < pairs.length; i += 2) {
    const [count] = pairs[i].children;
    if (!count) return;
    const group = before.slice(start, start + Math.max(Number(count.text), 0));
    start += group.length;
    const kind = group.every((title) => kinds.has(title)) ? kinds.get(group[0]) : undefined;
    const now = kind
      ? state.sheets.filter((sheet) => sheets.get(sheet)?.kind === kind).map((sheet) => sheet.name)
      : group.map(followName).filter((title) => !title.includes("#REF!"));
    count.text = String(now.length);
    for (const title of now) titles.push(title);
    if (now.length) kept.push(pairs[i - 1], pairs[i]);
  }
  if (titles.join("\0") === before.join("\0")) return;
  headings.set({ size: kept.length }).content = kept;
  list.set({ size: titles.length }).content = [];
  for (const title of titles) list.append("lpstr").text = title;
}
