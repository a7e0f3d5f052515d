import { readFileSync, type Stats, statSync } from "node:fs";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { SourceFiles } from "../lang/runtime/host.js";
import { toPath } from "./file-system.js";

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(toPath(path), { throwIfNoEntry: false });
  } catch {
    // A folder on the path that cannot be searched holds nothing for us.
    return undefined;
  }
}

/** The reason in one of Node's messages, which read "EACCES: permission denied, open 'name'". */
export const reasonOf = (error: unknown): string => /: ([^,]*)/.exec((error as Error).message)?.[1] ?? String(error);

/** The real file system, for loading scripts. */
export const sourceFiles = {
  modifiedAt(path) {
    const status = statusOf(path);
    return status?.isFile() ? status.mtimeMs : undefined;
  },
  isFolder: (path) => statusOf(path)?.isDirectory() ?? false,
  read(path) {
    try {
      return readFileSync(toPath(path));
    } catch (error) {
      throw new SlangError(Errors.Open, `Unable to open ${path}: ${reasonOf(error)}`);
    }
  },
} satisfies SourceFiles;
