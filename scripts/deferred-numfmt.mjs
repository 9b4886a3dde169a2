// numfmt sets up all its locales as it loads, which takes a quarter of the time to a first result. So every build has a
// copy that does this when one of its functions is first called.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import * as numfmt from "numfmt";

/** The rest is left out. The build fails if bindings/ imports another. */
const FUNCTIONS = ["addLocale", "dec2frac", "format", "formatColor", "getLocale", "round", "tokenize"];

export async function writeDeferredNumfmt(path) {
  const { outputFiles } = await build({
    stdin: { contents: `import { ${FUNCTIONS} } from "numfmt"; loaded = { ${FUNCTIONS} };`, resolveDir: "." },
    bundle: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  const tokenTypes = Object.entries(numfmt).filter(([name]) => name.startsWith("TOKEN_"));
  const lines = [
    "let loaded;",
    `function load() {\n${outputFiles[0].text}return loaded;\n}`,
    ...FUNCTIONS.map((name) => `export const ${name} = (...args) => (loaded ?? load()).${name}(...args);`),
    ...tokenTypes.map(([name, type]) => `export const ${name} = ${JSON.stringify(type)};`),
  ];
  writeFileSync(path, `${lines.join("\n")}\n`);
}
