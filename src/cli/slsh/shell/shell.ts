import { loaderOf } from "../../../lang/loading/loader.js";
import type { Interpreter } from "../../../lang/runtime/interpreter.js";
import type { Scope } from "../../../lang/runtime/namespace.js";
import { Transcript } from "./transcript.js";

/** What lasts from one entry at the prompt to the next. */
export interface Shell {
  readonly interp: Interpreter;
  /** All entries count as one file, and so share its private names. */
  readonly scope: Scope;
  readonly transcript: Transcript;
}

const shellSlot = (interp: Interpreter): Shell => ({
  interp,
  scope: loaderOf(interp).scopeFor("<stdin>"),
  transcript: new Transcript(interp),
});

export const shellOf = (interp: Interpreter): Shell => interp.state(shellSlot);
