// Signal handlers, holding signals back, and running a shell command.
import { constants } from "node:os";
import { spawn, waitpid } from "../os/processes.js";
import { catchSignal, ignoreSignal } from "../os/signal-actions.js";
import { holdSignals, type SignalHandler, watchSignal } from "../os/signals.js";
import { Errno, errnoOf } from "../os/system-error.js";
import { encodeUtf8 } from "../text/byte-string.js";

const { SIGINT, SIGPIPE, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU, SIGWINCH } = constants.signals;

const installed = new Map<number, { readonly handler: SignalHandler; readonly remove: () => void }>();
let blockDepth = 0;
let release: (() => void) | undefined;

function install(signal: number, handler: SignalHandler | null, watch: typeof watchSignal): SignalHandler | null {
  const previous = installed.get(signal);
  if (handler) installed.set(signal, { handler, remove: watch(signal, handler) });
  else installed.delete(signal);
  previous?.remove();
  return previous?.handler ?? null;
}

/**
 * Gives a signal a handler, or with null takes it away, and returns the one before. Unlike Node's listeners, it also
 * runs while the program waits for a key.
 */
export function SLsignal(signal: number, handler: SignalHandler | null): SignalHandler | null {
  return install(signal, handler, watchSignal);
}

/** As `SLsignal`, and the signal also makes a system call that is waiting fail with EINTR. */
export function SLsignal_intr(signal: number, handler: SignalHandler | null): SignalHandler | null {
  return install(signal, handler, catchSignal);
}

/** Holds back the signals that a terminal sends, until as many calls of `SLsig_unblock_signals`. */
export function SLsig_block_signals(): number {
  if (blockDepth++ === 0) release = holdSignals([SIGINT, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU, SIGWINCH]);
  return 0;
}

/** Returns -1 if they were not blocked. */
export function SLsig_unblock_signals(): number {
  if (blockDepth === 0) return -1;
  if (--blockDepth === 0) release?.();
  return 0;
}

function waitFor(pid: number): number {
  for (;;) {
    try {
      return waitpid(pid, 0).status;
    } catch (thrown) {
      if (errnoOf(thrown) !== Errno.EINTR) throw thrown;
    }
  }
}

/** Runs a shell command, which alone gets Ctrl+C. Returns its wait status, or -1 if it cannot start. */
export function SLsystem(command: string): number {
  const muted = [SIGINT, SIGQUIT];
  const stops = muted.map(ignoreSignal);
  try {
    const argv = ["sh", "-c", encodeUtf8(command)];
    return waitFor(spawn({ program: "/bin/sh", argv, descriptors: new Map(), defaultSignals: [...muted, SIGPIPE] }));
  } catch (thrown) {
    errnoOf(thrown);
    return -1;
  } finally {
    for (const stop of stops) stop();
  }
}
