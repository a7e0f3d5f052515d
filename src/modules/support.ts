// What several modules have in common.
import type { Kind } from "../lang/runtime/data-type.js";
import { type ErrorClass, Errors, SlangError } from "../lang/runtime/errors.js";
import type { Interpreter } from "../lang/runtime/interpreter.js";
import { type IntrinsicVariable, variable } from "../lang/runtime/intrinsic.js";
import { StructType } from "../lang/runtime/struct.js";
import { IntType } from "../lang/runtime/types.js";

/** A qualifier of the running intrinsic; `undefined` when it was not given, or is NULL. */
export function qualifierOf<T>(interp: Interpreter, name: string, kind: Kind<T>): T | undefined {
  const value = interp.qualifier(name);
  return value === undefined || value === null ? undefined : kind.unbox(value, interp);
}

export function hasQualifier(interp: Interpreter, name: string): boolean {
  return interp.qualifier(name) !== undefined;
}

/** The first parameter of a method: a struct, of which the body sees one field. */
export function receiver<T>(field: string, kind: Kind<T>): Kind<T> {
  return {
    name: StructType.name,
    unbox: (value, interp) => kind.unbox(StructType.unbox(value).get(field), interp),
    box: (result) => kind.box(result),
  };
}

/** A kind of RunTimeError that a module adds to each interpreter that uses it. */
export class ModuleException {
  readonly #slot = (interp: Interpreter): ErrorClass =>
    interp.exceptions.derive(this.name, Errors.RunTime, this.description);

  constructor(
    readonly name: string,
    readonly description: string,
  ) {}

  error(interp: Interpreter, message: string): SlangError {
    return new SlangError(interp.state(this.#slot), message);
  }

  /** The name that scripts catch it by. */
  member(help: string): IntrinsicVariable {
    return variable({ name: this.name, kind: IntType, help, get: (interp) => interp.state(this.#slot).code });
  }
}
