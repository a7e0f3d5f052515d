// Calls whose target is known only when they are made.

import { toArray } from "../../runtime/arrays/array.js";
import { Callable } from "../../runtime/callable.js";
import { DataType } from "../../runtime/data-type.js";
import { Errors, SlangError, typeMismatch } from "../../runtime/errors.js";
import type { Interpreter } from "../../runtime/interpreter.js";
import { expectStruct } from "../../runtime/places.js";
import { Ref } from "../../runtime/ref.js";
import { Struct, StructType, UserType } from "../../runtime/struct.js";
import { StringType } from "../../runtime/types.js";
import { typeOf, type Value } from "../../runtime/values.js";

export function toQualifiers(value: Value): Struct | null {
  return value === null ? null : expectStruct(value);
}

export function toFunction(value: Value): Callable {
  if (value instanceof Callable) return value;
  throw typeMismatch("Expected a reference to a function");
}

/** Moves the top value to beneath the `count` under it. */
export function sinkTop(stack: Value[], count: number): void {
  const top = stack.length - 1;
  if (count > top) throw new SlangError(Errors.StackUnderflow);
  const value = stack[top];
  for (let i = top; i > top - count; i--) stack[i] = stack[i - 1];
  stack[top - count] = value;
}

/** `@Struct_Type ("a", "b")` or `@Struct_Type (names)`. */
function newStruct(argumentCount: number, interp: Interpreter): Struct {
  const given = interp.popMany(Math.max(1, argumentCount));
  const names = given.length === 1 ? toArray(given[0]).values() : given;
  return interp.shapeOf(names.map((name) => StringType.unbox(name))).create();
}

function instantiate(type: DataType, argumentCount: number, interp: Interpreter): Value {
  if (type === StructType) return newStruct(argumentCount, interp);
  if (type instanceof UserType) return type.shape.create();
  if (!type.behaviour.instantiate) throw typeMismatch(`datatype_deref method not defined for ${type.name}`);
  return type.behaviour.instantiate(interp, argumentCount);
}

/** `@value`, for anything but a function. Only a type looks at the arguments, which are on the stack. */
export function dereference(value: Value, argumentCount: number, interp: Interpreter): Value {
  if (value instanceof Ref) return value.get();
  if (value instanceof Struct) return value.copy();
  if (value instanceof DataType) return instantiate(value, argumentCount, interp);
  const type = typeOf(value);
  if (type.behaviour.dereference) return type.behaviour.dereference(value, interp);
  if (type.isNumeric || value === null) return value;
  throw typeMismatch(`dereference method not defined for ${type.name}`);
}
