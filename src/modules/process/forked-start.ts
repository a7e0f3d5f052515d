// Starts a program through a real fork, for a script that needs to act in the child first. The child reports a failure
// through a pipe that a successful exec closes.
import { readFileSync, writeSync } from "node:fs";
import { awaitChild, execProgram, forkScript } from "../../intrinsics/system/children.js";
import { numbersOf } from "../../intrinsics/system/descriptor-numbers.js";
import { changeFolder } from "../../intrinsics/system/directories.js";
import { currentErrno } from "../../intrinsics/system/errno.js";
import { standardStreams } from "../../intrinsics/system/standard-streams.js";
import { restarting } from "../../intrinsics/system/waiting.js";
import { arrayOf } from "../../lang/runtime/arrays/array.js";
import { Errors, SlangError, toSlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { FunctionKind } from "../../lang/runtime/kinds.js";
import { List } from "../../lang/runtime/list.js";
import type { Struct } from "../../lang/runtime/struct.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";
import * as posix from "../../os/descriptors.js";
import { exitAtOnce } from "../../os/fork.js";
import { SystemError } from "../../os/system-error.js";
import { itemsOf, type Plumbing, startFailure } from "./plumbing.js";

export const HOOK_NAMES = ["pre_exec_hook", "exec_hook", "exit_hook"];

class Child {
  constructor(
    readonly interp: Interpreter,
    readonly argv: string[],
    readonly plumbing: Plumbing,
    readonly qualifiers: Struct,
  ) {}

  run(reportFd: number): never {
    try {
      try {
        this.#prepare();
        this.#exec();
      } catch (thrown) {
        writeSync(reportFd, toSlangError(thrown).message, null, "latin1");
      }
      this.#callHook("exit_hook", [arrayOf(StringType, this.argv), this.qualifiers.find("exit_hook_arg") ?? null]);
      standardStreams(this.interp).stdout.drainDue();
    } finally {
      exitAtOnce(1);
    }
  }

  #prepare(): void {
    const { folder, descriptors } = this.plumbing;
    const numbers = numbersOf(this.interp);
    try {
      if (folder !== undefined) changeFolder(folder);
    } catch (thrown) {
      throw startFailure(`chdir: ${folder}`, thrown);
    }
    try {
      posix.withSpareCopies(descriptors, (copies) => {
        for (const [number, copy] of copies) numbers.copy(copy, number);
      });
    } catch (thrown) {
      throw startFailure("dup2", thrown);
    }
    const kept = new List([...descriptors.keys()]);
    const extra = this.qualifiers.find("pre_exec_hook_optarg");
    this.#callHook("pre_exec_hook", extra === undefined ? [kept] : [kept, extra]);
    const keptDescriptors = itemsOf(kept).map((number) => numbers.resolve(IntType.unbox(number)));
    for (const fd of unwantedDescriptors(keptDescriptors)) posix.fcntl(fd, posix.F_SETFD, posix.FD_CLOEXEC);
  }

  #exec(): never {
    const { interp, argv, qualifiers } = this;
    try {
      if (!this.#callHook("exec_hook", [arrayOf(StringType, argv), qualifiers.find("exec_hook_arg") ?? null])) {
        execProgram(interp, argv[0], argv, { searchesPath: true });
      }
      throw new SystemError(currentErrno(interp));
    } catch (thrown) {
      throw startFailure(`exec failed: ${argv[0]} `, thrown);
    }
  }

  /** Says whether there is such a hook. */
  #callHook(name: string, args: Value[]): boolean {
    const hook = this.qualifiers.find(name);
    if (hook) this.interp.call(FunctionKind.unbox(hook, this.interp), args);
    return Boolean(hook);
  }
}

/** A child has only the standard descriptors and those that were asked for. */
export function unwantedDescriptors(kept: readonly number[]): number[] {
  return posix.openDescriptors().filter((fd) => fd > 2 && !kept.includes(fd));
}

export function startByForking(interp: Interpreter, argv: string[], plumbing: Plumbing, qualifiers: Struct): number {
  const [reading, lowWriting] = posix.pipe(posix.O_CLOEXEC);
  try {
    const writing = posix.spareCopy(lowWriting, plumbing.descriptors.keys());
    posix.close(lowWriting);
    let pid: number;
    try {
      pid = forkScript(interp);
      if (pid === 0) new Child(interp, argv, plumbing, qualifiers).run(writing);
    } finally {
      posix.close(writing);
    }
    const report = restarting(interp, () => readFileSync(reading, "latin1"));
    if (report === "") return pid;
    awaitChild(interp, pid);
    throw new SlangError(Errors.OS, report);
  } finally {
    posix.close(reading);
  }
}
