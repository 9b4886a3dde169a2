// What users may rely on, read from the source. Each record is sorted by name, so moving code does not change it.
import { basename } from "node:path";
import ts from "typescript";
import { publicTypes, sourceProgram } from "./public-types.mjs";

const sorted = (texts) => [...new Set(texts)].sort();

function nodesIn(node, isWanted, found = []) {
  if (isWanted(node)) found.push(node);
  ts.forEachChild(node, (child) => void nodesIn(child, isWanted, found));
  return found;
}

function exportsRecord({ checker, entries }) {
  const isValue = (symbol) => {
    if (symbol.declarations.some(ts.isTypeOnlyExportDeclaration)) return false;
    return (
      (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags & ts.SymbolFlags.Value
    );
  };
  return entries.map(({ name, symbols }) => [
    name,
    ...sorted(symbols.map((symbol) => `  ${symbol.name}${isValue(symbol) ? "" : " (type)"}`)),
  ]);
}

function typesRecord({ reached }) {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const texts = [...reached].filter(ts.isStatement).map((statement) => {
    const { name } = statement.declarationList?.declarations[0] ?? statement;
    const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile());
    return `${name.text}\t${text.replace(/^(export )?(declare )?|import\(".*?"\)\./g, "")}`;
  });
  return sorted(texts).map((text) => [text.slice(text.indexOf("\t") + 1)]);
}

/** A command is a file of bindings/cli that calls `parse(args, flags)`. */
function commandsRecord(program, files) {
  const checker = program.getTypeChecker();
  const isParse = (node) => ts.isCallExpression(node) && node.expression.getText() === "parse";
  const usage = ({ name, declarations: [declaration] }) => {
    const text = declaration.getText();
    const [short] = /(?<=short: ").(?=")/.exec(text) ?? [];
    const value = `${text.includes('"string"') ? " VALUE" : ""}${text.includes("multiple: true") ? "..." : ""}`;
    return `  --${name}${short ? `, -${short}` : ""}${value}`;
  };
  return files
    .filter(({ fileName }) => fileName.includes("/bindings/cli/"))
    .flatMap((file) =>
      nodesIn(file, isParse).map((call) => [
        `abacist ${basename(file.fileName, ".ts")}`,
        ...sorted(checker.getTypeAtLocation(call.arguments[1]).getProperties().map(usage)),
      ]),
    );
}

/** Written like codes, but not ours. */
const NOT_CODES = new Set(["ABACIST_QUEUE_URL", "MODULE_NOT_FOUND"]);

/** A single word in capitals is more often a function's name, so it counts only where a code is given. */
function isCode(node) {
  if (!ts.isStringLiteral(node) || !/^[A-Z]+(_[A-Z]+)*$/.test(node.text)) return false;
  // Node's own codes begin so.
  if (node.text.startsWith("ERR_")) return false;
  if (node.text.includes("_")) return !NOT_CODES.has(node.text);
  const { parent } = node;
  if (ts.isPropertyAssignment(parent)) return parent.name.getText() === "code";
  return Boolean(parent.arguments) && /Error$|warn|fail/i.test(parent.expression.getText());
}

/** The text of each file in api/, by its name. */
export function apiRecords() {
  const program = sourceProgram();
  const types = publicTypes(program);
  const files = sorted(program.getRootFileNames()).map((name) => program.getSourceFile(name));
  const records = {
    "exports.txt": exportsRecord(types),
    "types.txt": typesRecord(types),
    "commands.txt": commandsRecord(program, files),
    "codes.txt": [sorted(files.flatMap((file) => nodesIn(file, isCode)).map(({ text }) => text))],
  };
  return Object.entries(records).map(([name, blocks]) => [
    name,
    `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`,
  ]);
}
