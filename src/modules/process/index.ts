import { childStatus, startChild } from "../../intrinsics/system/children.js";
import { descriptorsOf } from "../../intrinsics/system/descriptor.js";
import { fdopen } from "../../intrinsics/system/posix-io.js";
import { Errors, invalidParameter } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, optional, param } from "../../lang/runtime/intrinsic.js";
import { AnyValue, nullable } from "../../lang/runtime/kinds.js";
import { makeStruct, type Struct, StructType } from "../../lang/runtime/struct.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import type { Value } from "../../lang/runtime/values.js";
import { errnoOf } from "../../os/system-error.js";
import { HOOK_NAMES, startByForking, unwantedDescriptors } from "./forked-start.js";
import { itemsOf, Plumbing, startFailure } from "./plumbing.js";

const waitMethod = intrinsic({
  name: "wait",
  params: [param("process", StructType), optional("options", IntType)],
  returns: nullable(StructType),
  observesFiles: true,
  help: "As `waitpid`.",
  run: (process, options, interp) => childStatus(interp, IntType.unbox(process.get("pid")), options ?? 0),
});

/**
 * posix_spawn is much the quicker. When it fails, forking either copes (with a script that has no #! line, say) or
 * finds out which step is at fault.
 */
function start(interp: Interpreter, argv: string[], plumbing: Plumbing, qualifiers: Struct): number {
  const { descriptors, folder } = plumbing;
  if (!HOOK_NAMES.some((name) => qualifiers.find(name))) {
    try {
      return startChild(interp, { program: argv[0], argv, descriptors, folder, closes: unwantedDescriptors([]) });
    } catch (thrown) {
      errnoOf(thrown);
    }
  }
  return startByForking(interp, argv, plumbing, qualifiers);
}

function newProcess(command: Value, interp: Interpreter): Struct {
  const argv = itemsOf(command).map((word) => StringType.unbox(word));
  if (argv.length === 0) throw invalidParameter("new_process: the command is empty");
  const qualifiers = interp.qualifiers ?? makeStruct(interp, {});
  const folder = nullable(StringType).unbox(qualifiers.find("dir") ?? null, interp);
  const plumbing = new Plumbing(interp, folder ?? undefined);
  try {
    plumbing.connect(qualifiers);
    const pid = start(interp, argv, plumbing, qualifiers);
    const ends: Record<string, Value> = {};
    for (const { number, fd, mode } of plumbing.keptEnds.splice(0)) {
      const descriptor = descriptorsOf(interp).own(fd);
      ends[`fd${number}`] = descriptor;
      ends[`fp${number}`] = fdopen(descriptor, mode, interp);
    }
    return makeStruct(interp, { ...ends, pid, wait: waitMethod });
  } catch (thrown) {
    plumbing.closeKeptEnds();
    throw startFailure("new_process", thrown);
  } finally {
    plumbing.closeChildEnds();
  }
}

export const processModule: Group = {
  name: "process",
  members: () => [
    intrinsic({
      name: "new_process",
      params: [param("argv", AnyValue)],
      returns: StructType,
      countError: Errors.Usage,
      observesFiles: true,
      isReplaceable: true,
      usage: "Struct_Type new_process (String_Type[] argv; read, write, stdin, stdout, stderr, fdN, dupN, dir, hooks)",
      help:
        "Start a program with no shell. Returns its pid, a wait method, and fdN and fpN for each pipe that read= and " +
        "write= asked for. Throws OSError if it cannot start.",
      run: newProcess,
    }),
  ],
};
