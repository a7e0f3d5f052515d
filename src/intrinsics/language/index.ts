import type { Host } from "../../lang/runtime/host.js";
import { Interpreter } from "../../lang/runtime/interpreter.js";
import type { Group } from "../../lang/runtime/intrinsic.js";
import { callGroup } from "./calls.js";
import { debuggingGroup } from "./debugging.js";
import { exceptionGroup } from "./exceptions.js";
import { loadingGroup } from "./loading.js";
import { nameGroup } from "./names.js";
import { stackGroup } from "./stack.js";
import { typeGroup } from "./types.js";

/** The names that are part of the language itself. */
export const languageGroups: readonly Group[] = [
  typeGroup,
  callGroup,
  stackGroup,
  exceptionGroup,
  nameGroup,
  loadingGroup,
  debuggingGroup,
];

/** An interpreter with the language's own names, and no library. */
export function createInterpreter(host: Host): Interpreter {
  const interp = new Interpreter(host);
  for (let digit = 0; digit <= 9; digit++) interp.global.declareVariable(`$${digit}`);
  // Old scripts tell the platform by whether this exists.
  interp.global.declareVariable("_UNIX");
  for (const group of languageGroups) interp.addGroup(group);
  return interp;
}
