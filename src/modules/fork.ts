import { childStatus, execProgram, forkScript } from "../intrinsics/system/children.js";
import { DescriptorType, descriptorsOf } from "../intrinsics/system/descriptor.js";
import { attempt, errnoText, setErrno } from "../intrinsics/system/errno.js";
import { standardStreams } from "../intrinsics/system/standard-streams.js";
import { ArrayOrScalar, type SlArray } from "../lang/runtime/arrays/array.js";
import { Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { constants, type Group, intrinsic, param } from "../lang/runtime/intrinsic.js";
import { nullable } from "../lang/runtime/kinds.js";
import { StructType } from "../lang/runtime/struct.js";
import { IntType, StringType } from "../lang/runtime/types.js";
import { pipe } from "../os/descriptors.js";
import { exitAtOnce } from "../os/fork.js";
import { errnoOf } from "../os/system-error.js";
import { restoreTerminals } from "../os/terminal-guard.js";

const stringsIn = (array: SlArray) =>
  array.values().flatMap((value) => (value === null ? [] : StringType.unbox(value)));

function openPipe(interp: Interpreter) {
  try {
    const [reading, writing] = pipe();
    return [descriptorsOf(interp).own(reading), descriptorsOf(interp).own(writing)] as const;
  } catch (thrown) {
    setErrno(interp, errnoOf(thrown));
    throw new SlangError(Errors.OS, `pipe failed: ${errnoText(errnoOf(thrown))}`);
  }
}

function execFunction(name: string, searchesPath: boolean, help: string) {
  return intrinsic({
    name,
    params: [param("program", StringType), param("argv", ArrayOrScalar)],
    returns: IntType,
    countError: Errors.Usage,
    observesFiles: true,
    help,
    run: (program, argv, interp) =>
      attempt(interp, -1, () => execProgram(interp, program, stringsIn(argv), { searchesPath })),
  });
}

export const forkModule: Group = {
  name: "fork",
  members: () => [
    intrinsic({
      name: "fork",
      params: [],
      returns: IntType,
      observesFiles: true,
      help: "Split the process in two. Returns the child's id in the parent, 0 in the child, or -1.",
      run: (interp) => attempt(interp, -1, () => forkScript(interp)),
    }),
    intrinsic({
      name: "waitpid",
      params: [param("pid", IntType), param("options", IntType)],
      returns: nullable(StructType),
      observesFiles: true,
      help:
        "Wait for a child (-1 is any) and return its pid, exited, exit_status, signal, coredump, stopped and continued; " +
        "or NULL. Options are WNOHANG (pid is 0 if it still runs), WUNTRACED and WCONTINUED.",
      run: (pid, options, interp) => childStatus(interp, pid, options),
    }),
    execFunction("execv", false, "Replace this process with a program. It returns only on failure, with -1."),
    execFunction("execvp", true, "As `execv`, and the program is looked for on PATH."),
    intrinsic({
      name: "execve",
      params: [param("program", StringType), param("argv", ArrayOrScalar), param("environment", ArrayOrScalar)],
      returns: IntType,
      countError: Errors.Usage,
      observesFiles: true,
      help: 'As `execv`, with an environment of "NAME=value" strings.',
      run(program, argv, variables, interp) {
        const options = { searchesPath: false, environment: stringsIn(variables) };
        return attempt(interp, -1, () => execProgram(interp, program, stringsIn(argv), options));
      },
    }),
    intrinsic({
      name: "_exit",
      params: [param("status", IntType)],
      observesFiles: true,
      help: "End the process at once, without running `atexit` hooks or flushing files.",
      run(status, interp) {
        standardStreams(interp).stdout.drainDue();
        restoreTerminals();
        exitAtOnce(status);
      },
    }),
    intrinsic({
      name: "pipe",
      params: [],
      returns: [DescriptorType, DescriptorType],
      observesFiles: true,
      help: "The reading end and the writing end of a new pipe.",
      run: openPipe,
    }),
    ...constants({ WNOHANG: 1, WUNTRACED: 2, WCONTINUED: 8 }),
  ],
};
