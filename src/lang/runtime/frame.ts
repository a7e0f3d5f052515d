// The call stack, as far as it can be seen. Code in the machine always has a Frame. Compiled code has one only when
// something may need to look at it, and is otherwise "opaque": its locals are JavaScript variables.
import { LocalRef } from "./local-ref.js";
import type { Scope } from "./namespace.js";
import type { Struct } from "./struct.js";
import type { Value } from "./values.js";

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
    return this.adopt(new LocalRef(this.routine, slot, undefined));
  }

  /** Has the reference point here, and takes over the value that it held. */
  adopt(reference: LocalRef): LocalRef {
    if (reference.held !== undefined) this.locals[reference.slot] = reference.held;
    reference.held = undefined;
    reference.frame = this;
    reference.earlier = this.references;
    this.references = reference;
    return reference;
  }

  findLocal(name: string): LocalRef | undefined {
    const slot = this.routine.slotNames.indexOf(name);
    return slot < 0 ? undefined : this.referTo(slot);
  }
}
