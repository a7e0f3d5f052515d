// A libuv loop of our own that watches nothing but signals. libuv's signal handler writes to a pipe of every
// loop that watches the signal, so this one can be polled and run while Node's own loop is blocked, and Node's
// listeners are not disturbed.
import { nativeFunction, type Pointer } from "./libc.js";

const UV_ASYNC = 1;
const UV_SIGNAL = 16;
const UV_RUN_NOWAIT = 2;

const calloc = nativeFunction<(count: number, size: number) => Pointer>("void *calloc(size_t, size_t)");
const loopSize = nativeFunction<() => number>("size_t uv_loop_size()");
export const handleSize = nativeFunction<(type: number) => number>("size_t uv_handle_size(int)");
const loopInit = nativeFunction<(loop: Pointer) => number>("int uv_loop_init(void *)");
const loopFork = nativeFunction<(loop: Pointer) => number>("int uv_loop_fork(void *)");
const loopRun = nativeFunction<(loop: Pointer, mode: number) => number>("int uv_run(void *, int)");
const backendFd = nativeFunction<(loop: Pointer) => number>("int uv_backend_fd(void *)");
export const defaultLoop = nativeFunction<() => Pointer>("void *uv_default_loop()");
const asyncInit = nativeFunction<(loop: Pointer, handle: Pointer, callback: null) => number>(
  "int uv_async_init(void *, void *, void *)",
);
const signalInit = nativeFunction<(loop: Pointer, handle: Pointer) => number>("int uv_signal_init(void *, void *)");
const signalStop = nativeFunction<(handle: Pointer) => number>("int uv_signal_stop(void *)");
const signalStart = nativeFunction<(handle: Pointer, callback: Pointer, signal: number) => number>(
  "int uv_signal_start(void *, void *, int)",
);

const everyLoop: SignalLoop[] = [];

export class SignalLoop {
  readonly address = calloc(1, loopSize());
  readonly #callback: Pointer;
  readonly #handles = new Map<number, Pointer>();

  /** `callback` is a C function that takes a handle and a signal number. */
  constructor(callback: Pointer) {
    const status = loopInit(this.address);
    if (status < 0) throw new Error(`cannot watch signals: errno ${-status}`);
    // libuv does not run a loop that has no active handle, so a signal that came just before the last one was stopped
    // would leave the descriptor readable for ever.
    asyncInit(this.address, calloc(1, handleSize(UV_ASYNC)), null);
    this.#callback = callback;
    everyLoop.push(this);
  }

  /** Readable while a signal waits for `run`. */
  get descriptor(): number {
    return backendFd(this.address);
  }

  handleOf(signal: number): Pointer {
    let handle = this.#handles.get(signal);
    if (handle === undefined) {
      handle = calloc(1, handleSize(UV_SIGNAL));
      signalInit(this.address, handle);
      this.#handles.set(signal, handle);
    }
    return handle;
  }

  start(signal: number): void {
    if (signalStart(this.handleOf(signal), this.#callback, signal) < 0) {
      throw new RangeError(`signal ${signal} cannot be caught`);
    }
    // libuv adds its pipe to the descriptor only when the loop runs.
    this.run();
  }

  stop(signal: number): void {
    signalStop(this.handleOf(signal));
  }

  /** Calls the callback for each signal that has arrived, without waiting. */
  run(): void {
    loopRun(this.address, UV_RUN_NOWAIT);
  }
}

/** For the child of a fork, which would otherwise report its signals to its parent through the pipes they share. */
export function separateSignalsAfterFork(): void {
  loopFork(defaultLoop());
  for (const loop of everyLoop) {
    loopFork(loop.address);
    loop.run();
  }
}
