// System calls that may block. While one does, the script's signal handlers run and the user sees what it has written.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { Errno, errnoOf } from "../../os/system-error.js";
import { setErrno } from "./errno.js";

const preparationsSlot = () => new Set<() => void>();

/** Has `prepare` called before the script waits, or does something that another process can see. */
export function beforeWaiting(interp: Interpreter, prepare: () => void): void {
  interp.state(preparationsSlot).add(prepare);
}

export function prepareToWait(interp: Interpreter): void {
  for (const prepare of interp.state(preparationsSlot)) prepare();
  interp.poll();
}

/** Makes the call again each time that a signal interrupts it, unless the signal's handler throws. */
export function restarting<Result>(interp: Interpreter, call: () => Result): Result {
  for (;;) {
    prepareToWait(interp);
    try {
      return call();
    } catch (thrown) {
      if (errnoOf(thrown) !== Errno.EINTR) throw thrown;
      setErrno(interp, Errno.EINTR);
    }
  }
}
