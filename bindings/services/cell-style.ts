// What CELL tells about a cell's formatting, in the codes that Excel keeps from Lotus 1-2-3.

export interface CellStyle {
  /** A number format code. */
  format: string;
  /** The horizontal alignment, as a file spells it. */
  alignment: string;
  locked: boolean;
}

export const PLAIN: CellStyle = { format: "General", alignment: "general", locked: true };
/** As in Excel. A file may hold a longer one, over which the patterns here would backtrack for hours. */
const LONGEST_FORMAT = 255;
const PREFIXES: Record<string, string> = { right: '"', center: "^", centerContinuous: "^", fill: "\\" };
const COLOR = /\[(black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)\]/i;

/** The first that matches a format's letters gives its code. */
const DATE_CODES: [RegExp, string][] = [
  [/^(?=.*d)(?=.*y).*mmm/, "D1"],
  [/^(?=.*d).*y/, "D4"],
  [/^(?=.*d).*mmm/, "D2"],
  [/y/, "D3"],
  [/d/, "D5"],
  [/h.*s.*a\/p/, "D6"],
  [/h.*a\/p/, "D7"],
  [/h.*s/, "D8"],
  [/h/, "D9"],
];

function formatCode(section: string): string {
  const symbols = section
    .replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "")
    .toLowerCase()
    .replace("am/pm", "a/p");
  const date = DATE_CODES.find(([pattern]) => pattern.test(symbols));
  if (date) return date[1];
  if (!/[0#]/.test(symbols) || symbols.includes("/")) return "G";
  const decimals = /\.([0#]*)/.exec(symbols)?.[1].length ?? 0;
  if (symbols.includes("%")) return `P${decimals}`;
  if (/e[+-]/.test(symbols)) return `S${decimals}`;
  if (/\p{Sc}/u.test(section.replace(/\[\$-[^\]]*\]/g, ""))) return `C${decimals}`;
  return `${symbols.includes(",") ? "," : "F"}${decimals}`;
}

/** The answer for "format", "color", "parentheses", "protect" or "prefix". */
export function styleFact(topic: string, { format, alignment, locked }: CellStyle = PLAIN): string {
  const [positive, negative = ""] = format.slice(0, LONGEST_FORMAT).split(";");
  const hasColor = COLOR.test(negative);
  const hasParentheses = positive.replace(/_./g, "").includes("(");
  if (topic === "format") return `${formatCode(positive)}${hasColor ? "-" : ""}${hasParentheses ? "()" : ""}`;
  if (topic === "prefix") return PREFIXES[alignment] ?? "'";
  return String(Number(topic === "color" ? hasColor : topic === "parentheses" ? hasParentheses : locked));
}
