// Setting line editing up for a program, and the hooks that tell a user's set-up of each reader that it opens.
import { loaderOf } from "../../lang/loading/loader.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constant, intrinsic } from "../../lang/runtime/intrinsic.js";
import type { Value } from "../../lang/runtime/values.js";
import { addExitHook } from "../system/exit.js";
import { rlineGroup } from "./editing.js";
import type { Readline } from "./readline.js";
import { readlineSettings } from "./settings.js";

/** Defines the rline_ functions, and loads ~/.slrlinerc or else the default set-up. Only the first call counts. */
export function startReadline(interp: Interpreter, application: string): void {
  const settings = readlineSettings(interp);
  if (settings.hasStarted) return;
  settings.hasStarted = true;
  interp.addGroup(rlineGroup);
  interp.global.define(constant("__RL_APP__", application));
  const loader = loaderOf(interp);
  const home = interp.host.getenv?.("HOME");
  const personalFile = home && loader.findFile(`${home}/.slrlinerc`);
  loader.loadFile(personalFile || "rline/slrline.rc");
}

/** Calls a script's public function, if there is one of that name. Returns its results. */
export function callHook(interp: Interpreter, name: string, ...args: Value[]): Value[] {
  const hook = interp.findFunction(name);
  return hook ? interp.call(hook, args) : [];
}

/** Runs the hooks for opening now, and those for closing when the program ends. */
export function announce(readline: Readline, name: string): void {
  const { interp } = readline;
  const runHooks = (hook: string) =>
    readline.whileActive(() => {
      callHook(interp, hook, name);
      callHook(interp, `${name}_${hook}`);
    });
  const run = () => runHooks("rline_close_hook");
  addExitHook(interp, intrinsic({ name: "rline_close_hook", params: [], help: "", run }));
  runHooks("rline_open_hook");
}
