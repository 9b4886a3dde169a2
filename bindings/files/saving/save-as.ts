import { AbacistError } from "../../errors.js";
import type { BookState, SheetState } from "../../state/book-state.js";
import { nodeModule } from "../node.js";
import { replaceFile } from "./replace-file.js";
import { formatOfExtension, type SaveOptions, save } from "./save.js";

export async function saveAs(
  state: BookState,
  target: string | URL,
  options: SaveOptions,
  sheet?: SheetState,
): Promise<void> {
  const [paths, urls] = [await nodeModule("node:path"), await nodeModule("node:url")];
  if (!paths || !urls) throw new AbacistError("BAD_VALUE", "Only Node can save to a path. Use save() for the bytes.");
  const path = target instanceof URL && target.protocol === "file:" ? urls.fileURLToPath(target) : target;
  if (typeof path !== "string" || path === "")
    throw new AbacistError("BAD_VALUE", "saveAs takes a path or a file: URL.");
  const format = options.format ?? formatOfExtension(paths.extname(path));
  await save(state, { ...options, format }, sheet, (bytes) => replaceFile(path, bytes, options.signal));
}
