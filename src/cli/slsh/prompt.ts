import { standardStreams } from "../../intrinsics/system.js";
import { loaderOf } from "../../lang/loading/loader.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { toText } from "../../lang/runtime/to-text.js";
import { isUnfinished } from "../../lang/syntax/parser.js";
import { reportError } from "./errors.js";
import type { Options } from "./options.js";

/** Reads and runs statements until the input ends, showing what each leaves on the stack. Returns the exit status. */
export function runPrompt(interp: Interpreter, _options: Options): number {
  const { stdin, stdout } = standardStreams(interp);
  for (let code = ""; ; ) {
    stdout.write(code === "" ? "slsh> " : "       ");
    stdout.flush();
    const line = stdin.readLine();
    if (!line) return 0;
    code += line;
    if (isUnfinished(code)) continue;
    try {
      loaderOf(interp).loadString(code);
      for (const value of interp.stack.splice(0)) stdout.write(`${toText(value, interp)}\n`);
    } catch (thrown) {
      interp.stack.length = 0;
      reportError(interp, thrown, code);
    }
    code = "";
  }
}
