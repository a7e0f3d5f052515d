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
  // Declared, not initialised, so that each field is stored once.
  declare readonly routine: Routine;
  declare readonly locals: Value[];
  declare readonly argumentCount: number;
  declare readonly qualifiers: Struct | null;
  declare readonly parent: Frame | undefined;
  /** Where the call was made: in the parent, or in opaque code that the parent called. */
  declare readonly callerSite: Site | undefined;
  declare readonly depth: number;
  /** Cleared on return, after which references to the locals are dead. */
  declare isActive: boolean;
  /** The instruction that is running. */
  declare pc: number;
  /** Where on the stack the arguments began. */
  declare stackBase: number;
  /** A debugger has been told that a statement has begun, but not yet that it has ended. */
  declare isInStatement: boolean;
  declare private references: LocalRef | undefined;

  constructor(
    routine: Routine,
    locals: Value[],
    argumentCount: number,
    qualifiers: Struct | null,
    parent: Frame | undefined,
    callerSite: Site | undefined,
  ) {
    this.routine = routine;
    this.locals = locals;
    this.argumentCount = argumentCount;
    this.qualifiers = qualifiers;
    this.parent = parent;
    this.callerSite = callerSite;
    this.depth = parent ? parent.depth + 1 : 1;
    this.isActive = true;
    this.pc = 0;
    this.stackBase = 0;
    this.isInStatement = false;
    this.references = undefined;
  }

  /** There is one reference to each local, so that two of them are equal. */
  referTo(slot: number): LocalRef {
    for (let each = this.references; each; each = each.earlier) if (each.slot === slot) return each;
    this.references = new LocalRef(this, slot, this.references);
    return this.references;
  }

  findLocal(name: string): LocalRef | undefined {
    const slot = this.routine.slotNames.indexOf(name);
    return slot < 0 ? undefined : this.referTo(slot);
  }
}

class LocalRef extends Ref {
  declare readonly frame: Frame;
  declare readonly slot: number;
  /** The one that the frame made before this. */
  declare readonly earlier: LocalRef | undefined;

  constructor(frame: Frame, slot: number, earlier: LocalRef | undefined) {
    super();
    this.frame = frame;
    this.slot = slot;
    this.earlier = earlier;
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
    const value = this.liveLocals[this.slot];
    return value === UNDEFINED ? undefined : value;
  }

  set(value: Value | undefined): void {
    this.liveLocals[this.slot] = value === undefined ? UNDEFINED : value;
  }

  private get liveLocals(): Value[] {
    if (!this.frame.isActive) throw new SlangError(Errors.UndefinedName, "Local variable reference is out of scope");
    return this.frame.locals;
  }
}

export function unsetLocal(routine: Routine, slot: number): SlangError {
  return new SlangError(Errors.VariableUninitialized, `${routine.slotNames[slot]} is uninitialized`);
}
