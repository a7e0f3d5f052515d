// What all the line readers of an interpreter share. slsh sets some of it at start-up, so this file imports no code.
import type { Callable } from "../../lang/runtime/callable.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import type { Readline } from "./readline.js";

/** A script's function, or the name of a built-in one. Null leaves the keys unbound. */
export type KeyAction = Callable | string | null;

class ReadlineSettings {
  /** False under --no-readline. */
  usesEditor = true;
  hasStarted = false;
  mode: "emacs" | "vi" = "emacs";
  /** In the order in which they were made, since each may replace a part of an earlier one. */
  readonly bindings: (readonly [keys: string, action: KeyAction])[] = [];
  complete: Callable | null = null;
  listCompletions: Callable | null = null;
  promptHook: Callable | null = null;
  /** Whether the prompt runs a statement that lacks only its semicolon. */
  appendsSemicolon = true;
  /** The one that the rline_ functions act on. */
  active: Readline | undefined;
}

const settingsSlot = () => new ReadlineSettings();

export const readlineSettings = (interp: Interpreter): ReadlineSettings => interp.state(settingsSlot);
