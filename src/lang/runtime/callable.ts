import type { Interpreter } from "./interpreter.js";
import { Ref, readOnly } from "./ref.js";
import type { Struct } from "./struct.js";
import type { Value } from "./values.js";

/** A function of a script or of the library. It is its own reference, so `&f` is this object. */
export abstract class Callable extends Ref {
  /** As an arity: it takes its arguments only from the stack. */
  static readonly ON_STACK = -1;
  /** As an arity: what was called was no function. */
  static readonly NO_FUNCTION = -2;

  abstract readonly name: string;
  /** How many arguments compiled code may pass to it directly. */
  arity = Callable.ON_STACK;
  /** What a host has put in its place. Code that was loaded earlier still names this one, which passes the call on. */
  replacement: Callable | undefined = undefined;

  /** The general calling convention: arguments are taken from the value stack, and results are left on it. */
  abstract invoke(interp: Interpreter, argumentCount: number, qualifiers: Struct | null): void;

  /** It has only been declared, or named to `autoload`. */
  get awaitsDefinition(): boolean {
    return false;
  }

  replaceWith(replacement: Callable, interp: Interpreter): void {
    this.replacement = replacement;
    interp.onNewObserver?.();
  }

  /** See `interp.callback`. */
  asCallback(interp: Interpreter, _argumentCount: number, qualifiers: Struct | null): (...args: Value[]) => Value {
    return (...args) => {
      interp.callOnStack(this, args, qualifiers);
      return interp.pop();
    };
  }

  describe(): string {
    return `&${this.name}`;
  }

  peek(): Value {
    return this;
  }

  set(): void {
    throw readOnly(this.name);
  }
}
