// What a script has asked of signals. Its handlers run when the interpreter polls, never inside another operation.
// Blocking is done here rather than by the kernel, which would only hand the signal to another of Node's threads.

import type { Callable } from "../../lang/runtime/callable.js";
import { Errors, SlangError } from "../../lang/runtime/errors.js";
import type { Interpreter } from "../../lang/runtime/interpreter.js";
import { nowMs } from "../../os/clock.js";
import {
  catchSignal,
  ignoreSignal,
  restoreDefaultAction,
  SIGINT,
  SIGKILL,
  SIGPIPE,
  SIGSTOP,
} from "../../os/signal-actions.js";
import { deliverSignals, waitForDescriptor } from "../../os/signals.js";

/** "break" throws UserBreakError. */
export type SignalAction = Callable | "default" | "ignore" | "break";

interface Watch {
  readonly ignores: boolean;
  stop(): void;
}

class ScriptSignals {
  /** What SIGINT does until the script chooses, and what SIG_APP gives it back. */
  hostInterruptAction: SignalAction = "default";
  readonly #actions = new Map<number, SignalAction>();
  readonly #watches = new Map<number, Watch>();
  readonly #pending = new Set<number>();
  #blocked: ReadonlySet<number> = new Set();
  #handledCount = 0;

  constructor(readonly interp: Interpreter) {
    interp.pollers.add(() => this.#runHandlers());
  }

  /** Node starts with SIGPIPE ignored, as C's slsh does. */
  actionOf(signal: number): SignalAction {
    return this.#actions.get(signal) ?? (signal === SIGPIPE ? "ignore" : "default");
  }

  hasChosenAction(signal: number): boolean {
    return this.#actions.has(signal);
  }

  setAction(signal: number, action: SignalAction): void {
    this.#actions.set(signal, action);
    if (action === "ignore") this.#pending.delete(signal);
    this.#updateWatch(signal);
  }

  get blocked(): number[] {
    return [...this.#blocked].sort((a, b) => a - b);
  }

  setBlocked(signals: readonly number[]): void {
    deliverSignals();
    const before = this.#blocked;
    this.#blocked = new Set(signals.filter((signal) => signal !== SIGKILL && signal !== SIGSTOP));
    for (const signal of [...before, ...this.#blocked]) this.#updateWatch(signal);
  }

  /** Takes note of a signal, whose handler runs at the next poll. */
  receive(signal: number): void {
    this.#pending.add(signal);
    this.interp.fuel = 0;
  }

  /** A child has none of its parent's pending signals, and Ctrl+C simply ends it. */
  resetAfterFork(): void {
    this.#pending.clear();
    this.hostInterruptAction = "default";
    if (this.actionOf(SIGINT) === "break") this.setAction(SIGINT, "default");
  }

  /** Returns when the time is up or one of the script's handlers has run, be that only inside `prepare`. */
  pause(timeoutMs: number, prepare: () => void): void {
    const deadline = nowMs() + timeoutMs;
    const handledBefore = this.#handledCount;
    prepare();
    for (;;) {
      this.interp.poll();
      const remainingMs = deadline - nowMs();
      if (this.#handledCount !== handledBefore || !(remainingMs > 0)) return;
      if (remainingMs >= 1) waitForDescriptor(-1, 0, Math.floor(remainingMs));
      else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, remainingMs);
    }
  }

  /** Gives every signal back to the host. */
  release(): void {
    for (const watch of this.#watches.values()) watch.stop();
    this.#watches.clear();
  }

  #updateWatch(signal: number): void {
    const old = this.#watches.get(signal);
    const ignores = this.actionOf(signal) === "ignore";
    // The new watch starts first, so that there is no moment at which the signal could end the process.
    if (this.actionOf(signal) === "default" && !this.#blocked.has(signal)) this.#watches.delete(signal);
    else if (old?.ignores === ignores) return;
    else {
      const stop = ignores ? ignoreSignal(signal) : catchSignal(signal, () => this.receive(signal));
      this.#watches.set(signal, { ignores, stop });
    }
    old?.stop();
    if (signal === SIGPIPE && !this.#watches.has(signal)) restoreDefaultAction(signal);
  }

  #runHandlers(): void {
    deliverSignals();
    if (this.#pending.size === 0) return;
    for (const signal of [...this.#pending].sort((a, b) => a - b)) {
      if (!this.#blocked.has(signal) && this.#pending.delete(signal)) this.#act(signal);
    }
  }

  #act(signal: number): void {
    const action = this.actionOf(signal);
    if (action === "break") throw new SlangError(Errors.UserBreak);
    if (action === "default") process.kill(process.pid, signal);
    if (typeof action === "string") return;

    this.#blocked = new Set([...this.#blocked, signal]);
    this.#handledCount++;
    try {
      if (this.interp.call(action, [signal]).length > 0) {
        throw new SlangError(Errors.Application, `The signal handler ${action.name} corrupted the stack`);
      }
    } finally {
      this.setBlocked(this.blocked.filter((other) => other !== signal));
      if (this.#pending.size > 0) this.interp.fuel = 0;
    }
  }
}

const signalsSlot = (interp: Interpreter) => new ScriptSignals(interp);

export const signalsOf = (interp: Interpreter): ScriptSignals => interp.state(signalsSlot);
