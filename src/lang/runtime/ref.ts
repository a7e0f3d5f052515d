import { DataType } from "./data-type.js";
import { Errors, SlangError } from "./errors.js";
import type { SlObject, Value } from "./values.js";

/** What `&x` gives: a place that can be read and assigned, or a function. */
export abstract class Ref implements SlObject {
  get type(): DataType {
    return RefType;
  }

  /** The result of `string`. */
  abstract describe(): string;

  /** The value, or `undefined` if it is unset. */
  abstract peek(): Value | undefined;

  /** Assigns; `undefined` unsets a variable. */
  abstract set(value: Value | undefined): void;

  get(): Value {
    const value = this.peek();
    if (value === undefined) throw uninitialized(this.describe().replace("&", ""));
    return value;
  }

  /** Names the values that this reference keeps alive. */
  forEachChild(_visit: (child: Value | undefined) => void): void {}
}

export const RefType: DataType<Ref> = new DataType<Ref>("Ref_Type", {
  id: 5,
  storage: 3,
  toText: (self) => self.describe(),
  forEachChild: (self, visit) => self.forEachChild(visit),
});

/** Quicker than `RefType.unbox`, which asks every kind of value for its type. */
export const expectRef = (value: Value): Ref => (value instanceof Ref ? value : RefType.unbox(value));

export function uninitialized(name: string): SlangError {
  return new SlangError(Errors.VariableUninitialized, `${name} is uninitialized`);
}

export function readOnly(name: string): SlangError {
  return new SlangError(Errors.ReadOnly, `${name} is read-only`);
}
