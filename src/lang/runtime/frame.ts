// The call stack, as far as it can be seen. Code in the machine always has a Frame. Compiled code has one only when
// something may need to look at it, and is otherwise "opaque": its locals are JavaScript variables.
import { Errors, SlangError } from "./errors.js";
import type { Scope } from "./namespace.js";
import { Ref } from "./ref.js";
import type { Struct } from "./struct.js";
import type { Value } from "./values.js";
import { UNDEFINED } from "./variables.js";

/** A function's body or a top-level statement. */
export interface Routine {
  /** `undefined` at top level. */
  readonly name: string | undefined;
  readonly scope: Scope;
  /** The name of each local slot. The compiler's own slots have none. */
  readonly slotNames: readonly (string | undefined)[];
  readonly instructions: readonly Site[];
}

/** As `interp.siteNumber`: the site is the instruction that the innermost frame is at. */
export const IN_MACHINE = -1;

/** A point in a routine. Code says which it is at before anything that can fail or call out. */
export interface Site {
  readonly routine: Routine;
  readonly line: number;
  readonly column: number;
  /** Present on the sites of opaque code: it has that code replaced by a form that is not. */
  readonly expose?: () => void;
}

export class Frame {
  /** Cleared on return, after which references to the locals are dead. */
  isActive = true;
  /** The instruction that is running. */
  pc = 0;
  /** Where on the stack the arguments began. */
  stackBase = 0;
  readonly depth: number = 0;
  #references: LocalRef[] | undefined = undefined;
  /** A debugger has been told that a statement has begun, but not yet that it has ended. */
  isInStatement = false;

  constructor(
    readonly routine: Routine,
    readonly locals: Value[],
    readonly argumentCount: number,
    readonly qualifiers: Struct | null,
    readonly parent: Frame | undefined,
    /** Where the call was made: in the parent, or in opaque code that the parent called. */
    readonly callerSite: Site | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 1;
  }

  /** There is one reference to each local, so that two of them are equal. */
  referTo(slot: number): LocalRef {
    this.#references ??= new Array(this.locals.length);
    this.#references[slot] ??= new LocalRef(this, slot);
    return this.#references[slot];
  }

  findLocal(name: string): LocalRef | undefined {
    const slot = this.routine.slotNames.indexOf(name);
    return slot < 0 ? undefined : this.referTo(slot);
  }
}

class LocalRef extends Ref {
  constructor(
    readonly frame: Frame,
    readonly slot: number,
  ) {
    super();
  }

  describe(): string {
    return "Local variable reference";
  }

  override get(): Value {
    const value = this.peek();
    if (value === undefined) throw unsetLocal(this.frame.routine, this.slot);
    return value;
  }

  peek(): Value | undefined {
    const value = this.#locals()[this.slot];
    return value === UNDEFINED ? undefined : value;
  }

  set(value: Value | undefined): void {
    this.#locals()[this.slot] = value === undefined ? UNDEFINED : value;
  }

  #locals(): Value[] {
    if (!this.frame.isActive) throw new SlangError(Errors.UndefinedName, "Local variable reference is out of scope");
    return this.frame.locals;
  }
}

export function unsetLocal(routine: Routine, slot: number): SlangError {
  return new SlangError(Errors.VariableUninitialized, `${routine.slotNames[slot]} is uninitialized`);
}
