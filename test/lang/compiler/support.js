import { standardGroups } from "../../../src/intrinsics/index.js";
import { createInterpreter } from "../../../src/intrinsics/language/index.js";
import { loaderOf } from "../../../src/lang/loading/loader.js";
import { toText } from "../../../src/lang/runtime/to-text.js";

/** An interpreter in this process. `run` loads source text, and gives the text of each value that it leaves. */
export function startInterpreter(hotCount) {
  const interp = createInterpreter({ utf8: true, message() {}, writeError() {} });
  for (const group of standardGroups) interp.addGroup(group);
  interp.hotCount = hotCount;
  const run = (source) => {
    loaderOf(interp).loadString(source);
    return interp.stack.splice(0).map((value) => toText(value, interp));
  };
  return { interp, run };
}

/** The compiled code, in use or not, of a function's body and of its loops. */
export function unitsOf(interp, name) {
  return interp.findFunction(name).code.instructions.flatMap(({ spot }) => spot?.unit ?? []);
}
