// A thread that restores the terminal and ends the process when a fatal signal arrives while the main thread is busy.
// Catching a signal must not make `while (true) {}` immortal, and no handler can run on a thread that never yields.
//
// The threads share a lock and a description of what to restore. The watchdog sleeps on a signal loop of its own,
// whose callback is libuv's `uv_handle_set_data`: that leaves the signal's number in its handle without running any
// JavaScript. Whichever thread gets to a signal first takes the lock and dies holding it, so only one of them restores.
import { createRequire } from "node:module";
import type * as Koffi from "koffi";
import { koffi, koffiPath, type Pointer } from "./libc.js";
import { SignalLoop } from "./signal-loop.js";

/** Bytes to write to a descriptor, or termios settings to give it. */
export interface RestoreStep {
  readonly fd: number;
  readonly kind: "output" | "settings";
  readonly bytes: Uint8Array;
}

interface WatchdogData {
  readonly koffiPath: string;
  readonly loop: Pointer;
  readonly descriptor: number;
  readonly handles: readonly Pointer[];
  readonly lock: Int32Array;
  /** 1 while the thread loads koffi, which aborts the process if an exit stops it half way; 2 once an exit has begun. */
  readonly loadingLock: Int32Array;
  /** The steps as JSON, padded with spaces. */
  readonly plan: Uint8Array;
}

const PLAN_BYTES = 64 * 1024;
const LONGEST_LOADING_MS = 1000;

/** The thread's whole program. It is started from its source text, so it may use nothing else in this file. */
function watchdogMain(load: NodeJS.Require): void {
  const { koffiPath, loop, descriptor, handles, lock, loadingLock, plan }: WatchdogData =
    load("node:worker_threads").workerData;
  if (Atomics.compareExchange(loadingLock, 0, 0, 1) !== 0) return;
  const { node, load: loadLibrary }: typeof Koffi = load(koffiPath);
  const native = loadLibrary(null);
  const [PATIENCE_MS, POLLOUT, UV_RUN_NOWAIT] = [1000, 4, 2];

  function restoreAndDie(signal: number): void {
    native.func("void *signal(int, void *)")(signal, null);
    for (const { fd, kind, bytes } of JSON.parse(Buffer.from(plan).toString())) {
      const data = Buffer.from(bytes, "latin1");
      if (kind === "settings") native.func("int tcsetattr(int, int, void *)")(fd, 0, data);
      else if (native.func("int poll(void *, unsigned long, int)")(Int32Array.of(fd, POLLOUT), 1, PATIENCE_MS) > 0) {
        native.func("long write(int, void *, size_t)")(fd, data, data.length);
      }
    }
    native.func("int raise(int)")(signal);
  }

  const poller = node.poll(descriptor, { readable: true }, () => {
    // The main thread may be stuck in a write to a terminal that takes no more, so the lock is not awaited for ever.
    const deadline = Date.now() + PATIENCE_MS;
    while (Atomics.compareExchange(lock, 0, 0, 1) !== 0 && Date.now() < deadline) Atomics.wait(lock, 0, 1, 10);
    native.func("int uv_run(void *, int)")(loop, UV_RUN_NOWAIT);
    const signalIn = native.func("int uv_handle_get_data(void *)");
    const signal = handles.map((handle) => signalIn(handle)).find(Boolean);
    if (signal) restoreAndDie(signal);
    Atomics.store(lock, 0, 0);
    Atomics.notify(lock, 0);
  });
  Object.assign(globalThis, { poller });
  Atomics.store(loadingLock, 0, 0);
  Atomics.notify(loadingLock, 0);
}

let shared: { readonly loop: SignalLoop; readonly lock: Int32Array; readonly plan: Uint8Array } | undefined;
let lockDepth = 0;

/** Starts the thread, once. It can be asked to watch any of `signals`. */
export function startWatchdog(signals: readonly number[]): void {
  if (shared) return;
  const loop = new SignalLoop(koffi().load(null).symbol("uv_handle_set_data"));
  const lock = new Int32Array(new SharedArrayBuffer(4));
  const loadingLock = new Int32Array(new SharedArrayBuffer(4));
  const plan = new Uint8Array(new SharedArrayBuffer(PLAN_BYTES));
  shared = { loop, lock, plan };
  const handles = signals.map((signal) => loop.handleOf(signal));
  const { address, descriptor } = loop;
  const workerData: WatchdogData = {
    koffiPath: koffiPath(),
    loop: address,
    descriptor,
    handles,
    lock,
    loadingLock,
    plan,
  };
  try {
    const { Worker } = createRequire(import.meta.url)("node:worker_threads") as typeof import("node:worker_threads");
    // Piping the thread's output to ours would open process.stdout, which changes the descriptor's flags.
    const options = { eval: true, workerData, execArgv: [], env: {}, stdout: true, stderr: true };
    new Worker(`(${watchdogMain})(require)`, options).on("error", () => {}).unref();
    process.once("exit", () => {
      if (Atomics.compareExchange(loadingLock, 0, 0, 2) === 1) Atomics.wait(loadingLock, 0, 1, LONGEST_LOADING_MS);
    });
  } catch {
    // Where threads are not allowed, signals are still handled whenever the main thread yields.
  }
}

/** Runs `action` while the watchdog keeps away from the terminal. Never returns if the watchdog is ending the process. */
export function excludingWatchdog<Result>(action: () => Result): Result {
  if (!shared || lockDepth > 0) return action();
  const { lock } = shared;
  while (Atomics.compareExchange(lock, 0, 0, 1) !== 0) Atomics.wait(lock, 0, 1);
  lockDepth++;
  try {
    return action();
  } finally {
    lockDepth--;
    Atomics.store(lock, 0, 0);
    Atomics.notify(lock, 0);
  }
}

export function setWatchdogPlan(steps: readonly RestoreStep[]): void {
  const json = JSON.stringify(steps.map((step) => ({ ...step, bytes: Buffer.from(step.bytes).toString("latin1") })));
  excludingWatchdog(() => shared?.plan.fill(0x20).set(Buffer.from(json)));
}

export function setWatchdogSignal(signal: number, watched: boolean): void {
  excludingWatchdog(() => (watched ? shared?.loop.start(signal) : shared?.loop.stop(signal)));
}
