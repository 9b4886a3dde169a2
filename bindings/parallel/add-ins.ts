// Add-ins as modules, which is how code reaches a thread.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { AbacistError, type AddIn, type Workbook } from "../index.js";
import { messageOf } from "../messages.js";
import { badOption } from "../option-checks.js";

/** From paths, file URLs and packages' names to URLs that mean the same in any thread. */
export function locateAddIns(modules: readonly (string | URL)[] = []): string[] {
  if (!Array.isArray(modules) || !modules.every((each) => typeof each === "string" || each instanceof URL))
    throw badOption("addIns", 'the paths of modules, such as ["./pricing.js"]');
  return modules.map(String).map((name) => {
    if (name.startsWith("file:")) return name;
    try {
      return pathToFileURL(createRequire(resolve("package.json")).resolve(existsSync(name) ? resolve(name) : name))
        .href;
    } catch {
      throw new AbacistError("BAD_ADD_IN", `The add-in ${name} is neither a file nor an installed package.`);
    }
  });
}

export async function registerAddIns(book: Workbook, urls: readonly string[]): Promise<void> {
  for (const url of urls) {
    try {
      const { default: exported } = await import(/* @vite-ignore */ url);
      // A module that was compiled to CommonJS has its default one level down.
      const addIn: AddIn | undefined = exported?.default ?? exported;
      if (!addIn) throw new Error("Its default export must be { name, functions }.");
      book.registerAddIn(addIn);
    } catch (error) {
      const cause = messageOf(error);
      throw new AbacistError("BAD_ADD_IN", `The add-in ${url} cannot be loaded. ${cause}`);
    }
  }
}
