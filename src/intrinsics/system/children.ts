// What every way of starting a program shares.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { makeStruct, type Struct } from "../../lang/runtime/struct.js";
import { type ExecOptions, exec } from "../../os/exec.js";
import { fork } from "../../os/fork.js";
import type { SpawnOptions } from "../../os/posix-spawn.js";
import { spawn, waitpid } from "../../os/processes.js";
import { numbersOf } from "./descriptor-numbers.js";
import { attempt } from "./errno.js";
import { noteFork } from "./file-backend.js";
import { signalsOf } from "./script-signals.js";
import { prepareToWait, restarting } from "./waiting.js";

// The low byte of a wait status is the signal that ended the child, or one of these.
const [EXITED, STOPPED, CONTINUED] = [0, 0x7f, 0xff];
const CORE_DUMPED = 0x80;

export function startChild(interp: Interpreter, options: SpawnOptions): number {
  prepareToWait(interp);
  return spawn(options);
}

export function awaitChild(interp: Interpreter, pid: number, options = 0): { pid: number; status: number } {
  return restarting(interp, () => waitpid(pid, options));
}

/** What `waitpid` returns. */
export function childStatus(interp: Interpreter, pid: number, options: number): Struct | null {
  const found = attempt(interp, null, () => awaitChild(interp, pid, options));
  if (!found) return null;
  const [kind, detail] = [found.status & 0xff, (found.status >> 8) & 0xff];
  const wasKilled = kind !== EXITED && kind !== STOPPED && kind !== CONTINUED;
  return makeStruct(interp, {
    pid: found.pid,
    exited: Number(kind === EXITED && found.pid !== 0),
    exit_status: kind === EXITED ? detail : 0,
    signal: wasKilled ? kind & ~CORE_DUMPED : 0,
    coredump: Number(wasKilled && (kind & CORE_DUMPED) !== 0),
    stopped: kind === STOPPED ? detail : 0,
    continued: Number(kind === CONTINUED),
  });
}

export function forkScript(interp: Interpreter): number {
  prepareToWait(interp);
  noteFork(interp);
  const pid = fork();
  if (pid === 0) signalsOf(interp).resetAfterFork();
  return pid;
}

export function execProgram(
  interp: Interpreter,
  program: string,
  argv: readonly string[],
  options: Omit<ExecOptions, "descriptors">,
): number {
  prepareToWait(interp);
  return exec(program, argv, { ...options, descriptors: numbersOf(interp).inherited });
}
