// Puts together the interpreter that slsh runs scripts in: the whole library, on this process's streams and files.

import { importFromModulePath } from "../../interpreter/module-search.js";
import { commandLineGroup, setScriptArguments } from "../../intrinsics/command-line.js";
import { standardGroups } from "../../intrinsics/index.js";
import { createInterpreter } from "../../intrinsics/language/index.js";
import { readlineGroup } from "../../intrinsics/readline/reading.js";
import { attachToProcess, standardStreams } from "../../intrinsics/system.js";
import { loaderOf } from "../../lang/loading/loader.js";
import { onHeavyAllocation } from "../../lang/runtime/arrays/storage.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { addLibrary } from "../../library/index.js";
import { standardModules } from "../../modules/index.js";
import { getenv } from "../../os/environment.js";
import { freeBuffersInTurn, prepareLargeHeap } from "../../os/large-heap.js";
import { sourceFiles } from "../../os/source-files.js";
import { pauseOptimiser } from "../../os/v8-flags.js";

function localeIsUtf8(): boolean {
  const locale = `${getenv("LC_ALL") || getenv("LC_CTYPE") || getenv("LANG")}@`.toLowerCase();
  return locale.includes(".utf-8@") || locale.includes(".utf8@");
}

export function startInterpreter(scriptArguments: readonly string[]): Interpreter {
  const interp: Interpreter = createInterpreter({
    utf8: localeIsUtf8(),
    message: (text) => standardStreams(interp).stdout.writeMessage(text),
    writeError: (text) => void standardStreams(interp).stderr.write(text),
    getenv,
    files: sourceFiles,
    pauseOptimiser: (isPaused) => pauseOptimiser(isPaused),
  });
  for (const group of [...standardGroups, commandLineGroup, readlineGroup]) interp.addGroup(group);
  for (const module of standardModules) interp.modules.set(module.name, module);
  const hotCount = getenv("SLSH_HOT_COUNT");
  if (hotCount) interp.hotCount = Number(hotCount);
  addLibrary(interp);
  loaderOf(interp).importHostModule = (name, home) => importFromModulePath(name, home);
  attachToProcess(interp);
  onHeavyAllocation({ onManyBytes: () => prepareLargeHeap(), onManyBuffers: () => freeBuffersInTurn() });
  setScriptArguments(interp, scriptArguments);
  const folders = getenv("SLSH_PATH")?.split(":") ?? [];
  loaderOf(interp).path = folders.filter((folder) => sourceFiles.isFolder(folder)).join(":");
  loaderOf(interp).defaultPath = "";
  // We have no debugger of our own, but S-Lang's is one of the functions that its slsh loads on demand.
  if (folders.length > 0 && loaderOf(interp).findFile("sldb")) loaderOf(interp).autoload("sldb", "sldb");
  return interp;
}
