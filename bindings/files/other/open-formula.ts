// OpenFormula, which OpenDocument files have, to and from Excel's syntax.
import { quotedSheetName } from "../../address.js";
import { A1_RANGE } from "./references.js";

const TEXT = /"(?:[^"]|"")*"/.source;
const IN_QUOTES = /'(?:[^']|'')*'/.source;
const WORD = String.raw`[\p{L}_\\][\p{L}\p{N}_.\\?]*`;
const ERROR = "#(?:N/A|[A-Z/0]+[!?])";

/** Excel's name for each function that has another one there. */
const RENAMED = new Map([
  ...["CHIDIST", "CHIINV", "CHITEST", "FDIST", "FINV", "NORMSDIST", "NORMSINV", "TDIST"].map(
    (name): [string, string] => [`LEGACY.${name}`, name],
  ),
  ["FORMULA", "FORMULATEXT"],
  ["SKEWP", "SKEW.P"],
]);
const THEIR_NAMES = new Map([...RENAMED].map(([theirs, ours]) => [ours, theirs]));

/** Functions with a namesake in Excel that takes other arguments, and the one of Excel's that does the same. */
const EQUIVALENTS = new Map([
  ["CEILING", "CEILING.MATH"],
  ["FLOOR", "FLOOR.MATH"],
  ["FINV", "F.INV"],
  ["ZTEST", "Z.TEST"],
]);

const MICROSOFT = "COM.MICROSOFT.";
/** With those that have a dot in their names, these are Excel's own, and have the prefix. */
const PREFIXED = new Set(
  `AGGREGATE BAHTTEXT CEILING CHOOSECOLS CHOOSEROWS CONCAT DROP ENCODEURL EXPAND FILTER FILTERXML FLOOR HSTACK IFS LET
  MAXIFS MINIFS RANDARRAY SEQUENCE SORT SORTBY SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNIQUE
  VSTACK WEBSERVICE WRAPCOLS WRAPROWS XLOOKUP XMATCH`.split(/\s+/),
);
const DOTTED_IN_BOTH = /^(ERROR\.TYPE|BINOM\.DIST\.RANGE)$/;

const unquoted = (name: string): string => (name.startsWith("'") ? name.slice(1, -1).replaceAll("''", "'") : name);

const CORNER = new RegExp(String.raw`(?:^|:)\$?(${IN_QUOTES}|[^.:']*)\.([^.:]*)`, "g");

/** Such as `$'My sheet'.A1:.B2`. One into another file is left in a form that cannot be read. */
export function fromOpenReference(reference: string): string {
  if (reference.includes("#REF!")) return "#REF!";
  const corners = [...reference.matchAll(CORNER)];
  if (corners.map(([text]) => text).join("") !== reference || corners.length === 0) return `[${reference}]?`;
  const [first, last = ""] = corners.map(([, sheet]) => unquoted(sheet));
  const cells = corners.map(([, , cell]) => cell);
  if (!first) return cells.join(":");
  if (!last || last === first) return `${quotedSheetName(first)}!${cells.join(":")}`;
  const isPlain = [first, last].every((name) => quotedSheetName(name) === name);
  const span = isPlain ? `${first}:${last}` : quotedSheetName(`${first}:${last}`);
  return `${span}!${/^\D+\d+$/.test(cells[0]) && cells[0] === cells[1] ? cells[0] : cells.join(":")}`;
}

const THEIR_TOKEN = new RegExp(
  String.raw`${TEXT}|${ERROR}|\[((?:'[^']*'|[^[\]'])*)\]|(${WORD})(?=\s*\()|${WORD}|\$\$|[;|~!]`,
  "gu",
);
const OUR_SIGNS = new Map(Object.entries({ ";": ",", "|": ";", "~": ",", "!": " ", $$: "" }));

/** From an attribute such as `of:=SUM([.A1:.A9])`. The prefix `msoxl:` marks Excel's own syntax. */
export function fromOpenFormula(attribute: string): string {
  const [, prefix, formula] = /^(?:(\w+):(?==))?=?(.*)$/s.exec(attribute) as RegExpExecArray;
  if (prefix === "msoxl") return formula;
  return formula.replace(THEIR_TOKEN, (token, reference?: string, call?: string) => {
    if (reference !== undefined) return fromOpenReference(reference);
    const name = call?.toUpperCase();
    if (!name) return OUR_SIGNS.get(token) ?? token;
    return RENAMED.get(name) ?? EQUIVALENTS.get(name) ?? name.replace(MICROSOFT, "");
  });
}

/** `sheets` is the part before the `!`. Without the brackets. */
function toOpenReference(sheets: string | undefined, range: string): string {
  const [first, last] = (sheets ? unquoted(sheets).split(":") : []).map((name) => `$'${name.replaceAll("'", "''")}'`);
  const [from, to = last && from] = range.split(":");
  return `${first ?? ""}.${from}${to ? `:${last ?? ""}.${to}` : ""}`;
}

const SHEETS = `${IN_QUOTES}|${WORD}(?::${WORD})?`;
const OUR_TOKEN = new RegExp(
  String.raw`${TEXT}|${ERROR}|(?:(${SHEETS})!)?(${A1_RANGE})|(${WORD})\(|${WORD}|[\d.]+(?:E[-+]?\d+)?|\s+|.`,
  "gisu",
);

function theirName(name: string): string {
  const isPrefixed = PREFIXED.has(name) || (name.includes(".") && !DOTTED_IN_BOTH.test(name));
  return THEIR_NAMES.get(name) ?? (isPrefixed ? MICROSOFT + name : name);
}

/** Undefined if it has what OpenFormula lacks: a table, a spill range, a link, a LAMBDA or a name on another sheet. */
export function toOpenFormula(formula: string): string | undefined {
  /** What a comma means inside each bracket that is open. */
  const commas: string[] = [];
  let [result, last] = ["", ""];
  for (const { 0: token, 1: sheets, 2: range, 3: call, index } of formula.matchAll(OUR_TOKEN)) {
    if (/^[[#!@']$/.test(token) || sheets?.includes("[") || /^(LAMBDA|SINGLE|ANCHORARRAY)$/i.test(call ?? ""))
      return undefined;
    if (call || token === "(" || token === "{") commas.push(token === "(" ? "~" : ";");
    else if (token === ")" || token === "}") commas.pop();
    const joins = !token.trim() && /[\])\w]$/.test(last) && /[\p{L}\d$'(_]/u.test(formula[index + token.length] ?? "");
    if (range) last = `[${toOpenReference(sheets, range)}]`;
    else if (call) last = `${theirName(call.toUpperCase())}(`;
    else last = token === "," ? (commas.at(-1) ?? "~") : token === ";" ? "|" : joins ? "!" : token;
    result += last;
  }
  return `of:=${result}`;
}
