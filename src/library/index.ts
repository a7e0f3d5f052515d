// The part of the library that is written in S-Lang. Its files are embedded, and found after those on the load path.
import { loaderOf } from "../lang/loading/loader.js";
import { libraryFileName } from "../lang/loading/search.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import arrayfunsSource from "./arrayfuns.sl?raw";
import cmdoptSource from "./cmdopt.sl?raw";
import fswalkSource from "./fswalk.sl?raw";
import globSource from "./glob.sl?raw";
import listfunsSource from "./listfuns.sl?raw";
import printSource from "./print.sl?raw";
import processSource from "./process.sl?raw";
import readasciiSource from "./readascii.sl?raw";
import requireSource from "./require.sl?raw";
import completeSource from "./rline/complete.sl?raw";
import editfunsSource from "./rline/editfuns.sl?raw";
import editorSource from "./rline/editor.sl?raw";
import emacskeysSource from "./rline/emacskeys.sl?raw";
import historySource from "./rline/history.sl?raw";
import histsrchSource from "./rline/histsrch.sl?raw";
import slrlineSource from "./rline/slrline.sl?raw";
import vikeysSource from "./rline/vikeys.sl?raw";
import setfunsSource from "./setfuns.sl?raw";
import structfunsSource from "./structfuns.sl?raw";
import timestampSource from "./timestamp.sl?raw";

export interface LibraryFile {
  /** Without ".sl". */
  readonly name: string;
  /** In ASCII, so that it is also a byte string. */
  readonly source: string;
  /** Functions that a script may call without requiring the file. */
  readonly autoloads?: readonly string[];
}

export const libraryFiles: readonly LibraryFile[] = [
  { name: "require", source: requireSource, autoloads: ["require", "provide"] },
  { name: "arrayfuns", source: arrayfunsSource, autoloads: ["rearrange", "reverse", "shift"] },
  { name: "cmdopt", source: cmdoptSource },
  { name: "fswalk", source: fswalkSource },
  { name: "glob", source: globSource, autoloads: ["glob"] },
  { name: "listfuns", source: listfunsSource, autoloads: ["list_sort"] },
  { name: "print", source: printSource, autoloads: ["print"] },
  { name: "process", source: processSource },
  { name: "readascii", source: readasciiSource, autoloads: ["readascii"] },
  { name: "rline/complete", source: completeSource },
  { name: "rline/editfuns", source: editfunsSource },
  { name: "rline/editor", source: editorSource },
  { name: "rline/emacskeys", source: emacskeysSource },
  { name: "rline/history", source: historySource },
  { name: "rline/histsrch", source: histsrchSource },
  { name: "rline/slrline.rc", source: slrlineSource },
  { name: "rline/vikeys", source: vikeysSource },
  { name: "setfuns", source: setfunsSource },
  {
    name: "structfuns",
    source: structfunsSource,
    autoloads: ["struct_combine", "struct_field_exists", "struct_filter"],
  },
  { name: "timestamp", source: timestampSource },
];

/** The reference's modules that we lack. Requiring one throws an ImportError that names it. */
const ABSENT_MODULES = ["histogram", "onig", "pcre", "png", "socket", "stats", "varray"];

/** Call it once the interpreter has its modules: each gets a file that imports it, for `require`. */
export function addLibrary(interp: Interpreter): void {
  for (const name of [...interp.modules.keys(), ...ABSENT_MODULES]) {
    interp.libraryFiles.set(`${name}.sl`, () => `import ("${name}"); provide ("${name}");`);
  }
  for (const file of libraryFiles) {
    interp.libraryFiles.set(libraryFileName(file.name), () => file.source);
    for (const functionName of file.autoloads ?? [])
      loaderOf(interp).autoloadInto(interp.global, functionName, file.name);
  }
}
