import { readlineSettings } from "../../../intrinsics/readline/settings.js";
import type { Interpreter } from "../../../lang/runtime/interpreter.js";
import { StringType } from "../../../lang/runtime/types.js";
import { openDepth } from "./statements.js";

/** The prompt for a new entry, or for a further line of an unfinished one. */
export function promptFor(interp: Interpreter, unfinished?: string): string {
  const settings = readlineSettings(interp);
  const hook = settings.promptHook;
  if (!hook) return unfinished === undefined ? "slsh> " : "       ";
  // A hook that fails stays off, or there would never be a prompt to mend it at.
  settings.promptHook = null;
  const depth = unfinished === undefined ? 0 : Math.max(1, openDepth(unfinished));
  const prompt = StringType.unbox(interp.call(hook, [depth]).at(-1) ?? null);
  settings.promptHook ??= hook;
  return prompt;
}
