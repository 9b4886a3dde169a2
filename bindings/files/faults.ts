// The reasons why a file cannot be opened, each with its stable code.

import { AbacistError, FileError, LimitError } from "../errors.js";
import { messageOf } from "../messages.js";

export function notAWorkbook(reason: string): FileError {
  return new FileError("NOT_A_WORKBOOK", `The file is not a workbook: ${reason}.`);
}

export function cutShort(): FileError {
  return new FileError("FILE_TRUNCATED", "The file is cut short: its end is missing. Copy or download it again.");
}

export function encrypted(): FileError {
  return new FileError("FILE_ENCRYPTED", "The file is encrypted. Remove its password in Excel, and save it again.");
}

export function damaged(reason: string, options?: ErrorOptions): FileError {
  return new FileError("FILE_DAMAGED", `The file is damaged: ${reason}.`, options);
}

export function tooMuch(reason: string, options?: ErrorOptions): LimitError {
  return new LimitError("FILE_LIMIT", `The file asks for too much: ${reason}.`, options);
}

/** What a reader threw, as the user is to see it. */
export function asFault(cause: unknown): unknown {
  if (cause instanceof AbacistError && cause.code !== "BAD_ADDRESS") return cause;
  const reason = messageOf(cause).replace(/\.$/, "");
  if (cause instanceof AbacistError) return damaged(reason, { cause });
  const isExhausted = /call stack|recursion|string l|allocation|array length|maximum size/i.test(reason);
  return (isExhausted ? tooMuch : damaged)(`it cannot be read (${reason})`, { cause });
}

export function unreadablePath(path: string | URL, cause: NodeJS.ErrnoException): FileError {
  if (cause.code === "ENOENT" || cause.code === "ENOTDIR") {
    return new FileError("FILE_NOT_FOUND", `There is no file at ${path}.`);
  }
  const reason = cause.code === "EISDIR" ? "it is a folder" : cause.message;
  return new FileError("FILE_UNREADABLE", `Cannot read ${path}: ${reason}.`);
}
