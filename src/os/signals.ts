// Signal handlers that also run inside synchronous code, where Node's own listeners never do. A signal is noted when
// it arrives, and its handlers run at the next `deliverSignals`. Node's event loop calls that too whenever it turns.
import { nowMs } from "./clock.js";
import { koffi, nativeFunction } from "./libc.js";
import { watchReadable } from "./readable.js";
import { SignalLoop } from "./signal-loop.js";

export type SignalHandler = (signal: number) => void;

export const POLLIN = 1;
export const POLLOUT = 4;

const poll = nativeFunction<(entries: Int32Array, count: number, timeoutMs: number) => number>(
  "int poll(void *, unsigned long, int)",
);

let loop: SignalLoop | undefined;
const arrived: number[] = [];
const handlers = new Map<number, SignalHandler[]>();
const observers = new Set<() => void>();
/** For each signal that is being held back, whether it has arrived. */
const held = new Map<number, boolean>();

function signalLoop(): SignalLoop {
  if (loop) return loop;
  const { pointer, proto, register } = koffi();
  // Only noted here, because a handler may throw and an exception cannot cross libuv's frames.
  const note = (_handle: unknown, signal: number) => void arrived.push(signal);
  loop = new SignalLoop(register(note, pointer(proto("void", ["void *", "int"]))));
  watchReadable(loop.descriptor, deliverSignals, { keepAlive: false });
  return loop;
}

/**
 * Catches a signal until the returned function is called. When its last handler goes, a signal has its default action
 * again. Throws a RangeError for one that cannot be caught. Watching does not keep the process alive.
 */
export function watchSignal(signal: number, handler: SignalHandler): () => void {
  signalLoop().start(signal);
  const own: SignalHandler = (caught) => handler(caught);
  setHandlers(signal, [...(handlers.get(signal) ?? []), own]);
  return () => {
    const rest = (handlers.get(signal) ?? []).filter((other) => other !== own);
    if (rest.length === 0) signalLoop().stop(signal);
    setHandlers(signal, rest);
  };
}

function setHandlers(signal: number, list: SignalHandler[]): void {
  handlers.set(signal, list);
  for (const observer of observers) observer();
}

export function signalHandlerCount(signal: number): number {
  return handlers.get(signal)?.length ?? 0;
}

/** Calls `observer` whenever a handler has been added or removed. */
export function observeSignalHandlers(observer: () => void): void {
  observers.add(observer);
}

/**
 * Runs the handlers of the signals that have arrived, and says whether there were any. If a handler throws, later
 * signals wait for the next call. Costs about 2 µs, and nothing before the first `watchSignal`.
 */
export function deliverSignals(): boolean {
  if (!loop) return false;
  loop.run();
  const any = arrived.length > 0;
  for (let signal = arrived.shift(); signal !== undefined; signal = arrived.shift()) {
    if (held.has(signal)) held.set(signal, true);
    else for (const handler of handlers.get(signal) ?? []) handler(signal);
  }
  return any;
}

/** Puts off the handlers or the default actions of these signals until the returned function is called. */
export function holdSignals(signals: readonly number[]): () => void {
  for (const signal of signals) held.set(signal, false);
  const stops = signals.map((signal) => watchSignal(signal, () => {}));
  return () => {
    deliverSignals();
    const due = signals.filter((signal) => held.get(signal));
    for (const signal of signals) held.delete(signal);
    for (const stop of stops) stop();
    for (const signal of due) {
      if (signalHandlerCount(signal) > 0) arrived.push(signal);
      else process.kill(process.pid, signal);
    }
    deliverSignals();
  };
}

/** A descriptor that is readable while a signal waits for `deliverSignals`, or -1 (which poll skips) if none can. */
export function signalDescriptor(): number {
  return loop?.descriptor ?? -1;
}

/**
 * Sleeps until `fd`, or one of several, is ready for `events` or has hung up, a watched signal arrives, or the time is
 * up. Handlers have run when it returns "signal". An `fd` of -1 is skipped, and a timeout of Infinity has no end.
 */
export function waitForDescriptor(
  fd: number | readonly number[],
  events: number,
  timeoutMs: number,
): "ready" | "signal" | "timeout" {
  const deadline = nowMs() + timeoutMs;
  // A pollfd is the descriptor, then the events asked for and the events found in 16 bits each.
  const entries = Int32Array.of(signalDescriptor(), POLLIN, ...[fd].flat().flatMap((each) => [each, events]));
  for (;;) {
    if (deliverSignals()) return "signal";
    const remainingMs = Math.max(0, Math.ceil(deadline - nowMs()));
    const found = poll(entries, entries.length / 2, Math.min(remainingMs, 0x7fffffff));
    if (found > 0 && entries[1] >>> 16 === 0) return "ready";
    if (found === 0 && remainingMs <= 0x7fffffff) return "timeout";
  }
}
