// Files mark the names that older Excels don't know with prefixes such as `_xlfn.` and `_xlpm.`.

/** With a letter, `_` or `\`, and so not with a digit, a dot or `?`. */
function beginsName(unit: i32): bool {
  return unit >= 65;
}

/** A name without its file prefixes: `_xlfn._xlws.SORT` is SORT. Built-in names such as `_xlnm.Print_Area` keep theirs. */
export function bareName(name: string): string {
  let start = 0;
  while (name.startsWith("_xl", start) && !name.startsWith("_xlnm.", start)) {
    const next = name.indexOf(".", start) + 1;
    if (!next || !beginsName(name.charCodeAt(next))) break;
    start = next;
  }
  return start ? name.slice(start) : name;
}

/** How a file writes LAMBDA's optional parameter, which is typed `[name]`. */
export const OPTIONAL_PARAMETER = "_xlop.";

/** The functions that stand in a file for `.:`, `:.` and `.:.`, by Address.trim. */
export const TRIM_FUNCTIONS: StaticArray<string> = ["", "_TRO_LEADING", "_TRO_TRAILING", "_TRO_ALL"];
