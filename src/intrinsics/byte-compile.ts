import { renameSync, rmSync, writeFileSync } from "node:fs";
import { loaderOf } from "../lang/loading/loader.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import { type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { IntType, StringType } from "../lang/runtime/types.js";
import { toPath } from "../os/file-system.js";
import { reasonOf, sourceFiles } from "../os/source-files.js";

/** A half-written file would hide its source from `evalfile`, so this one appears whole or not at all. */
function save(path: string, contents: string): void {
  const draft = toPath(`${path}.${process.pid}`);
  try {
    writeFileSync(draft, contents, "latin1");
    renameSync(draft, toPath(path));
  } catch (error) {
    rmSync(draft, { force: true });
    throw new SlangError(Errors.Open, `Unable to write ${path}: ${reasonOf(error)}`);
  }
}

export const byteCompileGroup: Group = {
  name: "byte-compiling",
  members: () => [
    intrinsic({
      name: "byte_compile_file",
      params: [param("file", StringType), param("method", IntType)],
      observesFiles: true,
      help: "Check a script's syntax, resolve its directives, and save it with a `c` added to its name. Pass 0 as `method`.",
      run(file, _method, interp) {
        const loader = loaderOf(interp);
        const path = sourceFiles.modifiedAt(file) === undefined ? (loader.findFile(file) ?? file) : file;
        save(`${path}c`, loader.compile(sourceFiles.read(path), path));
      },
    }),
  ],
};
