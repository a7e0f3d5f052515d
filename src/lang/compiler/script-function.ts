import { Callable } from "../runtime/callable.js";
import { nestedTooDeeply } from "../runtime/errors.js";
import { Frame } from "../runtime/frame.js";
import type { Interpreter } from "../runtime/interpreter.js";
import type { Struct } from "../runtime/struct.js";
import type { Value } from "../runtime/values.js";
import type { Code } from "./bytecode.js";
import { runFrame } from "./machine/machine.js";

/**
 * The direct calling convention. The arguments are a value for each parameter, then `_NARGS`, the qualifiers, and
 * whether a SlangError may be returned rather than thrown. The result, unless it is `undefined`, counts as pushed.
 */
export type Entry = (...args: unknown[]) => Value | undefined;

const MAX_CALL_DEPTH = 5000;

export function newFrame(interp: Interpreter, code: Code, argumentCount = 0, qualifiers: Struct | null = null): Frame {
  const frame = new Frame(code, code.blankLocals(), argumentCount, qualifiers, interp.frame, interp.site);
  if (frame.depth > MAX_CALL_DEPTH) throw nestedTooDeeply();
  return frame;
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
    readonly prefix: string,
  ) {
    super();
    this.entry = this.enterWithFrame;
  }

  override describe(): string {
    return `&${this.prefix}${this.name}`;
  }

  define(code: Code | undefined): void {
    this.code = code;
    this.arity = code?.parameterCount ?? Callable.ON_STACK;
    this.autoload = undefined;
    this.entry = this.enterWithFrame;
    if (!code) return;
    code.install = (entry) => {
      if (this.code === code) this.entry = entry ?? this.enterWithFrame;
    };
  }

  /** It is defined, and has not been compiled to a form without a frame. */
  get usesFrame(): boolean {
    return this.entry === this.enterWithFrame && this.code !== undefined;
  }

  /** Pops the parameters into a new frame, for the machine to run. */
  frameFromStack(argumentCount: number, qualifiers: Struct | null): Frame {
    const { interp } = this;
    const frame = newFrame(interp, this.code as Code, argumentCount, qualifiers);
    frame.stackBase = interp.stack.length - argumentCount;
    for (let slot = this.arity - 1; slot >= 0; slot--) frame.locals[slot] = interp.pop();
    return this.#announced(frame);
  }

  override get awaitsDefinition(): boolean {
    return !this.code && !this.replacement;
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
      if (this.usesFrame) {
        runFrame(interp, this.frameFromStack(argumentCount, qualifiers));
      } else {
        const result = this.#enterFromStack(argumentCount, qualifiers);
        if (result !== undefined) interp.stack.push(result);
      }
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
      if (this.arity !== argumentCount || this.usesFrame || interp.qualifiers !== null) {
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
    runFrame(interp, this.#announced(frame));
  }

  #announced(frame: Frame): Frame {
    const { hasFunctionHooks, scope } = frame.routine as Code;
    if (hasFunctionHooks) this.interp.hooks.fire("beginFunction", [this.name, scope.file]);
    return frame;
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
