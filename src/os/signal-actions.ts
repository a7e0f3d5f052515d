// Catching and ignoring signals as a C program does, on top of signals.ts.
import { bytesAt } from "./c-strings.js";
import { koffi, nativeFunction, type Pointer } from "./libc.js";
import { defaultLoop, handleSize } from "./signal-loop.js";
import { type SignalHandler, signalHandlerCount, watchSignal } from "./signals.js";

export const [SIGINT, SIGQUIT, SIGKILL, SIGUSR1, SIGPIPE, SIGSTOP] = [2, 3, 9, 10, 13, 19];
const SIGXFSZ = 25;
/** Node ignores these, so that a write fails instead of ending the process. */
const IGNORED_BY_NODE: readonly number[] = [SIGPIPE, SIGXFSZ];

const [SIG_DFL, SIG_IGN] = [0, 1];
const SIGACTION_BYTES = 152;
const UV_SIGNAL = 16;

const setAction = nativeFunction<(signal: number, action: number) => number>("intptr_t signal(int, intptr_t)");
const sigaction = nativeFunction<(signal: number, action: Uint8Array | null, old: Uint8Array | null) => number>(
  "int sigaction(int, void *, void *)",
);
const siginterrupt = nativeFunction<(signal: number, interrupts: 1) => number>("int siginterrupt(int, int)");
const walk = nativeFunction<(loop: Pointer, visit: Pointer, data: null) => void>(
  "void uv_walk(void *, void *, void *)",
);
const handleType = nativeFunction<(handle: Pointer) => number>("int uv_handle_get_type(void *)");

/** As `watchSignal`, and the signal also makes a blocked system call fail with EINTR. */
export function catchSignal(signal: number, handler: SignalHandler): () => void {
  const stop = watchSignal(signal, handler);
  siginterrupt(signal, 1);
  return () => {
    stop();
    if (IGNORED_BY_NODE.includes(signal) && signalHandlerCount(signal) === 0) setAction(signal, SIG_IGN);
  };
}

/** Ignores a signal, in child processes too, until the returned function is called. */
export function ignoreSignal(signal: number): () => void {
  // Having a handler tells the terminal guard that the signal no longer ends the process.
  const stop = catchSignal(signal, () => {});
  const caught = new Uint8Array(SIGACTION_BYTES);
  sigaction(signal, null, caught);
  setAction(signal, SIG_IGN);
  return () => {
    sigaction(signal, caught, null);
    stop();
  };
}

/** Gives a signal that nothing watches the action that it has in a C program, whatever Node made of it. */
export function restoreDefaultAction(signal: number): void {
  if (signalHandlerCount(signal) === 0) setAction(signal, SIG_DFL);
}

/** Whether a signal has arrived for a `process.on` listener, which cannot run while synchronous code does. */
export function nodeListenerIsDue(): boolean {
  const { pointer, proto, register, unregister } = koffi();
  const size = handleSize(UV_SIGNAL);
  let isDue = false;
  const inspect = (handle: Pointer) => {
    if (handleType(handle) !== UV_SIGNAL) return;
    // A uv_signal_t ends with the counts of signals caught and of signals dispatched.
    const fields = bytesAt(handle, size);
    isDue ||= fields.readUInt32LE(size - 8) > fields.readUInt32LE(size - 4);
  };
  const visit = register(inspect, pointer(proto("void", ["void *", "void *"])));
  walk(defaultLoop(), visit, null);
  unregister(visit);
  return isDue;
}
