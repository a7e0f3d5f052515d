import type { Callable } from "../../lang/runtime/callable.js";
import { Termination } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { FunctionKind } from "../../lang/runtime/kinds.js";
import { IntType } from "../../lang/runtime/types.js";

const hooksSlot = (): Callable[] => [];

export function addExitHook(interp: Interpreter, hook: Callable): void {
  interp.state(hooksSlot).push(hook);
}

/** For an error that comes too late for the script to catch. Returns its code. */
export function showError(interp: Interpreter, thrown: unknown): number {
  const { message, traceback, errorClass } = interp.exceptions.notice(thrown);
  interp.host.writeError(`${message}\n${traceback}`);
  return errorClass.code;
}

/** Runs each `atexit` hook once, the last first. An error in one is shown, and the others still run. */
export function runExitHooks(interp: Interpreter): void {
  const hooks = interp.state(hooksSlot);
  for (let hook = hooks.pop(); hook; hook = hooks.pop()) {
    try {
      interp.call(hook);
    } catch (thrown) {
      showError(interp, thrown);
    }
  }
}

export const exitGroup: Group = {
  name: "exit",
  members: () => [
    intrinsic({
      name: "exit",
      params: [optional("status", IntType)],
      help: "Run the `atexit` hooks and end the script with a status, 0 by default. No `finally` block runs.",
      run(status, interp) {
        runExitHooks(interp);
        throw new Termination((status ?? 0) & 0xff);
      },
    }),
    intrinsic({
      name: "atexit",
      params: [param("hook", FunctionKind)],
      help: "Have a function called, with no arguments, when the script ends. The last one added runs first.",
      run: (hook, interp) => addExitHook(interp, hook),
    }),
  ],
};
