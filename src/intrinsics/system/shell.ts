// Running commands through /bin/sh.
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { type Group, intrinsic, param } from "../../lang/runtime/intrinsic.js";
import { nullable } from "../../lang/runtime/kinds.js";
import { IntType, StringType } from "../../lang/runtime/types.js";
import { close, type DescriptorMap, O_CLOEXEC, pipe } from "../../os/descriptors.js";
import { SIGINT, SIGQUIT } from "../../os/signal-actions.js";
import { Errno, SystemError } from "../../os/system-error.js";
import { awaitChild, startChild } from "./children.js";
import { DescriptorBackend } from "./descriptor-backend.js";
import { numbersOf } from "./descriptor-numbers.js";
import { attempt } from "./errno.js";
import { accessOf, openStream } from "./open-streams.js";
import { signalsOf } from "./script-signals.js";
import { standardStreams } from "./standard-streams.js";
import { FileType, type Stream } from "./stream.js";
import { prepareToWait } from "./waiting.js";

function startShell(interp: Interpreter, command: string, pipes: DescriptorMap, defaultSignals: number[]): number {
  const { inherited } = numbersOf(interp);
  const [descriptors, closes] = [new Map([...inherited, ...pipes]), [...inherited.values()]];
  return startChild(interp, { program: "/bin/sh", argv: ["sh", "-c", command], descriptors, closes, defaultSignals });
}

/** The signals in `muted` reach only the command. Returns its wait status. */
function runCommand(interp: Interpreter, command: string, muted: readonly number[]): number {
  prepareToWait(interp);
  const signals = signalsOf(interp);
  const heard = muted.filter((signal) => signals.actionOf(signal) !== "ignore");
  const actions = heard.map((signal) => signals.actionOf(signal));
  for (const signal of heard) signals.setAction(signal, "ignore");
  try {
    return attempt(interp, -1, () => awaitChild(interp, startShell(interp, command, new Map(), heard)).status);
  } finally {
    for (const [i, signal] of heard.entries()) signals.setAction(signal, actions[i]);
    interp.poll();
  }
}

class CommandPipe extends DescriptorBackend {
  constructor(
    interp: Interpreter,
    descriptor: number,
    readonly pid: number,
  ) {
    super(interp, descriptor);
  }

  override close(): number {
    standardStreams(this.interp).stdout.drainDue();
    super.close();
    return awaitChild(this.interp, this.pid).status;
  }
}

function openCommand(command: string, mode: string, interp: Interpreter): Stream {
  const access = accessOf(mode);
  if (mode.length > 1 || access.appends) throw new SystemError(Errno.EINVAL);
  const [ours, theirs] = access.reads ? pipe(O_CLOEXEC) : pipe(O_CLOEXEC).reverse();
  try {
    const pid = startShell(interp, command, new Map([[access.reads ? 1 : 0, theirs]]), []);
    return openStream(interp, new CommandPipe(interp, ours, pid), access, `the command ${command}`);
  } catch (thrown) {
    close(ours);
    throw thrown;
  } finally {
    close(theirs);
  }
}

export const shellGroup: Group = {
  name: "shell commands",
  members: () => [
    intrinsic({
      name: "system",
      params: [param("command", StringType)],
      returns: IntType,
      observesFiles: true,
      help:
        "Run a shell command, which alone gets Ctrl+C, and return its wait status: 256 times its exit status, or the " +
        "signal that ended it. -1 if it cannot start. Call `fflush (stdout)` first to keep `printf` output in order.",
      run: (command, interp) => runCommand(interp, command, [SIGINT, SIGQUIT]),
    }),
    intrinsic({
      name: "system_intr",
      params: [param("command", StringType)],
      returns: IntType,
      observesFiles: true,
      help: "As `system`, but Ctrl+C interrupts the script too.",
      run: (command, interp) => runCommand(interp, command, [SIGQUIT]),
    }),
    intrinsic({
      name: "popen",
      params: [param("command", StringType), param("mode", StringType)],
      returns: nullable(FileType),
      observesFiles: true,
      help: 'Start a shell command, and return a file that reads its output ("r") or writes its input ("w"); or NULL.',
      run: (command, mode, interp) => attempt(interp, null, () => openCommand(command, mode, interp)),
    }),
    intrinsic({
      name: "pclose",
      params: [param("file", FileType)],
      returns: IntType,
      help: "Close a file from `popen`, wait for its command, and return the wait status as `system` does.",
      run: (file) => file.close(),
    }),
  ],
};
