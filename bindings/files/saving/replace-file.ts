// Writes a file beside its place and renames it, so that a crash or a full disk leaves the old one whole. Node only.
import { AbacistError, FileError } from "../../errors.js";
import { nodeModule } from "../node.js";

type Files = typeof import("node:fs/promises");
type Paths = typeof import("node:path");
type Content = Uint8Array | AsyncIterable<string>;

const CAUSES: Record<string, string> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EISDIR: "it is a folder",
  EACCES: "it or its folder may not be written",
  EPERM: "it may not be replaced, or another program has it open",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is too large for the disk",
  ELOOP: "its symbolic links go round in a circle",
  ENAMETOOLONG: "its name is too long",
};

const ignore = (): undefined => undefined;

function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** Where a path's symbolic links end, even if no file is there yet. */
async function destinationOf(files: Files, paths: Paths, path: string): Promise<string> {
  const real = await files.realpath(path).catch(ignoreMissing);
  const link = real ? undefined : await files.readlink(path).catch(ignore);
  if (link === undefined) return real ?? path;
  return destinationOf(files, paths, paths.resolve(await files.realpath(paths.dirname(path)), link));
}

async function replace(files: Files, paths: Paths, path: string, bytes: Content, signal?: AbortSignal): Promise<void> {
  const old = await files.stat(path).catch(ignoreMissing);
  // A pipe or a device is written to, as renaming would do away with it. A folder gives its error here.
  if (old && !old.isFile()) return files.writeFile(path, bytes, { signal });
  // Renaming alone would get round a file's being read-only.
  if (old) await files.access(path, files.constants.W_OK);
  const destination = await destinationOf(files, paths, path);
  const temporary = paths.join(paths.dirname(destination), `.abacist-${crypto.randomUUID()}.tmp`);
  const handle = await files.open(temporary, "wx", old ? 0o600 : 0o666);
  try {
    await files.writeFile(handle, bytes, { signal });
    // Not every user or file system may set these.
    if (old) await handle.chown(old.uid, old.gid).catch(() => handle.chown(-1, old.gid).catch(ignore));
    if (old) await handle.chmod(old.mode & 0o7777).catch(ignore);
    await handle.sync();
    await handle.close();
    signal?.throwIfAborted();
    await files.rename(temporary, destination);
  } catch (error) {
    await handle.close().catch(ignore);
    await files.unlink(temporary).catch(ignore);
    throw error;
  }
}

export async function replaceFile(path: string, bytes: Content, signal?: AbortSignal): Promise<void> {
  try {
    await replace(
      (await nodeModule("node:fs/promises")) as Files,
      (await nodeModule("node:path")) as Paths,
      path,
      bytes,
      signal,
    );
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof AbacistError) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new FileError("FILE_UNWRITABLE", `Cannot write ${path}: ${CAUSES[code] ?? message}.`, { cause });
  }
}
