import { Callable } from "../runtime/callable.js";
import { Frame } from "../runtime/frame.js";
import type { Interpreter } from "../runtime/interpreter.js";
import type { Struct } from "../runtime/struct.js";
import type { Value } from "../runtime/values.js";
import { UNDEFINED } from "../runtime/variables.js";
import type { Code } from "./bytecode.js";
import { runFrame } from "./machine/machine.js";

export function newFrame(interp: Interpreter, code: Code, argumentCount = 0, qualifiers: Struct | null = null): Frame {
  const locals = new Array<Value | undefined>(code.slotNames.length);
  return new Frame(code, locals, argumentCount, qualifiers, interp.frame, interp.site);
}

/** A function that a script defines. A new definition changes this object, so it reaches old callers. */
export class ScriptFunction extends Callable {
  /** Absent while the function is only declared. */
  code: Code | undefined = undefined;
  /** Loads the file that defines it. */
  autoload: (() => void) | undefined = undefined;

  constructor(readonly name: string) {
    super();
  }

  define(code: Code | undefined): void {
    this.code = code;
    this.autoload = undefined;
  }

  invoke(interp: Interpreter, argumentCount: number, qualifiers: Struct | null): void {
    this.autoload?.();
    const { code } = this;
    if (!code) return;
    const frame = newFrame(interp, code, argumentCount, qualifiers);
    for (let slot = code.parameterCount - 1; slot >= 0; slot--) {
      const value = interp.pop();
      if (value !== UNDEFINED) frame.locals[slot] = value;
    }
    if (!code.hasFunctionHooks) {
      runFrame(interp, frame, 0);
      return;
    }
    interp.hooks.fire("beginFunction", [this.name, code.scope.file]);
    try {
      runFrame(interp, frame, 0);
    } finally {
      interp.hooks.fire("endFunction");
    }
  }
}
