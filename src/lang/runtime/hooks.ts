// The callbacks that debuggers and profilers set, and call tracing.
import type { Callable } from "./callable.js";
import type { SlangError } from "./errors.js";
import type { Frame } from "./frame.js";
import type { Interpreter } from "./interpreter.js";
import { Intrinsic } from "./intrinsic.js";
import type { Struct } from "./struct.js";
import type { Value } from "./values.js";

export type HookName =
  | "beginStatement"
  | "endStatement"
  | "beginFunction"
  | "endFunction"
  | "compileStatement"
  | "compileFunction"
  | "error";

export class Hooks {
  readonly handlers: Partial<Record<HookName, Callable | undefined>> = {};
  /** `_slangtrace`: above 0 traces intrinsics too. */
  traceMode = 0;
  tracedFunction: string | undefined = undefined;
  #traceDepth = 0;
  readonly #running = new Set<HookName>();

  constructor(readonly interp: Interpreter) {}

  /** A handler does not hear of what it does itself. */
  fire(name: HookName, args: readonly Value[] = []): void {
    const handler = this.handlers[name];
    if (!handler || this.#running.has(name)) return;
    this.#running.add(name);
    try {
      this.interp.callOnStack(handler, args);
    } finally {
      this.#running.delete(name);
    }
  }

  reportStatement(name: HookName, frame: Frame): void {
    frame.isInStatement = name === "beginStatement";
    this.fire(name, frame.isInStatement ? [frame.routine.scope.file, this.interp.site?.line ?? 0] : []);
  }

  /** Shows a new error to the debugger, while the frames that it will leave are still there. */
  reportError(error: SlangError): void {
    if (!this.handlers.error || !error.location) return;
    const { exceptions } = this.interp;
    const outer = exceptions.current;
    exceptions.current = error;
    try {
      this.fire("error", [error.location.file, error.location.line]);
    } finally {
      exceptions.current = outer;
    }
  }

  /** Makes a call, reporting it if it is to the traced function or from within it. */
  invokeTraced(callee: Callable, argumentCount: number, qualifiers: Struct | null): void {
    const { interp } = this;
    const isWithin = this.#traceDepth > 0 && (this.traceMode > 0 || !(callee instanceof Intrinsic));
    if (!isWithin && callee.name !== this.tracedFunction) {
      callee.invoke(interp, argumentCount, qualifiers);
      return;
    }
    const indent = " ".repeat(this.#traceDepth);
    const base = interp.stack.length - argumentCount;
    interp.host.writeError(`${indent}>>${callee.name} (${argumentCount} args)\n`);
    this.#traceDepth++;
    try {
      callee.invoke(interp, argumentCount, qualifiers);
    } finally {
      this.#traceDepth--;
    }
    interp.host.writeError(`${indent}<<${callee.name} (returning ${interp.stack.length - base} values)\n`);
  }
}
