// Puts terminals back as they were found, however the process ends or stops. Whoever changes a terminal registers the
// way back as plain data, so that it can also be followed by the watchdog thread.
import { constants } from "node:os";
import { beforeFatalError } from "./fatal-error.js";
import { getpid, nativeFunction, type Pointer } from "./libc.js";
import { deliverSignals, observeSignalHandlers, signalHandlerCount, watchSignal } from "./signals.js";
import { writeFully } from "./terminal-output.js";
import { forceTermios, isInBackground } from "./termios.js";
import { excludingWatchdog, type RestoreStep, setWatchdogPlan, setWatchdogSignal, startWatchdog } from "./watchdog.js";

/** A change to a terminal, and the way back. */
export interface TerminalChange extends RestoreStep {
  /** Whether the terminal still has the settings that this change made. */
  readonly isInForce?: () => boolean;
  /** Called before any change is undone because the process ends or stops. */
  restoring?(): void;
  /** Called when the change has been undone because the process ends or stops. */
  restored?(): void;
  /** Called when a stopped process continues, to make the change again. */
  resume(): void;
}

const FATAL_SIGNALS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGALRM", "SIGUSR2"] as const;
type GuardedSignal = (typeof FATAL_SIGNALS)[number] | "SIGTSTP" | "SIGCONT";

const setDisposition = nativeFunction<(signal: number, handler: null) => Pointer>("void *signal(int, void *)");
const kill = nativeFunction<(pid: number, signal: number) => number>("int kill(int, int)");

const changes = new Set<TerminalChange>();
const watches = new Map<GuardedSignal, () => void>();
/** The process that made the changes. The child of a fork leaves the terminal to its parent. */
let owner: number | undefined;
let updating = false;
let isRestoring = false;
let isStopping = false;

/** Undoes `change` if the process ends or stops before the returned function is called. */
export function guardTerminal(change: TerminalChange): () => void {
  if (owner === undefined) install();
  changes.add(change);
  changed();
  return () => {
    if (changes.delete(change)) changed();
  };
}

/** Undoes every change now, for good. A program calls it before it prints the error that ends it. */
export function restoreTerminals(): void {
  undoChanges();
}

/** Does what Ctrl+Z does: stops the whole job, and returns when it continues. */
export function suspendJob(): void {
  if (watches.has("SIGTSTP")) stopProcess(0);
  else kill(0, constants.signals.SIGTSTP);
}

/**
 * A read from the background would stop the process with the terminal as it is. So this stops it first, with the
 * terminal restored, until it is in the foreground again. Returns false if there must be no read.
 */
export function awaitForeground(fd: number): boolean {
  if (changes.size === 0 || !isInBackground(fd)) return true;
  if (isRestoring) return false;
  // The Ctrl+Z that stopped a parent may be waiting here, and must not stop the process a second time.
  deliverSignals();
  if (isInBackground(fd)) stopProcess(getpid(), constants.signals.SIGTTIN);
  return true;
}

/** Sends this process a signal, and runs its handlers at once. */
export function raiseSignal(name: "SIGINT" | "SIGHUP"): void {
  kill(getpid(), constants.signals[name]);
  deliverSignals();
}

function install(): void {
  owner = getpid();
  startWatchdog(FATAL_SIGNALS.map((name) => constants.signals[name]));
  // Node emits "exit" before it prints an uncaught error, so the error lands on the restored screen.
  process.prependListener("exit", restoreTerminals);
  beforeFatalError.add(restoreTerminals);
  process.on("newListener", (name) => updateWatches(name));
  process.on("removeListener", () => updateWatches());
  observeSignalHandlers(updateWatches);
}

/** Output comes first, latest first, and then settings, so that the shell gets a terminal that is wholly its own. */
function inUndoOrder(): TerminalChange[] {
  const latestFirst = [...changes].reverse();
  return latestFirst.sort((a, b) => Number(a.kind === "settings") - Number(b.kind === "settings"));
}

function changed(): void {
  setWatchdogPlan(inUndoOrder().map(({ fd, kind, bytes }) => ({ fd, kind, bytes })));
  updateWatches();
}

/** Returns the changes that were undone, in the order in which to make them again. */
function undoChanges(): TerminalChange[] {
  if (changes.size === 0 || getpid() !== owner) return [];
  isRestoring = true;
  try {
    for (const change of [...changes]) change.restoring?.();
  } finally {
    isRestoring = false;
  }
  const undone = inUndoOrder();
  excludingWatchdog(() => {
    for (const { fd, kind, bytes, isInForce } of undone) {
      try {
        if (kind === "output") writeFully(fd, bytes);
        // Ctrl+Z stops a parent such as npm at once, so the shell may have the terminal already, and its own settings.
        else if (!isInBackground(fd) || isInForce?.()) forceTermios(fd, bytes);
      } catch {
        // A descriptor that has been closed must not keep the others from being restored.
      }
    }
    changes.clear();
    changed();
  });
  for (const change of undone) change.restored?.();
  return undone.reverse();
}

/**
 * A signal is watched only while there is something to restore and the program has no handler of its own, since with
 * one the signal no longer ends the process. `gainingListener` names a signal that is about to get a Node listener.
 */
function updateWatches(gainingListener?: string | symbol): void {
  if (updating) return;
  updating = true;
  for (const name of [...FATAL_SIGNALS, "SIGTSTP", "SIGCONT"] as const) {
    const stop = watches.get(name);
    const others = process.listenerCount(name) + signalHandlerCount(constants.signals[name]) - (stop ? 1 : 0);
    const wanted = changes.size > 0 && (name === "SIGCONT" || (others === 0 && name !== gainingListener));
    if (wanted && !stop) watches.set(name, watch(name));
    if (!wanted && stop) {
      watches.delete(name);
      stop();
    }
  }
  updating = false;
}

function watch(name: GuardedSignal): () => void {
  const signal = constants.signals[name];
  if (name === "SIGTSTP") return watchSignal(signal, () => stopProcess(getpid()));
  // After a SIGSTOP, which cannot be caught, a shell may have changed anything.
  if (name === "SIGCONT") return watchSignal(signal, () => redo(undoChanges()));
  const stop = watchSignal(signal, die);
  setWatchdogSignal(signal, true);
  return () => {
    setWatchdogSignal(signal, false);
    stop();
  };
}

/** Dies of the signal itself, so that the parent sees the true cause. */
function die(signal: number): void {
  excludingWatchdog(() => {
    undoChanges();
    setDisposition(signal, null);
    kill(getpid(), signal);
  });
}

/** With the changes undone no signal is watched, so this one stops the process, and a fatal one meanwhile ends it. */
function stopProcess(target: number, signal = constants.signals.SIGTSTP): void {
  // Undoing may wait for the terminal's replies. A second cause to stop that comes meanwhile is served by this stop.
  if (isStopping) return;
  isStopping = true;
  let undone: TerminalChange[];
  try {
    undone = undoChanges();
  } finally {
    isStopping = false;
  }
  kill(target, signal);
  redo(undone);
}

function redo(undone: readonly TerminalChange[]): void {
  for (const change of undone) {
    changes.add(change);
    changed();
    change.resume();
  }
}
