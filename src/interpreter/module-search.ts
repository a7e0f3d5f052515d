// Finding the file of a module that is written in JavaScript or TypeScript.
import { loaderOf } from "../lang/loading/loader.js";
import type { Namespace } from "../lang/runtime/namespace.js";
import { sourceFiles } from "../os/source-files.js";
import { importModuleFile } from "./module-files.js";

const EXTENSIONS = ["js", "mjs", "cjs", "ts", "mts", "cts"];

/** `paths` are lists of folders with colons between them. A name with a slash says where it is, as in C. */
function findModuleFile(name: string, paths: readonly (string | undefined)[]): string | undefined {
  const folders = paths.flatMap((path) => path?.split(":") ?? []).filter((folder) => folder !== "");
  const stems = /^\.{0,2}\//.test(name) ? [name] : folders.map((folder) => `${folder}/${name}`);
  return stems
    .flatMap((stem) => ["-module", ""].flatMap((suffix) => EXTENSIONS.map((each) => `${stem}${suffix}.${each}`)))
    .find((path) => sourceFiles.modifiedAt(path) !== undefined);
}

/** Says whether there was such a module. */
export function importFromFolders(name: string, paths: readonly (string | undefined)[], home: Namespace): boolean {
  const path = findModuleFile(name, paths);
  if (path !== undefined) importModuleFile(path, home);
  return path !== undefined;
}

/** Looks where `set_import_module_path` says, and then where the environment does. @lazy */
export function importFromModulePath(name: string, home: Namespace): boolean {
  const { interp } = home;
  return importFromFolders(name, [loaderOf(interp).importPath, interp.host.getenv?.("SLANG_MODULE_PATH")], home);
}
