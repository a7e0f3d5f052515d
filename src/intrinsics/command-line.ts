// The names that slsh adds to the library.
import { ArrayOrScalar, arrayOf, type SlArray } from "../lang/runtime/arrays/array.js";
import { typeMismatch } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, param, variable } from "../lang/runtime/intrinsic.js";
import { IntType, StringType } from "../lang/runtime/types.js";

const argumentsSlot = (): { words: SlArray } => ({ words: arrayOf(StringType, []) });

export function setScriptArguments(interp: Interpreter, words: readonly string[]): void {
  interp.state(argumentsSlot).words = arrayOf(StringType, [...words]);
}

export const commandLineGroup: Group = {
  name: "command line",
  members: () => [
    ...constants({ SLSH_PATH_ENV: "SLSH_PATH", SLSH_CONF_DIR_ENV: "SLSH_CONF_DIR" }),
    variable({
      name: "__argv",
      kind: ArrayOrScalar,
      help: "The script's name, and then its arguments.",
      get: (interp) => interp.state(argumentsSlot).words,
    }),
    variable({
      name: "__argc",
      kind: IntType,
      help: "The length of `__argv`.",
      get: (interp) => interp.state(argumentsSlot).words.length,
    }),
    intrinsic({
      name: "__set_argc_argv",
      params: [param("words", ArrayOrScalar)],
      help: "Replace `__argv` with an array of strings.",
      run(words, interp) {
        if (words.elementType !== StringType) throw typeMismatch("__set_argc_argv needs an array of strings");
        interp.state(argumentsSlot).words = words;
      },
    }),
    intrinsic({
      name: "__slsh_startup_hook",
      params: [],
      help: "Do nothing. The C slsh sets up its library in this function, and here the library is always ready.",
      run() {},
    }),
  ],
};
