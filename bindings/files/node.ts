// Node's own modules, found at run time so that a bundler for browsers never sees them.

interface NodeModules {
  "node:child_process": typeof import("node:child_process");
  "node:fs/promises": typeof import("node:fs/promises");
  "node:module": typeof import("node:module");
  "node:path": typeof import("node:path");
  "node:url": typeof import("node:url");
  "node:vm": typeof import("node:vm");
  "node:worker_threads": typeof import("node:worker_threads");
  "node:zlib": typeof import("node:zlib");
}

/** The module, or undefined outside Node. */
export async function nodeModule<Name extends keyof NodeModules>(name: Name): Promise<NodeModules[Name] | undefined> {
  const node = globalThis.process;
  if (!node?.versions?.node) return undefined;
  return node.getBuiltinModule?.(name) ?? import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}
