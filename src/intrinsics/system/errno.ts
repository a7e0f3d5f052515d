// The script's `errno`, and the bridge from failures that are thrown to failures that are returned.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { constant, type Group, intrinsic, optional, variable } from "../../lang/runtime/intrinsic.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { errnoOf } from "../../os/system-error.js";
import { errnoTable } from "./errno-table.js";

const errnoSlot = () => ({ value: 0 });

export function setErrno(interp: Interpreter, errno: number): void {
  interp.state(errnoSlot).value = errno;
}

export function currentErrno(interp: Interpreter): number {
  return interp.state(errnoSlot).value;
}

export function errnoText(errno: number): string {
  return errnoTable().find(([, number]) => number === errno)?.[2] ?? "Unknown error";
}

/** Why the last system call that failed did so. */
export function lastErrorText(interp: Interpreter): string {
  return errnoText(interp.state(errnoSlot).value);
}

/** The result of `call`; or, if a system call fails in it, `failure` with `errno` set. */
export function attempt<Result, const Failure>(
  interp: Interpreter,
  failure: Failure,
  call: () => Result,
): Result | Failure {
  try {
    return call();
  } catch (thrown) {
    setErrno(interp, errnoOf(thrown));
    return failure;
  }
}

/** 0 if `call` succeeds, otherwise -1 with `errno` set. */
export function statusOf(interp: Interpreter, call: () => unknown): number {
  return attempt(interp, -1, () => {
    call();
    return 0;
  });
}

export const errnoGroup: Group = {
  name: "system errors",
  members: () => [
    variable({
      name: "errno",
      kind: IntType,
      help: "Why the last system call that failed did so: one of the constants ENOENT, EACCES and so on.",
      get: currentErrno,
    }),
    intrinsic({
      name: "errno_string",
      params: [optional("number", IntType)],
      returns: StringType,
      help: "The text for an error number, by default that in `errno`.",
      run: (number, interp) => errnoText(number ?? currentErrno(interp)),
    }),
    ...errnoTable().map(([name, number]) => constant(name, number)),
  ],
};
