// What `&x` gives for a local. It points into a frame or, in compiled code that has none, is itself the variable.
import { Errors, SlangError } from "./errors.js";
import type { Frame, Routine } from "./frame.js";
import { Ref } from "./ref.js";
import type { Value } from "./values.js";
import { UNDEFINED } from "./variables.js";

export class LocalRef extends Ref {
  declare readonly routine: Routine;
  declare readonly slot: number;
  /** The variable's value while there is no frame, until its function returns. */
  declare held: Value | undefined;
  declare frame: Frame | undefined;
  /** The one that the frame took before this. */
  declare earlier: LocalRef | undefined;

  constructor(routine: Routine, slot: number, held: Value | undefined) {
    super();
    this.routine = routine;
    this.slot = slot;
    this.held = held;
    this.frame = undefined;
    this.earlier = undefined;
  }

  describe(): string {
    return "Local variable reference";
  }

  override get(): Value {
    const value = this.held === undefined ? this.locals[this.slot] : this.held;
    if (value === UNDEFINED) throw unsetLocal(this.routine, this.slot);
    return value;
  }

  peek(): Value | undefined {
    const value = this.held === undefined ? this.locals[this.slot] : this.held;
    return value === UNDEFINED ? undefined : value;
  }

  set(value: Value = UNDEFINED): void {
    if (this.held === undefined) this.locals[this.slot] = value;
    else this.held = value;
  }

  private get locals(): Value[] {
    if (!this.frame?.isActive) throw new SlangError(Errors.UndefinedName, "Local variable reference is out of scope");
    return this.frame.locals;
  }
}

export function unsetLocal(routine: Routine, slot: number): SlangError {
  return new SlangError(Errors.VariableUninitialized, `${routine.slotNames[slot]} is uninitialized`);
}
