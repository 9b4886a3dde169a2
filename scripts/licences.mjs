import { readdirSync, readFileSync } from "node:fs";

/** Part of AssemblyScript's standard library is in the core, and numfmt comes through deferred-numfmt.mjs. */
const IN_EVERY_BUILD = ["node_modules/assemblyscript", "node_modules/numfmt"];

/** The licences of the packages inside a bundle, from esbuild's account of it. */
export function licences({ inputs }) {
  const bundled = Object.keys(inputs).flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const texts = [...new Set([...IN_EVERY_BUILD, ...bundled])].map((folder) => {
    const files = readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
    if (files.length === 0) throw new Error(`${folder} has no licence to go with the bundle.`);
    const notices = files.map((file) => readFileSync(`${folder}/${file}`, "utf8"));
    return [`# ${folder.split("node_modules/").at(-1)}`, ...notices].join("\n\n");
  });
  return texts.sort().join("\n\n");
}
