import { Callable } from "../runtime/callable.js";
import { Frame } from "../runtime/frame.js";
import type { Interpreter } from "../runtime/interpreter.js";
import type { Struct } from "../runtime/struct.js";
import type { Value } from "../runtime/values.js";
import type { Code } from "./bytecode.js";
import { HotSpot } from "./machine/hot-spot.js";
import { runFrame } from "./machine/machine.js";

/**
 * The direct calling convention. The arguments are a value for each parameter, then `_NARGS`, the qualifiers, and
 * whether a SlangError may be returned rather than thrown. The result, unless it is `undefined`, counts as pushed.
 */
export type Entry = (...args: unknown[]) => Value | undefined;

export function newFrame(interp: Interpreter, code: Code, argumentCount = 0, qualifiers: Struct | null = null): Frame {
  return new Frame(code, code.blankLocals(), argumentCount, qualifiers, interp.frame, interp.site);
}

/** A function that a script defines. A new definition changes this object, so it reaches old callers. */
export class ScriptFunction extends Callable {
  /** Absent while the function is only declared. */
  code: Code | undefined = undefined;
  /** Loads the file that defines it. */
  autoload: (() => void) | undefined = undefined;
  /** Good for as long as `arity` stays the same. */
  entry: Entry;

  constructor(
    readonly name: string,
    readonly interp: Interpreter,
  ) {
    super();
    this.entry = this.enterWithFrame;
  }

  define(code: Code | undefined): void {
    this.code = code;
    this.arity = code?.parameterCount ?? Callable.ON_STACK;
    this.autoload = undefined;
    this.entry = this.enterWithFrame;
  }

  override replaceWith(replacement: Callable, interp: Interpreter): void {
    this.define(undefined);
    super.replaceWith(replacement, interp);
  }

  invoke(interp: Interpreter, argumentCount: number, qualifiers: Struct | null): void {
    this.autoload?.();
    if (!this.code) {
      this.replacement?.invoke(interp, argumentCount, qualifiers);
      return;
    }
    const { qualifiers: outer } = interp;
    interp.qualifiers = null;
    try {
      const result = this.#enterFromStack(argumentCount, qualifiers);
      if (result !== undefined) interp.stack.push(result);
    } finally {
      interp.qualifiers = outer;
    }
  }

  override asCallback(
    interp: Interpreter,
    argumentCount: number,
    qualifiers: Struct | null,
  ): (...args: Value[]) => Value {
    const byStack = super.asCallback(interp, argumentCount, qualifiers);
    if (argumentCount < 1 || argumentCount > 3) return byStack;
    return (a, b, c) => {
      if (this.arity !== argumentCount || this.entry === this.enterWithFrame || interp.qualifiers !== null) {
        return byStack(...[a, b, c].slice(0, argumentCount));
      }
      const { siteNumber, lifetime } = interp;
      const { barrier } = lifetime;
      interp.countCallback();
      lifetime.barrier = lifetime.serial;
      try {
        let result: Value | undefined;
        if (argumentCount === 1) result = this.entry(a, 1, qualifiers, false);
        else if (argumentCount === 2) result = this.entry(a, b, 2, qualifiers, false);
        else result = this.entry(a, b, c, 3, qualifiers, false);
        interp.siteNumber = siteNumber;
        return result === undefined ? interp.pop() : result;
      } finally {
        lifetime.barrier = barrier;
      }
    };
  }

  /** The entry of a function that has not been compiled, or that needs a frame. */
  private enterWithFrame(...args: unknown[]): undefined {
    const { interp, arity } = this;
    const code = this.code as Code;
    const frame = newFrame(interp, code, args[arity] as number, args[arity + 1] as Struct | null);
    for (let slot = 0; slot < arity; slot++) frame.locals[slot] = args[slot] as Value;
    code.body ??= new HotSpot(interp, code, 0, (entry) => {
      if (this.code === code) this.entry = entry ?? this.enterWithFrame;
    });
    const spot = code.body;
    if (!spot.region) spot.warm(frame);
    if (code.hasFunctionHooks) interp.hooks.fire("beginFunction", [this.name, code.scope.file]);
    try {
      runFrame(interp, frame, 0, spot.region);
    } finally {
      if (code.hasFunctionHooks) interp.hooks.fire("endFunction");
    }
  }

  #enterFromStack(argumentCount: number, qualifiers: Struct | null): Value | undefined {
    const { interp, arity } = this;
    if (arity === 0) return this.entry(argumentCount, qualifiers, false);
    if (arity > 2) return this.entry(...interp.popMany(arity), argumentCount, qualifiers, false);
    const last = interp.pop();
    if (arity === 1) return this.entry(last, argumentCount, qualifiers, false);
    return this.entry(interp.pop(), last, argumentCount, qualifiers, false);
  }
}
