// A type is a value (`typeof` returns one), a table of behaviour, and a way to declare an intrinsic's parameter.
// This file imports nothing at run time that needs a type, so that any module may declare one at its top level.
import { type SlangError, typeMismatch } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import type { SlObject, Value } from "./values.js";

/** A conversion between S-Lang values and the plain `T` that an intrinsic's body works with. */
export interface Kind<T> {
  /** As shown in help. */
  readonly name: string;
  /** Checks and converts an argument. Throws TypeMismatchError. */
  unbox(value: Value, interp: Interpreter): T;
  /** Converts a result. */
  box(result: T): Value;
}

/** A `foreach` in progress. */
export interface Cursor {
  /** The next value, or `undefined` at the end. */
  next(): Value | undefined;
  /** 2 when each step also yields `second`, as an assoc's keys and values do. */
  readonly width?: number;
  readonly second?: Value;
}

/** What a type does beyond the defaults. `undefined` from a hook that allows it means "not mine". */
export interface Behaviour<T> {
  /** The result of `string`. The default is the type's name. */
  toText?(self: T, interp: Interpreter): string;
  /** `@self`. The default is an error. */
  dereference?(self: T, interp: Interpreter): Value;
  /** `@Type (args)`. It pops what it needs; `argumentCount` is 0 for a bare `@Type`. */
  instantiate?(interp: Interpreter, argumentCount: number): Value;
  getField?(self: T, name: string): Value | undefined;
  /** Returns false when there is no such field. */
  setField?(self: T, name: string, value: Value): boolean;
  getIndex?(self: T, indices: readonly Value[]): Value;
  setIndex?(self: T, indices: readonly Value[], value: Value): void;
  length?(self: T): number;
  /** `foreach (self) using (...)`. */
  iterate?(self: T, using: readonly Value[], interp: Interpreter): Cursor;
  /** Asked of either operand's type. The operator is spelled as in S-Lang: "+", "mod", "==". */
  binary?(operator: string, left: Value, right: Value): Value | undefined;
  /** "-", "not", "~", or a function such as "abs". */
  unary?(operator: string, self: T): Value | undefined;
  cast?(self: T, target: DataType, isImplicit: boolean): Value | undefined;
  /** A value of another type as one of this type. */
  castFrom?(value: Value, isImplicit: boolean): Value | undefined;
  /** Names every value that `self` keeps alive, so that files inside it stay open. */
  forEachChild?(self: T, visit: (child: Value | undefined) => void): void;
}

export interface TypeOptions<T> extends Behaviour<T> {
  /** `__class_id`. Only built-in types have a fixed one; an interpreter numbers the others. */
  readonly id?: number;
  /** `__class_type`: 0 for a handle (the default), 1 scalar, 2 vector, 3 pointer. */
  readonly storage?: number;
  readonly numeric?: "integer" | "real" | "complex";
  /** The default accepts exactly the objects of this type. */
  unbox?(value: Value): T;
  box?(result: T): Value;
}

export class DataType<T = unknown> implements SlObject, Kind<T> {
  /** DataType_Type, the type of types. */
  static readonly ofTypes: DataType<DataType> = new DataType("DataType_Type", {
    id: 4,
    storage: 1,
    toText: (self) => self.name,
  });

  /** The fixed `__class_id` of a built-in type, otherwise -1. */
  readonly id: number;
  readonly isInteger: boolean;
  /** Integer, floating or complex. */
  readonly isNumeric: boolean;
  /** How often a binary operator has been defined for it, so that compiled code can tell when to look again. */
  overloadCount = 0;

  constructor(
    readonly name: string,
    readonly behaviour: TypeOptions<T> = {},
  ) {
    this.id = behaviour.id ?? -1;
    this.isInteger = behaviour.numeric === "integer";
    this.isNumeric = behaviour.numeric !== undefined;
    // In place of the methods, and not called by them, so that V8 sees one target wherever the type is known.
    this.unbox = behaviour.unbox ?? this.unbox;
    this.box = behaviour.box ?? this.box;
  }

  get type(): DataType {
    return DataType.ofTypes;
  }

  unbox(value: Value): T {
    if (typeof value === "object" && value?.type === this) return value as T;
    throw cannotConvert(value, this);
  }

  box(result: T): Value {
    return result as Value;
  }
}

function typeName(value: Value): string {
  if (typeof value === "number") return (value | 0) === value ? "Integer_Type" : "Double_Type";
  return typeof value === "string" ? "String_Type" : (value?.type.name ?? "Null_Type");
}

export function cannotConvert(value: Value, target: { readonly name: string }): SlangError {
  return typeMismatch(`Unable to typecast ${typeName(value)} to ${target.name}`);
}
