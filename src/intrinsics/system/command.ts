// For an interpreter that is the whole process, as in slsh.
import { Termination } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { exitAtOnce, isForkedChild } from "../../os/fork.js";
import { nodeListenerIsDue, restoreDefaultAction, SIGINT, SIGUSR1 } from "../../os/signal-actions.js";
import { observeSignalHandlers } from "../../os/signals.js";
import { Errno } from "../../os/system-error.js";
import { showError } from "./exit.js";
import { bufferLinesOnTerminal, hasLostWrites, reportLostWrite } from "./open-streams.js";
import { signalsOf } from "./script-signals.js";
import { standardStreams } from "./standard-streams.js";
import { beforeWaiting } from "./waiting.js";

/** How long a script may compute before we pay for hearing signals. It bounds the delay of an early Ctrl+C. */
const DEAF_MS = 250;

/** Buffers standard output, makes a closed pipe end the script, and makes Ctrl+C throw UserBreakError. */
export function attachToProcess(interp: Interpreter): void {
  const streams = standardStreams(interp);
  streams.stdout.setBuffering("full");
  bufferLinesOnTerminal(streams.stdout, 1);
  streams.endOnClosedPipe();
  interp.pollers.add(() => streams.stdout.drainDue());
  breakOnInterrupt(interp);
}

/**
 * Hearing a signal inside synchronous code takes native code, which is slow to load. So a listener of Node's holds an
 * early SIGINT, and we take over only once the script waits, watches a signal, or has run for a while.
 */
function breakOnInterrupt(interp: Interpreter): void {
  const signals = signalsOf(interp);
  const startedAt = Date.now();
  const hold = () => signals.receive(SIGINT);
  let isListening = false;
  const listen = () => {
    if (isListening) return;
    isListening = true;
    if (signals.actionOf(SIGINT) === "default") signals.setAction(SIGINT, "break");
    if (nodeListenerIsDue()) hold();
    process.off("SIGINT", hold);
    // Node would start its debugger.
    restoreDefaultAction(SIGUSR1);
  };
  signals.hostInterruptAction = "break";
  process.on("SIGINT", hold);
  beforeWaiting(interp, listen);
  observeSignalHandlers(listen);
  interp.pollers.add(() => {
    if (!isListening && Date.now() - startedAt > DEAF_MS) listen();
  });
}

/** Closes what the script has left open. Returns the exit status, which is not 0 if some output was lost. */
export function shutDown(interp: Interpreter, status: number): number {
  let finalStatus = status;
  try {
    closeEverything(interp);
  } catch (thrown) {
    const failure = thrown instanceof Termination ? thrown.status : showError(interp, thrown);
    finalStatus ||= failure;
  }
  if (hasLostWrites(interp)) finalStatus ||= 1;
  return isForkedChild() ? exitAtOnce(finalStatus) : finalStatus;
}

function closeEverything(interp: Interpreter): void {
  const { stdin, stdout, stderr } = standardStreams(interp);
  try {
    interp.lifetime.closeAll();
  } finally {
    // Whoever reads the same file after us starts where the script stopped.
    if (!isForkedChild()) stdin.unread();
    stdout.drain();
    if (stdout.lostWrite !== Errno.EPIPE) reportLostWrite(stdout, "standard output");
    stderr.drain();
  }
}
